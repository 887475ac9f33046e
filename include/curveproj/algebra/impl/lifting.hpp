#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <utility>

#include "curveproj/algebra/detail/lifting.hpp"

namespace curveproj::detail {

/// Two consecutive remainders of Euclid's algorithm on a modulus and a residue, and the multiples of the
/// residue that they are congruent to.
class Remainders {
 public:
  Remainders(Integer modulus, Integer const& residue)
      : top(abs(residue)), factor(residue.sign()), previous_top_(std::move(modulus)) {}

  Integer top;
  Integer factor;

  void step() {
    mpz_tdiv_qr(raw(spare_), raw(previous_top_), raw(previous_top_), raw(top));
    mpz_submul(raw(previous_factor_), raw(spare_), raw(factor));
    top.swap(previous_top_);
    factor.swap(previous_factor_);
  }

  /// All the steps that the leading bits determine, at once, after Lehmer. Quotients and
  /// cofactors stay under 2³¹.
  /// False if there is none.
  bool leap() {
    if (bits(previous_top_) < 256) return false;
    auto const leading = [&](Integer const& x) {
      mpz_tdiv_q_2exp(raw(spare_), raw(x), bits(previous_top_) - 59);
      return spare_.convert_to<std::int64_t>();
    };
    Row upper{leading(previous_top_), 1, 0};
    Row lower{leading(top), 0, 1};
    while (lower[0] + lower[1] > 0 && lower[0] + lower[2] > 0) {
      auto const quotient = (upper[0] + upper[1]) / (lower[0] + lower[1]);
      if (quotient != (upper[0] + upper[2]) / (lower[0] + lower[2])) break;
      for (int i = 0; i < 3; ++i) upper[i] = std::exchange(lower[i], upper[i] - quotient * lower[i]);
    }
    if (upper[2] == 0) return false;
    combine(upper, lower, previous_top_, top);
    combine(upper, lower, previous_factor_, factor);
    return true;
  }

 private:
  using Row = std::array<std::int64_t, 3>;  // A remainder of the leading bits, and its two cofactors

  void combine(Row const& upper, Row const& lower, Integer& first, Integer& second) {
    auto const set = [](Integer& sum, Integer const& x, std::int64_t a, Integer const& y, std::int64_t b) {
      mpz_mul_si(raw(sum), raw(x), static_cast<long>(a));
      if (b < 0) return mpz_submul_ui(raw(sum), raw(y), static_cast<unsigned long>(-b));
      mpz_addmul_ui(raw(sum), raw(y), static_cast<unsigned long>(b));
    };
    set(spare_, first, upper[1], second, upper[2]);
    set(second, second, lower[2], first, lower[1]);
    first.swap(spare_);
  }

  Integer previous_top_;
  Integer previous_factor_ = 0;
  Integer spare_;
};

CURVEPROJ_API std::optional<std::vector<Rational>> reconstruct(std::vector<Integer> const& residues,
                                                               Integer const& modulus, std::size_t margin) {
  std::size_t const room = bits(modulus) - std::min(bits(modulus), margin);
  std::vector<Rational> result;
  Integer bottom = 1;  // The values tend to share their denominator.
  for (auto const& residue : residues) {
    checkpoint();
    Integer top = residue * bottom % modulus;
    if (2 * abs(top) > modulus) top -= top.sign() * modulus;
    if (bits(top) > room) {
      Remainders pair(modulus, top);
      for (int steps = 1; bits(pair.top) + bits(pair.factor) > room && bits(pair.factor) <= room; ++steps) {
        // The fraction comes just before a quotient of about `margin` bits, which no leap can pass.
        if (margin < 40 || !pair.leap()) pair.step();
        if (steps % 1024 == 0) checkpoint();
      }
      top = pair.top;
      bottom *= pair.factor;
      if (top.is_zero() || bits(pair.factor) > room || bits(bottom) > room) return std::nullopt;
    }
    result.push_back(fraction(top, bottom));
  }
  return result;
}

CURVEPROJ_API Shaped<Rational> lift(Rng& rng, std::function<Shaped<Modular>()> const& modulo_prime,
                                    Acceptance const& accept) {
  struct Party {
    std::vector<int> shape;
    ChineseRemainders residues;
    int votes = 0;
    int next_attempt = 1;
  };
  std::vector<Party> parties;
  constexpr int most_skips = 20'000;
  for (int index = 0, skips = 0; skips < most_skips; ++index) {
    checkpoint();
    std::size_t chosen = 0;
    try {
      OddModulusScope const scope(rng.prime(index));
      auto const image = modulo_prime();
      while (chosen < parties.size() && parties[chosen].shape != image.shape) ++chosen;
      if (chosen == parties.size()) parties.push_back({image.shape, {}});
      parties[chosen].residues.add(image.values);
    } catch (UnluckyPrime const&) {
      ++skips;
      continue;
    }
    skips = 0;
    Party& party = parties[chosen];
    bool leads = ++party.votes >= std::max(party.next_attempt, rng.agreement());
    for (auto const& rival : parties)
      leads = leads && (&rival == &party || party.votes - rival.votes >= rng.agreement());
    if (!leads) continue;
    party.next_attempt = party.votes + 1 + party.votes / 8;
    if (auto values = reconstruct(party.residues.values(), party.residues.modulus())) {
      Shaped<Rational> result{party.shape, std::move(*values)};
      if (!accept || accept(result)) return result;
    }
  }
  throw UnluckyChoice();
}

CURVEPROJ_API std::vector<int> vote(Rng& rng, std::function<std::vector<int>()> const& modulo_prime) {
  return lift(rng, [&] { return Shaped<Modular>{modulo_prime(), {}}; }).shape;
}

CURVEPROJ_API Polynomial<Rational> lift_polynomial(Rng& rng,
                                                   std::function<ModularPolynomial()> const& modulo_prime) {
  return Polynomial<Rational>(lift(rng, [&] {
                                auto const f = modulo_prime();
                                return Shaped<Modular>{{f.degree()}, f.coefficients()};
                              }).values);
}

CURVEPROJ_API bool at_some_prime(Rng& rng, std::function<void()> const& task) {
  for (int index = 0; index < 200; ++index) try {
      OddModulusScope const scope(rng.prime(index));
      task();
      return true;
    } catch (UnluckyPrime const&) {
      continue;
    }
  return false;
}

CURVEPROJ_API void write(Shaped<Modular>& result, ModularPolynomial const& f) {
  result.shape.push_back(f.degree() + 1);
  result.values.insert(result.values.end(), f.coefficients().begin(), f.coefficients().end());
}

CURVEPROJ_API std::vector<Polynomial<Rational>> polynomials_of(Shaped<Rational> const& result) {
  std::vector<Polynomial<Rational>> polynomials;
  auto next = result.values.begin();
  for (int const length : result.shape) {
    polynomials.emplace_back(std::vector<Rational>(next, next + length));
    next += length;
  }
  return polynomials;
}

}  // namespace curveproj::detail
