#pragma once

// The real number field of a formula, which grows with each new root or cosine.

#include <algorithm>
#include <cmath>
#include <concepts>
#include <cstdint>
#include <map>
#include <numeric>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/modular_factor.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/radicals/detail/subfield.hpp"
#include "curveproj/solve/detail/real_field.hpp"

namespace curveproj::detail {

/// Thrown when the values computed so far no longer hold, since the field has grown or the angle has been
/// divided. The formula is then evaluated again. Each time doubles a degree that has a limit.
struct Restart {};

/// Holds the limits, reports faults, and is told the polynomial of each larger field.
template <class T>
concept FieldGuard = requires(T& guard, std::string const& cause, Polynomial<Rational> const& minimal) {
  { guard.limits() } -> std::convertible_to<Limits>;
  guard.refuse(cause), guard.reject(cause), guard.check_digits(1.0), guard.use_field(minimal);
};

template <FieldGuard Guard>
void check_field_degree(Guard const& guard, double degree) {
  if (degree > guard.limits().field_degree)
    guard.refuse("the radicals of the formula generate a number field whose degree is above the limit of " +
                 std::to_string(guard.limits().field_degree));
}

/// A rational with about the first 50 binary digits of a real number, of any size.
inline Rational approximation(Algebraic const& x) {
  if (x.is_rational()) return rational_part(x);
  Rational const step = Integer(1) << 900U;
  for (Rational scale = 1;;) {
    double const value = (x * scale).to_double();
    if (std::isnormal(value)) return Rational(value) / scale;
    scale = std::abs(value) < 1 ? scale * step : scale / step;
  }
}

/// By Euler's series, pi = 2 + 1/3 (2 + 2/5 (2 + 3/7 (2 + ...))), which gains a bit with each term.
inline Rational pi_to_bits(std::size_t length) {
  Integer const one = Integer(1) << length;
  Integer sum;
  for (auto k = static_cast<unsigned>(length); k > 0; --k) {
    checkpoint();
    sum = 2 * one + sum * k / (2 * k + 1);
  }
  return fraction(sum, one);
}

/// Whether f certainly has no factor of degree `most` or less over the field. Such a factor would leave one
/// of at most that degree modulo every prime at which the field's polynomial has a root.
inline bool has_only_large_factors(Polynomial<Algebraic> const& f, FieldPointer const& field, int most) {
  constexpr int primes_wanted = 12;
  Rng rng(1);
  // Modulo other primes, x^n - r has a root for every r.
  auto const step = 2 * static_cast<std::uint64_t>(f.degree());
  for (std::uint64_t prime = (step << 20U) + 1, used = 0; used < primes_wanted; prime += step) {
    if (!is_odd_prime(prime)) continue;
    checkpoint();
    try {
      OddModulusScope const scope(prime);
      Modular const generator = any_root(field, rng);
      auto const image = monic(applied(f, [&](Algebraic const& x) { return modular_image(x)(generator); }));
      ++used;
      if (image.degree() < f.degree() || gcd(image, image.derivative()).degree() > 0) continue;
      auto const products = factors_by_degree(image);
      int least = 1;
      while (least < count(products) && products[least].degree() < 1) ++least;
      if (least > most) return true;
    } catch (UnluckyPrime const&) {
      continue;
    }
  }
  return false;
}

/// Each function returns an element of the field, or grows the field and throws `Restart`.
template <FieldGuard Guard>
class RadicalField {
 public:
  explicit RadicalField(Guard& guard) : guard_(guard) {}

  [[nodiscard]] FieldPointer const& pointer() const { return field_; }

  /// The real root of x; the positive one if there are two.
  [[nodiscard]] Algebraic root(Algebraic x, Integer const& index) {
    if (x.sign() < 0 && index % 2 == 0) guard_.reject("an even root of a negative number is not real");
    if (x.sign() < 0) return -root(-x, index);
    if (x.is_zero() || x == 1) return x;
    if (bits(index) > 20) check_field_degree(guard_, HUGE_VAL);
    // One prime at a time, since x^p - r is irreducible unless it has a root.
    for (int rest = index.convert_to<int>(), p = 2; rest > 1; ++p) {
      for (; rest % p == 0; rest /= p) x = prime_root(x, p);
    }
    return x;
  }

  /// cos(q pi)
  [[nodiscard]] Algebraic cosine(Rational const& q) {
    Rational const turns = q / 2 - floor_of(q / 2);
    if (bits(denominator(turns)) > 20) check_field_degree(guard_, HUGE_VAL);
    int const n = denominator(turns).convert_to<int>();
    // A multiple of an angle that is already there needs no new root.
    auto const finer =
        std::find_if(orders_.begin(), orders_.end(), [&](int order) { return order % n == 0; });
    int const order = finer == orders_.end() ? n : *finer;
    if (finer == orders_.end()) {
      int coprime = 0;
      for (int k = 1; k <= n; ++k) coprime += std::gcd(k, n) == 1 ? 1 : 0;
      check_field_degree(guard_, coprime / 2.0);
      orders_.push_back(n);
    }
    Algebraic const first = adjoined(convert<Algebraic>(cosine_polynomial(order)));
    return doubled_cosine(first, numerator(turns).convert_to<int>() * (order / n)) / 2;
  }

