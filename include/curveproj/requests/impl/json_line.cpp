#include "curveproj/requests/json_line.hpp"

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <nlohmann/json.hpp>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/parsing/detail/message.hpp"

namespace curveproj::requests {
namespace {

/// The string, number or single other character that starts at `from`.
std::string_view piece_at(std::string_view text, std::size_t from) {
  auto const is_digit = [](char c) { return c >= '0' && c <= '9'; };
  std::size_t end = from + 1;
  if (text[from] == '"') {
    while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
    ++end;
  } else if (is_digit(text[from]) || (text[from] == '-' && end < text.size() && is_digit(text[end]))) {
    end = text.find_first_not_of("0123456789.eE+-", end);
  }
  return text.substr(from, end - from);
}

bool opens(std::string_view piece) { return piece[0] == '[' || piece[0] == '{'; }
bool closes(std::string_view piece) { return piece[0] == ']' || piece[0] == '}'; }

bool would_round(std::string_view piece) {
  return piece[0] != '"' &&
         (piece.size() > 18 || (piece.size() > 1 && piece.find_first_of(".eE") != std::string_view::npos));
}

/// JSON's grammar for numbers, which the parser cannot apply once they are in quotes.
bool is_json_number(std::string_view piece) {
  auto const skip_one_of = [&](std::string_view characters) {
    bool const found = piece.find_first_of(characters) == 0;
    if (found) piece.remove_prefix(1);
    return found;
  };
  auto const skip_digits = [&] {
    std::size_t const count = std::min(piece.find_first_not_of("0123456789"), piece.size());
    piece.remove_prefix(count);
    return count > 0;
  };
  skip_one_of("-");
  if (!skip_one_of("0") && !skip_digits()) return false;
  if (skip_one_of(".") && !skip_digits()) return false;
  if (!skip_one_of("eE")) return piece.empty();
  skip_one_of("+-");
  return skip_digits() && piece.empty();
}

/// Short requests never look at the clock, so their errors are reported whatever the time limit.
constexpr std::size_t steps_between_checkpoints = std::size_t{1} << 14U;

/// Hands characters to the parser, and enforces the time limit as it goes.
struct TimedCursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = char const*;
  using reference = char const&;

  pointer at;
  std::size_t steps = 0;

  reference operator*() const { return *at; }
  bool operator==(TimedCursor const& other) const { return at == other.at; }

  TimedCursor& operator++() {
    if (++steps % steps_between_checkpoints == 0) detail::checkpoint();
    ++at;
    return *this;
  }
};

/// Counts the entries of the lists that are open, and of all lists together.
class SizeCheck {
 public:
  explicit SizeCheck(Limits const& limits) : limits_(limits) {}

  void note(std::string_view piece) {
    if (closes(piece) && !commas_.empty()) commas_.pop_back();
    if (opens(piece)) commas_.push_back(0);
    if (commas_.size() > static_cast<std::size_t>(std::max(limits_.nesting, depth_of_a_request)))
      throw LimitError("the JSON nests deeper than the limit of " + std::to_string(limits_.nesting));
    if (commas_.empty() || (piece[0] != ',' && !opens(piece))) return;
    // A pair of lists has at most seven values for each point.
    if (++commas_.back() > std::max(limits_.samples, slack) ||
        ++values_ / 8 > std::max(limits_.samples, slack))
      throw LimitError("there are more points than the limit of " + std::to_string(limits_.samples));
  }

 private:
  static constexpr int depth_of_a_request = 4;
  static constexpr std::size_t slack = 1000;  // Leaves short lists to the checks that can name them.

  Limits limits_;
  std::vector<std::size_t> commas_;
  std::size_t values_ = 0;
};

/// The text with quotes around the numbers that would round, up to `most` bytes, and what is left of it.
std::pair<std::string, std::string_view> with_quoted_numbers(std::string_view text, Limits const& limits,
                                                             std::size_t most = std::string::npos) {
  SizeCheck sizes(limits);
  std::string out;
  out.reserve(text.size());
  std::string_view const whole = text;
  for (std::size_t steps = 1; !text.empty(); ++steps) {
    if (steps % steps_between_checkpoints == 0) detail::checkpoint();
    std::string_view const piece = piece_at(text, 0);
    std::string_view const quote = would_round(piece) ? "\"" : "";
    if (out.size() + piece.size() + 2 * quote.size() >= most) break;
    if (!quote.empty()) {
      if (!is_json_number(piece))
        detail::parsing::fail(whole, text,
                              "not valid JSON: " + detail::parsing::cited(piece) + " is not a number");
      if (text.substr(std::min(text.find_first_not_of(" \t\r\n", piece.size()), text.size()))
              .starts_with(':'))
        detail::parsing::fail(whole, text, "not valid JSON: a key must be in quotes");
    }
    sizes.note(piece);
    out.append(quote).append(piece).append(quote);
    text.remove_prefix(piece.size());
  }
  return {std::move(out), text};
}

/// The cause alone, without the position and the input that the message also holds.
std::string cause_of(nlohmann::json::parse_error const& error) {
  std::string_view message = error.what();
  if (auto const dash = message.find(" - "); dash != std::string_view::npos) message.remove_prefix(dash + 3);
  return std::string(message.substr(0, message.find("; last read")));
}

}  // namespace

nlohmann::json parse_exact_json(std::string_view text, Limits const& limits) {
  try {
    std::string const quoted = with_quoted_numbers(text, limits).first;
    return nlohmann::json::parse(TimedCursor{quoted.data()}, TimedCursor{quoted.data() + quoted.size()});
  } catch (nlohmann::json::parse_error const& error) {
    detail::parsing::fail(text, with_quoted_numbers(text, limits, error.byte).second,
                          "not valid JSON: " + cause_of(error));
  }
}

std::optional<std::string_view> field_text(std::string_view text, std::string_view name) {
  constexpr int deepest = 1000;
  std::string const key = '"' + std::string(name) + '"';
  if (text.find(key) == std::string_view::npos) return std::nullopt;
  std::string_view last_string;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t i = 0; i < text.size() && depth < deepest;) {
    std::string_view const piece = piece_at(text, i);
    if (depth == 1 && start > 0 && (piece == "," || closes(piece))) {
      std::string_view const value = text.substr(start, i - start);
      try {
        static_cast<void>(parse_exact_json(value, {.nesting = deepest}));
      } catch (InputError const&) {
        break;
      }
      std::size_t const first = value.find_first_not_of(" \t\xEF\xBB\xBF");
      return value.substr(first, value.find_last_not_of(" \t") + 1 - first);
    }
    i += piece.size();
    if (depth == 1 && piece == ":" && last_string == key) start = i;
    if (piece[0] == '"') last_string = piece;
    depth += opens(piece) ? 1 : closes(piece) ? -1 : 0;
  }
  return std::nullopt;
}

}  // namespace curveproj::requests
