#pragma once

// The genus and the adjoints of a plane curve with any singularities, modulo the prime in force, by blowing
// up each singular point until the curve is smooth (Noether).

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/series.hpp"
#include "curveproj/model/detail/modular_curve.hpp"
#include "curveproj/solve/detail/ideal.hpp"

namespace curveproj::detail {

/// A point of multiplicity m, in the plane or on an exceptional line, lowers the genus by m (m - 1) / 2, and
/// an adjoint has multiplicity m - 1 there.
class Normalisation {
 public:
  explicit Normalisation(ModularCurve const& curve) : degree_(curve.degree()), rng_(Modular::prime()) {
    auto const& equation = curve.equation();
    auto rest = curve.norm(curve.function(equation.derivative()), rng_);
    if (rest.degree() != degree_ * (degree_ - 1)) throw UnluckyPrime();
    // The singular points are the multiple roots of the discriminant.
    rest = gcd(rest, rest.derivative());
    auto reaching = square_free_part(rest);
    for (int order = 2; reaching.degree() > 0; ++order) {
      rest = divide_exact(rest, reaching);
      auto const at_least = std::exchange(reaching, gcd(rest, reaching));
      auto const exactly = divide_exact(at_least, reaching);
      if (exactly.degree() == 0) continue;
      for (auto const& part : order <= cusp ? ModularForms{exactly} : factors(exactly)) {
        int const before = lost_;
        add_points(equation, part, order);
        conductor_ = conductor_ * power(part, 2 * (lost_ - before) / part.degree());
      }
    }
  }

  /// The norm of the zeros that all adjoints share, which are at the singular points.
  [[nodiscard]] ModularPolynomial const& conductor() const { return conductor_; }

  [[nodiscard]] int genus() const { return (degree_ - 1) * (degree_ - 2) / 2 - lost_; }

  /// A basis of the A of at most the given degree for which A dx / (∂F/∂y) has no finite pole. With degree
  /// d - 3 it has no pole at all.
  [[nodiscard]] std::vector<Bivariate> adjoints(int degree) const {
    std::vector<Bivariate> monomials;
    std::vector<std::vector<Modular>> conditions;
    FormsOver<ModularResidue> y_powers(arcs_.size(), 1);
    for (int j = 0; j <= std::min(degree, degree_ - 1); ++j) {
      auto values = y_powers;
      for (int i = 0; i + j <= degree; ++i) {
        monomials.push_back(Bivariate::monomial(ModularPolynomial::monomial(1, i), j));
        auto& row = conditions.emplace_back();
        for (int a = 0; a < count(arcs_); ++a) {
          auto const& [x, y, order, conjugates] = arcs_[a];
          for (int k = 0; k < order * conjugates; ++k)
            row.push_back(values[a][k / conjugates].value()[k % conjugates]);
          values[a] = series_product(values[a], x, order);
          if (i == 0) y_powers[a] = series_product(y_powers[a], y, order);
        }
      }
    }
    std::vector<Bivariate> result;
    for (auto const& weights : kernel(Matrix<Modular>(std::move(conditions)).transposed())) {
      std::vector<std::vector<Modular>> rows(degree + 1);
      for (int i = 0; i < count(weights); ++i) rows[monomials[i].degree()].push_back(weights[i]);
      result.emplace_back(ModularForms(rows.begin(), rows.end()));
    }
    return result;
  }

 private:
  static constexpr int cusp = 3;  // The order of the discriminant at an ordinary cusp; at a node it is 2.

  /// A polynomial in local coordinates (u, v): the coefficient of each power of u.
  using Local = FormsOver<ModularResidue>;

  /// The neighbourhood of a point, over a field in which it is rational.
  struct Chart {
    ModularResidue generator;
    std::array<Local, 3> functions;  // The curve without the exceptional lines, x and y.
    std::array<int, 2> orders{};     // Of the adjoints, along u = 0 and v = 0.
    int precision = 0;               // Terms of higher degree do not matter.

    [[nodiscard]] int conjugates() const { return generator.modulus().degree(); }

    [[nodiscard]] Chart swapped() const {
      Chart result{generator, functions, {orders[1], orders[0]}, precision};
      for (auto& f : result.functions) f = forms_of(coefficient_matrix(f).transposed());
      return result;
    }

    /// With v + b for v.
    [[nodiscard]] Chart shifted(ModularResidue const& b) const {
      Chart result = *this;
      if (b.is_zero()) return result;
      result.orders[1] = 0;
      for (auto& f : result.functions) {
        Local powers{1};
        while (count(powers) <= degree_of(f)) powers.push_back(powers.back() * linear<ModularResidue>(b, 1));
        f = transformed(coefficient_matrix(f), powers);
      }
      return result;
    }

