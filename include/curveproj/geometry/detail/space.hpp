#pragma once

// The little vector arithmetic that meshes and measured curves need.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string>

#include "curveproj/core/error.hpp"
#include "curveproj/core/limits.hpp"

namespace curveproj::detail::space {

using Vector = std::array<double, 3>;

[[nodiscard]] inline Vector difference(Vector const& a, Vector const& b) {
  return {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
}

/// a + t b.
[[nodiscard]] inline Vector moved(Vector const& a, double t, Vector const& b) {
  return {a[0] + t * b[0], a[1] + t * b[1], a[2] + t * b[2]};
}

[[nodiscard]] inline double dot(Vector const& a, Vector const& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

[[nodiscard]] inline Vector cross(Vector const& a, Vector const& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

[[nodiscard]] inline double norm(Vector const& a) { return std::hypot(a[0], a[1], a[2]); }
[[nodiscard]] inline double distance(Vector const& a, Vector const& b) { return norm(difference(a, b)); }

[[nodiscard]] inline bool is_finite(Vector const& a) {
  return std::isfinite(a[0]) && std::isfinite(a[1]) && std::isfinite(a[2]);
}

struct Box {
  Vector least{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  Vector greatest{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};

  void add(Vector const& point) {
    for (std::size_t k = 0; k < 3; ++k) {
      least[k] = std::min(least[k], point[k]);
      greatest[k] = std::max(greatest[k], point[k]);
    }
  }

  [[nodiscard]] double diagonal() const { return distance(least, greatest); }
};

[[noreturn]] inline void refuse_more_points(Limits const& limits) {
  throw LimitError("more points than the limit of " + std::to_string(limits.samples));
}

}  // namespace curveproj::detail::space
