#pragma once

// The steps that a search records when it is asked to explain itself. No answer depends on them.

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/equivalence/detail/signature_maps.hpp"

namespace curveproj::detail {

/// A step without a number continues the one before it.
inline void note(Search& search, Step step) {
  if (search.steps == nullptr) return;
  if (step.number == 0 && !search.steps->empty()) step.number = search.steps->back().number;
  search.steps->push_back(std::move(step));
}

inline void note(Search& search, int number, std::string text) {
  note(search, {.text = std::move(text), .number = number});
}

/// While one lives, the search records no steps.
class Unexplained {
 public:
  explicit Unexplained(Search& search) : search_(search), steps_(std::exchange(search.steps, nullptr)) {}
  ~Unexplained() { search_.steps = steps_; }
  Unexplained(Unexplained const&) = delete;
  Unexplained& operator=(Unexplained const&) = delete;

 private:
  Search& search_;
  std::vector<Step>* steps_;
};

/// A predicate for a curve.
inline std::string described(Shape shape) {
  constexpr std::array texts{"is a line", "is a parabola (Δ1 = Δ2 = 0)",
                             "is an ellipse or a hyperbola (Δ2 = 0, Δ1 ≠ 0)", "has a point as its signature",
                             "has a curve as its signature"};
  return texts.at(static_cast<std::size_t>(shape));
}

/// A clause on two curves.
inline std::string described(Match match) {
  switch (match) {
    case Match::other_class:
      return "the two curves differ in class";
    case Match::other_constant:
      return "the two signatures are not the same point";
    case Match::disjoint:
    case Match::no_partner:
      return "the two signatures differ: K and T at a general point of one curve occur nowhere on the other";
    case Match::no_map:
      return "the two signatures are equal over the complex numbers, but give no map of the kind sought";
    case Match::same_class:
      return "the two curves are of one class over the complex numbers";
    case Match::same_constant:
      return "the two signatures are the same point";
    case Match::partners:
      break;
  }
  return "the two signatures are equal";
}

/// The values at the root that an answer would show: the largest real one, if there is one.
inline Orbit at_first_root(Orbit values) {
  auto roots = embeddings(field_of(values), Field::real);
  if (roots.empty()) roots = embeddings(field_of(values), Field::complex);
  for (auto& x : values) x = embedded(x, roots[0]);
  return values;
}

/// The germ of an implicit curve at a smooth point (x, y, 1), one coefficient of y(x) at a time. Its tangent
/// is vertical if the curve's is.
inline Forms implicit_germ(RationalMultivariate const& equation, Orbit const& point) {
  auto const by_power = germ_at(bivariate(convert<Algebraic>(equation)).coefficients(), point[0]);
  Algebraic const slope = equation.derivative(1).at(point);
  if (slope.is_zero()) return {point[0], linear<Algebraic>(point[1], 1), 1};
  Polynomial<Algebraic> y = point[1];
  for (int k = 1; k < germ_terms; ++k) {
    Polynomial<Algebraic> value;
    for (int j = count(by_power) - 1; j >= 0; --j) value = series_product(value, y, k + 1) + by_power[j];
    y = y - Polynomial<Algebraic>::monomial(value[k] / slope, k);
  }
  return {linear<Algebraic>(point[0], 1), y, 1};
}

/// The exact invariants at a simple point of a curve that is not a line or a conic. `completes` may add to
/// the point, or pass over it.
inline std::optional<SignaturePoint> signature_point(Model const& curve, Search& search,
                                                     std::function<bool(SignaturePoint&)> const& completes) {
  std::optional<SignaturePoint> result;
  auto const visit = [&](Forms const& germ, std::optional<Algebraic> const& parameter) {
    auto const y = jet_at(germ);
    auto const value = y ? invariants_of(*y, group_of(search.kind)) : std::nullopt;
    if (!value || value->k.is_zero()) return false;
    SignaturePoint point{value->k, value->t, {{germ[0][0] / germ[2][0], (*y)[0]}, parameter}};
    if (!completes(point)) return false;
    result = std::move(point);
    return true;
  };
  if (curve.is_parametrised()) {
    for (int index = 0; index < 100 && !result; ++index)
      visit(germ_at(curve.given_forms(), Algebraic(small_integer(index))), small_integer(index));
  } else {
    auto const& equation = curve.plane().equation;
    curve.operations().visit_points(equation, search.numbers, search.rng, [&](Orbit const& point) {
      return visit(implicit_germ(equation, at_first_root(point)), {});
    });
  }
  return result;
}

/// Notes a point at which the signatures meet, for a map that takes the view onto the target.
inline void note_meeting(View const& view, Matrix<Algebraic> const& map, Model const& target,
                         Search& search) {
  if (target.degree() <= 2) return;
  auto const add_source = [&](SignaturePoint& point) {
    Orbit const image{point.on_target.coordinates[0], point.on_target.coordinates[1], 1};
    if (field_of(image) && (field_of(map) || view.field())) return true;
    auto const source = adjugate(map) * image;
    if (source[2].is_zero()) return false;
    point.on_source = CurvePoint{.coordinates = {source[0] / source[2], source[1] / source[2]}};
    if (!view.curve.is_parametrised()) return true;
    auto const forms = without_common_factor(transformed(view.camera, view.curve.given_forms()));
    auto const fibre = common_factor(through(forms, source));
    if (fibre.degree() == 1) point.on_source->parameter = -fibre[0];
    return fibre.degree() > 0;
  };
  if (auto point = signature_point(target, search, add_source))
    note(search, {.text = "The two signatures meet at this point.", .point = std::move(point)});
}

/// The matrix that the answer will show, unless there is none, or it takes more than the search knows to
/// tell.
inline std::optional<Matrix<Algebraic>> matrix_to_explain(Search const& search) {
  if (search.steps == nullptr || search.found.orbits.empty() || search.coefficients) return std::nullopt;
  if (search.is_strict() && field_of(search.found.orbits[0])) return std::nullopt;
  return reshaped(at_first_root(search.found.orbits[0]), 3);
}

/// Notes the class of a plane curve. `name` starts the sentence.
inline void note_class(Model const& curve, std::string const& name, Search& search) {
  if (search.steps == nullptr) return;
  CurveClass const found = class_of(curve);
  auto const what = found == CurveClass::general
                        ? " has degree " + std::to_string(curve.degree()) + ", so it is not a line or a conic"
                        : (found == CurveClass::ellipse ? " is an " : " is a ") + std::string(name_of(found));
  note(search, {.text = name + what + '.', .curve_class = found});
}

/// Notes whether the signature of a curve that has one is a point, and which.
inline void note_signature(Model const& curve, std::string const& name, Search& search) {
  if (search.steps == nullptr || search.coefficients || curve.degree() <= 2) return;
  auto const start = name + (search.kind.affine ? " has K_A and T_A that " : " has K_P and T_P that ");
  if (shape_of({curve}, group_of(search.kind), search.rng) == Shape::varying)
    return note(search, 0, start + "are not both constant, so its signature is a curve.");
  note(search, {.text = start + "are constant, so its signature is a point.",
                .point = signature_point(curve, search, [](SignaturePoint&) { return true; })});
}

}  // namespace curveproj::detail
