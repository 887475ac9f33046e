#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>
#include <string>

#include "../support/random.hpp"
#include "../support/scratch_file.hpp"
#include "../support/tool_run.hpp"
#include "curveproj/formula/parse.hpp"
#include "curveproj/formula/print.hpp"
#include "curveproj/requests/batch.hpp"

namespace stricter_test {

using Catch::Contains;
using curveproj::testing::run;
using nlohmann::json;

json reply_to(std::string const& request) {
  return json::parse(curveproj::requests::answer_line(request, {}));
}

TEST_CASE("Bézier curves are whole unless asked, and a yes says so") {
  std::string const object = R"({"bezier": [[0,0,0], [1,2,0], [2,2,3], [4,0,1]]})";
  std::string const image = R"({"bezier": [[0,0], [1,5], [2,-2], [4,1]]})";
  CHECK_THAT(run({"project", object, image}).out, Contains("yes") && Contains("whole curves"));
  CHECK_THAT(run({"project", "--arcs", object, image}).out, !Contains("whole curves"));
  std::string const quartic = R"({"bezier": [[0,0], [1,5], [2,-2], [3,7], [9,1]])";
  std::string const half = quartic + R"(, "interval": [0, "1/2"]})";
  CHECK(run({"equivalent", "--arcs", quartic + '}', quartic + '}'}).status == 0);
  CHECK(run({"equivalent", "--arcs", quartic + '}', half}).status == 1);
  CHECK_THAT(run({"equivalent", quartic + '}', half}).err, Contains("whole curve"));
}

TEST_CASE("a reply names the substitution, and a no for decimals names rounding") {
  auto const circle = reply_to(
      R"j({"task": "equivalent", "group": "euclidean", "from": "(cos t, sin t)", "to": "x^2 + y^2 = 1"})j");
  CHECK_THAT(circle.at("substitution").at("from").get<std::string>(), Contains("tan(t/2)"));
  CHECK_FALSE(circle.at("substitution").contains("to"));
  CHECK_THAT(run({"equivalent", "--euclidean", "(t, t^2/3)", "(t, 0.333333 t^2)"}).out,
             Contains("rounding") && Contains("fit"));
  CHECK_THAT(run({"equivalent", "--euclidean", "(t, t^2/3)", "(t, t^2)"}).out, !Contains("rounding"));
}

TEST_CASE("the centre of a camera over a long field lies in its kernel") {
  curveproj::testing::Random random(3);
  auto const quartic = [&](int coordinates) {
    auto const form = [&] {
      return '(' + curveproj::to_string(random.polynomial<curveproj::Rational>(4, 20), "t") + ')';
    };
    std::string const below = '/' + form();
    std::string text = '(' + form() + below;
    while (--coordinates > 0) text += ", " + form() + below;
    return text + ')';
  };
  json request{{"task", "project"}, {"camera", "central"}, {"field", "complex"}, {"object", quartic(3)}};
  request["image"] = quartic(2);
  auto const reply = reply_to(request.dump());
  auto const read = [](json const& entry) {
    auto const f = curveproj::parse_rational_function(entry.get<std::string>(), {.digits = 100'000});
    REQUIRE(f.denominator().degree() == 0);
    return f.numerator() * (1 / f.denominator()[0]);
  };
  auto const minimal = read(reply.at("root").at("polynomial"));
  REQUIRE(minimal.degree() == 24);
  for (auto const& row : reply.at("matrix")) {
    auto sum = read(row[3]);
    for (int i = 0; i < 3; ++i) sum = sum + read(row[i]) * read(reply.at("center")[i]);
    CHECK(divide(sum, minimal).remainder.is_zero());
  }
}

std::string described(std::string const& from, std::string const& to) {
  return reply_to(R"({"task": "equivalent", "group": "similarity", "from": {"points": )" + from +
                  R"(}, "to": {"points": )" + to + "}}")
      .at("description");
}

TEST_CASE("a motion is put in words") {
  std::string const plane = "[[0,0], [1,0], [0,1]]";
  CHECK(described(plane, plane) == "the identity");
  CHECK(described(plane, "[[2,3], [3,3], [2,4]]") == "a translation by (2, 3)");
  CHECK(described(plane, "[[2,0], [2,1], [1,0]]") == "a rotation by 90° about (1, 1)");
  CHECK(described(plane, "[[0,0], [0,1], [1,0]]") ==
        "a reflection in the line through (0, 0) at 45° to the x axis");
  CHECK(described(plane, "[[5,2], [6,2], [5,1]]") ==
        "a reflection in the line through (0, 1) at 0° to the x axis, then a translation by (5, 0)");
  CHECK(described(plane, "[[1,0], [3,0], [1,2]]") == "a scaling by 2 about (-1, 0)");
  std::string const space = "[[0,0,0], [1,0,0], [0,1,0], [0,0,1]]";
  CHECK(described(space, "[[0,0,0], [0,1,0], [0,0,1], [1,0,0]]") ==
        "a rotation by 120° about the axis through (0, 0, 0) along (1, 1, 1)");
  CHECK(
      described(space, "[[0,0,3], [0,-1,3], [1,0,3], [0,0,4]]") ==
      "a rotation by -90° about the axis through (0, 0, 0) along (0, 0, 1), then a translation by (0, 0, 3)");
  CHECK(described(space, "[[0,0,0], [1,0,0], [0,-1,0], [0,0,-1]]") ==
        "a rotation by 180° about the axis through (0, 0, 0) along (1, 0, 0)");
  CHECK(described(space, "[[0,0,2], [1,0,2], [0,1,2], [0,0,1]]") ==
        "a reflection in the plane through (0, 0, 1) across (0, 0, 1)");
  CHECK(described(space, "[[2,0,0], [1,0,0], [2,-1,0], [2,0,-1]]") == "a reflection in the point (1, 0, 0)");
  CHECK(described(space, "[[0,0,0], [0,1,0], [-1,0,0], [0,0,-1]]") ==
        "a rotation by 90° about the axis through (0, 0, 0) along (0, 0, 1), then a reflection in the plane "
        "across it there");
}

TEST_CASE("intrinsics come as text, from a file or in a request, and give R and t") {
  std::string const object = "(t, t^4, t^2 + t^3 + 1)";
  std::string const image = "(8t/(t^2 + t^3 + 1) + 3, 8t^4/(t^2 + t^3 + 1) + 2)";
  curveproj::testing::ScratchFile const file("# K\r\n8.0 0 3\r\n0 8e0 2\r\n0 0 1\r\n");
  CHECK(run({"project", "--intrinsics", file.name(), object, image}).status == 0);
  CHECK(run({"project", "--intrinsics", "[[9,0,3],[0,8,2],[0,0,1]]", object, image}).status == 1);
  CHECK_THAT(run({"project", "--intrinsics", "8 0 3", object, image}).err, Contains("9 numbers"));
  auto const reply = reply_to(
      R"({"task": "project", "camera": "central", "intrinsics": [[8,0,3],[0,8,2],[0,0,1]], "object": ")" +
      object + R"(", "image": ")" + image + "\"}");
  CHECK(reply.at("rotation") == json::parse(R"([["1","0","0"],["0","1","0"],["0","0","1"]])"));
  CHECK(reply.at("translation") == json::parse(R"(["0","0","0"])"));
}

TEST_CASE("signatures say which groups they serve") {
  CHECK_THAT(run({"signature", "--euclidean", "(t, t^3)"}).err, Contains("affine and the projective"));
  CHECK_THAT(run({"equivalent", "--similarity", "--method", "signature", "(t, t^3)", "(t, t^3)"}).err,
             Contains("affine and projective"));
  CHECK(run({"equivalent", "--euclidean", "--similarity", "(t, t^3)", "(t, t^3)"}).status == 2);
}

}  // namespace stricter_test
