#pragma once

// What the requests and the replies of fits share. Everything here throws `InputError`.

#include <array>
#include <cstddef>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/core/limits.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj::detail::messages {

/// The names of the values of `Feature`, in their order.
inline constexpr std::array<std::string_view, 5> feature_names{"automatic", "edges", "lines", "light-lines",
                                                               "dark-lines"};

/// Whether the value is a string, or has a field "curve", "bezier" or "spline".
[[nodiscard]] bool is_formula(nlohmann::json const& value);

/// Samples of such a value from `parse_exact_json`. Without an interval, a Bézier curve runs from 0 to 1.
/// `error` is that of `sample_formula`.
template <std::size_t N>
[[nodiscard]] std::vector<Polyline<N>> formula_samples(nlohmann::json const& value, Limits const& limits,
                                                       double error = 0);

/// The same for any figure of a fit, which may also be "samples", "points" or "curves". `name` is for errors.
template <std::size_t N>
[[nodiscard]] std::vector<Polyline<N>> request_curves(nlohmann::json const& source, std::string const& name,
                                                      Limits const& limits, double error = 0);

}  // namespace curveproj::detail::messages
