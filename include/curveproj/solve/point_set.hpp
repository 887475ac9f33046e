#pragma once

// Finite sets of points modulo the prime in force, which need not have coordinates in the prime field.

#include <functional>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/algebra/matrix.hpp"
#include "curveproj/algebra/residue.hpp"

namespace curveproj::detail {

/// One point for each root of a monic, square-free polynomial: the values of the coordinates there.
struct PointSet {
  ModularPolynomial modulus = 1;
  std::vector<ModularPolynomial> coordinates{};
  /// Optional: a function of the point that has shorter values than the coordinates, to index a large set by.
  ModularPolynomial label{};

  [[nodiscard]] static PointSet of(ModularPolynomial const& modulus,
                                   std::vector<ModularResidue> const& values) {
    PointSet set{modulus};
    for (auto const& value : values) set.coordinates.push_back(value.value());
    return set;
  }

  [[nodiscard]] int size() const { return modulus.degree(); }

  [[nodiscard]] std::vector<ModularResidue> residues() const {
    auto const ring = ModularResidue::generator(modulus);
    std::vector<ModularResidue> result;
    result.reserve(coordinates.size());
    for (auto const& coordinate : coordinates) result.push_back(ring.with(coordinate));
    return result;
  }

  /// The points where a function vanishes, and those where it does not.
  [[nodiscard]] PointSet where_zero(ModularPolynomial const& f) const {
    return {gcd(modulus, f), coordinates, label};
  }
  [[nodiscard]] PointSet where_not_zero(ModularPolynomial const& f) const {
    return {divide_exact(modulus, gcd(modulus, f)), coordinates, label};
  }
};

/// The union of two sets with coprime moduli.
inline PointSet united(PointSet const& a, PointSet const& b) {
  if (a.size() == 0 || b.size() == 0) return a.size() == 0 ? b : a;
  auto const ring = ModularResidue::generator(b.modulus);
  auto const inverse = ring.with(a.modulus).inverse();
  PointSet result{a.modulus * b.modulus};
  for (int i = 0; i < count(a.coordinates); ++i) {
    auto const step = ring.with(b.coordinates[i] - a.coordinates[i]) * inverse;
    result.coordinates.push_back(a.coordinates[i] + a.modulus * step.value());
  }
  return result;
}

/// The powers of one element u of a finite algebra, up to the first that depends on the earlier ones.
class PowerBasis {
 public:
  using Vector = std::vector<Modular>;

  /// The algebra's unit is the first basis vector.
  PowerBasis(int dimension, std::function<Vector(Vector const&)> const& times_u)
      : dimension_(dimension), powers_(dimension) {
    Vector power(static_cast<std::size_t>(dimension));
    power[0] = 1;
    for (int exponent = 0;; ++exponent, power = times_u(power)) {
      auto row = tagged(power);
      row[dimension + exponent] = 1;
      row = powers_.reduce(std::move(row));
      minimal_ = ModularPolynomial(Vector(row.begin() + dimension, row.end()));
      if (!powers_.add(std::move(row))) return;
    }
  }

  /// For u in the algebra of functions on a set of that size.
  PowerBasis(int size, ModularResidue const& u)
      : PowerBasis(
            size, [&](Vector const& v) { return padded((u * u.with(ModularPolynomial(v))).value(), size); }) {
  }

  [[nodiscard]] ModularPolynomial const& minimal_polynomial() const { return minimal_; }

  /// The element as a polynomial in u, if it is one.
  [[nodiscard]] std::optional<ModularPolynomial> express(Vector const& element) const {
    auto const row = powers_.reduce(tagged(element));
    if (!all_zero(Vector(row.begin(), row.begin() + dimension_))) return std::nullopt;
    return -ModularPolynomial(Vector(row.begin() + dimension_, row.end()));
  }

 private:
  /// With room to record which powers were combined.
  [[nodiscard]] Vector tagged(Vector vector) const {
    vector.resize(2 * static_cast<std::size_t>(dimension_) + 1);
    return vector;
  }

  int dimension_;
  Echelon<Modular> powers_;
  ModularPolynomial minimal_;
};

/// The distinct points among `coordinates`, indexed by the roots of the minimal polynomial of u; none
/// if u does not tell the points apart.
inline std::optional<PointSet> indexed_by(ModularResidue const& u,
                                          std::vector<ModularResidue> const& coordinates) {
  int const size = u.modulus().degree();
  PowerBasis const basis(size, u);
  PointSet result{basis.minimal_polynomial()};
  for (auto const& coordinate : coordinates) {
    auto expression = basis.express(coordinate.value().coefficients());
    if (!expression) return std::nullopt;
    result.coordinates.push_back(std::move(*expression));
  }
  return result;
}

}  // namespace curveproj::detail
