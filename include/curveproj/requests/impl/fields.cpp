#include "curveproj/requests/detail/fields.hpp"

#include <cstdint>
#include <nlohmann/json.hpp>

#include "curveproj/parsing/parse.hpp"

namespace curveproj::detail::messages {

bool is_json_object(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  std::size_t const brace = text.find_first_not_of(blanks);
  if (brace == std::string_view::npos || text[brace] != '{') return false;
  std::size_t const key = text.find_first_not_of(blanks, brace + 1);
  return key != std::string_view::npos && text[key] == '"';
}

Rational exact_number(nlohmann::json const& value, Limits const& limits) {
  if (value.is_number_integer()) return value.get<std::int64_t>();
  if (!value.is_string()) throw InputError(std::string("expected a number, but found ") + value.type_name());
  return parse_number(value.get_ref<std::string const&>(), limits);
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
