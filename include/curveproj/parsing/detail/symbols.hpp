#pragma once

// The kinds of token, and the ways in which they are spelt.

#include <array>
#include <string_view>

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
  equals,
  degrees,  // 30°
  pause,    // Ends an entry as a separator does, and may stand beside one: "where", or LaTeX's row end
  colon,
  less,
  greater,
  member,   // t in [0, 1]
  range,    // 0..1
  near,     // a ≈ 1.32
  root_of,  // is a root of
};

struct Token {
  Kind kind = Kind::end;
  std::string_view text{};    // A part of the formula, so it also gives the position.
  char closer = 0;            // For a bracket: the ASCII bracket that closes its pair.
  bool starts_line = false;   // A line break comes between it and the token before.
  bool follows_quad = false;  // So does LaTeX's wide blank.
};

struct Symbol {
  std::string_view spelling;
  Kind kind;
  char closer = 0;
};

// A spelling comes before those that it starts with. The commonest are first.
inline constexpr auto symbols = std::to_array<Symbol>({{"**", Kind::power},
                                                       {"*", Kind::times},
                                                       {"^\\circ", Kind::degrees},
                                                       {"^{\\circ}", Kind::degrees},
                                                       {"^", Kind::power},
                                                       {"+", Kind::plus},
                                                       {"->", Kind::equals},
                                                       {"-", Kind::minus},
                                                       {"/", Kind::divide},
                                                       {"(", Kind::open, ')'},
                                                       {")", Kind::close, ')'},
                                                       {",", Kind::separator},
                                                       {";", Kind::separator},
                                                       {"==", Kind::equals},
                                                       {"=", Kind::equals},
                                                       {":=", Kind::equals},
                                                       {"[", Kind::open, ']'},
                                                       {"]", Kind::close, ']'},
                                                       {"{", Kind::open, '}'},
                                                       {"}", Kind::close, '}'},
                                                       {"<=", Kind::less},
                                                       {"<", Kind::open, '>'},
                                                       {">", Kind::close, '>'},
                                                       {"&&", Kind::separator},
                                                       {".^", Kind::power},
                                                       {".*", Kind::times},
                                                       {"./", Kind::divide},
                                                       {"$", Kind::blank},
                                                       {"\"", Kind::blank},
                                                       {"\\,", Kind::blank},
                                                       {"\\;", Kind::blank},
                                                       {"\\!", Kind::blank},
                                                       {"\\ ", Kind::blank},
                                                       {"\\\n", Kind::blank},
                                                       {"\\{", Kind::open, '}'},
                                                       {"\\}", Kind::close, '}'},
                                                       {"\u2212", Kind::minus},
                                                       {"\u2013", Kind::minus},
                                                       {"\u2010", Kind::minus},
                                                       {"\u2011", Kind::minus},
                                                       {"\u00B7", Kind::times},
                                                       {"\u22C5", Kind::times},
                                                       {"\u2219", Kind::times},
                                                       {"\u00D7", Kind::times},
                                                       {"\u2217", Kind::times},
                                                       {"\u00F7", Kind::divide},
                                                       {"\u2215", Kind::divide},
                                                       {"\u2044", Kind::divide},
                                                       {"\u2192", Kind::equals},
                                                       {"\u21A6", Kind::equals},
                                                       {"\u27E8", Kind::open, '>'},
                                                       {"\u00A0", Kind::blank},
                                                       {"\u2009", Kind::blank},
                                                       {"\u27E9", Kind::close, '>'},
                                                       {"\u202F", Kind::blank},
                                                       {"\u200B", Kind::blank},
                                                       {"\u2062", Kind::blank},
                                                       {"\uFEFF", Kind::blank},
                                                       {"\u201C", Kind::blank},
                                                       {"\u201D", Kind::blank},
                                                       {"\\\\", Kind::pause},
                                                       {"&=", Kind::equals},
                                                       {"&", Kind::pause},
                                                       {"~", Kind::blank},
                                                       {"\\:", Kind::blank},
                                                       {"\\[LessEqual]", Kind::less},
                                                       {"\\[Element]", Kind::member},
                                                       {"\\[", Kind::blank},
                                                       {"\\]", Kind::blank},
                                                       {"\\(", Kind::blank},
                                                       {"\\)", Kind::blank},
                                                       {"≤", Kind::less},
                                                       {"⩽", Kind::less},
                                                       {"≦", Kind::less},
                                                       {"≥", Kind::greater},
                                                       {"∈", Kind::member},
                                                       {"…", Kind::range},
                                                       {"≈", Kind::near},
                                                       {"°", Kind::degrees},
                                                       {"√", Kind::name},
                                                       {"∛", Kind::name},
                                                       {"∞", Kind::name},
                                                       {"ℝ", Kind::name}});

inline constexpr auto words = std::to_array<Symbol>(
    {{"and", Kind::separator},      {"\\left", Kind::blank},        {"\\right", Kind::blank},
     {"\\quad", Kind::blank},       {"\\cdot", Kind::times},        {"\\times", Kind::times},
     {"\\frac", Kind::fraction},    {"\\dfrac", Kind::fraction},    {"\\tfrac", Kind::fraction},
     {"\\mapsto", Kind::equals},    {"\\qquad", Kind::blank},       {"\\displaystyle", Kind::blank},
     {"\\big", Kind::blank},        {"\\bigl", Kind::blank},        {"\\bigr", Kind::blank},
     {"\\Big", Kind::blank},        {"\\Bigl", Kind::blank},        {"\\Bigr", Kind::blank},
     {"\\langle", Kind::open, '>'}, {"\\rangle", Kind::close, '>'}, {"\\colon", Kind::colon},
     {"\\le", Kind::less},          {"\\leq", Kind::less},          {"\\leqslant", Kind::less},
     {"\\lt", Kind::less},          {"\\ge", Kind::greater},        {"\\geq", Kind::greater},
     {"\\in", Kind::member},        {"\\approx", Kind::near}});

}  // namespace curveproj::detail::parsing
