#pragma once

// A general rational quartic in space has 24 views that are equivalent to a given plane one. Their cameras
// have four times the digits of their Möbius maps, so only the maps are lifted from Gröbner bases.

#include <utility>
#include <vector>

#include "curveproj/decision/detail/search.hpp"
#include "curveproj/model/detail/forms.hpp"

namespace curveproj::detail {

/// The camera of φ = (p s + b) / (c s + d), given as (p, b, c, d) with d not zero. `weights` takes a form to
/// its weights in the source. Nothing if the centre is at infinity.
inline Orbit quartic_camera(Orbit const& map, Forms const& target, Matrix<Algebraic> const& weights,
                            Rng& rng) {
  auto const field = field_of(map);
  return lift_elements(field, rng, [&](ModularResidue const& generator) {
    auto const phi = modular_image(map, generator);
    auto const scale = phi[3].inverse();
    auto const forms = forms_of(convert<ModularResidue>(coefficient_matrix(at_root(target, 0))));
    auto const seen =
        composed(forms, linear(phi[1] * scale, phi[0] * scale), linear<ModularResidue>(1, phi[2] * scale));
    auto const camera = coefficient_matrix(seen) * convert<ModularResidue>(at_root(weights, 0));
    if (expanded_determinant(without(camera, -1, 3)).is_zero()) return std::vector<ModularResidue>();
    auto entries = flattened(camera);
    if (!is_long(field)) return liftable(entries, generator);
    // This leaves almost no denominator, which halves the number of primes.
    auto const factor =
        generator.with(generator.modulus().derivative()) * power(Modular(field->minimal.leading()), 4);
    for (auto& x : entries) x = x * factor;
    return entries;
  });
}

/// For curves over the rationals: reports the central cameras whose φ has no pole at 0. False, with nothing
/// done, unless those are nearly as many as for two general quartics.
inline bool find_cameras_between_quartics(Forms const& source, Forms const& target,
                                          Matrix<Algebraic> const& first_step, Search& search) {
  auto& rng = search.rng;
  auto const rows = coefficient_matrix(source);
  auto const functional = Matrix<Algebraic>{primitive(kernel(rows)[0])};
  auto const maps = [&] {
    auto const phi = generic_point<Modular>(4, true);
    Ideal ideal(3);
    ideal.require_not_zero(phi[0] - phi[1] * phi[2]);
    auto const forms = forms_of(convert<ModularMultivariate>(coefficient_matrix(at_root(target, 0))));
    auto const seen = composed(forms, linear(phi[1], phi[0]), linear(phi[3], phi[2]));
    ideal.require_zero(coefficient_matrix(seen) *
                       convert<ModularMultivariate>(at_root(functional, 0).rows()[0]));
    return ideal;
  };
  int const solutions = vote_on(rng, [&] {
    auto const ideal = maps();
    return ideal.free_variables().empty() ? ideal.solution_count() : 0;
  });
  if (constexpr int nearly_all = 16; solutions < nearly_all) return false;

  auto pivots = Matrix<Algebraic>(5, 4);
  auto const basis = echelon(rows);
  for (int i = 0; i < 4; ++i) pivots(basis.pivots()[i], i) = 1;
  auto const weights = primitive(pivots * inverse(rows * pivots) * first_step);
  auto const report = [&](std::vector<Orbit> const& orbits) {
    for (auto const& map : orbits) {
      if (search.is_answered() && field_of(map)) break;
      if (auto camera = quartic_camera(map, target, weights, rng); !camera.empty())
        search.add({{std::move(camera)}});
    }
    return search.is_done();
  };
  auto const points = [&] {
    auto set = maps().points(generic_point<Modular>(4, true), rng);
    if (set.size() > 0) set.label = set.coordinates[1];
    return set;
  };
  report(lift_points(rng, search.numbers, points, search.all ? Enough() : report));
  return true;
}

}  // namespace curveproj::detail
