#include "question.hpp"

#include <array>
#include <concepts>
#include <utility>

#include "curveproj/equivalence/equivalence.hpp"
#include "curveproj/invariants/classify.hpp"
#include "curveproj/invariants/signature.hpp"
#include "curveproj/invariants/signature_equation.hpp"
#include "curveproj/model/proper.hpp"
#include "curveproj/projection/projection.hpp"

namespace curveproj::cli {
namespace {

/// `decider` takes two curves, or two lists of points.
template <std::size_t N, std::invocable<Curve<N>, PlaneCurve> Decider>
Decision<N> decide_with(Question<N> const& question, Decider const& decider) {
  if (question.source.index() != question.target.index())
    throw InputError("expected two curves or two lists of points, but found one of each");
  auto const* const target = std::get_if<PlaneCurve>(&question.target);
  if (target == nullptr) return {decider(std::get<1>(question.source), std::get<1>(question.target))};
  Decision<N> decision{decider(std::get<0>(question.source), *target)};
  if (decision.result.yes() && decision.result.reparametrisation()) {
    if (PlaneCurve simplest = proper(*target); simplest != *target)
      decision.proper_target = std::move(simplest);
  }
  return decision;
}

char const* name_of(CurveClass curve_class) {
  switch (curve_class) {
    case CurveClass::line:
      return "line";
    case CurveClass::parabola:
      return "parabola";
    case CurveClass::ellipse:
      return "ellipse";
    case CurveClass::hyperbola:
      return "hyperbola";
    case CurveClass::general:
      break;
  }
  return "general";
}

}  // namespace

Decision<3> decide(Question<3> const& question, Options const& options) {
  return decide_with(question, [&](auto const& object, auto const& image) {
    if (question.all)
      return all_projections(object, image, question.affine ? CameraKind::parallel : CameraKind::central,
                             options);
    return question.affine ? parallel_projection(object, image, options)
                           : central_projection(object, image, options);
  });
}

Decision<2> decide(Question<2> const& question, Options const& options) {
  return decide_with(question, [&](auto const& from, auto const& to) {
    if (question.all)
      return all_equivalences(from, to, question.affine ? Group::affine : Group::projective, options);
    return question.affine ? affine_equivalence(from, to, options)
                           : projective_equivalence(from, to, options);
  });
}

SignatureReport report_signature(PlaneCurve const& curve, Group group, bool with_equations,
                                 Options const& options) {
  auto signature =
      group == Group::affine ? affine_signature(curve, options) : projective_signature(curve, options);
  SignatureReport report{name_of(classify(curve, options)), curve.is_parametrised() ? "t" : "xy",
                         std::move(signature.k), std::move(signature.t)};
  if (with_equations) report.equations = signature_equation(curve, group, options);
  return report;
}

}  // namespace curveproj::cli
