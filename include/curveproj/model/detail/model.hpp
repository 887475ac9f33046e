#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/model/detail/branch.hpp"
#include "curveproj/model/detail/luroth.hpp"
#include "curveproj/model/detail/parametrise.hpp"
#include "curveproj/model/detail/sections.hpp"

namespace curveproj::detail {

/// What is computed on the plane model of an implicit curve. A `Model` reaches it through these pointers, so
/// a program whose curves are all parametrised compiles none of it.
struct ImplicitOperations {
  int (*genus)(RationalMultivariate const&, Rng&) = detail::genus;
  Forms (*forms)(PlaneModel const&, Field, Rng&) = [](PlaneModel const& plane, Field numbers, Rng& rng) {
    auto const flat = parametrise(plane.equation, numbers, rng);
    Forms result;
    for (auto const& x : plane.coordinates)
      result.push_back(convert<Algebraic>(homogenised(x, 2, degree_of(plane.coordinates))).at(flat));
    return shortened(without_common_factor(std::move(result)));
  };
  Matrix<Algebraic> (*hyperplanes)(PlaneModel const&) = [](PlaneModel const& plane) {
    return convert<Algebraic>(
        Matrix<Rational>(relations(generic_point<Rational>(count(plane.coordinates), false), plane)));
  };
  /// So many terms of the coordinates at a random point, modulo the prime in force.
  ModularForms (*germ)(PlaneModel const&, int, Rng&) = [](PlaneModel const& plane, int terms, Rng& rng) {
    ModularCurve const curve(plane.equation, rng);
    auto const [x, y] = curve.random_point(rng);
    Branch<Modular> const branch(curve, x, y, terms);
    return applied(curve.functions(plane.coordinates),
                   [&](ModularCurve::Function const& f) { return branch.expand(f.value()); });
  };
  decltype(&visit_smooth_points) visit_points = visit_smooth_points;
  ModularPolynomial (ModularCurve::*norm)(ModularCurve::Function const&, Rng&) const = &ModularCurve::norm;
  decltype(&ModularCurve::zeros) zeros = &ModularCurve::zeros;
};

/// An irreducible curve, checked and brought to the form in which the deciders work on it.
class Model {
 public:
  /// From coprime forms.
  explicit Model(Forms const& forms) : forms_(proper(forms)) {}
  /// From an irreducible equation.
  explicit Model(RationalMultivariate const& equation, ImplicitOperations const& operations = {})
      : plane_({equation, Matrix<Rational>::identity(3), generic_point<Rational>(3, true)}),
        operations_(operations) {}

  /// Throws for radicals, and unless the curve is irreducible and has infinitely many points over the
  /// numbers. `name` is for those messages.
  template <std::size_t N>
  static Model of(Curve<N> const& curve, std::string const& name, Field numbers, Rng& rng) {
    if (curve.is_parametrised()) return Model(forms_of(curve.parametrisation()));
    return of_equations(curve.equations(), name, numbers, rng);
  }

  [[nodiscard]] bool is_parametrised() const { return !plane_; }
  /// The proper parametrisation of a parametrised curve.
  [[nodiscard]] Forms const& given_forms() const { return forms_; }
  /// The model of an implicit curve.
  [[nodiscard]] PlaneModel const& plane() const { return plane_.value(); }
  [[nodiscard]] ImplicitOperations const& operations() const { return operations_.value(); }

  [[nodiscard]] int degree() const { return plane_ ? plane_->equation.degree() : degree_of(forms_); }

  [[nodiscard]] int genus(Rng& rng) const {
    if (!plane_) return 0;
    require_tractable(degree());
    return operations().genus(plane_->equation, rng);
  }

  /// A proper parametrisation of a curve of genus 0.
  [[nodiscard]] Forms forms(Field numbers, Rng& rng) const {
    return plane_ ? operations().forms(*plane_, numbers, rng) : forms_;
  }

  /// A basis of the linear forms that vanish on the curve.
  [[nodiscard]] std::vector<std::vector<Algebraic>> hyperplanes() const {
    if (plane_) return operations().hyperplanes(*plane_).rows();
    Echelon<Algebraic> span(count(forms_));
    for (int i = 0; i <= degree() && span.rank() < count(forms_); ++i) span.add(coefficients_at(forms_, i));
    return kernel(Matrix<Algebraic>(span.rows()));
  }

  static Model of_equations(std::vector<RationalMultivariate> const& equations, std::string const& name,
                            Field numbers, Rng& rng) {
    Model model(equations[0]);
    auto& plane = model.plane_.value();
    if (equations.size() == 1) {
      plane.equation = without_repeated_factors(equations[0], rng);
    } else {
      plane = plane_model(equations, checked_degree(equations, name, rng), rng);
      if (!satisfies(plane, equations)) throw UnluckyChoice();
    }
    if (!is_absolutely_irreducible(plane.equation, rng)) {
      throw InputError(equations.size() == 1
                           ? "the equation of " + name +
                                 " is reducible over the complex numbers, so it is not one curve"
                           : "the equations of " + name +
                                 " do not define one irreducible curve: it has several components");
    }
    if (numbers == Field::real && plane.equation.degree() % 2 == 0 && !real_abscissa(plane.equation, rng)) {
      throw InputError(name + " has only finitely many real points, so it is not a real curve");
    }
    return model;
  }

 private:
  Forms forms_;
  std::optional<PlaneModel> plane_;
  std::optional<ImplicitOperations> operations_;
};

}  // namespace curveproj::detail
