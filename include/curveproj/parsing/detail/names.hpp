#pragma once

// What the names in a formula mean. A run of letters may hold several: 2at, cos2t, xy.

#include <algorithm>
#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/parsing/detail/tokens.hpp"

namespace curveproj::detail::parsing {

enum class Function {
  sin,
  cos,
  tan,
  csc,
  sec,
  cot,
  sinh,
  cosh,
  tanh,
  csch,
  sech,
  coth,
  exp,
  log,
  asin,
  acos,
  atan,
  asinh,
  acosh,
  atanh,
  abs,
  // The reader turns these into powers and quotients.
  sqrt,
  cbrt,
  root,
  power,
  ratio,
  identity,
};

inline bool is_circular(Function f) { return f <= Function::cot; }
inline bool is_exponential(Function f) { return f >= Function::sinh && f <= Function::exp; }

struct FunctionName {
  std::string_view spelling;  // In lower case, with ? for _
  Function function;
};

// From `root` on, a name counts only as a whole word.
inline constexpr auto function_names = [] {
  using enum Function;
  return std::to_array<FunctionName>(
      {{"sin", sin},          {"cos", cos},        {"tan", tan},       {"csc", csc},     {"cosec", csc},
       {"sec", sec},          {"cot", cot},        {"sinh", sinh},     {"cosh", cosh},   {"tanh", tanh},
       {"csch", csch},        {"cosech", csch},    {"sech", sech},     {"coth", coth},   {"exp", exp},
       {"log", log},          {"ln", log},         {"abs", abs},       {"sqrt", sqrt},   {"cbrt", cbrt},
       {"cuberoot", cbrt},    {"asin", asin},      {"acos", acos},     {"atan", atan},   {"asinh", asinh},
       {"acosh", acosh},      {"atanh", atanh},    {"arcsin", asin},   {"arccos", acos}, {"arctan", atan},
       {"arcsinh", asinh},    {"arccosh", acosh},  {"arctanh", atanh}, {"root", root},   {"surd", root},
       {"nthroot", root},     {"real?root", root}, {"pow", power},     {"power", power}, {"rational", ratio},
       {"integer", identity}, {"s", identity}});
}();

/// "a = 2", or "a ≈ 1.32 is a root of a^3 - a - 1".
struct Definition {
  std::string_view name;
  std::string_view text;
  std::string_view polynomial{};
  std::optional<Algebraic> root{};  // Of the polynomial, nearest to the text's value.
};

struct Names {
  std::optional<std::string> letters{};  // If given, each is a variable, and there is no parameter.
  std::string_view parameter{};
  std::string_view partner{};  // The second variable of (s^2 : st : t^2).
  std::vector<Definition> definitions{};
  bool rational = false;  // Functions and roots are refused.
};

/// The meaning of the start of a name.
struct Word {
  enum Meaning { unknown, variable, definition, function, pi, degree, euler };
  Meaning meaning = unknown;
  int index = 0;  // Of the variable, definition or function
  std::size_t bytes = 0;
};

inline bool is_infinity(std::string_view name) {
  return name == "∞" || is_among(name, " inf infinity infty oo ");
}

/// The names that no parameter may have.
inline bool is_reserved(std::string_view name) {
  return name == "π" || name == "√" || name == "∛" || name == "∞" || name == "\\[Pi]" ||
         name.starts_with('\'') ||
         is_among(name,
                  " sin cos tan cot sec csc sinh cosh tanh asin acos atan arcsin arccos arctan exp"
                  " log ln sqrt cbrt abs pi inf infinity oo nan ");
}

/// The bytes at the start of `name` that spell `word`, which is given as `folded` gives it; 0 if none do.
inline std::size_t spelt(std::string_view name, std::string_view word) {
  if (name.ends_with('}') || name.ends_with(']')) return folded(name) == word ? name.size() : 0;
  std::size_t bytes = name.starts_with('\\') ? 1 : 0;
  for (char const letter : word) {
    auto const next = first_character(name.substr(bytes));
    if (letter == '?' ? next.code != '_' : latin_letter(next.code) != letter) return 0;
    bytes += next.bytes;
  }
  // A LaTeX command runs to its last letter.
  return name.starts_with('\\') && latin_letter(first_character(name.substr(bytes)).code) != 0 ? 0 : bytes;
}

/// The bytes at the start of `name` that are `known`, unless a subscript makes them another name.
inline std::size_t starting(std::string_view name, std::string_view known) {
  if (known.empty() || !name.starts_with(known)) return 0;
  char32_t const next = first_character(name.substr(known.size())).code;
  return next == '_' || (next >= U'₀' && next <= U'₉') ? 0 : known.size();
}

/// The variable that the first letter of a name is, in either case.
inline Word letter_at(std::string_view name, std::string_view letters) {
  auto const first = first_character(name);
  std::size_t index = letters.find(name[0]);
  for (std::size_t i = 0; i < letters.size() && index == std::string_view::npos; ++i) {
    if (latin_letter(letters[i]) != 0 && latin_letter(letters[i]) == latin_letter(first.code)) index = i;
  }
  return index == std::string_view::npos ? Word()
                                         : Word{Word::variable, static_cast<int>(index), first.bytes};
}

/// The longest word with which a name starts. Among equals, what the formula defines comes first.
inline Word word_at(std::string_view name, Names const& names) {
  if (name == names.parameter) return {Word::variable, 0, name.size()};
  Word best = names.letters ? letter_at(name, *names.letters) : Word();
  if (names.rational || (best.bytes == name.size() && names.definitions.empty())) return best;
  auto const consider = [&](Word::Meaning meaning, int index, std::size_t bytes) {
    if (bytes > best.bytes) best = {meaning, index, bytes};
  };
  for (int i = 0; i < count(names.definitions); ++i)
    consider(Word::definition, i, starting(name, names.definitions[i].name));
  consider(Word::variable, 0, starting(name, names.parameter));
  consider(Word::variable, 1, starting(name, names.partner));
  // Where a has a value, acos t is a product.
  bool const after_a = best.meaning == Word::definition && name.substr(0, best.bytes) == "a";
  for (auto const& [spelling, function] : function_names) {
    std::size_t const bytes = spelt(name, spelling);
    if ((function >= Function::root && bytes != name.size()) || name == "s") continue;
    if (!after_a || spelling.starts_with("arc") || spelling == "abs")
      consider(Word::function, static_cast<int>(function), bytes);
  }
  consider(Word::function, static_cast<int>(Function::sqrt), starting(name, "√"));
  consider(Word::function, static_cast<int>(Function::cbrt), starting(name, "∛"));
  for (std::size_t const bytes : {spelt(name, "pi"), starting(name, "π"), starting(name, "𝜋")})
    consider(Word::pi, 0, bytes);
  consider(Word::degree, 0, starting(name, "Degree"));
  for (std::string_view const greek : {"alpha", "beta", "gamma", "delta", "epsilon", "theta", "lambda", "rho",
                                       "sigma", "tau", "phi", "psi", "omega"})
    consider(Word::unknown, 0, spelt(name, greek));
  consider(Word::euler, 0, spelt(name, "e"));
  return best;
}

/// A name that is neither a function nor a constant, and how often it occurs.
struct FreeName {
  std::string_view text;
  int uses = 0;
};

inline void add_use(std::vector<FreeName>& list, FreeName name) {
  constexpr std::size_t most = 64;
  auto const known =
      std::find_if(list.begin(), list.end(), [&](FreeName const& other) { return other.text == name.text; });
  if (known != list.end()) {
    known->uses += name.uses;
  } else if (list.size() < most) {
    list.push_back(name);
  }
}

/// Adds what is left of a name without the functions and constants in it: t of cos2t.
inline void add_pieces(std::vector<FreeName>& list, FreeName name, Names const& names) {
  constexpr std::size_t longest = 64;
  if (name.text.size() > longest) return add_use(list, name);
  std::size_t start = 0;
  for (std::size_t i = 0; i <= name.text.size();) {
    std::string_view const rest = name.text.substr(i);
    Word const word = rest.empty() ? Word{Word::pi} : word_at(rest, names);
    bool const short_function =
        word.meaning == Word::function && word.index >= static_cast<int>(Function::root);
    bool const is_free =
        word.meaning == Word::unknown || word.meaning == Word::euler || (short_function && i > 0);
    bool const cuts = !is_free || (start == i && is_digit(rest[0]));
    if (cuts && i > start) add_use(list, {name.text.substr(start, i - start), name.uses});
    i += std::max({word.bytes, first_character(rest).bytes, std::size_t{1}});
    if (cuts) start = i;
  }
}

/// The names in some parts of a formula that could be its variables. `names` holds the definitions alone.
inline std::vector<FreeName> free_names(std::string_view formula, std::vector<std::string_view> const& parts,
                                        Names const& names) {
  std::vector<FreeName> all;
  for (std::string_view const part : parts) {
    for (Lexer tokens(formula, part); !tokens.at(Kind::end); tokens.take()) {
      if (tokens.at(Kind::name)) add_use(all, {tokens.peek().text, 1});
    }
    checkpoint();
  }
  // The only name of a formula is its parameter, whatever it starts with.
  if (all.size() == 1 && names.definitions.empty() && !is_reserved(all[0].text)) return all;
  std::vector<FreeName> pieces;
  std::vector<FreeName> whole;
  for (FreeName const& name : all) {
    Word const word = word_at(name.text, names);
    bool const known =
        word.bytes == name.text.size() && word.meaning != Word::unknown && word.meaning != Word::euler;
    // SymPy's S(1) is a function only beside another name.
    if ((known && name.text != "S") || is_reserved(name.text)) continue;
    whole.push_back(name);
    known ? add_use(pieces, name) : add_pieces(pieces, name, names);
  }
  if (pieces.size() > 1 && whole.size() == 1) return whole;
  auto const is_constant = [](FreeName const& name) {
    return name.text == "S" || is_among(name.text, " e ");
  };
  if (!std::all_of(pieces.begin(), pieces.end(), is_constant)) std::erase_if(pieces, is_constant);
  return pieces;
}

/// The name that is most likely the parameter: a usual one, then a short one, then a frequent one.
inline std::string_view likeliest(std::vector<FreeName> const& candidates) {
  auto const rank = [](FreeName const& name) {
    bool const usual =
        is_among(name.text, " t s u v theta phi varphi tau ") || name.text == "θ" || name.text == "φ";
    return std::array{usual ? 1 : 0, usual ? 0 : -count(folded(name.text)), name.uses};
  };
  auto const best = std::max_element(candidates.begin(), candidates.end(),
                                     [&](auto const& a, auto const& b) { return rank(a) < rank(b); });
  return best == candidates.end() ? std::string_view() : best->text;
}

}  // namespace curveproj::detail::parsing
