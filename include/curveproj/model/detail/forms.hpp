#pragma once

// Rational curves in homogeneous coordinates, over a number field or modulo a prime.

#include <algorithm>
#include <tuple>
#include <utility>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/matrix.hpp"
#include "curveproj/geometry/curve.hpp"

namespace curveproj::detail {

/// Homogeneous coordinates, read as binary forms of the largest degree among them.
template <Ring R>
using FormsOver = std::vector<Polynomial<R>>;
using Forms = FormsOver<Algebraic>;
using ModularForms = FormsOver<Modular>;

/// The largest degree of some polynomials, in one variable or several.
template <Ring P>
requires requires(P const& f) { f.degree(); }
int degree_of(std::vector<P> const& forms) {
  int most = -1;
  for (auto const& f : forms) most = std::max(most, f.degree());
  return most;
}

/// The first `length` coefficients of each form; by default all.
template <Ring R>
Matrix<R> coefficient_matrix(FormsOver<R> const& forms, int length = 0) {
  if (length == 0) length = degree_of(forms) + 1;
  return Matrix<R>(applied(forms, [length](Polynomial<R> const& f) { return padded(f, length); }));
}

/// The coefficient of one power in each form.
template <Ring R>
std::vector<R> coefficients_at(FormsOver<R> const& forms, int exponent) {
  return applied(forms, [exponent](Polynomial<R> const& f) { return f[exponent]; });
}

template <Ring R>
FormsOver<R> forms_of(Matrix<R> const& coefficients) {
  return FormsOver<R>(coefficients.rows().begin(), coefficients.rows().end());
}

/// The image under a linear map.
template <Ring R>
FormsOver<R> transformed(Matrix<R> const& matrix, FormsOver<R> const& forms) {
  return forms_of(matrix * coefficient_matrix(forms));
}

/// The forms at the parameter top / bottom.
template <Ring R>
FormsOver<R> composed(FormsOver<R> const& forms, Polynomial<R> const& top, Polynomial<R> const& bottom) {
  // Each round joins the parts in pairs, so that most of the work is in a few long products.
  int const length = degree_of(forms) + 1;
  std::vector<FormsOver<R>> parts;
  for (auto const& f : forms) {
    auto const coefficients = padded(f, std::max(length, 1));
    parts.emplace_back(coefficients.begin(), coefficients.end());
  }
  auto up = top;
  auto down = bottom;
  for (int width = 1; width < length; width *= 2) {
    if (width > 1) std::tie(up, down) = std::pair(square(up), square(down));
    int const rest = length % (2 * width);
    auto const last_down = rest > width ? power(bottom, rest - width) : down;
    for (auto& list : parts) {
      for (int i = 0; i < count(list); i += 2) {
        list[i / 2] = i + 1 == count(list)
                          ? list[i]
                          : list[i] * (i + 2 == count(list) ? last_down : down) + list[i + 1] * up;
      }
      list.resize((list.size() + 1) / 2);
    }
  }
  return applied(parts, [](FormsOver<R> const& list) { return list[0]; });
}

template <Ring R, Ring S>
std::vector<S> point_at(FormsOver<R> const& forms, S const& parameter) {
  return applied(forms, [&](Polynomial<R> const& f) { return f.at(parameter); });
}

template <Ring R>
FormsOver<R> derivatives(FormsOver<R> forms) {
  for (auto& f : forms) f = f.derivative();
  return forms;
}

/// A basis of the combinations of the forms that vanish where the curve passes through a point.
template <Ring R>
FormsOver<R> through(FormsOver<R> const& forms, std::vector<R> const& point) {
  int const pivot = std::max(last_not_zero(point), 0);
  FormsOver<R> result;
  for (int i = 0; i < count(forms); ++i) {
    if (i != pivot) result.push_back(forms[i] * point[pivot] - forms[pivot] * point[i]);
  }
  return result;
}

template <ExactField F>
Polynomial<F> common_factor(FormsOver<F> const& forms) {
  Polynomial<F> common;
  for (auto const& f : forms) common = common.is_zero() ? f : gcd(common, f);
  return monic(common);
}

inline Matrix<Algebraic> primitive(Matrix<Algebraic> const& matrix) {
  return reshaped(primitive(flattened(matrix)), matrix.row_count());
}

/// The forms with coprime integer coefficients.
inline Forms primitive(Forms const& forms) { return forms_of(primitive(coefficient_matrix(forms))); }

/// The multiple of a rational matrix with coprime integer entries.
inline Matrix<Integer> integer_matrix(Matrix<Algebraic> const& matrix) {
  return applied(primitive(matrix), [](Algebraic const& x) { return AlgebraicAccess::top(x)[0]; });
}

inline Forms without_common_factor(Forms forms) {
  if (auto const common = common_factor(forms); common.degree() > 0) {
    for (auto& f : forms) f = divide_exact(f, common);
  }
  return primitive(forms);
}

template <std::size_t N>
Forms forms_of(Parametrisation<Rational, N> const& curve) {
  return primitive(
      applied(homogeneous(curve), [](Polynomial<Rational> const& f) { return convert<Algebraic>(f); }));
}

/// Of a parametrised curve, with radicals or without.
template <std::size_t N>
Forms forms_of(Curve<N> const& curve) {
  return curve.is_rational() ? forms_of(curve.parametrisation())
                             : primitive(homogeneous(curve.algebraic_parametrisation()));
}

inline FieldPointer field_of(Forms const& forms) {
  for (auto const& f : forms) {
    if (auto field = field_of(f.coefficients())) return field;
  }
  return {};
}

inline FieldPointer field_of(Matrix<Algebraic> const& matrix) { return field_of(flattened(matrix)); }

inline Matrix<Algebraic> mapped(Matrix<Algebraic> const& matrix, Algebraic const& generator) {
  return applied(matrix, [&](Algebraic const& x) { return mapped(x, generator); });
}

inline Forms mapped(Forms const& forms, Algebraic const& generator) {
  return field_of(forms) ? forms_of(mapped(coefficient_matrix(forms), generator)) : forms;
}

/// The matrix modulo the prime in force, with the given variable for the generator of its field.
inline Matrix<ModularMultivariate> modular_image(Matrix<Algebraic> const& matrix, int variable) {
  return applied(matrix, [&](Algebraic const& x) { return ModularMultivariate(modular_image(x), variable); });
}

/// The forms over the residues of `generator`.
inline FormsOver<ModularResidue> modular_image(Forms const& forms, ModularResidue const& generator) {
  return applied(forms, [&](Polynomial<Algebraic> const& f) {
    return Polynomial(modular_image(f.coefficients(), generator));
  });
}

/// The values modulo the prime in force, with a root of their field's polynomial for the generator.
inline std::vector<Modular> at_root(std::vector<Algebraic> const& values, Modular root) {
  return applied(values, [&](Algebraic const& x) { return modular_image(x)(root); });
}

inline Matrix<Modular> at_root(Matrix<Algebraic> const& matrix, Modular root) {
  return reshaped(at_root(flattened(matrix), root), matrix.row_count());
}

/// Likewise. Skips primes that lower the degree.
inline ModularForms at_root(Forms const& forms, Modular root) {
  auto result = applied(
      forms, [&](Polynomial<Algebraic> const& f) { return Polynomial(at_root(f.coefficients(), root)); });
  if (degree_of(result) < degree_of(forms)) throw UnluckyPrime();
  return result;
}

inline Matrix<Modular> random_matrix(int rows, int columns, Rng& rng) {
  std::vector<Modular> entries(static_cast<std::size_t>(rows * columns));
  for (auto& entry : entries) entry = rng.element();
  return reshaped(entries, rows);
}

}  // namespace curveproj::detail
