#pragma once

#include <algorithm>

#include "curveproj/equivalence/detail/signature_maps.hpp"
#include "curveproj/equivalence/signatures_equal.hpp"

namespace curveproj {

CURVEPROJ_API bool signatures_equal(PlaneCurve const& first, PlaneCurve const& second, Group group,
                                    Options const& options) {
  using namespace detail;
  require_signature_group(group);
  for (auto const* curve : {&first, &second}) {
    require_rational(*curve);
    if (curve->is_arc())
      throw InputError("signatures are compared for whole curves, and one of these is an arc");
  }
  bool equal = false;
  Computation(options).on(first).on(second).run([&](Rng& rng) {
    auto const from = Model::of(first, "the first curve", options.field, rng);
    auto const to = Model::of(second, "the second curve", options.field, rng);
    if (std::min(from.degree(), to.degree()) <= 2)
      throw InputError("signatures do not classify lines and conics; ask for their equivalence instead");
    if (from.degree() != to.degree()) return;  // Equal signatures have equivalent curves, by Theorem 3.
    if (!from.is_parametrised() && !to.is_parametrised()) require_tractable(to.degree());
    // The partner of a real point is real exactly when the quotient of their frames is. That quotient is the
    // same for every point, so it can be lifted from primes, which the partner of a random point cannot.
    Search search{.rng = rng, .numbers = Field::real, .kind = kind_of(group)};
    Match const match = options.field == Field::complex
                            ? compare_signatures({from}, to, group, rng)
                            : find_signature_maps({from}, to, Matrix<Algebraic>::identity(3), search);
    equal = match == Match::partners || match == Match::same_constant;
  });
  return equal;
}

}  // namespace curveproj
