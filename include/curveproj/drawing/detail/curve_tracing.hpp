#pragma once

// The real branches of an implicit curve, followed numerically. They are for drawing only.
//
// The curve is followed on the unit sphere of homogeneous coordinates, where every branch is a loop of finite
// length, through infinity too. Steps go along the last chord, which needs no tangent, and so passes nodes.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/drawing/detail/curve_samples.hpp"

namespace curveproj::detail::drawing {

/// The zeros of homogeneous polynomials in M variables, on the unit sphere.
template <std::size_t M>
class SphericalCurve {
 public:
  explicit SphericalCurve(std::vector<RationalMultivariate> const& forms) {
    for (auto const& form : forms) {
      Rational largest;
      for (auto const& term : form.terms()) largest = std::max(largest, abs(term.coefficient));
      auto& terms = forms_.emplace_back();
      for (auto const& [monomial, coefficient] : form.terms())
        terms.emplace_back(monomial.exponents(), rounded(coefficient / largest));
      degree_ = std::max(degree_, form.degree());
    }
  }

  [[nodiscard]] static Vector<M> unit(Vector<M> const& v) {
    return moved<M>({}, 1 / std::sqrt(dot(v, v)), v);
  }

  /// The k-th of a sequence of points that spreads evenly over the sphere.
  [[nodiscard]] static Vector<M> scattered(int k) {
    Vector<M> point{};
    for (std::size_t i = 0; i < M; ++i)
      point[i] = 2 * std::fmod((k + 1) * std::sqrt(std::array{2.0, 3.0, 5.0, 7.0}[i]), 1.0) - 1;
    return unit(point);
  }

  /// A point of the curve near p, by Newton's steps on the equations whose gradients are most independent.
  [[nodiscard]] std::optional<Vector<M>> nearest(Vector<M> p) const {
    checkpoint();
    for (int round = 0; round < 60; ++round) {
      std::vector<Tangent> rows;
      for (auto const& form : forms_) rows.push_back(linearised(form, p));
      Vector<M> step{};
      for (std::size_t rank = 0; rank + 2 < M; ++rank) {
        Tangent const pivot = *std::max_element(rows.begin(), rows.end(), [](auto const& a, auto const& b) {
          return dot(a.gradient, a.gradient) < dot(b.gradient, b.gradient);
        });
        double const size = dot(pivot.gradient, pivot.gradient);
        if (size == 0) break;
        step = moved(step, -pivot.value / size, pivot.gradient);
        for (Tangent& row : rows) {
          double const share = dot(row.gradient, pivot.gradient) / size;
          row = {row.value - share * pivot.value, moved(row.gradient, -share, pivot.gradient)};
        }
      }
      p = unit(moved(p, 1, step));
      if (dot(step, step) > 1e-15) continue;
      bool const on_all =
          std::all_of(rows.begin(), rows.end(), [](auto const& row) { return std::abs(row.value) < 1e-7; });
      return on_all ? std::optional(p) : std::nullopt;
    }
    return std::nullopt;
  }

 private:
  using Form = std::vector<std::pair<Monomial::Exponents, double>>;

  struct Tangent {
    double value = 0;
    Vector<M> gradient{};  // Along the sphere.
  };

  [[nodiscard]] Tangent linearised(Form const& form, Vector<M> const& p) const {
    std::vector<Vector<M>> powers(static_cast<std::size_t>(degree_) + 1);
    for (int e = 0; e <= degree_; ++e)
      for (std::size_t i = 0; i < M; ++i) powers[e][i] = e == 0 ? 1 : powers[e - 1][i] * p[i];
    Tangent tangent;
    for (auto const& [exponents, coefficient] : form) {
      for (std::size_t by = 0; by <= M; ++by) {
        if (by < M && exponents[by] == 0) continue;
        double term = coefficient * (by < M ? exponents[by] : 1);
        for (std::size_t i = 0; i < M; ++i) term *= powers[exponents[i] - (i == by ? 1 : 0)][i];
        (by < M ? tangent.gradient[by] : tangent.value) += term;
      }
    }
    tangent.gradient = moved(tangent.gradient, -dot(tangent.gradient, p), p);
    return tangent;
  }

  std::vector<Form> forms_;
  int degree_ = 0;
};

template <std::size_t N>
class Tracer {
 public:
  explicit Tracer(std::vector<RationalMultivariate> equations) : equations_(std::move(equations)) {
    scale_ = std::exp2(std::clamp(std::round(reach()), -900.0, 900.0));
    // A curve that is small beside its distance from the origin is a speck on the sphere.
    for (int round = 0; round < 4 && refocus(); ++round) continue;
  }

  [[nodiscard]] std::vector<Polyline<N>> branches() const {
    Sphere const sphere = on_sphere();
    std::vector<Ray> visited;
    std::vector<Polyline<N>> result;
    for (Ray const& seed : seeds(sphere)) {
      if (visited.size() > most_steps) break;
      if (std::any_of(visited.begin(), visited.end(),
                      [&](Ray const& p) { return apart(p, seed) < longest_step; }))
        continue;
      auto const [path, closed] = branch_through(sphere, seed);
      if (path.size() < 2) continue;
      visited.insert(visited.end(), path.begin(), path.end());
      result.push_back({.closed = closed});
      for (Ray const& p : path) result.back().points.push_back(moved(centre_, scale_, in_chart(p)));
    }
    return result;
  }

