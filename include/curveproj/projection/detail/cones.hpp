#pragma once

// The cameras that take an implicit space curve several times over its image. Their centres are the vertices
// of cones, and the view from each is compared with the image.

#include <utility>
#include <vector>

#include "curveproj/equivalence/detail/plane_maps.hpp"
#include "curveproj/model/detail/vanishing_form.hpp"
#include "curveproj/projection/detail/special_centres.hpp"
#include "curveproj/projection/detail/views.hpp"

namespace curveproj::detail {

/// The homogeneous equation of the object's image under the camera, if it has the given degree; else zero.
inline Multivariate<Algebraic> view_equation(PlaneModel const& object, Matrix<Algebraic> const& camera,
                                             int degree, Rng& rng) {
  int const terms = degree * object.equation.degree() + 1;
  auto const view = [&](ModularResidue const& generator) {
    auto const point = ImplicitOperations().germ(object, terms, rng);
    auto const entries = modular_image(flattened(camera), generator);
    return forms_of(reshaped(entries, 3) * convert<ModularResidue>(coefficient_matrix(point)));
  };
  return vanishing_form(degree, terms, field_of(camera), rng, view);
}

template <Ring R>
R quadratic_form(Matrix<R> const& matrix, std::vector<R> const& point) {
  return dot(point, matrix * point);
}

/// Parametrises the conic by the lines through each point where it meets the line through p and q, and solves
/// the equivalence problem with the image. `camera` has the field of the conic.
inline void try_conic_from_line(Matrix<Algebraic> const& conic, Orbit const& p, Orbit const& q,
                                Matrix<Algebraic> const& camera, Forms const& image, Search& search) {
  auto const field = field_of(camera);
  Polynomial<Algebraic> const section(
      {quadratic_form(conic, p), 2 * dot(p, conic * q), quadratic_form(conic, q)});
  bool const is_at_q = section.degree() < 2;
  auto const own = generator_of(field);
  for (auto const& [generator, root] :
       is_at_q ? std::vector<Extension>{{own, 0}} : extensions(field, section, search.numbers, search.rng)) {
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

inline void try_conic(Multivariate<Algebraic> const& view, Matrix<Algebraic> const& camera,
                      Forms const& image, Search& search) {
  Matrix<Algebraic> conic(3, 3);
  for (int i = 0; i < 9; ++i) conic(i / 3, i % 3) = view.derivative(i / 3).derivative(i % 3).coefficient({});
  // If the line at infinity misses a real conic, every line through its pole meets it.
  try_conic_from_line(conic, {1, 0, 0}, {0, 1, 0}, camera, image, search);
  if (auto const pole = adjugate(conic).rows()[2]; !pole[2].is_zero() && !search.is_answered()) {
    try_conic_from_line(conic, pole, {1, 0, 0}, camera, image, search);
  }
}

/// Finds the cameras with one centre, if the view is a conic or has a constant signature. False if that is
/// past the limit: the centre is irrational, and the view is not a conic.
inline bool find_family_at_vertex(PlaneModel const& object, Matrix<Algebraic> const& camera,
                                  Model const& image, Search& search) {
  auto const view = view_equation(object, camera, image.degree(), search.rng);
  if (view.is_zero()) return true;
  if (field_of(camera)) {
    if (image.degree() == 2) try_conic(view, camera, image.forms(search.numbers, search.rng), search);
    return image.degree() == 2;
  }
  RationalMultivariate equation;
  for (auto const& [monomial, coefficient] : view.terms()) {
    equation = std::move(equation) +
               RationalMultivariate(rational_part(coefficient), Monomial({monomial[0], monomial[1]}));
  }
  Unexplained const quiet(search);
  find_plane_maps(Model(primitive(equation)), image, camera, search);
  return true;
}

/// False if some vertex was past the limit of `find_family_at_vertex`.
inline bool find_cameras_at_vertices(Model const& object, Model const& image, Search& search) {
  auto const modulo_prime = [&] {
    ModularCurve const curve(object.plane().equation, search.rng);
    auto const point = curve.functions(object.plane().coordinates);
    return cone_vertices([&] { return vertices_on_chords(curve, point, search.rng); }, search.rng);
  };
  bool complete = true;
  auto const find_family = [&](Matrix<Algebraic> const& camera) {
    complete = find_family_at_vertex(object.plane(), camera, image, search) && complete;
  };
  for (auto const& vertex : lift_centres(modulo_prime, search)) {
    if (!search.is_done()) try_centre(object, vertex, image, search, find_family, false);
  }
  return complete;
}

}  // namespace curveproj::detail
