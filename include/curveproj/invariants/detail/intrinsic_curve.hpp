#pragma once

// What a curve of positive genus has by itself, whatever the space in which it lies: a parameter τ that every
// isomorphism keeps, in genus 1 up to scale, and from genus 2 on a signature.

#include <algorithm>
#include <array>
#include <functional>
#include <utility>
#include <vector>

#include "curveproj/model/detail/branch.hpp"
#include "curveproj/model/detail/elliptic_invariants.hpp"
#include "curveproj/model/detail/normalisation.hpp"

namespace curveproj::detail {

/// Modulo the prime in force. A function f *has weight k* if f dt^k is a differential without poles.
class IntrinsicCurve {
 public:
  using Function = ModularCurve::Function;
  using Fibre = ModularCurve::Fibre;

  /// If `local_terms` is given, only the signature at `point()` is wanted, and a germ there of that length.
  IntrinsicCurve(RationalMultivariate const& equation, int genus, Rng& rng, int local_terms = 0)
      : curve_(equation, rng), normal_(curve_), point_(curve_.random_point(rng)), genus_(genus), rng_(rng) {
    auto adjoints = adjoints_of(curve_.degree() - 3);
    if (count(adjoints) != genus) throw UnluckyPrime();
    if (genus == 1) {
      clock_ = {adjoints[0], 1};
    } else {
      find_signature(local_terms > 0 ? local_minors(adjoints, local_terms) : minors(std::move(adjoints)));
    }
  }

  [[nodiscard]] ModularCurve const& curve() const { return curve_; }
  [[nodiscard]] ModularCurve::Point const& point() const { return point_; }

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
    auto const sections = adjoints_of(curve_.degree() - 2);
    int const terms = curve_.degree() + 4;
    return elliptic_invariants(germ(sections, point_.first, point_.second, terms), terms);
  }

