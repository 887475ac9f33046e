#pragma once

// The matrices under which some points and curves of one set go to given ones of another.

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/decide.hpp"
#include "curveproj/decision/detail/linear_conditions.hpp"
#include "curveproj/figures/detail/comparison.hpp"

namespace curveproj::detail {

struct Hypothesis {
  std::vector<Incidence> incidences{};
  std::vector<std::pair<int, int>>
      curves{};           ///< Components of the source, each with one of the target that is no line
  Vectors finite{};       ///< Points of the source that must have an image
  Vectors hyperplanes{};  ///< Those that hold all of the source that matters
};

/// What to do with infinitely many matrices.
enum class Families {
  skip,
  sample,         // A few are tried.
  decide_curves,  // Up to dimension 2 they are decided, and past that sampled.
  decide,
};

/// Hands hypotheses to the search for one curve, or to the solver.
class HypothesisSolver {
 public:
  struct Outcome {
    bool is_finite = true;  ///< All its matrices were checked, one by one
    bool is_decided = true;
  };

  HypothesisSolver(Comparison const& sets, Route route, Search& search)
      : sets_(sets), route_(route), search_(search), generator_(generator_of(search.coefficients)) {}

  Outcome solve(Hypothesis const& hypothesis, Families families) {
    auto conditions = on_span(hypothesis.hyperplanes, search_.kind);
    for (auto const& [point, plane] : hypothesis.incidences) conditions.require(point, plane);
    if (conditions.dimension() == 1) add_sole_member(conditions, hypothesis.hyperplanes, search_);
    if (conditions.dimension() <= 1) return {};
    Outcome outcome;
    is_loose_ = false;
    Search inner = search_;
    inner.found = {};
    inner.steps = nullptr;
    inner.solve_with = [&](System& system, Search const& own) {
      bool const has_walls = !sets_.is_whole() || search_.kind.oriented;
      Solver solver(own.rng, own.numbers, own.all, {own.admits, has_walls});
      int const dimension = solver.dimension(system);
      if (dimension == 0) return solver.solve(system);
      bool const decides = !is_loose_ && (families == Families::decide ||
                                          (families == Families::decide_curves && dimension <= 2));
      outcome = {false, outcome.is_decided && decides};
      return families == Families::skip ? Solutions() : solver.solve(system, !decides);
    };
    auto const* const seed = conditions.dimension() > few_unknowns ? seed_of(hypothesis) : nullptr;
    if (seed != nullptr) {
      inner.further_equations = [&](Entries const& matrix, Unknown const& generator) {
        return equations_of(hypothesis, seed, matrix, generator);
      };
      route_(sets_.source().components()[seed->first].model, sets_.target().components()[seed->second].model,
             inner);
    } else if (!solve_in_span(hypothesis, conditions, inner)) {
      outcome = {false, false};
    }
    search_.found.add(std::move(inner.found));
    return outcome;
  }

 private:
  using Unknown = ModularMultivariate;
  using Entries = Matrix<Unknown>;
  /// A form that vanishes on a curve of the target, in the coordinates that a matrix gives.
  using Equation = std::pair<Matrix<Algebraic>, Multivariate<Algebraic>>;

  /// The Möbius system has three unknowns, and a space of this dimension has no more.
  static constexpr int few_unknowns = 4;
  /// The equations of a curve of higher degree cost more than they save.
  static constexpr int highest_degree = 4;

  /// The pair of highest degree among those whose source spans enough to fix the matrix.
  [[nodiscard]] std::pair<int, int> const* seed_of(Hypothesis const& hypothesis) const {
    std::pair<int, int> const* best = nullptr;
    auto const degree = [&](std::pair<int, int> const& pair) {
      return sets_.target().components()[pair.second].model.degree();
    };
    for (auto const& pair : hypothesis.curves) {
      auto const& model = sets_.source().components()[pair.first].model;
      if (model.degree() > 1 && (best == nullptr || degree(pair) > degree(*best)) &&
          model.hyperplanes().size() == hypothesis.hyperplanes.size())
        best = &pair;
    }
    return best;
  }

