#pragma once

#include "curveproj/model/detail/implicit_equation.hpp"
#include "curveproj/model/implicitise.hpp"

namespace curveproj {

CURVEPROJ_API Multivariate<Rational> implicitise(PlaneCurve const& curve, Options const& options) {
  Multivariate<Rational> equation;
  detail::Computation(options).on(curve).run([&](detail::Rng& rng) {
    equation = detail::equation_of(detail::Model::of(curve, "the curve", options.field, rng), rng);
  });
  return equation;
}

}  // namespace curveproj
