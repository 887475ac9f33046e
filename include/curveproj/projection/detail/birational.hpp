#pragma once

// The cameras that take a curve of positive genus one to one onto its image, wherever their centres are. Each
// induces an isomorphism, which takes a random point of the object to one of finitely many on the image.

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/rational_matrices.hpp"
#include "curveproj/decision/detail/search.hpp"
#include "curveproj/invariants/detail/intrinsic_curve.hpp"
#include "curveproj/projection/detail/germ_match.hpp"

namespace curveproj::detail {

/// The search modulo the prime in force.
class BirationalViews {
 public:
  BirationalViews(PlaneModel const& object, RationalMultivariate const& image, int genus, Search& search)
      : terms_(object.equation.degree() + image.degree() + 1),
        object_(object.equation, genus, search.rng, terms_),
        image_(image, genus, search.rng),
        image_coordinates_(image_.curve().functions(generic_point<Rational>(3, true))),
        match_(object_germ(object), terms_, search.kind.affine, search.rng) {}

  /// From genus 2 on, the point's partners have its signature.
  [[nodiscard]] PointSet partners() const { return image_.partners(object_); }

  /// The cameras that take the point to some of its partners, and scale the parameter as given.
  [[nodiscard]] PointSet cameras(PointSet const& partners, Modular scale = 1) const {
    if (partners.size() == 0) return {};
    auto const points = partners.residues();
    auto const germ = image_.germ(image_coordinates_, points[0], points[1], terms_);
    return match_.cameras(rescaled<ModularResidue>(germ, scale), partners.modulus);
  }

  /// In genus 1 any point is a partner, with a few scales of the parameter. So the linear system is set up at
  /// all of them at once, and its determinants vanish at those that matter. Central cameras from a quartic to
  /// a cubic exist at every point, and the equations of calibrated ones take the determinants' place.
  [[nodiscard]] PointSet by_translation(MatrixKind const& kind, Rng& rng) const {
    auto const polynomial = isomorphism_scales(object_.invariants(), image_.invariants());
    auto const scales = modular_roots(polynomial, rng);
    if (count(scales) != polynomial.degree()) throw UnluckyPrime();
    if (scales.empty()) return {};
    auto const germs = flattened(image_.all_germs(image_coordinates_, terms_));
    bool const is_family = object_.curve().degree() == 4 && image_.curve().degree() == 3 && !kind.affine;
    int degree = 0;
    for (auto const& f : germs) degree = std::max(degree, total_degree(f.value()) * (is_family ? 8 : 4));
    PointSet all;
    for (Modular const u : scales) {
      auto const random_condition = [&] {
        auto const equations = match_.random_equations();
        ModularResidue const weight = rng.element();
        return image_.curve().from_fibres(
            germs, degree, rng, [&](Modular, ModularCurve::Fibre const& values) {
              auto const germ = rescaled<ModularResidue>(forms_of(reshaped(values, 3)), u);
              auto const system = match_.system(equations, germ);
              return is_family
                         ? Polynomial<ModularResidue>(kind.equations(match_.camera(system, germ)))(weight)
                         : expanded_determinant(system);
            });
      };
      auto const first = random_condition();
      all = united(all, cameras(image_.common_zeros(first, random_condition(), 4), u));
    }
    return all;
  }

 private:
  [[nodiscard]] GermMatch::Series object_germ(PlaneModel const& object) const {
    auto const germ = object_.germ(object_.curve().functions(object.coordinates), object_.point().first,
                                   object_.point().second, terms_);
    return forms_of(convert<ModularResidue>(coefficient_matrix(germ)));
  }

  int terms_;
  IntrinsicCurve object_;
  IntrinsicCurve image_;
  std::vector<ModularCurve::Function> image_coordinates_;
  GermMatch match_;
};

/// They must be finitely many, as they are but for uncalibrated central cameras from a quartic to a cubic.
inline void find_birational_cameras(Model const& object, Model const& image, int genus, Search& search) {
  if (constexpr int largest = 12; genus > largest) {
    throw Interrupted(
        "an object that lies in no plane is compared with an image of its own genus up to genus " +
        std::to_string(largest) + ", and these have genus " + std::to_string(genus));
  }
  bool is_first = !search.all;
  add_matrices(search, [&] {
    if (search.is_done()) return PointSet();
    BirationalViews const views(object.plane(), image.plane().equation, genus, search);
    if (genus == 1) return of_kind(views.by_translation(search.kind, search.rng), search.kind);
    auto const partners = views.partners();
    // A rational camera has its partner in the prime field, and those few cost far less than all.
    if (partners.size() > 0 && std::exchange(is_first, false)) {
      auto const few = of_kind(views.cameras(partners.where_zero(split_part(partners.modulus))), search.kind);
      auto const identity = Matrix<Algebraic>::identity(4);
      search.add({RationalMatrices(object, identity, image, search.kind.affine, search.rng).in(few)});
    }
    return search.is_done() ? PointSet() : of_kind(views.cameras(partners), search.kind);
  });
}

}  // namespace curveproj::detail
