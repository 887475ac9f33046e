#pragma once

#include "curveproj/equivalence/equivalence.hpp"
#include "curveproj/equivalence/signatures_equal.hpp"
#include "curveproj/invariants/classify.hpp"

namespace curveproj {

CURVEPROJ_API bool signatures_equal(PlaneCurve const& first, PlaneCurve const& second, Group group,
                                    Options const& options) {
  detail::Budget const budget(options.time_limit, options.stop_token);
  if (classify(first, options) != CurveClass::general || classify(second, options) != CurveClass::general) {
    throw InputError("signatures do not classify lines and conics; ask for their equivalence instead");
  }
  auto const result = find_equivalence(first, second, group, options);
  if (result.undecided()) throw Interrupted(result.reason());
  return result.yes();
}

}  // namespace curveproj
