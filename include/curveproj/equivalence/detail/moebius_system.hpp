#pragma once

// The complete route for rational curves. A matrix P takes the source Γ one to one onto the target γ exactly
// when P Γ = λ · γ∘φ for a Möbius map φ, where λ is 1, or linear if the centre is a smooth point of Γ. So the
// unknowns are φ and λ, and the equations say that each λ · γ_j∘φ is a combination of the forms of Γ.

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/series.hpp"
#include "curveproj/decision/detail/routes.hpp"
#include "curveproj/decision/detail/search.hpp"
#include "curveproj/equivalence/detail/form_span.hpp"
#include "curveproj/equivalence/detail/two_quartics.hpp"
#include "curveproj/invariants/detail/combinants.hpp"

namespace curveproj::detail {

/// Two proper curves over one field. The source has 3 or 4 independent forms, and the target's degree or,
/// with 4 forms against 3, one more. What is reported of a solution P is P · `first_step`.
struct RationalPair {
  Forms source;
  Forms target;
  Matrix<Algebraic> first_step;
  Algebraic generator{};  ///< Of the input's radicals, if there are any

  [[nodiscard]] FieldPointer field() const {
    for (auto const& field : {field_of(generator), field_of(source), field_of(target)}) {
      if (field) return field;
    }
    return field_of(first_step);
  }

  /// With x in place of the generator of its field.
  [[nodiscard]] RationalPair at(Algebraic const& x) const {
    return {mapped(source, x), mapped(target, x), mapped(first_step, x), mapped(generator, x)};
  }
};

class MoebiusSystem {
 public:
  /// Disjoint charts. With a = 1 + x0, b = x1 and c = x2, the identity is at the origin.
  enum class Chart {
    finite,   // φ = b + a s / (1 + c s): the coefficient of s^k in γ∘φ has degree k in a and c.
    pole,     // φ = b + a / s
    fixed,    // φ = a s / (1 + c s): the part of `finite` that fixes 0.
    scaling,  // φ = a s: the part of `fixed` that fixes ∞ too.
  };

  MoebiusSystem(RationalPair pair, Search& search)
      : pair_(std::move(pair)), search_(search), field_(pair_.field()) {}

  /// Adds the equations from covariants to every chart, if primes that split the field are easy to find. True
  /// if they prove that there is no solution.
  bool use_covariants() {
    bool proof = false;
    has_covariants_ =
        at_some_prime(search_.rng, [&] { proof = conditions().front().second.prove_no_solution; });
    return proof && !field_;
  }

  void solve(std::vector<Chart> const& charts) {
    std::vector<System> systems;
    for (Chart const chart : charts) {
      if (chart == Chart::finite && !field_ && lifts_moebius_maps(pair_.source, pair_.target, search_) &&
          find_cameras_between_quartics(pair_.source, pair_.target, pair_.first_step, search_))
        continue;
      for (bool const has_base_point : {true, false}) {
        // Without one, the centre is off the curve, or else at the parameter ∞.
        if (has_base_point && !is_on_curve()) continue;
        if (!has_base_point && is_on_curve() && search_.arcs) continue;  // That is a point of the arc.
        systems.emplace_back([this, chart, has_base_point](std::vector<ModularMultivariate> given) {
          return build(chart, has_base_point, std::move(given));
        });
      }
    }
    bool const only_parametrises =
        field_ && !field_of(pair_.first_step) && !search_.coefficients && !search_.arcs;
    if (only_parametrises && solve_at_one_root(systems)) return;
    for (auto& system : systems) search_.solve(system);
  }

 private:
  using Series = FormSpan::Series;
  using Conditions = std::vector<std::pair<Modular, MoebiusConditions>>;
  static constexpr int first_terms = 8;  // Of the images, while there are infinitely many φ.
  static constexpr int base_point = 3;   // The variable that is the root of λ.
  static constexpr int generator = 4;    // The variable that is the field's generator.

  static ModularMultivariate x(int index) { return ModularMultivariate::variable(index); }

  /// If the field serves only to parametrise curves over the rationals, every root of its polynomial gives
  /// the same matrices, so one is enough, and far cheaper. False if they are infinitely many.
  bool solve_at_one_root(std::vector<System>& systems) {
    auto& rng = search_.rng;
    auto const matrices = [&]() -> std::optional<PointSet> {
      auto const root = x(generator) - any_root(field_, rng);
      PointSet all;
      for (auto& system : systems) {
        auto const [ideal, outputs, label] = system.built_on({root});
        if (!ideal.free_variables().empty()) return std::nullopt;
        all = united(all, ideal.points(outputs, rng));
      }
      return all;
    };
    if (!vote_on(rng, [&] { return matrices().has_value(); })) return false;
    add_matrices(search_, [&] { return matrices().value_or(PointSet()); });
    return true;
  }

