#pragma once

// The comparison of two plane curves by signature. A random point of one can go only to its partners, the
// points of the other with the same K and T, and each of those fixes one map, through the two moving frames.

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/rational_matrices.hpp"
#include "curveproj/decision/detail/search.hpp"
#include "curveproj/invariants/detail/modular_signature.hpp"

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
inline Match compare_at_points(View const& view, Model const& target, Group group, Rng& rng) {
  return vote_on(rng, [&] {
    std::array const germs{view.germ(any_root(view.field(), rng), rng), random_germ(target, rng)};
    std::array shapes{shape_at(germs[0], group), shape_at(germs[1], group)};
    for (auto& shape : shapes)
      shape = shape == Shape::parabola && group != Group::affine ? Shape::conic : shape;
    if (shapes[0] < Shape::constant || shapes[1] < Shape::constant)
      return shapes[0] == shapes[1] ? Match::same_class : Match::other_class;
    if (shapes[0] == Shape::varying && shapes[1] == Shape::varying) return Match::partners;
    return invariants_at(germs[0], group) == invariants_at(germs[1], group) ? Match::same_constant
                                                                            : Match::other_constant;
  });
}

/// The maps from a view onto a target modulo the prime in force, if neither signature is a point. None, in
/// place of an empty set, is a proof. One curve is searched and the other gives a germ; a parametrised one is
/// far cheaper to search.
inline std::optional<PointSet> maps_by_frames(View const& view, Modular root, Model const& target,
                                              Group group, Rng& rng) {
  bool const searches_view = view.curve.is_parametrised() && !target.is_parametrised();
  auto const germ = searches_view ? random_germ(target, rng) : view.germ(root, rng);
  auto const searched =
      searches_view
          ? ModularSignature(transformed(at_root(view.camera, root), at_root(view.curve.given_forms(), 0)),
                             group, rng)
      : target.is_parametrised()
          ? ModularSignature(at_root(target.given_forms(), 0), group, rng)
          : ModularSignature(ModularCurve(target.plane().equation, rng), group, rng, target.operations());
  auto partners = searched.partners(invariants_at(germ, group));
  if (!partners || partners->size() == 0) return partners;
  auto const there = moving_frame(searched.invariants(), *partners);
  auto const here = convert<ModularResidue>(moving_frame(germ, group));
  return PointSet::of(partners->modulus,
                      flattened(searches_view ? here * adjugate(there) : there * adjugate(here)));
}

/// Over the complex numbers, from K and T alone.
inline Match compare_signatures(View const& view, Model const& target, Group group, Rng& rng) {
  if (Match const match = compare_at_points(view, target, group, rng); match != Match::partners) return match;
  return vote_on(rng, [&] {
    auto const maps = maps_by_frames(view, any_root(view.field(), rng), target, group, rng);
    return maps && maps->size() > 0 ? Match::partners : Match::no_partner;
  });
}

/// A function that takes few values on the maps. They are B g, for any one B of them and the symmetries g of
/// the view. If some rational B are known, it is tr(g)^3 / det(g), which is the same for conjugate g.
/// Otherwise the maps must be affine, and it is their determinant, since that of g is a root of unity.
inline ModularPolynomial class_function(PointSet const& maps, std::vector<Orbit> const& rational) {
  auto const all = reshaped(maps.residues(), 3);
  if (rational.empty()) return (expanded_determinant(all) / cube(all(2, 2))).value();
  auto const g = convert<ModularResidue>(adjugate(at_root(reshaped(rational[0], 3), 0))) * all;
  return (cube(g(0, 0) + g(1, 1) + g(2, 2)) / expanded_determinant(g)).value();
}

/// Finds A · `first_step` for the maps A from a view onto a target, when neither signature is a point. The
/// two matrices lie in one field, which some primes must split.
class FrameSearch {
 public:
  FrameSearch(View const& view, Model const& target, Matrix<Algebraic> const& first_step, Search& search)
      : view_(view),
        target_(target),
        first_step_(first_step),
        field_(field_of(first_step)),
        search_(search) {}

  Match run() {
    auto const known = search_.found.orbits.size();
    if (!field_ && !try_one_prime()) return Match::disjoint;
    if (!search_.all) {
      for (auto const& map : rational_maps_) search_.add({{flattened(reshaped(map, 3) * first_step_)}});
    }
    if (has_classes_ && !search_.is_done()) {
      // The work of a lift grows as the cube of the size of the set, and a real map has a real class.
      has_partners_ = true;
      for (auto const& factor : irreducible_factors(class_values())) {
        if (has_root_in(field_of(root_of(factor)), search_.numbers)) add_class(factor);
      }
    } else {
      add_class({});
    }
    if (search_.found.orbits.size() > known) return Match::partners;
    return has_partners_ ? Match::no_map : Match::no_partner;
  }

