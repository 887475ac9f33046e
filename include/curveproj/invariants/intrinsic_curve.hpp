#pragma once

// What a curve of positive genus has by itself, whatever the space in which it lies: a parameter τ that every
// isomorphism keeps, in genus 1 up to scale, and from genus 2 on a signature.

#include <array>
#include <functional>
#include <utility>
#include <vector>

#include "curveproj/model/branch.hpp"
#include "curveproj/model/elliptic_invariants.hpp"
#include "curveproj/model/normalisation.hpp"

namespace curveproj::detail {

/// Modulo the prime in force. A function f *has weight k* if f dt^k is a differential without poles.
class IntrinsicCurve {
 public:
  using Function = ModularCurve::Function;

  IntrinsicCurve(RationalMultivariate const& equation, int genus, Draws& draws)
      : curve_(equation, draws), normal_(curve_), genus_(genus), draws_(draws) {
    std::vector<Function> adjoints;
    for (auto& f : normal_.adjoints()) adjoints.push_back(curve_.function(std::move(f)));
    if (count(adjoints) != genus) throw UnluckyPrime();
    if (genus == 1) {
      clock_ = {adjoints[0], 1};
    } else {
      find_signature(std::move(adjoints));
    }
  }

  [[nodiscard]] ModularCurve const& curve() const { return curve_; }

  /// The functions as power series in τ, which is 0 at the point.
  template <ExactField F>
  [[nodiscard]] FormsOver<F> germ(std::vector<Function> const& functions, F const& x, F const& y,
                                  int terms) const {
    Branch<F> const branch(curve_, x, y, terms);
    auto const velocity = series_quotient(branch.expand(curve_.equation().derivative() * clock_[1].value()),
                                          branch.expand(clock_[0].value()), terms);
    FormsOver<F> result;
    for (auto const& f : functions) {
      std::vector<F> coefficients;
      auto series = branch.expand(f.value());
      for (int k = 1; k <= terms; ++k) {
        coefficients.push_back(series[0]);
        series = series_product(series.derivative(), velocity, terms - k) * F(Modular(k).inverse());
      }
      result.emplace_back(std::move(coefficients));
    }
    return result;
  }

  // Genus 1.

  [[nodiscard]] std::array<Modular, 2> invariants() const {
    std::vector<Function> sections;
    for (auto& f : normal_.sections()) sections.push_back(curve_.function(std::move(f)));
    auto const [x, y] = curve_.random_point(draws_);
    int const terms = curve_.degree() + 4;
    return elliptic_invariants(germ(sections, x, y, terms), terms);
  }

  /// The germs at every point at once: row j holds the Taylor coefficients of function j, each times the
  /// adjoint, which makes it a polynomial.
  [[nodiscard]] Matrix<Function> all_germs(std::vector<Function> const& functions, int terms) const {
    auto const& adjoint = clock_[0];
    auto const& conductor = normal_.conductor();
    auto const cofactor = curve_.from_fibres(
        conductor.degree(), draws_, [&](Modular x) { return conductor(x) / curve_.on_fibre(adjoint, x); });
    auto const over_adjoint = [&](Function const& f) {
      return f.with(divide_exact((f * cofactor).value(), Bivariate(conductor)));
    };
    auto const slope = curve_.derivative(adjoint);
    Matrix<Function> result(count(functions), terms);
    for (int j = 0; j < count(functions); ++j) {
      result(j, 0) = functions[j] * adjoint;
      for (int k = 1; k < terms; ++k) {
        auto const& last = result(j, k - 1);
        result(j, k) = over_adjoint(over_adjoint(adjoint * curve_.derivative(last) - last * slope)) *
                       ModularPolynomial(Modular(k).inverse());
      }
    }
    return result;
  }

  /// The common zeros of two functions, other than those of the adjoint, whose given power divides both.
  [[nodiscard]] PointSet common_zeros(Function const& f, Function const& g, int adjoints) const {
    auto const norm = [&](Function const& h) {
      return norm_over_conductor(total_degree(h.value()) * curve_.degree(), adjoints,
                                 [&](Modular x) { return curve_.on_fibre(h, x); });
    };
    auto const both = gcd(norm(f), norm(g));
    if (both.is_zero()) throw UnluckyPrime();
    return curve_.zeros(f, square_free_part(both));
  }

  // Genus 2 and more.

