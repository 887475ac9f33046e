#pragma once

// From coordinates in u = tan(θ/2) or u = exp(θ) to a curve, with its interval carried over to u.

#include <cmath>
#include <numbers>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/geometry/detail/coordinates.hpp"
#include "curveproj/model/detail/forms.hpp"
#include "curveproj/parsing/detail/plan.hpp"
#include "curveproj/printing/detail/notation.hpp"

namespace curveproj::detail::parsing {

using Coordinates = std::vector<RationalFunction<Algebraic>>;

/// The g with f = sum of g[i] (2u)^i (1 - u^2)^(m - i), if there is one.
inline std::optional<Polynomial<Algebraic>> in_double_angle(Polynomial<Algebraic> f, int m) {
  Polynomial<Rational> const factor({1, 0, -1});
  std::vector<Algebraic> g;
  for (auto rest = power(factor, m); count(g) <= m;
       rest = count(g) <= m ? divide_exact(rest, factor) : rest) {
    int const i = count(g);
    g.push_back(f[i] / Integer(Integer(1) << i));
    f = f - convert<Algebraic>(rest) * Polynomial<Algebraic>::monomial(f[i], i);
  }
  return f.is_zero() ? std::optional(Polynomial<Algebraic>(std::move(g))) : std::nullopt;
}

/// Coordinates in tan(ψ) as functions of tan(2ψ), if their period is half as long as that of tan(ψ).
inline std::optional<Coordinates> in_double_angle(Coordinates coordinates) {
  for (auto& x : coordinates) {
    auto const top = x.degree() % 2 == 0 ? in_double_angle(x.numerator(), x.degree() / 2) : std::nullopt;
    auto const bottom = top ? in_double_angle(x.denominator(), x.degree() / 2) : std::nullopt;
    if (!bottom) return std::nullopt;
    x = {*top, *bottom};
  }
  return coordinates;
}

/// The parameter of the formula becomes u, in which the coordinates are rational.
class Substitution {
 public:
  /// The coordinates are not all constant.
  Substitution(ExactValues& values, std::string_view parameter, Coordinates in_u)
      : values_(values),
        math_(values.math()),
        angle_(values.angle().value()),
        parameter_(parameter),
        coordinates_(std::move(in_u)) {
    if (!angle_.circular) return;
    // From here on, `angle_` is the ψ of u = tan(ψ).
    angle_.rate = angle_.rate / 2;
    for (; auto shorter = in_double_angle(coordinates_); angle_.rate = 2 * angle_.rate)
      coordinates_ = std::move(*shorter);
  }

  [[nodiscard]] Coordinates const& coordinates() const { return coordinates_; }

  /// As in "u = tan(t/2 - pi/4)".
  [[nodiscard]] std::string text() const {
    printing::Notation const notation(false);
    bool const rational = angle_.rate.is_rational();
    Rational const rate = rational ? rational_part(angle_.rate) : 1;
    std::string out = rational ? (numerator(rate) == 1 ? "" : numerator(rate).str() + '*')
                               : '(' + notation.entry(angle_.rate) + ")*";
    if (angle_.pi_power > 0)
      out += angle_.pi_power == 1 ? "pi*" : "pi^" + std::to_string(angle_.pi_power) + '*';
    out += std::string(bare(parameter_)) + (denominator(rate) == 1 ? "" : '/' + denominator(rate).str());
    if (pole_ && pole_->is_zero()) out += " - pi/2";
    if (pole_ && !pole_->is_zero())
      out += (pole_->sign() < 0 ? " - " : " + ") +
             (abs(*pole_) == 1 ? "pi/4" : "atan(" + notation(1 / abs(*pole_)) + ')');
    out = (parameter_ == "u" ? "v = " : "u = ") + std::string(function_) + '(' + out + ')';
    return notation.with_generator(out, {angle_.rate});
  }

