#pragma once

// What the exact commands ask of the library, whatever the dimensions, and what comes back.

#include <array>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "curveproj/core/camera_kind.hpp"
#include "curveproj/geometry/curve_function.hpp"
#include "curveproj/geometry/options.hpp"
#include "curveproj/geometry/result.hpp"

namespace curveproj::cli {

using Figure = std::variant<PlaneCurve, PlanePoints, SpaceCurve, SpacePoints>;

/// A figure, and what the reply should say of how it was written.
struct Operand {
  Figure figure;
  std::string substitution{};  ///< The parameter that made a formula rational
  bool has_decimals = false;
  bool is_whole_bezier = false;
};

/// Is there a camera or a map from the source to the target?
struct Question {
  Operand source;
  Operand target;
  std::variant<CameraKind, Group> kind;
  bool all = false;

  [[nodiscard]] bool is_projection() const { return kind.index() == 0; }
};

struct Solution {
  Matrix<Algebraic> matrix{};
  std::optional<Reparametrisation> reparametrisation{};
  std::optional<std::array<Algebraic, 3>> viewpoint{};  ///< A camera's centre, or its direction
  std::optional<Pose> pose{};
  // In a very long field, the centre, and R and t, are still to be divided by these.
  Algebraic viewpoint_divisor = 1;
  Algebraic pose_divisor = 1;
};

struct Decision {
  Answer answer = Answer::undecided;
  std::string reason{};
  bool proved = false;
  bool infinite = false;
  std::string kind{};  ///< Such as "parallel camera"
  std::vector<Solution> solutions{};
  std::vector<Step> steps{};
};

struct SignatureReport {
  char const* curve_class = "";
  char const* variables = "";  ///< The letters of the variables of `k` and `t`
  std::string substitution{};
  CurveFunction k{};
  CurveFunction t{};
  std::vector<Multivariate<Rational>> equations{};  ///< In K and T, if asked for
};

[[nodiscard]] Decision decide(Question const& question, Options const& options);
[[nodiscard]] SignatureReport report_signature(Operand const& operand, Group group, bool with_equations,
                                               Options const& options);

}  // namespace curveproj::cli
