#include <catch2/catch.hpp>
#include <cmath>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "../support/tool_run.hpp"
#include "curveproj/requests.hpp"

namespace tolerance_request_test {

using Catch::Contains;
using curveproj::testing::run;
using nlohmann::json;
using Rows = std::vector<std::vector<double>>;

json answer(json const& request) {
  return json::parse(
      curveproj::requests::answer_request(curveproj::requests::parse_exact_json(request.dump(), {}), {})
          .dump());
}

/// Control points under an affine map, rounded to six decimals.
Rows rounded_image(Rows const& points, Rows const& map) {
  Rows image;
  for (auto const& point : points) {
    image.emplace_back();
    for (auto const& row : map) {
      double sum = row.back();
      for (std::size_t k = 0; k < point.size(); ++k) sum += row[k] * point[k];
      image.back().push_back(std::round(1e6 * sum) / 1e6);
    }
  }
  return image;
}

json request_for(Rows const& map, char const* form, char const* group) {
  Rows points{{0, 0, 1}, {1, 2, 0}, {3, 1, 2}, {4, 0, -1}, {6, 3, 0}};
  for (auto& point : points) point.resize(map.size());
  return {{"task", "equivalent"},
          {"group", group},
          {"from", {{form, points}}},
          {"to", {{form, rounded_image(points, map)}}}};
}

TEST_CASE("a motion within a tolerance has the words of the exact one") {
  std::vector<Rows> const maps{{{1, 0, 0}, {0, 1, 0}},
                               {{1, 0, 2}, {0, 1, -1}},
                               {{0, -1, 1}, {1, 0, 3}},
                               {{0, 2, 5}, {-2, 0, 0}},
                               {{-1, 0, 1}, {0, -1, 3}},
                               {{0, 2, 3}, {2, 0, 0}},
                               {{-1, 0, 0, 2}, {0, -1, 0, 4}, {0, 0, -1, 0}},
                               {{0, 2, 0, 5}, {-2, 0, 0, 0}, {0, 0, 2, 1}},
                               {{0, -1, 0, 2}, {1, 0, 0, 0}, {0, 0, -1, 1}}};
  for (Rows const& map : maps) {
    json request = request_for(map, "spline", "similarity");
    json const exact = answer(request);
    request["tolerance"] = 1e-3;
    CHECK(answer(request).at("description") == exact.at("description"));
  }
  json glide = request_for({{1, 0, 2}, {0, -1, 1}}, "bezier", "euclidean");
  glide["tolerance"] = 1e-3;
  CHECK_THAT(answer(glide).at("description"),
             Contains(", 0.5) at 0° to the x axis, then a translation by (2, 0)"));
}

TEST_CASE("rounding turns an exact yes into a no that names the tolerance, which finds it") {
  double const c = 5.0 / 13;
  double const s = 12.0 / 13;
  for (char const* const form : {"bezier", "spline", "points"}) {
    for (char const* const group : {"euclidean", "similarity", "equiaffine", "affine", "projective"}) {
      json request = request_for({{c, -s, 0, 1}, {s, c, 0, 2}, {0, 0, 1, 3}}, form, group);
      if (group == std::string("euclidean"))
        CHECK_THAT(answer(request).at("reason"), Contains("--tolerance"));
      request["tolerance"] = 1e-5;
      json const reply = answer(request);
      CAPTURE(form, group);
      CHECK(reply.at("found") == true);
      CHECK(reply.at("distance") <= 1e-5);
    }
  }
}

TEST_CASE("curves are sampled more finely when that decides") {
  auto const circles = [](double tolerance) {
    return answer({{"task", "equivalent"},
                   {"group", "euclidean"},
                   {"from", "(cos t, sin t)"},
                   {"to", "(1.001 cos t, 1.001 sin t)"},
                   {"tolerance", tolerance}});
  };
  CHECK(circles(0.00102).at("found") == true);
  json const miss = circles(0.00098);
  CHECK(miss.at("found") == false);
  CHECK(miss.at("distance").get<double>() == Approx(0.001).epsilon(0.02));
  CHECK_THAT(miss.at("reason"), Contains("no proof"));
}

TEST_CASE("the tool takes a tolerance") {
  std::string const star = "(cos t + cos(5t)/3, sin t - sin(5t)/3)";
  auto const symmetries = run({"equivalent", "--euclidean", "--all", "--tolerance", "0.001", star, star});
  CHECK(symmetries.status == 0);
  CHECK_THAT(symmetries.out, Contains("dihedral of order 12") && Contains("a rotation by 60° about (0, 0)"));
  CHECK(run({"equivalent", "--tolerance", "0.001", star, "(cos t, sin t)"}).status == 1);
  CHECK(run({"project", "--orthographic", "--tolerance", "0.001", "(cos t, sin t)", "(cos t, sin(t)/2)"})
            .status == 0);
  CHECK_THAT(run({"equivalent", "--tolerance", "0", star, star}).err, Contains("positive"));
  CHECK_THAT(run({"equivalent", "--tolerance", "2", star, star}).err, Contains("any figure would pass"));
  CHECK(run({"equivalent", "--tolerance", "0.1", "--complex", star, star}).status == 2);
}

TEST_CASE("the picture shows the mirrors and the centre") {
  json const square{{"samples", {{0, 0}, {1, 0}, {1, 1}, {0, 1}}}, {"closed", true}};
  auto const fitted = curveproj::requests::fit_request_within({{"task", "equivalent"},
                                                               {"group", "euclidean"},
                                                               {"from", square},
                                                               {"to", square},
                                                               {"all", true},
                                                               {"tolerance", 0.01}},
                                                              {});
  std::string const svg = curveproj::requests::svg_of(fitted);
  auto const count = [&](std::string const& text) {
    int found = 0;
    for (auto at = svg.find(text); at != std::string::npos; at = svg.find(text, at + 1)) ++found;
    return found;
  };
  CHECK(count("stroke=\"#1f9d55\"") == 4 + 1);  // And one in the key
  CHECK(count("fill=\"#1f9d55\"") == 1);
}

}  // namespace tolerance_request_test
