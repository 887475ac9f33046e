#pragma once

// Real and complex solutions of polynomial systems over the rationals, of any dimension.

#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "curveproj/solve/detail/cells.hpp"
#include "curveproj/solve/detail/critical_values.hpp"
#include "curveproj/solve/detail/orbits.hpp"
#include "curveproj/solve/detail/system.hpp"

namespace curveproj::detail {

struct Solutions {
  std::vector<Orbit> orbits;  // The simplest first.
  bool infinite = false;      // Then `orbits` holds only some.

  void add(Solutions more) {
    for (auto& orbit : more.orbits) insert_by_complexity(orbits, std::move(orbit));
    infinite = infinite || more.infinite;
  }
  [[nodiscard]] bool has_rational() const { return !orbits.empty() && !field_of(orbits[0]); }
};

/// A further condition on the solutions that is no equation.
struct Filter {
  std::function<bool(Orbit const&)> admits{};
  /// Whether it may change along a family where an inequation fails. Otherwise it holds almost everywhere on
  /// a branch of real solutions, or nowhere.
  bool has_walls = false;
};

class Solver {
 public:
  /// Unless `all` is set, one solution is enough, and `infinite` may stay false.
  Solver(Rng& rng, Field numbers, bool all, Filter filter = {})
      : rng_(rng), numbers_(numbers), all_(all), filter_(std::move(filter)) {}

  /// That of the complex solutions; 0 if there are none.
  int dimension(System& system) { return count(free_variables(system)); }

  /// With `samples_only`, a family is tried at a few points, and may have solutions that are not found.
  Solutions solve(System& system, bool samples_only = false) {
    auto free = free_variables(system);
    if (free.empty()) return finite(system);
    auto const choices =
        free.size() == 1 ? curve_parameters(system, free[0]) : std::vector<Variables>(1, free);
    free = choices[0];
    auto [found, last_hit] = try_small_slices(system, choices);
    refusals_ = 0;
    for (int bound = 4; numbers_ == Field::complex && found.orbits.empty() && refusals_ < 8; bound *= 2) {
      found = solve_slice(system, random_slice(free, bound));
    }
    if (!found.orbits.empty()) {
      found.infinite = numbers_ == Field::complex || (all_ && !solve_nearby(system, last_hit).orbits.empty());
      if (found.infinite || !all_) return std::move(found);
    }
    if (samples_only) return std::move(found);
    bool const is_plain = numbers_ == Field::real && !filter_.has_walls;
    auto family = free.size() == 1 && is_plain ? sweep_curve(system, free[0]) : sweep(system, free);
    if (family.infinite) family.add(std::move(found));
    return family;
  }

 private:
  using Variables = std::vector<int>;
  struct Slice {
    Variables variables;
    std::vector<Rational> values;
  };

  Variables free_variables(System& system) {
    return vote(rng_, [&] { return system.modulo_prime().ideal.free_variables(); });
  }

  Solutions finite(System& system) {
    Solutions result;
    Enough const settles = [&](std::vector<Orbit> rational) {
      if (filter_.admits) std::erase_if(rational, std::not_fn(filter_.admits));
      result.add({std::move(rational)});
      return result.has_rational();
    };
    auto const solutions = [&] {
      auto const& reduction = system.modulo_prime();
      auto functions = reduction.outputs;
      functions.push_back(reduction.label);
      auto set = reduction.ideal.points(functions, rng_);
      if (set.size() > 0) {
        set.label = std::move(set.coordinates.back());
        set.coordinates.pop_back();
      }
      return set;
    };
    auto orbits = lift_points(rng_, numbers_, solutions, all_ ? Enough() : settles);
    if (result.has_rational()) return result;
    result.add({std::move(orbits)});
    if (!filter_.admits) return result;
    Solutions admitted;
    for (auto& orbit : result.orbits) {
      if (!all_ && !admitted.orbits.empty()) break;
      if (filter_.admits(orbit)) admitted.orbits.push_back(std::move(orbit));
    }
    refusals_ += static_cast<int>(admitted.orbits.empty() && !result.orbits.empty());
    return admitted;
  }

  Slice random_slice(Variables const& variables, int bound) {
    Slice slice{variables, std::vector<Rational>(variables.size())};
    for (auto& value : slice.values) value = rng_.integer(bound);
    return slice;
  }

  /// The solutions in a slice, if they are finitely many; otherwise none.
  Solutions solve_slice(System& system, Slice const& slice) {
    System sliced(
        [&](auto const&) { return system.sliced(slice.variables, convert<Modular>(slice.values)); });
    return free_variables(sliced).empty() ? finite(sliced) : Solutions{};
  }

