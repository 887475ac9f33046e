#pragma once

// Divisibility of polynomials: exact quotients, gcds, resultants and square-free parts.

#include <concepts>

#include "curveproj/algebra/polynomial.hpp"

namespace curveproj {

/// The quotient a / b. Throws unless b divides a.
template <Ring R>
[[nodiscard]] Polynomial<R> divide_exact(Polynomial<R> const& a, Polynomial<R> const& b);

/// The greatest common divisor, with a positive leading coefficient.
[[nodiscard]] inline Polynomial<Integer> gcd(Polynomial<Integer> const& a, Polynomial<Integer> const& b);

/// The monic greatest common divisor; zero if both are zero.
template <ExactField F>
[[nodiscard]] Polynomial<F> gcd(Polynomial<F> const& a, Polynomial<F> const& b);

/// The product of the distinct irreducible factors of f, up to a constant. The characteristic must be zero or
/// above the degree.
template <Ring R>
requires ExactField<R> || std::same_as<R, Integer>
[[nodiscard]] Polynomial<R> square_free_part(Polynomial<R> const& f);

/// The resultant, over any integral domain with `divide_exact`.
template <Ring R>
[[nodiscard]] R resultant(Polynomial<R> a, Polynomial<R> b);

}  // namespace curveproj

#include "curveproj/algebra/impl/gcd.hpp"
