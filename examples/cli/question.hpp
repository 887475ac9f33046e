#pragma once

// What the exact commands ask of the library. Only question.cpp compiles the deciders.

#include <cstddef>
#include <optional>
#include <variant>
#include <vector>

#include "curveproj/core/camera_kind.hpp"
#include "curveproj/geometry/curve_function.hpp"
#include "curveproj/geometry/options.hpp"
#include "curveproj/geometry/result.hpp"

namespace curveproj::cli {

template <std::size_t N>
using Figure = std::variant<Curve<N>, std::vector<Point<N>>>;

/// Is there a camera (N = 3) or a plane map (N = 2) from the source to the target?
template <std::size_t N>
requires PlaneOrSpace<N>
struct Question {
  Figure<N> source;
  Figure<2> target;
  bool affine = false;  ///< A parallel camera or an affine map, and not a central or a projective one
  bool all = false;
};

template <std::size_t N>
requires PlaneOrSpace<N>
struct Decision {
  Result<N> result;
  /// The target as the reparametrisation refers to it, if that is not how it was given.
  std::optional<PlaneCurve> proper_target{};
};

struct SignatureReport {
  char const* curve_class = "";
  char const* variables = "";  ///< The letters of the variables of `k` and `t`
  CurveFunction k{};
  CurveFunction t{};
  std::vector<Multivariate<Rational>> equations{};  ///< In K and T, if asked for
};

[[nodiscard]] Decision<3> decide(Question<3> const& question, Options const& options);
[[nodiscard]] Decision<2> decide(Question<2> const& question, Options const& options);
[[nodiscard]] SignatureReport report_signature(PlaneCurve const& curve, Group group, bool with_equations,
                                               Options const& options);

}  // namespace curveproj::cli
