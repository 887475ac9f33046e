#include "curveproj/requests/question.hpp"
#include "curveproj/figures/figures.hpp"

#include <chrono>
#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>

#include "curveproj/decision/detail/matrix_kind.hpp"
#include "curveproj/equivalence/equivalence.hpp"
#include "curveproj/geometry/detail/long_centres.hpp"
#include "curveproj/invariants/classify.hpp"
#include "curveproj/invariants/signature.hpp"
#include "curveproj/invariants/signature_equation.hpp"
#include "curveproj/projection/projection.hpp"

namespace curveproj::requests {
namespace {

/// Roughly the digits of each coefficient of a quotient in the generator's field; 0 if the field is not long.
std::size_t quotient_digits(Algebraic const& generator) {
  if (!detail::is_long(detail::field_of(generator))) return 0;
  auto const minimal = generator.generator_polynomial();
  return minimal.degree() * detail::bits(minimal.coefficients()) * 3 / 10;
}

template <std::size_t N, std::size_t M>
Decision decision_of(Result<N, M> const& result, std::string kind) {
  Decision decision{result.answer(), result.reason(), result.proved(), result.infinite(), std::move(kind), {},
                    result.steps()};
  auto const add = [&](Transformation<N, M> const& map) -> Solution& {
    std::size_t const index = decision.solutions.size();
    return decision.solutions.emplace_back(Solution{.matrix = map.matrix(),
                                                    .reparametrisation = result.reparametrisation(index),
                                                    .part = result.part(index)});
  };
  if constexpr (N > M) {
    detail::LongCentres centres;
    for (auto const& camera : result.cameras()) {
      Solution& solution = add(camera);
      std::size_t const index = decision.solutions.size() - 1;
      std::size_t const digits = quotient_digits(camera.generator());
      if (digits > 0 && !camera.is_affine()) {
        auto const centre = centres(camera.matrix(), digits <= 20'000);
        solution.viewpoint = {centre[0], centre[1], centre[2]};
        solution.viewpoint_divisor = centre[3];
      } else {
        solution.viewpoint = camera.is_affine() ? camera.direction() : camera.center();
      }
      if (auto const& multiple = result.pose_multiple(index); multiple && digits > 6'000) {
        solution.pose = multiple->pose;
        solution.pose_divisor = multiple->divisor;
      } else {
        solution.pose = result.pose(index);
      }
    }
  } else {
    for (auto const& map : result.maps()) add(map);
  }
  return decision;
}

template <class Source, class Target>
requires std::constructible_from<Figure, Source> && std::constructible_from<Figure, Target> Decision
decide_as(Question const& question, Options const& options) {
  auto const& source = std::get<Source>(question.source.figure);
  auto const* const target = std::get_if<Target>(&question.target.figure);
  if (target == nullptr)
    throw InputError("expected two curves or two lists of points, but found one of each");
  if constexpr (std::same_as<Source, Target>) {
    Group const group = std::get<Group>(question.kind);
    return decision_of(question.all ? all_equivalences(source, *target, group, options)
                                    : find_equivalence(source, *target, group, options),
                       detail::kind_of(group, 3, options).name);
  } else {
    CameraKind const kind = std::get<CameraKind>(question.kind);
    return decision_of(question.all ? all_projections(source, *target, kind, options)
                                    : find_projection(source, *target, kind, options),
                       detail::kind_of(kind, options.intrinsics).name);
  }
}

template <std::size_t N>
CurveSet<N> set_of(Figure const& figure) {
  if (auto const* const curve = std::get_if<Curve<N>>(&figure)) return *curve;
  if (auto const* const set = std::get_if<CurveSet<N>>(&figure)) return *set;
  throw InputError("a list of points is no curve, and has no parts; it is compared only with another list");
}

template <std::size_t N, std::size_t M>
Decision decide_sets(Question const& question, Options const& options) {
  auto const kind = std::get<std::conditional_t<N == M, Group, CameraKind>>(question.kind);
  auto const result =
      detail::set_matrices(set_of<N>(question.source.figure), set_of<M>(question.target.figure), kind,
                           question.part ? Extent::part : Extent::whole, question.all, options);
  if constexpr (N == M)
    return decision_of(result, detail::kind_of(kind, N, options).name);
  else
    return decision_of(result, detail::kind_of(kind, options.intrinsics).name);
}

/// The answer stands without the centres, so they are left out where they are not defined, or take long.
Decision with_centers(Decision decision, Question const& question, Options options) {
  constexpr std::chrono::seconds longest(2);
  auto const kind = std::get<CameraKind>(question.kind);
  auto const& object = std::get<SpaceCurve>(question.source.figure);
  auto const& image = std::get<PlaneCurve>(question.target.figure);
  if (!decision.infinite || detail::kind_of(kind, options.intrinsics).is_metric() || object.is_arc() ||
      (object.is_loop() && image.is_loop()) || !object.is_rational() || !image.is_rational())
    return decision;
  options.time_limit = longest;
  try {
    decision.centers = camera_centers(object, image, kind, options);
  } catch (Interrupted const& stop) {
    decision.steps.push_back({std::string("The centres are left out: ") + stop.what() + '.'});
  }
  return decision;
}

}  // namespace

Decision decide(Question const& question, Options const& options) {
  auto const& source = question.source.figure;
  auto const is_set = [](Figure const& figure) {
    return std::holds_alternative<PlaneCurves>(figure) || std::holds_alternative<SpaceCurves>(figure);
  };
  if (question.part || is_set(source) || is_set(question.target.figure)) {
    bool const is_plane =
        std::holds_alternative<PlaneCurve>(source) || std::holds_alternative<PlaneCurves>(source);
    return (question.is_projection() ? decide_sets<3, 2>
            : is_plane               ? decide_sets<2, 2>
                                     : decide_sets<3, 3>)(question, options);
  }
  if (std::holds_alternative<PlaneCurve>(source)) return decide_as<PlaneCurve, PlaneCurve>(question, options);
  if (std::holds_alternative<PlanePoints>(source))
    return decide_as<PlanePoints, PlanePoints>(question, options);
  bool const is_curve = std::holds_alternative<SpaceCurve>(source);
  if (question.is_projection() && !is_curve) return decide_as<SpacePoints, PlanePoints>(question, options);
  if (question.is_projection())
    return with_centers(decide_as<SpaceCurve, PlaneCurve>(question, options), question, options);
  return (is_curve ? decide_as<SpaceCurve, SpaceCurve> : decide_as<SpacePoints, SpacePoints>)(question,
                                                                                              options);
}

SignatureReport report_signature(Operand const& operand, Group group, bool with_equations,
                                 Options const& options) {
  if (group != Group::affine && group != Group::projective)
    throw InputError(
        "signatures serve only the affine and the projective group; for another, ask for equivalence");
  if (!std::holds_alternative<PlaneCurve>(operand.figure))
    throw InputError(std::holds_alternative<PlanePoints>(operand.figure)
                         ? "expected a curve, but found a list of points"
                         : "a signature belongs to one algebraic curve, not to a spline or a union");
  auto const curve = std::get<PlaneCurve>(operand.figure).whole();
  auto signature =
      group == Group::affine ? affine_signature(curve, options) : projective_signature(curve, options);
  SignatureReport report{detail::name_of(classify(curve, options)), curve.is_parametrised() ? "t" : "xy",
                         operand.substitution, std::move(signature.k), std::move(signature.t)};
  if (with_equations) report.equations = signature_equation(curve, group, options);
  return report;
}

}  // namespace curveproj::requests
