#pragma once

// Short generators for the fields of a formula's numbers.

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/radicals/detail/radicals.hpp"

namespace curveproj::detail {

/// The field that one element of a real number field generates.
class Subfield {
 public:
  explicit Subfield(Algebraic generator = {}) : generator_(std::move(generator)) {
    for (Algebraic x = 1;; x = x * generator_) {
      Row row = reduced({x.polynomial(), Polynomial<Rational>::monomial(1, degree())});
      if (row.value.is_zero()) {
        minimal_ = primitive(row.in_generator);
        return;
      }
      int const pivot = row.value.degree();
      rows_.emplace(pivot, std::move(row));
    }
  }

  [[nodiscard]] int degree() const { return count(rows_); }
  [[nodiscard]] bool holds(Algebraic const& x) const {
    return x.is_rational() || reduced({x.polynomial(), {}}).value.is_zero();
  }

  /// The least field that holds this one and x. Its generator is x if that will do, and else g + kx.
  [[nodiscard]] Subfield with(Algebraic const& x) const {
    if (holds(x)) return *this;
    if (Subfield alone(x); alone.holds(generator_)) return alone;
    for (int k = 1;; ++k) {
      if (Subfield both(generator_ + k * x); both.holds(x)) return both;
    }
  }

  /// Numbers that it holds, as elements of a field of their own that has this generator.
  [[nodiscard]] std::vector<Algebraic> rewritten(std::vector<Algebraic> values) const {
    FieldPointer own;
    for (auto const& field : embeddings(degree() > 1 ? abstract_field(minimal_) : nullptr, Field::real)) {
      if (field && (generator_ - field->real_root->lower).sign() > 0 &&
          (generator_ - field->real_root->upper).sign() < 0)
        own = field;
    }
    for (auto& x : values) x = element(own, -reduced({x.polynomial(), {}}).in_generator);
    return values;
  }

 private:
  /// A number as a polynomial in the generator of the large field, and in that of this one.
  struct Row {
    Polynomial<Rational> value;
    Polynomial<Rational> in_generator;
  };

  [[nodiscard]] Row reduced(Row row) const {
    for (auto pivot = rows_.find(row.value.degree()); pivot != rows_.end();
         pivot = rows_.find(row.value.degree())) {
      Rational const factor = row.value.leading() / pivot->second.value.leading();
      row = {row.value - pivot->second.value * factor,
             row.in_generator - pivot->second.in_generator * factor};
    }
    return row;
  }

  Algebraic generator_;
  IntegerPolynomial minimal_;
  std::map<int, Row> rows_;  // An echelon basis, by the degree of the value.
};

/// x without its rational part and factor, where those are plain to see: sqrt(5) for (1 + sqrt(5))/2.
inline Algebraic essence(Algebraic const& x) {
  auto const sum = as_radicals(x);
  if (!sum || sum->size() > 2 || (sum->size() == 2 && sum->front().power != 0)) return x;
  return (sum->size() == 2 ? x - sum->front().coefficient : x) / sum->back().coefficient;
}

/// Numbers of one real field, in the field that they generate if that is smaller.
inline std::vector<Algebraic> in_least_field(std::vector<Algebraic> values) {
  int const whole = degree_of(field_of(values));
  Subfield field;
  for (auto const& x : values) {
    if (!field.holds(x)) field = field.with(essence(x));
    if (field.degree() == whole) return values;
  }
  return field.rewritten(std::move(values));
}

}  // namespace curveproj::detail
