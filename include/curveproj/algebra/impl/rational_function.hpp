#pragma once

#include "curveproj/algebra/rational_function.hpp"

namespace curveproj {

template <ExactField F>
RationalFunction<F>::RationalFunction(Polynomial<F> const& top, Polynomial<F> const& bottom) {
  if (bottom.is_zero()) throw InputError("division by zero");
  auto const common = gcd(top, bottom);
  *this = of_coprime(divide_exact(top, common), divide_exact(bottom, common));
}

template <ExactField F>
RationalFunction<F> RationalFunction<F>::derivative() const {
  return {numerator_.derivative() * denominator_ - numerator_ * denominator_.derivative(),
          square(denominator_)};
}

template <ExactField F>
RationalFunction<F> RationalFunction<F>::sum(RationalFunction const& a, RationalFunction const& b) {
  if (a.denominator_ == b.denominator_) return {a.numerator_ + b.numerator_, a.denominator_};
  return {a.numerator_ * b.denominator_ + b.numerator_ * a.denominator_, a.denominator_ * b.denominator_};
}

template <ExactField F>
RationalFunction<F> RationalFunction<F>::product(RationalFunction const& a, RationalFunction const& b) {
  RationalFunction const left(a.numerator_, b.denominator_);
  RationalFunction const right(b.numerator_, a.denominator_);
  return of_coprime(left.numerator_ * right.numerator_, left.denominator_ * right.denominator_);
}

template <ExactField F>
RationalFunction<F> RationalFunction<F>::reciprocal() const {
  if (is_zero()) throw InputError("division by zero");
  return of_coprime(denominator_, numerator_);
}

template <ExactField F>
RationalFunction<F> RationalFunction<F>::of_coprime(Polynomial<F> top, Polynomial<F> const& bottom) {
  RationalFunction result;
  if (top.is_zero()) return result;
  result.numerator_ =
      bottom.leading() == F(1) ? std::move(top) : top * Polynomial<F>(F(F(1) / bottom.leading()));
  result.denominator_ = monic(bottom);
  return result;
}

}  // namespace curveproj

#ifdef CURVEPROJ_COMPILED
namespace curveproj {
extern template class RationalFunction<Rational>;
}  // namespace curveproj
#endif
