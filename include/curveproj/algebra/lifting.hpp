#pragma once

// Computing over the rationals by computing modulo primes.

#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

#include "curveproj/algebra/draws.hpp"
#include "curveproj/algebra/integer_polynomial.hpp"

namespace curveproj::detail {

/// A result that does not depend on the prime, unless the prime is unlucky: its discrete part, such as
/// degrees, and its numbers. The shape fixes how many values there are.
template <Ring R>
struct Shaped {
  std::vector<int> shape;
  std::vector<R> values;
};

/// The random draws were unlucky in a way that shows only later. The caller starts again with new ones.
class UnluckyDraws : public std::runtime_error {
 public:
  UnluckyDraws() : std::runtime_error("the random draws were unlucky") {}
};

/// Fractions with the given residues, if all are so short that a coincidence has probability below 2^-70.
/// A few wrong primes in the modulus do no harm: they end up as common factors, which cancel.
inline std::optional<std::vector<Rational>> reconstruct(ChineseRemainders const& residues) {
  constexpr std::size_t margin = 76;
  Integer const& modulus = residues.modulus();
  std::size_t const room = bits(modulus) - std::min(bits(modulus), margin);
  std::vector<Rational> result;
  Integer bottom = 1;  // The values tend to share their denominator.
  for (auto const& residue : residues.values()) {
    checkpoint();
    Integer top = residue * bottom % modulus;
    if (2 * abs(top) > modulus) top -= top.sign() * modulus;
    if (bits(top) > room) {
      Integer previous_top = modulus;
      Integer previous_factor = 0;
      Integer factor = 1;
      Integer quotient;
      while (bits(top) + bits(factor) > room && bits(factor) <= room) {
        mpz_tdiv_qr(raw(quotient), raw(previous_top), raw(previous_top), raw(top));
        mpz_submul(raw(previous_factor), raw(quotient), raw(factor));
        top.swap(previous_top);
        factor.swap(previous_factor);
        if (bits(factor) % 1024 == 0) checkpoint();
      }
      bottom *= factor;
      if (top.is_zero() || bits(factor) > room || bits(bottom) > room) return std::nullopt;
    }
    result.push_back(fraction(top, bottom));
  }
  return result;
}

using Acceptance = std::function<bool(Shaped<Rational> const&)>;

/// The rational result whose reductions `modulo_prime` computes, with one prime after another in force.
/// It may throw `UnluckyPrime` to skip one. The shape that most primes give wins, once `draws.agreement()`
/// more of them give it than any other, the values have been reconstructed, and `accept`, if given, agrees.
inline Shaped<Rational> lift(Draws& draws, std::function<Shaped<Modular>()> const& modulo_prime,
                             Acceptance const& accept = {}) {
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
      OddModulusScope const scope(draws.prime(index));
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
    bool leads = ++party.votes >= std::max(party.next_attempt, draws.agreement());
    for (auto const& rival : parties)
      leads = leads && (&rival == &party || party.votes - rival.votes >= draws.agreement());
    if (!leads) continue;
    party.next_attempt = party.votes + 1 + party.votes / 8;
    if (auto values = reconstruct(party.residues)) {
      Shaped<Rational> result{party.shape, std::move(*values)};
      if (!accept || accept(result)) return result;
    }
  }
  throw UnluckyDraws();
}

/// The discrete result on which the primes agree.
inline std::vector<int> vote(Draws& draws, std::function<std::vector<int>()> const& modulo_prime) {
  return lift(draws, [&] { return Shaped<Modular>{modulo_prime(), {}}; }).shape;
}

/// Appends a polynomial to a result.
inline void write(Shaped<Modular>& result, ModularPolynomial const& f) {
  result.shape.push_back(f.degree() + 1);
  result.values.insert(result.values.end(), f.coefficients().begin(), f.coefficients().end());
}

/// The polynomials of a result that was built by `write` alone.
inline std::vector<Polynomial<Rational>> polynomials_of(Shaped<Rational> const& result) {
  std::vector<Polynomial<Rational>> polynomials;
  auto next = result.values.begin();
  for (int const length : result.shape) {
    polynomials.emplace_back(std::vector<Rational>(next, next + length));
    next += length;
  }
  return polynomials;
}

}  // namespace curveproj::detail
