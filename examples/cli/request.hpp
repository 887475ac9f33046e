#pragma once

// The fields of a request, checked and converted. Everything here throws `InputError`.

#include <concepts>
#include <cstddef>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "question.hpp"

namespace curveproj::cli {

/// Runs `read`, and says in front of any error where the input came from.
template <std::invocable Read>
auto reading(std::string const& place, Read const& read) {
  try {
    return read();
  } catch (InputError const& error) {
    throw InputError(place + ": " + error.what());
  }
}

/// Refuses any field that `known` does not list between spaces, so that a misspelt one is not ignored.
void check_fields(nlohmann::json const& object, std::string_view known);

[[nodiscard]] nlohmann::json const& required_field(nlohmann::json const& request, std::string const& name);

/// False if the field is absent.
[[nodiscard]] bool flag_field(nlohmann::json const& request, std::string const& name);

/// Whether a field that must be one of two words is the second.
[[nodiscard]] bool choice_field(nlohmann::json const& request, std::string const& name,
                                std::string const& first, std::string const& second);

/// `defaults` with the request's own `field` and `time_limit`.
[[nodiscard]] Options options_of(nlohmann::json const& request, Options defaults);

/// A formula, a Bézier curve or a list of points.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] Figure<N> figure_of(nlohmann::json const& value, Limits const& limits);

[[nodiscard]] PlaneCurve curve_of(Figure<2> figure);

}  // namespace curveproj::cli
