#pragma once

// Splines, and unions of curves: figures that count as the set of their points.

#include <array>
#include <concepts>
#include <cstddef>
#include <optional>
#include <variant>
#include <vector>

#include "curveproj/core/limits.hpp"
#include "curveproj/geometry/curve.hpp"

namespace curveproj {

/// A B-spline, clamped or not, or with weights a NURBS. Its numbers are real, and may lie in different
/// fields.
template <std::size_t N>
requires PlaneOrSpace<N>
struct BSpline {
  std::vector<std::array<Algebraic, N>> points{};  ///< Cartesian, not multiplied by their weights
  int degree = 3;
  /// As many as the points and the degree together, and one more. By default they are 0, 1, 2, ..., and
  /// clamped.
  std::vector<Algebraic> knots{};
  std::vector<Algebraic> weights{};  ///< Positive. By default 1
  /// The points and the steps between the knots repeat. There is then one knot more than there are points.
  bool periodic = false;
  std::optional<Ends> range{};  ///< By default all the parameters for which the knots define the curve
};

namespace detail {

/// A span's homogeneous coordinates in u = (t - lower) / (upper - t), whose coefficients are its Bézier
/// points.
struct Span {
  std::vector<Polynomial<Algebraic>> forms;
  Ends range;
};

}  // namespace detail

/// A union of curves and splines, which are its members. How it is cut into them, their order and their
/// directions change no answer.
template <std::size_t N>
requires PlaneOrSpace<N>
class CurveSet {
 public:
  using Member = std::variant<Curve<N>, std::vector<detail::Span>>;

  CurveSet() = default;
  /// A template, so that a braced list or a parametrisation never means a set.
  template <std::same_as<Curve<N>> One>
  CurveSet(One const& curve) : members_{curve} {}
  /// Throws for bad knots or weights.
  template <std::same_as<BSpline<N>> One>
  CurveSet(One const& spline, Limits const& limits = {}) : members_{spans_of(spline, limits)} {}

  CurveSet& add(CurveSet more);

  [[nodiscard]] std::vector<Member> const& members() const { return members_; }
  /// The members that are curves, and each span of a spline that is no point as an arc from 0 to 1.
  [[nodiscard]] std::vector<Curve<N>> curves() const;

 private:
  static std::vector<detail::Span> spans_of(BSpline<N> spline, Limits const& limits);

  std::vector<Member> members_;
};

#ifdef CURVEPROJ_COMPILED
extern template class CurveSet<2>;
extern template class CurveSet<3>;
#endif

using PlaneCurves = CurveSet<2>;
using SpaceCurves = CurveSet<3>;

}  // namespace curveproj

#ifndef CURVEPROJ_COMPILED
#include "curveproj/geometry/impl/curve_set.hpp"
#endif
