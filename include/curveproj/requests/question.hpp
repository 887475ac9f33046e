#pragma once

// What the exact tasks ask of the library, whatever the dimensions, and what comes back.

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "curveproj/core/camera_kind.hpp"
#include "curveproj/geometry/curve_function.hpp"
#include "curveproj/geometry/curve_set.hpp"
#include "curveproj/geometry/options.hpp"
#include "curveproj/geometry/result.hpp"
#include "curveproj/projection/centers.hpp"

namespace curveproj::requests {

/// The names of the values of `CameraKind` and of `Group`, in their order.
inline constexpr std::array<std::string_view, 4> camera_names{"central", "parallel", "orthographic",
                                                              "scaled-orthographic"};
inline constexpr std::array<std::string_view, 5> group_names{"affine", "projective", "euclidean",
                                                             "similarity", "equiaffine"};

using Figure = std::variant<PlaneCurve, PlanePoints, SpaceCurve, SpacePoints, PlaneCurves, SpaceCurves>;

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
  bool part = false;  ///< The target need only lie inside the picture of the source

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
  std::vector<ParameterRange> part{};
};

struct Decision {
  Answer answer = Answer::undecided;
  std::string reason{};
  bool proved = false;
  bool infinite = false;
  std::string kind{};  ///< Such as "parallel camera"
  std::vector<Solution> solutions{};
  std::vector<Step> steps{};
  std::optional<Locus> centers{};  ///< Or directions, of infinitely many cameras
};

struct SignatureReport {
  char const* curve_class = "";
  char const* variables = "";  ///< The letters of the variables of `k` and `t`
  std::string substitution{};
  CurveFunction k{};
  CurveFunction t{};
  std::vector<Multivariate<Rational>> equations{};  ///< In K and T, if asked for
};

/// Calls the decider that suits the question. Throws `InputError` for a curve beside a list of points.
[[nodiscard]] Decision decide(Question const& question, Options const& options);
[[nodiscard]] SignatureReport report_signature(Operand const& operand, Group group, bool with_equations,
                                               Options const& options);

}  // namespace curveproj::requests
