#pragma once

// A list cut into its entries, before any is evaluated: expressions, equations and intervals.

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/parsing/detail/arithmetic.hpp"
#include "curveproj/parsing/detail/names.hpp"

namespace curveproj::detail::parsing {

/// One entry of a list.
struct Item {
  enum Role {
    plain,     // [left =] right
    interval,  // right <= left <= last
    root,      // left ≈ right is a root of last
  };
  std::optional<std::string_view> left{};
  std::string_view right{};
  Role role = plain;
  std::string_view last{};
  bool after_colon = false;
};

inline std::string_view between(std::string_view before, std::string_view after) {
  return spanning(before.substr(before.size()), after.substr(0, 0));
}

inline bool is_relation(Kind kind) {
  return kind == Kind::less || kind == Kind::member || kind == Kind::range;
}

/// The kind of the next token. English words count as signs only where they cannot be the parameter.
inline Kind kind_at(Lexer const& tokens) {
  if (!tokens.at(Kind::name)) return tokens.peek().kind;
  std::string_view const word = bare(tokens.peek().text);
  if (word.size() < 2 || tokens.peek().text == tokens.previous()) return Kind::name;
  if (word == "in" || word == "from") return tokens.after(Kind::name) ? Kind::member : Kind::name;
  if (word != "where" && word != "with" && word != "for") return Kind::name;
  for (Kind const before :
       {Kind::plus, Kind::minus, Kind::times, Kind::divide, Kind::power, Kind::equals, Kind::open}) {
    if (tokens.after(before)) return Kind::name;
  }
  Lexer ahead = tokens;
  ahead.take();
  if (ahead.at(Kind::equals) || (ahead.peek().starts_line && is_among(ahead.peek().text, " x y z ")))
    return Kind::name;
  // A definition or an interval must follow.
  constexpr int farthest = 32;
  for (int i = 0;
       i < farthest && !ahead.at(Kind::end) && !ahead.at(Kind::separator) && ahead.peek().text != word; ++i) {
    if (i > 0 && ahead.peek().starts_line) break;
    Token const token = ahead.take();
    if (token.kind == Kind::equals || token.kind == Kind::near || is_relation(token.kind) ||
        token.text == "in" || token.text == "from")
      return Kind::pause;
  }
  return Kind::name;
}

/// What a bracket holds, by the first sign in it that is not part of an expression or an equation.
enum class Contents { expression, list, interval };

/// Takes an opening bracket and everything up to its partner. That of an interval may be round or square.
inline Contents skip_bracket(Lexer& tokens, Arithmetic& math) {
  std::string closers;
  Contents contents = Contents::expression;
  for (Kind before = Kind::end; before == Kind::end || !closers.empty(); tokens.take()) {
    Kind const kind = kind_at(tokens);
    if (kind == Kind::open) {
      closers.push_back(before == Kind::member ? '?' : tokens.peek().closer);
      math.blame(tokens.peek().text);
      math.check_nesting(count(closers));
    } else if (kind == Kind::end || kind == Kind::close) {
      if (kind == Kind::end || (tokens.peek().closer != closers.back() && closers.back() != '?'))
        tokens.expected(std::string("\"") + (closers.back() == '?' ? ']' : closers.back()) + '"');
      closers.pop_back();
      checkpoint();
    } else if (closers.size() == 1 && contents == Contents::expression) {
      if (kind == Kind::separator || kind == Kind::colon || kind == Kind::pause) contents = Contents::list;
      if (is_relation(kind)) contents = Contents::interval;
    }
    before = kind;
  }
  return contents;
}

/// Cuts at separators outside brackets. A line break with no operator beside it also ends an equation, and
/// any entry of a list that would otherwise have only one.
class Splitter {
 public:
  [[nodiscard]] static std::vector<Item> split(std::string_view part, Arithmetic& math) {
    Splitter first(part, math, false);
    first.read_all();
    int entries = 0;
    for (Item const& item : first.items_) entries += item.role == Item::plain ? 1 : 0;
    if (entries > 1 || !first.has_lines_) return std::move(first.items_);
    Splitter second(part, math, true);
    second.read_all();
    return std::move(second.items_);
  }

 private:
  /// An expression, and the last place in it at which an interval may start without a comma before it.
  struct Stretch {
    std::string_view text;
    std::string_view before_gap{};
    std::string_view after_gap{};
  };

  Splitter(std::string_view part, Arithmetic& math, bool by_line)
      : math_(math), tokens_(math.formula(), part), by_line_(by_line) {}

  [[nodiscard]] bool at(Kind kind) const { return kind_at(tokens_) == kind; }
  bool skip(Kind kind) {
    if (!at(kind)) return false;
    tokens_.take();
    return true;
  }
  [[nodiscard]] bool at_to() const { return tokens_.at(Kind::name) && bare(tokens_.peek().text) == "to"; }
  bool skip_range() { return skip(at_to() ? Kind::name : Kind::range); }
  void skip_pauses() {
    while (at(Kind::pause)) tokens_.take();
  }

  void read_all() {
    skip_pauses();
    do {
      read_entry();
      if (at(Kind::greater) || (at(Kind::close) && tokens_.peek().text == ">"))
        tokens_.expected("a comma, or an interval that ascends as in \"0 <= t <= 1\"");
      if (at(Kind::close) || at(Kind::equals) || at(Kind::near) || at(Kind::root_of) ||
          is_relation(kind_at(tokens_)))
        tokens_.expected("an operator or a comma");
      skip_pauses();
      after_colon_ = skip(Kind::colon);
      if (!after_colon_) skip(Kind::separator);
      skip_pauses();
    } while (!at(Kind::end));
  }

