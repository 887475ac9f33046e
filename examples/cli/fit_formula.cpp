#include "fit_formula.hpp"

#include <nlohmann/json.hpp>
#include <string>

#include "curveproj/formula/sample.hpp"
#include "operand.hpp"
#include "request.hpp"

namespace curveproj::cli {

bool is_formula(nlohmann::json const& value) {
  return value.is_string() || value.contains("curve") || value.contains("bezier");
}

template <std::size_t N>
Polyline<N> formula_samples(nlohmann::json const& value, Limits const& limits) {
  if (value.is_string()) return sample_formula<N>(value.get_ref<std::string const&>(), limits);
  if (!value.contains("curve")) {
    Curve<N> const curve = std::get<Curve<N>>(operand_of({value, "Bézier curve"}, N, true, limits).figure);
    return sample_curve(curve, limits);
  }
  check_fields(value, " curve interval ");
  nlohmann::json const& formula = required_field(value, "curve");
  if (!formula.is_string()) throw InputError(R"("curve" must be a formula in a string)");
  if (!value.contains("interval")) return formula_samples<N>(formula, limits);
  nlohmann::json const& interval = value["interval"];
  auto const end = [&](std::size_t k) {
    if (!interval.is_array() || interval.size() != 2 || !(interval[k].is_string() || interval[k].is_number()))
      throw InputError(R"("interval" must be a list of two numbers)");
    return interval[k].is_string() ? interval[k].get<std::string>() : interval[k].dump();
  };
  return sample_formula<N>(formula.get_ref<std::string const&>(), end(0), end(1), limits);
}

template Polyline<2> formula_samples<2>(nlohmann::json const&, Limits const&);
template Polyline<3> formula_samples<3>(nlohmann::json const&, Limits const&);

}  // namespace curveproj::cli
