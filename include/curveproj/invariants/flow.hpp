#pragma once

// Jets along a curve that is given by homogeneous coordinates in some ring, with a derivation of that ring.
// That covers parametrisations, equations and families alike, and needs no division.

#include <array>
#include <functional>
#include <tuple>
#include <utility>
#include <vector>

#include "curveproj/algebra/matrix.hpp"
#include "curveproj/algebra/series.hpp"
#include "curveproj/geometry/options.hpp"
#include "curveproj/invariants/formulas.hpp"

namespace curveproj::detail {

template <Ring R>
struct Flow {
  std::vector<R> point;                    // (X, Y, W)
  std::function<R(R const&, int)> derive;  // The derivative, divided by an integer.
};

/// The curve's own jet, by y[k+1] = y[k]' / x', as a numerator and a denominator for each order.
template <Ring R>
std::array<Ratio<R>, 9> jet_ratios(Flow<R> const& flow) {
  auto const& [x, y, w] = std::tie(flow.point[0], flow.point[1], flow.point[2]);
  auto const d = [&](R const& f) { return flow.derive(f, 1); };
  R const speed = d(x) * w - x * d(w);  // x' times w^2
  if (is_zero(speed))
    throw InputError(
        "x is constant on the curve, so y has no derivatives with respect to it; exchange x and y");
  R const acceleration = d(speed);
  std::array<Ratio<R>, 9> jet{Ratio<R>{y, w}, Ratio<R>{d(y) * w - y * d(w), speed}};
  for (int k = 1; k < 8; ++k) {
    R const& top = jet[k].numerator;
    jet[k + 1] = {square(w) * (d(top) * speed - (2 * k - 1) * top * acceleration),
                  jet[k].denominator * square(speed)};
  }
  return jet;
}

/// Row k holds the k-th Taylor coefficient of (X, Y, W), up to order 8.
template <Ring R>
Matrix<R> taylor_coefficients(Flow<R> const& flow) {
  std::vector<std::vector<R>> rows{flow.point};
  for (int k = 1; k <= 8; ++k) {
    rows.push_back(rows.back());
    for (auto& entry : rows.back()) entry = flow.derive(entry, k);
  }
  return Matrix<R>(std::move(rows));
}

/// The jet after a map of the group that takes the point to the origin and the curve to y = x^2 + ...
/// It has the curve's invariants, and its entries are far shorter than those of the curve's own jet: they are
/// polynomials in the 3×3 minors of the Taylor coefficients.
template <Ring R>
struct NormalJet {
  Matrix<R> frame;  // The projective map is this one, followed by (x, y) -> (x / step, y / step^2).
  R step;
  Jet<R> y;

  /// The curve must not be a line.
  NormalJet(Matrix<R> const& taylor, Group group) {
    auto const& rows = taylor.rows();
    auto const dual = adjugate(Matrix<R>{rows[0], rows[1], rows[2]}.transposed());
    R const wronskian = dot(dual.rows()[0], rows[0]);
    if (is_zero(wronskian)) throw InputError("a line has no signature");
    bool const affine = group == Group::affine;
    frame = Matrix<R>{dual.rows()[1], dual.rows()[2],
                      affine ? std::vector<R>{R(0), R(0), wronskian} : dual.rows()[0]};

    // The parameter is scaled by `step`, which makes each leading coefficient 1.
    R const lift = affine ? rows[0][2] : R(1);
    step = wronskian * lift;
    std::vector<R> steps{R(1)};
    std::vector<R> xs{R(0), R(1), R(0)};
    std::vector<R> ys{R(0), R(0), R(1)};
    std::vector<R> ws{R(1)};
    int const order = affine ? 6 : 8;
    for (int k = 1; k <= order; ++k) {
      auto const local = frame * rows[k];
      if (k <= order - 2) ws.push_back(local[2] * steps[k - 1]);
      if (k >= 3 && k < order) xs.push_back(local[0] * lift * steps[k - 2]);
      if (k >= 3) ys.push_back(local[1] * lift * steps[k - 3]);
      if (count(steps) < order - 2) steps.push_back(steps.back() * step);
    }

    Polynomial<R> const w(std::move(ws));
    auto const speed = series_quotient(Polynomial<R>(std::move(xs)), w, order).derivative();
    auto derivative = series_quotient(Polynomial<R>(std::move(ys)), w, order + 1);
    y.fill(R(0));
    for (int k = 1; k <= order; ++k) {
      derivative = series_quotient(derivative.derivative(), speed, order + 1 - k);
      y[k] = derivative[0];
    }
  }
};

}  // namespace curveproj::detail
