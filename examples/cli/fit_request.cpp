// The batch request whose task is `fit`.

#include <array>
#include <cmath>
#include <cstddef>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "curveproj/files/fields.hpp"
#include "fit_commands.hpp"
#include "fit_formula.hpp"
#include "fit_problem.hpp"
#include "request.hpp"

namespace curveproj::cli {
namespace {

/// A JSON number, or one written as a string with a decimal point.
std::optional<double> request_number(nlohmann::json const& value) {
  if (value.is_number()) return value.get<double>();
  if (!value.is_string()) return std::nullopt;
  auto const number = detail::table::parse_number(value.get_ref<std::string const&>());
  return number && number->mark != ',' ? std::optional(number->value) : std::nullopt;
}

/// JSON has no NaN, so null stands for it.
template <std::size_t N>
std::optional<std::array<double, N>> request_row(nlohmann::json const& row) {
  if (!row.is_array() || row.size() != N) return std::nullopt;
  std::array<double, N> result{};
  for (std::size_t k = 0; k < N; ++k) {
    auto const x = row[k].is_null() ? std::nan("") : request_number(row[k]);
    if (!x) return std::nullopt;
    result[k] = *x;
  }
  return result;
}

/// The list `key` of `source`. `name` says in errors which curve this is.
template <std::size_t N>
Polyline<N> request_list(nlohmann::json const& source, std::string const& key, std::string const& name,
                         Limits const& limits) {
  reading("the " + name, [&] { check_fields(source, ' ' + key + " closed "); });
  nlohmann::json const& rows = source[key];
  if (!rows.is_array()) throw InputError("the " + name + "'s \"" + key + "\" must be a list");
  if (rows.size() > limits.samples)
    throw LimitError("the " + name + " has more points than the limit of " + std::to_string(limits.samples));
  if (source.contains("closed") && !source["closed"].is_boolean())
    throw InputError("the " + name + "'s \"closed\" must be true or false");
  Polyline<N> curve{.closed = source.value("closed", false)};
  curve.points.reserve(rows.size());
  for (auto const& row : rows) {
    if (curve.points.size() % 4096 == 0) detail::checkpoint();
    auto const point = request_row<N>(row);
    if (!point)
      throw InputError("point " + std::to_string(curve.points.size() + 1) + " of the " + name +
                       " is not a list of " + std::to_string(N) + " numbers");
    curve.points.push_back(*point);
  }
  return curve;
}

template <std::size_t N>
Polyline<N> request_curve(nlohmann::json const& source, std::string const& name, Limits const& limits) {
  if (source.contains("samples")) return request_list<N>(source, "samples", name, limits);
  if (is_formula(source)) return reading("the " + name, [&] { return formula_samples<N>(source, limits); });
  throw InputError("for a fit, the " + name +
                   R"( must be a formula, {"bezier": [...]}, {"samples": [...]}, )"
                   R"({"curves": [...]} or {"points": [...]})");
}

template <std::size_t N>
std::vector<Polyline<N>> request_curves(nlohmann::json const& source, std::string const& name,
                                        Limits const& limits) {
  if (source.contains("points")) return {request_list<N>(source, "points", name, limits)};
  if (!source.contains("curves")) return {request_curve<N>(source, name, limits)};
  reading("the " + name, [&] { check_fields(source, " curves "); });
  if (!source["curves"].is_array()) throw InputError("the " + name + "'s \"curves\" must be a list");
  std::vector<Polyline<N>> curves;
  std::size_t samples = 0;
  for (auto const& curve : source["curves"]) {
    curves.push_back(request_curve<N>(curve, name + "'s curve " + std::to_string(curves.size() + 1), limits));
    if ((samples += curves.back().points.size()) > limits.samples)
      throw LimitError("the " + name + " has more points than the limit of " +
                       std::to_string(limits.samples));
  }
  return curves;
}

Calibration request_calibration(nlohmann::json const& request) {
  Calibration known{.zero_skew = flag_field(request, "zero_skew")};
  if (auto const rows = request.find("intrinsics"); rows != request.end()) {
    known.intrinsics.emplace();
    for (int i = 0; i < 3; ++i) {
      auto const row = rows->is_array() && rows->size() == 3 ? request_row<3>((*rows)[i]) : std::nullopt;
      if (!row) throw InputError(R"("intrinsics" must be three rows of three numbers)");
      for (int j = 0; j < 3; ++j) (*known.intrinsics)(i, j) = (*row)[j];
    }
  }
  if (auto const list = request.find("distortion"); list != request.end()) {
    for (auto const& entry : *list)
      if (auto const x = request_number(entry)) known.distortion.push_back(*x);
    if (!list->is_array() || known.distortion.size() != list->size())
      throw InputError(R"("distortion" must be a list of numbers)");
  }
  if (auto const size = request.find("image_size"); size != request.end()) {
    known.image_size = request_row<2>(*size);
    if (!known.image_size) throw InputError(R"("image_size" must be a list of the width and the height)");
  }
  return known;
}

}  // namespace

nlohmann::ordered_json answer_fit_request(nlohmann::json const& request, Options const& options) {
  check_fields(
      request,
      " id task camera object image partial robust intrinsics distortion image_size zero_skew time_limit ");
  FitProblem problem{
      .options = {.camera = static_cast<CameraKind>(choice_field(request, "camera", camera_names)),
                  .limits = options.limits,
                  .calibration = request_calibration(request),
                  .partial = flag_field(request, "partial"),
                  .robust = flag_field(request, "robust")}};
  nlohmann::json const& object = required_field(request, "object");
  nlohmann::json const& image = required_field(request, "image");
  problem.matched = object.contains("points");
  problem.object.curves = request_curves<3>(object, "object", options.limits);
  problem.image = request_curves<2>(image, "image", options.limits);
  if (problem.matched != image.contains("points"))
    throw InputError(R"(the object and the image must both be curves, or both "points")");
  return fit_json(problem, solve(problem));
}

}  // namespace curveproj::cli
