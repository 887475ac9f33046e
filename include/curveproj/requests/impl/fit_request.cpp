// The fields of a fit: its curves, and the table of its options.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <nlohmann/json.hpp>
#include <optional>
#include <span>
#include <sstream>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "curveproj/files/detail/fields.hpp"
#include "curveproj/files/text_file.hpp"
#include "curveproj/requests/detail/fields.hpp"
#include "curveproj/requests/detail/fit_formula.hpp"
#include "curveproj/requests/fit_problem.hpp"
#include "curveproj/requests/json_line.hpp"
#include "curveproj/requests/question.hpp"

namespace curveproj::requests {
namespace {

using namespace detail::messages;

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
std::vector<Polyline<N>> request_curve(nlohmann::json const& source, std::string const& name,
                                       Limits const& limits, double error) {
  if (source.contains("samples")) return {request_list<N>(source, "samples", name, limits)};
  if (is_formula(source))
    return reading("the " + name, [&] { return formula_samples<N>(source, limits, error); });
  throw InputError("for a fit, the " + name +
                   R"( must be a formula, {"bezier": [...]}, {"samples": [...]}, )"
                   R"({"spline": [...]}, {"curves": [...]} or {"points": [...]})");
}

/// One option of a request, in the forms that options take.
struct FitField {
  nlohmann::json const& request;
  std::string name;

  [[nodiscard]] bool flag() const { return flag_field(request, name); }

  template <class Choice>
  requires std::is_enum_v<Choice>
  [[nodiscard]] Choice choice(std::span<std::string_view const> words) const {
    return static_cast<Choice>(choice_field(request, name, words));
  }

  [[nodiscard]] double number() const {
    auto const x = request_number(request[name]);
    if (!x) refuse("a number");
    return *x;
  }

  /// `form` says in an error what the field must be.
  template <std::size_t N>
  [[nodiscard]] std::array<double, N> row(char const* form) const {
    auto const numbers = request_row<N>(request[name]);
    if (!numbers) refuse(form);
    return *numbers;
  }

  template <int Rows, int Columns>
  [[nodiscard]] Eigen::Matrix<double, Rows, Columns> matrix(char const* form) const {
    nlohmann::json const& rows = request[name];
    Eigen::Matrix<double, Rows, Columns> result;
    for (int i = 0; i < Rows; ++i) {
      auto const numbers =
          rows.is_array() && rows.size() == Rows ? request_row<Columns>(rows[i]) : std::nullopt;
      if (!numbers) refuse(form);
      for (int j = 0; j < Columns; ++j) result(i, j) = (*numbers)[j];
    }
    return result;
  }

  [[nodiscard]] std::vector<double> list() const {
    std::vector<double> numbers;
    for (auto const& entry : request[name])
      if (auto const x = request_number(entry)) numbers.push_back(*x);
    if (!request[name].is_array() || numbers.size() != request[name].size()) refuse("a list of numbers");
    return numbers;
  }

