#include "curveproj/requests/detail/fit_formula.hpp"

#include <nlohmann/json.hpp>
#include <string>

#include "curveproj/formula/sample.hpp"
#include "curveproj/requests/detail/fields.hpp"
#include "curveproj/requests/operand.hpp"

namespace curveproj::detail::messages {

bool is_formula(nlohmann::json const& value) {
  return value.is_string() || value.contains("curve") || value.contains("bezier") || value.contains("spline");
}

template <std::size_t N>
std::vector<Polyline<N>> formula_samples(nlohmann::json const& value, Limits const& limits, double error) {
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
  nlohmann::json const& formula = required_field(value, "curve");
  if (!formula.is_string()) throw InputError(R"("curve" must be a formula in a string)");
  if (!value.contains("interval")) return formula_samples<N>(formula, limits, error);
  nlohmann::json const& interval = value["interval"];
  auto const end = [&](std::size_t k) {
    if (!interval.is_array() || interval.size() != 2 || !(interval[k].is_string() || interval[k].is_number()))
      throw InputError(R"("interval" must be a list of two numbers)");
    return interval[k].is_string() ? interval[k].get<std::string>() : interval[k].dump();
  };
  return {sample_formula<N>(formula.get_ref<std::string const&>(), end(0), end(1), limits, error)};
}

template std::vector<Polyline<2>> formula_samples<2>(nlohmann::json const&, Limits const&, double);
template std::vector<Polyline<3>> formula_samples<3>(nlohmann::json const&, Limits const&, double);

}  // namespace curveproj::detail::messages
