#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "curveproj/algebra/lifting.hpp"

namespace curveproj::detail {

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

CURVEPROJ_API Shaped<Rational> lift(Draws& draws, std::function<Shaped<Modular>()> const& modulo_prime,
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
    if (auto values = reconstruct(party.residues.values(), party.residues.modulus())) {
      Shaped<Rational> result{party.shape, std::move(*values)};
      if (!accept || accept(result)) return result;
    }
  }
  throw UnluckyDraws();
}

CURVEPROJ_API std::vector<int> vote(Draws& draws, std::function<std::vector<int>()> const& modulo_prime) {
  return lift(draws, [&] { return Shaped<Modular>{modulo_prime(), {}}; }).shape;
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
