#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/rng.hpp"
#include "curveproj/decision/detail/candidate.hpp"
#include "curveproj/decision/detail/matrix_kind.hpp"
#include "curveproj/decision/detail/problem.hpp"
#include "curveproj/geometry/options.hpp"
#include "curveproj/geometry/step.hpp"
#include "curveproj/solve/detail/solver.hpp"

namespace curveproj::detail {

class Model;
struct RationalPair;
enum class CentreRoute;

/// The state of one search for cameras or maps. Each orbit holds a `Candidate`.
struct Search {
  /// Takes a matrix, the generator of the radicals, and an unknown that nothing else constrains.
  using Equations = std::function<std::vector<ModularMultivariate>(
      Matrix<ModularMultivariate> const&, ModularMultivariate const&, ModularMultivariate const&)>;

  Rng& rng;
  Field numbers = Field::real;
  MatrixKind kind;
  bool all = false;
  /// Off, only the complete route runs. The answers are the same.
  bool use_invariants = true;
  Method method = Method::automatic;
  std::vector<Step>* steps = nullptr;  ///< Where to explain, if that was asked for
  FieldPointer coefficients{};         ///< The real field of the input's radicals
  std::optional<Problem> arcs{};       ///< The source and the target, if they have ends
  /// Set if more is asked than that the matrix has the right shape and maps the whole curve: whether some
  /// root of an orbit meets all of it.
  std::function<bool(Orbit const&)> admits{};
  /// What `admits` implies for a family, if that is not just the equations of the kind.
  Equations equations{};
  Solutions found{};
  /// For a set of curves: what its other curves ask of a matrix, given the generator of the radicals.
  std::function<std::vector<ModularMultivariate>(Matrix<ModularMultivariate> const&,
                                                 ModularMultivariate const&)>
      further_equations{};
  /// Takes the solver's place, for a caller that treats families in its own way.
  std::function<Solutions(System&, Search const&)> solve_with{};
  // Only the deciders of any `Curve` set these routes, so those of two parametrisations do not compile them.
  void (*between_arcs)(RationalPair const&, Search&) = nullptr;
  void (*onto_segment)(Model const&, Model const&, Search&) = nullptr;
  bool (*on_irrational_object)(CentreRoute, Model const&, int, Model const&, Search&) = nullptr;

  /// Then a route must report every matrix of a finite set.
  [[nodiscard]] bool is_strict() const { return admits != nullptr; }

  /// Takes in a finite set that a route has found.
  void add(Solutions more) {
    if (admits) std::erase_if(more.orbits, std::not_fn(admits));
    found.add(std::move(more));
  }

  /// Takes in the solutions of a system of any dimension. For arcs and orientations, `admits` may change
  /// along a family only where one of the system's inequations fails.
  void solve(System& system) {
    if (is_done()) return;
    found.add(solve_with ? solve_with(system, *this)
                         : Solver(rng, numbers, all, {admits, arcs || kind.oriented}).solve(system));
  }

  /// Whether the answer is known, though a simpler witness might still turn up.
  [[nodiscard]] bool is_answered() const { return all ? found.infinite : !found.orbits.empty(); }
  /// Whether looking further could not improve the answer.
  [[nodiscard]] bool is_done() const {
    return is_answered() && (all || coefficients || found.has_rational());
  }
};

/// Reports a finite set of matrices that is known modulo primes. Where one matrix is enough, a rational one
/// spares the lift of the rest. `finish`, if given, makes the matrix from each point of the set.
inline void add_matrices(Search& search, std::function<PointSet()> const& modulo_prime,
                         std::function<Orbit(Orbit const&)> const& finish = {}) {
  Enough const settles = [&](std::vector<Orbit> orbits) {
    if (finish) std::transform(orbits.begin(), orbits.end(), orbits.begin(), finish);
    search.add({std::move(orbits)});
    return search.is_done();
  };
  settles(lift_points(search.rng, search.numbers, modulo_prime, search.all ? Enough() : settles));
}

/// Why the answer is no, should a search have found nothing.
struct ReasonForNo {
  std::string reason;
  bool proved = false;
};

/// The points, each the entries of a matrix of full rank, that are of the kind sought.
inline PointSet of_kind(PointSet set, MatrixKind const& kind) {
  if (set.size() == 0) return set;
  auto const matrix = reshaped(set.residues(), kind.rows);
  for (auto const& value : kind.equations(matrix)) set = set.where_zero(value.value());
  return kind.is_camera() && !kind.affine ? set.where_not_zero(kind.minors(matrix)[0].value()) : set;
}

}  // namespace curveproj::detail
