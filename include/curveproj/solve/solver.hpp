#pragma once

// Real and complex solutions of polynomial systems over the rationals, of any dimension.

#include <cstdint>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "curveproj/solve/cells.hpp"
#include "curveproj/solve/ideal.hpp"
#include "curveproj/solve/orbits.hpp"

namespace curveproj::detail {

/// A system modulo one prime, and the projective point that is wanted of each solution. Only that point is
/// lifted, so the unknowns may be whatever is convenient.
struct ModularSystem {
  Ideal ideal;
  std::vector<ModularMultivariate> outputs;
  ModularMultivariate label{};  // Optional: an unknown that the outputs determine.
};

/// A system over the rationals, given by its reduction modulo the prime in force.
class System {
 public:
  explicit System(std::function<ModularSystem()> build) : build_(std::move(build)) {}

  ModularSystem const& modulo_prime() {
    auto known = known_.find(Modular::prime());
    if (known == known_.end()) {
      // The first primes serve every question; the others only lengthen one lift.
      if (known_.size() > 16) known_.erase(latest_);
      known = known_.emplace(latest_ = Modular::prime(), build_()).first;
    }
    return known->second;
  }

  /// This system with more equations. It refers to this one, which must outlive it.
  System with(std::vector<RationalMultivariate> equations) {
    return System([this, equations = std::move(equations)] {
      ModularSystem system = modulo_prime();
      std::vector<ModularMultivariate> images;
      images.reserve(equations.size());
      for (auto const& f : equations) images.push_back(convert<Modular>(f));
      system.ideal.require_zero(std::move(images));
      return system;
    });
  }

 private:
  std::function<ModularSystem()> build_;
  std::map<std::uint64_t, ModularSystem> known_;
  std::uint64_t latest_ = 0;
};

struct Solutions {
  std::vector<Orbit> orbits;  // The simplest first.
  bool infinite = false;      // Then `orbits` holds only some.

  void add(Solutions more) {
    for (auto& orbit : more.orbits) insert_by_complexity(orbits, std::move(orbit));
    infinite = infinite || more.infinite;
  }
  [[nodiscard]] bool has_rational() const { return !orbits.empty() && !field_of(orbits[0]); }
};

class Solver {
 public:
  /// Unless `all` is set, one solution is enough, and `infinite` may stay false.
  Solver(Draws& draws, Field numbers, bool all) : draws_(draws), numbers_(numbers), all_(all) {}

  Solutions solve(System& system) {
    auto free = free_variables(system);
    if (free.empty()) return finite(system);
    auto const choices =
        free.size() == 1 ? curve_parameters(system, free[0]) : std::vector<std::vector<int>>(1, free);
    free = choices[0];
    auto found = try_small_slices(system, choices);
    for (int bound = 4; numbers_ == Field::complex && found.orbits.empty(); bound *= 2) {
      found = slice(system, free, random_values(free, bound));
    }
    found.infinite = numbers_ == Field::complex;
    if (found.infinite || (!found.orbits.empty() && !all_)) return found;
    auto family = generic_slice(system, free);
    if (!family.infinite) family = sweep(system, free);
    if (family.infinite) family.add(std::move(found));
    return family;
  }

 private:
  std::vector<int> free_variables(System& system) {
    return vote(draws_, [&] { return system.modulo_prime().ideal.free_variables(); });
  }

  Solutions finite(System& system) {
    Solutions result;
    result.add({lift_points(draws_, numbers_, [&] {
      auto const& reduction = system.modulo_prime();
      auto functions = reduction.outputs;
      functions.push_back(reduction.label);
      auto set = reduction.ideal.points(functions, draws_);
      if (set.size() > 0) {
        set.label = std::move(set.coordinates.back());
        set.coordinates.pop_back();
      }
      return set;
    })});
    return result;
  }

  std::vector<Rational> random_values(std::vector<int> const& variables, int bound) {
    std::vector<Rational> values(variables.size());
    for (auto& value : values) value = draws_.integer(bound);
    return values;
  }

  /// The solutions with the given values of some variables, if that leaves finitely many; otherwise none.
  Solutions slice(System& system, std::vector<int> const& variables, std::vector<Rational> const& values) {
    std::vector<RationalMultivariate> equations;
    equations.reserve(values.size());
    for (int i = 0; i < count(values); ++i)
      equations.push_back(RationalMultivariate::variable(variables[i]) - values[i]);
    auto sliced = system.with(std::move(equations));
    return free_variables(sliced).empty() ? finite(sliced) : Solutions{};
  }

