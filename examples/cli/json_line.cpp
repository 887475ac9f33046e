#include "json_line.hpp"

#include <algorithm>
#include <cstddef>
#include <nlohmann/json.hpp>
#include <vector>

#include "curveproj/formula/formula_tokens.hpp"

namespace curveproj::cli {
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
  while (!text.empty()) {
    std::string_view const piece = piece_at(text, 0);
    std::string_view const quote = would_round(piece) ? "\"" : "";
    if (out.size() + piece.size() + 2 * quote.size() >= most) break;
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
    return nlohmann::json::parse(with_quoted_numbers(text, limits).first);
  } catch (nlohmann::json::parse_error const& error) {
    detail::parsing::fail(text, with_quoted_numbers(text, limits, error.byte).second,
                          "not valid JSON: " + cause_of(error));
  }
}

std::string request_id(std::string_view text) {
  constexpr int deepest = 1000;
  std::string_view last_string;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t i = 0; i < text.size() && depth < deepest;) {
    std::string_view const piece = piece_at(text, i);
    if (depth == 1 && start > 0 && (piece == "," || closes(piece))) {
      std::string_view const id = text.substr(start, i - start);
      if (!nlohmann::json::accept(id)) break;
      std::size_t const first = id.find_first_not_of(" \t\xEF\xBB\xBF");
      return std::string(id.substr(first, id.find_last_not_of(" \t") + 1 - first));
    }
    i += piece.size();
    if (depth == 1 && piece == ":" && last_string == "\"id\"") start = i;
    if (piece[0] == '"') last_string = piece;
    depth += opens(piece) ? 1 : closes(piece) ? -1 : 0;
  }
  return "null";
}

}  // namespace curveproj::cli
