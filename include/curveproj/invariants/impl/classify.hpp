#pragma once

#include "curveproj/invariants/classify.hpp"
#include "curveproj/invariants/detail/germ.hpp"

namespace curveproj {

CURVEPROJ_API CurveClass classify(PlaneCurve const& curve, Options const& options) {
  auto result = CurveClass::general;
  detail::with_model(curve, options,
                     [&](detail::Model const& model, detail::Rng&) { result = detail::class_of(model); });
  return result;
}

}  // namespace curveproj
