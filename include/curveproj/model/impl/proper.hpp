#pragma once

#include <cstddef>

#include "curveproj/model/detail/luroth.hpp"
#include "curveproj/model/proper.hpp"

namespace curveproj {

template <std::size_t N>
Curve<N> proper(Curve<N> const& curve) {
  if (!curve.is_parametrised()) return curve;
  auto const given = detail::forms_of(curve);
  auto const forms = detail::proper(given);
  if (forms == given) return curve;
  Parametrisation<Algebraic, N> coordinates;
  for (std::size_t i = 0; i < N; ++i) coordinates[i] = {forms[i], forms[N]};
  return Curve<N>::algebraic(coordinates);
}

#ifdef CURVEPROJ_COMPILED
template PlaneCurve proper(PlaneCurve const&);
template SpaceCurve proper(SpaceCurve const&);
#endif

}  // namespace curveproj
