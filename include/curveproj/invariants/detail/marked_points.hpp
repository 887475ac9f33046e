#pragma once

// A point where a plane curve has unusually high contact with a line must come from a point where the source
// has high contact too. That pins one value of the Möbius map, just where the covariants tend to vanish.

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/lifting.hpp"
#include "curveproj/algebra/factor.hpp"
#include "curveproj/model/detail/forms.hpp"

namespace curveproj::detail {

/// A rational value of a parameter; none stands for ∞.
using Parameter = std::optional<Rational>;

/// The zeros of the Wronskian of some forms, by multiplicity.
class WronskianZeros {
 public:
  explicit WronskianZeros(ModularForms const& forms) {
    std::vector<ModularForms> rows{forms};
    while (rows.size() < forms.size()) rows.push_back(derivatives(rows.back()));
    auto f = expanded_determinant(Matrix<ModularPolynomial>(std::move(rows)));
    if (f.is_zero()) throw UnluckyPrime();
    at_infinity_ = count(forms) * (degree_of(forms) - count(forms) + 1) - f.degree();
    while (f.degree() > 0) {
      auto repeated = gcd(f, f.derivative());
      finite_.push_back(monic(divide_exact(f, repeated)));
      f = std::move(repeated);
    }
  }

  [[nodiscard]] int highest_multiplicity() const { return std::max(count(finite_), at_infinity_); }
  [[nodiscard]] bool infinity_reaches(int multiplicity) const { return at_infinity_ >= multiplicity; }
  /// Its roots are the finite zeros of at least that multiplicity.
  [[nodiscard]] ModularPolynomial reaching(int multiplicity) const {
    return multiplicity > count(finite_) ? 1 : finite_[multiplicity - 1];
  }

 private:
  std::vector<ModularPolynomial> finite_;
  int at_infinity_ = 0;
};

struct Marks {
  Parameter target;
  std::vector<Parameter> sources;  // Every camera or map takes one of them to `target`.
};

/// For curves over the rationals: marks, if there are few and all are rational.
inline std::optional<Marks> marks(Forms const& source, Forms const& target, Rng& rng) {
  constexpr int few = 4;
  auto lifted = lift(rng, [&] {
    Shaped<Modular> result;
    WronskianZeros const on_target(at_root(target, 0));
    int const contact = on_target.highest_multiplicity();
    if (contact < 3 || on_target.reaching(contact).degree() > few) return result;
    // Orders of vanishing (0, a, b) have multiplicity a + b - 3. With a fourth they have at least a + b - 5.
    int const needed = source.size() == target.size() ? contact : contact - 2;
    WronskianZeros const on_source(at_root(source, 0));
    if (on_source.reaching(needed).degree() > few) return result;
    write(result, on_target.reaching(contact));
    write(result, on_source.reaching(needed));
    result.shape.push_back(static_cast<int>(on_target.infinity_reaches(contact)));
    result.shape.push_back(static_cast<int>(on_source.infinity_reaches(needed)));
    return result;
  });
  if (lifted.shape.empty()) return std::nullopt;
  std::vector<std::vector<Parameter>> parameters(2);
  for (int side = 0; side < 2; ++side) parameters[side].resize(lifted.shape[2 + side]);
  lifted.shape.resize(2);
  auto const polynomials = polynomials_of(lifted);
  for (int side = 0; side < 2; ++side) {
    for (auto const& factor : irreducible_factors(polynomials[side])) {
      if (factor.degree() == 1) {
        parameters[side].emplace_back(fraction(-factor[0], factor[1]));
      } else if (side == 1) {
        return std::nullopt;
      }
    }
  }
  if (parameters[0].empty()) return std::nullopt;
  return Marks{parameters[0][0], parameters[1]};
}

/// The same curve, with the given parameter moved to 0.
inline Forms recentred(Forms const& forms, Parameter const& parameter) {
  auto const s = Polynomial<Algebraic>::variable();
  return primitive(parameter ? composed<Algebraic>(forms, s + Algebraic(*parameter), 1)
                             : composed<Algebraic>(forms, 1, s));
}

}  // namespace curveproj::detail
