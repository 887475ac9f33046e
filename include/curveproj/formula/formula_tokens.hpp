#pragma once

// A formula cut into tokens, one at a time, so that a long one costs no memory.

#include <algorithm>
#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "curveproj/formula/message.hpp"

namespace curveproj::detail::parsing {

enum class Kind {
  end,
  blank,
  number,
  name,
  plus,
  minus,
  times,
  divide,
  power,
  superscript,
  fraction,
  open,
  close,
  separator,
  equals
};

struct Token {
  Kind kind = Kind::end;
  std::string_view text{};   // A part of the formula, so it also gives the position.
  char closer = 0;           // For a bracket: the ASCII bracket that closes its pair.
  bool starts_line = false;  // A line break comes between it and the token before.
};

struct Symbol {
  std::string_view spelling;
  Kind kind;
  char closer = 0;
};

// A spelling comes before those that it starts with. The commonest are first.
inline constexpr auto symbols =
    std::to_array<Symbol>({{"**", Kind::power},      {"*", Kind::times},       {"^", Kind::power},
                           {"+", Kind::plus},        {"->", Kind::equals},     {"-", Kind::minus},
                           {"/", Kind::divide},      {"(", Kind::open, ')'},   {")", Kind::close, ')'},
                           {",", Kind::separator},   {";", Kind::separator},   {"==", Kind::equals},
                           {"=", Kind::equals},      {":=", Kind::equals},     {"[", Kind::open, ']'},
                           {"]", Kind::close, ']'},  {"{", Kind::open, '}'},   {"}", Kind::close, '}'},
                           {"<", Kind::open, '>'},   {">", Kind::close, '>'},  {"&&", Kind::separator},
                           {".^", Kind::power},      {".*", Kind::times},      {"./", Kind::divide},
                           {"$", Kind::blank},       {"\"", Kind::blank},      {"\\,", Kind::blank},
                           {"\\;", Kind::blank},     {"\\!", Kind::blank},     {"\\ ", Kind::blank},
                           {"\\\n", Kind::blank},    {"\\{", Kind::open, '}'}, {"\\}", Kind::close, '}'},
                           {"\u2212", Kind::minus},  {"\u2013", Kind::minus},  {"\u2010", Kind::minus},
                           {"\u2011", Kind::minus},  {"\u00B7", Kind::times},  {"\u22C5", Kind::times},
                           {"\u2219", Kind::times},  {"\u00D7", Kind::times},  {"\u2217", Kind::times},
                           {"\u00F7", Kind::divide}, {"\u2215", Kind::divide}, {"\u2044", Kind::divide},
                           {"\u2192", Kind::equals}, {"\u21A6", Kind::equals}, {"\u27E8", Kind::open, '>'},
                           {"\u00A0", Kind::blank},  {"\u2009", Kind::blank},  {"\u27E9", Kind::close, '>'},
                           {"\u202F", Kind::blank},  {"\u200B", Kind::blank},  {"\u2062", Kind::blank},
                           {"\uFEFF", Kind::blank},  {"\u201C", Kind::blank},  {"\u201D", Kind::blank}});

inline constexpr auto words = std::to_array<Symbol>({{"and", Kind::separator},
                                                     {"\\left", Kind::blank},
                                                     {"\\right", Kind::blank},
                                                     {"\\quad", Kind::blank},
                                                     {"\\cdot", Kind::times},
                                                     {"\\times", Kind::times},
                                                     {"\\frac", Kind::fraction},
                                                     {"\\dfrac", Kind::fraction},
                                                     {"\\tfrac", Kind::fraction},
                                                     {"\\mapsto", Kind::equals}});

inline bool is_digit(char32_t code) { return code >= '0' && code <= '9'; }

/// A Latin letter in lower case, the italics of equation editors included; 0 for anything else.
inline char latin_letter(char32_t code) {
  if (code >= 0x1D434 && code <= 0x1D467) return static_cast<char>('a' + (code - 0x1D434) % 26);
  return (code | 0x20U) >= 'a' && (code | 0x20U) <= 'z' ? static_cast<char>(code | 0x20U) : '\0';
}

inline bool is_letter(char32_t code) {
  return latin_letter(code) != 0 || (code >= 0x391 && code <= 0x3D6) || (code >= 0x1D6E2 && code <= 0x1D71B);
}

/// The digit or sign that a superscript stands for; 0 for anything else.
inline char lowered(char32_t code) {
  auto const index = std::u32string_view(U"⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻").find(code);
  return index == std::u32string_view::npos ? '\0' : "0123456789+-"[index];
}

/// From the start of `first` to the end of `last`, two parts of one text.
inline std::string_view spanning(std::string_view first, std::string_view last) {
  return {first.data(), static_cast<std::size_t>(last.data() + last.size() - first.data())};
}

/// The tokens of a part of a formula.
class Lexer {
 public:
  Lexer(std::string_view formula, std::string_view part) : formula_(formula), rest_(part) { take(); }

