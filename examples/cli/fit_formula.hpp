#pragma once

// Formulas and Bézier curves as the object or the image of a fit. Everything here throws `InputError`.

#include <cstddef>
#include <nlohmann/json_fwd.hpp>

#include "curveproj/core/limits.hpp"
#include "curveproj/geometry/polyline.hpp"

namespace curveproj::cli {

/// Whether the value is a string, or has a field "curve" or "bezier".
[[nodiscard]] bool is_formula(nlohmann::json const& value);

/// Samples of such a value from `parse_exact_json`. Without an interval, a Bézier curve runs from 0 to 1.
template <std::size_t N>
[[nodiscard]] Polyline<N> formula_samples(nlohmann::json const& value, Limits const& limits);

}  // namespace curveproj::cli
