#pragma once

// The exact value of an expression: a quotient of polynomials over the rationals. Beside the formula's own
// variables they have some that stand for what is not rational: the generator of the radicals' field, the
// substituted parameter u, pi, and two logarithms. The last three must be gone from a finished coordinate.

#include <algorithm>
#include <array>
#include <cmath>
#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/parsing/detail/expression.hpp"
#include "curveproj/radicals/detail/radical_field.hpp"

namespace curveproj::detail::parsing {

inline constexpr int substituted_variable = 3;
inline constexpr int pi_variable = 4;
inline constexpr int first_logarithm = 5;

inline constexpr char const* pointer_to_fit = "; fit takes any formula with an interval";

struct Quotient {
  Sparse top{};
  std::optional<Sparse> bottom{};  // Not constant; none for a polynomial.

  [[nodiscard]] bool has(int variable) const {
    return top.degree(variable) > 0 || (bottom && bottom->degree(variable) > 0);
  }
};

/// θ = rate * pi^pi_power * t, of which all arguments are whole multiples. u is tan(θ/2), or exp(θ).
struct Angle {
  bool circular = true;
  Algebraic rate;  // Positive
  int pi_power = 0;
};

class ExactValues {
 public:
  using Value = Quotient;
  /// Polynomial terms are collected apart from quotients, so that a long sum takes no gcd.
  struct Sum {
    Arithmetic::Sum polynomial;
    Quotient quotients;
  };

  ExactValues(Arithmetic& math, Names const& names) : math_(math), names_(names), field_(math) {}

  /// Drops what a `Restart` has outdated.
  void restart() {
    angle_.reset();
    logarithms_.clear();
  }

  [[nodiscard]] Arithmetic& math() { return math_; }
  [[nodiscard]] RadicalField<Arithmetic>& field() { return field_; }
  [[nodiscard]] std::optional<Angle> const& angle() const { return angle_; }

  [[nodiscard]] static Quotient number(Rational const& q) { return {q}; }
  [[nodiscard]] Quotient root(Algebraic const& a) { return constant(field_.adopted(a)); }
  [[nodiscard]] static Quotient pi() { return {Sparse::variable(pi_variable)}; }
  [[nodiscard]] Quotient variable(int index) const {
    math_.check_degree(1);
    return {Sparse::variable(index)};
  }
  [[nodiscard]] static Quotient constant(Algebraic const& x) {
    return {Sparse(x.polynomial(), generator_variable)};
  }

  [[nodiscard]] static Quotient negated(Quotient a) {
    a.top = -std::move(a.top);
    return a;
  }

  void add(Sum& sum, Quotient const& term, bool subtract) {
    if (term.bottom) {
      sum.quotients = combined(std::move(sum.quotients), term, subtract);
    } else {
      math_.add(sum.polynomial, term.top, subtract);
    }
  }

  [[nodiscard]] Quotient total(Sum&& sum) {
    Quotient whole{Arithmetic::total(std::move(sum.polynomial))};
    return sum.quotients.top.is_zero() ? whole : combined(std::move(sum.quotients), whole, false);
  }

  [[nodiscard]] Quotient combined(Quotient a, Quotient const& b, bool subtract) {
    Sparse left = a.bottom.value_or(1);
    Sparse right = b.bottom.value_or(1);
    math_.cancel(left, right);
    Arithmetic::Sum top;
    math_.add(top, math_.product(a.top, right), false);
    math_.add(top, math_.product(b.top, left), subtract);
    Sparse numerator = Arithmetic::total(std::move(top));
    Sparse bottom = math_.product(std::move(a.bottom).value_or(1), right);
    math_.cancel(numerator, bottom);
    return over(std::move(numerator), std::move(bottom));
  }

  [[nodiscard]] Quotient product(Quotient a, Quotient b) {
    if (!a.bottom && !b.bottom) return {math_.product(a.top, b.top)};
    if (b.bottom) math_.cancel(a.top, *b.bottom);
    if (a.bottom) math_.cancel(b.top, *a.bottom);
    return over(math_.product(a.top, b.top),
                math_.product(std::move(a.bottom).value_or(1), std::move(b.bottom).value_or(1)));
  }

  [[nodiscard]] Quotient quotient(Quotient a, Quotient b) {
    return product(std::move(a), inverse(std::move(b)));
  }

  [[nodiscard]] Quotient power(Quotient base, Quotient const& exponent) {
    Rational const value = exponent.top.coefficient({});
    bool const is_root = denominator(value) != 1;
    if (exponent.bottom || exponent.top.degree() > 0 ||
        (is_root && (names_.rational || !is_constant(base)))) {
      math_.reject(std::string("expected a whole number as the exponent, since a formula must be rational") +
                   (names_.rational ? "" : " in its variables; roots are taken of algebraic numbers only") +
                   (names_.rational || names_.letters ? "" : pointer_to_fit));
    }
    if (is_root) base = constant(field_.root(algebraic(base.top), denominator(value)));
    Integer const copies = abs(numerator(value));
    if (value.sign() < 0) base = inverse(std::move(base));
    Sparse top = math_.power(std::move(base.top), copies);
    return base.bottom ? over(std::move(top), math_.power(std::move(*base.bottom), copies))
                       : Quotient{std::move(top)};
  }

