#pragma once

// Lüroth's theorem: a parametrisation that traces its curve k times factors through one that traces it once.

#include <optional>
#include <utility>
#include <vector>

#include "curveproj/model/detail/forms.hpp"

namespace curveproj::detail {

/// The forms as forms in top / bottom, if they are such. `top` is monic and has the larger degree.
inline std::optional<Forms> decomposed(Forms rest, Polynomial<Algebraic> const& top,
                                       Polynomial<Algebraic> const& bottom) {
  int const degree = degree_of(rest) / top.degree();
  Matrix<Algebraic> coefficients(count(rest), degree + 1);
  Forms bottom_powers{1};
  Forms top_powers{1};
  for (int i = 0; i < degree; ++i) {
    bottom_powers.push_back(bottom_powers.back() * bottom);
    top_powers.push_back(top_powers.back() * top);
  }
  for (int i = degree; i >= 0; --i) {
    auto const term = top_powers[i] * bottom_powers[degree - i];
    for (int j = 0; j < count(rest); ++j) {
      coefficients(j, i) = rest[j][term.degree()] / term.leading();
      rest[j] = rest[j] - term * coefficients(j, i);
    }
  }
  if (degree_of(rest) >= 0) return std::nullopt;
  return primitive(forms_of(coefficients));
}

/// Whether rational forms pass through one of their points only once, modulo a prime. That proves them
/// proper, since a fibre can only grow there.
inline bool is_plainly_proper(Forms const& forms) try {
  if (field_of(forms)) return false;
  OddModulusScope const scope(fixed_rng().prime(0));
  auto const image = at_root(forms, 0);
  auto const vanishing = through(image, point_at(image, Modular(1'000'003)));
  auto const fibre = common_factor(vanishing);
  return !fibre.is_zero() && fibre.degree() + degree_of(forms) - degree_of(vanishing) == 1;
} catch (UnluckyPrime const&) {
  return false;
}

/// A one-to-one parametrisation of the same curve, from coprime forms that are not constant. The parameters
/// of two ordinary points span the pencil of all fibres, and so give the new parameter.
inline Forms proper(Forms const& forms) {
  if (is_plainly_proper(forms)) return forms;
  int const degree = degree_of(forms);
  int smallest = degree + 1;
  Polynomial<Algebraic> first;
  for (int index = 0;; ++index) {
    auto const vanishing = through(forms, point_at(forms, Algebraic(small_integer(index))));
    auto const fibre = common_factor(vanishing);
    int const size = fibre.degree() + degree - degree_of(vanishing);  // The parameter ∞ counts too.
    if (size == 1) return forms;
    if (size > smallest || fibre.degree() < size) continue;
    if (size == smallest && fibre != first && degree % size == 0) {
      auto const bottom = monic(fibre - first);
      if (auto result = decomposed(forms, first - bottom * first[bottom.degree()], bottom))
        return std::move(*result);
    }
    smallest = size;
    first = fibre;
  }
}

}  // namespace curveproj::detail
