// What the exact deciders call yes is found within a tolerance too, from rounded numbers or from samples.

#include <array>
#include <catch2/catch.hpp>
#include <cmath>
#include <cstddef>
#include <nlohmann/json.hpp>
#include <random>
#include <string>
#include <vector>

#include "curveproj/requests.hpp"

namespace rounded_test {

using nlohmann::json;
using Rows = std::vector<std::vector<double>>;

constexpr std::array groups{"euclidean", "similarity", "equiaffine", "affine", "projective"};
constexpr std::array cameras{"parallel", "orthographic", "scaled-orthographic"};

json projection(char const* camera, json const& object, json const& image) {
  return {{"task", "project"}, {"camera", camera}, {"object", object}, {"image", image}};
}

json equivalence(char const* group, json const& from, json const& to) {
  return {{"task", "equivalent"}, {"group", group}, {"from", from}, {"to", to}};
}

/// The exact question gets a yes, and the same with `rounded` as its target, if there is one, is found.
void check_both(json request, json const& rounded = {}) {
  auto const answer = [&] {
    using namespace curveproj::requests;
    return json::parse(answer_request(parse_exact_json(request.dump(), {}), {}).dump());
  };
  INFO(request.dump());
  CHECK(answer().at("answer") == "yes");
  if (!rounded.is_null()) request[request.contains("to") ? "to" : "image"] = rounded;
  request["tolerance"] = 1e-3;
  CHECK(answer().at("found") == true);
}

/// Splines of one degree whose control points are integers.
struct Drawing {
  int degree;
  std::vector<Rows> splines;

  /// Under a matrix of integers over 13, exactly or to four decimals.
  [[nodiscard]] json moved(Rows const& matrix, bool rounded) const {
    json curves;
    for (Rows const& spline : splines) {
      json points;
      for (auto const& point : spline) {
        points.emplace_back();
        for (auto const& row : matrix) {
          double sum = row.back();
          for (std::size_t k = 0; k < point.size(); ++k) sum += row[k] * point[k];
          points.back().push_back(rounded ? json(std::round(1e4 * sum / 13) / 1e4)
                                          : json(std::to_string(std::lround(sum)) + "/13"));
        }
      }
      curves.push_back({{"spline", points}, {"degree", spline.size() == 2 ? 1 : degree}});
    }
    return {{"curves", curves}};
  }
};

Rows const unmoved{{13, 0, 0, 0}, {0, 13, 0, 0}, {0, 0, 13, 0}};

Rows control_points(int count, std::mt19937& engine) {
  Rows points(count, std::vector<double>(3));
  for (auto& point : points)
    for (double& x : point) x = static_cast<double>(engine() % 41) - 20;
  return points;
}

TEST_CASE("planted splines are found after rounding") {
  std::mt19937 engine(1);
  Rows const motion{{3, 4, 12, 1}, {4, -12, 3, 2}, {12, 3, -4, 3}};
  Rows const view(motion.begin(), motion.end() - 1);
  for (int i = 0; i < 18; ++i) {
    Drawing const drawing{1 + i / 6, {control_points(6, engine), control_points(4, engine)}};
    json const source = drawing.moved(unmoved, false);
    if (i % 2 == 0) {
      check_both(equivalence(groups[i / 2 % 5], source, drawing.moved(motion, false)),
                 drawing.moved(motion, true));
    } else {
      check_both(projection(cameras[i / 2 % 3], source, drawing.moved(view, false)),
                 drawing.moved(view, true));
    }
  }
}

TEST_CASE("a prism along an axis, whose edges coincide or shrink to points, is found after rounding") {
  std::mt19937 engine(2);
  for (int i = 0; i < 9; ++i) {
    Rows bottom = control_points(4 + i / 3, engine);
    Rows top = bottom;
    for (auto& point : bottom) point[2] = 0;
    for (auto& point : top) point[2] = 9;
    Drawing const prism{1 + i / 3, {bottom, top, {bottom[0], top[0]}, {bottom.back(), top.back()}}};
    Rows view{{5, -12, 1}, {12, 5, 2}};
    for (auto& row : view) row.insert(row.begin() + i % 3, 0);
    check_both(projection(cameras[i % 2], prism.moved(unmoved, false), prism.moved(view, false)),
               prism.moved(view, true));
  }
}

TEST_CASE("a figure that runs twice over a stretch is found") {
  for (char const* const group : groups) {
    check_both(equivalence(group, "(t^2, t^6 - t^2), t = -1..1.2", "(t^3 - t, t), t = 0..1.44"));
    check_both(equivalence(group, "(t, t^2, t^4 - t), t = 0..1.44", "(t^4, t^2, t^8 - t^2), t = -1..1.2"));
  }
  check_both(equivalence("euclidean", "(cos t, cos 3t), t = 0..2pi", "(t, 4t^3 - 3t), t = -1..1"));
}

TEST_CASE("a camera that folds a curve onto itself is found") {
  check_both(projection("parallel", "(t^4, t^6, t^5 + t), t = -2..1", "(t^2, t^3), t = 0..3"));
  check_both(projection("parallel", "(t^4, t^6, t^5 + 6t), t = -1..1", "(t^2, t^3), t = 0..6"));
  check_both(projection("parallel", "(t^3 - 2t, (t^3 - 2t)^3, t), t = 0..1", "(t, t^3), t = 0..1"));
  check_both(projection("orthographic", "(cos t, sin t, cos 2t), t = 0..2pi", "(t, 2t^2), t = -1..1"));
  check_both(projection("parallel", "(cos 2t, sin 2t, sin t), t = 0..2pi", "(cos t, sin t), t = 0..2pi"));
  check_both(projection("central", "(t^2 (3 + t), (t^4 - t^2 + t^6)(3 + t), 3 + t), t = -1..1",
                        "(t, t^2 - t + t^3), t = 0..1"));
}

TEST_CASE("thin figures, and those that are seen edge on, are found") {
  check_both(equivalence("affine", "(t^2, t^6), t = -1..6", "(t, t^3), t = 0..5"));
  check_both(projection("parallel", "(t, t^2, t^3), t = 2..9", "(t^2 + 1, t^3 + t), t = -6..1"));
  check_both(projection("central", "(t, t^3, t), t = -1..2", "(t, 1), t = 0..1"));
  check_both(projection("parallel", "(t, t^3 - t, t), t = -1..1", "(t^2, 1), t = -1..1"));
  check_both(projection("orthographic", "(cos t, sin t, 0), t = 0..2pi", "(t, 0), t = -1..1"));
}

}  // namespace rounded_test
