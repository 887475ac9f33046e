#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "curveproj/algebra/detail/complex_roots.hpp"
#include "curveproj/algebra/factor.hpp"
#include "curveproj/algebra/real_roots.hpp"
#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/core/field.hpp"

namespace curveproj::detail {

/// The field Q(a). With neither `real_root` nor `complex_root`, a stands for all the roots at once.
struct FieldData {
  IntegerPolynomial minimal;  // Irreducible and primitive, of degree 2 or more.
  std::optional<Interval> real_root;
  std::optional<FixedComplex> complex_root;
};

/// Null for the rationals.
using FieldPointer = std::shared_ptr<FieldData const>;

CURVEPROJ_API FieldPointer abstract_field(IntegerPolynomial minimal);

inline int degree_of(FieldPointer const& field) { return field ? field->minimal.degree() : 1; }

CURVEPROJ_API bool has_root_in(FieldPointer const& field, Field numbers);

/// The field once for each root of its polynomial among the numbers; the real ones first, descending.
CURVEPROJ_API std::vector<FieldPointer> embeddings(FieldPointer const& field, Field numbers);

/// Whether two fields have the same generator.
CURVEPROJ_API bool same_field(FieldData const& a, FieldData const& b);

/// The field's polynomial modulo the prime in force, monic; the variable itself for the rationals.
CURVEPROJ_API ModularPolynomial modular_minimal(FieldPointer const& field);

/// All the roots of the field's polynomial modulo the prime in force. Skips primes where it does not split.
CURVEPROJ_API std::vector<Modular> split_roots(FieldPointer const& field, Rng& rng);

/// One root of the field's polynomial modulo the prime in force. Skips primes where it has none.
CURVEPROJ_API Modular any_root(FieldPointer const& field, Rng& rng);

}  // namespace curveproj::detail

#ifndef CURVEPROJ_COMPILED
#include "curveproj/algebra/impl/number_field.hpp"
#endif
