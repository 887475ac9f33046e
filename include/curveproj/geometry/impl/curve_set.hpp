#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/geometry/bezier.hpp"
#include "curveproj/geometry/curve_set.hpp"

namespace curveproj {
namespace detail {

/// A spline whose numbers lie in one field, with homogeneous control points.
struct Controls {
  int degree;
  std::vector<std::vector<Algebraic>> points;
  std::vector<Algebraic> knots;
};

/// Checks the knots, supplies them if there are none, and unrolls a periodic spline.
inline void complete_knots(Controls& spline, bool periodic) {
  auto& [degree, points, knots] = spline;
  int const size = count(points);
  int const wanted = periodic ? size + 1 : size + degree + 1;
  if (degree < 1) throw InputError("the degree of a spline must be at least 1");
  if (size <= (periodic ? 1 : degree)) {
    throw InputError("a spline of degree " + std::to_string(degree) + " needs more than " +
                     std::to_string(size) + " control points");
  }
  if (knots.empty()) {
    for (int i = 0; i < wanted; ++i) knots.emplace_back(periodic ? i : std::clamp(i, degree, size) - degree);
  }
  if (count(knots) != wanted) {
    throw InputError("a spline of degree " + std::to_string(degree) + " with " + std::to_string(size) +
                     " control points needs " + std::to_string(wanted) + " knots, not " +
                     std::to_string(knots.size()));
  }
  for (int i = 1, repeats = 0; i < wanted; ++i) {
    int const step = (knots[i] - knots[i - 1]).sign();
    if (step < 0)
      throw InputError("the knots must not decrease, but knot " + std::to_string(i + 1) + " does");
    repeats = step == 0 ? repeats + 1 : 0;
    if (repeats > degree)
      throw InputError("knot " + std::to_string(i + 1) + " is repeated more often than the degree plus one");
  }
  Algebraic const period = knots.back() - knots.front();
  for (int i = 0; periodic && i < degree; ++i) {
    points.push_back(points[i]);
    knots.push_back(knots[knots.size() - size] + period);
    knots.insert(knots.begin(), knots[size - 1] - period);
  }
}

/// The Bézier points over [a, b] of the span with these control points, whose knots start at t[1]. They are
/// values of its blossom: de Boor's algorithm puts in a for the knots on the left, and then b for those on
/// the right.
template <ExactField F>
std::vector<std::vector<F>> bezier_points(std::vector<std::vector<F>> p, std::vector<F> const& t, F const& a,
                                          F const& b) {
  int const d = count(p) - 1;
  auto const move = [&](int j, int towards, F const& top, F const& bottom) {
    if (is_zero(top)) return;
    F const share = top / bottom;
    for (int k = 0; k < count(p[j]); ++k) p[j][k] = p[j][k] + share * (p[towards][k] - p[j][k]);
  };
  for (int r = 1; r <= d; ++r) {
    checkpoint();
    for (int j = 0; j <= d - r; ++j) move(j, j + 1, a - t[j + r], t[j + d + 1] - t[j + r]);
  }
  for (int r = 1; r <= d; ++r) {
    for (int j = d; j >= r; --j) move(j, j - 1, t[d + j - r + 1] - b, t[d + j - r + 1] - a);
  }
  return p;
}

/// F is `Rational` where that holds all the numbers, since it is several times quicker.
template <ExactField F>
Span span_at(Controls const& spline, int first, Ends const& range, F (*number)(Algebraic const&)) {
  int const d = spline.degree;
  std::vector<std::vector<F>> points(d + 1);
  std::vector<F> knots;
  for (int j = 0; j <= d; ++j) {
    for (auto const& x : spline.points[first + j]) points[j].push_back(number(x));
  }
  for (int j = 0; j <= 2 * d; ++j) knots.push_back(number(spline.knots[first + j]));
  points = bezier_points(std::move(points), knots, number(range.lower), number(range.upper));
  Span span{{}, range};
  for (std::size_t k = 0; k < points[0].size(); ++k) {
    std::vector<Algebraic> coefficients;
    Integer binomial = 1;
    for (int j = 0; j <= d; binomial = binomial * (d - j) / (j + 1), ++j)
      coefficients.emplace_back(points[j][k] * F(binomial));
    span.forms.emplace_back(std::move(coefficients));
  }
  return span;
}

}  // namespace detail

template <std::size_t N>
requires PlaneOrSpace<N> std::vector<detail::Span> CurveSet<N>::spans_of(BSpline<N> spline,
                                                                         Limits const& limits) {
  using namespace detail;
  if (spline.degree > limits.degree)
    throw LimitError("the degree of the spline is above the limit of " + std::to_string(limits.degree));
  auto& weights = spline.weights;
  if (weights.empty()) weights.assign(spline.points.size(), 1);
  if (weights.size() != spline.points.size()) {
    throw InputError("a spline has " + std::to_string(spline.points.size()) + " control points but " +
                     std::to_string(weights.size()) + " weights");
  }
  std::vector<Algebraic*> numbers;
  for (auto& point : spline.points) {
    for (auto& x : point) numbers.push_back(&x);
  }
  for (auto* list : {&weights, &spline.knots}) {
    for (auto& x : *list) numbers.push_back(&x);
  }
  if (spline.range) numbers.insert(numbers.end(), {&spline.range->lower, &spline.range->upper});
  bool const is_rational = !put_in_one_field(numbers, limits);

  Controls controls{spline.degree, {}, std::move(spline.knots)};
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (weights[i].sign() <= 0)
      throw InputError("weight " + std::to_string(i + 1) + " of the spline is not positive");
    auto& point = controls.points.emplace_back(N + 1, weights[i]);
    for (std::size_t k = 0; k < N; ++k) point[k] = spline.points[i][k] * weights[i];
  }
  complete_knots(controls, spline.periodic);
  auto const& knots = controls.knots;
  Ends const valid{knots[spline.degree], knots[controls.points.size()]};
  auto const [lower, upper] = spline.range.value_or(valid);
  if ((lower - valid.lower).sign() < 0 || (upper - valid.upper).sign() > 0)
    throw InputError("the interval reaches past the parameters for which the knots define the spline");