  /// The variable of a curve with the fewest solutions above each value, then any others with at most two.
  std::vector<Variables> curve_parameters(System& system, int free) {
    auto const ranking = vote(rng_, [&] {
      auto const& ideal = system.modulo_prime().ideal;
      std::map<int, int> by_sheets;
      for (int i = 0; i < ideal.variables(); ++i) {
        if ((i >= ideal.unknowns() && i != free) ||
            ideal.reduce(ModularMultivariate::variable(i)).degree() < 1)
          continue;
        int const sheets = system.sliced({i}, {rng_.element()}).ideal.solution_count();
        if (sheets > 0) by_sheets.emplace(sheets * Monomial::variables + i, i);
      }
      Variables variables;
      for (auto const& [key, variable] : by_sheets) {
        if (variables.empty() || key / Monomial::variables <= 2) variables.push_back(variable);
      }
      return variables;
    });
    if (ranking.empty()) throw UnluckyChoice();
    return applied(ranking, [](int variable) { return Variables{variable}; });
  }

  /// Most families have a solution, and often a rational one, at small whole values.
  std::pair<Solutions, Slice> try_small_slices(System& system, std::vector<Variables> const& choices) {
    Solutions found;
    Slice last_hit;
    for (int round = 0; round < (choices[0].size() == 1 ? 5 : 10); ++round) {
      for (auto const& variables : choices) {
        auto slice = random_slice(variables, (round + 2) / 3);
        slice.values[0] = small_integer(round);
        auto here = solve_slice(system, slice);
        if (!here.orbits.empty()) last_hit = slice;
        found.add(std::move(here));
        if (found.has_rational()) return {found, last_hit};
      }
      if (!found.orbits.empty() && degree_of(field_of(found.orbits[0])) > 2) break;
    }
    return {found, last_hit};
  }

  /// The solutions at a random point near a slice. With 128 random bits in each coordinate
  /// it lies on no wall, so if there is one there are infinitely many, and the walls need not be computed.
  Solutions solve_nearby(System& system, Slice near) {
    for (auto& value : near.values)
      value += fraction((Integer(rng_.word()) << 64U) + rng_.word(), Integer(1) << 140U);
    return solve_slice(system, near);
  }

  /// Decides the real solutions of a family: over one point of each cell, and then over the walls, which
  /// leave fewer solutions. A real solution over a cell extends over all of it.
  Solutions sweep(System& system, Variables const& free) {
    auto const modular_walls = [&] { return covering_walls(system.modulo_prime().ideal, free); };
    auto const projected = lift_multivariate(rng_, [&] { return with_projections(modular_walls(), free); });
    auto found = solve_over_cells(system, projected, free);
    if (found.infinite) return found;
    for (auto const& wall : lift_multivariate(rng_, modular_walls)) solve_on_wall(system, wall, found);
    return found;
  }

  /// The same for a curve, with fewer walls. They do not mark where an inequation removes a solution, so a
  /// sample that has lost one becomes a wall itself.
  Solutions sweep_curve(System& system, int free) {
    auto const fibre = [&](Modular value) { return system.sliced({free}, {value}).ideal; };
    auto const critical = lift_polynomial(
        rng_, [&] { return critical_values(system.modulo_prime().ideal, free, fibre, rng_); });
    auto const is_complete = [&](Rational const& value) {
      auto const size = [&](Modular x) { return fibre(x).points({}, rng_).size(); };
      return vote_on(rng_, [&] { return size(Modular(value)) - size(rng_.element()); }) == 0;
    };
    auto walls = critical;
    for (int degree = -1; std::exchange(degree, walls.degree()) < walls.degree();) {
      for (auto const& value : points_between_roots(walls)) {
        if (!is_complete(value)) walls = walls * linear<Rational>(-value, 1);
      }
    }
    auto found = solve_over_cells(system, {{walls, free}}, {free});
    if (found.infinite) return found;
    for (auto const& factor : irreducible_factors(critical)) {
      if (!isolate(factor).empty()) solve_on_wall(system, {convert<Rational>(factor), free}, found);
    }
    return found;
  }

  Solutions solve_over_cells(System& system, std::vector<RationalMultivariate> const& walls,
                             Variables const& free) {
    Solutions found;
    found.infinite = visit_cells(walls, free, [&](std::vector<Rational> const& values) {
      int const before = refusals_;
      found = solve_slice(system, {free, values});
      if (refusals_ > before && !filter_.has_walls) found = solve_nearby(system, {free, values});
      return !found.orbits.empty();
    });
    return found;
  }

  void solve_on_wall(System& system, RationalMultivariate const& wall, Solutions& found) {
    if (all_ ? found.infinite : !found.orbits.empty()) return;
    System on_wall([&](std::vector<ModularMultivariate> equations) {
      equations.push_back(convert<Modular>(wall));
      return system.restricted(std::move(equations));
    });
    found.add(solve(on_wall));
  }

  Rng& rng_;
  Field numbers_;
  bool all_;
  Filter filter_;
  int refusals_ = 0;  // Of finite sets that had solutions, none of them admitted.
};

}  // namespace curveproj::detail