  [[nodiscard]] Quotient apply(Function function, Quotient const& argument) {
    if (is_circular(function) || is_exponential(function)) {
      auto [multiple, phase] = linear_parts(argument, is_circular(function));
      return is_circular(function) ? circular(function, multiple, phase)
                                   : exponential(function, multiple, phase);
    }
    if (function == Function::abs && is_constant(argument))
      return algebraic(argument.top).sign() < 0 ? negated(argument) : argument;
    if (function != Function::log || !is_constant(argument))
      refuse("with this function the curve is not algebraic");
    return logarithm(algebraic(argument.top));
  }

  [[nodiscard]] bool is_constant(Quotient const& x) const { return !x.bottom && math_.degree(x.top) < 1; }
  /// f has no variable but the generator.
  [[nodiscard]] Algebraic algebraic(Sparse const& f) const {
    return element(field_.pointer(), univariate(f));
  }

  /// q, if x is q pi.
  [[nodiscard]] static std::optional<Rational> half_turns(Quotient const& x) {
    Rational const q = x.top.coefficient(Monomial::variable(pi_variable));
    return !x.bottom && x.top == Sparse::variable(pi_variable) * q ? std::optional(q) : std::nullopt;
  }

  /// exp(x), if x is a rational combination of logarithms.
  [[nodiscard]] std::optional<Quotient> exponential_of(Quotient const& x) {
    if (x.bottom) return std::nullopt;
    Quotient value = number(1);
    for (auto const& [monomial, coefficient] : x.top.terms()) {
      int i = 0;
      while (i < count(logarithms_) && !(monomial == Monomial::variable(first_logarithm + i))) ++i;
      if (i == count(logarithms_)) return std::nullopt;
      value = product(std::move(value), power(constant(logarithms_[i]), number(coefficient)));
    }
    return value;
  }

  [[nodiscard]] bool has_logarithms() const { return !logarithms_.empty(); }

  /// Of a value without variables, to about 15 digits. A fraction of n digits may share 2n of them with pi.
  [[nodiscard]] Rational approximate(Quotient const& x) const {
    std::vector<Algebraic> point(Monomial::variables);
    std::size_t length = 0;
    for (auto const& term : x.top.terms()) length = std::max(length, bits(term.coefficient));
    point[pi_variable] = pi_to_bits(2 * length + 128);
    for (int i = 0; i < count(logarithms_); ++i)
      point[first_logarithm + i] = Rational(std::log(logarithms_[i].to_double()));
    point[generator_variable] = element(field_.pointer(), Polynomial<Rational>::variable());
    Rational const bottom = x.bottom ? approximation(x.bottom->at(point)) : 1;
    if (bottom.is_zero()) math_.reject("division by zero");
    return approximation(x.top.at(point)) / bottom;
  }

  [[noreturn]] void refuse(std::string const& cause) const {
    math_.reject(cause + (names_.letters ? "" : pointer_to_fit));
  }

 private:
  Quotient over(Sparse top, Sparse bottom) {
    if (bottom.is_zero()) math_.reject("division by zero");
    if (top.is_zero()) return {};
    if (math_.degree(bottom) > 0) return {std::move(top), std::move(bottom)};
    if (bottom.degree() == 0) return {math_.product(top, Rational(1 / bottom.terms()[0].coefficient))};
    Algebraic const divisor = algebraic(bottom);
    math_.check_digits(static_cast<double>(bits(divisor)) / 8);
    math_.spend(static_cast<double>(bits(divisor)) * degree_of(field_.pointer()));
    return {math_.product(top, constant(1 / divisor).top)};
  }

  Quotient inverse(Quotient a) { return over(std::move(a.bottom).value_or(1), std::move(a.top)); }

  Quotient logarithm(Algebraic const& x) {
    if (x.sign() <= 0) math_.reject("the logarithm of a number that is not positive is not real");
    if (x == 1) return {};
    if (!std::isnormal(x.to_double()))
      math_.refuse("a logarithm is taken only of a number between 1e-300 and 1e300");
    int const index =
        static_cast<int>(std::find(logarithms_.begin(), logarithms_.end(), x) - logarithms_.begin());
    if (first_logarithm + index == generator_variable)
      math_.refuse("a formula may have the logarithms of two numbers at most");
    if (index == count(logarithms_)) logarithms_.push_back(x);
    return {Sparse::variable(first_logarithm + index)};
  }

