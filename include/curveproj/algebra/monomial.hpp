#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>

#include "curveproj/algebra/modular.hpp"
#include "curveproj/core/error.hpp"

namespace curveproj {

/// A product of powers of the variables numbered 0 to 7. Monomials compare in the graded reverse
/// lexicographic order, with variable 0 the largest.
class Monomial {
 public:
  static constexpr int variables = 8;
  static constexpr int max_degree = 32767;
  using Exponents = std::array<int, variables>;

  Monomial() = default;
  explicit Monomial(Exponents const& exponents) {
    long long sum = 0;
    for (int i = 0; i < variables; ++i) {
      if (exponents[i] < 0) throw InputError("a monomial has a negative exponent");
      sum += exponents[i];
      check(sum);
      sums_ |= static_cast<detail::Wide>(sum) << (16 * i);
    }
  }

  [[nodiscard]] static Monomial variable(int index, int exponent = 1) {
    if (index < 0 || index >= variables) throw InputError("variables are numbered 0 to 7");
    Exponents exponents{};
    exponents[index] = exponent;
    return Monomial(exponents);
  }

  [[nodiscard]] int degree() const { return static_cast<int>(sums_ >> 112U); }
  /// The exponent of a variable.
  [[nodiscard]] int operator[](int index) const {
    return index < 0 || index >= variables ? 0
                                           : static_cast<int>(packed_exponents() >> (16 * index) & 0xffffU);
  }
  [[nodiscard]] Exponents exponents() const {
    Exponents result{};
    for (int i = 0; i < variables; ++i) result[i] = (*this)[i];
    return result;
  }

  [[nodiscard]] std::size_t hash() const {
    return (static_cast<std::uint64_t>(sums_) * 0x9e3779b97f4a7c15U ^
            static_cast<std::uint64_t>(sums_ >> 64U)) *
               0xbf58476d1ce4e5b9U >>
           32U;
  }

  [[nodiscard]] bool divides(Monomial other) const {
    constexpr detail::Wide guards = ~detail::Wide{0} / 0xffffU << 15U;
    return (((other.packed_exponents() | guards) - packed_exponents()) & guards) == guards;
  }

  friend Monomial operator*(Monomial a, Monomial b) {
    a.sums_ += b.sums_;
    check(a.degree());
    return a;
  }
  friend Monomial operator/(Monomial a, Monomial b) {
    if (!b.divides(a)) throw InputError("one monomial does not divide the other");
    a.sums_ -= b.sums_;
    return a;
  }
  friend bool operator==(Monomial, Monomial) = default;
  friend bool operator<(Monomial a, Monomial b) { return a.sums_ < b.sums_; }

 private:
  [[noreturn, gnu::noinline]] static void refuse() {
    throw LimitError("a polynomial in several variables has degree above " + std::to_string(max_degree));
  }
  static void check(long long degree) {
    if (degree > max_degree) refuse();
  }
  [[nodiscard]] detail::Wide packed_exponents() const { return sums_ - (sums_ << 16U); }

  // Sixteen bits each for e0, e0 + e1, ..., the degree: so products add, and the order is that of integers.
  detail::Wide sums_ = 0;
};

}  // namespace curveproj
