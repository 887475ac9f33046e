#pragma once

// Computing over the rationals by computing modulo primes.

#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <vector>

#include "curveproj/algebra/detail/integer_polynomial.hpp"
#include "curveproj/algebra/detail/rng.hpp"
#include "curveproj/core/detail/linkage.hpp"

namespace curveproj::detail {

/// A result that does not depend on the prime, unless the prime is unlucky: its discrete part, such as
/// degrees, and its numbers. The shape fixes how many values there are.
template <Ring R>
struct Shaped {
  std::vector<int> shape;
  std::vector<R> values;
};

/// The random draws were unlucky in a way that shows only later. The caller starts again with new ones.
class UnluckyChoice : public std::runtime_error {
 public:
  UnluckyChoice() : std::runtime_error("the random draws were unlucky") {}
};

/// Fractions with the given residues, if all are `margin` bits shorter than the modulus. By default a
/// coincidence then has probability below 2^-70.
/// A few wrong primes in the modulus do no harm: they end up as common factors, which cancel.
CURVEPROJ_API std::optional<std::vector<Rational>> reconstruct(std::vector<Integer> const& residues,
                                                               Integer const& modulus,
                                                               std::size_t margin = 76);

using Acceptance = std::function<bool(Shaped<Rational> const&)>;

/// The rational result whose reductions `modulo_prime` computes, with one prime after another in force.
/// It may throw `UnluckyPrime` to skip one. The shape that most primes give wins, once `rng.agreement()`
/// more of them give it than any other, the values have been reconstructed, and `accept`, if given, agrees.
CURVEPROJ_API Shaped<Rational> lift(Rng& rng, std::function<Shaped<Modular>()> const& modulo_prime,
                                    Acceptance const& accept = {});

/// The discrete result on which the primes agree.
CURVEPROJ_API std::vector<int> vote(Rng& rng, std::function<std::vector<int>()> const& modulo_prime);

/// The same for one number, flag or enumerator.
template <std::invocable Ballot>
auto vote_on(Rng& rng, Ballot const& modulo_prime) {
  return static_cast<std::invoke_result_t<Ballot>>(
      vote(rng, [&] { return std::vector{static_cast<int>(modulo_prime())}; })[0]);
}

CURVEPROJ_API Polynomial<Rational> lift_polynomial(Rng& rng,
                                                   std::function<ModularPolynomial()> const& modulo_prime);

/// Runs `task` modulo the first prime that it does not skip. False if it skips a few hundred.
CURVEPROJ_API bool at_some_prime(Rng& rng, std::function<void()> const& task);

/// Appends a polynomial to a result.
CURVEPROJ_API void write(Shaped<Modular>& result, ModularPolynomial const& f);

/// The polynomials of a result that was built by `write` alone.
CURVEPROJ_API std::vector<Polynomial<Rational>> polynomials_of(Shaped<Rational> const& result);

}  // namespace curveproj::detail

#ifndef CURVEPROJ_COMPILED
#include "curveproj/algebra/impl/lifting.hpp"
#endif
