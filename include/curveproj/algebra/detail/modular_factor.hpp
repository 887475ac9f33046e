#pragma once

// Cantor and Zassenhaus's factorisation of square-free polynomials modulo the prime in force.

#include <cstddef>
#include <vector>

#include "curveproj/algebra/detail/residue.hpp"
#include "curveproj/algebra/detail/rng.hpp"
#include "curveproj/algebra/matrix.hpp"
#include "curveproj/core/detail/linkage.hpp"

namespace curveproj::detail {

/// Entry d is the product of the irreducible factors of degree d of the monic, square-free f.
CURVEPROJ_API std::vector<ModularPolynomial> factors_by_degree(ModularPolynomial f);

/// The irreducible factors of the monic, square-free f, given as `factors_by_degree` returns it.
CURVEPROJ_API std::vector<ModularPolynomial> modular_factors(std::vector<ModularPolynomial> const& products,
                                                             Rng& rng);

/// The product of the distinct linear factors of f, which is not constant.
CURVEPROJ_API ModularPolynomial split_part(ModularPolynomial const& f);

/// The distinct roots in the prime field of f, which is not zero.
CURVEPROJ_API std::vector<Modular> modular_roots(ModularPolynomial const& f, Rng& rng);

/// The degrees that a proper factor of a polynomial may have, narrowed by factorisations of its images.
class FactorDegrees {
 public:
  explicit FactorDegrees(int degree) : possible_(static_cast<std::size_t>(degree) + 1, true) {}

  /// Takes in one result of `factors_by_degree`, and returns the number of factors in it.
  CURVEPROJ_API int narrow(std::vector<ModularPolynomial> const& products);

  [[nodiscard]] CURVEPROJ_API bool proves_irreducible() const;

 private:
  std::vector<bool> possible_;
};

}  // namespace curveproj::detail

#ifndef CURVEPROJ_COMPILED
#include "curveproj/algebra/impl/modular_factor.hpp"
#endif
