#pragma once

#include <string>

#include "curveproj/algebra/algebraic.hpp"
#include "curveproj/algebra/matrix.hpp"

namespace curveproj::detail::messages {

/// The figures of a similarity, written out. Those that play no part are empty.
struct MotionWords {
  int size;  ///< 2 in the plane, 3 in space
  bool reflects;
  std::string point;    ///< Fixed by all but the shift
  std::string angle{};  ///< Of the rotation, or of a mirror line
  std::string axis{};   ///< In space: of the rotation, or across a mirror
  std::string ratio{};
  std::string shift{};

  [[nodiscard]] std::string text() const;
};

/// What a real similarity of the plane or of space does, in words: "a rotation by 90° about (1, 0)". Empty
/// for any other matrix.
[[nodiscard]] std::string describe_motion(Matrix<Algebraic> const& map);

}  // namespace curveproj::detail::messages
