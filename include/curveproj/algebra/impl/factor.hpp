#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "curveproj/algebra/factor.hpp"

namespace curveproj::detail {

CURVEPROJ_API IntegerPolynomial reduced(IntegerPolynomial const& f, Integer const& modulus) {
  auto coefficients = f.coefficients();
  Integer const half = modulus / 2;
  for (auto& n : coefficients) {
    mpz_fdiv_r(raw(n), raw(n), raw(modulus));
    if (n > half) n -= modulus;
  }
  return IntegerPolynomial(std::move(coefficients));
}

CURVEPROJ_API IntegerPolynomial representative(ModularPolynomial const& f) {
  return applied(f, [](Modular coefficient) { return Integer(coefficient.value()); });
}

CURVEPROJ_API IntegerPolynomial hensel_lift(IntegerPolynomial const& f, ModularPolynomial const& factor,
                                            int steps) {
  auto const cofactor = divide_exact(convert<Modular>(f), factor);
  auto inverse = representative(ModularResidue::generator(factor).with(cofactor).inverse().value());
  auto g = representative(factor);
  Integer modulus = Modular::prime();
  auto const divide_by_g = [&](IntegerPolynomial const& a) {
    auto const division =
        long_division(reduced(a, modulus), g, [&](Integer const& n) { return n % modulus; });
    return Division<Integer>{division.quotient, reduced(division.remainder, modulus)};
  };
  for (int step = 0; step < steps; ++step) {
    modulus *= modulus;
    auto const division = divide_by_g(f);
    auto const error = divide_by_g(divide_by_g(division.quotient).remainder * inverse).remainder;
    inverse = divide_by_g(inverse * (2 - error)).remainder;
    g = reduced(g + divide_by_g(division.remainder * inverse).remainder, modulus);
  }
  return g;
}

/// Finds the true factors of a polynomial among the products of its factors modulo a prime power.
class Recombination {
 public:
  /// The modulus has at least 100 more bits than the bound.
  Recombination(IntegerPolynomial f, std::vector<IntegerPolynomial> parts, Integer modulus, Integer bound)
      : rest_(std::move(f)),
        parts_(std::move(parts)),
        modulus_(std::move(modulus)),
        bound_(std::move(bound)) {
    // The value of f g' / g at 3 is additive in g, and short for a true factor (van Hoeij).
    for (auto const& g : parts_) {
      auto const cofactor = long_division(rest_, g, [&](Integer const& n) { return n % modulus_; }).quotient;
      Integer const value = (cofactor(3) * g.derivative()(3) % modulus_ + modulus_) % modulus_;
      shares_.push_back(mpz_getlimbn(raw(Integer((value << 64U) / modulus_)), 0));
    }
  }

  std::vector<IntegerPolynomial> factors() && {
    for (int size = 1; 2 * size <= count(parts_);) {
      chosen_.clear();
      if (!search(size, 0, 0)) ++size;
    }
    found_.push_back(rest_);
    return std::move(found_);
  }

 private:
  /// `sum` is that of the chosen shares: for a true factor it is zero, but for their rounding.
  bool search(int missing, int from, std::uint64_t sum) {
    if (missing == 0) return sum + parts_.size() + 1 <= 2 * parts_.size() + 2 && split_off_chosen();
    if (missing > 1) checkpoint();
    for (int i = from; i + missing <= count(parts_); ++i) {
      chosen_.push_back(i);
      if (search(missing - 1, i + 1, sum + shares_[i])) return true;
      chosen_.pop_back();
    }
    return false;
  }

  bool split_off_chosen() {
    IntegerPolynomial candidate = rest_.leading();
    for (int const i : chosen_) candidate = reduced(candidate * parts_[i], modulus_);
    if (bits(candidate.coefficients()) > bits(bound_)) return false;
    candidate = primitive(candidate);
    auto quotient = kronecker_quotient(rest_.coefficients(), candidate.coefficients());
    if (!quotient) return false;
    rest_ = IntegerPolynomial(std::move(*quotient));
    found_.push_back(candidate);
    for (auto i = chosen_.rbegin(); i != chosen_.rend(); ++i) {
      parts_.erase(parts_.begin() + *i);
      shares_.erase(shares_.begin() + *i);
    }
    return true;
  }

  IntegerPolynomial rest_;
  std::vector<IntegerPolynomial> parts_;
  Integer modulus_;
  Integer bound_;  // On the coefficients of a factor, scaled to the leading coefficient of the polynomial.
  std::vector<std::uint64_t> shares_;  // Of the modulus, in units of 2^-64.
  std::vector<int> chosen_;
  std::vector<IntegerPolynomial> found_;
};

/// The irreducible factors of the primitive, square-free f, by ascending degree.
inline std::vector<IntegerPolynomial> zassenhaus(IntegerPolynomial const& f) {
  if (f.degree() < 1) return {};
  if (f.degree() == 1) return {f};
  FactorDegrees degrees(f.degree());
  std::uint64_t best_prime = 0;
  std::vector<ModularPolynomial> best;
  int fewest = f.degree() + 1;
  // Recombination is exponential in the number of factors, so many of them justify trying more primes.
  for (std::uint64_t prime = 65537, tried = 0; tried < 3 || (fewest > 8 && tried < 12); prime += 2) {
    if (!is_odd_prime(prime)) continue;
    OddModulusScope const scope(prime);
    auto const image = monic(convert<Modular>(f));
    if (image.degree() < f.degree() || gcd(image, image.derivative()).degree() > 0) continue;
    ++tried;
    auto products = factors_by_degree(image);
    int const factors = degrees.narrow(products);
    if (degrees.proves_irreducible()) return {f};
    if (factors < fewest) {
      fewest = factors;
      best_prime = prime;
      best = std::move(products);
    }
  }

  // Mignotte's bound. The spare bits of the modulus let false candidates show by their length.
  Integer const bound = Integer(1) << (bits(f.coefficients()) + 2 * best.size());
  Integer modulus = best_prime;
  int steps = 0;
  for (; bits(modulus) < bits(bound) + 100; ++steps) modulus *= modulus;

  OddModulusScope const scope(best_prime);
  Rng rng(best_prime);
  auto parts = applied(modular_factors(best, rng),
                       [&](ModularPolynomial const& image) { return hensel_lift(f, image, steps); });
  auto factors = Recombination(f, std::move(parts), modulus, bound).factors();
  for (std::size_t i = 1; i < factors.size(); ++i) {
    for (auto j = i; j > 0 && factors[j].degree() < factors[j - 1].degree(); --j)
      std::swap(factors[j], factors[j - 1]);
  }
  return factors;
}

}  // namespace curveproj::detail

namespace curveproj {

CURVEPROJ_API std::vector<Polynomial<Integer>> irreducible_factors(Polynomial<Rational> const& f) {
  if (f.is_zero()) throw InputError("the zero polynomial has no factorisation");
  return detail::zassenhaus(square_free_part(detail::primitive(f)));
}

}  // namespace curveproj
