#pragma once

#include <algorithm>
#include <utility>

#include "curveproj/algebra/detail/number_field.hpp"

namespace curveproj::detail {

CURVEPROJ_API FieldPointer abstract_field(IntegerPolynomial minimal) {
  return std::make_shared<FieldData const>(FieldData{std::move(minimal), {}, {}});
}

CURVEPROJ_API bool has_root_in(FieldPointer const& field, Field numbers) {
  return numbers == Field::complex || degree_of(field) % 2 == 1 || !isolate(field->minimal).empty();
}

CURVEPROJ_API std::vector<FieldPointer> embeddings(FieldPointer const& field, Field numbers) {
  if (!field) return {field};
  auto const& minimal = field->minimal;
  std::vector<FieldPointer> result;
  for (auto const& root : isolate(minimal)) {
    result.insert(result.begin(),
                  std::make_shared<FieldData const>(FieldData{minimal, refined(minimal, root, 1), {}}));
  }
  if (numbers == Field::complex && count(result) < minimal.degree()) {
    for (auto const& root : non_real_roots(minimal)) {
      result.push_back(std::make_shared<FieldData const>(FieldData{minimal, {}, root}));
    }
  }
  return result;
}

CURVEPROJ_API bool same_field(FieldData const& a, FieldData const& b) {
  if (a.minimal != b.minimal || a.real_root.has_value() != b.real_root.has_value() ||
      a.complex_root.has_value() != b.complex_root.has_value()) {
    return false;
  }
  if (a.real_root && b.real_root) {
    Rational const lower = std::max(a.real_root->lower, b.real_root->lower);
    Rational const upper = std::min(a.real_root->upper, b.real_root->upper);
    return lower < upper && value_at(a.minimal, lower).sign() != value_at(a.minimal, upper).sign();
  }
  // `non_real_roots` is deterministic, so equal roots have equal approximations.
  return !a.complex_root || (*a.complex_root - *b.complex_root).size() == 0;
}

CURVEPROJ_API ModularPolynomial modular_minimal(FieldPointer const& field) {
  if (!field) return ModularPolynomial::variable();
  return convert<Modular>(field->minimal) * Modular(field->minimal.leading()).inverse();
}

CURVEPROJ_API std::vector<Modular> split_roots(FieldPointer const& field, Rng& rng) {
  auto roots = modular_roots(modular_minimal(field), rng);
  if (count(roots) != degree_of(field)) throw UnluckyPrime();
  return roots;
}

CURVEPROJ_API Modular any_root(FieldPointer const& field, Rng& rng) {
  auto const roots = modular_roots(modular_minimal(field), rng);
  if (roots.empty()) throw UnluckyPrime();
  return roots.front();
}

}  // namespace curveproj::detail
