// The figures and the options of a request with a tolerance.

#include "curveproj/requests/fit_tolerance.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "curveproj/files/detail/sampling.hpp"
#include "curveproj/readers/any_file.hpp"
#include "curveproj/requests/argument.hpp"
#include "curveproj/requests/detail/fields.hpp"
#include "curveproj/requests/detail/fit_figures.hpp"
#include "curveproj/requests/fit_problem.hpp"
#include "curveproj/requests/operand.hpp"

namespace curveproj::requests {
namespace {

using namespace detail::messages;

double rounded_number(nlohmann::json const& holder, std::string const& name, Limits const& limits) {
  if (holder[name].is_number()) return holder[name].get<double>();
  return mpq_get_d(
      reading('"' + name + '"', [&] { return exact_number(holder[name], limits); }).backend().data());
}

double diagonal_of(std::vector<Polyline<3>> const& curves) {
  detail::space::Box box;
  for (auto const& curve : curves)
    for (auto const& point : curve.points) box.add(point);
  return box.least[0] > box.greatest[0] ? 0 : box.diagonal();
}

/// Whether any of it is more than segments, which need no sampling.
bool is_curved(nlohmann::json const& figure) {
  if (figure.contains("curves"))
    return std::any_of(figure["curves"].begin(), figure["curves"].end(), is_curved);
  if (figure.contains("bezier")) return figure["bezier"].size() > 2;
  return is_formula(figure) &&
         !(figure.contains("degree") && (figure["degree"] == 1 || figure["degree"] == "1"));
}

/// One figure of a request, which can be sampled again more finely.
struct RoundedFigure {
  nlohmann::json value;
  std::string name;
  Limits limits;
  double given_error = 0;

  RoundedFigure(nlohmann::json const& request, char const* field, std::string called, Limits const& bounds)
      : value(required_field(request, field)), name(std::move(called)), limits(bounds) {
    if (!value.contains("sampling_error")) return;
    given_error = rounded_number(value, "sampling_error", limits);
    value.erase("sampling_error");
  }

  [[nodiscard]] int dimension() const {
    return static_cast<int>(dimension_of({value, "the " + name}, limits));
  }