  /// The points at which K and T have the values that they have at a point of another curve.
  [[nodiscard]] PointSet partners(IntrinsicCurve const& other, ModularCurve::Point const& point) const {
    auto const there = [&](int k) { return ModularCurve::value(other.q_[k], point); };
    Modular const k = square(there(1)) / cube(there(0));
    auto const same_t = q_[2] - square(q_[0]) * ModularPolynomial(there(2) / square(there(0)));
    if (same_t.is_zero()) throw Interrupted("the curves' intrinsic signature is degenerate");
    int const unit = genus_ * (genus_ + 1) / 2 + 1;  // The weight of q_[k] is k + 2 times this.
    auto const norm = [&](int weight, std::function<ModularResidue(Modular)> const& values) {
      return norm_over_conductor(weight * curve_.degree() * (curve_.degree() - 3), weight, values);
    };
    auto const k_norm = norm(6 * unit, [&](Modular x) {
      return square(curve_.on_fibre(q_[1], x)) - k * cube(curve_.on_fibre(q_[0], x));
    });
    auto const both = gcd(k_norm, norm(4 * unit, [&](Modular x) { return curve_.on_fibre(same_t, x); }));
    auto const undefined = norm(2 * unit, [&](Modular x) { return curve_.on_fibre(q_[0], x); });
    return curve_.zeros(same_t, coprime_part(square_free_part(both), undefined));
  }

 private:
  /// A norm of at most the given degree, without a power of the conductor that is known to divide it.
  [[nodiscard]] ModularPolynomial norm_over_conductor(
      int degree, int exponent, std::function<ModularResidue(Modular)> const& values) const {
    auto const& conductor = normal_.conductor();
    return from_values(degree - exponent * conductor.degree(), draws_, [&](Modular x) {
      return ModularCurve::norm(values(x)) / power(conductor(x), exponent);
    });
  }

  /// The g adjoints solve an equation a^(g) - (W'/W) a^(g-1) + (V/W) a^(g-2) + ... = 0 in t, where W is their
  /// Wronskian, of weight N = g (g + 1) / 2. Written in the parameter ∫ W^(1/N) dt, it loses its second term,
  /// and the third is a quadratic differential Q. With ∇ the derivative in that parameter, K = (∇Q)^2 / Q^3,
  /// T = ∇∇Q / Q^2 and dτ = ∇Q / Q.
  void find_signature(std::vector<Function> adjoints) {
    int const g = genus_;
    std::vector<std::vector<Function>> rows{std::move(adjoints)};
    while (count(rows) <= g) {
      auto next = rows.back();
      for (auto& f : next) f = curve_.derivative(f);
      rows.push_back(std::move(next));
    }
    auto const minor_without = [&](int omitted) {
      int const degree = g * (curve_.degree() - 3) + (g * (g + 1) / 2 - omitted) * (curve_.degree() - 2);
      return curve_.from_fibres(degree, draws_, [&](Modular x) {
        Matrix<ModularResidue> values(g, g);
        for (int i = 0; i < g * g; ++i)
          values(i / g, i % g) = curve_.on_fibre(rows[i / g < omitted ? i / g : i / g + 1][i % g], x);
        return determinant(values);
      });
    };
    auto const ratio = [](int top, int bottom) { return ModularPolynomial(Modular(top) / bottom); };
    auto const w = minor_without(g);
    auto const slope = curve_.derivative(w);
    q_[0] = minor_without(g - 2) * w + (curve_.derivative(slope) * w - square(slope)) * ratio(g - 1, 3) -
            square(slope) * ratio((g - 1) * (3 * g + 2), 6 * g * (g + 1));
    for (int k = 0; k < 2; ++k) {
      q_[k + 1] = w * curve_.derivative(q_[k]) - slope * q_[k] * ratio((k + 2) * (g * g + g + 2), g * g + g);
    }
    if (q_[1].is_zero()) throw Interrupted("the curves' intrinsic signature is degenerate");
    clock_ = {q_[1], q_[0] * w};
  }

  ModularCurve curve_;
  Normalisation normal_;
  int genus_;
  Draws& draws_;
  std::array<Function, 2> clock_;  // dτ/dt, as a numerator and a denominator.
  std::array<Function, 3> q_;      // Q W^2, ∇Q W^3 and ∇∇Q W^4.
};

}  // namespace curveproj::detail
