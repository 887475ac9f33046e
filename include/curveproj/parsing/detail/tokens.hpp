#pragma once

// A formula cut into tokens, one at a time, so that a long one costs no memory.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

#include "curveproj/parsing/detail/message.hpp"
#include "curveproj/parsing/detail/symbols.hpp"

namespace curveproj::detail::parsing {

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

/// A name without the markup of LaTeX or Mathematica: sech for \operatorname{sech}, and Pi for \[Pi].
inline std::string_view bare(std::string_view name) {
  if (!name.starts_with('\\')) return name;
  if (!name.ends_with('}') && !name.ends_with(']')) return name.substr(1);
  name.remove_suffix(1);
  name.remove_prefix(std::min(name.find_first_not_of(" \\", name.find_first_of("{[") + 1), name.size()));
  return name.substr(0, name.find(' '));
}

/// A bare name in lower case, with '?' for each character that is not a Latin letter; cut off after 24.
inline std::string folded(std::string_view name) {
  std::string out;
  for (name = bare(name); !name.empty() && out.size() < 24;) {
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
  [[nodiscard]] bool after(Kind kind) const { return previous_kind_ == kind; }

  Token take() {
    Token const taken = next_;
    previous_ = taken.text;
    previous_kind_ = taken.kind;
    bool starts_line = false;
    bool follows_quad = false;
    do {
      next_ = scan();
      rest_.remove_prefix(next_.text.size());
      starts_line = starts_line || next_.text == "\n" || next_.text == "\r";
      follows_quad = follows_quad || (at(Kind::blank) && next_.text.ends_with("quad"));
    } while (at(Kind::blank));
    next_.starts_line = starts_line;
    next_.follows_quad = follows_quad;
    return taken;
  }

  bool skip(Kind kind) {
    if (!at(kind)) return false;
    take();
    return true;
  }

  /// Takes only the start of a name or number, for products written like xy and arguments written like cos2t.
  std::string_view take_prefix(std::size_t bytes) {
    constexpr std::size_t longest_rescan = 256;
    std::string_view const others = next_.text.substr(bytes);
    if (others.empty()) return take().text;
    next_.text = next_.text.substr(0, bytes);
    if (at(Kind::number) || (is_digit(others[0]) && others.size() <= longest_rescan)) {
      rest_ = spanning(others, rest_);
      return take().text;
    }
    previous_ = next_.text;
    next_ = {Kind::name, others};
    return previous_;
  }

  [[noreturn]] void expected(std::string const& what) const {
    // At the end of a part, what follows it in the formula is the more useful thing to show.
    Token const found = at(Kind::end) && is_part_of(formula_, next_.text)
                            ? Lexer(formula_, spanning(next_.text, formula_)).peek()
                            : next_;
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

  /// Two points between ends, and not the point of a number before MATLAB's .* or a full stop.
  [[nodiscard]] bool is_range(std::size_t i) const {
    if (byte(i) != '.' || byte(i + 1) != '.') return false;
    std::size_t const next = rest_.find_first_not_of(" \t\r\n$", i + 2);
    return next != std::string_view::npos && rest_[next] != '*' && rest_[next] != '/' && rest_[next] != '^';
  }

  /// Whether a "<" here has no partner, and so is no bracket.
  [[nodiscard]] bool is_last_angle() {
    if (!after_last_angle_) {
      auto const after = [&](std::string_view closer) { return rest_.rfind(closer) + 1; };  // 0 for none
      after_last_angle_ = rest_.size() - std::max(after(">"), after("\u27E9"));
    }
    return rest_.size() <= *after_last_angle_;
  }

  [[nodiscard]] Token number() const {
    std::size_t end = after_digits(0);
    if (byte(end) == '.' && !is_range(end)) end = after_digits(end + 1);
    std::size_t mark = latin_letter(byte(end)) == 'e' ? 1 : rest_.substr(end).starts_with("*^") ? 2 : 0;
    if (mark == 0) return token(Kind::number, end);
    if (byte(end + mark) == '+' || byte(end + mark) == '-') ++mark;
    if (rest_.substr(end + mark).starts_with("\u2212")) mark += 3;
    return token(Kind::number, is_digit(byte(end + mark)) ? after_digits(end + mark) : end);
  }

  /// The position after a short group in braces at i; 0 if there is none.
  [[nodiscard]] std::size_t after_group(std::size_t i) const {
    constexpr std::size_t longest = 40;
    std::size_t const length = byte(i) == '{' ? rest_.substr(i, longest).find('}') + 1 : 0;
    return length == 0 ? 0 : i + length;
  }

  /// A LaTeX command that is one token with its group. It is of the kind `end` if it is any other.
  [[nodiscard]] Token with_group(std::string_view command) const {
    std::size_t const end = after_group(command.size());
    if (end == 0) return {};
    if (command == "\\end") return token(Kind::close, end, ')');
    if (command == "\\begin")
      return token(Kind::open, rest_.starts_with("\\begin{array}") ? std::max(end, after_group(end)) : end,
                   ')');
    if (!is_among(command, " operatorname mathrm mathbf mathbb mathit boldsymbol vec text textrm mbox "))
      return {};
    // Only a single word, so that nothing in the group is passed over.
    std::string_view const name = bare(rest_.substr(0, end));
    auto const start = static_cast<std::size_t>(name.data() - rest_.data());
    if (name.empty() || after_run(start, is_letter) != start + name.size() ||
        rest_.find_first_not_of(' ', start + name.size()) != end - 1)
      return {};
    return token(name == "and" ? Kind::pause : Kind::name, end);
  }

  [[nodiscard]] Token word() const {
    constexpr std::string_view root_of = "is a root of ";
    bool const command = byte(0) == '\\';
    std::size_t const end = after_run(command ? 1 : 0, is_letter);
    std::string_view const letters = rest_.substr(0, end);
    if (end > 1) {
      if (letters == "\\right" && byte(end) == '.') return token(Kind::close, end + 1, '}');
      for (Symbol const& known : words) {
        if (letters == known.spelling) return token(known.kind, end, known.closer);
      }
      if (rest_.starts_with(root_of)) return token(Kind::root_of, root_of.size() - 1);
      if (Token const grouped = command ? with_group(letters) : Token(); grouped.kind != Kind::end)
        return grouped;
      if (byte(end) == '.' && latin_letter(byte(end + 1)) != 0 &&
          is_among(letters, " np numpy math sp sym sympy mp mpmath std "))
        return token(Kind::blank, end + 1);
    }
    return token(Kind::name, after_run(end, [](char32_t c) {
                   return is_letter(c) || is_digit(c) || c == '_' || (c >= U'₀' && c <= U'₉');
                 }));
  }

  [[nodiscard]] Token symbol(Symbol const& known) {
    if (known.spelling == "<" && is_last_angle()) return token(Kind::less, 1);
    if (known.spelling == "\\[" && byte(2) >= 'A' && byte(2) <= 'Z') {  // Mathematica's \[Theta]
      if (std::size_t const end = after_run(2, is_letter); byte(end) == ']')
        return token(Kind::name, end + 1);
    }
    return token(known.kind, known.spelling.size(), known.closer);
  }

  [[nodiscard]] Token scan() {
    if (rest_.empty()) return token(Kind::end, 0);
    auto const [code, bytes] = first_character(rest_);
    if (code == ' ' || (code >= '\t' && code <= '\r') || code == 0x1A) return token(Kind::blank, 1);
    if (is_digit(code) || (code == '.' && is_digit(byte(1)))) return number();
    if (is_letter(code) || (code == '\\' && latin_letter(byte(1)) != 0)) return word();
    if (is_range(0)) return token(Kind::range, byte(2) == '.' ? 3 : 2);
    for (Symbol const& known : symbols) {
      if (known.spelling[0] == rest_[0] && rest_.starts_with(known.spelling)) return symbol(known);
    }
    if (code == '#') return token(Kind::blank, rest_.find_first_of("\r\n"));
    if (lowered(code) != 0)
      return token(Kind::superscript, after_run(0, [](char32_t c) { return lowered(c) != 0; }));
    // A full stop that ends a sentence, or the colon that ends a Maple statement.
    if ((code == '.' || code == ':') && rest_.find_first_not_of(" \t\r\n$", 1) == std::string_view::npos)
      return token(Kind::blank, 1);
    if (code == ':') return token(Kind::colon, 1);
    // The value of an option, as in SymPy's domain='ZZ'.
    if (std::size_t const end = rest_.substr(0, 40).find('\'', 1);
        code == '\'' && after(Kind::equals) && end != std::string_view::npos)
      return token(Kind::name, end + 1);
    fail(formula_, rest_,
         "expected a number, a variable, an operator or a bracket, but found " +
             (code < ' ' || code == text::replacement_character ? "a byte that is not text"
                                                                : cited(rest_.substr(0, bytes))));
  }

  std::string_view formula_;
  std::string_view rest_;  // What follows `next_`.
  std::string_view previous_;
  Kind previous_kind_ = Kind::end;
  Token next_;
  std::optional<std::size_t> after_last_angle_;  // The bytes that follow the last ">", once a "<" has asked.
};

}  // namespace curveproj::detail::parsing
