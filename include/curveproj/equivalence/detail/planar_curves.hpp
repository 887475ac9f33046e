#pragma once

// A planar curve in space, as the source of a camera or a map. One view of its plane decides, since all
// others differ from it by a map of the plane.

#include <utility>
#include <vector>

#include "curveproj/decision/detail/completion.hpp"
#include "curveproj/equivalence/detail/plane_maps.hpp"

namespace curveproj::detail {

/// A curve as a plane curve, with the affine maps there and back. For a plane curve they are the identity.
struct FlatView {
  Model curve;
  Matrix<Algebraic> there;
  Matrix<Algebraic> back;

  static FlatView of(Model const& curve, int size) {
    auto there = Matrix<Algebraic>::identity(size);
    if (size == 3) return {curve, there, there};
    auto const plane = curve.hyperplanes()[0];
    int dropped = 2;
    while (plane[dropped].is_zero()) --dropped;
    there =
        curve.is_parametrised() ? without(there, dropped, -1) : convert<Algebraic>(curve.plane().projection);
    auto rows = there.rows();
    rows.push_back(plane);
    return {curve.is_parametrised() ? Model(transformed(there, curve.given_forms()))
                                    : Model(curve.plane().equation, curve.operations()),
            there, without(inverse(Matrix<Algebraic>(std::move(rows))), -1, 3)};
  }
};

/// x modulo the prime in force, with `generator` in place of its own.
inline Matrix<ModularMultivariate> modular_image_at(Matrix<Algebraic> const& x,
                                                    ModularMultivariate const& generator) {
  return applied(x, [&](Algebraic const& entry) { return modular_image(entry).at(generator); });
}

/// Neither curve is a line. The target is a plane curve, or a planar one in space.
inline ReasonForNo find_maps_of_planar_curve(Model const& source, Model const& target, Search& search) {
  auto const hyperplanes = source.hyperplanes();
  auto const from = FlatView::of(source, 4);
  auto const to = FlatView::of(target, search.kind.rows);
  Matrix<Algebraic> const directions(directions_in(hyperplanes, 4));
  auto const partial = [&](Orbit const& orbit) {
    auto const [map, generator] = Candidate::of(orbit, 3, search.coefficients);
    return Candidate{mapped(to.back, generator) * map * from.there, generator};
  };

  Search flat = search;
  flat.kind = kind_of(search.kind.affine ? Group::affine : Group::projective);
  flat.all = search.all && search.kind.conformal;  // Otherwise one map has infinitely many completions.
  if (auto& arcs = flat.arcs) {
    arcs->source.forms = transformed(from.there, arcs->source.forms);
    arcs->target.forms = transformed(to.there, arcs->target.forms);
  }
  if (search.is_strict()) {
    flat.admits = [&](Orbit const& orbit) {
      auto const candidate = partial(orbit);
      return has_completion(candidate, directions, search) &&
             ((!search.arcs && !search.solve_with) ||
              !completions(candidate, hyperplanes, search, false).orbits.empty());
    };
  }
  auto const in_space = [&](Matrix<ModularMultivariate> const& map, ModularMultivariate const& generator) {
    return modular_image_at(to.back, generator) * map * modular_image(from.there, 0);
  };
  if (search.further_equations) {
    flat.further_equations = [&](Matrix<ModularMultivariate> const& map,
                                 ModularMultivariate const& generator) {
      return search.further_equations(in_space(map, generator), generator);
    };
  }
  // The planes that cut a cone in congruent ellipses or parabolas form a curve, so there one calibrated
  // camera shows infinitely many. A hyperbola may be the widest section.
  auto const is_whole = [](Given const& arc) { return arc.is_loop() && degree_of(arc.forms) == 2; };
  bool const one_shows_all =
      search.kind.inverse_intrinsics && source.degree() == 2 && !search.solve_with &&
      (!search.arcs || (is_whole(search.arcs->source) && is_whole(search.arcs->target))) &&
      (search.numbers == Field::complex || class_of(from.curve) != CurveClass::hyperbola);
  flat.all = flat.all && !one_shows_all;
  // A conic has a family of calibrated cameras. Those that see its first direction parallel to the image have
  // far shorter numbers than the rest, so they are tried first.
  bool level = search.kind.inverse_intrinsics && source.degree() == 2 && !search.arcs;
  if (search.kind.conformal) {
    flat.equations = [&](Matrix<ModularMultivariate> const& map, ModularMultivariate const& generator,
                         ModularMultivariate const& spare) {
      auto const along = modular_image_at(directions, generator).rows();
      auto const matrix = in_space(map, generator);
      auto equations = equations_along(along, matrix, search.kind, spare);
      if (level) equations.push_back(dot(matrix.rows().back(), along[0]));
      return equations;
    };
  }
  auto if_no = find_plane_maps(from.curve, to.curve, Matrix<Algebraic>::identity(3), flat);
  if (std::exchange(level, false) && !flat.is_answered()) {
    flat.steps = nullptr;
    if_no = find_plane_maps(from.curve, to.curve, Matrix<Algebraic>::identity(3), flat);
  }
  search.found.infinite = flat.found.infinite || (one_shows_all && flat.is_answered());
  for (auto const& orbit : flat.found.orbits) {
    bool const is_first = search.found.orbits.empty();
    if (!is_first && search.is_answered()) break;
    auto found = completions(partial(orbit), hyperplanes, search, search.all);
    if (found.orbits.empty()) throw UnluckyChoice();
    search.found.add(std::move(found));
  }
  if_no.reason =
      (search.kind.is_camera() ? "the object is planar, and " : "the curves are planar, and ") + if_no.reason;
  return if_no;
}

}  // namespace curveproj::detail
