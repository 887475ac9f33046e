#pragma once

// Which route serves which degrees and genera. Every threshold between two routes is here, and none changes
// an answer.

#include <algorithm>
#include <cstddef>
#include <vector>

#include "curveproj/decision/detail/search.hpp"

namespace curveproj::detail {

/// Where to look for the centre of a camera.
enum class CentreRoute {
  moebius_system,            // Off a rational object, or at a smooth point
  vertices,                  // Of the cones that the object covers several times
  rational_singular_points,  // A short cut to a yes
  singular_points,
  isomorphisms,      // Of two curves of one positive genus
  quartic_to_cubic,  // The same in genus 1, where every isomorphism is a central projection
};

/// Below this degree, finding all singular points takes no longer than sieving for the rational ones.
inline constexpr int least_degree_for_sieve = 30;
/// Below this degree, the Möbius system's own equations are of no higher degree than those from covariants.
inline constexpr int least_degree_for_covariants = 5;
/// From this degree, the extremes of an arc that is seen edge on lie in large fields, and short cuts are
/// tried first.
inline constexpr int least_degree_for_short_cuts = 3;

/// The routes that together find every camera, in the order to try, for an object in no plane and an image
/// that is no line. An object of degree n covers an image of degree m some k times, from a centre of
/// multiplicity n - k m on it. For k > 1, Riemann and Hurwitz's formula bounds the genus.
inline std::vector<CentreRoute> centre_routes(int n, int genus, int m, int image_genus,
                                              Search const& search) {
  using enum CentreRoute;
  std::vector<CentreRoute> routes;
  if (2 * m <= n && genus - 1 >= 2 * (image_genus - 1)) routes.push_back(vertices);
  if (genus != image_genus) return routes;
  if (genus == 0 && n - m <= 1) return {moebius_system};
  if (genus == 0 && !search.all && n >= least_degree_for_sieve) routes.push_back(rational_singular_points);
  routes.push_back(genus == 0                                ? singular_points
                   : n == 4 && m == 3 && !search.kind.affine ? quartic_to_cubic
                                                             : isomorphisms);
  return routes;
}

/// Whether the Möbius system first takes equations of low degree from the target's covariants.
inline bool uses_covariants(int degree, Search const& search) {
  return search.use_invariants && degree >= least_degree_for_covariants;
}

/// Whether plain central cameras between two quartics are sought. Their Möbius maps are far shorter than
/// they.
inline bool lifts_moebius_maps(Forms const& source, Forms const& target, Search const& search) {
  return count(source) == 4 && count(target) == 3 && degree_of(source) == 4 && degree_of(target) == 4 &&
         !search.kind.affine && !search.is_strict() && !search.equations;
}

/// Whether plain real central cameras from a rational quartic to a cubic are sought by the type of the view's
/// node. With short numbers the Möbius system is quick, and finds simpler cameras.
inline bool compares_nodes(Forms const& source, Forms const& target, Search const& search) {
  constexpr std::size_t short_bits = 12;
  if (degree_of(source) != 4 || degree_of(target) != 3 || field_of(source) || field_of(target) ||
      search.numbers != Field::real || search.kind.affine || search.is_strict())
    return false;
  return std::max(bits(flattened(integer_matrix(coefficient_matrix(source)))),
                  bits(flattened(integer_matrix(coefficient_matrix(target))))) > short_bits;
}

/// Whether the Möbius system, once it has finitely many solutions, is finished at a random parameter.
/// Below this degree, all the coefficients cost no more.
inline bool finishes_at_point(int degree, int solutions) { return degree >= 16 && solutions > 1; }

}  // namespace curveproj::detail
