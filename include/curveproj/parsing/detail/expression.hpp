#pragma once

// One expression, read and evaluated in a single pass:
//
//   sum      = product {("+" | "-") product}
//   product  = signed {("*" | "/") signed | power}
//   signed   = {"+" | "-"} power
//   power    = primary ["°"] [superscript | "^" signed]
//   primary  = number | name | "(" sum ")" | "\frac" group group | function [superscript | "^" primary]
//   argument argument = "(" sum ["," sum] ")" | the factors up to the first with a variable, as in "cos 2t"

#include <concepts>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/parsing/detail/arithmetic.hpp"
#include "curveproj/parsing/detail/names.hpp"

namespace curveproj::detail::parsing {

/// What expressions are evaluated in: exact quotients, or floating-point samples.
template <class V>
concept Values = requires(V& values, typename V::Value x, typename V::Sum sum, Rational q, Algebraic a) {
  { values.math() } -> std::same_as<Arithmetic&>;
  x = values.number(q);
  x = values.root(a);
  x = values.variable(0);
  x = values.pi();
  x = values.negated(x);
  x = values.product(x, x);
  x = values.quotient(x, x);
  x = values.power(x, x);
  x = values.apply(Function::sin, x);
  values.add(sum, x, true);
  x = values.total(std::move(sum));
};

/// Reads the expressions of one formula, which share their names and their limits.
template <Values V>
class Reader {
 public:
  using Value = typename V::Value;

  Reader(V& values, Names const& names)
      : values_(values),
        math_(values.math()),
        names_(names),
        tokens_(math_.formula(), math_.formula().substr(0, 0)),
        defined_(names.definitions.size()) {}

  [[nodiscard]] Value evaluate(std::string_view part) {
    Lexer const outer = std::exchange(tokens_, Lexer(math_.formula(), part));
    Value value = sum();
    if (!tokens_.at(Kind::end)) tokens_.expected("an operator");
    tokens_ = outer;
    return value;
  }

  /// An end of the interval.
  [[nodiscard]] Value end(std::string_view part) {
    std::size_t const before = variables_read_;
    Value value = evaluate(part);
    math_.blame(part);
    if (variables_read_ != before)
      math_.reject("expected a constant as an end of the interval, but found " + cited(part));
    return value;
  }

  /// A definition with a variable that nothing uses is more likely a coordinate too many.
  void check_unused() {
    for (int i = 0; i < count(defined_); ++i) {
      if (defined_[i].value) continue;
      static_cast<void>(defined(i));
      math_.blame(names_.definitions[i].name);
      if (defined_[i].varies)
        math_.reject(cited(names_.definitions[i].name) +
                     " is neither a coordinate nor a constant, and nothing uses it");
    }
  }

 private:
  struct Defined {
    std::optional<Value> value;
    bool started = false;
    bool varies = false;
  };

  [[nodiscard]] bool at_sign() const { return tokens_.at(Kind::plus) || tokens_.at(Kind::minus); }
  [[nodiscard]] bool at_exponent() const { return tokens_.at(Kind::power) || tokens_.at(Kind::superscript); }
  /// Not a number: in "t 2" or "(t + 1)2" it is as likely a lost exponent as a factor.
  [[nodiscard]] bool at_factor() const {
    return tokens_.at(Kind::name) || tokens_.at(Kind::open) || tokens_.at(Kind::fraction);
  }
  [[nodiscard]] bool at_function() const {
    return tokens_.at(Kind::name) && word_at(tokens_.peek().text, names_).meaning == Word::function;
  }
  [[nodiscard]] bool after_blank() const {
    return tokens_.previous().data() + tokens_.previous().size() != tokens_.peek().text.data();
  }

