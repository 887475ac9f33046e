#pragma once

// Where coordinates with real algebraic coefficients run off to infinity, and those coefficients as one list.

#include <algorithm>
#include <ranges>
#include <utility>
#include <vector>

#include "curveproj/algebra/rational_function.hpp"
#include "curveproj/solve/detail/half_line.hpp"

namespace curveproj::detail {

inline constexpr char const* interval_of_equations =
    "an interval needs a parametrised curve, but this one is given by equations";
inline constexpr char const* empty_interval =
    "the interval is empty: its lower end must be less than its upper end";
inline constexpr char const* pole_in_interval =
    "the curve has a pole in the interval, where it runs off to infinity";

/// In the closed interval. t = lower + (upper - lower)/(1 + u) takes the half line onto it.
inline bool has_pole_between(Polynomial<Algebraic> const& denominator, Algebraic const& lower,
                             Algebraic const& upper) {
  auto const shifted = reversed(denominator.at(linear(lower, upper - lower)), denominator.degree());
  return has_root_on_half_line(shifted.at(linear<Algebraic>(1, 1)), denominator.degree());
}

/// Whether there is a pole at a real parameter, or at infinity.
template <std::ranges::range Functions>
bool is_unbounded(Functions const& coordinates) {
  return std::any_of(coordinates.begin(), coordinates.end(), [](RationalFunction<Algebraic> const& f) {
    return has_root_on_half_line(f.denominator(), f.degree()) ||
           has_positive_root(f.denominator().at(linear<Algebraic>(0, -1)));
  });
}

/// The coefficients of all numerators and denominators, in order.
template <std::ranges::range Functions>
std::vector<Algebraic> coefficients_of(Functions const& functions) {
  std::vector<Algebraic> all;
  for (auto const& f : functions) {
    for (auto const* part : {&f.numerator(), &f.denominator()})
      all.insert(all.end(), part->coefficients().begin(), part->coefficients().end());
  }
  return all;
}

/// f with its coefficients, in the same order, replaced by those from `next` on, which moves past them.
inline RationalFunction<Algebraic> with_coefficients(RationalFunction<Algebraic> const& f,
                                                     std::vector<Algebraic>::const_iterator& next) {
  auto const like = [&](Polynomial<Algebraic> const& g) {
    auto const first = std::exchange(next, next + g.degree() + 1);
    return Polynomial<Algebraic>(std::vector(first, next));
  };
  auto const top = like(f.numerator());
  return {top, like(f.denominator())};
}

}  // namespace curveproj::detail
