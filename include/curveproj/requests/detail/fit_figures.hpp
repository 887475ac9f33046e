#pragma once

// The numbers and the figures in the requests of fits. Everything here throws `InputError`.

#include <array>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "curveproj/core/limits.hpp"
#include "curveproj/files/file_contents.hpp"

namespace curveproj::detail::messages {

/// The names of the values of `Feature`, in their order.
inline constexpr std::array<std::string_view, 5> feature_names{"automatic", "edges", "lines", "light-lines",
                                                               "dark-lines"};

/// A JSON number, or one written as a string with a decimal point.
[[nodiscard]] std::optional<double> request_number(nlohmann::json const& value);

/// False unless the row has as many numbers. JSON has no NaN, so null stands for it.
[[nodiscard]] bool read_row(nlohmann::json const& row, std::span<double> numbers);

/// Whether the value is a string, or has a field "curve", "bezier" or "spline".
[[nodiscard]] bool is_formula(nlohmann::json const& value);

/// Samples of such a value, or of "samples", "points" or "curves". Without an interval, a Bézier curve runs
/// from 0 to 1. `name` is for errors, and `error` is that of `sample_formula`.
[[nodiscard]] FileContents request_curves(nlohmann::json const& source, std::string const& name,
                                          int dimension, Limits const& limits, double error = 0);

/// The reply to a fit, or to a question with a tolerance. It keeps Eigen out of the exact tasks' sources.
[[nodiscard]] nlohmann::ordered_json answer_fit(nlohmann::json const& request, Limits const& limits);

}  // namespace curveproj::detail::messages
