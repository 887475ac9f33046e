#pragma once

// From a table's lines to its rows. A plain line is one row; brackets may put many on a line, or one on many.

#include <algorithm>
#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/core/limits.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/files/detail/line_reader.hpp"

namespace curveproj::detail::table {

struct Row {
  std::string_view text{};
  std::size_t line = 0;
  bool bracketed = false;
  bool after_list = false;  ///< A bracketed list of points has ended since the last row
};

/// A spreadsheet's error value, such as #N/A or #DIV/0!, is a damaged field and not a comment.
[[nodiscard]] inline bool is_comment(std::string_view text) {
  if (text.starts_with('#')) {
    for (std::string_view const error : {"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NUM!", "#NAME?"})
      if (text.starts_with(error)) return false;
  }
  return text.starts_with('#') || text.starts_with('%') || text.starts_with("//") || text.starts_with("```");
}

[[nodiscard]] inline std::string_view without_comment(std::string_view line) {
  bool quoted = false;
  for (std::size_t i = 0; i + 1 < line.size(); ++i) {
    quoted = quoted != (line[i] == '"');
    if (!quoted && (line[i] == ' ' || line[i] == '\t') && is_comment(line.substr(i + 1)))
      return line.substr(0, i);
  }
  return line;
}

[[nodiscard]] inline bool opens(char c) { return c == '(' || c == '[' || c == '{'; }
[[nodiscard]] inline bool closes(char c) { return c == ')' || c == ']' || c == '}'; }

/// Part of a name such as np.array or cv::Point2f.
[[nodiscard]] inline bool in_name(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || c == '.' || c == ':';
}

/// The number of opening brackets that start `text`, as in "[array([", and the text after them, unless they
/// are more than any title has.
[[nodiscard]] inline std::pair<int, std::string_view> opening_brackets(std::string_view text) {
  constexpr int many = 8;
  for (int depth = 0; depth < many; ++depth) {
    text = trimmed(text);
    auto const* bracket = text.begin();
    if (!text.empty() && is_letter(text[0])) bracket = std::find_if_not(text.begin(), text.end(), in_name);
    if (bracket == text.end() || !opens(*bracket)) return {depth, text};
    text.remove_prefix(static_cast<std::size_t>(bracket - text.begin()) + 1);
  }
  return {many, {}};
}

/// Where bracketed points start in a line, after any declaration such as "double p[60][3] ="; or npos. Titles
/// have brackets too, so after words it takes two brackets, or one that holds several rows.
[[nodiscard]] inline std::size_t start_of_brackets(std::string_view line) {
  constexpr std::size_t none = std::string_view::npos;
  constexpr std::size_t longest_declaration = 200;
  if (line.empty()) return none;
  if (opens(line.front()) && closes(trimmed(line, ",; \t").back()))
    return line.find_first_of("0123456789") != none || contains(lowered(line), "nan") ? 0 : none;
  if (!opens(line.front()) && !is_letter(line.front())) return none;
  for (std::size_t at = 0; at < std::min(line.size(), longest_declaration); ++at) {
    if (!opens(line[at])) continue;
    auto const [depth, rest] = opening_brackets(line.substr(at));
    bool const numeric =
        rest.empty() || rest.find_first_of("0123456789+-.") == 0 || lowered(rest.substr(0, 3)) == "nan";
    char const before = at == 0 ? '=' : trimmed(line.substr(0, at)).back();
    if (!numeric || before == ',' || before == ';' || before == '"') continue;
    std::size_t const end = rest.find_first_of(")]};");
    if (depth >= 2 || ((before == '=' || line[at] == '{') && (end == none || rest[end] == ';'))) return at;
  }
  return none;
}

/// Reads lists of points as C, Python, NumPy, JSON, MATLAB and OpenCV print them. The innermost brackets hold
/// a row, or rows between semicolons; the outermost may also hold a row on each line.
class RowSplitter {
 public:
  RowSplitter(Limits const& limits, std::function<void(Row const&)> emit)
      : limits_(limits), emit_(std::move(emit)) {}

