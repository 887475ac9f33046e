#include <catch2/catch.hpp>
#include <cmath>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "../support/scratch_file.hpp"
#include "../support/tool_run.hpp"
#include "curveproj/core/version.hpp"
#include "curveproj/files/text_file.hpp"

namespace tool_test {

using namespace curveproj;
using Catch::Contains;
using Catch::StartsWith;
using testing::Run;
using testing::run;
using testing::ScratchFile;

std::string const cubic = "(s^3, s^2, s)";
std::string const folium = "(10t/(t^3+1), 10t^2/(t^3+1))";

TEST_CASE("the exit status is 0 for yes, 1 for no, 2 for bad input and 3 for undecided") {
  Run const yes = run({"project", "--central", cubic, folium});
  CHECK(yes.status == 0);
  CHECK_THAT(yes.out, StartsWith("yes") && Contains("camera     [[") && Contains("centre     ("));
  Run const no = run({"project", "--parallel", cubic, folium});
  CHECK(no.status == 1);
  CHECK_THAT(no.out, StartsWith("no: "));
  Run const bad = run({"project", cubic, "(1/2t, t)"});
  CHECK(bad.status == 2);
  CHECK(bad.out.empty());
  CHECK_THAT(bad.err, StartsWith("curveproj: IMAGE: column 3"));
  Run const late = run({"project", "--time-limit", "1e-12", cubic, folium});
  CHECK(late.status == 3);
  CHECK_THAT(late.out, StartsWith("undecided: "));
}

TEST_CASE("a misused command line is bad input") {
  using Line = std::vector<std::string>;
  Line const line = GENERATE(Line{}, Line{"prject"}, Line{"project", cubic}, Line{"batch", "--jobs", "-1"},
                             Line{"project", "--central", "--parallel", cubic, folium},
                             Line{"project", "--time-limit", "0", cubic, folium},
                             Line{"project", "--max-degree", "2", cubic, folium}, Line{"signature", "y = x"},
                             Line{"signature", R"({"points": [[0, 0]]})"});
  Run const result = run(line);
  CHECK(result.status == 2);
  CHECK_FALSE(result.err.empty());
}

TEST_CASE("--json prints the batch reply, for errors too") {
  CHECK_THAT(run({"project", "--json", cubic, folium}).out, StartsWith(R"({"answer":"yes","matrix":[[)"));
  Run const bad = run({"equivalent", "--json", "(t", folium});
  CHECK(bad.status == 2);
  CHECK_THAT(bad.out, StartsWith(R"({"answer":"error","reason":"FROM: )"));
}

TEST_CASE("--all counts the answers, and --latex sets them") {
  CHECK_THAT(run({"equivalent", "--affine", "--all", "x^4 + y^4 = 1", "2x^4 + y^4 = 1"}).out,
             Contains("exactly 8 affine maps") && Contains("2^("));
  CHECK_THAT(run({"project", "--all", "--latex", cubic, "y = x^2"}).out,
             Contains("infinitely many central cameras") && Contains("\\begin{pmatrix}"));
  CHECK_THAT(run({"signature", "--affine", "--equations", folium}).out, Contains("equation   10*T + 1 = 0"));
}

TEST_CASE("a curve is a formula, JSON, or a file with either") {
  ScratchFile const formula("x = t\r\ny = t^2\r\n");
  ScratchFile const json("{\n  \"bezier\": [[0, 0], [0.5, 1], [1, 0]]\n}\n");
  CHECK(run({"equivalent", "--affine", formula.name(), json.name()}).status == 0);
  CHECK(run({"equivalent", "--affine", "-x^2 + y = 0", "{t, t^2}"}).status == 0);
  CHECK(run({"project", R"({"points": [[0, 0, 1], [1, 2, 3]]})", R"({"points": [[0, 0], [1, "1/3"]]})"})
            .status == 0);
  CHECK(run({"signature", "absent.txt"}).err == "curveproj: CURVE: absent.txt: no such file\n");
}

TEST_CASE("no command draws over a file that it reads, by any name") {
  namespace fs = std::filesystem;
  ScratchFile const input(cubic + '\n');
  ScratchFile const soft("");
  ScratchFile const hard("");
  for (auto const* link : {&soft, &hard}) fs::remove(link->name());
  fs::create_symlink(input.name(), soft.name());
  fs::create_hard_link(input.name(), hard.name());
  std::string const in = input.name();
  std::vector<std::vector<std::string>> const commands{
      {"project", in, folium}, {"project", cubic, in}, {"project", cubic, folium, "--intrinsics", in},
      {"fit", in, folium},     {"fit", cubic, in},     {"fit", cubic, folium, "--intrinsics", in},
      {"inspect", in}};
  for (std::string const& name : {in, soft.name(), hard.name(), fs::relative(in).string()}) {
    for (auto command : commands) {
      command.push_back("--svg=" + name);
      Run const refused = run(command);
      CHECK(refused.status == 2);
      CHECK_THAT(refused.err, Contains("would replace"));
    }
  }
  CHECK(read_text(in) == cubic + '\n');
}

TEST_CASE("--svg draws the projection only when there is a camera") {
  ScratchFile const picture("");
  CHECK(run({"project", "--svg", picture.name(), cubic, "x^3 + y^3 = 10xy"}).status == 0);
  CHECK_THAT(read_text(picture.name()), StartsWith("<svg") && Contains("projected object"));
  CHECK(run({"project", "--parallel", "--svg", picture.name(), cubic, folium}).status == 1);
  CHECK_THAT(read_text(picture.name()), Contains("<path") && !Contains("projected object"));
  Run const unwritable = run({"project", "--svg", picture.name() + "/below", cubic, folium});
  CHECK(unwritable.status == 2);
  CHECK_THAT(unwritable.out, StartsWith("yes"));
  CHECK_THAT(unwritable.err, Contains("cannot be written"));
}

TEST_CASE("fit and match read files and find the object of an image") {
  std::ostringstream wire;
  std::ostringstream other;
  std::ostringstream photo;
  photo << "u;v\r\n";
  for (int i = 0; i <= 200; ++i) {
    double const s = i / 100.0 - 1;
    wire << s << ' ' << s * s << ' ' << s * s * s << '\n';
    other << s << ' ' << std::sin(9 * s) << ' ' << std::cos(7 * s) << '\n';
    double const t = (2 * i - 200) * (0.8 + 0.2 * s * s) / 200;  // The same curve, sampled unevenly.
    photo << 900 * (t - t * t * t) / (t + 5) << ';' << 900 * t * t / (t + 5) << "\r\n";
  }
  ScratchFile const object(wire.str());
  ScratchFile const decoy(other.str());
  ScratchFile const image(photo.str());
  ScratchFile const picture("");
  Run const fit = run({"fit", "--open", "--json", "--svg", picture.name(), object.name(), image.name()});
  REQUIRE(fit.status == 0);
  CHECK(nlohmann::json::parse(fit.out).at("distance").get<double>() < 0.05);
  CHECK_THAT(read_text(picture.name()), StartsWith("<svg"));
  Run const match = run({"match", "--open", "--json", image.name(), decoy.name(), object.name()});
  CHECK(nlohmann::json::parse(match.out.substr(0, match.out.find('\n'))).at("object") == object.name());
  CHECK(run({"fit", image.name(), image.name()}).status == 2);
}

TEST_CASE("every command has help with an example") {
  for (char const* const command : {"project", "equivalent", "signature", "batch", "fit", "match"}) {
    Run const help = run({command, "--help"});
    CHECK(help.status == 0);
    CHECK_THAT(help.out, Contains("Example") && Contains(std::string("  curveproj ") + command));
  }
  CHECK(run({"--version"}).out == "curveproj " + std::string(version) + '\n');
}

}  // namespace tool_test