  /// In space, those of two cones over the curve.
  std::vector<Equation> const& equations_of(int picture) {
    auto& known = equations_[picture];
    if (!known.empty()) return known;
    auto const& curve = sets_.target().components()[picture];
    int const size = search_.kind.rows;
    auto const identity = Matrix<Algebraic>::identity(size);
    for (auto const& f : curve.equations)
      known.emplace_back(
          identity, convert<Algebraic>(homogenised(size == 3 ? curve.model.plane().equation : f, size - 1)));
    for (int i = 0; i < size - 2 && curve.equations.empty(); ++i) {
      auto const view = size == 3
                            ? identity
                            : Matrix<Algebraic>{{1, 0, 37 - 90 * i, 0}, {0, 1, 11 + 50 * i, 0}, {0, 0, 0, 1}};
      known.emplace_back(
          view,
          homogeneous_equation(proper(without_common_factor(transformed(view, curve.model.given_forms()))),
                               search_.rng));
    }
    return known;
  }

  static std::vector<Unknown> unknowns(std::vector<Algebraic> const& values, Unknown const& generator) {
    return applied(values, [&](Algebraic const& x) { return modular_image(x).at(generator); });
  }

  /// All but those of the seed. A curve lies on another if more of its points do than their degrees' product.
  std::vector<Unknown> equations_of(Hypothesis const& hypothesis, std::pair<int, int> const* seed,
                                    Entries const& matrix, Unknown const& generator) {
    std::vector<Unknown> all;
    for (auto const& [point, plane] : hypothesis.incidences)
      all.push_back(dot(unknowns(plane, generator), matrix * unknowns(point, generator)));
    for (auto const& pair : hypothesis.curves) {
      auto const& model = sets_.source().components()[pair.first].model;
      int const degree = sets_.target().components()[pair.second].model.degree();
      is_loose_ = is_loose_ || (&pair != seed && degree > highest_degree);
      for (int i = 0; &pair != seed && degree <= highest_degree && i <= degree * model.degree(); ++i) {
        auto const point =
            matrix * (model.is_parametrised()
                          ? unknowns(point_at(model.given_forms(), Algebraic(small_integer(i))), generator)
                          : convert<Unknown>(point_at(model.operations().germ(model.plane(), 2, search_.rng),
                                                      Modular(0))));
        for (auto const& [view, form] : equations_of(pair.second)) {
          auto const seen = modular_image(view, 0) * point;
          auto& sum = all.emplace_back();
          for (auto const& [monomial, coefficient] : form.terms())
            sum = std::move(sum) + modular_image(coefficient).at(generator) * Unknown(1, monomial).at(seen);
        }
      }
    }
    return all;
  }

  /// Not zero where the matrix has the highest rank that it can on the source's span.
  Unknown volume_of(Entries const& matrix, Vectors const& hyperplanes, Unknown const& generator) {
    auto const& kind = search_.kind;
    if (hyperplanes.empty() && !(kind.is_camera() && kind.affine)) return kind.minors(matrix)[0];
    std::vector<std::vector<Unknown>> images;
    for (auto const& point :
         hyperplanes.empty() ? Matrix<Algebraic>::identity(4).rows() : kernel(Matrix<Algebraic>(hyperplanes)))
      images.push_back(matrix * unknowns(point, generator));
    Entries const seen(std::move(images));
    if (seen.row_count() == seen.column_count()) return expanded_determinant(seen);
    // A sum of squares may vanish at a complex matrix of full rank.
    is_loose_ = is_loose_ || search_.numbers == Field::complex;
    return expanded_determinant(seen.row_count() < seen.column_count() ? seen * seen.transposed()
                                                                       : seen.transposed() * seen);
  }

  /// A basis whose first members each give one of the points a depth, so that its sum has them all at one
  /// depth. The flag says whether the first member is part of every matrix that is sought.
  [[nodiscard]] std::pair<Vectors, bool> by_depths(Vectors basis, Vectors points) const {
    if (search_.kind.affine) points = {Matrix<Algebraic>::identity(search_.kind.columns).rows().back()};
    for (auto& entries : basis) {
      auto const last = reshaped(entries, search_.kind.rows).rows().back();
      for (int i = 0; i < count(points); ++i)
        entries.insert(entries.begin() + i, dot(last, points[i]) / points[i].back());
    }
    basis = echelon(Matrix<Algebraic>(std::move(basis))).rows();
    auto const first =
        std::find_if(basis.begin(), basis.end(), [](auto const& row) { return !row[0].is_zero(); });
    if (first != basis.end()) std::iter_swap(first, basis.begin());
    for (auto& entries : basis) entries.erase(entries.begin(), entries.begin() + count(points));
    return {std::move(basis), !points.empty()};
  }

