#pragma once

#include <cstddef>

#include "curveproj/geometry/curve_function.hpp"

namespace curveproj {
namespace detail {

/// Products of long polynomials in (x, y) modulo a monic equation. They are formed and reduced in integers
/// over one denominator, since a gcd after each operation would take nearly all the time.
class DenseProduct {
 public:
  /// Whether the factors are in (x, y), and have terms enough to fill a table of all monomials.
  static bool suits(RationalMultivariate const& a, RationalMultivariate const& b,
                    RationalMultivariate const& equation) {
    auto const pairs = a.terms().size() * b.terms().size();
    if (pairs < 100 || 8 * pairs < index(0, a.degree() + b.degree() + 1)) return false;
    for (auto const* f : {&a, &b, &equation}) {
      for (auto const& term : f->terms()) {
        if (term.monomial[0] + term.monomial[1] < term.monomial.degree()) return false;
      }
    }
    return true;
  }

  DenseProduct(RationalMultivariate const& a, RationalMultivariate const& b)
      : degree_(a.degree() + b.degree()), table_(index(0, degree_ + 1)) {
    auto const left = common_denominator(coefficients_of(a));
    auto const right = common_denominator(coefficients_of(b));
    bottom_ = left.denominator * right.denominator;
    int const stride = a.degree(0) + b.degree(0) + 1;
    auto const packed = [&](RationalMultivariate const& f, std::vector<Integer> const& values) {
      std::vector<Integer> coefficients(static_cast<std::size_t>(stride * (f.degree(1) + 1)));
      for (int i = 0; i < count(values); ++i)
        coefficients[f.terms()[i].monomial[0] + stride * f.terms()[i].monomial[1]] = values[i];
      return Polynomial<Integer>(std::move(coefficients));
    };
    // With y = x^stride it is one product in one variable, which pays if that leaves few gaps.
    if (stride * (a.degree(1) + b.degree(1) + 1) < 8 * (count(a.terms()) + count(b.terms()))) {
      auto const product = packed(a, left.numerators) * packed(b, right.numerators);
      for (int i = 0; i <= product.degree(); ++i) {
        if (!product[i].is_zero()) table_[index(i % stride, i / stride)] = product[i];
      }
    } else {
      for (int i = 0; i < count(a.terms()); ++i)
        add(left.numerators[i], a.terms()[i].monomial, b, right.numerators);
    }
  }

  RationalMultivariate modulo(RationalMultivariate const& equation) && {
    auto const divisor = common_denominator(coefficients_of(equation));
    Monomial const leading = equation.terms()[0].monomial;
    Integer scale = divisor.denominator;
    std::vector<RationalMultivariate::Term> terms;
    for (int total = degree_; total >= 0; --total) {
      for (int i = total; i >= 0; --i) {
        Integer const& value = table_[index(i, total - i)];
        if (value.is_zero()) continue;
        Monomial const monomial({i, total - i});
        if (!leading.divides(monomial)) {
          terms.push_back({monomial, fraction(value, bottom_)});
          continue;
        }
        if (mpz_divisible_p(raw(value), raw(divisor.denominator)) == 0) {
          for (auto& entry : table_) entry *= scale;
          bottom_ *= scale;
          scale *= scale;  // So that the table is scaled only a few times.
        }
        add(-divide_exact(value, divisor.denominator), monomial / leading, equation, divisor.numerators);
      }
    }
    return RationalMultivariate(std::move(terms));
  }

 private:
  /// Of x^i y^j, in the order of monomials.
  static std::size_t index(std::size_t i, std::size_t j) { return (i + j) * (i + j + 1) / 2 + i; }

  /// Adds a multiple of the polynomial with the monomials of f and these coefficients.
  void add(Integer const& factor, Monomial shift, RationalMultivariate const& f,
           std::vector<Integer> const& values) {
    checkpoint();
    for (int i = 0; i < count(values); ++i) {
      Monomial const monomial = f.terms()[i].monomial * shift;
      mpz_addmul(raw(table_[index(monomial[0], monomial[1])]), raw(factor), raw(values[i]));
    }
  }

  int degree_;
  std::vector<Integer> table_;
  Integer bottom_;
};

}  // namespace detail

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
  auto const& ideal = ideal_of(a, b);
  bool const is_dense = ideal && detail::DenseProduct::suits(a.numerator_, b.numerator_, ideal->front());
  return {ideal,
          is_dense ? detail::DenseProduct(a.numerator_, b.numerator_).modulo(ideal->front())
                   : a.numerator_ * b.numerator_,
          a.denominator_ * b.denominator_};
}

CURVEPROJ_API CurveFunction CurveFunction::quotient(CurveFunction const& a, CurveFunction const& b) {
  if (a.denominator_ == b.denominator_) return {ideal_of(a, b), a.numerator_, b.numerator_};
  return {ideal_of(a, b), a.numerator_ * b.denominator_, a.denominator_ * b.numerator_};
}

}  // namespace curveproj
