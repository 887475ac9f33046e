#include "operand.hpp"

#include <algorithm>
#include <array>
#include <concepts>
#include <utility>
#include <vector>

#include "curveproj/formula/parse.hpp"
#include "curveproj/geometry/bezier.hpp"
#include "request.hpp"

namespace curveproj::cli {
namespace {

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

/// Whether some number in a value is written with decimals.
bool holds_decimals(nlohmann::json const& value) {
  if (value.is_string()) return has_decimals(value.get_ref<std::string const&>());
  return value.is_structured() && std::any_of(value.begin(), value.end(), holds_decimals);
}

/// The texts of its two ends.
std::array<std::string, 2> interval_of(nlohmann::json const& value) {
  auto const is_number = [](nlohmann::json const& end) { return end.is_string() || end.is_number(); };
  if (!value.is_array() || value.size() != 2 || !std::all_of(value.begin(), value.end(), is_number))
    throw InputError("the \"interval\" must be a list of two numbers");
  auto const text = [](nlohmann::json const& end) {
    return end.is_string() ? end.get<std::string>() : end.dump();
  };
  return {text(value[0]), text(value[1])};
}

template <std::size_t N>
Curve<N> bezier_of(nlohmann::json const& value, Limits const& limits) {
  auto const points = points_of<N>(value["bezier"], limits);
  if (!value.contains("weights")) return bezier(points, {}, limits);
  auto const& listed = value["weights"];
  if (listed.is_array() && listed.size() != points.size())
    throw InputError("expected " + std::to_string(points.size()) +
                     " weights, one for each control point, but found " + std::to_string(listed.size()));
  auto const weight = [&](nlohmann::json const& number) { return exact_number(number, limits); };
  return bezier(points, list_of(listed, "weight", limits, weight), limits);
}

/// The formula in a string, or under "curve"; null if there is none.
std::string const* formula_in(nlohmann::json const& value) {
  return (value.contains("curve") ? value["curve"] : value).get_ptr<std::string const*>();
}

template <std::size_t N>
Operand operand_in(nlohmann::json const& value, bool arcs, Limits const& limits) {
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
        R"(expected a formula in a string, {"curve": "...", "interval": [...]}, {"bezier": [...]} or {"points": [...]})");
  }
  check_fields(value, " points ");
  return {.figure = points_of<N>(value["points"], limits), .has_decimals = holds_decimals(value)};
}

/// 2 for anything that is not plainly in space, so that reading it names the fault.
std::size_t dimension_of(Description const& description, Limits const& limits) {
  auto const& value = description.value;
  if (auto const* const formula = formula_in(value))
    return reading(description.place, [&] { return curve_dimension(*formula, limits); });
  for (char const* const key : {"bezier", "points"}) {
    if (value.contains(key) && value[key].is_array() && !value[key].empty() && value[key][0].size() == 3)
      return 3;
  }
  return 2;
}

}  // namespace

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

}  // namespace curveproj::cli
