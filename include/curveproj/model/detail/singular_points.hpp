#pragma once

// The singular points of a proper rational space curve.

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/grid.hpp"
#include "curveproj/algebra/factor.hpp"
#include "curveproj/model/detail/forms.hpp"
#include "curveproj/solve/detail/orbits.hpp"

namespace curveproj::detail {

/// The same curve, with nothing special at the parameter ∞.
inline ModularForms with_random_parameter(ModularForms const& forms, Rng& rng) {
  return composed(forms, linear(rng.element(), rng.element()), linear(rng.element(), rng.element()));
}

/// Three moving planes of least degree that meet in the curve's point (a μ-basis), the lowest first. Four
/// planes are made to miss the point by one order more at a time (Beckermann and Labahn).
inline std::vector<ModularForms> moving_planes(ModularForms const& forms) {
  std::vector<ModularForms> planes(4, ModularForms(5));  // Each is followed by its value on the curve.
  for (int i = 0; i < 4; ++i) {
    planes[i][i] = 1;
    planes[i][4] = forms[i];
  }
  std::array<int, 4> degrees{};
  for (int order = 0; order <= 2 * degree_of(forms) + 1; ++order) {
    checkpoint();
    int pivot = 0;
    while (pivot < 4 && planes[pivot][4][order].is_zero()) ++pivot;
    if (pivot == 4) throw UnluckyPrime();
    for (int i = pivot + 1; i < 4; ++i) {
      ModularPolynomial const factor = planes[i][4][order] / planes[pivot][4][order];
      for (int j = 0; j < 5; ++j) planes[i][j] = planes[i][j] - planes[pivot][j] * factor;
    }
    for (auto& f : planes[pivot]) f = f * ModularPolynomial::variable();
    for (++degrees[pivot]; pivot < 3 && degrees[pivot] > degrees[pivot + 1]; ++pivot) {
      std::swap(degrees[pivot], degrees[pivot + 1]);
      planes[pivot].swap(planes[pivot + 1]);
    }
  }
  planes.resize(3);
  for (auto& plane : planes) plane.resize(4);
  return planes;
}

/// The points of the curve that may have at least the given multiplicity, which is 2 or more.
inline PointSet singular_points(ModularForms const& curve, int multiplicity, Rng& rng) {
  auto const forms = with_random_parameter(curve, rng);
  int const n = degree_of(forms);
  auto const basis = moving_planes(forms);
  int const degree = degree_of(basis[2]);
  // The view from such a point has degree n - r, so it has a moving line of at most half that degree.
  if (2 * degree_of(basis[0]) > n - multiplicity || degree < 2) return {};
  std::vector<Matrix<Modular>> planes;
  while (planes.size() < 3) {
    ModularForms plane(4);
    for (auto const& row : basis) {
      ModularPolynomial const weight(random_matrix(1, degree + 1 - degree_of(row), rng).rows()[0]);
      for (int j = 0; j < 4; ++j) plane[j] = plane[j] + row[j] * weight;
    }
    planes.push_back(coefficient_matrix(plane).transposed());
  }
  // The point s is singular when three random moving planes all pass through it again at one parameter.
  Grid const grid(2 * (degree - 1) * (n - 1) + 1, rng);
  auto const points = grid.values(forms);
  std::vector<Modular> first;
  std::vector<Modular> second;
  for (int i = 0; i < count(points); ++i) {
    checkpoint();
    ModularForms again;
    for (auto const& plane : planes)
      again.push_back(
          divide(ModularPolynomial(plane * points[i]), linear<Modular>(-grid.points()[i], 1)).quotient);
    first.push_back(resultant(again[0], again[1]));
    second.push_back(resultant(again[0], again[2]));
  }
  auto singular = gcd(grid.interpolate(first), grid.interpolate(second));
  if (singular.is_zero()) throw UnluckyPrime();
  // Each parameter of a point of multiplicity r is a root at least r - 1 times.
  for (int i = 2; i < multiplicity; ++i) singular = gcd(singular, singular.derivative());
  return {square_free_part(singular), forms};
}

/// The rational point that reduces to a singular point modulo the small prime in force, if Hensel's lemma
/// leads to one. The unknowns are the point c, with c[pivot] = 1, and the monic λ that divides Γ - c
/// Γ[pivot].
inline std::optional<Orbit> lifted_singular_point(FormsOver<Integer> const& forms,
                                                  std::vector<Modular> const& point,
                                                  ModularPolynomial const& fibre) {
  int const r = fibre.degree();
  int const pivot = last_not_zero(point);
  auto const ring = ModularResidue::generator(fibre);
  std::vector<Integer> c;
  ModularForms cofactors;
  std::size_t height = 0;
  for (int i = 0; i < 4; ++i) {
    c.emplace_back((point[i] / point[pivot]).value());
    cofactors.push_back(divide_exact(convert<Modular>(forms[i] - forms[pivot] * c[i]), fibre));
    height = std::max(height, bits(forms[i].coefficients()));
  }
  // Four remainders in a row, with room to record which unknowns were combined.
  auto const listed = [&](ModularForms const& polynomials) {
    std::vector<Modular> row(5 * r + 4);
    for (int i = 0; i < 4; ++i)
      std::ranges::copy(ring.with(polynomials[i]).value().coefficients(), &row[i * r]);
    return row;
  };
  Echelon<Modular> slopes(4 * r);
  for (int k = 0; k < r + 4; ++k) {
    auto slope = k < r ? cofactors : ModularForms(4);
    if (k >= r) slope[k - r] = convert<Modular>(forms[pivot]);
    for (auto& f : cofactors) f = ring.with(f * ModularPolynomial::variable()).value();
    auto row = listed(slope);
    row[4 * r + k] = 1;
    if (k != r + pivot && !slopes.add(std::move(row))) return std::nullopt;
  }
  auto lambda = representative(fibre);
  for (Integer modulus = Modular::prime(); bits(modulus) < 4 * height + 256;) {
    if (auto const values = reconstruct(c, modulus)) return convert<Algebraic>(*values);
    Integer const finer = modulus * Modular::prime();
    ModularForms errors;
    for (int i = 0; i < 4; ++i) {
      auto const division =
          long_division(forms[i] - forms[pivot] * c[i], lambda, [&](Integer const& n) { return n % finer; });
      errors.push_back(convert<Modular>(divided(reduced(division.remainder, finer), modulus)));
    }
    auto const step = slopes.reduce(listed(errors));
    if (!all_zero(std::vector(step.begin(), step.begin() + 4 * r))) break;
    lambda = lambda -
             representative(ModularPolynomial(std::vector(step.begin() + 4 * r, step.end() - 4))) * modulus;
    for (int i = 0; i < 4; ++i) c[i] += modulus * (-step[5 * r + i]).value();
    modulus = finer;
  }
  return std::nullopt;
}

/// Some rational points of exactly the given multiplicity, and most often all, at a small part of the cost of
/// `singular_points`: modulo a small prime, every parameter can be tried. The curve is over the rationals.
inline std::vector<Orbit> rational_singular_points(Forms const& curve, int multiplicity) {
  auto const forms = forms_of(integer_matrix(coefficient_matrix(curve)));
  auto const at_infinity = convert<Algebraic>(coefficients_at(forms, degree_of(forms)));
  int const n = degree_of(forms);
  std::vector<Orbit> found;
  for (std::uint64_t const prime : {53, 59, 61, 67, 71, 73, 79, 83, 89, 97}) {
    OddModulusScope const scope(prime);
    auto const image = applied(forms, [](IntegerPolynomial const& f) { return convert<Modular>(f); });
    auto seen = applied(found, [](Orbit const& point) { return at_root(point, 0); });
    for (int s = -1; s < static_cast<int>(prime); ++s) {
      checkpoint();
      auto const point = s < 0 ? at_root(at_infinity, 0) : point_at(image, Modular(s));
      auto const planes = through(image, point);
      auto const fibre = common_factor(planes);
      if (fibre.is_zero() || fibre.degree() + n - degree_of(planes) != multiplicity) continue;
      if (std::ranges::any_of(seen, [&](auto const& other) {
            return rank(Matrix<Modular>{point, other}) < 2;
          }))
        continue;
      seen.push_back(point);
      if (auto const lifted = s < 0 ? at_infinity : lifted_singular_point(forms, point, fibre))
        found.push_back(primitive(*lifted));
    }
  }
  return found;
}

}  // namespace curveproj::detail
