#pragma once

// The comparison of two plane curves by signature. A random point of one can go only to its partners, the
// points of the other with the same K and T, and each of those fixes one map, through the two moving frames.

#include <cstdint>
#include <cstdlib>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/decision/lifted_matrices.hpp"
#include "curveproj/invariants/modular_signature.hpp"

namespace curveproj::detail {

/// How a comparison came out.
enum class Match {
  other_class,     // The determinant, Δ1 or Δ2 vanishes on one curve only.
  other_constant,  // One signature is a point, and the other is not that point.
  disjoint,        // It is proved that the point has no partner.
  no_partner,      // That rests on random draws.
  no_map,          // There are partners, but no real one, or none with a map of the kind sought.
  same_class,      // Two lines, or two conics that are equivalent over the complex numbers.
  same_constant,   // The signatures are one point, so the curves are equivalent in infinitely many ways.
  partners,        // The signatures are one curve.
};

/// Then the frames fix no map, and the Möbius system has to find one.
inline bool is_family(Match match) { return match == Match::same_class || match == Match::same_constant; }

inline Group group_of(MatrixKind const& kind) { return kind.affine ? Group::affine : Group::projective; }

/// What one random point of each curve says. `Match::partners` means that those remain to be sought.
inline Match compare_at_points(View const& view, Model const& target, Group group, Draws& draws) {
  auto const modulo_prime = [&] {
    std::array const germs{view.germ(any_root(view.field(), draws), draws), random_germ(target, draws)};
    std::array shapes{shape_at(germs[0], group), shape_at(germs[1], group)};
    for (auto& shape : shapes)
      shape = shape == Shape::parabola && group != Group::affine ? Shape::conic : shape;
    if (shapes[0] < Shape::constant || shapes[1] < Shape::constant)
      return shapes[0] == shapes[1] ? Match::same_class : Match::other_class;
    if (shapes[0] == Shape::varying && shapes[1] == Shape::varying) return Match::partners;
    return invariants_at(germs[0], group) == invariants_at(germs[1], group) ? Match::same_constant
                                                                            : Match::other_constant;
  };
  return static_cast<Match>(vote(draws, [&] { return std::vector{static_cast<int>(modulo_prime())}; })[0]);
}

/// The maps from a view onto a target modulo the prime in force, if neither signature is a point. None, in
/// place of an empty set, is a proof. One curve is searched and the other gives a germ; a parametrised one is
/// far cheaper to search.
inline std::optional<PointSet> maps_by_frames(View const& view, Modular root, Model const& target,
                                              Group group, Draws& draws) {
  bool const searches_view = view.curve.is_parametrised() && !target.is_parametrised();
  auto const germ = searches_view ? random_germ(target, draws) : view.germ(root, draws);
  auto const searched =
      searches_view
          ? ModularSignature(transformed(at_root(view.camera, root), at_root(view.curve.given_forms(), 0)),
                             group, draws)
      : target.is_parametrised()
          ? ModularSignature(at_root(target.given_forms(), 0), group, draws)
          : ModularSignature(ModularCurve(target.plane().equation, draws), group, draws);
  auto partners = searched.partners(invariants_at(germ, group));
  if (!partners || partners->size() == 0) return partners;
  auto const there = moving_frame(searched.invariants(), *partners);
  auto const here = convert<ModularResidue>(moving_frame(germ, group));
  return PointSet::of(partners->modulus,
                      flattened(searches_view ? here * adjugate(there) : there * adjugate(here)));
}

/// Over the complex numbers, from K and T alone.
inline Match compare_signatures(View const& view, Model const& target, Group group, Draws& draws) {
  if (Match const match = compare_at_points(view, target, group, draws); match != Match::partners)
    return match;
  auto const has_partner = vote(draws, [&] {
    auto const maps = maps_by_frames(view, any_root(view.field(), draws), target, group, draws);
    return std::vector{static_cast<int>(maps && maps->size() > 0)};
  });
  return has_partner[0] == 1 ? Match::partners : Match::no_partner;
}

/// The multiple of a point modulo the prime that has integers of at most 28 bits, if there is one. Euclid's
/// algorithm, stopped half way, finds each further denominator.
inline std::vector<int> short_multiple(std::vector<Modular> const& point) {
  constexpr std::int64_t bound = std::int64_t{1} << 28;
  auto const prime = static_cast<std::int64_t>(Modular::prime());
  Modular scale;
  for (Modular const x : point) {
    if (scale.is_zero() && !x.is_zero()) scale = x.inverse();
    std::int64_t factor = 1;
    for (std::int64_t a = prime, b = static_cast<std::int64_t>((x * scale).value()), previous = 0;
         b >= bound;) {
      previous = std::exchange(factor, previous - a / b * factor);
      a = std::exchange(b, a % b);
    }
    scale = scale * std::abs(factor);
  }
  std::vector<int> result;
  for (Modular const x : point) {
    auto const n = static_cast<std::int64_t>((x * scale).value());
    if (n >= bound && prime - n >= bound) return {};
    result.push_back(static_cast<int>(n < bound ? n : n - prime));
  }
  return result;
}

/// Those of the maps, given by their entries one after another, that take a random point of the view to the
/// target.
inline std::vector<int> confirmed(std::vector<int> const& maps, View const& view, Model const& target,
                                  Draws& draws) {
  Draws other_primes(draws.word(), draws.agreement());
  return vote(other_primes, [&] {
    auto const point = point_at(view.germ(0, draws), Modular(0));
    std::vector<int> kept;
    for (auto first = maps.begin(); first != maps.end(); first += 9) {
      auto const image = reshaped(std::vector<Modular>(first, first + 9), 3) * point;
      if (target.is_parametrised()
              ? common_factor(through(at_root(target.given_forms(), 0), image)).degree() > 0
              : convert<Modular>(homogenised(target.plane().equation, 2)).at(image).is_zero())
        kept.insert(kept.end(), first, first + 9);
    }
    return kept;
  });
}

/// Compares, and if the signatures are one curve, finds A · `first_step` for the maps A from the view onto
/// the target. The two matrices lie in one field, which some primes must split.
inline Match find_signature_maps(View const& view, Model const& target, Matrix<Algebraic> const& first_step,
                                 Search& search) {
  auto& draws = search.draws;
  Group const group = group_of(search.kind);
  if (Match const match = compare_at_points(view, target, group, draws); match != Match::partners)
    return match;
  auto const field = field_of(flattened(first_step));

  // Over the rationals, one prime often settles it: by a proof, or by a short map where any one will do.
  std::uint64_t first_prime = 0;
  std::optional<PointSet> at_first_prime;
  if (!field) {
    auto once = draws.trusting();
    auto const short_maps = vote(once, [&] {
      at_first_prime = maps_by_frames(view, 0, target, group, draws);
      first_prime = Modular::prime();
      std::vector<int> entries;
      if (!at_first_prime || search.all || search.is_strict()) return entries;
      for (Modular const root : modular_roots(at_first_prime->modulus, draws)) {
        for (int const n : short_multiple(point_at(at_first_prime->coordinates, root))) entries.push_back(n);
      }
      return entries;
    });
    if (!at_first_prime) return Match::disjoint;
    if (auto const maps = short_maps.empty() ? short_maps : confirmed(short_maps, view, target, draws);
        !maps.empty()) {
      for (auto first = maps.begin(); first != maps.end(); first += 9)
        search.add({{flattened(reshaped(std::vector<Algebraic>(first, first + 9), 3) * first_step)}});
      return Match::partners;
    }
  }

  bool has_partners = false;
  auto const known = search.found.orbits.size();
  add_matrices(search, [&] {
    PointSet all;
    has_partners = false;
    for (Modular const root : split_roots(field, draws)) {
      auto const maps =
          Modular::prime() == first_prime ? at_first_prime : maps_by_frames(view, root, target, group, draws);
      if (!maps || maps->size() == 0) break;  // Conjugate views have conjugate maps.
      has_partners = true;
      auto const matrices =
          reshaped(maps->residues(), 3) * convert<ModularResidue>(at_root(first_step, root));
      all = united(all, of_kind(PointSet::of(maps->modulus, flattened(matrices)), search.kind));
    }
    return all;
  });
  if (search.found.orbits.size() > known) return Match::partners;
  return has_partners ? Match::no_map : Match::no_partner;
}

}  // namespace curveproj::detail