  /// A plane picture of the target, of its degree. If a map takes the source onto a space curve, then a
  /// camera takes it onto this picture, with the same φ.
  static ModularForms plane_view(ModularForms target) {
    if (target.size() == 3) return target;
    ModularForms view{target[0] + target[2] * Modular(1009), target[1] - target[2] * Modular(733), target[3]};
    return degree_of(view) == degree_of(target) ? view : ModularForms(target.begin() + 1, target.end());
  }

  /// For each root of the field's polynomial.
  Conditions const& conditions() {
    auto& known = conditions_[Modular::prime()];
    if (known.empty()) {
      Conditions all;
      for (Modular const root : split_roots(field_, search_.rng)) {
        all.emplace_back(
            root, moebius_conditions(at_root(pair_.source, root), plane_view(at_root(pair_.target, root)),
                                     search_.kind.affine));
      }
      known = std::move(all);
    }
    return known;
  }

  void add_covariant_equations(std::vector<ModularMultivariate>& equations, Series const& top,
                               Series const& bottom) {
    for (auto const& [root, conditions_there] : conditions()) {
      ModularMultivariate const elsewhere(divide_exact(modular_minimal(field_), linear<Modular>(-root, 1)),
                                          generator);
      for (auto const& equation : conditions_there.equations(top, bottom))
        equations.push_back(equation * elsewhere);
    }
  }

  /// The first `terms` coefficients of λ · γ∘φ for each form γ, reduced by what is known.
  [[nodiscard]] std::vector<Series> images(Forms const& target, Ideal const& ideal, Series top, Series bottom,
                                           Series const& lambda, int terms) const {
    auto const reduced = [&](Series const& f) {
      return applied(f, [&](ModularMultivariate const& coefficient) { return ideal.reduce(coefficient); });
    };
    top = reduced(top);
    bottom = reduced(bottom);
    std::vector<Series> result(target.size());
    Series scale = reduced(lambda);
    // Most often one φ is left, and then the coefficients are plain numbers.
    if (!field_ && std::max({degree_of(top.coefficients()), degree_of(bottom.coefficients()),
                             degree_of(scale.coefficients())}) == 0) {
      auto const numbers = [](Series const& f) { return linear(f[0].coefficient({}), f[1].coefficient({})); };
      auto const forms = composed(at_root(target, 0), numbers(top), numbers(bottom));
      for (int j = 0; j < count(result); ++j)
        result[j] = convert<ModularMultivariate>(forms[j] * numbers(scale));
      return result;
    }
    // A few terms need only as many of Taylor's for γ at φ(0), which are combinations of the powers of that.
    bool const is_local = terms <= first_terms && terms <= degree_of(target) && bottom[0] == 1;
    std::vector<ModularMultivariate> powers{1};
    while (is_local && count(powers) <= degree_of(target))
      powers.push_back(ideal.reduce(powers.back() * top[0]));
    if (is_local) top = reduced(top - bottom * top[0]);
    for (int i = degree_of(target); i >= 0; --i) {
      for (int j = 0; j < count(result) && !(is_local && i >= terms); ++j) {
        Series const coefficient =
            is_local ? taylor_term(target[j], i, powers) : modular_image(target[j][i], generator);
        result[j] = reduced(series_product(result[j], top, terms) + scale * coefficient);
      }
      if (i > 0) scale = reduced(series_product(scale, bottom, terms));
    }
    return result;
  }

  /// The k-th derivative of f over k!, at the point that has these powers.
  static ModularMultivariate taylor_term(Polynomial<Algebraic> const& f, int k,
                                         std::vector<ModularMultivariate> const& powers) {
    ModularMultivariate sum;
    Modular binomial = 1;
    for (int i = k; i <= f.degree(); ++i, binomial = binomial * i / (i - k))
      sum = std::move(sum) + modular_image(f[i], generator) * binomial * powers[i - k];
    return sum;
  }

  /// A random combination of the rows of P Γ - λ · γ∘φ at a random parameter. Among finitely many φ, it is
  /// zero only for those that fit at all.
  ModularMultivariate random_defect(Matrix<ModularMultivariate> const& matrix, Ideal const& ideal,
                                    Series const& top, Series const& bottom, Series const& lambda) {
    Modular const s = search_.rng.element();
    auto const weights =
        applied(pair_.target, [&](auto const&) { return Algebraic(search_.rng.element().value()); });
    auto const form = transformed(Matrix<Algebraic>{weights}, pair_.target);
    auto const seen = matrix * convert<ModularMultivariate>(point_at(at_root(pair_.source, 0), s));
    return dot(convert<ModularMultivariate>(at_root(weights, 0)), seen) -
           images(form, ideal, top(s), bottom(s), lambda(s), 1)[0][0];
  }