  std::vector<Span> spans;
  for (int i = spline.degree; i < count(controls.points); ++i) {
    Ends const range{(knots[i] - lower).sign() > 0 ? knots[i] : lower,
                     (knots[i + 1] - upper).sign() < 0 ? knots[i + 1] : upper};
    if ((range.upper - range.lower).sign() <= 0) continue;
    spans.push_back(is_rational ? span_at<Rational>(controls, i - spline.degree, range, rational_part)
                                : span_at<Algebraic>(controls, i - spline.degree, range,
                                                     [](Algebraic const& x) { return x; }));
  }
  if (spans.empty()) throw InputError("the knots and the interval leave the spline no span of any length");
  return spans;
}

template <std::size_t N>
requires PlaneOrSpace<N> CurveSet<N>
&CurveSet<N>::add(CurveSet more) {
  for (auto& member : more.members_) members_.push_back(std::move(member));
  return *this;
}

template <std::size_t N>
requires PlaneOrSpace<N> std::vector<Curve<N>> CurveSet<N>::curves()
const {
  std::vector<Curve<N>> result;
  auto const t = RationalFunction<Algebraic>::variable();
  for (auto const& member : members_) {
    if (member.index() == 0) {
      result.push_back(std::get<0>(member));
      continue;
    }
    for (auto const& span : std::get<1>(member)) {
      Parametrisation<Algebraic, N> x;
      for (std::size_t k = 0; k < N; ++k)
        x[k] = RationalFunction(span.forms[k], span.forms[N]).at(t / (1 - t));
      if (std::any_of(x.begin(), x.end(), [](auto const& f) { return f.degree() > 0; }))
        result.push_back(Curve<N>::algebraic(x).arc(0, 1));
    }
  }
  return result;
}

}  // namespace curveproj
