#pragma once

// One expression, read and evaluated in a single pass:
//
//   sum     = product {("+" | "-") product}
//   product = signed {("*" | "/") signed | power}
//   signed  = {"+" | "-"} power
//   power   = primary [superscript | "^" signed]
//   primary = number | variable | "(" sum ")" | "\frac" "{" sum "}" "{" sum "}"

#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "curveproj/formula/formula_arithmetic.hpp"
#include "curveproj/formula/formula_tokens.hpp"

namespace curveproj::detail::parsing {

struct Quotient {
  Sparse top{};
  std::optional<Sparse> bottom{};  // Not constant; none for a polynomial.
};

/// A name in lower case, with '?' for each character that is not a Latin letter; cut off after 16.
inline std::string folded(std::string_view name) {
  if (name.starts_with('\\')) name.remove_prefix(1);
  std::string out;
  while (!name.empty() && out.size() < 16) {
    auto const [code, bytes] = first_character(name);
    out += latin_letter(code) != 0 ? latin_letter(code) : '?';
    name.remove_prefix(bytes);
  }
  return out;
}

/// Whether a name is one of the words in `list`, which has a space before and after each.
inline bool is_among(std::string_view name, std::string_view list) {
  return list.find(' ' + folded(name) + ' ') != std::string_view::npos;
}

/// Reads the expressions of one formula, which share their variables and their limits.
class Evaluator {
 public:
  Evaluator(std::string_view formula, Limits const& limits)
      : math_(formula, limits), tokens_(formula, formula.substr(0, 0)) {}

  [[nodiscard]] Arithmetic& math() { return math_; }

  /// Makes each letter a variable, in this order. Until then there is one variable, with any name.
  void use_letters(std::string_view letters) { letters_ = letters; }

  /// Fixes the name of the one variable, or checks it against the name that it has.
  void use_parameter(std::string_view name) {
    if (name == parameter_) return;
    math_.blame(name);
    refuse_irrational(name);
    if (!parameter_.empty())
      math_.reject("expected the one parameter " + cited(parameter_) + ", but found " + cited(name));
    parameter_ = name;
    check_exponent_mark();
  }

