#pragma once

// The exact check, by substitution, that a matrix takes one curve or arc onto another.

#include <optional>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/candidate.hpp"
#include "curveproj/decision/detail/matrix_kind.hpp"
#include "curveproj/decision/detail/problem.hpp"
#include "curveproj/decision/detail/reparametrisation.hpp"
#include "curveproj/geometry/result.hpp"
#include "curveproj/model/detail/implicit_equation.hpp"
#include "curveproj/model/detail/model.hpp"
#include "curveproj/model/detail/vanishing_form.hpp"

namespace curveproj::detail {

/// What a decider is compiled for: whole curves with rational parametrisations, or all that a `Curve` may be.
enum class Inputs { parametrisations, any };

/// Checks matrices against one source and one target.
template <Inputs inputs>
class Verifier {
 public:
  Verifier(Problem const& problem, Model const& source, Model const& target, MatrixKind kind, Rng& rng)
      : problem_(problem), source_(source), target_(target), kind_(std::move(kind)), rng_(rng) {}

  /// The matrix as a witness, if it is of the right kind and the closure of the source's image is the target.
  /// That holds for all conjugates of the candidate or for none.
  std::optional<Witness> on_curves(Candidate const& candidate) {
    // A search checks a matrix when it finds it, and again for the verdict.
    for (auto const& [known, witness] : passed_) {
      if (known.field() == candidate.field() && field_of(known.matrix) == field_of(candidate.matrix) &&
          known.generator == candidate.generator && known.matrix == candidate.matrix)
        return witness;
    }
    auto witness = substituted(candidate);
    if (witness) passed_.emplace_back(candidate, *witness);
    return witness;
  }

  /// For one conjugate of such a witness: whether it belongs to the radicals as they were written, and takes
  /// the one arc onto the other.
  bool at_root(Witness const& witness, Algebraic const& generator) {
    if (inputs == Inputs::parametrisations) return true;
    if (!is_generator_of(problem_.coefficients, generator) || !kind_.has_orientation(witness.matrix))
      return false;
    if (!problem_.source.ends) return true;
    // A Möbius map takes a loop to all real parameters, and an affine matrix sends no point to infinity.
    auto const& map = witness.reparametrisation.value();
    if (problem_.source.is_loop() && kind_.affine && degree_of(Forms{map.numerator, map.denominator}) == 1)
      return !target_stretch();
    auto const source = problem_.source.at(generator);
    auto const arc = on_half_line(source.forms, source.ends.value());
    auto const seen = transformed(witness.matrix, arc);
    auto const& depth = seen.back();
    if (has_root_on_half_line(depth, degree_of(arc))) return false;
    if (kind_.inverse_intrinsics && !kind_.is_in_front(witness.matrix, depth[0] * arc.back()[0]))
      return false;
    // Where both arcs are traced alike, their ends need not be found, which may lie in a large field.
    auto const target = problem_.target.at(generator);
    auto const traced = on_half_line(target.forms, target.ends.value());
    if (is_same_path(seen, traced) || is_same_path(seen, reversed(traced))) return true;
    RealField field;
    auto const path = in_field(field, source.path(map));
    auto stretch = target_stretch();
    if (stretch && field_of(*stretch) == problem_.coefficients) stretch = mapped(*stretch, generator);
    return covers(path, stretch, field);
  }

 private:
  std::optional<Witness> substituted(Candidate const& candidate) {
    auto const& [matrix, generator] = candidate;
    if (!has_kind(matrix) || collapses(candidate)) return std::nullopt;
    auto const integral = primitive(matrix);
    if (inputs == Inputs::parametrisations || (source_.is_parametrised() && target_.is_parametrised())) {
      auto map = reparametrisation(transformed(integral, mapped(problem_.source.forms, generator)),
                                   mapped(target_.given_forms(), generator), rng_);
      return map ? std::optional(Witness{matrix, std::move(map)}) : std::nullopt;
    }
    return lies_in_target(integral, generator) ? std::optional(Witness{matrix, {}}) : std::nullopt;
  }

  /// A minor that is not zero modulo a prime is not zero, and that is far quicker to see in a long field.
  [[nodiscard]] bool has_kind(Matrix<Algebraic> const& matrix) const {
    auto const entries = flattened(matrix);
    if (auto const field = field_of(entries); is_long(field)) {
      auto const has_rank = [&] {
        auto const images = modular_image(entries, ModularResidue::generator(modular_minimal(field)));
        return !all_zero(kind_.minors(reshaped(images, kind_.rows)));
      };
      if (vote_on(fixed_rng(), has_rank)) return all_zero(kind_.equations(matrix));
    }
    return kind_.contains(matrix);
  }

  /// Where the target's arc lies in its proper parameter.
  Stretch const& target_stretch() {
    if (!stretch_) {
      auto const own = reparametrisation(problem_.target.forms, target_.given_forms(), rng_);
      if (!own) throw UnluckyChoice();
      RealField field;
      stretch_.emplace(stretch_of(problem_.target.path(*own), field));
    }
    return *stretch_;
  }

  /// Whether the source is a line through the centre. Any other curve has a curve as its image.
  [[nodiscard]] bool collapses(Candidate const& candidate) const {
    if (source_.degree() > 1 || !kind_.is_camera()) return false;
    return all_zero(mapped(Matrix<Algebraic>(source_.hyperplanes()), candidate.generator) *
                    cross_product(candidate.matrix));
  }

  /// Where at least one of the curves is implicit.
  bool lies_in_target(Matrix<Algebraic> const& matrix, Algebraic const& generator) {
    if (!target_.is_parametrised())
      return maps_into(source_, matrix, equations(target_, problem_.target), generator);
    if (!kind_.is_camera())
      return maps_into(target_, adjugate(matrix), equations(source_, problem_.source), generator);
    auto const forms = mapped(target_.given_forms(), generator);
    if (field_of(forms)) return maps_into(source_, matrix, {homogeneous_equation(forms, rng_)}, generator);
    if (equation_.is_zero()) equation_ = convert<Algebraic>(homogenised(equation_of(target_, rng_), 2));
    return maps_into(source_, matrix, {equation_}, generator);
  }

  /// Those of an implicit curve, made homogeneous.
  static std::vector<Multivariate<Algebraic>> equations(Model const& curve, Given const& given) {
    if (given.equations.size() == 1) return {convert<Algebraic>(homogenised(curve.plane().equation, 2))};
    return applied(given.equations,
                   [](RationalMultivariate const& f) { return convert<Algebraic>(homogenised(f, 3)); });
  }

  /// Equations in space may also vanish on curves at infinity, so the image must not lie there.
  static bool maps_into(Model const& curve, Matrix<Algebraic> const& matrix,
                        std::vector<Multivariate<Algebraic>> const& equations, Algebraic const& generator) {
    auto const forms =
        curve.is_parametrised() ? transformed(matrix, mapped(curve.given_forms(), generator)) : Forms();
    auto const holds = [&](Multivariate<Algebraic> const& f) {
      return curve.is_parametrised() ? f.at(forms).is_zero() : vanishes(f, matrix, curve.plane());
    };
    for (auto const& f : equations) {
      if (!holds(f)) return false;
    }
    return matrix.row_count() == 3 || !holds(Multivariate<Algebraic>::variable(3));
  }

  Problem const& problem_;
  Model const& source_;
  Model const& target_;
  MatrixKind kind_;
  Rng& rng_;
  std::vector<std::pair<Candidate, Witness>> passed_;
  std::optional<Stretch> stretch_;
  Multivariate<Algebraic> equation_;  // A parametrised target's, homogeneous, once it is needed.
};

}  // namespace curveproj::detail
