#include "curveproj/requests/operand.hpp"

#include <algorithm>
#include <array>
#include <concepts>
#include <utility>
#include <vector>

#include "curveproj/geometry/bezier.hpp"
#include "curveproj/parsing/parse.hpp"
#include "curveproj/requests/detail/fields.hpp"

namespace curveproj::requests {
namespace {

using namespace detail::messages;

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

/// Most numbers are fractions, which are read far more quickly than radicals.
Algebraic real_number(nlohmann::json const& value, Limits const& limits) {
  auto const* const text = value.get_ptr<std::string const*>();
  if (text == nullptr || text->find_first_not_of("0123456789+-./eE ") == std::string::npos)
    return exact_number(value, limits);
  return parse_real(*text, limits);
}

/// `number` is `exact_number` or `real_number`.
template <std::size_t N, ExactField F>
std::vector<std::array<F, N>> points_of(nlohmann::json const& list,
                                        F (*number)(nlohmann::json const&, Limits const&),
                                        Limits const& limits) {
  // A short number such as 1e19999 is long in memory, so the list as a whole is sized too.
  std::size_t bytes = 0;
  return list_of(list, "point", limits, [&](nlohmann::json const& row) {
    if (!row.is_array() || row.size() != N)
      throw InputError("expected a list of " + std::to_string(N) + " numbers");
    std::array<F, N> point;
    for (std::size_t k = 0; k < N; ++k) bytes += detail::bits(point[k] = number(row[k], limits)) / 8;
    if (bytes > limits.line_bytes)
      throw LimitError("written out, the list is longer than the limit of " +
                       std::to_string(limits.line_bytes) + " bytes");
    return point;
  });
}

/// Whether some number in a value is written with decimals.
bool holds_decimals(nlohmann::json const& value) {
  if (value.is_string()) return has_decimals(value.get_ref<std::string const&>());
  return value.is_structured() && std::any_of(value.begin(), value.end(), holds_decimals);
}

/// None if the field is absent.
std::vector<Algebraic> numbers_in(nlohmann::json const& value, std::string const& entry,
                                  Limits const& limits) {
  if (!value.contains(entry + 's')) return {};
  auto numbers = list_of(value[entry + 's'], entry, limits,
                         [&](nlohmann::json const& x) { return real_number(x, limits); });
  if (numbers.empty()) throw InputError("the list of " + entry + "s is empty");
  return numbers;
}

template <std::size_t N>
Curve<N> bezier_of(nlohmann::json const& value, Limits const& limits) {
  auto const points = points_of<N>(value["bezier"], real_number, limits);
  if (value.contains("weights") && value["weights"].is_array() && value["weights"].size() != points.size())
    throw InputError("expected " + std::to_string(points.size()) +
                     " weights, one for each control point, but found " +
                     std::to_string(value["weights"].size()));
  return algebraic_bezier(points, numbers_in(value, "weight", limits), limits);
}

template <std::size_t N>
CurveSet<N> spline_of(nlohmann::json const& value, Limits const& limits) {
  check_fields(value, " spline degree knots weights periodic interval ");
  BSpline<N> spline{.points = points_of<N>(value["spline"], real_number, limits),
                    .knots = numbers_in(value, "knot", limits),
                    .weights = numbers_in(value, "weight", limits),
                    .periodic = flag_field(value, "periodic")};
  if (value.contains("degree")) {
    Rational const degree = reading("\"degree\"", [&] { return exact_number(value["degree"], limits); });
    if (denominator(degree) != 1 || abs(degree) > 1 << 20)
      throw InputError("the \"degree\" of a spline must be a small whole number");
    spline.degree = numerator(degree).convert_to<int>();
  } else if (!spline.knots.empty() && !spline.periodic) {
    spline.degree = detail::count(spline.knots) - detail::count(spline.points) - 1;
  }
  if (value.contains("interval")) {
    auto const ends = interval_of(value["interval"]);
    spline.range = {parse_real(ends[0], limits), parse_real(ends[1], limits)};
  }
  return {spline, limits};
}

/// The formula in a string, or under "curve"; null if there is none.
std::string const* formula_in(nlohmann::json const& value) {
  return (value.contains("curve") ? value["curve"] : value).get_ptr<std::string const*>();
}

template <std::size_t N>
Operand operand_in(nlohmann::json const& value, bool arcs, Limits const& limits);

/// Its members are numbered as they stand, so a union within it is refused.
template <std::size_t N>
CurveSet<N> union_of(nlohmann::json const& value, Limits const& limits) {
  check_fields(value, " curves ");
  auto const member = [&](nlohmann::json const& one) {
    if (one.contains("curves") || one.contains("points"))
      throw InputError("expected a formula, a Bézier curve or a spline");
    // A Bézier curve may be a point, where an edge is seen along its direction.
    if (one.contains("bezier") && one.size() == 1 && one["bezier"].size() > 1)
      return spline_of<N>({{"spline", one["bezier"]}, {"degree", one["bezier"].size() - 1}}, limits);
    auto figure = operand_in<N>(one, true, limits).figure;
    auto const* const curve = std::get_if<Curve<N>>(&figure);
    return curve != nullptr ? CurveSet<N>(*curve) : std::get<CurveSet<N>>(std::move(figure));
  };
  CurveSet<N> all;
  for (auto& one : list_of(value["curves"], "curve", limits, member)) all.add(std::move(one));
  if (all.members().empty()) throw InputError("the list of curves is empty");
  return all;
}

template <std::size_t N>
Operand operand_in(nlohmann::json const& value, bool arcs, Limits const& limits) {
  if (value.contains("spline"))
    return {.figure = spline_of<N>(value, limits), .has_decimals = holds_decimals(value)};
  if (value.contains("curves"))
    return {.figure = union_of<N>(value, limits), .has_decimals = holds_decimals(value)};
  bool const has_ends = value.contains("interval");
  auto const [lower, upper] =
      has_ends ? interval_of(value["interval"]) : std::array<std::string, 2>{"0", "1"};
  if (auto const* const formula = formula_in(value)) {
    if (value.is_object()) check_fields(value, " curve interval ");
    auto parsed = has_ends ? parse_arc<N>(*formula, lower, upper, limits) : parse_curve<N>(*formula, limits);
    return {std::move(parsed.curve), std::move(parsed.substitution), parsed.has_decimals};
  }
  if (value.contains("bezier")) {
    check_fields(value, " bezier weights interval ");
    auto curve = bezier_of<N>(value, limits);
    if (has_ends || arcs) curve = curve.arc(parse_real(lower, limits), parse_real(upper, limits));
    return {.figure = std::move(curve),
            .has_decimals = holds_decimals(value),
            .is_whole_bezier = !has_ends && !arcs};
  }
  if (!value.contains("points")) {
    throw InputError(
        R"(expected a formula in a string, {"curve": "...", "interval": [...]}, {"bezier": [...]}, {"spline": [...]}, {"curves": [...]} or {"points": [...]})");
  }
  check_fields(value, " points ");
  return {.figure = points_of<N>(value["points"], exact_number, limits),
          .has_decimals = holds_decimals(value)};
}

}  // namespace

std::size_t dimension_of(Description const& description, Limits const& limits) {
  auto const& value = description.value;
  if (auto const* const formula = formula_in(value))
    return reading(description.place, [&] { return curve_dimension(*formula, limits); });
  if (value.contains("curves") && value["curves"].is_array() && !value["curves"].empty())
    return dimension_of({value["curves"][0], description.place}, limits);
  for (char const* const key : {"bezier", "spline", "points", "samples"}) {
    if (value.contains(key) && value[key].is_array() && !value[key].empty() && value[key][0].size() == 3)
      return 3;
  }
  return 2;
}

Operand operand_of(Description const& description, std::size_t dimension, bool arcs, Limits const& limits) {
  return reading(description.place, [&] {
    return dimension == 2 ? operand_in<2>(description.value, arcs, limits)
                          : operand_in<3>(description.value, arcs, limits);
  });
}

Question question_of(Description const& source, Description const& target,
                     std::variant<CameraKind, Group> kind, bool arcs, Limits const& limits) {
  bool const is_camera = kind.index() == 0;
  std::size_t const dimension = is_camera ? 3 : dimension_of(source, limits);
  for (auto const* value : {&source.value, &target.value})
    arcs = arcs || value->contains("spline") || value->contains("curves");
  auto first = operand_of(source, dimension, arcs, limits);
  return {std::move(first), operand_of(target, is_camera ? 2 : dimension, arcs, limits), kind};
}

Matrix<Rational> intrinsics_of(Description const& description, Limits const& limits) {
  return reading(description.place, [&] {
    auto const number = [&](nlohmann::json const& entry) { return exact_number(entry, limits); };
    auto const row = [&](nlohmann::json const& entries) {
      return list_of(entries, "number", limits, number);
    };
    return Matrix<Rational>(list_of(description.value, "row", limits, row));
  });
}

}  // namespace curveproj::requests
