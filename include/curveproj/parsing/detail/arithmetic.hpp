#pragma once

// The arithmetic of a formula. Each step is sized before it is taken, so a short formula cannot ask for a
// long computation or much memory.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/algebra/gcd.hpp"
#include "curveproj/algebra/multivariate.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/parsing/detail/tokens.hpp"

namespace curveproj::detail::parsing {

using Sparse = Multivariate<Rational>;

/// The variable that stands for the generator of a number field, while `Arithmetic` has one.
inline constexpr int generator_variable = 7;

/// Polynomials as dense lists in one variable, by Kronecker's substitution, with room for their product.
class DenseLayout {
 public:
  DenseLayout(Sparse const& a, Sparse const& b, double a_copies = 1) {
    for (int v = 0; v < Monomial::variables; ++v) {
      sides_[v] = a.degree(v) * a_copies + b.degree(v) + 1;
      length_ *= sides_[v];
    }
  }

  [[nodiscard]] double length() const { return length_; }

  [[nodiscard]] Sparse product(Sparse const& a, Sparse const& b) const {
    auto const left = dense(a);
    auto const right = dense(b);
    Integer const bottom = left.denominator * right.denominator;
    std::vector<Sparse::Term> terms;
    std::size_t next = 0;
    for (auto const& top : detail::product(left.numerators, right.numerators)) {
      std::size_t index = next++;
      if (top.is_zero()) continue;
      checkpoint();
      Monomial::Exponents exponents{};
      for (int v = 0; v < Monomial::variables; index /= side(v++))
        exponents[v] = static_cast<int>(index % side(v));
      terms.push_back({Monomial(exponents), fraction(top, bottom)});
    }
    return Sparse(std::move(terms));
  }

 private:
  [[nodiscard]] std::size_t side(int variable) const { return static_cast<std::size_t>(sides_[variable]); }

  [[nodiscard]] CommonDenominator dense(Sparse const& f) const {
    std::vector<Rational> list;
    for (auto const& [monomial, coefficient] : f.terms()) {
      std::size_t index = 0;
      for (int v = Monomial::variables - 1; v >= 0; --v) index = index * side(v) + monomial[v];
      if (index >= list.size()) list.resize(index + 1);
      list[index] = coefficient;
    }
    return common_denominator(list);
  }

  std::array<double, Monomial::variables> sides_{};
  double length_ = 1;
};

/// Sums, products and powers of polynomials within `Limits`. Sizes are counted in bytes of text.
class Arithmetic {
 public:
  using Sum = std::map<Monomial, Rational>;

  Arithmetic(std::string_view formula, Limits const& limits)
      : formula_(formula),
        where_(formula),
        limits_(limits),
        work_left_(8.0 * static_cast<double>(limits.line_bytes) +
                   64.0 * static_cast<double>(formula.size())) {
    if (formula.size() > limits.line_bytes)
      throw LimitError("the formula is longer than the limit of " + std::to_string(limits.line_bytes) +
                       " bytes");
  }

  [[nodiscard]] std::string_view formula() const { return formula_; }
  [[nodiscard]] Limits const& limits() const { return limits_; }
  /// The part of the formula that errors point to from now on.
  void blame(std::string_view where) { where_ = where; }
  [[noreturn]] void reject(std::string const& cause) const { fail(formula_, where_, cause); }
  [[noreturn]] void refuse(std::string const& cause) const { fail<LimitError>(formula_, where_, cause); }

  /// From now on `generator_variable` is a root of this polynomial, and products are reduced by it.
  void use_field(Polynomial<Rational> const& minimal) { minimal_ = {Sparse(minimal, generator_variable)}; }

  /// The degree in all variables but the generator; -1 for zero.
  [[nodiscard]] int degree(Sparse const& f) const {
    if (minimal_.empty()) return f.degree();
    int most = -1;
    for (auto const& term : f.terms())
      most = std::max(most, term.monomial.degree() - term.monomial[generator_variable]);
    return most;
  }

  /// Counts work against the formula's allowance.
  void spend(double bytes) {
    checkpoint();
    work_left_ -= bytes;
    if (work_left_ < 0)
      refuse("multiplied out, the parts of the formula come to several times the limit of " +
             std::to_string(limits_.line_bytes) + " bytes");
  }

  void check_degree(double value) const {
    if (value > limits_.degree) refuse("the degree is above the limit of " + std::to_string(limits_.degree));
  }
  void check_digits(double digits) const {
    if (digits > static_cast<double>(limits_.digits))
      refuse("a number has more digits than the limit of " + std::to_string(limits_.digits));
  }
  void check_nesting(int depth) const {
    if (depth > limits_.nesting)
      refuse("brackets and powers nest deeper than the limit of " + std::to_string(limits_.nesting));
  }

