#pragma once

// Cameras from a space curve of degree 4 and genus 1. From a centre off it, its image is a quartic of genus
// 1, or a conic if the centre is the vertex of one of its four cones. From a point of it, the image is a
// smooth cubic.

#include <array>
#include <utility>
#include <vector>

#include "curveproj/equivalence/signature_maps.hpp"
#include "curveproj/geometry/model.hpp"
#include "curveproj/projection/elliptic_cubic.hpp"
#include "curveproj/projection/quadric_pencil.hpp"
#include "curveproj/projection/rational_object.hpp"

namespace curveproj::detail {

/// The space quartic of which a plane quartic of genus 1 is the image under (x, y, w, z) -> (x, y, w).
inline PlaneModel space_model_of_quartic(RationalMultivariate const& equation, Draws& draws) {
  GeneralPosition const position(equation);
  auto const slope = position.equation.derivative(1);
  PlaneModel model{position.equation,
                   {},
                   convert<RationalMultivariate>(position.to_original) * generic_point<Rational>(3, true)};
  for (auto& x : model.coordinates) x = x * slope;
  // The fourth section, made unique by reducing it by the other three.
  model.coordinates.push_back(lift_multivariate(draws, [&] {
    Normalisation const normal(position);
    Echelon<Modular> span(25);
    auto const add = [&](Bivariate const& f) {
      std::vector<Modular> row(25);
      auto const rest = divide(f, normal.curve()).remainder;
      for (int i = 0; i < 25; ++i) row[i] = rest[i / 5][i % 5];
      return span.add(std::move(row));
    };
    for (auto const& x : {Bivariate(1), Bivariate(ModularPolynomial::variable()), Bivariate::variable()})
      add(x * normal.curve().derivative());
    for (auto const& section : normal.sections()) add(section);
    if (span.rank() != 4) throw UnluckyPrime();
    return std::vector{as_multivariate(Bivariate(forms_of(reshaped(span.rows()[3], 5))))};
  })[0]);
  return model;
}

inline void find_cameras_to_quartic(Pencil<Rational> const& pencil, RationalMultivariate const& image,
                                    Search& search) {
  auto const above_image = quadrics_through(space_model_of_quartic(image, search.draws));
  search.found.add({lift_points(search.draws, search.numbers, [&] {
    auto maps = space_maps(pencil, above_image, search.draws);
    maps.coordinates.resize(12);
    return of_kind(std::move(maps), search.affine);
  })});
}

/// The pencil as seen by `camera_at(centre)`: a point is z + λ centre, with z zero where the centre first is
/// not.
struct PencilFromCentre {
  Pencil<Algebraic> quadratic;                   // The quadrics on those z.
  std::array<std::vector<Algebraic>, 2> linear;  // Their terms in λ, halved.

  PencilFromCentre(Pencil<Rational> const& pencil, Orbit const& centre) {
    int pivot = 0;
    while (centre[pivot].is_zero()) ++pivot;
    for (int k = 0; k < 2; ++k) {
      auto const rows = without(convert<Algebraic>(pencil[k]), pivot, -1);
      quadratic[k] = without(rows, -1, pivot);
      linear[k] = rows * centre;
    }
  }
};

inline void find_parallel_cameras_to_cubic(Pencil<Rational> const& pencil, RationalMultivariate const& image,
                                           Search& search) {
  for (auto const& centre : plane_section(pencil, RationalMultivariate::variable(3), search)) {
    if (search.is_done()) return;
    using Form = Multivariate<Algebraic>;
    PencilFromCentre const view(pencil, centre);
    auto const x = generic_point<Algebraic>(3, false);
    auto const term = [&](int k) {
      return dot(convert<Form>(view.linear[k]), x) * quadratic_form(convert<Form>(view.quadratic[1 - k]), x);
    };
    find_signature_maps(term(0) - term(1), homogenised(image, 2), camera_at(centre), search);
  }
}

/// Parametrises the conic by the lines through each point where it meets the line through p and q, and solves
/// the equivalence problem with the image. `camera` has the field of the conic.
inline void try_conic_from_line(Matrix<Algebraic> const& conic, Orbit const& p, Orbit const& q,
                                Matrix<Algebraic> const& camera, Forms const& image, Search& search) {
  auto const field = field_of(flattened(camera));
  Polynomial<Algebraic> const section(
      {quadratic_form(conic, p), 2 * dot(p, conic * q), quadratic_form(conic, q)});
  bool const is_at_q = section.degree() < 2;
  auto const own = element(field, Polynomial<Rational>::variable());
  for (auto const& [generator, root] : is_at_q ? std::vector<Extension>{{own, 0}}
                                               : extensions(field, section, search.numbers, search.draws)) {
    if (search.is_answered()) return;
    auto const point = (Matrix<Algebraic>{{is_at_q ? 0 : 1, is_at_q ? 1 : root}} *
                        mapped(Matrix<Algebraic>{p, q}, generator))
                           .rows()[0];
    int const omitted = !point[0].is_zero() ? 0 : !point[1].is_zero() ? 1 : 2;
    Forms direction(3);
    direction[(omitted + 1) % 3] = 1;
    direction[(omitted + 2) % 3] = Polynomial<Algebraic>::variable();
    auto const form = convert<Polynomial<Algebraic>>(mapped(conic, generator));
    auto const polar = 2 * dot(convert<Polynomial<Algebraic>>(point), form * direction);
    Forms view;
    for (int i = 0; i < 3; ++i)
      view.push_back(quadratic_form(form, direction) * point[i] - polar * direction[i]);
    find_rational_maps({primitive(view), image, mapped(camera, generator)}, search);
  }
}

inline void find_cameras_to_conic(Pencil<Rational> const& pencil, Forms const& image, Search& search) {
  auto const z = generic_point<Rational>(4, false);
  auto const first = convert<RationalMultivariate>(pencil[0]) * z;
  auto const second = convert<RationalMultivariate>(pencil[1]) * z;
  std::vector<RationalMultivariate> minors;
  for (int i = 0; i < 4; ++i) {
    for (int j = 0; j < i; ++j) minors.push_back(first[i] * second[j] - first[j] * second[i]);
  }
  for (auto const& vertex : common_zeros(minors, search)) {
    if (vertex[3].is_zero() != search.affine) continue;
    PencilFromCentre const view(pencil, vertex);
    auto const value = [&](int k) { return quadratic_form(convert<Algebraic>(pencil[k]), vertex); };
    auto const conic = pencil_member(view.quadratic, value(1), -value(0));
    // If the line at infinity misses a real conic, every line through its pole meets it.
    try_conic_from_line(conic, {1, 0, 0}, {0, 1, 0}, camera_at(vertex), image, search);
    if (auto const pole = adjugate(conic).rows()[2]; !pole[2].is_zero() && !search.is_answered()) {
      try_conic_from_line(conic, pole, {1, 0, 0}, camera_at(vertex), image, search);
    }
  }
}

/// The image is a conic, or has genus 1 and degree 3 or 4.
inline void find_cameras_of_elliptic_quartic(Model const& object, Model const& image, Search& search) {
  auto const pencil = quadrics_through(object.plane());
  if (image.degree() == 2)
    return find_cameras_to_conic(pencil, image.forms(search.numbers, search.draws), search);
  auto const& equation = image.plane().equation;
  if (image.degree() == 4) return find_cameras_to_quartic(pencil, equation, search);
  if (search.affine) return find_parallel_cameras_to_cubic(pencil, equation, search);
  find_central_cameras_to_cubic(object.plane(), pencil, equation, search);
}

}  // namespace curveproj::detail