  [[nodiscard]] Token const& peek() const { return next_; }
  [[nodiscard]] bool at(Kind kind) const { return next_.kind == kind; }
  /// The text of the token last taken.
  [[nodiscard]] std::string_view previous() const { return previous_; }

  Token take() {
    Token const taken = next_;
    previous_ = taken.text;
    bool starts_line = false;
    do {
      next_ = scan();
      rest_.remove_prefix(next_.text.size());
      starts_line = starts_line || next_.text == "\n" || next_.text == "\r";
    } while (at(Kind::blank));
    next_.starts_line = starts_line;
    return taken;
  }

  bool skip(Kind kind) {
    if (!at(kind)) return false;
    take();
    return true;
  }

  /// Takes only the first letter of a name, for products written like xy.
  std::string_view take_letter() {
    std::size_t const bytes = first_character(next_.text).bytes;
    if (bytes == next_.text.size()) return take().text;
    previous_ = next_.text.substr(0, bytes);
    next_ = {Kind::name, next_.text.substr(bytes)};
    return previous_;
  }

  [[noreturn]] void expected(std::string const& what) const {
    // At the end of a part, what follows it in the formula is the more useful thing to show.
    Token const found = at(Kind::end) ? Lexer(formula_, spanning(next_.text, formula_)).peek() : next_;
    fail(formula_, found.kind == Kind::end ? next_.text : found.text,
         "expected " + what + ", but found " + (found.kind == Kind::end ? "the end" : cited(found.text)));
  }

 private:
  [[nodiscard]] char byte(std::size_t i) const { return i < rest_.size() ? rest_[i] : '\0'; }
  [[nodiscard]] Token token(Kind kind, std::size_t bytes, char closer = 0) const {
    return {kind, rest_.substr(0, bytes), closer};
  }

  [[nodiscard]] std::size_t after_run(std::size_t i, bool (*belongs)(char32_t)) const {
    for (auto c = first_character(rest_.substr(i)); belongs(c.code); c = first_character(rest_.substr(i)))
      i += c.bytes;
    return i;
  }

  /// Maple and Mathematica wrap a long number with a backslash at the end of the line.
  [[nodiscard]] std::size_t after_digits(std::size_t i) const {
    for (;; i += 2) {
      while (is_digit(byte(i))) ++i;
      if (byte(i) != '\\' || byte(i + 1) != '\n' || !is_digit(byte(i + 2))) return i;
    }
  }

  [[nodiscard]] Token number() const {
    std::size_t end = after_digits(0);
    if (byte(end) == '.') end = after_digits(end + 1);
    std::size_t mark = latin_letter(byte(end)) == 'e' ? 1 : rest_.substr(end).starts_with("*^") ? 2 : 0;
    if (mark == 0) return token(Kind::number, end);
    if (byte(end + mark) == '+' || byte(end + mark) == '-') ++mark;
    if (rest_.substr(end + mark).starts_with("\u2212")) mark += 3;
    return token(Kind::number, is_digit(byte(end + mark)) ? after_digits(end + mark) : end);
  }

  [[nodiscard]] Token word() const {
    bool const command = byte(0) == '\\';
    std::size_t const end = after_run(command ? 1 : 0, is_letter);
    for (Symbol const& known : words) {
      if (rest_.substr(0, end) == known.spelling) return token(known.kind, end);
    }
    return token(Kind::name, after_run(end, [](char32_t c) {
                   return is_letter(c) || is_digit(c) || c == '_' || (c >= U'₀' && c <= U'₉');
                 }));
  }

  [[nodiscard]] Token scan() const {
    if (rest_.empty()) return token(Kind::end, 0);
    auto const [code, bytes] = first_character(rest_);
    if (code == ' ' || (code >= '\t' && code <= '\r') || code == 0x1A) return token(Kind::blank, 1);
    if (is_digit(code) || (code == '.' && is_digit(byte(1)))) return number();
    if (is_letter(code) || (code == '\\' && latin_letter(byte(1)) != 0)) return word();
    for (Symbol const& symbol : symbols) {
      if (symbol.spelling[0] == rest_[0] && rest_.starts_with(symbol.spelling))
        return token(symbol.kind, symbol.spelling.size(), symbol.closer);
    }
    if (code == '#') return token(Kind::blank, rest_.find_first_of("\r\n"));
    if (lowered(code) != 0)
      return token(Kind::superscript, after_run(0, [](char32_t c) { return lowered(c) != 0; }));
    // A full stop that ends a sentence, or the colon that ends a Maple statement.
    if ((code == '.' || code == ':') && rest_.find_first_not_of(" \t\r\n$", 1) == std::string_view::npos)
      return token(Kind::blank, 1);
    std::string const shown = shortened(rest_.substr(0, bytes));
    fail(formula_, rest_,
         "expected a number, a variable, an operator or a bracket, but found " +
             (shown == " " ? "a byte that is not text" : cited(shown)));
  }

  std::string_view formula_;
  std::string_view rest_;  // What follows `next_`.
  std::string_view previous_;
  Token next_;
};

}  // namespace curveproj::detail::parsing
