#pragma once

#include <algorithm>
#include <type_traits>

#include "curveproj/algebra/detail/kronecker.hpp"
#include "curveproj/algebra/detail/modular_lists.hpp"
#include "curveproj/algebra/polynomial.hpp"
#include "curveproj/core/budget.hpp"
#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/core/error.hpp"

namespace curveproj::detail {

/// Adds the terms of a product that have degree k.
template <Ring R>
void add_terms(DotProduct<R>& sum, std::vector<R> const& a, std::vector<R> const& b, std::size_t k) {
  std::size_t const end = std::min(k + 1, a.size());
  for (std::size_t i = k < b.size() ? 0 : k - b.size() + 1; i < end; ++i) sum.add(a[i], b[k - i]);
}

/// Each coefficient is reduced once, at the end.
template <>
class DotProduct<Polynomial<Modular>> {
 public:
  [[gnu::noinline]] void add(Polynomial<Modular> const& f, Polynomial<Modular> const& g) {
    if (f.is_zero() || g.is_zero()) return;
    auto const& a = f.coefficients();
    auto const& b = g.coefficients();
    std::size_t const length = a.size() + b.size() - 1;
    if (sums_.size() < length) sums_.resize(length);
    if (length > 256 && transform_pays(a.size() * b.size(), length)) {
      auto const terms = transform_product(a, b);
      Modular const one = 1;
      for (std::size_t k = 0; k < length; ++k) sums_[k].add(terms[k], one);
      return;
    }
    for (std::size_t k = 0; k < length; ++k) {
      auto sum = sums_[k];
      add_terms(sum, a, b, k);
      sums_[k] = sum;
    }
  }
  [[nodiscard, gnu::noinline]] Polynomial<Modular> value() const {
    std::vector<Modular> coefficients(sums_.size());
    for (std::size_t k = 0; k < sums_.size(); ++k) coefficients[k] = sums_[k].value();
    return Polynomial<Modular>(std::move(coefficients));
  }