    /// With u v for v, at a point of multiplicity m. The exceptional line is u = 0.
    [[nodiscard]] Chart blown_up(int m, int most) const {
      Chart result{generator, {}, {orders[0] + orders[1] + m - 1, orders[1]}, precision - m * (m - 1)};
      for (int k = 0; k < 3; ++k) {
        auto const& f = functions[k];
        int const last = std::min(k == 0 ? precision : most, count(f) - 1 + degree_of(f));
        for (int total = k == 0 ? m : 0; total <= last; ++total) {
          std::vector<ModularResidue> part(std::min(total, degree_of(f)) + 1);
          for (int j = std::max(0, total + 1 - count(f)); j < count(part); ++j) part[j] = f[total - j][j];
          result.functions[k].emplace_back(std::move(part));
        }
      }
      return result;
    }

    /// Over a larger field, given its generator and the old one in it.
    [[nodiscard]] Chart extended(ModularResidue const& ring, ModularResidue const& old) const {
      Chart result{ring, functions, orders, precision};
      for (auto& f : result.functions)
        f = forms_of(
            applied(coefficient_matrix(f), [&](ModularResidue const& x) { return x.value().at(old); }));
      return result;
    }

    [[nodiscard]] int multiplicity() const {
      auto const& f = functions[0];
      for (int total = 0; total <= precision; ++total) {
        for (int i = 0; i <= total && i < count(f); ++i) {
          if (!f[i][total - i].is_zero()) return total;
        }
      }
      throw UnluckyPrime();
    }
  };

  /// Power series on which every adjoint vanishes to an order.
  struct Arc {
    Polynomial<ModularResidue> x;
    Polynomial<ModularResidue> y;
    int order;
    int conjugates;
  };

  ModularForms factors(ModularPolynomial const& f) { return modular_factors(factors_by_degree(f), rng_); }

  /// The points above the roots of `abscissas`, where the discriminant has the given order.
  void add_points(Bivariate const& equation, ModularPolynomial const& abscissas, int order) {
    auto const x = ModularResidue::generator(abscissas);
    auto const fibre = above(equation, x);
    auto const repeated = gcd(fibre, fibre.derivative());
    if (repeated.degree() < 1) throw UnluckyPrime();
    auto const y = -repeated[repeated.degree() - 1] * Modular(repeated.degree()).inverse();
    if (order <= cusp) {
      lost_ += abscissas.degree();
      arcs_.push_back({x, y, 1, abscissas.degree()});
      return;
    }
    // At first u is y, and v is x.
    Chart chart{x, {Local(), {Polynomial<ModularResidue>::variable()}, {0, 1}}, {}, order + 1};
    for (auto const& f : equation.coefficients()) chart.functions[0].push_back(convert<ModularResidue>(f));
    resolve(chart.shifted(x).swapped().shifted(y), order);
  }

  /// Blows up the origin if it is singular, and then returns its multiplicity times its conjugates.
  int resolve(Chart const& chart, int most) {
    checkpoint();
    int const m = chart.multiplicity();
    if (m < 2) return 0;
    lost_ += m * (m - 1) / 2 * chart.conjugates();
    auto const next = chart.blown_up(m, most);
    auto const& tangents = next.functions[0][0];
    int singular = tangents.degree() <= m - 2 ? resolve(chart.swapped().blown_up(m, most), most) : 0;
    auto const repeated = square_free_part(gcd(tangents, tangents.derivative()));
    if (repeated.degree() == 1) singular += resolve(next.shifted(-repeated[0]), most);
    if (repeated.degree() > 1) {
      auto const roots =
          roots_over(chart.generator.modulus(),
                     applied(repeated, [](ModularResidue const& x) { return x.value(); }), rng_);
      for (auto const& factor : factors(roots.modulus)) {
        auto const values = PointSet{factor, roots.coordinates}.residues();
        singular +=
            resolve(next.extended(ModularResidue::generator(factor), values[1]).shifted(values[0]), most);
      }
    }
    // The adjoints depend only on the multiplicities, so random arcs across the exceptional line can stand
    // for the branches that leave it at smooth points.
    for (int i = 0; i < std::min(m - singular / chart.conjugates(), next.orders[0]); ++i) {
      ModularResidue const v = rng_.element();
      auto const across = [&](int k) { return Polynomial<ModularResidue>(point_at(next.functions[k], v)); };
      arcs_.push_back({across(1), across(2), next.orders[0], chart.conjugates()});
    }
    return m * chart.conjugates();
  }

  int degree_;
  Rng rng_;
  int lost_ = 0;  // What the singular points take from the genus.
  std::vector<Arc> arcs_;
  ModularPolynomial conductor_ = 1;
};

/// The genus of an absolutely irreducible plane curve.
inline int genus(RationalMultivariate const& equation, Rng& rng) {
  if (equation.degree() < 3) return 0;
  return vote_on(rng, [&] { return Normalisation(ModularCurve(equation, rng)).genus(); });
}

}  // namespace curveproj::detail
