#include "fit_input.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <system_error>
#include <utility>

#include "argument.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/files/text_file.hpp"
#include "files/any_file.hpp"
#include "fit_formula.hpp"
#include "json_line.hpp"
#include "request.hpp"

namespace curveproj::cli {
namespace {

/// Whether the gap between the ends is like another step, and at most `share` of the whole length.
template <std::size_t N>
bool ends_meet(std::vector<std::array<double, N>> const& points, double share) {
  auto const distance = [](auto const& a, auto const& b) {
    double sum = 0;
    for (std::size_t k = 0; k < N; ++k) sum = std::hypot(sum, a[k] - b[k]);
    return sum;
  };
  double length = 0;
  double longest = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    double const step = distance(points[i - 1], points[i]);
    length += step;
    longest = std::max(longest, step);
  }
  return points.size() > 2 &&
         distance(points.front(), points.back()) <= std::min(1.5 * longest, share * length);
}

FileContents sampled_text(std::string const& text, int dimension, Limits const& limits) {
  nlohmann::json const value = is_json_object(text) ? parse_exact_json(text, limits) : nlohmann::json(text);
  if (!is_formula(value)) throw InputError(R"(expected a formula, {"curve": ...} or {"bezier": [...]})");
  if (dimension == 3) return {.format = "formula", .wireframe = {{formula_samples<3>(value, limits)}}};
  return flat_contents("formula", {formula_samples<2>(value, limits)});
}

/// The text of a small file that is more like a formula than like a damaged table.
std::optional<std::string> formula_in(std::string const& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return std::nullopt;
  try {
    std::string text = read_text(path, {.line_bytes = 1 << 20});
    bool const likely = is_json_object(text)
                            ? text.find("\"bezier\"") != text.npos || text.find("\"curve\"") != text.npos
                            : std::count(text.begin(), text.end(), '\n') <= 6 &&
                                  text.find_first_of("(=^") != text.npos && text.find("<?") == text.npos;
    return likely ? std::optional(std::move(text)) : std::nullopt;
  } catch (InputError const&) {
    return std::nullopt;
  }
}

void check_matchable(FileContents const& contents, std::string const& role) {
  std::string const rule = "matched points are the rows of two tables, but the " + role;
  if (!contents.bare_points) throw InputError(rule + " is a curve (" + contents.format + ')');
  if (contents.gaps > 0) throw InputError(rule + " is broken into pieces, as by a row of NaN");
}

}  // namespace

FileContents curves_argument(std::string const& argument, int dimension, Limits const& limits) {
  std::string const text = argument.substr(argument.starts_with(formula_guard) ? 1 : 0);
  std::error_code ignored;
  if (text.find_first_of(",;=") != text.npos && !std::filesystem::exists(text, ignored))
    return reading(dimension == 3 ? "the object" : "the image",
                   [&] { return sampled_text(text, dimension, limits); });
  try {
    return read_any_file(text, dimension, limits);
  } catch (InputError const&) {
    auto const formula = formula_in(text);
    if (!formula) throw;
    return reading(detail::text::valid_utf8(text), [&] { return sampled_text(*formula, dimension, limits); });
  }
}

FileContents flat_contents(std::string format, std::vector<Polyline<2>> const& curves) {
  FileContents contents{.format = std::move(format), .dimension = 2};
  for (auto const& curve : curves) {
    contents.wireframe.curves.push_back({.closed = curve.closed});
    for (auto const& [x, y] : curve.points) contents.wireframe.curves.back().points.push_back({x, y, 0});
  }
  return contents;
}

void set_image(FitProblem& problem, FileContents const& contents, std::optional<bool> closed) {
  if (problem.matched) check_matchable(contents, "image");
  problem.image = plane_curves(contents);
  if (problem.image.size() != 1) return;
  Polyline<2>& curve = problem.image.front();
  curve.closed = closed.value_or(contents.bare_points ? ends_meet(curve.points, 0.05) : curve.closed);
}

Wireframe object_for(FitProblem const& problem, FileContents contents, std::optional<bool> closed) {
  if (problem.matched) check_matchable(contents, "object");
  if (contents.wireframe.curves.size() == 1) {
    Polyline<3>& curve = contents.wireframe.curves.front();
    bool const whole = !problem.options.partial && problem.image.size() == 1;
    if (contents.bare_points)
      curve.closed =
          whole ? problem.image.front().closed && ends_meet(curve.points, 1) : ends_meet(curve.points, 0.05);
    curve.closed = closed.value_or(curve.closed);
  }
  return std::move(contents.wireframe);
}

PhotographFit solve(FitProblem& problem, std::optional<GreyView> const& photograph, Feature feature) {
  if (!photograph) return {solve(problem)};
  if (problem.matched)
    throw InputError("matched points are the rows of two tables, but the image is a photograph");
  problem.options.partial = true;
  PhotographFit fit = fit_photograph(problem.object, *photograph, problem.options, feature);
  problem.image = std::exchange(fit.curves, {});
  return fit;
}

std::vector<CatalogMatch> rank_objects(std::vector<Wireframe> objects, FitProblem& problem,
                                       std::optional<GreyView> const& photograph, Feature feature,
                                       MatchOptions options) {
  if (objects.empty()) return {};
  for (Wireframe const& object : objects) {
    problem.object = object;
    problem.options.partial = problem.partial();
  }
  options.camera = problem.options.camera;
  options.limits = problem.options.limits;
  options.calibration = problem.options.calibration;
  options.partial = problem.options.partial;
  if (photograph) return match_photograph(objects, *photograph, options, feature);
  if (options.partial) return match_catalog(objects, problem.image, options);
  std::vector<Polyline<3>> curves;
  curves.reserve(objects.size());
  for (Wireframe& object : objects) curves.push_back(std::move(object.curves.front()));
  return match_catalog(curves, problem.image.front(), options);
}

char const* feature_name(Feature feature) {
  return std::array{"automatic", "edges", "lines", "light-lines",
                    "dark-lines"}[static_cast<std::size_t>(feature)];
}

}  // namespace curveproj::cli