 private:
  std::vector<DotProduct<Modular>> sums_;
};

/// The first `length` coefficients of the product of two ascending, non-empty coefficient lists.
template <Ring R>
std::vector<R> convolution(std::vector<R> const& a, std::vector<R> const& b, std::size_t length) {
  std::vector<R> product(length, R(0));
  for (std::size_t k = 0; k < length; ++k) {
    if (!std::is_trivially_copyable_v<R> || k % 512 == 511) checkpoint();
    DotProduct<R> sum;
    add_terms(sum, a, b, k);
    product[k] = sum.value();
  }
  return product;
}

/// A product in two variables as one in a single variable, if that pays (Kronecker); otherwise nothing.
inline std::vector<Polynomial<Modular>> packed_product(std::vector<Polynomial<Modular>> const& a,
                                                       std::vector<Polynomial<Modular>> const& b) {
  std::size_t slot = 0;
  std::size_t terms = 1;
  for (auto const* factor : {&a, &b}) {
    std::size_t longest = 0;
    std::size_t sum = 0;
    for (auto const& f : *factor) {
      longest = std::max(longest, f.coefficients().size());
      sum += f.coefficients().size();
    }
    slot += longest;
    terms *= sum;
  }
  std::size_t const length = a.size() + b.size() - 1;
  if (!transform_pays(terms, slot * length)) return {};
  auto const packed = [slot](std::vector<Polynomial<Modular>> const& factor) {
    std::vector<Modular> list;
    for (std::size_t i = 0; i < factor.size(); ++i) {
      list.resize(i * slot);
      list.insert(list.end(), factor[i].coefficients().begin(), factor[i].coefficients().end());
    }
    return list;
  };
  auto list = transform_product(packed(a), packed(b));
  list.resize(slot * length);
  std::vector<Polynomial<Modular>> result;
  for (auto const* next = list.data(); result.size() < length; next += slot)
    result.emplace_back(std::vector<Modular>(next, next + slot));
  return result;
}

template <Ring R>
std::vector<R> product(std::vector<R> const& a, std::vector<R> const& b) {
  if constexpr (std::same_as<R, Modular>) {
    if (transform_pays(a.size() * b.size(), a.size() + b.size() - 1)) return transform_product(a, b);
  } else if constexpr (std::same_as<R, Polynomial<Modular>>) {
    if (auto result = packed_product(a, b); !result.empty()) return result;
  } else if constexpr (std::same_as<R, Integer>) {
    checkpoint();
    if (std::min(a.size(), b.size()) > 6) return kronecker_product(a, b);
  } else if constexpr (std::same_as<R, Rational>) {
    if (std::min(a.size(), b.size()) > 1) {
      auto const left = common_denominator(a);
      auto const right = common_denominator(b);
      Integer const bottom = left.denominator * right.denominator;
      return applied(product(left.numerators, right.numerators),
                     [&](Integer const& top) { return fraction(top, bottom); });
    }
  }
  return convolution(a, b, a.size() + b.size() - 1);
}

/// Long division, where `over_leading` divides by the leading coefficient of b.
template <Ring R, std::invocable<R const&> OverLeading>
Division<R> long_division(Polynomial<R> const& a, Polynomial<R> const& b, OverLeading const& over_leading) {
  int const n = b.degree();
  int const top = a.degree() - n;
  if (top < 0) return {{}, a};
  std::vector<R> quotient(static_cast<std::size_t>(top) + 1, R(0));
  std::vector<R> remainder(static_cast<std::size_t>(n), R(0));
  R const* const divisor = b.coefficients().data();
  for (int k = a.degree(); k >= 0; --k) {
    if (!std::is_trivially_copyable_v<R> || k % 512 == 511) checkpoint();
    DotProduct<R> sum;
    for (int i = std::max(0, k - n + 1); i <= std::min(top, k); ++i) sum.add(quotient[i], divisor[k - i]);
    R rest = a.coefficients()[k] - sum.value();
    if (k >= n) {
      quotient[k - n] = over_leading(rest);
    } else {
      remainder[k] = std::move(rest);
    }
  }
  return {Polynomial<R>(std::move(quotient)), Polynomial<R>(std::move(remainder))};
}

template <Ring R, std::invocable<R const&> Function>
auto applied(Polynomial<R> const& f, Function const& function) {
  return Polynomial(applied(f.coefficients(), function));
}

/// The polynomial with each coefficient converted to S.
template <Ring S, Ring R>
Polynomial<S> convert(Polynomial<R> const& f) {
  return Polynomial<S>(convert<S>(f.coefficients()));
}

/// The coefficients of x^0 to x^(length-1).
template <Ring R>
std::vector<R> padded(Polynomial<R> const& f, int length) {
  std::vector<R> result = f.coefficients();
  result.resize(static_cast<std::size_t>(length), R(0));
  return result;
}

/// x^degree f(1 / x), where f has at most that degree.
template <Ring R>
Polynomial<R> reversed(Polynomial<R> const& f, int degree) {
  auto const list = padded(f, degree + 1);
  return Polynomial<R>(std::vector<R>(list.rbegin(), list.rend()));
}

/// f / x^order, without the terms below that order.
template <Ring R>
Polynomial<R> shifted_down(Polynomial<R> const& f, int order) {
  if (order > f.degree()) return {};
  return Polynomial<R>(std::vector<R>(f.coefficients().begin() + order, f.coefficients().end()));
}

/// Division by fast products: a short quotient depends only on the highest terms, and a long one has two
/// halves.
template <Ring R>
Division<R> halved_division(Polynomial<R> const& a, Polynomial<R> const& b) {
  int const top = a.degree() - b.degree();
  int const cut = top < b.degree() ? b.degree() - top : 0;
  int const half = cut > 0 ? 0 : top / 2;
  auto high = divide(shifted_down(a, cut + half), shifted_down(b, cut)).quotient.coefficients();
  high.insert(high.begin(), static_cast<std::size_t>(half), R(0));
  Polynomial<R> const quotient(std::move(high));
  auto low = divide(a - quotient * b, b);
  return {quotient + low.quotient, std::move(low.remainder)};
}

template <Ring R>
Polynomial<R> linear(R const& constant, R const& slope) {
  return Polynomial<R>(std::vector<R>{constant, slope});
}

}  // namespace curveproj::detail

