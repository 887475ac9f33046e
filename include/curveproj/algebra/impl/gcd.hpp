#pragma once

#include <utility>
#include <vector>

#include "curveproj/algebra/detail/integer_polynomial.hpp"
#include "curveproj/algebra/gcd.hpp"

namespace curveproj::detail {

template <Ring R>
struct Subresultants {
  Polynomial<R> last;  // The last one that is not zero: the gcd, up to a factor from R.
  R resultant;
};

/// Collins's subresultant sequence over an integral domain, for a and b not zero.
template <Ring R>
Subresultants<R> subresultants(Polynomial<R> a, Polynomial<R> b) {
  bool negate = a.degree() < b.degree() && a.degree() * b.degree() % 2 == 1;
  if (a.degree() < b.degree()) std::swap(a, b);
  R g(1);
  R h(1);
  auto const advanced = [&h](R const& leading, int gap) -> R {
    return gap == 0 ? h : R(divide_exact(power(leading, gap), power(h, gap - 1)));
  };
  while (b.degree() > 0) {
    int const gap = a.degree() - b.degree();
    negate = negate != (a.degree() * b.degree() % 2 == 1);
    auto const rest = pseudo_remainder(a, b);
    if (rest.is_zero()) return {b, R(0)};
    a = std::exchange(b, divide_exact(rest, Polynomial<R>(R(g * power(h, gap)))));
    g = a.leading();
    h = advanced(g, gap);
  }
  R const value = advanced(b.leading(), a.degree());
  return {b, negate ? R(-value) : value};
}

/// Cauchy's interpolation: the numerator, of degree at most `bound`, and the denominator of a function with
/// the given values. It is Euclid's algorithm, stopped half way.
template <ExactField F>
std::vector<Polynomial<F>> interpolate_quotient(std::vector<F> const& xs, std::vector<F> const& ys,
                                                int bound) {
  Polynomial<F> previous_top = 1;
  for (auto const& x : xs) previous_top = previous_top * linear<F>(-x, 1);
  auto top = interpolate(xs, ys);
  Polynomial<F> bottom = 1;
  for (Polynomial<F> previous_bottom; top.degree() > bound;) {
    auto division = divide(previous_top, top);
    previous_top = std::exchange(top, std::move(division.remainder));
    previous_bottom = std::exchange(bottom, previous_bottom - division.quotient * bottom);
  }
  return {top, bottom};
}

/// f without the roots that it shares with g.
template <ExactField F>
Polynomial<F> coprime_part(Polynomial<F> f, Polynomial<F> const& g) {
  for (auto common = gcd(f, g); common.degree() > 0; common = gcd(f, square(common))) {
    f = divide_exact(f, common);
  }
  return f;
}

}  // namespace curveproj::detail

namespace curveproj {

template <Ring R>
Polynomial<R> divide_exact(Polynomial<R> const& a, Polynomial<R> const& b) {
  if (b.is_zero()) throw InputError("division by the zero polynomial");
  if (a.is_zero() || b == Polynomial<R>(1)) return a;
  if constexpr (std::same_as<R, Integer>) {
    if (auto quotient = detail::kronecker_quotient(a.coefficients(), b.coefficients())) {
      return Polynomial<R>(std::move(*quotient));
    }
  } else if constexpr (std::same_as<R, Rational>) {
    auto const quotient = divide_exact(detail::primitive(a), detail::primitive(b));
    return detail::convert<R>(quotient) * R(a.leading() / b.leading() / quotient.leading());
  } else if constexpr (ExactField<R>) {
    if (auto division = divide(a, b); division.remainder.is_zero()) return std::move(division.quotient);
  } else {
    auto division =
        detail::long_division(a, b, [&](R const& value) { return divide_exact(value, b.leading()); });
    if (division.remainder.is_zero()) return std::move(division.quotient);
  }
  throw InputError("an exact division of polynomials leaves a remainder");
}

inline Polynomial<Integer> gcd(Polynomial<Integer> const& a, Polynomial<Integer> const& b) {
  return detail::primitive_gcd(detail::primitive(a), detail::primitive(b)) *
         detail::content(a.coefficients(), detail::content(b.coefficients()));
}

template <ExactField F>
Polynomial<F> gcd(Polynomial<F> const& a, Polynomial<F> const& b) {
  if constexpr (std::same_as<F, Rational>) {
    return monic(detail::convert<F>(detail::primitive_gcd(detail::primitive(a), detail::primitive(b))));
  } else {
    return detail::euclid(a, b);
  }
}

template <Ring R>
requires ExactField<R> || std::same_as<R, Integer> Polynomial<R> square_free_part(Polynomial<R> const& f) {
  return f.degree() < 1 ? f : divide_exact(f, gcd(f, f.derivative()));
}

template <Ring R>
R resultant(Polynomial<R> a, Polynomial<R> b) {
  if (a.is_zero() || b.is_zero()) return R(0);
  if constexpr (ExactField<R>) {
    R result(1);
    while (b.degree() > 0) {
      if constexpr (std::same_as<R, Modular>) {
        if (std::abs(a.degree() - b.degree()) <= 4) {
          auto common = b.coefficients();
          auto const [top, bottom] = detail::eliminate(a.coefficients(), common);
          return result * top / bottom;
        }
      }
      auto rest = divide(a, b).remainder;
      if (rest.is_zero()) return R(0);
      result = result * power(b.leading(), a.degree() - rest.degree());
      if (a.degree() * b.degree() % 2 == 1) result = -result;
      a = std::exchange(b, std::move(rest));
    }
    return result * power(b.leading(), a.degree());
  } else {
    return detail::subresultants(std::move(a), std::move(b)).resultant;
  }
}

}  // namespace curveproj

#ifdef CURVEPROJ_COMPILED
namespace curveproj {
extern template class Polynomial<Modular>;
extern template Division<Modular> divide(Polynomial<Modular> const&, Polynomial<Modular> const&);
extern template Polynomial<Integer> divide_exact(Polynomial<Integer> const&, Polynomial<Integer> const&);
extern template Polynomial<Rational> divide_exact(Polynomial<Rational> const&, Polynomial<Rational> const&);
extern template Polynomial<Rational> gcd(Polynomial<Rational> const&, Polynomial<Rational> const&);
extern template Polynomial<Modular> interpolate(std::vector<Modular> const&, std::vector<Modular> const&);
extern template Modular resultant(Polynomial<Modular>, Polynomial<Modular>);
}  // namespace curveproj
#endif
