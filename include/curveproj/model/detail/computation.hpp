#pragma once

// What every exact computation on curves does first: check the limits, start the clock and seed its
// generator.

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/algebra/detail/lifting.hpp"
#include "curveproj/core/budget.hpp"
#include "curveproj/geometry/curve.hpp"
#include "curveproj/geometry/options.hpp"

namespace curveproj::detail {

class Computation {
 public:
  explicit Computation(Options const& options)
      : limits_(options.limits), budget_(options.time_limit, options.stop_token) {}

  /// Takes in one of the inputs.
  template <std::size_t N>
  Computation& on(Curve<N> const& curve) {
    for (auto const& equation : curve.equations()) {
      note_degree(equation.degree());
      for (auto const& term : equation.terms()) {
        for (std::size_t i = 0; i < N; ++i)
          note(static_cast<std::uint64_t>(term.monomial[static_cast<int>(i)]));
        note(term.coefficient);
      }
    }
    if (auto const& ends = curve.ends()) {
      note_algebraic(ends->lower);
      note_algebraic(ends->upper);
    }
    if (!curve.is_parametrised()) return *this;
    if (!curve.is_rational()) {
      for (auto const& form : homogeneous(curve.algebraic_parametrisation())) {
        note_degree(form.degree());
        for (auto const& coefficient : form.coefficients()) note_algebraic(coefficient);
      }
      return *this;
    }
    return on(curve.parametrisation());
  }

  template <std::size_t N>
  Computation& on(Parametrisation<Rational, N> const& curve) {
    for (auto const& x : curve) {
      note_degree(x.degree());
      for (auto const& coefficient : x.numerator().coefficients()) note(coefficient);
      for (auto const& coefficient : x.denominator().coefficients()) note(coefficient);
    }
    for (auto const& form : homogeneous(curve)) note_degree(form.degree());
    return *this;
  }

  template <std::size_t N>
  Computation& on(std::vector<Point<N>> const& points) {
    if (points.size() > limits_.samples) {
      throw LimitError("a list has " + std::to_string(points.size()) + " points; the limit is " +
                       std::to_string(limits_.samples));
    }
    for (auto const& point : points) {
      for (auto const& x : point) note(x);
    }
    return *this;
  }

  Computation& on(std::vector<Polynomial<Algebraic>> const& forms) {
    for (auto const& form : forms) {
      note_degree(form.degree());
      for (auto const& x : form.coefficients()) x.is_rational() ? note(rational_part(x)) : note_algebraic(x);
    }
    return *this;
  }

  /// Runs `task`, and again with other draws each time that these prove unlucky.
  void run(std::function<void(Rng&)> const& task, std::vector<std::uint64_t> first_primes = {}) const {
    Rng rng(hash_, agreement(), std::move(first_primes));
    for (int attempt = 0; attempt < 8; ++attempt, rng.start_again()) {
      try {
        checkpoint();
        return task(rng);
      } catch (UnluckyChoice const&) {
        continue;
      }
    }
    throw Interrupted("eight independent attempts all failed their exact check");
  }

 private:
  void note(std::uint64_t word) { hash_ = Rng::mix(hash_ + 0x9e3779b97f4a7c15U) ^ word; }

  void note(Rational const& q) {
    for (mpz_srcptr const n : {mpq_numref(q.backend().data()), mpq_denref(q.backend().data())}) {
      // The count of decimal digits may be one too high.
      if (mpz_sizeinbase(n, 10) > limits_.digits && abs(Integer(n)) >= power(Integer(10), limits_.digits)) {
        throw LimitError("a number has more than " + std::to_string(limits_.digits) +
                         " digits, which is the limit");
      }
      note(static_cast<std::uint64_t>(mpz_sgn(n)));
      for (std::size_t i = 0; i < mpz_size(n); ++i) note(mpz_getlimbn(n, static_cast<mp_size_t>(i)));
      bits_ += mpz_sizeinbase(n, 2);
    }
  }

  void note_algebraic(Algebraic const& x) {
    auto const minimal = x.generator_polynomial();
    auto const value = x.polynomial();
    for (int i = 0; i <= minimal.degree(); ++i) {
      note(Rational(minimal[i]));
      note(value[i]);
    }
    field_degree_ = std::max(field_degree_, minimal.degree());
  }

  void note_degree(int degree) {
    if (degree > limits_.degree) {
      throw LimitError("a curve has degree " + std::to_string(degree) + "; the limit is " +
                       std::to_string(limits_.degree));
    }
    degree_ = std::max(degree_, degree);
    note(static_cast<std::uint64_t>(degree));
  }

  /// Enough primes that all are unlucky with probability below 2^-66. The unlucky ones divide an integer of
  /// at most 16 (3 degree)^3 (bits + degree) bits, and are drawn from more than 2^55: see docs/method.md.
  [[nodiscard]] int agreement() const {
    double const unlucky =
        16 * std::pow(3.0 * degree_, 3) * field_degree_ * static_cast<double>(bits_ + degree_) / 61;
    return static_cast<int>(std::ceil(66 / std::max(2.0, 55 - std::log2(unlucky))));
  }

  Limits limits_;
  Budget budget_;
  std::uint64_t hash_ = 0;
  std::size_t bits_ = 0;
  int degree_ = 1;
  int field_degree_ = 1;
};

}  // namespace curveproj::detail
