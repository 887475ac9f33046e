#pragma once

// Planted splines, and other ways to write them, by formulas that share nothing with the library's own.

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <utility>
#include <vector>

#include "motions.hpp"

namespace curveproj::testing {

/// A clamped spline with homogeneous control points.
struct Nurbs {
  int degree = 1;
  std::vector<std::vector<Rational>> points{};
  std::vector<Rational> knots{};

  static Nurbs polyline(std::vector<std::vector<Rational>> corners) {
    Nurbs line{1, std::move(corners), {0}};
    for (int i = 0; i < detail::count(line.points); ++i) {
      line.points[i].emplace_back(1);
      line.knots.emplace_back(i);
    }
    line.knots.push_back(line.knots.back());
    return line;
  }

  static Nurbs random(int dimension, int degree, int spans, Random& random) {
    Nurbs spline{degree, {}, std::vector<Rational>(degree + 1)};
    for (int i = 0; i < degree + spans; ++i) {
      auto& point = spline.points.emplace_back(dimension + 1, random.between(1, 3));
      for (int k = 0; k < dimension; ++k) point[k] *= fraction(random.between(-999, 999), 100);
      spline.knots.push_back(spline.knots.back() + (i < spans ? random.between(1, 3) : 0));
    }
    return spline;
  }

  [[nodiscard]] Nurbs moved(Matrix<Rational> const& matrix) const {
    Nurbs copy = *this;
    for (auto& point : copy.points) point = matrix * point;
    return copy;
  }

  [[nodiscard]] Nurbs reversed() const {
    Nurbs copy{degree, {points.rbegin(), points.rend()}, {knots.rbegin(), knots.rend()}};
    for (auto& knot : copy.knots) knot = -knot;
    return copy;
  }

  /// By Boehm's rule.
  [[nodiscard]] Nurbs with_knot(Rational const& t) const {
    int const span = static_cast<int>(std::upper_bound(knots.begin(), knots.end(), t) - knots.begin()) - 1;
    Nurbs copy = *this;
    copy.knots.insert(copy.knots.begin() + span + 1, t);
    copy.points.insert(copy.points.begin() + span - degree, points[span - degree]);
    for (int i = span - degree + 1; i <= span; ++i)
      copy.points[i] = between(points[i - 1], points[i], (t - knots[i]) / (knots[i + degree] - knots[i]));
    return copy;
  }

  /// Its Bézier pieces, each a degree higher.
  [[nodiscard]] std::vector<Nurbs> raised_pieces() const {
    Nurbs cut = *this;
    for (auto const& t : knots) {
      while (std::count(cut.knots.begin(), cut.knots.end(), t) < degree) cut = cut.with_knot(t);
    }
    std::vector<Nurbs> pieces;
    for (int first = 0; first + degree < detail::count(cut.points); first += degree) {
      auto& piece =
          pieces.emplace_back(Nurbs{degree + 1, {cut.points[first]}, std::vector<Rational>(degree + 2)});
      for (int i = 1; i <= degree; ++i)
        piece.points.push_back(
            between(cut.points[first + i], cut.points[first + i - 1], fraction(i, degree + 1)));
      piece.points.push_back(cut.points[first + degree]);
      piece.knots.resize(2 * piece.knots.size(), 1);
    }
    return pieces;
  }

  template <std::size_t N>
  [[nodiscard]] BSpline<N> spline() const {
    BSpline<N> result{.degree = degree, .knots = detail::convert<Algebraic>(knots)};
    for (auto const& point : points) {
      result.weights.emplace_back(point[N]);
      std::transform(point.begin(), point.end() - 1, result.points.emplace_back().begin(),
                     [&](Rational const& x) { return Algebraic(x / point[N]); });
    }
    return result;
  }

  static std::vector<Rational> between(std::vector<Rational> a, std::vector<Rational> const& b,
                                       Rational const& share) {
    for (std::size_t k = 0; k < a.size(); ++k) a[k] += share * (b[k] - a[k]);
    return a;
  }
};

/// The same points, cut anew, raised, partly reversed and shuffled.
template <std::size_t N>
CurveSet<N> rewritten(std::vector<Nurbs> const& splines, Random& random) {
  std::vector<Nurbs> pieces;
  for (auto const& spline : splines) {
    for (auto const& piece :
         spline.with_knot(spline.knots.back() * fraction(random.between(1, 16), 17)).raised_pieces())
      pieces.insert(pieces.begin() + random.between(0, detail::count(pieces)),
                    random.between(0, 1) == 0 ? piece : piece.reversed());
  }
  CurveSet<N> set;
  for (auto const& piece : pieces) set.add(piece.spline<N>());
  return set;
}

template <std::size_t N>
CurveSet<N> set_of(std::vector<Nurbs> const& splines) {
  CurveSet<N> set;
  for (auto const& spline : splines) set.add(spline.spline<N>());
  return set;
}

template <std::size_t N>
CurveSet<N> set_of(std::initializer_list<char const*> formulas) {
  CurveSet<N> set;
  for (char const* const formula : formulas) set.add(parse_curve<N>(formula).curve);
  return set;
}

}  // namespace curveproj::testing