  /// The variables that can serve as the free one of a curve, by ascending number of solutions above each
  /// value.
  std::vector<std::vector<int>> curve_parameters(System& system, int free) {
    auto const ranking = vote(draws_, [&] {
      auto const& ideal = system.modulo_prime().ideal;
      std::map<int, int> by_sheets;
      for (int i = 0; i < ideal.variables(); ++i) {
        if (i >= ideal.unknowns() && i != free) continue;
        Ideal fibre = ideal;
        fibre.require_zero({ModularMultivariate::variable(i) - draws_.element()});
        if (!fibre.is_empty()) by_sheets.emplace(fibre.solution_count() * Monomial::variables + i, i);
      }
      std::vector<int> variables;
      for (auto const& entry : by_sheets) variables.push_back(entry.second);
      return variables;
    });
    std::vector<std::vector<int>> choices;
    choices.reserve(ranking.size());
    for (int const variable : ranking) choices.push_back({variable});
    return choices;
  }

  /// Most families have a solution, and often a rational one, at small whole values.
  Solutions try_small_slices(System& system, std::vector<std::vector<int>> const& choices) {
    Solutions found;
    for (int round = 0; round < (choices[0].size() == 1 ? 5 : 10); ++round) {
      for (auto const& variables : choices) {
        auto values = random_values(variables, (round + 2) / 3);
        values[0] = small_integer(round);
        found.add(slice(system, variables, values));
        if (found.has_rational()) return found;
      }
      if (!found.orbits.empty() && degree_of(field_of(found.orbits[0])) > 2) break;
    }
    return found;
  }

  /// A point with 128 random bits in each coordinate lies on no wall, so a real solution above it is one of
  /// infinitely many. That saves computing walls in several variables.
  Solutions generic_slice(System& system, std::vector<int> const& free) {
    for (int bound = 0; all_ && free.size() > 1 && bound < 3; ++bound) {
      auto values = random_values(free, bound);
      for (auto& value : values)
        value += fraction((Integer(draws_.word()) << 64U) + draws_.word(), Integer(1) << 128U);
      if (auto found = slice(system, free, values); !found.orbits.empty())
        return {std::move(found.orbits), true};
    }
    return {};
  }

  /// Decides the real solutions of a family: over one point of each cell, and then over the walls, which
  /// leave fewer solutions. A real solution over a cell extends over all of it.
  Solutions sweep(System& system, std::vector<int> const& free) {
    auto const modular_walls = [&] {
      auto const& ideal = system.modulo_prime().ideal;
      return free.size() == 1 ? Walls{{critical_values(ideal, free[0], draws_), free[0]}}
                              : covering_walls(ideal, free);
    };
    auto const walls = lift_multivariate(draws_, modular_walls);
    Solutions found;
    auto const probe = [&](std::vector<Rational> const& values) {
      std::vector<Rational> point(Monomial::variables);
      for (int i = 0; i < count(free); ++i) point[free[i]] = values[i];
      for (auto const& wall : walls) {
        if (wall.at(point).is_zero()) return false;
      }
      found = slice(system, free, values);
      return found.infinite = !found.orbits.empty();
    };

    if (free.size() == 1) {
      if (visit_cells(walls, free, probe)) return found;
      for (auto const& factor : irreducible_factors(walls_along_next(walls, free, {}))) {
        if (!isolate(factor).empty()) solve_on_wall(system, {convert<Rational>(factor), free[0]}, found);
      }
      return found;
    }
    for (int bound = 1; bound <= 16; ++bound) {
      if (probe(random_values(free, bound))) return found;
    }
    auto const projected = lift_multivariate(draws_, [&] { return with_projections(modular_walls(), free); });
    if (visit_cells(projected, free, probe)) return found;
    for (auto const& wall : walls) solve_on_wall(system, wall, found);
    return found;
  }

  void solve_on_wall(System& system, RationalMultivariate const& wall, Solutions& found) {
    if (all_ ? found.infinite : !found.orbits.empty()) return;
    auto restricted = system.with({wall});
    found.add(solve(restricted));
  }

  Draws& draws_;
  Field numbers_;
  bool all_;
};

}  // namespace curveproj::detail