  ModularSystem build(Chart chart, bool has_base_point, std::vector<ModularMultivariate> equations) {
    static_cast<void>(at_root(pair_.target, search_.rng.element()));  // Skips primes that lower the degree.
    auto const a = 1 + x(0);
    auto const top = chart == Chart::pole ? linear(a, x(1)) : linear(x(1), a + x(1) * x(2));
    auto const bottom = chart == Chart::pole ? Series::variable() : linear<ModularMultivariate>(1, x(2));
    auto const lambda = has_base_point ? linear<ModularMultivariate>(-x(base_point), 1) : Series(1);

    if (has_covariants_) add_covariant_equations(equations, top, bottom);
    equations.emplace_back(modular_minimal(field_), generator);
    if (chart == Chart::fixed || chart == Chart::scaling) equations.push_back(x(1));
    if (chart == Chart::pole || chart == Chart::scaling) equations.push_back(x(2));
    if (!has_base_point && !search_.equations) equations.push_back(x(base_point));
    Ideal ideal(generator + 1);
    ideal.require_zero(std::move(equations));
    // On arcs, a must be positive and the base point negative.
    ideal.require_not_zero(has_base_point && chart == Chart::scaling ? a * x(base_point) : a);
    if (ideal.is_empty()) return {ideal, {}};

    // An affine P takes the last form to the last form.
    auto const ring = ModularResidue::generator(modular_minimal(field_));
    FormSpan const whole(pair_.source, 0, ring, generator);
    FormSpan const last =
        search_.kind.affine ? FormSpan(pair_.source, count(pair_.source) - 1, ring, generator) : whole;
    // The low coefficients have low degree, and usually leave little for the others to do.
    int const length = degree_of(pair_.source) + 1;
    std::vector<std::vector<ModularMultivariate>> rows;
    for (int done = 0; done < length && !ideal.is_empty();) {
      bool const is_finite = ideal.free_variables().empty();
      bool const finishes = is_finite && !field_ && finishes_at_point(length - 1, ideal.solution_count());
      if (finishes && !rows.empty()) {
        ideal.require_zero({ideal.reduce(random_defect(Matrix(rows), ideal, top, bottom, lambda))});
        break;
      }
      int const terms = finishes    ? whole.fixing_terms()
                        : is_finite ? length
                                    : std::min(length, std::max(first_terms, 2 * done));
      auto const image = images(pair_.target, ideal, top, bottom, lambda, terms);
      auto const span = [&](Series const& f) -> FormSpan const& {
        return &f == &image.back() ? last : whole;
      };
      equations.clear();
      for (; done < terms; ++done) {
        for (auto const& f : image) equations.push_back(span(f).defect(f, done));
      }
      ideal.require_zero(equations);
      if (done >= whole.fixing_terms())
        rows = applied(image, [&](Series const& f) { return span(f).weights(f); });
    }
    if (ideal.is_empty()) return {ideal, {}};
    auto entries =
        flattened(Matrix<ModularMultivariate>(std::move(rows)) * modular_image(pair_.first_step, generator));
    for (auto& entry : entries) entry = ideal.reduce(entry);
    restrict_to_kind(ideal, reshaped(entries, count(pair_.target)), has_base_point);
    return {std::move(ideal),
            orbit_coordinates(std::move(entries), modular_image(pair_.generator, generator)),
            field_ ? 0 : x(1)};
  }

  void restrict_to_kind(Ideal& ideal, Matrix<ModularMultivariate> const& matrix, bool has_base_point) const {
    auto const& kind = search_.kind;
    if (search_.equations) {
      ideal.require_zero(search_.equations(matrix, modular_image(pair_.generator, generator), x(base_point)));
    } else if (kind.is_metric()) {
      ideal.require_zero(kind.equations(matrix));
    }
    if (search_.further_equations)
      ideal.require_zero(search_.further_equations(matrix, modular_image(pair_.generator, generator)));
    if (pair_.source.size() > pair_.target.size() && !kind.affine)
      ideal.require_not_zero(centre_weight(matrix, has_base_point));
  }

  /// The last homogeneous coordinate of the centre. On the curve, it has a far lower degree than the minor.
  [[nodiscard]] ModularMultivariate centre_weight(Matrix<ModularMultivariate> const& camera,
                                                  bool has_base_point) const {
    if (!is_on_curve()) return expanded_determinant(without(camera, -1, 3));
    ModularMultivariate weight;
    for (int i = degree_of(pair_.source); i >= 0; --i) {
      weight = weight * x(base_point) + modular_image(pair_.source[3][i], generator);
      if (!has_base_point) break;
    }
    return weight;
  }

  [[nodiscard]] bool is_on_curve() const { return degree_of(pair_.source) > degree_of(pair_.target); }

  RationalPair pair_;
  Search& search_;
  FieldPointer field_;
  bool has_covariants_ = false;
  std::map<std::uint64_t, Conditions> conditions_;  // By prime.
};

}  // namespace curveproj::detail