  [[nodiscard]] SampledFigure<3> sampled(int size, double error) const {
    return {request_curves(value, name, size, limits, error).wireframe.curves,
            given_error + (is_curved(value) ? error : 0)};
  }
};

ToleranceOptions tolerance_options(nlohmann::json const& request, bool is_camera, Limits const& limits) {
  for (std::string const name : {"part", "explain", "field", "method"}) {
    if (request.contains(name) && request[name] != false && request[name] != "real" &&
        request[name] != "automatic")
      throw InputError('"' + name + "\" is for exact questions, and does not go with a tolerance");
  }
  check_fields(request, std::string(" id task tolerance all time_limit part explain field method ") +
                            (is_camera ? "camera object image intrinsics image_size focal_length zero_skew "
                                       : "group from to reflections "));
  ToleranceOptions options{
      .tolerance = rounded_number(request, "tolerance", limits),
      .reflections = !request.contains("reflections") || flag_field(request, "reflections"),
      .all = flag_field(request, "all"),
      .limits = limits};
  if (!(options.tolerance > 0)) throw InputError("the tolerance must be a positive number");
  if (!is_camera) {
    options.group = group_in(request);
    return options;
  }
  nlohmann::json fields{{"camera", required_field(request, "camera")}};
  for (char const* const name : {"intrinsics", "image_size", "focal_length", "zero_skew"})
    if (request.contains(name)) fields[name] = request[name];
  FitOptions const camera = fit_problem_with(fields, limits).options;
  options.camera = camera.camera;
  options.calibration = camera.calibration;
  return options;
}

ToleranceFit fit_figures(ToleranceAnswer const& problem) {
  auto const flat = [](SampledFigure<3> const& figure) {
    return SampledFigure<2>{plane_curves({.dimension = 2, .wireframe = {figure.curves}}),
                            figure.sampling_error};
  };
  auto const& [source, target] = problem.figures;
  if (problem.dimensions[0] == 2) return fit_map_within(flat(source), flat(target), problem.options);
  return problem.dimensions[1] == 2 ? fit_camera_within(source, flat(target), problem.options)
                                    : fit_map_within(source, target, problem.options);
}

}  // namespace

ToleranceAnswer fit_request_within(nlohmann::json const& request, Limits const& limits) {
  constexpr double first_share = 1.0 / 16;  // Of the tolerance, for each figure's sampling
  constexpr double refinement = 16;         // Which takes four times the samples
  constexpr int most_rounds = 3;
  bool const is_camera = required_field(request, "task") == "project";
  ToleranceAnswer answer{.options = tolerance_options(request, is_camera, limits)};
  std::array const given{
      RoundedFigure(request, is_camera ? "object" : "from", is_camera ? "object" : "first figure", limits),
      RoundedFigure(request, is_camera ? "image" : "to", is_camera ? "image" : "second figure", limits)};
  answer.options.matched = given[0].value.contains("points");
  if (answer.options.matched != given[1].value.contains("points"))
    throw InputError(R"(the figures must both be curves, or both "points")");
  std::array const own{given[0].dimension(), is_camera ? 2 : given[1].dimension()};
  answer.dimensions =
      is_camera ? std::array{3, 2} : std::array{std::max(own[0], own[1]), std::max(own[0], own[1])};

  // The source is sampled as finely for its size as the target is.
  auto const size = [&](int k) { return diagonal_of(given[k].sampled(own[k], HUGE_VAL).curves); };
  double const ratio = size(0) / std::max(size(1), answer.options.tolerance);
  double error = first_share * answer.options.tolerance;
  for (int round = 0; round < most_rounds; ++round, error /= refinement) {
    try {
      answer.figures = {given[0].sampled(own[0], ratio * error), given[1].sampled(own[1], error)};
    } catch (LimitError const& limit) {
      if (round == 0) throw LimitError(std::string("for this tolerance, ") + limit.what());
      break;
    }
    answer.fit = fit_figures(answer);
    if (!answer.fit.too_coarse || !(is_curved(given[0].value) || is_curved(given[1].value))) break;
  }
  return answer;
}

nlohmann::json rounded_figure(FileContents contents, bool matched) {
  int const dimension = contents.dimension;
  bool const is_sampled = std::ranges::count(contents.notes, detail::space::sampling_note) > 0;
  Wireframe const wireframe = object_for({.matched = matched}, std::move(contents));
  auto curves = nlohmann::json::array();
  double largest = 0;
  for (Polyline<3> const& curve : wireframe.curves) {
    auto rows = nlohmann::json::array();
    for (auto const& point : curve.points)
      rows.push_back(std::vector(point.begin(), point.begin() + dimension));
    if (matched && wireframe.curves.size() == 1) return {{"points", std::move(rows)}};
    curves.push_back({{"samples", std::move(rows)}, {"closed", curve.closed}});
    largest = std::max(largest, diagonal_of({curve}));
  }
  return {{"curves", std::move(curves)},
          {"sampling_error", is_sampled ? detail::space::sampling_tolerance * largest : 0}};
}

nlohmann::json rounded_argument(std::string const& argument, int dimension, bool matched,
                                Limits const& limits, std::vector<std::string>* notes) {
  std::string place = "the figure";
  std::error_code ignored;
  if (!std::filesystem::exists(argument, ignored)) return figure_argument(argument, place, limits);
  if (is_photograph(argument)) throw InputError("a photograph has no tolerance; `fit` takes those");
  nlohmann::json exact;
  try {
    exact = figure_argument(argument, place, limits);
  } catch (InputError const&) {
    // The readers below take more, and name their own faults.
  }
  // What is read exactly can be sampled as finely as the tolerance needs.
  for (char const* const key : {"curve", "curves", "bezier", "spline", "samples", "points"})
    if (exact.contains(key)) return exact;
  try {
    FileContents contents = read_any_file(argument, dimension, limits);
    if (notes != nullptr) *notes = contents.notes;
    return rounded_figure(std::move(contents), matched);
  } catch (InputError const&) {
    if (!exact.is_string() || exact.get<std::string>().find_first_of("(=^") == std::string::npos) throw;
    return exact;
  }
}

}  // namespace curveproj::requests
