#pragma once

#include <chrono>
#include <optional>
#include <stop_token>

#include "curveproj/core/limits.hpp"

namespace curveproj {

/// Where the entries of a camera or a map may lie.
enum class Field { real, complex };

/// The maps of the plane that count.
enum class Group { affine, projective };

struct Options {
  Field field = Field::real;
  std::optional<std::chrono::duration<double>> time_limit{};  ///< None by default
  std::stop_token stop_token{};
  Limits limits{};
};

}  // namespace curveproj
