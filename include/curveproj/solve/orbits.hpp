#pragma once

// From a finite set of projective points, known modulo primes, to exact points over number fields.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <tuple>
#include <utility>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/lifting.hpp"
#include "curveproj/solve/ideal.hpp"
#include "curveproj/solve/point_set.hpp"

namespace curveproj::detail {

/// A projective point whose coordinates generate their field. It stands for all its conjugates.
using Orbit = std::vector<Algebraic>;

/// Indexes affine points by the first of a fixed sequence of linear forms that separates them, so that the
/// description is the same modulo almost every prime. Single coordinates give the neatest polynomials.
inline PointSet canonical(std::vector<ModularResidue> const& points, ModularResidue const& label, int& form) {
  constexpr int largest_with_single_coordinates = 32;
  int const size = label.modulus().degree();
  form = -1;
  if (auto set = size > small_field_degree ? indexed_by(label, points) : std::nullopt) return std::move(*set);
  for (form = size <= largest_with_single_coordinates ? 0 : count(points);; ++form) {
    ModularResidue u = label.with(0);
    if (form < count(points)) {
      u = u + points[form];
    } else {
      Draws weights(form);
      for (auto const& x : points) u = u + x * weights.integer(2 * (form - count(points)) + 2);
    }
    if (auto set = indexed_by(u, points)) return std::move(*set);
  }
}

/// The set in parts, by the last coordinate that is not zero. For each part: its polynomial f, then its
/// coordinates times f' (Kronecker's form, whose numbers are the shortest). The shape ends with the choices
/// made.
inline Shaped<Modular> described(PointSet rest) {
  Shaped<Modular> result;
  int choices = 0;
  for (int last = count(rest.coordinates) - 1; last >= 0 && rest.size() > 0; --last) {
    auto const part = rest.where_not_zero(rest.coordinates[last]);
    rest = rest.where_zero(rest.coordinates[last]);
    if (part.size() == 0) continue;
    auto points = part.residues();
    auto const scale = points[last].inverse();
    for (auto& x : points) x = x * scale;
    int form = 0;
    auto const set = canonical(points, scale.with(part.label), form);
    choices = static_cast<int>(
        Draws::mix(static_cast<std::uint64_t>(choices) << 32U | static_cast<unsigned>(form)) >> 33U);
    write(result, set.modulus);
    for (auto const& x : set.residues()) write(result, (x * x.with(set.modulus.derivative())).value());
  }
  result.shape.push_back(choices);
  return result;
}

/// A point over a quadratic field, rewritten in the square root of an integer without small square factors.
inline Orbit with_square_root(Orbit point, IntegerPolynomial const& quadratic) {
  Integer radicand = square(quadratic[1]) - 4 * quadratic[0] * quadratic[2];
  Integer outside = 1;
  Integer inside = radicand.sign();
  radicand = abs(radicand);
  for (unsigned small = 2; small < 1000 && radicand > 1; ++small) {
    for (; radicand % (small * small) == 0; radicand /= small * small) outside *= small;
    if (radicand % small == 0) std::tie(radicand, inside) = std::pair(radicand / small, inside * small);
  }
  if (Integer const root = sqrt(radicand); root * root == radicand) {
    outside *= root;
  } else {
    inside *= radicand;
  }
  Algebraic const generator =
      (root_of(IntegerPolynomial({-inside, 0, 1})) * outside - quadratic[1]) / Integer(2 * quadratic[2]);
  for (auto& x : point) x = mapped(x, generator);
  return point;
}

/// The point at the roots of one factor of a part's polynomial.
inline Orbit orbit_at(IntegerPolynomial const& factor, std::vector<Polynomial<Rational>> const& coordinates,
                      bool is_whole, Draws& draws) {
  Algebraic const root = root_of(factor);
  auto const field = field_of(root);
  Orbit point;
  if (is_whole && (!field || factor.degree() > small_field_degree)) {
    for (auto const& x : coordinates) point.push_back(element(field, x));
    return point;
  }
  std::vector<std::pair<IntegerPolynomial, Integer>> integral;
  for (auto const& x : coordinates) {
    auto common = common_denominator(x.coefficients());
    integral.emplace_back(std::move(common.numerators), common.denominator);
  }
  auto const image = [&](ModularResidue const& generator) {
    std::vector<ModularResidue> values;
    for (auto const& [top, bottom] : integral) {
      auto const x = convert<Modular>(top) * Modular(bottom).inverse();
      values.push_back(generator.with(field ? x : x(modular_image(root)[0])));
    }
    return liftable(values, generator);
  };
  point = lift_elements(field, draws, image);
  return factor.degree() == 2 ? with_square_root(point, factor) : point;
}

/// The orbits that have a point over the given numbers, in a set that is defined over the rationals.
inline std::vector<Orbit> lift_points(Draws& draws, Field numbers,
                                      std::function<PointSet()> const& modulo_prime) {
  std::size_t length = 0;
  auto lifted = lift(draws, [&] {
    auto set = modulo_prime();
    if (set.size() > 0) length = set.coordinates.size();
    return described(std::move(set));
  });
  lifted.shape.pop_back();
  auto const polynomials = polynomials_of(lifted);
  std::vector<Orbit> orbits;
  for (auto part = polynomials.begin(); part != polynomials.end(); part += static_cast<long>(length) + 1) {
    std::vector<Polynomial<Rational>> const coordinates(part + 1, part + 1 + static_cast<long>(length));
    auto const factors = irreducible_factors(*part);
    for (auto const& factor : factors) {
      if (!has_root_in(field_of(root_of(factor)), numbers)) continue;
      orbits.push_back(orbit_at(factor, coordinates, factors.size() == 1, draws));
    }
  }
  return orbits;
}

/// Lower is simpler: first the degree of the field, then the length of the numbers.
inline std::pair<int, std::size_t> complexity(Orbit const& point) {
  std::size_t length = 0;
  for (auto const& x : primitive(point)) length += bits(x);
  return {degree_of(field_of(point)), length};
}

/// Adds a point to a list that is sorted by complexity.
inline void insert_by_complexity(std::vector<Orbit>& orbits, Orbit point) {
  auto const cost = complexity(point);
  auto const place = std::partition_point(orbits.begin(), orbits.end(),
                                          [&](Orbit const& other) { return complexity(other) <= cost; });
  orbits.insert(place, std::move(point));
}

/// x as a polynomial in the given variable, which stands for its generator, modulo the prime in force.
inline ModularMultivariate modular_image(Algebraic const& x, int variable) {
  return {modular_image(x), variable};
}

/// A field that holds a smaller one and a root of a polynomial over that one.
struct Extension {
  Algebraic generator;  // Of the smaller field.
  Algebraic root;
};

/// All the extensions of a field by a root of f that have an embedding into the given numbers.
inline std::vector<Extension> extensions(FieldPointer const& field, Polynomial<Algebraic> const& f,
                                         Field numbers, Draws& draws) {
  auto const orbits = lift_points(draws, numbers, [&] {
    auto const x = ModularMultivariate::variable(0);
    ModularMultivariate equation;
    for (int i = f.degree(); i >= 0; --i) equation = equation * x + modular_image(f[i], 1);
    Ideal ideal(2);
    ideal.require_zero({equation, ModularMultivariate(modular_minimal(field), 1)});
    return ideal.points({x, ModularMultivariate::variable(1), 1}, draws);
  });
  std::vector<Extension> result;
  result.reserve(orbits.size());
  for (auto const& point : orbits) result.push_back({point[1] / point[2], point[0] / point[2]});
  return result;
}

/// The fields that two generate together, as the images of the first's generator and of the second's.
inline std::vector<Extension> composita(FieldPointer const& first, FieldPointer const& second, Field numbers,
                                        Draws& draws) {
  auto const a = Polynomial<Rational>::variable();
  if (!first || !second) return {{element(first, a), element(second, a)}};
  return extensions(first, convert<Algebraic>(second->minimal), numbers, draws);
}

}  // namespace curveproj::detail