  [[nodiscard]] Quotient evaluate(std::string_view part) {
    tokens_ = Lexer(math_.formula(), part);
    Quotient value = sum();
    if (!tokens_.at(Kind::end)) tokens_.expected("an operator");
    return value;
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

 private:
  Quotient over(Sparse top, Sparse bottom) {
    if (bottom.is_zero()) math_.reject("division by zero");
    if (top.is_zero()) return {};
    if (bottom.degree() > 0) return {std::move(top), std::move(bottom)};
    return {math_.product(top, Rational(1 / bottom.terms()[0].coefficient))};
  }

  Quotient inverse(Quotient a) { return over(std::move(a.bottom).value_or(1), std::move(a.top)); }

  Quotient multiplied(Quotient a, Quotient b) {
    if (!a.bottom && !b.bottom) return {math_.product(a.top, b.top)};
    if (b.bottom) math_.cancel(a.top, *b.bottom);
    if (a.bottom) math_.cancel(b.top, *a.bottom);
    return over(math_.product(a.top, b.top),
                math_.product(std::move(a.bottom).value_or(1), std::move(b.bottom).value_or(1)));
  }

  Quotient raised(Quotient base, Quotient const& exponent) {
    Rational const value = exponent.top.coefficient({});
    if (exponent.bottom || exponent.top.degree() > 0 || denominator(value) != 1)
      math_.reject("expected a whole number as the exponent, since a formula must be rational");
    Integer const copies = abs(numerator(value));
    if (value.sign() < 0) base = inverse(std::move(base));
    Sparse top = math_.power(std::move(base.top), copies);
    return base.bottom ? over(std::move(top), math_.power(std::move(*base.bottom), copies))
                       : Quotient{std::move(top)};
  }

  [[nodiscard]] bool at_sign() const { return tokens_.at(Kind::plus) || tokens_.at(Kind::minus); }
  /// Not a number: in "t 2" or "(t + 1)2" it is as likely a lost exponent as a factor.
  [[nodiscard]] bool at_factor() const {
    return tokens_.at(Kind::name) || tokens_.at(Kind::open) || tokens_.at(Kind::fraction);
  }

  /// Polynomial terms are collected apart from quotients, so that a long sum takes no gcd.
  Quotient sum() {
    Quotient term = product();
    if (!at_sign()) return term;
    Arithmetic::Sum polynomial;
    Quotient quotients;
    for (bool subtract = false;;) {
      if (term.bottom) {
        quotients = combined(std::move(quotients), term, subtract);
      } else {
        math_.add(polynomial, term.top, subtract);
      }
      if (!at_sign()) break;
      Token const sign = tokens_.take();
      subtract = sign.kind == Kind::minus;
      term = product();
      math_.blame(sign.text);
    }
    Quotient whole{Arithmetic::total(std::move(polynomial))};
    if (quotients.top.is_zero()) return whole;
    return combined(std::move(quotients), whole, false);
  }

  Quotient product() {
    std::string_view const start = tokens_.peek().text;
    Quotient value = signed_power();
    while (tokens_.at(Kind::times) || tokens_.at(Kind::divide) || at_factor()) {
      std::string_view const dividend = spanning(start, tokens_.previous());
      Token const operation = at_factor() ? tokens_.peek() : tokens_.take();
      std::string_view const factor_start = tokens_.peek().text;
      Quotient factor = signed_power();
      bool const divide = operation.kind == Kind::divide;
      if (divide && at_factor())
        refuse_ambiguous(dividend, operation.text, spanning(factor_start, tokens_.previous()));
      math_.blame(operation.text);
      value = multiplied(std::move(value), divide ? inverse(std::move(factor)) : std::move(factor));
    }
    return value;
  }

  [[noreturn]] void refuse_ambiguous(std::string_view dividend, std::string_view slash,
                                     std::string_view divisor) {
    std::string_view const start = tokens_.peek().text;
    while (at_factor()) power();
    std::string const a = shortened(dividend);
    std::string const b = shortened(divisor);
    std::string const c = shortened(spanning(start, tokens_.previous()));
    math_.blame(slash);
    math_.reject(cited(spanning(dividend, tokens_.previous())) + " is ambiguous: write (" + a + '/' + b +
                 ")*" + c + " or " + a + "/(" + b + '*' + c + ')');
  }

  Quotient signed_power() {
    bool negative = false;
    while (at_sign()) negative = negative != (tokens_.take().kind == Kind::minus);
    Quotient value = power();
    if (negative) value.top = -std::move(value.top);
    return value;
  }

  Quotient power() {
    Quotient base = primary();
    if (!tokens_.at(Kind::power) && !tokens_.at(Kind::superscript)) return base;
    Token const mark = tokens_.take();
    descend(mark);
    Quotient const exponent = mark.kind == Kind::power ? signed_power() : superscript(mark.text);
    --depth_;
    math_.blame(mark.text);
    return raised(std::move(base), exponent);
  }

  Quotient superscript(std::string_view text) {
    std::string plain;
    for (; !text.empty(); text.remove_prefix(first_character(text).bytes))
      plain += lowered(first_character(text).code);
    std::size_t const sign = is_digit(plain[0]) ? 0 : 1;
    if (sign == plain.size() || plain.find_first_of("+-", sign) != std::string::npos)
      math_.reject("expected a whole number in the superscript");
    Rational const value = math_.literal(std::string_view(plain).substr(sign));
    return {plain[0] == '-' ? -value : value};
  }

  Quotient primary() {
    if (tokens_.at(Kind::open)) return bracketed();
    if (tokens_.at(Kind::name)) return variable();
    if (!tokens_.at(Kind::number) && !tokens_.at(Kind::fraction))
      tokens_.expected("a number, a variable or an opening bracket");
    Token const token = tokens_.take();
    if (token.kind == Kind::fraction) {
      Quotient top = bracketed();
      Quotient bottom = bracketed();
      math_.blame(token.text);
      return multiplied(std::move(top), inverse(std::move(bottom)));
    }
    math_.blame(token.text);
    if (token.text.find_first_of("eE") != std::string_view::npos) scientific_ = token.text;
    check_exponent_mark();
    return {math_.literal(token.text)};
  }

  Quotient bracketed() {
    if (!tokens_.at(Kind::open)) tokens_.expected("an opening bracket");
    Token const open = tokens_.take();
    descend(open);
    Quotient value = sum();
    --depth_;
    if (!tokens_.at(Kind::close) || tokens_.peek().closer != open.closer)
      tokens_.expected(std::string("an operator or \"") + open.closer + '"');
    tokens_.take();
    return value;
  }

  Quotient variable() {
    std::string_view const name = tokens_.peek().text;
    math_.blame(name);
    math_.check_degree(1);
    if (!letters_) {
      use_parameter(tokens_.take().text);
      return {Sparse::variable(0)};
    }
    std::size_t index = letters_->find(name[0]);
    for (std::size_t i = 0; i < letters_->size() && index == std::string_view::npos; ++i) {
      if (latin_letter((*letters_)[i]) == folded(name)[0] && name[0] != '\\') index = i;
    }
    if (index == std::string_view::npos) refuse_name(name);
    tokens_.take_letter();
    return {Sparse::variable(static_cast<int>(index))};
  }

  [[noreturn]] void refuse_name(std::string_view name) const {
    refuse_irrational(name);
    if (is_digit(name[0])) tokens_.expected("\"^\" or \"*\" before a number");
    std::string known;
    for (char const letter : *letters_)
      known += (known.empty() ? "a variable (" : ", ") + std::string(1, letter);
    tokens_.expected(known.empty() ? "a number" : known + ')');
  }

  void refuse_irrational(std::string_view name) const {
    if (name == "π" ||
        is_among(name,
                 " sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos arctan exp"
                 " log ln sqrt cbrt abs pi inf infinity oo nan ")) {
      math_.reject(cited(name) + " is not rational: expected numbers and variables joined by + - * / ^");
    }
  }

  /// With a parameter called e, 2e+1 has two readings.
  void check_exponent_mark() const {
    if (parameter_.size() == 1 && scientific_.find(parameter_) != std::string_view::npos)
      fail(math_.formula(), scientific_,
           cited(scientific_) + " is ambiguous: it is a power of ten, or a product with the parameter");
  }

  void descend(Token const& token) {
    math_.blame(token.text);
    math_.check_nesting(++depth_);
  }

  Arithmetic math_;
  Lexer tokens_;
  std::optional<std::string_view> letters_;
  std::string_view parameter_;
  std::string_view scientific_;  // The last number written with an exponent.
  int depth_ = 0;
};

}  // namespace curveproj::detail::parsing
