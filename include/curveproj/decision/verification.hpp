#pragma once

// The exact check, by substitution, that a matrix takes one curve onto another.

#include <optional>
#include <utility>
#include <vector>

#include "curveproj/decision/matrix_kind.hpp"
#include "curveproj/geometry/result.hpp"
#include "curveproj/model/implicitise.hpp"
#include "curveproj/model/model.hpp"

namespace curveproj::detail {

/// The coefficients, numerator then denominator, of the φ of degree at most `bound` with seen = target∘φ,
/// from its values at random parameters. Nothing if one of those points is not on the target.
inline std::vector<ModularResidue> sampled_reparametrisation(FormsOver<ModularResidue> const& seen,
                                                             ModularForms const& target, int bound,
                                                             Draws& draws) {
  FormsOver<ModularResidue> curve;
  for (auto const& f : target) curve.push_back(convert<ModularResidue>(f));
  std::vector<ModularResidue> parameters;
  std::vector<ModularResidue> values;

  while (count(parameters) <= 2 * bound) {
    auto const s = parameters.emplace_back(draws.element());
    auto const fibre = common_factor(through(curve, point_at(seen, s)));
    if (fibre.degree() != 1) return {};
    values.push_back(-fibre[0]);
  }
  return flattened(coefficient_matrix(interpolate_quotient(parameters, values, bound)));
}

/// The φ, not constant, with seen = target∘φ up to a factor. The target is proper and over the rationals.
inline std::optional<Reparametrisation> reparametrisation(Forms const& seen, Forms const& target,
                                                          Draws& draws) {
  int const bound = degree_of(seen) / degree_of(target);
  if (bound < 1) return std::nullopt;
  auto const image = [&](ModularResidue const& generator) {
    FormsOver<ModularResidue> forms;
    for (auto const& f : seen) forms.push_back(modular_image(f, generator));
    auto const coefficients = sampled_reparametrisation(forms, at_root(target, 0), bound, draws);
    return coefficients.size() <= 2 ? std::vector<ModularResidue>() : liftable(coefficients, generator);
  };
  std::optional<Reparametrisation> result;
  lift_elements(field_of(seen), draws, image, [&](std::vector<Algebraic> const& coefficients) {
    if (coefficients.empty()) return true;
    auto const map = forms_of(reshaped(primitive(coefficients), 2));
    auto const along = composed(target, map[0], map[1]);
    for (int i = 0; i < 2; ++i) {
      if (along[2].is_zero() || seen[i] * along[2] != seen[2] * along[i]) return false;
    }
    result = {map[0], map[1]};
    return true;
  });
  return result;
}

/// Checks matrices against one source and one target.
class Verifier {
 public:
  /// `given` is the source's parametrisation as the caller wrote it, if there is one.
  Verifier(Model const& source, Forms given, Model const& target, MatrixKind kind, Draws& draws)
      : source_(source), given_(std::move(given)), target_(target), kind_(std::move(kind)), draws_(draws) {}

  /// The matrix as a witness, if it is of the right kind and the closure of the source's image is the target.
  std::optional<Witness> operator()(Matrix<Algebraic> const& matrix) {
    if (!kind_.contains(matrix) || collapses(matrix)) return std::nullopt;
    auto const integral = reshaped(primitive(flattened(matrix)), 3);
    if (source_.is_parametrised() && target_.is_parametrised()) {
      auto map = reparametrisation(transformed(integral, given_), target_.given_forms(), draws_);
      return map ? std::optional(Witness{matrix, std::move(map)}) : std::nullopt;
    }
    if (equation_.is_zero()) equation_ = convert<Algebraic>(homogenised(equation_of(target_, draws_), 2));
    bool const inside = source_.is_parametrised()
                            ? equation_.at(transformed(integral, source_.given_forms())).is_zero()
                            : vanishes(equation_.at(convert<Multivariate<Algebraic>>(integral) *
                                                    generic_point<Algebraic>(matrix.column_count(), false)),
                                       source_.plane());
    return inside ? std::optional(Witness{matrix, {}}) : std::nullopt;
  }

 private:
  /// Whether the source is a line through the centre. Any other curve has a curve as its image.
  [[nodiscard]] bool collapses(Matrix<Algebraic> const& matrix) const {
    if (source_.degree() > 1 || matrix.column_count() == 3) return false;
    return all_zero(convert<Algebraic>(Matrix<Rational>(source_.hyperplanes())) * cross_product(matrix));
  }

  Model const& source_;
  Forms given_;
  Model const& target_;
  MatrixKind kind_;
  Draws& draws_;
  Multivariate<Algebraic> equation_;  // The target's, homogeneous, once it is needed.
};

}  // namespace curveproj::detail