  /// Whether the formula calls a function as in Cos[t].
  [[nodiscard]] bool is_mathematica() {
    if (is_mathematica_ || names_.rational) return is_mathematica_;
    for (Lexer tokens(math_.formula(), math_.formula()); !tokens.at(Kind::end) && !is_mathematica_;) {
      Token const name = tokens.take();
      is_mathematica_ = name.kind == Kind::name && name.text[0] >= 'A' && name.text[0] <= 'Z' &&
                        tokens.peek().text == "[" && word_at(name.text, names_).meaning == Word::function;
    }
    return is_mathematica_;
  }

  Value sum() {
    Value term = product();
    if (!at_sign()) return term;
    typename V::Sum terms;
    values_.add(terms, term, false);
    while (at_sign()) {
      Token const sign = tokens_.take();
      term = product();
      math_.blame(sign.text);
      values_.add(terms, term, sign.kind == Kind::minus);
    }
    return values_.total(std::move(terms));
  }

  Value product() {
    std::string_view const start = tokens_.peek().text;
    Value value = signed_power();
    while (tokens_.at(Kind::times) || tokens_.at(Kind::divide) || at_factor()) {
      std::string_view const dividend = spanning(start, tokens_.previous());
      Token const operation = at_factor() ? tokens_.peek() : tokens_.take();
      Token const first = tokens_.peek();
      Value factor = signed_power();
      bool const divide = operation.kind == Kind::divide;
      // "1/2 cos t" has only one reading in practice, and so has "1/2 (1 + Cos[t])" in Mathematica.
      if (divide && at_factor() &&
          !(first.kind == Kind::number && after_blank() && (at_function() || is_mathematica())))
        refuse_ambiguous(dividend, operation.text, spanning(first.text, tokens_.previous()));
      math_.blame(operation.text);
      value = divide ? values_.quotient(std::move(value), std::move(factor))
                     : values_.product(std::move(value), std::move(factor));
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

  Value signed_power() {
    bool negative = false;
    while (at_sign()) negative = negative != (tokens_.take().kind == Kind::minus);
    return negative ? values_.negated(power()) : power();
  }

  Value power() {
    Value base = primary();
    if (!names_.rational && tokens_.skip(Kind::degrees)) base = values_.product(std::move(base), degree());
    if (!at_exponent()) return base;
    std::string_view const mark = tokens_.peek().text;
    Value by = exponent();
    math_.blame(mark);
    return values_.power(std::move(base), std::move(by));
  }

  Value exponent() {
    Token const mark = tokens_.take();
    descend(mark.text);
    Value value = mark.kind == Kind::power ? signed_power() : superscript(mark.text);
    --depth_;
    return value;
  }

  Value superscript(std::string_view text) {
    std::string plain;
    for (; !text.empty(); text.remove_prefix(first_character(text).bytes))
      plain += lowered(first_character(text).code);
    std::size_t const sign = is_digit(plain[0]) ? 0 : 1;
    if (sign == plain.size() || plain.find_first_of("+-", sign) != std::string::npos)
      math_.reject("expected a whole number in the superscript");
    Rational const value = math_.literal(std::string_view(plain).substr(sign));
    return values_.number(plain[0] == '-' ? -value : value);
  }

  Value degree() { return values_.product(values_.pi(), values_.number(fraction(1, 180))); }

  Value primary() {
    if (tokens_.at(Kind::open)) return bracketed();
    if (tokens_.at(Kind::name)) return named();
    if (tokens_.at(Kind::number)) return number(tokens_.take().text);
    if (!tokens_.at(Kind::fraction)) tokens_.expected("a number, a variable or an opening bracket");
    std::string_view const command = tokens_.take().text;
    Value top = group();
    Value bottom = group();
    math_.blame(command);
    return values_.quotient(std::move(top), std::move(bottom));
  }

  Value number(std::string_view text) {
    math_.blame(text);
    // With a parameter called e, 2e+1 has two readings.
    if (names_.parameter.size() == 1 && text.find(names_.parameter) != std::string_view::npos)
      math_.reject(cited(text) + " is ambiguous: it is a power of ten, or a product with the parameter");
    return values_.number(math_.literal(text));
  }

  /// An argument of \frac: in braces, or a single digit or name.
  Value group() {
    if (tokens_.at(Kind::number) && is_digit(tokens_.peek().text[0])) return number(tokens_.take_prefix(1));
    return tokens_.at(Kind::name) ? named() : bracketed();
  }

  /// With `second`, two expressions and a comma between them.
  Value bracketed(Value* second = nullptr) {
    if (!tokens_.at(Kind::open)) tokens_.expected("an opening bracket");
    Token const open = tokens_.take();
    descend(open.text);
    Value value = sum();
    if (second != nullptr) {
      if (!tokens_.skip(Kind::separator)) tokens_.expected("a comma and a second argument");
      *second = sum();
    }
    --depth_;
    if (!tokens_.at(Kind::close) || tokens_.peek().closer != open.closer)
      tokens_.expected(std::string("an operator or \"") + open.closer + '"');
    tokens_.take();
    return value;
  }

  Value named() {
    std::string_view const name = tokens_.peek().text;
    Word const word = word_at(name, names_);
    math_.blame(name);
    if (word.meaning == Word::unknown) refuse_name(name);
    tokens_.take_prefix(word.bytes);
    if (word.meaning == Word::function) return call(static_cast<Function>(word.index), tokens_.previous());
    if (word.meaning == Word::pi) return values_.pi();
    if (word.bytes < name.size() && is_digit(name[word.bytes]))
      tokens_.expected("\"^\" or \"*\" before a number");
    if (word.meaning == Word::degree) return degree();
    if (word.meaning == Word::definition) return defined(word.index);
    if (word.meaning == Word::euler) {
      Value by = at_exponent() ? exponent() : values_.number(1);
      math_.blame(name);
      return values_.apply(Function::exp, std::move(by));
    }
    ++variables_read_;
    return values_.variable(word.index);
  }

  Value defined(int index) {
    Definition const& definition = names_.definitions[index];
    Defined& state = defined_[index];
    if (!state.value) {
      if (std::exchange(state.started, true))
        math_.reject(cited(definition.name) + " is defined in terms of itself");
      std::size_t const before = variables_read_;
      descend(definition.name);
      state.value = definition.root ? values_.root(*definition.root) : evaluate(definition.text);
      --depth_;
      state.varies = variables_read_ != before;
    }
    variables_read_ += state.varies ? 1 : 0;
    return *state.value;
  }

  Value call(Function function, std::string_view name) {
    descend(name);
    std::optional<Value> const outer = function_exponent(name);
    Value second = values_.number(function == Function::cbrt ? 3 : 2);
    if (name == "\\sqrt" && tokens_.peek().text == "[") second = bracketed();
    bool const has_two = function >= Function::root && function != Function::identity;
    Value value = has_two                                                ? bracketed(&second)
                  : function >= Function::sqrt || tokens_.at(Kind::open) ? primary()
                                                                         : bare_argument(name);
    --depth_;
    math_.blame(name);
    if (function < Function::sqrt) {
      value = values_.apply(function, std::move(value));
    } else if (function == Function::ratio) {
      value = values_.quotient(std::move(value), std::move(second));
    } else if (function != Function::identity) {
      if (function != Function::power) second = values_.quotient(values_.number(1), std::move(second));
      value = values_.power(std::move(value), std::move(second));
    }
    return outer ? values_.power(std::move(value), *outer) : value;
  }

  /// The 3 of cos^3 t.
  std::optional<Value> function_exponent(std::string_view name) {
    if (!at_exponent()) return std::nullopt;
    Token const mark = tokens_.take();
    bool const has_sign = mark.kind == Kind::power && at_sign();
    std::optional<Value> value;
    if (!has_sign) value = mark.kind == Kind::power ? primary() : superscript(mark.text);
    std::string_view const text = spanning(mark.text, tokens_.previous());
    auto const holds = [&](std::string_view minus) { return text.find(minus) != std::string_view::npos; };
    if (has_sign || holds("-") || holds("−") || holds("⁻")) {
      math_.blame(name);
      math_.reject("a negative power of " + cited(name) +
                   " is ambiguous: write a quotient, or the name of the inverse function");
    }
    return value;
  }

  /// The 2t of "cos 2t sin t" or "cos 2*t".
  Value bare_argument(std::string_view name) {
    Token const first = tokens_.peek();
    bool const is_apart = after_blank();  // In sin2(t) the 2 may be a lost exponent.
    std::size_t const before = variables_read_;
    Value value = signed_power();
    while (variables_read_ == before && !tokens_.after(Kind::degrees)) {
      Lexer const stop = tokens_;
      bool const is_tight = first.kind == Kind::number && !after_blank();
      bool const is_product = tokens_.skip(Kind::times);
      if (!(is_product || at_factor()) || at_function()) {
        tokens_ = stop;
        break;
      }
      if (is_product ? !is_tight : tokens_.at(Kind::open) && !(is_tight && is_apart))
        refuse_argument(name, spanning(first.text, stop.previous()), "*...");
      value = values_.product(std::move(value), signed_power());
    }
    if (Lexer ahead = tokens_; ahead.skip(Kind::divide)) {
      auto const meaning = ahead.at(Kind::name) ? word_at(ahead.peek().text, names_).meaning : Word::unknown;
      if (ahead.at(Kind::number) || meaning == Word::definition || meaning == Word::pi)
        refuse_argument(name, spanning(first.text, tokens_.previous()), '/' + shortened(ahead.peek().text));
    }
    return value;
  }

  [[noreturn]] void refuse_argument(std::string_view name, std::string_view start, std::string const& rest) {
    std::string const call = shortened(name) + '(' + shortened(start);
    math_.blame(name);
    math_.reject("the argument of " + cited(name) + " is ambiguous: write " + call + rest + ") or " + call +
                 ')' + rest);
  }

  [[noreturn]] void refuse_name(std::string_view name) const {
    if (names_.rational && is_reserved(name))
      math_.reject(cited(name) + " is not rational: expected numbers and variables joined by + - * / ^");
    if (is_infinity(name) || is_among(name, " nan ")) math_.reject(cited(name) + " is not a finite number");
    if (is_digit(name[0])) tokens_.expected("\"^\" or \"*\" before a number");
    std::string wanted;
    for (char const letter : names_.letters.value_or(""))
      wanted += (wanted.empty() ? "a variable (" : ", ") + std::string(1, letter);
    wanted = !wanted.empty()            ? wanted + ')'
             : names_.parameter.empty() ? "a number"
                                        : "the one parameter " + cited(names_.parameter);
    if (names_.rational) tokens_.expected(wanted);
    // In axy it is the a that has no value.
    std::size_t bytes = first_character(name).bytes;
    while (bytes < name.size() && !name.starts_with('\\') &&
           word_at(name.substr(bytes), names_).meaning != Word::variable && bytes < 40)
      bytes += first_character(name.substr(bytes)).bytes;
    if (!name.starts_with('\\') && word_at(name, names_).bytes == 0) name = name.substr(0, bytes);
    math_.reject("expected " + wanted + ", but found " + cited(name) + ", which has no value; " +
                 (is_among(name, " i ")
                      ? "the imaginary unit is refused, since coefficients must be real"
                      : "give a constant one, as in \"where " + shortened(name) + " = 2\""));
  }

  void descend(std::string_view where) {
    math_.blame(where);
    math_.check_nesting(++depth_);
  }

  V& values_;
  Arithmetic& math_;
  Names const& names_;
  Lexer tokens_;
  std::vector<Defined> defined_;
  std::size_t variables_read_ = 0;
  int depth_ = 0;
  bool is_mathematica_ = false;  // Once that has been found
};

}  // namespace curveproj::detail::parsing