  [[noreturn]] void refuse(char const* form) const { throw InputError('"' + name + "\" must be " + form); }
};

constexpr std::string_view distortion_names[]{"standard", "fisheye"};

struct FitOption {
  char const* name;
  void (*set)(FitOptions& options, FitField const& field);
};

/// Batches, the tool's flags and Python's keywords all come through this table.
constexpr FitOption fit_options[]{
    {"camera", [](FitOptions& o, FitField const& f) { o.camera = f.choice<CameraKind>(camera_names); }},
    {"partial", [](FitOptions& o, FitField const& f) { o.partial = f.flag(); }},
    {"robust", [](FitOptions& o, FitField const& f) { o.robust = f.flag(); }},
    {"intrinsics",
     [](FitOptions& o, FitField const& f) {
       o.calibration.intrinsics = f.matrix<3, 3>("three rows of three numbers");
     }},
    {"distortion", [](FitOptions& o, FitField const& f) { o.calibration.distortion = f.list(); }},
    {"image_size",
     [](FitOptions& o, FitField const& f) {
       o.calibration.image_size = f.row<2>("a list of the width and the height");
     }},
    {"zero_skew", [](FitOptions& o, FitField const& f) { o.calibration.zero_skew = f.flag(); }},
    {"distortion_model",
     [](FitOptions& o, FitField const& f) {
       o.calibration.distortion_model = f.choice<DistortionModel>(distortion_names);
     }},
    {"estimate_distortion",
     [](FitOptions& o, FitField const& f) { o.calibration.estimate_distortion = f.flag(); }},
    {"focal_length", [](FitOptions& o, FitField const& f) { o.calibration.focal_length = f.number(); }},
    {"focal_length_guess",
     [](FitOptions& o, FitField const& f) { o.calibration.focal_length_guess = f.number(); }},
    {"up", [](FitOptions& o, FitField const& f) { o.up = f.row<3>("a list of three numbers"); }},
    {"distances", [](FitOptions& o,
                     FitField const& f) { o.distances = f.row<2>("a list of the least and the greatest"); }},
    {"region",
     [](FitOptions& o, FitField const& f) { o.region = f.row<4>("a list of x, y, width and height"); }},
    {"start",
     [](FitOptions& o, FitField const& f) { o.start = f.matrix<3, 4>("three rows of four numbers"); }},
    {"all", [](FitOptions& o, FitField const& f) { o.all = f.flag(); }},
};

/// `known` lists the fields that the caller reads itself, each after a space.
FitOptions fit_options_in(nlohmann::json const& request, std::string known, Limits const& limits) {
  for (FitOption const& option : fit_options) known.append(" ").append(option.name);
  check_fields(request, known + ' ');
  FitOptions options{.limits = limits};
  for (FitOption const& option : fit_options)
    if (request.contains(option.name)) option.set(options, {request, option.name});
  return options;
}

}  // namespace

FitProblem fit_problem_with(nlohmann::json const& fields, Limits const& limits) {
  FitProblem problem{.options = fit_options_in(fields, " matched closed feature threads", limits),
                     .matched = flag_field(fields, "matched")};
  if (fields.contains("closed")) problem.closed = flag_field(fields, "closed");
  if (fields.contains("threads")) {
    double const threads = FitField{fields, "threads"}.number();
    if (!(threads >= 0 && threads <= 4096)) throw InputError("\"threads\" must be from 0 to 4096");
    problem.options.threads = static_cast<unsigned>(threads);
  }
  if (fields.contains("feature"))
    problem.feature = FitField{fields, "feature"}.choice<Feature>(feature_names);
  return problem;
}

nlohmann::json read_start(std::filesystem::path const& path, Limits const& limits) {
  std::string const text = read_text(path, limits);
  return reading(to_utf8(path.string()), [&] {
    if (text.find('{') != std::string::npos) return required_field(parse_exact_json(text, limits), "matrix");
    std::vector<double> numbers;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
      line.resize(std::min(line.find('#'), line.size()));
      std::ranges::replace_if(
          line, [](char c) { return c == ',' || c == ';' || c == '[' || c == ']'; }, ' ');
      std::istringstream words(line);
      for (std::string word; words >> word;) {
        auto const number = request_number(word);
        if (!number) throw InputError("expected a number, but found " + word.substr(0, 40));
        numbers.push_back(*number);
      }
    }
    if (numbers.size() != 12)
      throw InputError("a start is a 3x4 table or a JSON reply, but this has " +
                       std::to_string(numbers.size()) + " numbers");
    nlohmann::json rows;
    for (auto row = numbers.begin(); row != numbers.end(); row += 4)
      rows.push_back(std::vector(row, row + 4));
    return rows;
  });
}

FitProblem fit_problem_in(nlohmann::json const& request, Limits const& limits) {
  FitProblem problem{.options = fit_options_in(request, " id task time_limit object image", limits)};
  problem.options.threads = 1;  // A batch shares the cores between its requests.
  static_cast<void>(choice_field(request, "camera", camera_names));  // A batch has no default camera.
  nlohmann::json const& object = required_field(request, "object");
  nlohmann::json const& image = required_field(request, "image");
  problem.matched = object.contains("points");
  problem.object.curves = request_curves<3>(object, "object", limits);
  problem.image = request_curves<2>(image, "image", limits);
  if (problem.matched != image.contains("points"))
    throw InputError(R"(the object and the image must both be curves, or both "points")");
  return problem;
}

}  // namespace curveproj::requests

namespace curveproj::detail::messages {

template <std::size_t N>
std::vector<Polyline<N>> request_curves(nlohmann::json const& source, std::string const& name,
                                        Limits const& limits, double error) {
  using namespace requests;
  if (source.contains("points")) return {request_list<N>(source, "points", name, limits)};
  if (!source.contains("curves")) return request_curve<N>(source, name, limits, error);
  reading("the " + name, [&] { check_fields(source, " curves "); });
  if (!source["curves"].is_array()) throw InputError("the " + name + "'s \"curves\" must be a list");
  std::vector<Polyline<N>> curves;
  std::size_t samples = 0;
  for (std::size_t i = 0; i < source["curves"].size(); ++i) {
    for (auto& line :
         request_curve<N>(source["curves"][i], name + "'s curve " + std::to_string(i + 1), limits, error))
      samples += curves.emplace_back(std::move(line)).points.size();
    if (samples > limits.samples)
      throw LimitError("the " + name + " has more points than the limit of " +
                       std::to_string(limits.samples));
  }
  return curves;
}

template std::vector<Polyline<2>> request_curves<2>(nlohmann::json const&, std::string const&, Limits const&,
                                                    double);
template std::vector<Polyline<3>> request_curves<3>(nlohmann::json const&, std::string const&, Limits const&,
                                                    double);

}  // namespace curveproj::detail::messages
