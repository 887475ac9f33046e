#pragma once

// The walls of a curve of solutions, from its fibres over sample values of the free variable. Most roots of
// `covering_walls` belong to the coordinates and not to the curve, and each would cost a search; two random
// coordinates share only the few that matter.

#include <array>
#include <functional>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/multivariate_lifting.hpp"
#include "curveproj/solve/detail/ideal.hpp"
#include "curveproj/solve/detail/monomial_table.hpp"

namespace curveproj::detail {

/// The images of a curve of solutions in two planes (x, u): x is the free variable, and u a random linear
/// form in the unknowns. Components on which x is constant are left out.
class PlaneImages {
 public:
  using Equation = Polynomial<ModularPolynomial>;  // In u, with coefficients in x.

  PlaneImages(std::function<Ideal(Modular)> const& fibre, int unknowns, Rng& rng) {
    for (auto& form : forms_) {
      for (int i = 0; i < unknowns; ++i) form = form + rng.element() * ModularMultivariate::variable(i);
    }
    // The denominator of a random combination of the coefficients is that of them all. One sample is to
    // spare.
    std::array const at{rng.element(), rng.element()};
    std::vector<Modular> combinations;
    for (int bound = 2;; bound += 1 + bound / 4) {
      while (count(xs_) < 2 * bound + 2) {
        add_sample(fibre(xs_.emplace_back(rng.element())).points(forms_, rng));
        combinations.push_back(slices_[0].back()(at[0]) + slices_[1].back()(at[1]));
      }
      denominator_ = interpolate_quotient(xs_, combinations, bound)[1];
      if (denominator_.degree() <= bound) return;
    }
  }

  [[nodiscard]] ModularMultivariate const& form(int index) const { return forms_[index]; }

  [[nodiscard]] Equation equation(int index) const {
    auto scaled = slices_[index];
    for (int i = 0; i < count(xs_); ++i) scaled[i] = scaled[i] * denominator_(xs_[i]);
    return bivariate(interpolate_slices(xs_, scaled));
  }

 private:
  void add_sample(PointSet const& points) {
    if (points.size() == 0) throw UnluckyPrime();
    for (int j = 0; j < 2; ++j) {
      slices_[j].push_back(minimal_polynomial(points.residues()[j]));
      if (slices_[j].back().degree() != slices_[0][0].degree()) throw UnluckyPrime();
    }
  }

  std::vector<ModularMultivariate> forms_{0, 0};
  std::vector<Modular> xs_;
  std::array<std::vector<ModularPolynomial>, 2> slices_;  // For each x, the polynomial of the values of u.
  ModularPolynomial denominator_;
};

/// The polynomial of the finitely many values that a variable takes on the solutions.
inline ModularPolynomial values_of(int variable, Ideal const& ideal) {
  MonomialTable table;
  std::vector<ModularMultivariate> powers{ideal.reduce(1)};
  for (;; powers.push_back(ideal.reduce(powers.back() * ModularMultivariate::variable(variable)))) {
    for (auto const& term : powers.back().terms()) table.number(term.monomial);
    Matrix<Modular> matrix(table.size(), count(powers));
    for (int j = 0; j < count(powers); ++j) {
      for (auto const& term : powers[j].terms()) matrix(table.number(term.monomial), j) = term.coefficient;
    }
    if (auto const relations = kernel(matrix); !relations.empty()) return ModularPolynomial(relations[0]);
  }
}

/// The values of x on the components that a plane image leaves out: there its equation does not vanish.
inline ModularPolynomial values_off_image(Ideal ideal, int free, ModularMultivariate const& form,
                                          PlaneImages::Equation const& image) {
  std::vector<ModularMultivariate> powers{1};
  ModularMultivariate value;
  for (int j = image.degree(); j >= 0; --j) {
    value = ideal.reduce(value * form);
    for (int k = 0; k <= image[j].degree(); ++k) {
      if (k == count(powers))
        powers.push_back(ideal.reduce(powers.back() * ModularMultivariate::variable(free)));
      value = std::move(value) + powers[k] * image[j][k];
    }
  }
  ideal.require_not_zero(value);
  return values_of(free, ideal);
}

/// Off the roots of this polynomial in the free variable, the closure of a curve of solutions is a covering
/// of the line: no solution escapes to infinity, meets another or stands alone. `fibre` gives the solutions
/// above a value.
inline ModularPolynomial critical_values(Ideal const& ideal, int free,
                                         std::function<Ideal(Modular)> const& fibre, Rng& rng) {
  PlaneImages const images(fibre, ideal.unknowns(), rng);
  auto const first = images.equation(0);
  auto const second = images.equation(1);
  auto const collisions = gcd(resultant(first, first.derivative()), resultant(second, second.derivative()));
  return monic(square_free_part(collisions * values_off_image(ideal, free, images.form(0), first)));
}

}  // namespace curveproj::detail