  /// The germs at every point at once: row j holds the Taylor coefficients of function j, each times the
  /// adjoint, which makes it a polynomial.
  [[nodiscard]] Matrix<Function> all_germs(std::vector<Function> const& functions, int terms) const {
    auto const& adjoint = clock_[0];
    auto const& conductor = normal_.conductor();
    auto const cofactor = curve_.from_fibres({adjoint}, conductor.degree(), rng_,
                                             [&](Modular x, Fibre const& f) { return conductor(x) / f[0]; });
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
      return norm_over_conductor(h, total_degree(h.value()) * curve_.degree(), adjoints);
    };
    auto const both = gcd(norm(f), norm(g));
    if (both.is_zero()) throw UnluckyPrime();
    return curve_.zeros(f, square_free_part(both));
  }

  // Genus 2 and more.

  /// The points at which K and T have the values that they have at the point of another curve. K is never
  /// constant (docs/implicit.md); T often is on a curve with many automorphisms, and then K serves alone.
  [[nodiscard]] PointSet partners(IntrinsicCurve const& other) const {
    std::array<Modular, 3> q;
    for (int i = 0; i < 3; ++i) q[i] = ModularCurve::value(other.q_[i], other.point_);
    Modular const k = square(q[1]) / cube(q[0]);
    auto const q0_squared = square(q_[0]);
    auto const same_k = square(q_[1]) - q0_squared * q_[0] * ModularPolynomial(k);
    auto const same_t = q_[2] - q0_squared * ModularPolynomial(q[2] / square(q[0]));
    if (same_k.is_zero()) throw UnluckyPrime();
    int const unit = genus_ * (genus_ + 1) / 2 + 1;  // The weight of q_[k] is k + 2 times this.
    auto const norm = [&](Function const& f, int units) {
      return norm_over_conductor(f, units * unit * curve_.degree() * (curve_.degree() - 3), units * unit);
    };
    auto const k_norm = norm(same_k, 6);
    auto const both = same_t.is_zero() ? k_norm : gcd(k_norm, norm(same_t, 4));
    // Where Q vanishes the root is multiple, and at a partner it is simple.
    return curve_.zeros(same_t.is_zero() ? same_k : same_t, coprime_part(both, k_norm.derivative()));
  }

 private:
  [[nodiscard]] std::vector<Function> adjoints_of(int degree) const {
    return applied(normal_.adjoints(degree), [&](Bivariate const& f) { return curve_.function(f); });
  }

  /// A norm of at most the given degree, without a power of the conductor that is known to divide it.
  [[nodiscard]] ModularPolynomial norm_over_conductor(Function const& f, int degree, int exponent) const {
    auto const& conductor = normal_.conductor();
    return curve_.norm_of({f}, degree - exponent * conductor.degree(), rng_,
                          [&](Modular x, Fibre const& values) {
                            return ModularCurve::norm(values[0]) / power(conductor(x), exponent);
                          });
  }

  /// Entry k g + i is derivative k of adjoint i. The result is W, the determinant without derivative g, and
  /// V, that without derivative g - 2, from one LU decomposition (Crout).
  [[nodiscard]] std::array<ModularResidue, 2> minors_of(Fibre entries) const {
    int const g = genus_;
    auto const at = [&](int i, int k) -> ModularResidue& { return entries[k * g + i]; };
    ModularResidue w = 1;
    for (int i = 0; i < g; ++i) {
      ModularResidue inverse;
      for (int k = 0; k <= g; ++k) {
        DotProduct<ModularResidue> sum;
        for (int j = 0; j < std::min(i, k); ++j) sum.add(at(i, j), at(j, k));
        at(i, k) = at(i, k) - sum.value();
        if (k == i) inverse = at(i, i).inverse();
        if (k > i) at(i, k) = at(i, k) * inverse;
      }
      w = w * at(i, i);
    }
    return {w, w * (at(g - 2, g - 1) * at(g - 1, g) - at(g - 2, g))};
  }

  [[nodiscard]] std::array<Function, 2> minors(std::vector<Function> entries) const {
    int const g = genus_;
    for (int i = 0; i < g * g; ++i) entries.push_back(curve_.derivative(entries[i]));
    Grid const grid(g * (curve_.degree() - 3) + (g * (g - 1) / 2 + 2) * (curve_.degree() - 2) + 1, rng_);
    std::array<Fibre, 2> values;
    curve_.visit_fibres(entries, grid, [&](Modular, Fibre const& fibre) {
      auto both = minors_of(fibre);
      for (int i = 0; i < 2; ++i) values[i].push_back(std::move(both[i]));
    });
    return {curve_.from_fibres(grid, values[0]), curve_.from_fibres(grid, values[1])};
  }

  /// Polynomials in x that agree with them near the point, closely enough for the signature and a germ.
  [[nodiscard]] std::array<Function, 2> local_minors(std::vector<Function> const& adjoints, int terms) const {
    terms += genus_ + 4;
    Branch<Modular> const branch(curve_, point_.first, point_.second, terms);
    auto const ring = ModularResidue::generator(ModularPolynomial::monomial(1, terms));
    auto const velocity = branch.expand(curve_.equation().derivative());
    Fibre entries;
    for (auto const& f : adjoints) entries.push_back(ring.with(branch.expand(f.value())));
    for (int i = 0; i < genus_ * genus_; ++i)
      entries.push_back(ring.with(entries[i].value().derivative() * velocity));
    auto const [w, v] = minors_of(std::move(entries));
    auto const offset = linear<Modular>(-point_.first, 1);
    return {curve_.function(w.value().at(offset)), curve_.function(v.value().at(offset))};
  }

  /// The g adjoints solve an equation a^(g) - (W'/W) a^(g-1) + (V/W) a^(g-2) + ... = 0 in t, where W is their
  /// Wronskian, of weight N = g (g + 1) / 2. Written in the parameter ∫ W^(1/N) dt, it loses its second term,
  /// and the third is a quadratic differential Q. With ∇ the derivative in that parameter, K = (∇Q)^2 / Q^3,
  /// T = ∇∇Q / Q^2 and dτ = ∇Q / Q.
  void find_signature(std::array<Function, 2> const& minors) {
    int const g = genus_;
    auto const& w = minors[0];
    auto const ratio = [](int top, int bottom) { return ModularPolynomial(Modular(top) / bottom); };
    auto const slope = curve_.derivative(w);
    q_[0] = minors[1] * w + (curve_.derivative(slope) * w - square(slope)) * ratio(g - 1, 3) -
            square(slope) * ratio((g - 1) * (3 * g + 2), 6 * g * (g + 1));
    for (int k = 0; k < 2; ++k) {
      q_[k + 1] = w * curve_.derivative(q_[k]) - slope * q_[k] * ratio((k + 2) * (g * g + g + 2), g * g + g);
    }
    clock_ = {q_[1], q_[0] * w};
  }

  ModularCurve curve_;
  Normalisation normal_;
  ModularCurve::Point point_;  // A random one.
  int genus_;
  Rng& rng_;
  std::array<Function, 2> clock_;  // dτ/dt, as a numerator and a denominator.
  std::array<Function, 3> q_;      // Q W^2, ∇Q W^3 and ∇∇Q W^4.
};

}  // namespace curveproj::detail