 private:
  using Sphere = SphericalCurve<N + 1>;
  using Ray = Vector<N + 1>;

  static constexpr double longest_step = 0.005;
  static constexpr std::size_t most_steps = 40'000;

  static double apart(Ray const& a, Ray const& b) {
    return distance(a, moved<N + 1>({}, dot(a, b) < 0 ? -1 : 1, b));
  }

  static Vector<N> in_chart(Ray const& p) {
    Vector<N> point{};
    for (std::size_t k = 0; k < N; ++k) point[k] = p[k] / p[N];
    return point;
  }

  /// The binary logarithm of the distance beyond which the terms of highest degree outweigh the others.
  [[nodiscard]] double reach() const {
    std::optional<double> most;
    for (auto const& equation : equations_) {
      double top = -HUGE_VAL;
      for (auto const& [monomial, coefficient] : equation.terms()) {
        int const below = equation.degree() - monomial.degree();
        if (below == 0) top = std::max(top, magnitude(coefficient));
        if (below > 0) most = std::max(most.value_or(-HUGE_VAL), (magnitude(coefficient) - top) / below);
      }
    }
    return most.value_or(0);
  }

  [[nodiscard]] Sphere on_sphere() const {
    std::vector<RationalMultivariate> chart;
    for (std::size_t k = 0; k < N; ++k)
      chart.push_back(RationalMultivariate::variable(k) * Rational(scale_) + Rational(centre_[k]));
    std::vector<RationalMultivariate> forms;
    for (auto const& equation : equations_) forms.push_back(homogenised(equation.at(chart), N));
    return Sphere(forms);
  }

  /// Homogenising can add components at infinity, which are left out.
  static std::vector<Ray> seeds(Sphere const& sphere) {
    std::vector<Ray> found;
    for (int k = 0; k < 400; ++k) {
      if (auto const p = sphere.nearest(Sphere::scattered(k)); p && std::abs((*p)[N]) > 1e-7)
        found.push_back(*p);
    }
    return found;
  }

  /// Closes in on the bulk of the seeds. False if they already fill the chart.
  bool refocus() {
    auto const found = seeds(on_sphere());
    if (found.empty()) return false;
    Vector<N> middle{};
    double spread = 0;
    for (std::size_t k = 0; k < N; ++k) {
      std::vector<double> values;
      values.reserve(found.size());
      for (Ray const& p : found) values.push_back(in_chart(p)[k]);
      std::sort(values.begin(), values.end());
      middle[k] = values[values.size() / 2];
      spread = std::max(spread, (values[values.size() * 7 / 8] - values[values.size() / 8]) / 2);
    }
    if (spread > 0.3) return false;
    centre_ = moved(centre_, scale_, middle);
    scale_ *= std::exp2(std::round(std::log2(std::max(spread, 1e-4))));
    return true;
  }

  /// Extends a path of two points or more until it closes, which gives true, or ends, as at a cusp.
  static bool follow(Sphere const& sphere, std::vector<Ray>& path) {
    for (double step = longest_step / 8; step > 1e-6 && path.size() < most_steps;) {
      Ray const heading = Sphere::unit(moved(path.back(), -1, path[path.size() - 2]));
      Ray const guess = Sphere::unit(moved(path.back(), step, heading));
      auto const next = sphere.nearest(guess);
      // Halving a step cannot undo the angle between the last chord and the curve, so short steps may turn
      // more.
      if (!next || distance(*next, guess) > (step > longest_step / 16 ? 0.03 : 0.3) * step) {
        step /= 2;
        continue;
      }
      if (std::abs((*next)[N]) + std::abs(path.back()[N]) < 1e-9) return false;
      if (path.size() > 16 &&
          apart(path.back(), path[0]) + apart(path[0], *next) < 1.05 * distance(path.back(), *next))
        return true;
      path.push_back(*next);
      step = std::min(longest_step, 1.5 * step);
    }
    return false;
  }

  static std::pair<std::vector<Ray>, bool> branch_through(Sphere const& sphere, Ray const& seed) {
    std::vector<Ray> path{seed};
    for (int k = 0; k < 8 && path.size() < 2; ++k) {
      auto const next = sphere.nearest(Sphere::unit(moved(seed, 1e-4, Sphere::scattered(k))));
      if (next && distance(*next, seed) > 2e-5 && distance(*next, seed) < 2e-4) path.push_back(*next);
    }
    if (path.size() < 2 || follow(sphere, path)) return {path, true};
    std::reverse(path.begin(), path.end());
    follow(sphere, path);
    return {path, false};
  }

  std::vector<RationalMultivariate> equations_;
  Vector<N> centre_{};  // The chart's point u is the point centre + scale * u.
  double scale_ = 1;
};

}  // namespace curveproj::detail::drawing