 private:
  /// Modulo the prime in force. With classes, the label is their `class_function`.
  std::optional<PointSet> maps(Modular root) {
    if (field_) return maps_by_frames(view_, root, target_, group_of(search_.kind), search_.rng);
    auto known = by_prime_.find(Modular::prime());
    if (known == by_prime_.end()) {
      auto set = maps_by_frames(view_, root, target_, group_of(search_.kind), search_.rng);
      known = by_prime_.emplace(Modular::prime(), std::move(set)).first;
    }
    auto& set = known->second;
    if (!has_classes_) return set;
    if (!set || set->size() == 0) throw UnluckyPrime();
    if (set->label.is_zero()) set->label = class_function(*set, rational_maps_);
    return set;
  }

  /// Looks for rational maps. False if the prime proves that there is no map at all.
  bool try_one_prime() {
    constexpr int few = 32;
    auto once = search_.rng.trusting();
    return vote_on(once, [&] {
      auto const set = maps(0);
      int const size = set ? set->size() : 0;
      if (size > 0) {
        rational_maps_ =
            RationalMatrices(view_.curve, view_.camera, target_, search_.kind.affine, search_.rng).in(*set);
      }
      has_classes_ = size > few && (search_.kind.affine || !rational_maps_.empty());
      return set.has_value();
    });
  }

  /// Its roots are the values of the class function.
  Polynomial<Rational> class_values() {
    return lift_polynomial(search_.rng, [&] {
      auto const set = maps(0).value();
      return minimal_polynomial(ModularResidue::generator(set.modulus).with(set.label));
    });
  }

  /// Reports the maps at which the class function is a root of the polynomial: all of them, if that is zero.
  /// With a rational map B, they are lifted as symmetries g of the curve with the shorter numbers, and are
  /// then B g or g B.
  void add_class(IntegerPolynomial const& polynomial) {
    if (search_.is_done()) return;
    auto const matrices = [&](Modular root, PointSet const& set) { return whole(root, set); };
    if (rational_maps_.empty()) return add_matrices(search_, [&] { return in_class(polynomial, matrices); });
    std::array sides{reshaped(rational_maps_[0], 3), Matrix<Algebraic>::identity(3)};
    if (IntegerCurve::of(target_).length < IntegerCurve::of(view_.curve).length)
      std::swap(sides[0], sides[1]);
    auto const symmetries = [&](Modular, PointSet const& set) {
      auto const back = [&](int side) { return convert<ModularResidue>(adjugate(at_root(sides[side], 0))); };
      return back(0) * reshaped(set.residues(), 3) * back(1);
    };
    add_matrices(
        search_, [&] { return in_class(polynomial, symmetries); },
        [&](Orbit const& g) { return flattened(sides[0] * reshaped(g, 3) * sides[1] * first_step_); });
  }

  /// Some matrices for the maps of one class that are of the kind sought, modulo the prime in force.
  PointSet in_class(IntegerPolynomial const& polynomial,
                    std::function<Matrix<ModularResidue>(Modular, PointSet const&)> const& matrices) {
    PointSet all;
    for (Modular const root : split_roots(field_, search_.rng)) {
      auto set = maps(root);
      has_partners_ = set && set->size() > 0;
      if (!set || set->size() == 0) break;  // Conjugate views have conjugate maps.
      auto const values = ModularResidue::generator(set->modulus).with(set->label);
      auto part = set->where_zero(convert<Modular>(polynomial).at(values).value());
      if (part.size() == 0) throw UnluckyPrime();
      part.modulus = of_kind(PointSet::of(part.modulus, flattened(whole(root, part))), search_.kind).modulus;
      if (part.size() > 0) all = united(all, PointSet::of(part.modulus, flattened(matrices(root, part))));
    }
    return all;
  }

  /// The maps after the first step.
  [[nodiscard]] Matrix<ModularResidue> whole(Modular root, PointSet const& maps) const {
    return reshaped(maps.residues(), 3) * convert<ModularResidue>(at_root(first_step_, root));
  }

  View const& view_;
  Model const& target_;
  Matrix<Algebraic> const& first_step_;
  FieldPointer field_;
  Search& search_;
  std::map<std::uint64_t, std::optional<PointSet>> by_prime_;  // Over the rationals.
  std::vector<Orbit> rational_maps_;
  bool has_classes_ = false;
  bool has_partners_ = false;
};

/// Compares, and if the signatures are one curve, runs a `FrameSearch`.
inline Match find_signature_maps(View const& view, Model const& target, Matrix<Algebraic> const& first_step,
                                 Search& search) {
  Match const match = compare_at_points(view, target, group_of(search.kind), search.rng);
  return match == Match::partners ? FrameSearch(view, target, first_step, search).run() : match;
}

}  // namespace curveproj::detail
