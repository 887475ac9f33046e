#pragma once

// The cameras that take a curve of positive genus one to one onto its image, wherever their centres are. Each
// induces an isomorphism, which takes a random point of the object to one of finitely many on the image.

#include <string>
#include <vector>

#include "curveproj/decision/search.hpp"
#include "curveproj/invariants/intrinsic_curve.hpp"
#include "curveproj/model/plane_model.hpp"
#include "curveproj/projection/germ_match.hpp"

namespace curveproj::detail {

/// The search modulo the prime in force.
class BirationalViews {
 public:
  BirationalViews(PlaneModel const& object, RationalMultivariate const& image, int genus, Search& search)
      : object_(object.equation, genus, search.draws),
        image_(image, genus, search.draws),
        image_coordinates_(image_.curve().functions(generic_point<Rational>(3, true))),
        point_(object_.curve().random_point(search.draws)),
        terms_(object.equation.degree() + image.degree() + 1),
        match_(object_germ(object), terms_, search.kind.affine, search.draws) {}

  /// From genus 2 on, the point's partners have its signature.
  [[nodiscard]] PointSet by_signature() const { return cameras(image_.partners(object_, point_), 1); }

  /// In genus 1 any point is a partner, with a few scales of the parameter. So the linear system is set up at
  /// all of them at once, and its determinants vanish at those that matter.
  [[nodiscard]] PointSet by_translation(Draws& draws) const {
    auto const polynomial = isomorphism_scales(object_.invariants(), image_.invariants());
    auto const scales = modular_roots(polynomial, draws);
    if (count(scales) != polynomial.degree()) throw UnluckyPrime();
    if (scales.empty()) return {};
    auto const germs = flattened(image_.all_germs(image_coordinates_, terms_));
    PointSet all;
    for (Modular const u : scales) {
      auto const random_determinant = [&] {
        auto const equations = flattened(match_.random_equations());
        std::vector<ModularCurve::Function> weights;
        weights.reserve(equations.size());
        for (int i = 0; i < count(equations); ++i)
          weights.emplace_back(equations[i].value() * power(u, i % terms_));
        return expanded_determinant(reshaped(reshaped(weights, 16) * germs, 4));
      };
      auto const first = random_determinant();
      all = united(all, cameras(image_.common_zeros(first, random_determinant(), 4), u));
    }
    return all;
  }

 private:
  [[nodiscard]] GermMatch::Series object_germ(PlaneModel const& object) const {
    auto const germ =
        object_.germ(object_.curve().functions(object.coordinates), point_.first, point_.second, terms_);
    return forms_of(convert<ModularResidue>(coefficient_matrix(germ)));
  }

  [[nodiscard]] PointSet cameras(PointSet const& partners, Modular scale) const {
    if (partners.size() == 0) return {};
    auto const points = partners.residues();
    auto const germ = image_.germ(image_coordinates_, points[0], points[1], terms_);
    return match_.cameras(rescaled<ModularResidue>(germ, scale), partners.modulus);
  }

  IntrinsicCurve object_;
  IntrinsicCurve image_;
  std::vector<ModularCurve::Function> image_coordinates_;
  ModularCurve::Point point_;
  int terms_;
  GermMatch match_;
};

/// They must be finitely many, as they are but for central cameras from a quartic to a cubic.
inline void find_birational_cameras(PlaneModel const& object, RationalMultivariate const& image, int genus,
                                    Search& search) {
  if (constexpr int largest = 12; genus > largest) {
    throw Interrupted(
        "an object that lies in no plane is compared with an image of its own genus up to genus " +
        std::to_string(largest) + ", and these have genus " + std::to_string(genus));
  }
  search.add({lift_points(search.draws, search.numbers, [&] {
    BirationalViews const views(object, image, genus, search);
    return of_kind(genus == 1 ? views.by_translation(search.draws) : views.by_signature(), search.kind);
  })});
}

}  // namespace curveproj::detail
