#pragma once

#include "curveproj/geometry/curve_function.hpp"

namespace curveproj {

CURVEPROJ_API CurveFunction CurveFunction::on(Multivariate<Rational> const& equation) const {
  if (equation.degree() < 1) throw InputError("a constant is not the equation of a curve");
  return {std::make_shared<Ideal const>(Ideal{detail::monic(equation)}), numerator_, denominator_};
}

CURVEPROJ_API CurveFunction::CurveFunction(std::shared_ptr<Ideal const> ideal, Multivariate<Rational> top,
                                           Multivariate<Rational> bottom)
    : ideal_(std::move(ideal)),
      numerator_(ideal_ ? detail::normal_form(top, *ideal_) : std::move(top)),
      denominator_(ideal_ ? detail::normal_form(bottom, *ideal_) : std::move(bottom)) {
  if (denominator_.is_zero()) throw InputError("division by zero");
}

CURVEPROJ_API std::shared_ptr<CurveFunction::Ideal const> const& CurveFunction::ideal_of(
    CurveFunction const& a, CurveFunction const& b) {
  if (a.ideal_ && b.ideal_ && a.ideal_ != b.ideal_ && *a.ideal_ != *b.ideal_) {
    throw InputError("two functions live on different curves");
  }
  return a.ideal_ ? a.ideal_ : b.ideal_;
}

CURVEPROJ_API CurveFunction CurveFunction::sum(CurveFunction const& a, CurveFunction const& b) {
  if (a.is_zero() || b.is_zero() || a.denominator_ == b.denominator_) {
    return {ideal_of(a, b), a.numerator_ + b.numerator_, a.is_zero() ? b.denominator_ : a.denominator_};
  }
  return {ideal_of(a, b), a.numerator_ * b.denominator_ + b.numerator_ * a.denominator_,
          a.denominator_ * b.denominator_};
}

CURVEPROJ_API CurveFunction CurveFunction::product(CurveFunction const& a, CurveFunction const& b) {
  return {ideal_of(a, b), a.numerator_ * b.numerator_, a.denominator_ * b.denominator_};
}

CURVEPROJ_API CurveFunction CurveFunction::quotient(CurveFunction const& a, CurveFunction const& b) {
  if (a.denominator_ == b.denominator_) return {ideal_of(a, b), a.numerator_, b.numerator_};
  return {ideal_of(a, b), a.numerator_ * b.denominator_, a.denominator_ * b.numerator_};
}

}  // namespace curveproj
