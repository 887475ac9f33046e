#pragma once

// Exact curves, point lists and intrinsics from their JSON. Everything here throws `InputError`.

#include <cstddef>
#include <nlohmann/json.hpp>
#include <string>
#include <variant>

#include "question.hpp"

namespace curveproj::cli {

/// A formula in a string, {"curve": ...}, {"bezier": ...} or {"points": ...}.
struct Description {
  nlohmann::json const& value;
  std::string place;  ///< Where it came from, for errors
};

/// With `arcs`, a Bézier curve that has no interval gets the one from 0 to 1.
[[nodiscard]] Operand operand_of(Description const& description, std::size_t dimension, bool arcs,
                                 Limits const& limits);

/// The source of a map sets the dimension of its target.
[[nodiscard]] Question question_of(Description const& source, Description const& target,
                                   std::variant<CameraKind, Group> kind, bool arcs, Limits const& limits);

/// From three rows of three numbers.
[[nodiscard]] Matrix<Rational> intrinsics_of(Description const& description, Limits const& limits);

}  // namespace curveproj::cli
