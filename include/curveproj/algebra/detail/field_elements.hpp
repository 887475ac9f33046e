#pragma once

// Algebraic numbers as elements of their field: their parts, their images modulo primes, and lifting.

#include <cstddef>
#include <functional>
#include <utility>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/detail/lifting.hpp"
#include "curveproj/algebra/detail/residue.hpp"
#include "curveproj/algebra/matrix.hpp"

namespace curveproj::detail {

struct AlgebraicAccess {
  static FieldPointer const& field(Algebraic const& x) { return x.field_; }
  static IntegerPolynomial const& top(Algebraic const& x) { return x.top_; }
  static Integer const& bottom(Algebraic const& x) { return x.bottom_; }
  static Algebraic make(FieldPointer const& field, IntegerPolynomial top, Integer bottom) {
    return {field, std::move(top), std::move(bottom)};
  }
};

inline constexpr int small_field_degree = 8;

/// Whether the field's polynomial has such long coefficients that an exact product or quotient in it costs
/// far more than the same modulo many primes.
inline bool is_long(FieldPointer const& field) {
  return degree_of(field) > 2 && bits(field->minimal.coefficients()) > 256;
}

/// Both lists become lists of integers, and each coefficient of the product is reduced once.
template <>
CURVEPROJ_API std::vector<Algebraic> product(std::vector<Algebraic> const& a,
                                             std::vector<Algebraic> const& b);

/// f(a), for the generator a of the field.
CURVEPROJ_API Algebraic element(FieldPointer const& field, Polynomial<Rational> const& f);

/// Zero for the rationals.
inline Algebraic generator_of(FieldPointer const& field) {
  return element(field, Polynomial<Rational>::variable());
}

/// A root of an irreducible polynomial, as the generator of its own field.
CURVEPROJ_API Algebraic root_of(IntegerPolynomial const& irreducible);

inline FieldPointer const& field_of(Algebraic const& x) { return AlgebraicAccess::field(x); }

/// The field in which all the values lie.
CURVEPROJ_API FieldPointer field_of(std::vector<Algebraic> const& values);

/// The constant term of x as a polynomial in its generator: x itself, if it is rational.
CURVEPROJ_API Rational rational_part(Algebraic const& x);

CURVEPROJ_API Polynomial<Rational> rational_part(Polynomial<Algebraic> const& f);

/// x as a polynomial in its generator, modulo the prime in force.
CURVEPROJ_API ModularPolynomial modular_image(Algebraic const& x);

/// x with `generator` in place of its own.
CURVEPROJ_API Algebraic mapped(Algebraic const& x, Algebraic const& generator);

/// x in another copy of its field.
CURVEPROJ_API Algebraic embedded(Algebraic const& x, FieldPointer const& field);

CURVEPROJ_API std::size_t bits(Algebraic const& x);

/// The values, not all zero, times the positive rational that makes their coefficients coprime integers.
CURVEPROJ_API std::vector<Algebraic> primitive(std::vector<Algebraic> values);

/// The elements of a field that `modulo_prime` computes, given the generator modulo each prime.
CURVEPROJ_API std::vector<Algebraic> lift_elements(
    FieldPointer const& field, Rng& rng,
    std::function<std::vector<ModularResidue>(ModularResidue const&)> const& modulo_prime,
    std::function<bool(std::vector<Algebraic> const&)> const& accept = {});

/// A point of projective space over the residues of `generator`, scaled so that it lifts to short numbers.
/// In a small field its last coordinate that is not zero becomes 1. In a large or a long one it becomes the
/// derivative of the minimal polynomial, which keeps the discriminant out of the denominators.
CURVEPROJ_API std::vector<ModularResidue> liftable(std::vector<ModularResidue> point,
                                                   ModularResidue const& generator,
                                                   FieldPointer const& field = {});

/// The values as residues of `generator`.
CURVEPROJ_API std::vector<ModularResidue> modular_image(std::vector<Algebraic> const& values,
                                                        ModularResidue const& generator);

}  // namespace curveproj::detail

#ifdef CURVEPROJ_COMPILED
namespace curveproj {
extern template class Polynomial<Algebraic>;
extern template class Matrix<Algebraic>;
extern template Division<Algebraic> divide(Polynomial<Algebraic> const&, Polynomial<Algebraic> const&);
}  // namespace curveproj
#endif

#ifndef CURVEPROJ_COMPILED
#include "curveproj/algebra/impl/algebraic.hpp"
#endif