  /// The interval of u for one of the parameter; none for a whole period. It may change the
  /// coordinates.
  [[nodiscard]] std::optional<Ends> ends(EndTexts texts, Quotient const& lower, Quotient const& upper) {
    Quotient const rate =
        values_.product(ExactValues::constant(angle_.rate),
                        values_.power(ExactValues::pi(), ExactValues::number(angle_.pi_power)));
    Quotient const first = values_.product(rate, lower);
    Quotient const last = values_.product(rate, upper);
    if (!angle_.circular) return Ends{exponential(first, texts.lower), exponential(last, texts.upper)};
    Quotient const length = values_.quotient(values_.combined(last, first, true), ExactValues::pi());
    math_.blame(texts.lower);
    if (values_.approximate(length).sign() <= 0) math_.reject(empty_interval);
    Rational const margin = values_.has_logarithms() ? fraction(1, 1'000'000'000) : 0;  // They are doubles.
    if (values_.approximate(values_.combined(length, ExactValues::number(1), true)) >= margin)
      return std::nullopt;
    Rational const from = half_turns(first, texts.lower);
    return tangents(from, half_turns(last, texts.upper));
  }

  /// The same for all real parameters. They give every u = tan(ψ), but only the positive u = exp(θ). If the
  /// curve is bounded there, it becomes an arc in tanh(θ/2) = (u - 1)/(u + 1).
  [[nodiscard]] std::optional<Ends> ends_of_all_reals() {
    for (auto const& x : coordinates_) {
      if (angle_.circular || has_root_on_half_line(x.denominator(), x.degree())) return std::nullopt;
    }
    function_ = "tanh";
    angle_.rate = angle_.rate / 2;
    substitute(linear<Algebraic>(1, 1), linear<Algebraic>(1, -1));
    return Ends{-1, 1};
  }

 private:
  void substitute(Polynomial<Algebraic> const& top, Polynomial<Algebraic> const& bottom) {
    for (auto& x : coordinates_) {
      auto const forms = composed(Forms{x.numerator(), x.denominator()}, top, bottom);
      x = {forms[0], forms[1]};
    }
  }

  [[noreturn]] void refuse_end(std::string_view end, std::string const& wanted) const {
    math_.blame(end);
    values_.refuse("the end " + cited(end) + " is not algebraic in " + text() + ": an exact arc needs " +
                   wanted);
  }

  Algebraic exponential(Quotient const& angle, std::string_view end) {
    math_.blame(end);
    auto const value = values_.exponential_of(angle);
    if (!value) refuse_end(end, "exponents such as 0 or log(2)");
    return values_.algebraic(value->top);
  }

  [[nodiscard]] Rational half_turns(Quotient const& angle, std::string_view end) const {
    auto const q = ExactValues::half_turns(angle);
    if (!q) refuse_end(end, "angles that are rational multiples of pi, or a whole period");
    return *q;
  }

  /// For ψ from `from` pi to `to` pi, which is less than a period. If tan(ψ) has a pole there, ψ is turned by
  /// an angle with a rational tangent, which moves the pole out and keeps the field.
  Ends tangents(Rational const& from, Rational const& to) {
    Rational const half = fraction(1, 2);
    Rational const shift = floor_of(to - half);
    if (shift + half >= from) {
      Rational const margin = (from + 1 - to) / 64;
      auto const tangent = [](Rational const& q) {
        return Rational(std::tan(std::numbers::pi * Algebraic(q).to_double()));
      };
      pole_ = simplest_in({tangent(to - shift - 1 + margin), tangent(from - shift - margin)});
    }
    Ends ends{tangent_at(from), tangent_at(to)};
    // tan(ψ) = (pu - 1)/(u + p)
    if (pole_) substitute(linear<Algebraic>(-1, *pole_), linear<Algebraic>(*pole_, 1));
    return ends;
  }

  /// u at ψ = q pi, from tan ψ = sin 2ψ/(1 + cos 2ψ).
  Algebraic tangent_at(Rational const& q) {
    auto const [cosine, sine] = values_.field().on_circle(2 * q);
    Algebraic const x = 1 + cosine;
    Algebraic const y = x.is_zero() ? Algebraic(1) : sine;
    return pole_ ? (*pole_ * y + x) / (*pole_ * x - y) : y / x;
  }

  ExactValues& values_;
  Arithmetic& math_;
  Angle angle_;
  std::string_view parameter_;
  char const* function_ = angle_.circular ? "tan" : "exp";
  Coordinates coordinates_;
  std::optional<Rational> pole_;  // If ψ is turned: the value of tan(ψ) at which u is infinite.
};

}  // namespace curveproj::detail::parsing