  void add_line(std::string_view text, std::size_t line) {
    line_ = line;
    if (open_.empty()) {
      std::string_view const inner = trimmed(text);
      std::size_t const start = start_of_brackets(inner);
      if (start == std::string_view::npos) {
        bool const wrapped = !inner.empty() && opens(inner.front()) && closes(trimmed(inner, ",;").back());
        return emit_({.text = wrapped ? trimmed(inner, "()[]{},; \t") : text, .line = line});
      }
      text = inner.substr(start);
      first_line_ = line;
    }
    while (!text.empty()) text.remove_prefix(take(text));
    if (open_.size() <= 1) flush();
    pending_ += ' ';
    if (pending_.size() > limits_.line_bytes)
      text::fail_at<LimitError>(
          line, "a row is longer than the limit of " + std::to_string(limits_.line_bytes) + " bytes");
  }

  void finish() const {
    if (!open_.empty())
      text::fail_at(first_line_, "a bracket opens here and never closes, so the file may be cut short");
  }

 private:
  struct Group {
    std::size_t points = 0;
    bool innermost = true;
  };

  /// Deals with the start of `text`, and gives the number of characters used.
  std::size_t take(std::string_view text) {
    if (in_comment_ || text.starts_with("/*")) {
      std::size_t const end = text.find("*/");
      in_comment_ = end == std::string_view::npos;
      return in_comment_ ? text.size() : end + 2;
    }
    if (opens(text[0])) return open(text);
    // C's 1.5f.
    bool const suffix = lower(text[0]) == 'f' && !pending_.empty() &&
                        (is_digit(pending_.back()) || pending_.back() == '.') &&
                        (text.size() == 1 || !in_name(text[1]));
    if (closes(text[0])) {
      close();
    } else if (!suffix) {
      pending_ += text[0];
    }
    return 1;
  }

  std::size_t open(std::string_view text) {
    std::size_t start = pending_.size();
    while (start > 0 && in_name(pending_[start - 1])) --start;
    std::string name;
    if (start < pending_.size() && is_letter(pending_[start])) {
      name = pending_.substr(start);
      pending_.resize(start);
    }
    if (std::size_t const end = text.substr(0, 64).find(')');
        text[0] == '(' && end != std::string_view::npos) {
      std::string_view const inside = text.substr(1, end - 1);
      // NumPy wraps a number as np.float64(1.5), and may add shape=(60, 3).
      if (!name.empty() && !contains(inside, ",") && parse_number(inside)) {
        pending_ += inside;
        return end + 1;
      }
      if (pending_.ends_with("shape=")) return end + 1;
    }
    if (!open_.empty()) open_.back().innermost = false;
    flush();
    if (open_.size() >= static_cast<std::size_t>(std::max(limits_.nesting, 2)))
      text::fail_at<LimitError>(line_,
                                "brackets nest deeper than the limit of " + std::to_string(limits_.nesting));
    open_.emplace_back();
    return 1;
  }

  void close() {
    flush();
    if (open_.empty()) return;
    std::size_t const points = open_.back().points;
    open_.pop_back();
    if (points > 1) after_list_ = true;
    if (points == 1 && !open_.empty()) ++open_.back().points;
  }

  void flush() {
    std::string const held = std::exchange(pending_, {});
    std::string_view rest = trimmed(held, ",; \t");
    if (contains(rest, "...") || contains(rest, "\xE2\x80\xA6"))
      text::fail_at(line_,
                    "\"...\" stands for points that were not printed; save them all, as numpy.savetxt does");
    // Between the points, this is a setting such as dtype=float32.
    if ((open_.empty() || !open_.back().innermost) && contains(rest, "=")) return;
    // Semicolons part rows, but for the likes of (1,5; 2,5).
    Fields const parts = contains(rest, ";") ? split(rest, ';') : Fields{};
    bool const one_row =
        parts.size() <= 3 && std::all_of(parts.begin(), parts.end(), [](auto f) { return parse_number(f); });
    while (!rest.empty()) {
      emit_({one_row ? std::exchange(rest, {}) : take_until(rest, ';'), line_, true,
             std::exchange(after_list_, false)});
      if (!open_.empty()) ++open_.back().points;
    }
  }

  Limits limits_;
  std::function<void(Row const&)> emit_;
  std::vector<Group> open_;
  std::string pending_;  // The text since the last bracket
  std::size_t line_ = 0;
  std::size_t first_line_ = 0;  // Of the outermost bracket that is open
  bool in_comment_ = false;
  bool after_list_ = false;
};

}  // namespace curveproj::detail::table
