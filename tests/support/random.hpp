#pragma once

#include <cstdint>
#include <random>
#include <vector>

#include "curveproj/algebra/matrix.hpp"
#include "curveproj/algebra/rational_function.hpp"

namespace curveproj::testing {

using Poly = Polynomial<Rational>;
using Function = RationalFunction<Rational>;

/// Seeded random algebra, the same on every platform.
class Random {
 public:
  explicit Random(std::uint64_t seed) : engine_(seed) {}

  int between(int lowest, int highest) {
    return lowest + static_cast<int>(engine_() % (highest - lowest + 1));
  }
  int not_zero(int bound) { return between(1, bound) * (between(0, 1) == 0 ? 1 : -1); }

  Integer integer(unsigned bits) {
    Integer n = 0;
    for (unsigned done = 0; done < bits; done += 64) n = (n << 64U) + engine_();
    return (n >> ((64 - bits % 64) % 64)) * not_zero(1);
  }

  /// Of exactly that degree.
  template <Ring R = Rational>
  Polynomial<R> polynomial(int degree, int bound = 9) {
    std::vector<R> coefficients;
    while (detail::count(coefficients) < degree) coefficients.emplace_back(between(-bound, bound));
    coefficients.emplace_back(not_zero(bound));
    return Polynomial<R>(coefficients);
  }

  Polynomial<Integer> wide_polynomial(int degree, unsigned bits) {
    std::vector<Integer> coefficients;
    while (detail::count(coefficients) <= degree) coefficients.push_back(integer(bits));
    return Polynomial<Integer>(coefficients);
  }

  /// With one or two terms, of at most that degree.
  Poly sparse(int degree) {
    auto const term = [&] {
      int const coefficient = not_zero(2);
      return Poly::monomial(coefficient, between(0, degree));
    };
    auto const first = term();
    return between(0, 1) == 0 ? first : first + term();
  }

  /// An invertible matrix; if `affine`, its last row is (0, ..., 0, 1).
  Matrix<Rational> invertible(int size, bool affine) {
    for (;;) {
      auto matrix = Matrix<Rational>::identity(size);
      for (int i = 0; i < size * (affine ? size - 1 : size); ++i) matrix(i / size, i % size) = between(-3, 3);
      if (rank(matrix) == size) return matrix;
    }
  }

  Function moebius() {
    auto const m = invertible(2, false);
    return {Poly({m(0, 1), m(0, 0)}), Poly({m(1, 1), m(1, 0)})};
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace curveproj::testing
