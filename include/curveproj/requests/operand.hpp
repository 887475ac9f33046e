#pragma once

// Exact questions and their parts, from the JSON of `parse_exact_json`. Everything here throws `InputError`.

#include <cstddef>
#include <nlohmann/json.hpp>
#include <string>
#include <variant>

#include "curveproj/requests/question.hpp"

namespace curveproj::requests {

/// A formula in a string, {"curve": ...}, {"bezier": ...}, {"spline": ...}, {"curves": ...} or {"points":
/// ...}.
struct Description {
  nlohmann::json const& value;
  std::string place;  ///< Where it came from, for errors
};

/// With `arcs`, a Bézier curve that has no interval gets the one from 0 to 1.
[[nodiscard]] Operand operand_of(Description const& description, std::size_t dimension, bool arcs,
                                 Limits const& limits);

/// 2 for anything that is not plainly in space, so that reading it names the fault.
[[nodiscard]] std::size_t dimension_of(Description const& description, Limits const& limits);

/// The source of a map sets the dimension of its target. Beside a spline or a union, a Bézier curve is an
/// arc.
[[nodiscard]] Question question_of(Description const& source, Description const& target,
                                   std::variant<CameraKind, Group> kind, bool arcs, Limits const& limits);

/// From three rows of three numbers.
[[nodiscard]] Matrix<Rational> intrinsics_of(Description const& description, Limits const& limits);

/// `defaults` with the request's own `field`, `method`, `explain`, `reflections` and `time_limit`.
[[nodiscard]] Options options_of(nlohmann::json const& request, Options defaults);

/// The question of a request whose task is `project` or `equivalent`. Any intrinsics go into the options.
[[nodiscard]] Question question_in(nlohmann::json const& request, Options& options);

/// The `group` of a request.
[[nodiscard]] Group group_in(nlohmann::json const& request);

/// The `camera` of a request whose task is `project`, and the `group` of any other.
[[nodiscard]] std::variant<CameraKind, Group> kind_in(nlohmann::json const& request);

}  // namespace curveproj::requests
