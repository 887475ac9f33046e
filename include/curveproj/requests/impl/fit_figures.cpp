// The curves of a fit, from a request, or from the file or the formula that a user names.

#include "curveproj/requests/detail/fit_figures.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <system_error>
#include <utility>
#include <vector>

#include "curveproj/files/detail/fields.hpp"
#include "curveproj/files/text_file.hpp"
#include "curveproj/readers/any_file.hpp"
#include "curveproj/requests/argument.hpp"
#include "curveproj/requests/detail/fields.hpp"
#include "curveproj/requests/json_line.hpp"
#include "curveproj/requests/operand.hpp"
#include "curveproj/sampling/sample.hpp"

namespace curveproj::detail::messages {
namespace {

template <std::size_t N>
requires PlaneOrSpace<N> std::vector<Polyline<N>> formula_samples(nlohmann::json const& value,
                                                                  Limits const& limits, double error) {
  if (value.is_string()) return {sample_formula<N>(value.get_ref<std::string const&>(), limits, error)};
  if (!value.contains("curve")) {
    // In a union, a plain Bézier curve is read as a spline, whose segments stay whole.
    bool const is_spline = value.contains("spline");
    nlohmann::json const wrapped =
        is_spline || error == 0 ? value : nlohmann::json{{"curves", nlohmann::json::array({value})}};
    auto const figure =
        requests::operand_of({wrapped, is_spline ? "spline" : "Bézier curve"}, N, true, limits).figure;
    if (auto const* const curve = std::get_if<Curve<N>>(&figure))
      return {sample_curve(*curve, limits, error)};
    return sample_curves(std::get<CurveSet<N>>(figure), limits, error);
  }
  check_fields(value, " curve interval ");
  nlohmann::json const& formula = value["curve"];
  if (!formula.is_string()) throw InputError(R"("curve" must be a formula in a string)");
  if (!value.contains("interval")) return formula_samples<N>(formula, limits, error);
  auto const [lower, upper] = interval_of(value["interval"]);
  return {sample_formula<N>(formula.get_ref<std::string const&>(), lower, upper, limits, error)};
}

FileContents sampled_formula(nlohmann::json const& value, int dimension, Limits const& limits, double error) {
  if (dimension == 3) return {.format = "formula", .wireframe = {formula_samples<3>(value, limits, error)}};
  return flat_contents("formula", formula_samples<2>(value, limits, error));
}

FileContents sampled_text(std::string const& text, int dimension, Limits const& limits) {
  nlohmann::json const value =
      is_json_object(text) ? requests::parse_exact_json(text, limits) : nlohmann::json(text);
  if (!is_formula(value))
    throw InputError(R"(expected a formula, {"curve": ...}, {"bezier": [...]} or {"spline": [...]})");
  return sampled_formula(value, dimension, limits, 0);
}

/// The text of a small file that is more like a formula than like a damaged table.
std::optional<std::string> formula_in(std::string const& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return std::nullopt;
  try {
    std::string text = read_text(path, {.line_bytes = 1 << 20});
    bool const likely = is_json_object(text)
                            ? text.find("\"bezier\"") != text.npos || text.find("\"spline\"") != text.npos ||
                                  text.find("\"curve\"") != text.npos
                            : std::count(text.begin(), text.end(), '\n') <= 6 &&
                                  text.find_first_of("(=^") != text.npos && text.find("<?") == text.npos;
    return likely ? std::optional(std::move(text)) : std::nullopt;
  } catch (InputError const&) {
    return std::nullopt;
  }
}

void check_points(std::size_t count, std::string const& name, Limits const& limits) {
  if (count > limits.samples)
    throw LimitError("the " + name + " has more points than the limit of " + std::to_string(limits.samples));
}

/// The list `key` of `source`.
Polyline<3> request_list(nlohmann::json const& source, std::string const& key, std::string const& name,
                         int dimension, Limits const& limits) {
  reading("the " + name, [&] { check_fields(source, ' ' + key + " closed "); });
  nlohmann::json const& rows = source[key];
  if (!rows.is_array()) throw InputError("the " + name + "'s \"" + key + "\" must be a list");
  check_points(rows.size(), name, limits);
  Polyline<3> curve{.closed = reading("the " + name, [&] { return flag_field(source, "closed"); })};
  curve.points.reserve(rows.size());
  for (auto const& row : rows) {
    if (curve.points.size() % 4096 == 0) checkpoint();
    if (!read_row(row, std::span(curve.points.emplace_back()).first(dimension)))
      throw InputError("point " + std::to_string(curve.points.size()) + " of the " + name +
                       " is not a list of " + std::to_string(dimension) + " numbers");
  }
  return curve;
}

}  // namespace

std::optional<double> request_number(nlohmann::json const& value) {
  if (value.is_number()) return value.get<double>();
  if (!value.is_string()) return std::nullopt;
  auto const number = table::parse_number(value.get_ref<std::string const&>());
  return number && number->mark != ',' ? std::optional(number->value) : std::nullopt;
}

bool read_row(nlohmann::json const& row, std::span<double> numbers) {
  if (!row.is_array() || row.size() != numbers.size()) return false;
  for (std::size_t k = 0; k < numbers.size(); ++k) {
    auto const x = row[k].is_null() ? std::nan("") : request_number(row[k]);
    if (!x) return false;
    numbers[k] = *x;
  }
  return true;
}

bool is_formula(nlohmann::json const& value) {
  return value.is_string() || value.contains("curve") || value.contains("bezier") || value.contains("spline");
}

FileContents request_curves(nlohmann::json const& source, std::string const& name, int dimension,
                            Limits const& limits, double error) {
  FileContents contents{.dimension = dimension};
  auto& curves = contents.wireframe.curves;
  std::size_t points = 0;
  auto const add = [&](nlohmann::json const& one, std::string const& called) {
    std::size_t const before = curves.size();
    if (one.contains("samples")) {
      curves.push_back(request_list(one, "samples", called, dimension, limits));
    } else if (is_formula(one)) {
      auto sampled = reading("the " + called, [&] { return sampled_formula(one, dimension, limits, error); });
      for (auto& curve : sampled.wireframe.curves) curves.push_back(std::move(curve));
    } else {
      throw InputError("for a fit, the " + called +
                       R"( must be a formula, {"bezier": [...]}, {"samples": [...]}, )"
                       R"({"spline": [...]}, {"curves": [...]} or {"points": [...]})");
    }
    for (std::size_t i = before; i < curves.size(); ++i)
      check_points(points += curves[i].points.size(), name, limits);
  };
  if (source.contains("points")) {
    curves.push_back(request_list(source, "points", name, dimension, limits));
  } else if (source.contains("curves")) {
    reading("the " + name, [&] { check_fields(source, " curves "); });
    if (!source["curves"].is_array()) throw InputError("the " + name + "'s \"curves\" must be a list");
    for (std::size_t i = 0; i < source["curves"].size(); ++i)
      add(source["curves"][i], name + "'s curve " + std::to_string(i + 1));
  } else {
    add(source, name);
  }
  return contents;
}

}  // namespace curveproj::detail::messages

namespace curveproj::requests {

FileContents curves_argument(std::string const& argument, int dimension, Limits const& limits) {
  using namespace detail::messages;
  std::error_code ignored;
  if (argument.find_first_of(",;=") != argument.npos && !std::filesystem::exists(argument, ignored))
    return reading(dimension == 3 ? "the object" : "the image",
                   [&] { return sampled_text(argument, dimension, limits); });
  try {
    return read_any_file(argument, dimension, limits);
  } catch (InputError const&) {
    auto const formula = formula_in(argument);
    if (!formula) throw;
    return reading(to_utf8(argument), [&] { return sampled_text(*formula, dimension, limits); });
  }
}

}  // namespace curveproj::requests