  void add(Item item) {
    constexpr std::size_t most = 1000;
    if (items_.size() == most)
      fail<LimitError>(math_.formula(), item.left.value_or(item.right),
                       "a list has more entries than the limit of " + std::to_string(most));
    item.after_colon = std::exchange(after_colon_, false);
    items_.push_back(item);
  }

  void read_entry() {
    if (Lexer ahead = tokens_; at(Kind::open) && skip_bracket(ahead, math_) == Contents::interval) {
      for (Item const& item : split(between(tokens_.peek().text, ahead.previous()), math_)) add(item);
      tokens_ = ahead;
      return;
    }
    Item item;
    Stretch stretch = expression(by_line_);
    if (skip(Kind::near)) {
      item = {stretch.text, expression(true).text, Item::root};
      if (skip(Kind::root_of)) item.last = expression(true).text;
      return add(item);
    }
    while (at(Kind::equals)) {
      if (item.left && !chain(*item.left, stretch.text)) tokens_.expected("an operator or a comma");
      tokens_.take();
      item.left = stretch.text;
      stretch = expression(
          true, item.left->size() == first_character(*item.left).bytes && !is_among(*item.left, " x y z "));
    }
    if (item.left && skip_range())
      return add({item.left, stretch.text, Item::interval, expression(true).text});
    if (!at(Kind::less) && !at(Kind::member)) return add({item.left, stretch.text});
    if (!stretch.before_gap.empty()) {
      add({item.left, stretch.before_gap});
      stretch.text = spanning(stretch.after_gap, stretch.text);
    } else if (item.left) {
      tokens_.expected("a comma before the interval");
    }
    at(Kind::less) ? read_inequalities(stretch.text) : read_membership(stretch.text);
  }

  /// Whether a third side may follow: in a = b = 1 it may, and in f(x, y) = x^2 - y = 0 the first is a label.
  bool chain(std::string_view first, std::string_view second) {
    Lexer name(math_.formula(), second);
    if (!name.skip(Kind::name) || !name.at(Kind::end)) return first.find(',') != std::string_view::npos;
    add({first, second});
    return true;
  }

  void read_inequalities(std::string_view lower) {
    tokens_.take();
    std::string_view const name = expression(true).text;
    if (!skip(Kind::less)) tokens_.expected("both ends of the interval, as in \"0 <= t <= 1\"");
    add({name, lower, Item::interval, expression(true).text});
  }

  void read_membership(std::string_view name) {
    tokens_.take();
    bool const bracket = skip(Kind::open);
    std::string_view const lower = expression(true, true).text;
    if (!bracket && (lower == "ℝ" || is_among(lower, " r reals "))) return add({name, {}, Item::interval});
    if (!skip_range() && !(bracket && skip(Kind::separator)))
      tokens_.expected("both ends of the interval, as in \"t in [0, 1]\"");
    add({name, lower, Item::interval, expression(true).text});
    if (bracket && !skip(Kind::close)) tokens_.expected("\"]\"");
  }

  static bool is_in_expression(Kind kind) {
    return (kind >= Kind::number && kind <= Kind::open) || kind == Kind::degrees;
  }

  /// Then a number is its argument, as in √3.
  [[nodiscard]] bool after_function() const {
    return tokens_.after(Kind::name) && word_at(tokens_.previous(), {}).meaning == Word::function;
  }

  /// A lower end also stops at the word "to".
  Stretch expression(bool ends_with_line, bool is_lower_end = false) {
    Stretch stretch{tokens_.peek().text.substr(0, 0)};
    for (bool complete = false;
         is_in_expression(kind_at(tokens_)) && !(is_lower_end && complete && at_to());) {
      Token const token = tokens_.peek();
      bool const operand = token.kind == Kind::number || token.kind == Kind::name;
      bool const breaks = complete && token.starts_line &&
                          (operand || token.kind == Kind::open || token.kind == Kind::fraction);
      has_lines_ = has_lines_ || breaks;
      if (breaks && ends_with_line) break;
      bool const gap =
          token.starts_line || token.follows_quad || (token.kind == Kind::number && !after_function());
      Lexer ahead = tokens_;
      Contents const contents = token.kind == Kind::open ? skip_bracket(ahead, math_) : Contents::expression;
      if (contents == Contents::interval && complete) break;
      if (token.kind != Kind::open) ahead.take();
      tokens_ = ahead;
      if (complete && (gap || at(Kind::member))) stretch = {stretch.text, stretch.text, token.text};
      bool const is_list = contents == Contents::list && stretch.text.empty();
      stretch.text = spanning(stretch.text, tokens_.previous());
      if (is_list) break;
      complete = operand || token.kind == Kind::open || token.kind == Kind::superscript ||
                 token.kind == Kind::degrees;
    }
    if (stretch.text.empty()) tokens_.expected("a number, a variable or an opening bracket");
    return stretch;
  }

  Arithmetic& math_;
  Lexer tokens_;
  bool by_line_;
  bool has_lines_ = false;
  bool after_colon_ = false;
  std::vector<Item> items_;
};

}  // namespace curveproj::detail::parsing
