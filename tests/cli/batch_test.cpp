#include "curveproj/requests/batch.hpp"

#include <catch2/catch.hpp>
#include <cstddef>
#include <fstream>
#include <nlohmann/json.hpp>
#include <sstream>
#include <streambuf>
#include <string>
#include <vector>

namespace batch_test {

using namespace curveproj;
using Catch::Contains;
using nlohmann::json;

json ask(std::string const& fields, Options const& defaults = {}) {
  return json::parse(requests::answer_line('{' + fields + '}', defaults));
}

std::string affine_request(std::string const& from, std::string const& to) {
  return R"("task": "equivalent", "group": "affine", "from": )" + from + R"(, "to": )" + to;
}

std::string const folium_request =
    R"j("task": "project", "camera": "central", "object": "(s^3, s^2, s)", "image": "(10t/(t^3+1), 10t^2/(t^3+1))")j";

std::vector<json> replies_to(std::string const& requests, unsigned jobs, Options const& defaults = {}) {
  std::istringstream in(requests);
  std::stringstream out;
  requests::run_batch(in, out, jobs, defaults);
  std::vector<json> replies;
  for (std::string line; std::getline(out, line);) replies.push_back(json::parse(line));
  return replies;
}

TEST_CASE("a yes has a matrix, a centre or direction, and a reparametrisation") {
  json const central = ask(folium_request);
  CHECK(central.at("answer") == "yes");
  CHECK(central.at("matrix").size() == 3);
  CHECK(central.at("center").size() == 3);
  CHECK(central.contains("reparametrisation"));
  CHECK_FALSE(central.contains("root"));
  json const parallel =
      ask(R"j("task": "project", "camera": "parallel", "object": "(s^5, s^2, s)", "image": "(t^4, t^2)")j");
  CHECK(parallel.at("direction") == json::array({"1", "0", "0"}));
  CHECK(parallel.contains("proper_target"));
}

TEST_CASE("irrational entries come with their root, and all answers on request") {
  json const reply =
      ask(affine_request(R"j("(t, t^4 + t^2)")j", R"j("(t, t^4 + 2t^2)")j") + R"(, "all": true)");
  CHECK(reply.at("root").at("interval").size() == 2);
  CHECK(reply.at("infinite") == false);
  CHECK(reply.at("solutions").size() == 2);
  CHECK(reply.at("solutions")[0].at("matrix") == reply.at("matrix"));
}

TEST_CASE("the field decides between no and yes") {
  std::string const request = affine_request(R"("x^2 + y^2 = 1")", R"("xy = 1")");
  CHECK(ask(request).at("answer") == "no");
  CHECK(ask(request).at("proved").is_boolean());
  CHECK(ask(request + R"(, "field": "complex")").at("answer") == "yes");
}

TEST_CASE("JSON numbers are read from their text") {
  auto const answer = [](std::string const& number, std::string const& formula) {
    return ask(affine_request(R"({"points": [[0, 0], [1, 0], [)" + number + ", 0]]}",
                              R"({"points": [[0, 0], [1, 0], [")" + formula + R"(", 0]]})"))
        .at("answer");
  };
  CHECK(answer("0.1", "1/10") == "yes");
  CHECK(answer("0.10000000000000000001", "1/10") == "no");
  CHECK(answer("-1e400", "-10^400") == "yes");
  CHECK(answer("18446744073709551617", "2^64 + 1") == "yes");
  CHECK(answer("9223372036854775809", "2^63 + 1") == "yes");
}

TEST_CASE("the id comes back as it was sent") {
  std::string const id = GENERATE(as<std::string>{}, std::string(400, '7'), "[1e999]", "1.50",
                                  "123456789012345678901234567890", R"("a\"},")", R"({"id": [1, 2]})");
  CHECK_THAT(requests::answer_line(R"({"task": {"id": 0}, "id" : )" + id + " , broken", {}),
             Catch::StartsWith(R"({"id":)" + id + R"(,"answer":"error")"));
}

TEST_CASE("a bad request is told what is wrong") {
  auto const [fields, cause] = GENERATE(table<std::string, std::string>(
      {{"", "no \"task\""},
       {R"("a": 1.5, "b": 2.5, x)", "column 22: not valid JSON"},
       {R"("a": [1.5-2])", R"(column 8: not valid JSON: "1.5-2" is not a number)"},
       {R"("a": 01.5)", "is not a number"},
       {R"("a": 1.e3)", "is not a number"},
       {R"("a": 1e999e1)", "is not a number"},
       {R"("a": 0123456789012345678901)", "is not a number"},
       {R"(1.5 : 2)", "a key must be in quotes"},
       {R"("task": "solve")", "\"task\" must be"},
       {R"("task": "project", "camera": "Central")",
        R"("camera" must be "central", "parallel", "orthographic" or "scaled-orthographic")"},
       {folium_request + R"(, "feild": "complex")", "unknown field \"feild\""},
       {folium_request + R"(, "all": 1)", "true or false"},
       {folium_request + R"(, "time_limit": 0)", "positive number"},
       {affine_request("\"y = x^\"", "\"y = x\""), "\"from\": column 7: expected"},
       {affine_request("\"y = x\"", "[1, 2]"), "\"to\": expected a formula"},
       {affine_request("\"y = x\"", R"({"points": [[1, 2]]})"), "one of each"},
       {affine_request(R"({"points": [[1, 2], [1, 2, 3]]})", "0"), "point 2: expected a list of 2 numbers"},
       {affine_request(R"({"points": [[1, null]]})", "0"), "expected a number, but found null"},
       {affine_request(R"({"bezier": [[0, 0], [1, 1]], "weights": []})", "0"), "expected 2 weights"},
       {R"("id": )" + std::string(100'000, '['), "nests deeper"}}));
  json const reply = ask(fields);
  CHECK(reply.at("answer") == "error");
  CHECK_THAT(reply.at("reason").get<std::string>(), Contains(cause));
}

TEST_CASE("long lists are refused before they are built") {
  std::string rows = "[1e999, 0]";
  for (int i = 0; i < 2000; ++i) rows += ", [1e999, 0]";
  std::string const request = affine_request(R"({"points": [)" + rows + "]}", "0");
  CHECK_THAT(ask(request, {.limits = {.samples = 1500}}).dump(),
             Contains("more points than the limit of 1500"));
  CHECK_THAT(ask(request, {.limits = {.line_bytes = 50'000}}).dump(), Contains("limit of 50000 bytes"));
}

TEST_CASE("a request's own time limit replaces the default") {
  Options const hurried{.time_limit = std::chrono::seconds(0)};
  CHECK(ask(folium_request, hurried).at("answer") == "undecided");
  CHECK(ask(folium_request + R"(, "time_limit": 1e6)", hurried).at("answer") == "yes");
}

TEST_CASE("the time limit covers reading the JSON") {
  // Its fault is at the end, so an error shows that all of it was read.
  std::string fields = R"("id": 3, "a": [0)";
  for (int i = 0; i < 30'000; ++i) fields += ", 0";
  fields += "]";
  Options const hurried{.time_limit = std::chrono::seconds(0)};
  CHECK(ask(fields + ", broken").at("answer") == "error");
  CHECK(ask(fields + ", broken", hurried).at("answer") == "undecided");
  CHECK(ask(fields + ", broken", hurried).at("id") == 3);
  CHECK(ask(fields + R"(, "time_limit": 1e-12, broken)").at("answer") == "undecided");
  CHECK(ask(fields + R"(, "time_limit": 1e6, broken)", hurried).at("answer") == "error");
}

TEST_CASE("signatures and fits are tasks too") {
  json const signature = ask(
      R"j("task": "signature", "group": "affine", "curve": "(10t/(t^3+1), 10t^2/(t^3+1))", "equations": true)j");
  CHECK(signature.at("T") == "-1/10");
  CHECK(signature.at("equations") == json::array({"10*T + 1 = 0"}));
  json const fit = ask(R"("task": "fit", "camera": "parallel",
      "object": {"points": [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1], [1, 1, 1]]},
      "image": {"points": [[0, 0], [0.5, 0], [0, 2.5e-1], [1, 1], [1.5, 1.25]]})");
  CHECK(fit.at("matrix")[1][1].get<double>() == Approx(0.25));
  json const late = ask(R"("task": "fit", "camera": "parallel", "time_limit": 1e-12,
      "object": {"samples": [[0, 0, 0], [2, 0, 0], [2, 1, 0], [2, 1, 3]]},
      "image": {"samples": [[0, 0], [4, 0], [5, 2], [2, 3]]})");
  CHECK(late.at("answer") == "undecided");
}

TEST_CASE("bad lines get an error each, blank lines nothing, and the rest go on") {
  std::string const good = '{' + folium_request + "}\r\n";
  std::string const long_line = R"({"id": 7, "x": ")" + std::string(5000, 'x') + "\"}\n";
  auto const replies =
      replies_to("\xEF\xBB\xBF" + good + "\n  \n[1]\n" + long_line + std::string("a\0b\n", 4) + good, 1,
                 {.limits = {.line_bytes = 4000}});
  REQUIRE(replies.size() == 5);
  for (std::size_t i = 0; i < 5; ++i) CHECK(replies[i].at("answer") == (i % 4 == 0 ? "yes" : "error"));
  CHECK(replies[2].at("id") == 7);
}

TEST_CASE("threads give the same replies in the same order") {
  std::string requests;
  for (int id = 0; id < 1500; ++id) {
    std::string const quartic = "\"y = x^4 + (" + std::to_string(id % 7 - 3) + ")x^2\"";
    std::string const fields = id % 100 == 0  ? folium_request
                               : id % 50 == 1 ? affine_request(quartic, "\"y = x^4 + x^2\"")
                                              : R"("task": "none")";
    requests += "{\"id\": " + std::to_string(id) + ", " + fields + "}\n";
  }
  auto const alone = replies_to(requests, 1);
  REQUIRE(alone.size() == 1500);
  CHECK(alone.back().at("id") == 1499);
  CHECK(replies_to(requests, 4) == alone);
}

TEST_CASE("input that cannot be read is an error, and not an empty job") {
  std::ifstream directory(".");
  std::ostringstream out;
  CHECK_THROWS_WITH(requests::run_batch(directory, out, 2, {}), Contains("cannot be read"));
}

/// A caller that sends its next request only when it has had the last reply, as through a pair of pipes.
class Dialogue : public std::streambuf {
 public:
  int sent = 0;
  int flushed = 0;

 private:
  int_type underflow() override {
    if (sent == 3 || flushed < sent) return traits_type::eof();
    ++sent;
    setg(request_.data(), request_.data(), request_.data() + request_.size());
    return '{';
  }
  int_type overflow(int_type c) override { return c; }
  int sync() override { return ++flushed; }

  std::string request_ = "{}\n";
};

TEST_CASE("each reply is flushed before the next request is waited for") {
  Dialogue dialogue;
  std::iostream stream(&dialogue);
  requests::run_batch(stream, stream, 1, {});
  CHECK(dialogue.flushed == 3);
}

}  // namespace batch_test
