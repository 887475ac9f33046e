#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/model/luroth.hpp"
#include "curveproj/model/parametrise.hpp"
#include "curveproj/model/sections.hpp"

namespace curveproj::detail {

/// An irreducible curve, checked and brought to the form in which the deciders work on it.
class Model {
 public:
  /// From coprime forms.
  explicit Model(Forms const& forms) : forms_(proper(forms)) {}
  /// From an irreducible equation.
  explicit Model(RationalMultivariate const& equation)
      : plane_({equation, Matrix<Rational>::identity(3), generic_point<Rational>(3, true)}) {}

  /// Throws for radicals, and unless the curve is irreducible and has infinitely many points over the
  /// numbers. `name` is for those messages.
  template <std::size_t N>
  static Model of(Curve<N> const& curve, std::string const& name, Field numbers, Draws& draws) {
    if (curve.is_parametrised()) return Model(forms_of(curve.parametrisation()));
    return of_equations(curve.equations(), name, numbers, draws);
  }

  [[nodiscard]] bool is_parametrised() const { return !plane_; }
  /// The proper parametrisation of a parametrised curve.
  [[nodiscard]] Forms const& given_forms() const { return forms_; }
  /// The model of an implicit curve.
  [[nodiscard]] PlaneModel const& plane() const { return plane_.value(); }

  [[nodiscard]] int degree() const { return plane_ ? plane_->equation.degree() : degree_of(forms_); }

  [[nodiscard]] int genus(Draws& draws) const {
    if (!plane_) return 0;
    require_tractable(degree());
    return detail::genus(plane_->equation, draws);
  }

  /// A proper parametrisation of a curve of genus 0.
  [[nodiscard]] Forms forms(Field numbers, Draws& draws) const {
    if (!plane_) return forms_;
    auto const flat = parametrise(plane_->equation, numbers, draws);
    int const degree = degree_of(plane_->coordinates);
    Forms result;
    for (auto const& x : plane_->coordinates)
      result.push_back(convert<Algebraic>(homogenised(x, 2, degree)).at(flat));
    return shortened(without_common_factor(std::move(result)));
  }

  /// A basis of the linear forms that vanish on the curve.
  [[nodiscard]] std::vector<std::vector<Algebraic>> hyperplanes() const {
    if (plane_) {
      auto const linear_forms = generic_point<Rational>(count(plane_->coordinates), false);
      return convert<Algebraic>(Matrix<Rational>(relations(linear_forms, *plane_))).rows();
    }
    Echelon<Algebraic> span(count(forms_));
    for (int i = 0; i <= degree() && span.rank() < count(forms_); ++i) {
      std::vector<Algebraic> point;
      for (auto const& f : forms_) point.push_back(f[i]);
      span.add(std::move(point));
    }
    return kernel(Matrix<Algebraic>(span.rows()));
  }

  static Model of_equations(std::vector<RationalMultivariate> const& equations, std::string const& name,
                            Field numbers, Draws& draws) {
    Model model(equations[0]);
    auto& plane = model.plane_.value();
    if (equations.size() == 1) {
      plane.equation = without_repeated_factors(equations[0], draws);
    } else {
      plane = plane_model(equations, checked_degree(equations, name, draws), draws);
      if (!satisfies(plane, equations)) throw UnluckyDraws();
    }
    if (!is_absolutely_irreducible(plane.equation, draws)) {
      throw InputError(equations.size() == 1
                           ? "the equation of " + name +
                                 " is reducible over the complex numbers, so it is not one curve"
                           : "the equations of " + name +
                                 " do not define one irreducible curve: it has several components");
    }
    if (numbers == Field::real && plane.equation.degree() % 2 == 0 && !real_abscissa(plane.equation, draws)) {
      throw InputError(name + " has only finitely many real points, so it is not a real curve");
    }
    return model;
  }

 private:
  Forms forms_;
  std::optional<PlaneModel> plane_;
};

}  // namespace curveproj::detail
