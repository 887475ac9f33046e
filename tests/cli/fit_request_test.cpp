#include <catch2/catch.hpp>
#include <cmath>
#include <nlohmann/json.hpp>

#include "curveproj/requests/batch.hpp"

namespace fit_request_test {

using Catch::Contains;
using nlohmann::json;

json answer(json const& request) {
  return json::parse(curveproj::requests::answer_request(request, {}).dump());
}

/// A curve and its picture from (0, 0, −3), with a focal length of 800 in a frame of 641 by 481.
json request_with(char const* key) {
  json request{{"task", "fit"}, {"camera", "central"}};
  for (int i = 0; i <= 300; ++i) {
    double const t = i / 150.0;
    double const x = std::cos(3 * t);
    double const y = std::sin(5 * t);
    request["object"][key].push_back({x, y, t * t});
    request["image"][key].push_back({320 + 800 * x / (t * t + 3), 240 + 800 * y / (t * t + 3)});
  }
  return request;
}

TEST_CASE("a partial fit replies with its verdict, pieces and deviations") {
  json request = request_with("samples");
  request["image_size"] = {641, 481};
  for (int i = 100; i < 150; ++i) request["image"]["samples"][i] = {nullptr, nullptr};
  CHECK_THROWS_WITH(answer(request), Contains("point 101 of the image"));
  request["image"] = {{"curves", json::array({request["image"], {{"samples", {{0, 0}, {9, 9}, {20, 18}}}}})}};
  json const reply = answer(request);
  CHECK(reply.at("found") == true);
  CHECK(reply.at("intrinsics")[0][0].get<double>() == Approx(800).margin(5));
  CHECK(reply.at("deviations").at("focal_length").get<double>() < 5);
  CHECK(reply.at("pieces") == json::parse(R"([{"image_curve": 0, "first": 0, "last": 99, "object_curve": 0},
                                              {"image_curve": 0, "first": 150, "last": 300, "object_curve": 0}])"));
}

TEST_CASE("a fit takes a formula with an interval, and a Bézier curve") {
  json request = request_with("samples");
  request["object"] = {{"curve", "(cos(3t), sin(5t), t^2)"}, {"interval", {0, 2}}};
  CHECK(answer(request).at("distance").get<double>() < 0.1);
  request["camera"] = "parallel";
  request["object"] = json::parse(R"({"bezier": [[0, 0, 0], [1, 2, 0], [2, -1, 1], [3, 1, 3], [1, 4, 2]]})");
  request["image"] = json::parse(R"({"bezier": [[0, 0], [1, 2], [3, -1], [6, 1], [3, 4]]})");
  CHECK(answer(request).at("distance").get<double>() < 1e-4);
}

TEST_CASE("a robust fit replies with the wrong matches") {
  json request = request_with("points");
  request["robust"] = true;
  request["intrinsics"] = {{800, 0, 320}, {0, 800, 240}, {0, 0, 1}};
  request["image"]["points"][17] = {5, 5};
  json const reply = answer(request);
  CHECK(reply.at("outliers") == json::array({17}));
  CHECK(reply.at("center")[2].get<double>() == Approx(-3));
}

TEST_CASE("a fit's request is refused for a field that is unknown or malformed") {
  auto const [place, value, cause] = GENERATE(table<char const*, char const*, char const*>({
      {"/object/closd", "true", "closd"},
      {"/image", R"({"curves": [{"samples": [], "open": true}]})", "the image's curve 1: unknown field"},
      {"/image", R"({"curves": [], "closed": true})", "unknown field"},
      {"/image", R"({"points": []})", "both be curves"},
      {"/intrinsics", "[[1, 0, 0], [0, 1, 0]]", "three rows"},
      {"/distortion", "0.1", "list of numbers"},
      {"/image_size", "[640]", "width and the height"},
  }));
  json request = request_with("samples");
  request[json::json_pointer(place)] = json::parse(value);
  CHECK_THROWS_WITH(answer(request), Contains(cause));
}

}  // namespace fit_request_test
