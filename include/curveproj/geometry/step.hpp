#pragma once

// How an answer came about, in the terms of Burdis, Kogan and Hong, SIGMA 9 (2013) 023.

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/geometry/curve_class.hpp"

namespace curveproj {

/// The view of the object (z1, z2, z3) from one centre, as a member of one of the paper's families.
struct FamilyMember {
  enum class Family {
    epsilon,  ///< ((z1 + c1) / (z3 + c3), (z2 + c2) / (z3 + c3)), from the centre -c
    alpha,    ///< (z2, z3), along the direction (1, 0, 0)
    beta,     ///< (z1 + b z2, z3), along (-b, 1, 0)
    delta,    ///< (z1 + a1 z3, z2 + a2 z3), along (-a1, -a2, 1)
  };

  Family family = Family::epsilon;
  std::array<Algebraic, 3> center{};   ///< The centre, or the direction
  std::vector<Algebraic> constants{};  ///< (c1, c2, c3), none, (b) or (a1, a2)
  /// The curve (X / W, Y / W) as X, Y and W, in the parameter of `proper(object)`. Empty for an implicit
  /// object.
  std::vector<Polynomial<Algebraic>> homogeneous{};
};

/// A point of a plane curve.
struct CurvePoint {
  std::array<Algebraic, 2> coordinates{};
  /// In the proper parametrisation, if the curve is parametrised and passes through the point once.
  std::optional<Algebraic> parameter{};
};

/// A point (K, T) of a signature, and where the curves have it.
struct SignaturePoint {
  Algebraic k{};
  Algebraic t{};
  CurvePoint on_target{};  ///< On the image, or on the second curve
  /// After a yes: on the member, or on the first curve. None if both the matrix and `on_target` are
  /// irrational.
  std::optional<CurvePoint> on_source{};
};

/// One step on the way to an answer. The irrational numbers of one step lie in one field.
struct Step {
  std::string text{};
  int number = 0;                           ///< In the paper's Algorithm 1, under `Method::signature`; else 0
  std::optional<CurveClass> curve_class{};  ///< Of the curve that the text names
  std::optional<FamilyMember> member{};     ///< A centre that was tried, or that of the answer
  std::optional<bool> accepted{};           ///< Whether a centre that was tried has the image among its views
  std::optional<SignaturePoint> point{};
};

}  // namespace curveproj