namespace curveproj {

template <Ring R>
Polynomial<R> Polynomial<R>::monomial(R const& coefficient, int degree) {
  if (degree < 0) throw InputError("a monomial has negative degree");
  std::vector<R> ascending(static_cast<std::size_t>(degree) + 1, R(0));
  ascending.back() = coefficient;
  return Polynomial(std::move(ascending));
}

template <Ring R>
Polynomial<R> Polynomial<R>::derivative() const {
  std::vector<R> result(coefficients_.begin() + (is_zero() ? 0 : 1), coefficients_.end());
  for (int i = 1; i < degree(); ++i) result[i] = result[i] * R(i + 1);
  return Polynomial(std::move(result));
}

template <Ring R>
void Polynomial<R>::add(Polynomial const& other, bool subtract) {
  if (other.degree() > degree()) coefficients_.resize(other.coefficients_.size(), R(0));
  for (std::size_t i = 0; i < other.coefficients_.size(); ++i) {
    R& target = coefficients_[i];
    target = subtract ? R(std::move(target) - other.coefficients_[i])
                      : R(std::move(target) + other.coefficients_[i]);
  }
  trim();
}

template <Ring R>
Polynomial<R> Polynomial<R>::product(Polynomial const& a, Polynomial const& b) {
  if (a.is_zero() || b.is_zero()) return {};
  return Polynomial(detail::product(a.coefficients_, b.coefficients_));
}

template <Ring R>
Division<R> divide(Polynomial<R> const& a, Polynomial<R> const& b) {
  if (b.is_zero()) throw InputError("division by the zero polynomial");
  if (a.degree() < b.degree()) return {{}, a};
  if constexpr (std::same_as<R, Modular>) {
    if (std::min(b.degree(), a.degree() - b.degree()) > 700) return detail::halved_division(a, b);
  }
  R inverse(1);
  bool const is_monic = b.leading() == inverse;
  if constexpr (ExactField<R>) {
    if (!is_monic) inverse = inverse / b.leading();
  } else if (!is_monic) {
    throw InputError("division with remainder needs a field or a monic divisor");
  }
  return detail::long_division(a, b, [&](R const& value) { return is_monic ? value : R(value * inverse); });
}

template <Ring R>
Polynomial<R> pseudo_remainder(Polynomial<R> const& a, Polynomial<R> const& b) {
  if (b.is_zero()) throw InputError("division by the zero polynomial");
  if (a.degree() < b.degree()) return a;
  Polynomial<R> const scale = power(b.leading(), a.degree() - b.degree() + 1);
  return detail::long_division(scale * a, b, [&](R const& value) { return divide_exact(value, b.leading()); })
      .remainder;
}

template <ExactField F>
Polynomial<F> monic(Polynomial<F> const& f) {
  return f.is_zero() || f.leading() == F(1) ? f : f * Polynomial<F>(F(F(1) / f.leading()));
}

template <ExactField F>
Polynomial<F> interpolate(std::vector<F> const& xs, std::vector<F> const& ys) {
  if (xs.size() != ys.size()) throw InputError("interpolation needs one value for each point");
  // Newton's form: `basis` vanishes at the points so far, so adding a multiple of it keeps them.
  std::vector<F> result;
  std::vector<F> basis{F(1)};
  std::vector<F> powers(xs.size(), F(1));
  for (std::size_t k = 0; k < xs.size(); ++k) {
    detail::checkpoint();
    result.push_back(F(0));
    detail::DotProduct<F> value;
    detail::DotProduct<F> weight;
    for (std::size_t i = 0; i <= k; ++i) {
      if (i > 0) powers[i] = powers[i / 2] * (i == 1 ? xs[k] : powers[i - i / 2]);
      value.add(result[i], powers[i]);
      weight.add(basis[i], powers[i]);
    }
    if (is_zero(weight.value())) throw InputError("interpolation needs distinct points");
    F const step = (ys[k] - value.value()) / weight.value();
    basis.insert(basis.begin(), F(0));
    for (std::size_t i = 0; i <= k; ++i) {
      result[i] = result[i] + step * basis[i + 1];
      basis[i] = basis[i] - xs[k] * basis[i + 1];
    }
  }
  return Polynomial<F>(std::move(result));
}

}  // namespace curveproj

#ifdef CURVEPROJ_COMPILED
namespace curveproj {
extern template class Polynomial<Integer>;
extern template class Polynomial<Rational>;
extern template Division<Rational> divide(Polynomial<Rational> const&, Polynomial<Rational> const&);
extern template Polynomial<Integer> pseudo_remainder(Polynomial<Integer> const&, Polynomial<Integer> const&);
}  // namespace curveproj
#endif
