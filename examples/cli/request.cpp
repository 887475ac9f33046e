#include "request.hpp"

#include <chrono>
#include <cstdint>
#include <nlohmann/json.hpp>

#include "curveproj/formula/message.hpp"
#include "curveproj/formula/parse.hpp"

namespace curveproj::cli {

Rational exact_number(nlohmann::json const& value, Limits const& limits) {
  if (value.is_number_integer()) return value.get<std::int64_t>();
  if (!value.is_string()) throw InputError(std::string("expected a number, but found ") + value.type_name());
  return parse_number(value.get_ref<std::string const&>(), limits);
}

void check_fields(nlohmann::json const& object, std::string_view known) {
  for (auto const& field : object.items()) {
    if (field.key().find(' ') != std::string::npos ||
        known.find(' ' + field.key() + ' ') == std::string_view::npos) {
      throw InputError("unknown field " + detail::parsing::cited(field.key()) +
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

Options options_of(nlohmann::json const& request, Options defaults) {
  constexpr std::array<std::string_view, 2> fields{"real", "complex"};
  constexpr std::array<std::string_view, 2> methods{"automatic", "signature"};
  if (request.contains("field")) defaults.field = static_cast<Field>(choice_field(request, "field", fields));
  if (request.contains("method"))
    defaults.method = static_cast<Method>(choice_field(request, "method", methods));
  defaults.explain = flag_field(request, "explain");
  if (request.contains("time_limit")) {
    Rational const seconds =
        reading("\"time_limit\"", [&] { return exact_number(request["time_limit"], defaults.limits); });
    if (seconds.sign() <= 0) throw InputError("\"time_limit\" must be a positive number of seconds");
    defaults.time_limit =
        std::chrono::duration<double>(seconds > 1e9 ? 1e9 : mpq_get_d(seconds.backend().data()));
  }
  return defaults;
}

}  // namespace curveproj::cli