  /// The exact value of a number token.
  [[nodiscard]] Rational literal(std::string_view text) {
    std::size_t const mark = std::min(text.find_first_of("eE*"), text.size());
    std::string_view mantissa = text.substr(0, mark);
    double shift = 0;
    for (char const c : text.substr(mark))
      shift = is_digit(c) ? std::min(1e15, 10 * shift + (c - '0')) : shift;
    if (text.find_first_of("-\u2212", mark) != std::string_view::npos) shift = -shift;
    if (auto const point = mantissa.find('.'); point != std::string_view::npos) {
      mantissa = mantissa.substr(0, mantissa.find_last_not_of('0') + 1);
      for (char const c : mantissa.substr(point)) shift -= is_digit(c) ? 1 : 0;
    }
    std::string digits;
    for (char const c : mantissa) {
      if (is_digit(c) && (c != '0' || !digits.empty())) digits.push_back(c);
      check_digits(static_cast<double>(digits.size()));
    }
    Rational value;
    if (digits.empty()) return value;
    check_digits(shift < 0 ? 1 - shift : static_cast<double>(digits.size()) + shift);
    mpz_set_str(mpq_numref(value.backend().data()), digits.c_str(), 10);
    if (shift == 0) return value;
    spend(std::abs(shift));
    Rational const scale = curveproj::power(Integer(10), static_cast<std::uint64_t>(std::abs(shift)));
    return shift < 0 ? value / scale : value * scale;
  }

  void add(Sum& sum, Sparse const& f, bool subtract) {
    for (auto const& [monomial, coefficient] : f.terms()) {
      Rational& target = sum[monomial];
      subtract ? target -= coefficient : target += coefficient;
      spend(term_bytes + checked_digits(target));
    }
    check_size(static_cast<double>(sum.size()) * term_bytes);
  }

  [[nodiscard]] static Sparse total(Sum&& sum) {
    std::vector<Sparse::Term> terms;
    terms.reserve(sum.size());
    for (auto& [monomial, coefficient] : sum) terms.push_back({monomial, std::move(coefficient)});
    return Sparse(std::move(terms));
  }

  [[nodiscard]] Sparse product(Sparse const& a, Sparse const& b) {
    if (a.is_zero() || b.is_zero()) return {};
    check_degree(degree(a) + degree(b));
    double const pairs = length(a) * length(b);
    if (is_one(a) || is_one(b)) return checked(is_one(a) ? b : a);
    if (pairs == 1) return checked(reduced(a * b));
    DenseLayout const layout(a, b);
    bool const sparse = pairs <= 2 * layout.length();
    spend(estimate(sparse ? pairs : layout.length(), height(a) + height(b)));
    return checked(reduced(sparse ? a * b : layout.product(a, b)));
  }

  /// The exponent is not negative.
  [[nodiscard]] Sparse power(Sparse base, Integer const& exponent) {
    if (exponent.is_zero()) return 1;
    if (base.is_zero()) return base;
    double const copies = bits(exponent) > 50 ? 1e15 : exponent.convert_to<double>();
    check_degree(degree(base) * copies);
    if (has_generator(base))
      check_digits(copies > 1e9 ? HUGE_VAL
                                : copies / 100);  // No power of a real irrational number stays short.
    if (length(base) == 1 && !has_generator(base)) return term_power(base.terms()[0], exponent, copies);
    double choices = 1;  // Of `copies` terms of the base, with repetition.
    for (int i = 1; i < length(base) && choices < 1e30; ++i) choices *= (copies + i) / i;
    static_cast<void>(
        estimate(std::min(choices, DenseLayout(base, 1, copies).length()), height(base) * copies));
    Sparse result = 1;
    for (auto rest = static_cast<unsigned>(copies); rest != 0; rest >>= 1U) {
      if ((rest & 1U) != 0) result = product(result, base);
      if (rest > 1) base = product(base, base);
    }
    return result;
  }

  /// Divides both by what they share: every factor in a single variable, or all if they are equal.
  void cancel(Sparse& a, Sparse& b) {
    if (a.degree() < 1 || b.degree() < 1) return;
    if (a == b) a = b = 1;
    for (int v = 0; v < (minimal_.empty() ? Monomial::variables : generator_variable); ++v) {
      if (a.degree(v) < 1 || b.degree(v) < 1) continue;
      Sparse const common = primitive(Sparse(content(a, v, content(b, v, {})), v));
      if (common.degree() < 1) continue;
      for (Sparse* const f : {&a, &b}) {
        spend(length(*f) * length(common) * (term_bytes + height(*f)) / 8);
        *f = checked(divide_exact(*f, common));
      }
    }
  }

 private:
  static constexpr double term_bytes = 16;

