#pragma once

// Number fields whose generator is one given real number, and not all its conjugates at once.

#include <algorithm>
#include <cmath>
#include <complex>
#include <utility>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/core/detail/linkage.hpp"

namespace curveproj::detail {

/// A field that holds a smaller one and a root of a polynomial over that one.
struct Extension {
  Algebraic generator;  // Of the smaller field.
  Algebraic root;

  [[nodiscard]] FieldPointer field() const { return field_of(std::vector{generator, root}); }
};

/// All the extensions of a field by a root of f that have an embedding into the given numbers.
CURVEPROJ_API std::vector<Extension> extensions(FieldPointer const& field, Polynomial<Algebraic> const& f,
                                                Field numbers, Rng& rng);

/// The fields that two generate together, as the images of the first's generator and of the second's.
inline std::vector<Extension> composita(FieldPointer const& first, FieldPointer const& second, Field numbers,
                                        Rng& rng) {
  if (!first || !second) return {{generator_of(first), generator_of(second)}};
  return extensions(first, convert<Algebraic>(second->minimal), numbers, rng);
}

/// Whether x, a root of the real field's polynomial in some other field, is that field's own generator.
inline bool is_generator_of(FieldPointer const& field, Algebraic const& x) {
  if (!field) return true;
  // By Mahler's bound, two roots are much further apart than this width.
  std::size_t const size = bits(field->minimal.coefficients());
  auto const degree = static_cast<std::size_t>(degree_of(field));
  Rational const width = fraction(1, Integer(1) << (degree + 1) * (size + 2 * bits(Integer(degree))));
  Rational const near = refined(field->minimal, field->real_root.value(), width).lower;
  return std::abs(((x - near) / width).to_complex()) < 2;
}

/// The extension once for each of its embeddings that agrees with the real field that it extends.
inline std::vector<Extension> embeddings_over(FieldPointer const& field, Extension const& extension,
                                              Field numbers) {
  std::vector<Extension> result;
  for (auto const& root : embeddings(extension.field(), numbers)) {
    Extension copy{embedded(extension.generator, root), embedded(extension.root, root)};
    if (is_generator_of(field, copy.generator)) result.push_back(std::move(copy));
  }
  return result;
}

/// The distinct real roots of f, in no order. Each comes with the generator of `field`, by default that of
/// the coefficients, in a field that holds both.
inline std::vector<Extension> real_roots_over(Polynomial<Algebraic> const& f, FieldPointer field = {}) {
  if (!field) field = field_of(f.coefficients());
  std::vector<Extension> result;
  if (f.degree() < 1) return result;
  if (f.degree() == 1) return {{generator_of(field), -f[0] / f[1]}};
  for (auto const& extension : extensions(field, f, Field::real, fixed_rng())) {
    for (auto& root : embeddings_over(field, extension, Field::real)) result.push_back(std::move(root));
  }
  return result;
}

/// A real number field that grows to hold what it is given.
class RealField {
 public:
  /// x in this field. What it returned before must pass through it again once it has grown.
  Algebraic operator()(Algebraic const& x) {
    auto const& field = field_of(x);
    if (!field) return x;
    for (auto const& [known, generator] : generators_) {
      if (known == field || same_field(*known, *field)) return field == field_ ? x : mapped(x, generator);
    }
    if (!field_) {
      grow({0, x.generator()});
      return x;
    }
    for (auto const& root : real_roots_over(convert<Algebraic>(field->minimal), field_)) {
      if (!is_generator_of(field, root.root)) continue;
      generators_.emplace_back(field, grow(root));
      return (*this)(x);
    }
    throw UnluckyChoice();
  }

  /// The values, all in the field as it is after the call.
  std::vector<Algebraic> operator()(std::vector<Algebraic> values) {
    for (int pass = 0; pass < 2; ++pass) {
      for (auto& x : values) x = (*this)(x);
    }
    return values;
  }

  Polynomial<Algebraic> operator()(Polynomial<Algebraic> const& f) {
    return Polynomial<Algebraic>((*this)(f.coefficients()));
  }
  Matrix<Algebraic> operator()(Matrix<Algebraic> const& matrix) {
    return reshaped((*this)(flattened(matrix)), matrix.row_count());
  }

  /// Becomes a field of `real_roots_over(f, pointer())`, and returns the root.
  Algebraic grow(Extension const& extension) {
    auto const field = extension.field();
    if (field == field_) return extension.root;
    for (auto& known : generators_) known.second = mapped(known.second, extension.generator);
    field_ = field;
    generators_.emplace_back(field, generator_of(field));
    return extension.root;
  }

  /// Of a positive number.
  Algebraic square_root(Algebraic const& x) {
    Polynomial<Algebraic> const f({-(*this)(x), 0, 1});
    for (auto const& root : real_roots_over(f, field_)) {
      if (root.root.sign() > 0) return grow(root);
    }
    throw UnluckyChoice();
  }

  [[nodiscard]] FieldPointer const& pointer() const { return field_; }

 private:
  FieldPointer field_;
  std::vector<std::pair<FieldPointer, Algebraic>> generators_;  // Of the fields met so far, in this one.
};

/// Real numbers of any fields, rewritten in one.
inline std::vector<Algebraic> common_field(std::vector<Algebraic> values) {
  return RealField()(std::move(values));
}

/// The sign of x - y, for real numbers of any fields. Only numbers that look equal need a field that holds
/// both.
inline int compare(Algebraic const& x, Algebraic const& y) {
  if (x.is_rational() || y.is_rational() || field_of(x) == field_of(y)) return (x - y).sign();
  double const a = x.to_double();
  double const b = y.to_double();
  if (std::isnormal(a) && std::isnormal(b) && std::abs(a - b) > 1e-14 * std::abs(a)) return a < b ? -1 : 1;
  auto const both = common_field({x, y});
  return (both[0] - both[1]).sign();
}

}  // namespace curveproj::detail

#ifndef CURVEPROJ_COMPILED
#include "curveproj/solve/impl/real_field.hpp"
#endif