  /// The unknowns are the weights of the basis. False if they are too many.
  bool solve_in_span(Hypothesis const& hypothesis, LinearConditions<Algebraic> const& conditions,
                     Search& search) {
    auto const& kind = search.kind;
    auto const& hyperplanes = hypothesis.hyperplanes;
    bool const is_orthographic = kind.is_camera() && kind.scale == MatrixKind::Scale::unit_length;
    bool const has_spare = is_orthographic && hyperplanes.size() == 1;
    int const variables =
        conditions.dimension() - 1 + static_cast<int>(has_spare) + static_cast<int>(!generator_.is_zero());
    if (variables + 1 > Monomial::variables) return false;
    // On a line, an orthographic camera must only not stretch, which is no equation.
    is_loose_ = is_orthographic && hyperplanes.size() == 2;
    bool const has_metric_equations = kind.conformal && !hyperplanes.empty() && !is_loose_;
    auto const directions = directions_in(hyperplanes, kind.columns);
    bool const keeps_rank =
        hyperplanes.empty() ||
        count(sets_.target().hyperplanes()) <= std::max(0, kind.rows - kind.columns + count(hyperplanes));
    auto const chosen = by_depths(conditions.basis(), hypothesis.finite);
    auto const& basis = chosen.first;
    for (int first = 0; first < (chosen.second ? 1 : count(basis)); ++first) {
      System system([&](std::vector<Unknown> equations) {
        Unknown const generator = generator_.is_zero() ? 0 : Unknown::variable(variables - 1);
        auto entries = unknowns(basis[first], generator);
        for (int k = 1; k < count(basis); ++k) {
          Unknown const weight = 1 + Unknown::variable(k - 1);
          if (k <= first) equations.push_back(weight);
          auto const step = unknowns(basis[k], generator);
          for (int i = 0; i < count(entries); ++i) entries[i] = entries[i] + weight * step[i];
        }
        auto const matrix = reshaped(entries, kind.rows);
        Ideal ideal(variables);
        equations.push_back(modular_minimal(search.coefficients).at(generator));
        ideal.require_zero(std::move(equations));
        if (hyperplanes.empty()) ideal.require_zero(kind.equations(matrix));
        std::vector<std::vector<Unknown>> along;
        for (auto const& direction : directions) along.push_back(unknowns(direction, generator));
        if (has_metric_equations)
          ideal.require_zero(
              equations_along(along, matrix, kind, has_spare ? Unknown::variable(count(basis) - 1) : 0));
        ideal.require_zero(equations_of({.curves = hypothesis.curves}, nullptr, matrix, generator));
        std::vector<Unknown> factors{keeps_rank ? volume_of(matrix, hyperplanes, generator) : 1};
        for (auto const& point : hypothesis.finite) {
          auto const depth = dot(matrix.rows().back(), unknowns(point, generator));
          if (depth.is_zero() || std::count(factors.begin(), factors.end(), monic(depth)) == 0)
            factors.push_back(depth.is_zero() ? depth : monic(depth));
        }
        Unknown walls = 1;
        for (auto const& factor : factors) walls = ideal.reduce(walls * factor);
        ideal.require_not_zero(walls);
        return ModularSystem{std::move(ideal), orbit_coordinates(std::move(entries), generator)};
      });
      solve_and_complete(system, hyperplanes, search);
    }
    return true;
  }

  Comparison const& sets_;
  Route route_;
  Search& search_;
  Algebraic generator_;
  bool is_loose_ = false;  // The system lacks a condition, so a sweep of its solutions would decide nothing.
  std::map<int, std::vector<Equation>> equations_;  // By component of the target.
};

}  // namespace curveproj::detail
