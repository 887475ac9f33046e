#pragma once

#include <cstdint>
#include <vector>

#include "curveproj/core/detail/linkage.hpp"
#include "curveproj/decision/detail/matrix_kind.hpp"
#include "curveproj/geometry/options.hpp"
#include "curveproj/geometry/result.hpp"

namespace curveproj::detail {

/// What a decider is asked. Only tests set the last two fields, on which no answer may depend.
struct Question {
  MatrixKind kind;
  bool all = false;
  bool use_invariants = true;
  std::vector<std::uint64_t> first_primes{};

  void require_fitting(Options const& options) const {
    if (options.intrinsics && !kind.is_camera())
      throw InputError("intrinsics belong to a camera, not to a map");
    if (!options.reflections && kind.is_camera())
      throw InputError("reflections can be left out only of maps; a picture has no orientation to keep");
  }
};

CURVEPROJ_API ProjectionResult projection(SpaceCurve const& object, PlaneCurve const& image,
                                          Question const& question, Options const& options);

}  // namespace curveproj::detail
