#pragma once

#include <utility>
#include <vector>

#include "curveproj/solve/detail/orbits.hpp"

namespace curveproj::detail {

/// The projective points p + √c q, for both roots and all conjugates, that have a point over the numbers.
inline std::vector<Orbit> with_square_root(Orbit const& p, Orbit const& q, Algebraic const& c, Field numbers,
                                           Rng& rng) {
  if (c.is_zero()) return {p};
  auto field = field_of(c);
  for (auto const* part : {&p, &q}) field = field ? field : field_of(*part);
  int const degree = degree_of(field);
  return lift_points(rng, numbers, [&] {
    // An element x + √c y is held as the coefficients of x and then of y. A random √c + r a generates them
    // all.
    auto const a = ModularResidue::generator(modular_minimal(field));
    auto const joined = [&](ModularPolynomial const& x, ModularPolynomial const& y) {
      auto both = padded(x, 2 * degree);
      for (int i = 0; i < degree; ++i) both[degree + i] = y[i];
      return both;
    };
    auto const radicand = a.with(modular_image(c));
    auto const shift = a * rng.element();
    PowerBasis const powers(2 * degree, [&](std::vector<Modular> const& both) {
      auto const x = a.with(ModularPolynomial(std::vector(both.begin(), both.begin() + degree)));
      auto const y = a.with(ModularPolynomial(std::vector(both.begin() + degree, both.end())));
      return joined((x * shift + y * radicand).value(), (x + y * shift).value());
    });
    PointSet set{powers.minimal_polynomial()};
    if (square_free_part(set.modulus).degree() < 2 * degree) throw UnluckyPrime();
    for (int i = 0; i < count(p); ++i)
      set.coordinates.push_back(powers.express(joined(modular_image(p[i]), modular_image(q[i]))).value());
    return set;
  });
}

}  // namespace curveproj::detail
