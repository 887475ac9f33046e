#include "curveproj/requests/detail/fields.hpp"

#include <algorithm>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <utility>
#include <vector>

#include "curveproj/files/detail/table_rows.hpp"
#include "curveproj/parsing/parse.hpp"

namespace curveproj::detail::messages {
namespace {

/// A spreadsheet may write -20 as (20).
void refuse_bracketed_number(std::string_view line) {
  while (!line.empty()) {
    std::string_view const before = table::take_until(line, ')');
    std::size_t const open = before.rfind('(');
    if (open != std::string_view::npos && table::parse_number(before.substr(open + 1)))
      throw InputError("the brackets around " + text::cited(before.substr(open + 1)) +
                       " could be for a minus sign; write the sign, or remove them");
  }
}

}  // namespace

bool is_json_object(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  std::size_t const brace = text.find_first_not_of(blanks);
  if (brace == std::string_view::npos || text[brace] != '{') return false;
  std::size_t const key = text.find_first_not_of(blanks, brace + 1);
  return key != std::string_view::npos && text[key] == '"';
}

nlohmann::json matrix_rows(std::string text, std::size_t columns) {
  table::simplify_punctuation(text);
  std::string passed;  // For an error, since a damaged row may be like a title or a comment
  auto const entries = [&](std::string_view between) {
    std::vector<std::string> found;
    for (std::string_view rest = text; !rest.empty();) {
      std::string_view line = table::take_line(rest);
      std::string_view const start = table::trimmed(line, between);
      if (start.empty()) continue;
      if (table::is_comment(start) || (found.empty() && table::is_letter(start[0]))) {
        passed = ", without " + text::cited(start);
        continue;
      }
      refuse_bracketed_number(line.substr(0, line.find('#')));
      for (line = line.substr(0, line.find('#')); !(line = table::trimmed(line, between)).empty();
           checkpoint()) {
        line.remove_prefix(found.emplace_back(line.substr(0, line.find_first_of(between))).size());
      }
    }
    return found;
  };
  // Commas part the numbers, unless the count shows them to be decimal marks.
  auto numbers = entries(" \t\r\x1A;[](){}\",");
  auto whole = entries(" \t\r\x1A;[](){}\"");
  auto const is_decimal = [](std::string const& entry) {
    auto const number = table::parse_number(entry);
    return number && number->mark != '.' && !number->could_group;
  };
  if (numbers.size() != 3 * columns && whole.size() == 3 * columns && std::ranges::all_of(whole, is_decimal))
    numbers = std::move(whole);
  if (numbers.size() != 3 * columns)
    throw InputError("expected the " + std::to_string(3 * columns) + " numbers of a 3×" +
                     std::to_string(columns) + " matrix, but found " + std::to_string(numbers.size()) +
                     (numbers.size() < 3 * columns ? passed : ""));
  auto rows = nlohmann::json::array();
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    if (numbers[i].find_first_of("0123456789") == std::string::npos)
      throw InputError("expected a number, but found " + text::cited(numbers[i]));
    std::ranges::replace(numbers[i], ',', '.');
    rows[i / columns].push_back(numbers[i]);
  }
  return rows;
}

Rational exact_number(nlohmann::json const& value, Limits const& limits) {
  if (value.is_number_integer()) return value.get<std::int64_t>();
  if (!value.is_string()) throw InputError(std::string("expected a number, but found ") + value.type_name());
  return parse_number(value.get_ref<std::string const&>(), limits);
}

std::array<std::string, 2> interval_of(nlohmann::json const& value) {
  auto const is_number = [](nlohmann::json const& end) { return end.is_string() || end.is_number(); };
  if (!value.is_array() || value.size() != 2 || !std::all_of(value.begin(), value.end(), is_number))
    throw InputError("the \"interval\" must be a list of two numbers");
  auto const text = [](nlohmann::json const& end) {
    return end.is_string() ? end.get<std::string>() : end.dump();
  };
  return {text(value[0]), text(value[1])};
}

void check_fields(nlohmann::json const& object, std::string_view known) {
  for (auto const& field : object.items()) {
    if (field.key().find(' ') != std::string::npos ||
        known.find(' ' + field.key() + ' ') == std::string_view::npos) {
      throw InputError("unknown field " + text::cited(field.key()) +
                       "; the fields here are:" + std::string(known.substr(0, known.size() - 1)));
    }
  }
}

nlohmann::json const& required_field(nlohmann::json const& request, std::string const& name) {
  if (!request.contains(name)) throw InputError("the request has no \"" + name + '"');
  return request[name];
}

bool flag_field(nlohmann::json const& request, std::string const& name) {
  if (request.contains(name) && !request[name].is_boolean())
    throw InputError('"' + name + "\" must be true or false");
  return request.value(name, false);
}

int choice_field(nlohmann::json const& request, std::string const& name,
                 std::span<std::string_view const> words) {
  auto const value = request.find(name);
  std::string listed;
  for (int i = 0; i < detail::count(words); ++i) {
    if (value != request.end() && *value == std::string(words[i])) return i;
    listed.append(i == 0                         ? ""
                  : i + 1 < detail::count(words) ? ", "
                                                 : " or ")
        .append('"' + std::string(words[i]) + '"');
  }
  throw InputError('"' + name + "\" must be " + listed);
}

}  // namespace curveproj::detail::messages
