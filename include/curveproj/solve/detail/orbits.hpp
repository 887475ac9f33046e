#pragma once

// From a finite set of projective points, known modulo primes, to exact points over number fields.

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/detail/lifting.hpp"
#include "curveproj/solve/detail/ideal.hpp"
#include "curveproj/solve/detail/point_set.hpp"
#include "curveproj/solve/detail/rational_points.hpp"

namespace curveproj::detail {

/// A projective point whose coordinates generate their field. It stands for all its conjugates.
using Orbit = std::vector<Algebraic>;

/// u less its mean, if that is a pure radical: its power to the size of the set is constant.
inline std::optional<ModularResidue> as_radical(ModularResidue const& u) {
  auto const& f = u.modulus();
  int const size = f.degree();
  if (size < 3 || u.value().degree() < 1) return std::nullopt;
  auto const slope = u.with(f.derivative());
  auto const sum = [&](ModularResidue const& v) { return (v * slope).value()[size - 1]; };
  auto const centred = u - sum(u) / size;
  if (!sum(square(centred)).is_zero() || power(centred, size).value().degree() != 0) return std::nullopt;
  return centred;
}

/// Indexes affine points by the first of a fixed sequence of functions that separates them, so that the
/// description is the same modulo almost every prime. Radicals, and then single coordinates, give the neatest
/// polynomials. The search starts at `form`, and leaves its choice there.
inline PointSet canonical(std::vector<ModularResidue> const& points, ModularResidue const& label, int& form) {
  constexpr int largest_with_single_coordinates = 32;
  int const size = label.modulus().degree();
  int const length = count(points);
  auto const choice = [&]() -> std::optional<ModularResidue> {
    if (form <= length) return as_radical(form < length ? points[form] : label);
    if (form == length + 1)
      return size > small_field_degree && label.value().degree() > 0 ? std::optional(label) : std::nullopt;
    int const index = form - length - 2;
    if (index < length)
      return size <= largest_with_single_coordinates ? std::optional(points[index]) : std::nullopt;
    Rng weights(index);
    ModularResidue u;
    for (auto const& x : points) u = u + x * weights.integer(2 * (index - length) + 2);
    return u;
  };
  for (;; ++form) {
    if (auto const u = choice()) {
      if (auto set = indexed_by(*u, points)) return std::move(*set);
    }
  }
}

/// The set in parts, by the last coordinate that is not zero. For each part: its polynomial f, then its
/// coordinates times f' (Kronecker's form, whose numbers are the shortest). The shape ends with the choices
/// made, which `forms` keeps for the next prime if the set is large.
inline Shaped<Modular> described(PointSet rest, std::vector<int>& forms) {
  forms.resize(std::max(forms.size(), rest.coordinates.size()));
  Shaped<Modular> result;
  int choices = 0;
  for (int last = count(rest.coordinates) - 1; last >= 0 && rest.size() > 0; --last) {
    auto const part = rest.where_not_zero(rest.coordinates[last]);
    rest = rest.where_zero(rest.coordinates[last]);
    if (part.size() == 0) continue;
    auto points = part.residues();
    auto const scale = points[last].inverse();
    for (auto& x : points) x = x * scale;
    int& form = forms[last];
    if (part.size() <= small_field_degree) form = 0;
    auto const set = canonical(points, scale.with(part.label), form);
    choices = static_cast<int>(
        Rng::mix(static_cast<std::uint64_t>(choices) << 32U | static_cast<unsigned>(form)) >> 33U);
    write(result, set.modulus);
    for (auto const& x : set.residues()) write(result, (x * x.with(set.modulus.derivative())).value());
  }
  result.shape.push_back(choices);
  return result;
}

/// Whether f is a x^n + b, with n at least 2.
inline bool is_binomial(IntegerPolynomial const& f) {
  return f.degree() > 1 && (f - IntegerPolynomial::monomial(f.leading(), f.degree())).degree() == 0;
}

/// A point over the field of a quadratic or a binomial, rewritten in the root of a small integer.
inline Orbit with_radical(Orbit point, IntegerPolynomial const& minimal) {
  int const n = minimal.degree();
  Rational const mean = fraction(-minimal[n - 1], n * minimal.leading());
  Rational const radicand = -value_at(minimal, mean) / minimal.leading();
  std::array<Integer, 2> parts{abs(numerator(radicand)), denominator(radicand)};
  Rational const outside = fraction(extract_power(parts[0], n), extract_power(parts[1], n));
  // The root of top / bottom is that of top bottom^(n-1), over the bottom; or the same upside down.
  bool const upright = n == 2 || parts[0] >= parts[1];
  Integer const bottom = parts[upright ? 1 : 0];
  Integer inside = parts[upright ? 0 : 1] * power(bottom, n - 1);
  Rational const scale = fraction(extract_power(inside, n), bottom);
  if (n > 2 && bits(inside) > 2 * bits(radicand)) return point;
  auto const root = root_of(IntegerPolynomial::monomial(1, n) - inside * radicand.sign()) * scale;
  Algebraic const generator = (upright ? root : 1 / root) * outside + mean;
  for (auto& x : point) x = mapped(x, generator);
  return point;
}

/// The point with 1 as its last coordinate that is not zero.
inline Orbit with_last_one(Orbit point) {
  Algebraic const last = point[last_not_zero(point)];
  for (auto& x : point) x = x / last;
  return point;
}

/// One part of a set, lifted: a polynomial, and the coordinates at its roots.
struct Part {
  Polynomial<Rational> modulus;
  std::vector<Polynomial<Rational>> coordinates;
};

inline std::vector<Part> lift_parts(Rng& rng, std::function<PointSet()> const& modulo_prime) {
  long length = 0;
  std::vector<int> forms;
  auto lifted = lift(rng, [&] {
    auto set = modulo_prime();
    if (set.size() > 0) length = count(set.coordinates);
    return described(std::move(set), forms);
  });
  lifted.shape.pop_back();
  auto const polynomials = polynomials_of(lifted);
  std::vector<Part> parts;
  for (auto next = polynomials.begin(); next != polynomials.end(); next += length + 1)
    parts.push_back({*next, {next + 1, next + 1 + length}});
  return parts;
}

/// The point at the roots of one factor of a part's polynomial.
inline Orbit orbit_at(IntegerPolynomial const& factor, Part const& part, Rng& rng) {
  Algebraic const root = root_of(factor);
  auto const field = field_of(root);
  bool const is_whole = factor.degree() == part.modulus.degree();
  bool const is_radical = factor.degree() == 2 || is_binomial(factor);
  Orbit point;
  if (is_whole && (factor.degree() > small_field_degree || is_long(field)) && !is_radical)
    return applied(part.coordinates, [&](Polynomial<Rational> const& x) { return element(field, x); });
  std::vector<CommonDenominator> integral;
  for (auto const& x : part.coordinates) integral.push_back(common_denominator(x.coefficients()));
  if (!field) {
    for (auto const& [top, bottom] : integral)
      point.emplace_back(value_at(IntegerPolynomial(top), rational_part(root)) / bottom);
    return with_last_one(std::move(point));
  }
  auto const image = [&](ModularResidue const& generator) {
    return applied(integral, [&](CommonDenominator const& x) {
      return generator.with(ModularPolynomial(convert<Modular>(x.numerators)) *
                            Modular(x.denominator).inverse());
    });
  };
  if (!is_whole && !is_radical) {
    // By itself the orbit may have a neater generator. The one that it has may be a sum that told the whole
    // set apart.
    auto const own = [&](bool keeps_generator) {
      auto const parts = lift_parts(rng, [&] {
        auto const generator = ModularResidue::generator(modular_minimal(field));
        auto set = PointSet::of(generator.modulus(), image(generator));
        if (keeps_generator) set.label = generator.value();
        return set;
      });
      if (parts.size() != 1) throw UnluckyChoice();
      return parts[0];
    };
    auto const length = [](Part const& one) { return bits(primitive(one.modulus).coefficients()); };
    auto neatest = own(true);
    if (factor.degree() > small_field_degree && !is_long(field))
      neatest =
          std::min(neatest, own(false), [&](Part const& a, Part const& b) { return length(a) < length(b); });
    return orbit_at(primitive(neatest.modulus), neatest, rng);
  }
  point = lift_elements(
      field, rng, [&](ModularResidue const& generator) { return liftable(image(generator), generator); });
  return is_radical ? with_last_one(with_radical(std::move(point), factor)) : point;
}

/// Says whether some rational points of a set are all that is wanted of it.
using Enough = std::function<bool(std::vector<Orbit>)>;

/// The orbits that have a point over the given numbers, in a set that is defined over the rationals. If a few
/// primes show rational points, they are offered to `enough`, which can end the search with no result.
inline std::vector<Orbit> lift_points(Rng& rng, Field numbers, std::function<PointSet()> const& modulo_prime,
                                      Enough const& enough = {}) {
  RationalPoints search;
  bool is_enough = false;
  auto const unless_enough = [&] {
    auto set = is_enough ? PointSet() : modulo_prime();
    if (enough && set.size() > 0) {
      if (auto points = search.add(set, rng); !points.empty()) is_enough = enough(std::move(points));
    }
    return is_enough ? PointSet() : set;
  };
  std::vector<Orbit> orbits;
  for (auto const& part : lift_parts(rng, unless_enough)) {
    for (auto const& factor : irreducible_factors(part.modulus)) {
      if (has_root_in(field_of(root_of(factor)), numbers)) orbits.push_back(orbit_at(factor, part, rng));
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

}  // namespace curveproj::detail