  /// cos(q pi) and sin(q pi). The one with the larger field is found first, since that field holds the other.
  [[nodiscard]] std::pair<Algebraic, Algebraic> on_circle(Rational const& q) {
    Rational const turned = q - fraction(1, 2);
    if (denominator(turned / 2) > denominator(q / 2)) static_cast<void>(cosine(turned));
    return {cosine(q), cosine(turned)};
  }

  /// The generator of another real field.
  [[nodiscard]] Algebraic adopted(Algebraic const& a) {
    return a.is_rational() ? a : adjoined(convert<Algebraic>(a.generator_polynomial()), field_of(a));
  }

 private:
  struct Known {
    Polynomial<Algebraic> polynomial;
    FieldPointer which;
    Algebraic root;
  };

  /// 2 cos(kθ) from x = 2 cos θ, by Chebyshev's recurrence.
  template <Ring R>
  static R doubled_cosine(R const& x, int k) {
    R value = 2;
    for (R next = x; k > 0; --k) value = std::exchange(next, x * next - value);
    return value;
  }

  /// The minimal polynomial of 2 cos(2 pi/n), which is its largest root. Those of all the divisors of n
  /// multiply to cos(jθ) - cos(kθ) with j + k = n, whose zeros are the multiples of 2 pi/n.
  IntegerPolynomial const& cosine_polynomial(int n) {
    if (auto const known = cosines_.find(n); known != cosines_.end()) return known->second;
    auto const x = IntegerPolynomial::variable();
    auto f = doubled_cosine(x, n / 2 + 1) - doubled_cosine(x, (n - 1) / 2);
    for (int d = 1; d < n; ++d) {
      if (n % d == 0) f = divide_exact(f, cosine_polynomial(d));
    }
    return cosines_[n] = std::move(f);
  }

  Algebraic prime_root(Algebraic x, int p) {
    Rational outside = 1;
    if (x.is_rational()) {
      Radical const shortest = radical(rational_part(x), 1, p);
      if (shortest.power == 0) return shortest.coefficient;
      if (shortest.power == 1) {
        outside = shortest.coefficient;
        x = shortest.base;
      }
    }
    check_field_degree(guard_, p);
    return adjoined(Polynomial<Algebraic>::monomial(1, p) - x) * outside;
  }

  /// The largest real root of f, or the one that generates the field `which`.
  Algebraic adjoined(Polynomial<Algebraic> const& f, FieldPointer const& which = {}) {
    if (f.degree() == 1) return -f[0] / f[1];
    for (Known const& known : known_) {
      if (known.which == which && known.polynomial == f) return known.root;
    }
    check_cost(f);
    std::optional<Extension> best;
    for (Extension const& found : real_roots_over(f, field_)) {
      if (which ? is_generator_of(which, found.root)
                : !best || approximation(found.root) > approximation(best->root))
        best = found;
    }
    Algebraic const& old = best.value().generator;
    // A field that does not grow keeps its generator.
    Subfield const same(old);
    if (same.holds(best->root))
      return known_.emplace_back(Known{f, which, embedded(same.rewritten({best->root})[0], field_)}).root;
    check_field_degree(guard_, degree_of(field_of(best->root)));
    auto const images = same.with(best->root).rewritten({old, best->root});
    known_.push_back({f, which, {}});
    auto const rewritten = [&](Algebraic const& x) { return mapped(x, images[0]); };
    for (Known& known : known_)
      known = {applied(known.polynomial, rewritten), known.which, rewritten(known.root)};
    known_.back().root = images[1];
    field_ = field_of(images);
    guard_.use_field(convert<Rational>(field_->minimal));
    throw Restart();
  }

  /// Finding the roots of f means factoring a polynomial whose degree is that of f times that of the field.
  void check_cost(Polynomial<Algebraic> const& f) {
    constexpr std::size_t most_roots = 200;
    if (known_.size() == most_roots)
      guard_.refuse("the formula has more different radicals than the limit of " +
                    std::to_string(most_roots));
    int const degree = degree_of(field_);
    double size = field_ ? static_cast<double>(bits(field_->minimal.coefficients())) : 0;
    for (auto const& x : f.coefficients()) size = std::max(size, static_cast<double>(bits(x)));
    guard_.check_digits(size * std::log10(2.0) * degree * f.degree() / 2);
    int const limit = guard_.limits().field_degree;
    if (degree * f.degree() > limit && has_only_large_factors(f, field_, limit / degree))
      check_field_degree(guard_, HUGE_VAL);
  }

  Guard& guard_;
  FieldPointer field_;
  std::vector<Known> known_;
  std::vector<int> orders_;                   // The n for which cos(2 pi/n) has been asked for.
  std::map<int, IntegerPolynomial> cosines_;  // The results of `cosine_polynomial`.
};

}  // namespace curveproj::detail