  static double length(Sparse const& f) { return static_cast<double>(f.terms().size()); }

  static bool is_one(Sparse const& f) { return f.degree() == 0 && f.terms()[0].coefficient == 1; }

  static double log10_of(mpz_srcptr n) {
    long exponent = 0;
    double const mantissa = std::abs(mpz_get_d_2exp(&exponent, n));
    return (std::log2(mantissa) + static_cast<double>(exponent)) * std::log10(2.0);
  }

  void check_size(double bytes) const {
    if (bytes > static_cast<double>(limits_.line_bytes))
      refuse("multiplied out, the formula is longer than the limit of " + std::to_string(limits_.line_bytes) +
             " bytes");
  }

  [[nodiscard]] bool has_generator(Sparse const& f) const {
    return !minimal_.empty() && f.degree(generator_variable) > 0;
  }

  [[nodiscard]] Sparse reduced(Sparse f) {
    if (minimal_.empty() || f.degree(generator_variable) < minimal_[0].degree()) return f;
    spend(length(minimal_[0]) * estimate(length(f), height(f) + height(minimal_[0])));
    return normal_form(f, minimal_);
  }

  /// The size of a result. `digits` is only an upper bound, so the exact check comes afterwards.
  [[nodiscard]] double estimate(double terms, double digits) const {
    check_digits(digits / 4 - limits_.degree);
    check_size(terms * (term_bytes + digits));
    return terms * (term_bytes + digits);
  }

  /// A bound on the digits of the coefficients that adds up under products.
  [[nodiscard]] double height(Sparse const& f) const {
    Integer common = 1;
    double longest = 0;
    for (auto const& term : f.terms()) {
      mpq_srcptr const q = term.coefficient.backend().data();
      mpz_lcm(raw(common), raw(common), mpq_denref(q));
      check_digits(log10_of(raw(common)) / 4);
      longest = std::max(longest, log10_of(mpq_numref(q)));
    }
    return longest + log10_of(raw(common)) + std::log10(length(f));
  }

  [[nodiscard]] double checked_digits(Rational const& q) const {
    std::size_t most = 0;
    for (mpz_srcptr const n : {mpq_numref(q.backend().data()), mpq_denref(q.backend().data())}) {
      std::size_t digits = mpz_sizeinbase(n, 10);  // Exact, or one too many.
      if (digits - 1 == limits_.digits && mpz_cmpabs(n, raw(curveproj::power(Integer(10), digits - 1))) < 0)
        --digits;
      most = std::max(most, digits);
    }
    check_digits(static_cast<double>(most));
    return static_cast<double>(most);
  }

  [[nodiscard]] Sparse checked(Sparse f) {
    double digits = 0;
    for (auto const& term : f.terms()) digits += checked_digits(term.coefficient);
    spend(digits);
    return f;
  }

  [[nodiscard]] Sparse term_power(Sparse::Term const& base, Integer const& exponent, double copies) {
    auto exponents = base.monomial.exponents();
    for (int& e : exponents) e = static_cast<int>(e * copies);
    Rational value = base.coefficient;
    mpq_ptr const q = value.backend().data();
    if (mpz_cmpabs_ui(mpq_numref(q), 1) == 0 && mpz_cmp_ui(mpq_denref(q), 1) == 0) {
      if (mpz_tstbit(raw(exponent), 0) == 0) value = 1;
      return {value, Monomial(exponents)};
    }
    for (mpz_ptr const n : {mpq_numref(q), mpq_denref(q)}) {
      check_digits(log10_of(n) * copies - 1);
      mpz_pow_ui(n, n, static_cast<unsigned long>(copies));
    }
    return checked({value, Monomial(exponents)});
  }

  /// The gcd of `common` and the coefficients of f, when these are polynomials in one variable.
  [[nodiscard]] Polynomial<Rational> content(Sparse const& f, int variable, Polynomial<Rational> common) {
    spend(estimate(length(f), height(f)));
    std::map<Monomial, std::vector<Sparse::Term>> slices;
    for (auto const& [monomial, coefficient] : f.terms()) {
      Monomial const part = Monomial::variable(variable, monomial[variable]);
      slices[monomial / part].push_back({part, coefficient});
    }
    for (auto& slice : slices) {
      if (common.degree() == 0) break;
      auto const next = univariate(Sparse(std::move(slice.second)));
      spend((next.degree() + 1.0) * (common.degree() + term_bytes));
      common = common.is_zero() ? next : gcd(common, next);
    }
    return common;
  }

  std::string_view formula_;
  std::string_view where_;
  Limits limits_;
  std::vector<Sparse> minimal_;  // Of the generator; empty over the rationals.
  double work_left_;             // Bounds the sum of the sizes of all intermediate results.
};

}  // namespace curveproj::detail::parsing
