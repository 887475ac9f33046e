// The fields of a fit: the table of its options.

#include <array>
#include <cstddef>
#include <nlohmann/json.hpp>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "curveproj/files/text_file.hpp"
#include "curveproj/requests/detail/fields.hpp"
#include "curveproj/requests/detail/fit_figures.hpp"
#include "curveproj/requests/fit_reply.hpp"
#include "curveproj/requests/fit_tolerance.hpp"
#include "curveproj/requests/json_line.hpp"
#include "curveproj/requests/question.hpp"

namespace curveproj::requests {
namespace {

using namespace detail::messages;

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
    std::array<double, N> numbers{};
    if (!read_row(request[name], numbers)) refuse(form);
    return numbers;
  }

  template <int Rows, int Columns>
  [[nodiscard]] Eigen::Matrix<double, Rows, Columns> matrix(char const* form) const {
    nlohmann::json const& rows = request[name];
    Eigen::Matrix<double, Rows, Columns, Eigen::RowMajor> result;
    for (int i = 0; i < Rows; ++i)
      if (!rows.is_array() || rows.size() != Rows || !read_row(rows[i], {&result(i, 0), Columns}))
        refuse(form);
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
  return detail::text::with_file(path, [&](std::istream& in) -> nlohmann::json {
    std::string const text = read_text(in, limits);
    return is_json_object(text) ? required_field(parse_exact_json(text, limits), "matrix")
                                : matrix_rows(text, 4);
  });
}

FitProblem fit_problem_in(nlohmann::json const& request, Limits const& limits) {
  FitProblem problem{.options = fit_options_in(request, " id task time_limit object image", limits)};
  problem.options.threads = 1;  // A batch shares the cores between its requests.
  static_cast<void>(choice_field(request, "camera", camera_names));  // A batch has no default camera.
  nlohmann::json const& object = required_field(request, "object");
  nlohmann::json const& image = required_field(request, "image");
  problem.matched = object.contains("points");
  problem.object.curves = request_curves(object, "object", 3, limits).wireframe.curves;
  problem.image = plane_curves(request_curves(image, "image", 2, limits));
  if (problem.matched != image.contains("points"))
    throw InputError(R"(the object and the image must both be curves, or both "points")");
  return problem;
}

}  // namespace curveproj::requests

nlohmann::ordered_json curveproj::detail::messages::answer_fit(nlohmann::json const& request,
                                                               Limits const& limits) {
  using namespace requests;
  if (request["task"] != "fit") return reply_to(fit_request_within(request, limits));
  FitProblem problem = fit_problem_in(request, limits);
  return reply_to(problem, solve(problem));
}
