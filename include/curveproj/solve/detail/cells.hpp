#pragma once

// Cuts the space of the free variables of a system into open cells, over each of which either every point or
// no point has a real solution above it.

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/multivariate_lifting.hpp"
#include "curveproj/algebra/real_roots.hpp"
#include "curveproj/solve/detail/ideal.hpp"

namespace curveproj::detail {

/// Polynomials whose zeros bound the cells.
using Walls = std::vector<ModularMultivariate>;

inline void add_wall(Walls& walls, ModularMultivariate wall) {
  if (wall.degree() < 1) return;
  for (int variable = 0; variable < Monomial::variables; ++variable) {
    bool alone = true;
    int lowest = wall.degree();
    for (auto const& term : wall.terms()) {
      alone = alone && term.monomial[variable] == term.monomial.degree();
      lowest = std::min(lowest, term.monomial[variable]);
    }
    if (alone) {
      wall = {square_free_part(univariate(wall)), variable};
    } else if (lowest > 0) {
      add_wall(walls, ModularMultivariate::variable(variable));
      return add_wall(walls,
                      divide_exact(wall, ModularMultivariate(1, Monomial::variable(variable, lowest))));
    }
  }
  wall = monic(wall);
  if (std::find(walls.begin(), walls.end(), wall) == walls.end()) walls.push_back(std::move(wall));
}

/// Adds walls off which the roots of the polynomials in one variable neither meet nor escape to infinity.
inline void add_root_walls(Walls& walls, std::vector<ModularMultivariate> const& polynomials, int variable) {
  std::vector<Polynomial<ModularMultivariate>> earlier;
  for (auto const& polynomial : polynomials) {
    auto const f = collect(polynomial, variable);
    add_wall(walls, f.leading());
    if (f.degree() < 1) continue;
    add_wall(walls, subresultants(f, f.derivative()).last.leading());
    for (auto const& g : earlier) add_wall(walls, subresultants(f, g).last.leading());
    earlier.push_back(f);
  }
}

/// A minimal Gröbner basis, ascending, for a block order of all the variables. Made homogeneous, the ideal's
/// basis converts degree by degree, with none of the growth that such orders otherwise bring.
inline std::vector<OrderedPolynomial> basis_for(BlockOrder order, Ideal const& ideal) {
  int const extra = ideal.variables();
  auto generators = ideal.basis();
  for (auto& f : generators) f = homogenised(f, extra);
  order.push_back({extra});
  std::vector<OrderedPolynomial> basis;
  for (auto& f : Groebner(std::move(order), {}).with(terms_of(generators))) {
    for (auto& term : f) term.monomial = term.monomial / Monomial::variable(extra, term.monomial[extra]);
    bool redundant = false;
    for (auto const& smaller : basis) redundant = redundant || smaller[0].monomial.divides(f[0].monomial);
    if (!redundant) basis.push_back(std::move(f));
  }
  return basis;
}

/// Adds the leading coefficients of a basis whose order puts the bound variables first. Off them the basis
/// specialises, so the solutions are finite and flat over the free variables.
inline void add_leading_walls(Walls& walls, std::vector<OrderedPolynomial> const& basis,
                              std::vector<int> const& free) {
  auto const free_part = [&](Monomial monomial) {
    Monomial result;
    for (int const i : free) result = result * Monomial::variable(i, monomial[i]);
    return result;
  };
  for (auto const& f : basis) {
    Monomial const head = f[0].monomial / free_part(f[0].monomial);
    OrderedPolynomial leading;
    for (auto const& [monomial, coefficient] : f) {
      if (monomial == head * free_part(monomial)) leading.push_back({free_part(monomial), coefficient});
    }
    add_wall(walls, ModularMultivariate(leading));
  }
}

/// Off these walls the solutions are a covering of the space of the free variables: they are finite and flat
/// over it, and the values of each unknown stay apart.
inline Walls covering_walls(Ideal const& ideal, std::vector<int> const& free) {
  Walls walls;
  std::vector<int> bound;
  for (int i = 0; i < ideal.variables(); ++i) {
    if (std::find(free.begin(), free.end(), i) == free.end()) bound.push_back(i);
  }
  add_leading_walls(walls, basis_for({bound, free}, ideal), free);
  for (int const variable : bound) {
    // The variables of inequations are left out: they are real wherever the unknowns are.
    if (variable >= ideal.unknowns() || ideal.reduce(ModularMultivariate::variable(variable)).degree() < 1)
      continue;
    auto others = bound;
    std::erase(others, variable);
    add_root_walls(walls, {ModularMultivariate(basis_for({others, {variable}, free}, ideal)[0])}, variable);
  }
  return walls;
}

/// The walls with their projections, as in a cylindrical decomposition: the last free variable goes first.
inline Walls with_projections(Walls walls, std::vector<int> const& free) {
  Walls all;
  for (int level = count(free) - 1; level > 0; --level) {
    all.insert(all.end(), walls.begin(), walls.end());
    Walls below;
    add_root_walls(below, walls, free[level]);
    walls = std::move(below);
  }
  all.insert(all.end(), walls.begin(), walls.end());
  return all;
}

/// The product of the walls that contain no free variable after the next one, with the first ones set to
/// `values`: a polynomial in that next one.
inline Polynomial<Rational> walls_along_next(std::vector<RationalMultivariate> const& walls,
                                             std::vector<int> const& free,
                                             std::vector<Rational> const& values) {
  std::vector<Polynomial<Rational>> point(Monomial::variables);
  for (int i = 0; i < count(values); ++i) point[free[i]] = values[i];
  point[free[values.size()]] = Polynomial<Rational>::variable();
  Polynomial<Rational> product = 1;
  for (auto const& wall : walls) {
    bool is_due = true;
    for (int i = count(values) + 1; i < count(free); ++i) is_due = is_due && wall.degree(free[i]) == 0;
    if (is_due) product = product * square_free_part(wall.at(point));
  }
  return product;
}

/// Calls `visit` with one rational point of each open cell of walls from `with_projections`, until it
/// returns true.
inline bool visit_cells(std::vector<RationalMultivariate> const& walls, std::vector<int> const& free,
                        std::function<bool(std::vector<Rational> const&)> const& visit,
                        std::vector<Rational> const& values = {}) {
  if (values.size() == free.size()) return visit(values);
  auto const product = walls_along_next(walls, free, values);
  if (product.is_zero()) throw UnluckyChoice();
  for (auto const& value : points_between_roots(product)) {
    auto longer = values;
    longer.push_back(value);
    if (visit_cells(walls, free, visit, longer)) return true;
  }
  return false;
}

}  // namespace curveproj::detail
