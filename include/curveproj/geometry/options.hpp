#pragma once

#include <chrono>
#include <optional>
#include <stop_token>

#include "curveproj/algebra/matrix.hpp"
#include "curveproj/algebra/rational.hpp"
#include "curveproj/core/field.hpp"
#include "curveproj/core/group.hpp"
#include "curveproj/core/limits.hpp"

namespace curveproj {

/// How a decider looks for matrices. The answers are the same.
enum class Method {
  automatic,  ///< The shortest route
  signature,  ///< The paper's algorithms, which compare signatures at every candidate centre
};

struct Options {
  Field field = Field::real;
  std::optional<std::chrono::duration<double>> time_limit{};  ///< None by default
  std::stop_token stop_token{};
  Limits limits{};
  Method method = Method::automatic;
  bool explain = false;  ///< Whether the result records the steps that led to it
  /// The 3×3 matrix K, if a central camera must be a multiple of K [R | t] for a rotation R.
  std::optional<Matrix<Rational>> intrinsics{};
  bool reflections = true;  ///< Whether a map may reverse the orientation
};

}  // namespace curveproj
