#include "request.hpp"

#include <chrono>
#include <cstdint>
#include <nlohmann/json.hpp>
#include <utility>
#include <vector>

#include "curveproj/formula/parse.hpp"
#include "curveproj/geometry/bezier.hpp"

namespace curveproj::cli {
namespace {

/// A number from `parse_exact_json`, which is a short integer or a string.
Rational exact_number(nlohmann::json const& value, Limits const& limits) {
  if (value.is_number_integer()) return value.get<std::int64_t>();
  if (!value.is_string()) throw InputError(std::string("expected a number, but found ") + value.type_name());
  return parse_number(value.get_ref<std::string const&>(), limits);
}

/// The entries of a list, each converted by `convert`.
template <std::invocable<nlohmann::json const&> Convert>
auto list_of(nlohmann::json const& list, std::string const& entry, Limits const& limits,
             Convert const& convert) {
  if (!list.is_array()) throw InputError("expected a list of " + entry + "s, but found " + list.type_name());
  if (list.size() > limits.samples)
    throw LimitError("there are more " + entry + "s than the limit of " + std::to_string(limits.samples));
  std::vector<decltype(convert(list))> values;
  values.reserve(list.size());
  for (auto const& value : list) {
    detail::checkpoint();
    values.push_back(
        reading(entry + ' ' + std::to_string(values.size() + 1), [&] { return convert(value); }));
  }
  return values;
}

template <std::size_t N>
std::vector<Point<N>> points_of(nlohmann::json const& list, Limits const& limits) {
  // A short number such as 1e19999 is long in memory, so the list as a whole is sized too.
  std::size_t bytes = 0;
  return list_of(list, "point", limits, [&](nlohmann::json const& row) {
    if (!row.is_array() || row.size() != N)
      throw InputError("expected a list of " + std::to_string(N) + " numbers");
    Point<N> point;
    for (std::size_t k = 0; k < N; ++k) {
      point[k] = exact_number(row[k], limits);
      mpq_srcptr const q = point[k].backend().data();
      bytes += (mpz_sizeinbase(mpq_numref(q), 2) + mpz_sizeinbase(mpq_denref(q), 2)) / 8;
    }
    if (bytes > limits.line_bytes)
      throw LimitError("written out, the list is longer than the limit of " +
                       std::to_string(limits.line_bytes) + " bytes");
    return point;
  });
}

template <std::size_t N>
Curve<N> bezier_of(nlohmann::json const& value, Limits const& limits) {
  check_fields(value, " bezier weights ");
  auto const points = points_of<N>(value["bezier"], limits);
  if (!value.contains("weights")) return bezier(points, {}, limits);
  auto const& listed = value["weights"];
  if (listed.is_array() && listed.size() != points.size())
    throw InputError("expected " + std::to_string(points.size()) +
                     " weights, one for each control point, but found " + std::to_string(listed.size()));
  auto const weight = [&](nlohmann::json const& number) { return exact_number(number, limits); };
  return bezier(points, list_of(listed, "weight", limits, weight), limits);
}

}  // namespace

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

bool choice_field(nlohmann::json const& request, std::string const& name, std::string const& first,
                  std::string const& second) {
  auto const value = request.find(name);
  if (value == request.end() || (*value != first && *value != second))
    throw InputError('"' + name + "\" must be \"" + first + "\" or \"" + second + '"');
  return *value == second;
}

Options options_of(nlohmann::json const& request, Options defaults) {
  if (request.contains("field"))
    defaults.field = choice_field(request, "field", "real", "complex") ? Field::complex : Field::real;
  if (request.contains("method"))
    defaults.method =
        choice_field(request, "method", "automatic", "signature") ? Method::signature : Method::automatic;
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

template <std::size_t N>
requires PlaneOrSpace<N> Figure<N> figure_of(nlohmann::json const& value, Limits const& limits) {
  if (value.is_string()) return detail::parsing::curve<N>(value.get_ref<std::string const&>(), limits);
  if (value.contains("bezier")) return bezier_of<N>(value, limits);
  if (!value.contains("points"))
    throw InputError(R"(expected a formula in a string, {"bezier": [...]} or {"points": [...]})");
  check_fields(value, " points ");
  return points_of<N>(value["points"], limits);
}

template Figure<2> figure_of<2>(nlohmann::json const&, Limits const&);
template Figure<3> figure_of<3>(nlohmann::json const&, Limits const&);

PlaneCurve curve_of(Figure<2> figure) {
  if (figure.index() != 0) throw InputError("expected a curve, but found a list of points");
  return std::get<0>(std::move(figure));
}

}  // namespace curveproj::cli
