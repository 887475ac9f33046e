#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include "curveproj/geometry/curve.hpp"
#include "curveproj/geometry/detail/coordinates.hpp"
#include "curveproj/solve/detail/real_field.hpp"

namespace curveproj {
namespace detail {

inline bool in_one_field(std::vector<Algebraic> const& values) {
  auto const field = field_of(values);
  return std::all_of(values.begin(), values.end(), [&](Algebraic const& x) {
    return x.is_rational() || field_of(x) == field || same_field(*field_of(x), *field);
  });
}

inline bool is_real(Algebraic const& x) { return x.generator_interval().has_value(); }

}  // namespace detail

template <std::size_t N>
requires PlaneOrSpace<N> Curve<N>::Curve(Parametrisation<Rational, N> coordinates)
    : coordinates_(std::move(coordinates)) {
  if (std::all_of(coordinates_.begin(), coordinates_.end(), [](auto const& x) { return x.degree() == 0; }))
    throw InputError("every coordinate is constant, so this is a point and not a curve");
}

template <std::size_t N>
requires PlaneOrSpace<N> Curve<N> Curve<N>::algebraic(Parametrisation<Algebraic, N> coordinates) {
  auto const coefficients = detail::coefficients_of(coordinates);
  bool const constant =
      std::all_of(coordinates.begin(), coordinates.end(), [](auto const& x) { return x.degree() == 0; });
  if (constant || !detail::field_of(coefficients)) {
    Parametrisation<Rational, N> rational;
    for (std::size_t k = 0; k < N; ++k) {
      rational[k] = {detail::rational_part(coordinates[k].numerator()),
                     detail::rational_part(coordinates[k].denominator())};
    }
    return rational;
  }
  if (!std::all_of(coefficients.begin(), coefficients.end(), detail::is_real))
    throw InputError("a coefficient of the curve is not real");
  if (!detail::in_one_field(coefficients))
    throw InputError("the coefficients of the curve lie in different number fields");
  Curve curve;
  curve.irrational_.assign(coordinates.begin(), coordinates.end());
  return curve;
}

template <std::size_t N>
requires PlaneOrSpace<N> Curve<N> Curve<N>::implicit(std::vector<Multivariate<Rational>> equations) {
  std::erase_if(equations, [](auto const& equation) { return equation.is_zero(); });
  for (auto const& equation : equations) {
    if (equation.degree() == 0) throw InputError("an equation has no solution, so there is no curve");
    for (int variable = N; variable < Monomial::variables; ++variable) {
      if (equation.degree(variable) > 0)
        throw InputError("an equation has more variables than there are coordinates");
    }
  }
  if (N == 2 && equations.size() != 1)
    throw InputError("a plane curve needs exactly one equation that is not 0 = 0");
  if (N == 3 && equations.size() < 2) throw InputError("a space curve needs at least two equations");
  Curve curve;
  curve.equations_ = std::move(equations);
  return curve;
}

template <std::size_t N>
requires PlaneOrSpace<N> Parametrisation<Rational, N>
const& Curve<N>::parametrisation() const {
  if (!is_parametrised()) throw InputError("the curve is given by equations, not by a parametrisation");
  if (!is_rational())
    throw InputError("this needs rational coefficients, but the curve has radicals among its coefficients");
  return coordinates_;
}

template <std::size_t N>
requires PlaneOrSpace<N> Parametrisation<Algebraic, N> Curve<N>::algebraic_parametrisation()
const {
  Parametrisation<Algebraic, N> result;
  for (std::size_t k = 0; k < N; ++k) {
    result[k] = is_rational() ? RationalFunction(detail::convert<Algebraic>(parametrisation()[k].numerator()),
                                                 detail::convert<Algebraic>(coordinates_[k].denominator()))
                              : irrational_[k];
  }
  return result;
}

template <std::size_t N>
requires PlaneOrSpace<N> Curve<N> Curve<N>::arc(Algebraic lower, Algebraic upper)
const {
  if (!is_parametrised()) throw InputError(detail::interval_of_equations);
  if (!detail::is_real(lower) || !detail::is_real(upper))
    throw InputError("an end of the interval is not real");
  auto numbers = detail::coefficients_of(irrational_);
  numbers.insert(numbers.end(), {lower, upper});
  Curve curve = whole();
  if (!detail::in_one_field(numbers)) {
    numbers = detail::common_field(std::move(numbers));
    auto next = numbers.cbegin();
    for (auto& x : curve.irrational_) x = detail::with_coefficients(x, next);
    lower = next[0];
    upper = next[1];
  }
  if ((upper - lower).sign() <= 0) throw InputError(detail::empty_interval);
  curve.ends_ = {std::move(lower), std::move(upper)};
  for (auto const& x : curve.algebraic_parametrisation()) {
    if (detail::has_pole_between(x.denominator(), curve.ends_->lower, curve.ends_->upper))
      throw InputError(detail::pole_in_interval);
  }
  return curve;
}

template <std::size_t N>
requires PlaneOrSpace<N> Curve<N> Curve<N>::loop()
const {
  if (!is_parametrised()) throw InputError(detail::interval_of_equations);
  if (detail::is_unbounded(algebraic_parametrisation())) throw InputError(detail::pole_in_interval);
  Curve curve = whole();
  curve.is_loop_ = true;
  return curve;
}

template <std::size_t N>
requires PlaneOrSpace<N> Curve<N> Curve<N>::whole()
const {
  Curve curve = *this;
  curve.ends_.reset();
  curve.is_loop_ = false;
  return curve;
}

template <std::size_t N>
requires PlaneOrSpace<N>
bool Curve<N>::is_written_like(Curve const& other) const {
  if (coordinates_ != other.coordinates_ || equations_ != other.equations_ || is_arc() != other.is_arc() ||
      is_rational() != other.is_rational() || is_loop_ != other.is_loop_)
    return false;
  for (std::size_t k = 0; k < irrational_.size(); ++k) {
    if (irrational_[k].numerator().degree() != other.irrational_[k].numerator().degree() ||
        irrational_[k].denominator().degree() != other.irrational_[k].denominator().degree())
      return false;
  }
  std::vector<Algebraic> numbers;
  for (Curve const* curve : {this, &other}) {
    for (auto& x : detail::coefficients_of(curve->irrational_)) numbers.push_back(std::move(x));
    if (curve->ends_) numbers.insert(numbers.end(), {curve->ends_->lower, curve->ends_->upper});
  }
  if (!detail::in_one_field(numbers)) numbers = detail::common_field(std::move(numbers));
  auto const middle = numbers.begin() + std::ssize(numbers) / 2;
  return std::equal(numbers.begin(), middle, middle);
}

}  // namespace curveproj
