#pragma once

// The fields of a request, checked and converted. Everything here throws `InputError`.

#include <array>
#include <concepts>
#include <cstddef>
#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>
#include <string_view>

#include "curveproj/geometry/options.hpp"

namespace curveproj::cli {

/// The names of the values of `CameraKind` and of `Group`, in their order.
inline constexpr std::array<std::string_view, 4> camera_names{"central", "parallel", "orthographic",
                                                              "scaled-orthographic"};
inline constexpr std::array<std::string_view, 5> group_names{"affine", "projective", "euclidean",
                                                             "similarity", "equiaffine"};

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

/// The place among `words` of a field that must be one of them.
[[nodiscard]] int choice_field(nlohmann::json const& request, std::string const& name,
                               std::span<std::string_view const> words);

/// A number from `parse_exact_json`, which is a short integer or a string.
[[nodiscard]] Rational exact_number(nlohmann::json const& value, Limits const& limits);

/// `defaults` with the request's own `field`, `method`, `explain` and `time_limit`.
[[nodiscard]] Options options_of(nlohmann::json const& request, Options defaults);

}  // namespace curveproj::cli