  /// An argument as a whole multiple of the angle, and a constant.
  std::pair<int, Quotient> linear_parts(Quotient const& argument, bool is_circle) {
    auto const in_t = collect(argument.top, 0);
    if (argument.bottom || in_t.degree() > (names_.letters ? 0 : 1) || argument.has(1) || argument.has(2) ||
        argument.has(substituted_variable))
      refuse(names_.letters ? "an equation with this function of a variable is not algebraic"
                            : "the curve is not algebraic, since this argument is not a multiple of the "
                              "parameter plus a constant");
    if (in_t.degree() < 1) return {0, argument};
    auto const in_pi = collect(in_t[1], pi_variable);
    if (math_.degree(in_pi.leading()) > 0 || in_t[1].terms().size() != in_pi.leading().terms().size())
      refuse("the factor of the parameter here must be an algebraic number, or that times a power of pi");
    Algebraic const rate = algebraic(in_pi.leading());
    if (!angle_) angle_ = {is_circle, rate * rate.sign() / divisions_, in_pi.degree()};
    if (angle_->circular != is_circle)
      refuse("a curve with both circular and exponential functions of its parameter is not algebraic");
    Algebraic const ratio = rate / angle_->rate;
    if (!ratio.is_rational() || in_pi.degree() != angle_->pi_power)
      refuse("the curve is not algebraic, since its arguments are not rational multiples of one angle");
    Rational const multiple = rational_part(ratio);
    for (Integer const& n : {numerator(multiple), denominator(multiple) * divisions_})
      math_.check_degree(bits(n) > 30 ? HUGE_VAL : std::abs(n.convert_to<double>()));
    if (denominator(multiple) == 1) return {numerator(multiple).convert_to<int>(), {in_t[0]}};
    divisions_ *= denominator(multiple).convert_to<int>();
    throw Restart();
  }

  /// With u = tan(θ/2), cos θ + i sin θ is (1 + iu)^2/(1 + u^2).
  Quotient circular(Function function, int multiple, Quotient const& phase) {
    auto const turn = half_turns(phase);
    if (!turn)
      refuse(
          "the coefficients are not algebraic unless the constant in this argument is a rational multiple of "
          "pi");
    int const n = 2 * std::abs(multiple);
    math_.check_degree(n);
    std::array<std::vector<Sparse::Term>, 2> parts;  // Real and imaginary, of (1 + iu)^n
    Integer binomial = 1;
    for (int j = 0; j <= n; binomial = binomial * (n - j) / (j + 1), ++j) {
      bool const negative = (j % 4 >= 2) != (multiple < 0 && j % 2 == 1);
      parts[j % 2].push_back(
          {Monomial::variable(substituted_variable, j), Rational(negative ? -binomial : binomial)});
    }
    // The numerator of cos(multiple θ + q pi). A constant needs no sine, which may lie in a larger field.
    auto const wave = [&](Rational const& q) {
      if (multiple == 0) return constant(field_.cosine(q));
      auto const [x, y] = field_.on_circle(q);
      return combined(product({Sparse(parts[0])}, constant(x)), product({Sparse(parts[1])}, constant(y)),
                      true);
    };
    auto const cosine = [&] { return wave(*turn); };
    auto const sine = [&] { return wave(*turn - fraction(1, 2)); };
    Quotient const one{math_.power(square(Sparse::variable(substituted_variable)) + 1, n / 2)};
    return ratio_of(static_cast<int>(function) - static_cast<int>(Function::sin), sine, cosine, one);
  }

  Quotient exponential(Function function, int multiple, Quotient const& phase) {
    auto const factor = exponential_of(phase);
    if (!factor)
      refuse("the coefficients are not algebraic, since e to this constant power is transcendental");
    Quotient up = product(power({Sparse::variable(substituted_variable)}, number(multiple)), *factor);
    if (function == Function::exp) return up;
    Quotient const down = inverse(up);
    return ratio_of(
        static_cast<int>(function) - static_cast<int>(Function::sinh),
        [&] { return combined(up, down, true); }, [&] { return combined(up, down, false); }, number(2));
  }

  /// sin, cos, tan, csc, sec or cot, by its place in this list, from multiples of the sine, the cosine and 1.
  template <std::invocable Sine, std::invocable Cosine>
  Quotient ratio_of(int place, Sine const& sine, Cosine const& cosine, Quotient const& one) {
    Quotient top = place % 3 == 1 ? cosine() : sine();
    Quotient bottom = place % 3 == 2 ? cosine() : one;
    if (place >= 3) std::swap(top, bottom);
    return quotient(std::move(top), std::move(bottom));
  }

  Arithmetic& math_;
  Names const& names_;
  RadicalField<Arithmetic> field_;
  int divisions_ = 1;  // The angle is this part of the first argument.
  // These two are found anew after each restart.
  std::optional<Angle> angle_;
  std::vector<Algebraic> logarithms_;
};

/// The result of `read`, which is run until the field and the angle hold still.
template <std::invocable<ExactValues&, Reader<ExactValues>&> Read>
auto settled(Arithmetic& math, Names const& names, Read const& read) {
  for (ExactValues values(math, names);; values.restart()) {
    try {
      Reader reader(values, names);
      return read(values, reader);
    } catch (Restart const&) {
      continue;
    }
  }
}

/// The value of a part that may have no function and no root.
inline Quotient rational_value(Arithmetic& math, Names names, std::string_view part) {
  names.rational = true;
  ExactValues values(math, names);
  return Reader(values, names).evaluate(part);
}

}  // namespace curveproj::detail::parsing
