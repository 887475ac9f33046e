#pragma once

// The rational members of a finite set of matrices, from a single prime: Newton's iteration lifts each member
// in the prime field to powers of the prime, until its entries show as fractions. Further primes would cost a
// search each, and would not say which of their members belong together.

#include <algorithm>
#include <bit>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/algebra/factor.hpp"
#include "curveproj/model/detail/model.hpp"

namespace curveproj::detail {

/// A parametrised curve counts as the line y = 0 with the parameter x.
struct IntegerCurve {
  Multivariate<Integer> equation;
  std::vector<Multivariate<Integer>> coordinates;
  std::size_t length;  // About the bits of a matrix that brings the curve into its position.

  static IntegerCurve of(Model const& curve) {
    if (curve.is_parametrised()) {
      auto const forms = integer_matrix(coefficient_matrix(curve.given_forms()));
      IntegerCurve result{Multivariate<Integer>::variable(1), {}, bits(flattened(forms))};
      for (auto const& f : forms_of(forms)) result.coordinates.emplace_back(f, 0);
      return result;
    }
    IntegerCurve result{integral({curve.plane().equation})[0], integral(curve.plane().coordinates), 0};
    for (auto const& term : result.equation.terms())
      result.length = std::max(result.length, bits(term.coefficient) / curve.degree());
    return result;
  }
};

/// For the prime in force, and matrices that take `first_step` times the source onto a plane curve. All three
/// are rational. The equations say that a few points of the source go to the target.
class RationalMatrices {
 public:
  RationalMatrices(Model const& source, Matrix<Algebraic> const& first_step, Model const& target, bool affine,
                   Rng& rng)
      : columns_(first_step.row_count()), rng_(rng) {
    auto const from = IntegerCurve::of(source);
    auto const to = IntegerCurve::of(target);
    auto const step = integer_matrix(first_step);
    if (target.is_parametrised()) {
      for (auto const& x : to.coordinates) forms_.push_back(univariate(x));
    } else {
      equation_ = homogenised(to.equation, 2);
    }
    // A form of degree n has about n times the digits of a map that is substituted into it.
    std::size_t const length = 2 * (from.length + to.length + bits(flattened(step))) + 64;
    digits_ = std::min((2 * length + 76) / 61 + 1, most_digits);
    for (int k = 0; k < 3 * columns_; ++k) {
      if (!affine || k < 2 * columns_ || k == 3 * columns_ - 1) entries_.push_back(k);
    }
    while (count(points_) < count(entries_) - 1) points_.push_back(step * random_point(from));
  }

  /// The simplest first. Some may be missed: those with very long entries, and all but one of a great many.
  [[nodiscard]] std::vector<Orbit> in(PointSet const& set) {
    constexpr int many = 100;
    auto const roots = modular_roots(set.modulus, rng_);
    std::vector<Orbit> found;
    for (Modular const root : roots) {
      try {
        if (auto orbit = lifted(point_at(set.coordinates, root)))
          insert_by_complexity(found, std::move(*orbit));
      } catch (UnluckyPrime const&) {
        continue;
      }
      if (!found.empty() && count(roots) > many) break;
    }
    return found;
  }

 private:
  using Point = std::vector<Integer>;

  static constexpr std::size_t most_digits = 64;

  /// Right to all the digits that are sought.
  Point random_point(IntegerCurve const& curve) {
    for (int attempt = 0; attempt < 200; ++attempt) {
      Integer const x = rng_.integer(1 << 20);
      auto const fibre = curve.equation.at(std::vector<IntegerPolynomial>{x, IntegerPolynomial::variable()});
      if (convert<Modular>(fibre).is_zero()) continue;
      for (Modular const y : modular_roots(convert<Modular>(fibre), rng_)) {
        auto const factor = hensel_lift(fibre, linear<Modular>(-y, 1), std::bit_width(digits_ - 1));
        Point point;
        for (auto const& f : curve.coordinates) point.push_back(f.at(Point{x, -factor[0]}));
        return point;
      }
    }
    throw UnluckyPrime();
  }

  /// Where the image of one point touches the target, modulo the prime.
  struct Contact {
    std::vector<Modular> tangent;
    Integer parameter{};  // On a parametrised target.
    Modular step{};       // Newton's, for that parameter.
  };

  [[nodiscard]] Contact contact_at(std::vector<Modular> const& y) const {
    Contact contact;
    if (forms_.empty()) {
      for (int i = 0; i < 3; ++i) contact.tangent.push_back(convert<Modular>(equation_).derivative(i).at(y));
      return contact;
    }
    ModularForms forms;
    for (auto const& f : forms_) forms.push_back(convert<Modular>(f));
    auto const common = common_factor(through(forms, y));
    if (common.degree() != 1) throw UnluckyPrime();
    auto const speed = point_at(derivatives(forms), -common[0]);
    return {cross_product(Matrix<Modular>{point_at(forms, -common[0]), speed}), (-common[0]).value(),
            (y[0] * speed[2] - y[2] * speed[0]).inverse()};
  }

  /// The target's equation at y, or that of its tangent near y. The parameter gains a digit first.
  Integer error(Point const& y, Contact& contact, Integer const& modulus) const {
    if (forms_.empty()) return equation_.at(y);
    Integer& u = contact.parameter;
    u = (u - (y[0] * forms_[2](u) - y[2] * forms_[0](u)) * contact.step.value()) % modulus;
    return dot(y, cross_product(Matrix<Integer>{point_at(forms_, u), point_at(derivatives(forms_), u)}));
  }

  std::optional<Orbit> lifted(std::vector<Modular> const& start) {
    auto unknowns = entries_;
    auto const fixed =
        std::find_if(unknowns.begin(), unknowns.end(), [&](int k) { return !start[k].is_zero(); });
    if (fixed == unknowns.end()) return std::nullopt;
    Modular const scale = start[*fixed].inverse();
    unknowns.erase(fixed);
    Point matrix;
    for (Modular const x : start) matrix.emplace_back((x * scale).value());

    std::vector<Contact> contacts;
    std::vector<std::vector<Modular>> rows;
    for (auto const& point : points_) {
      auto const x = convert<Modular>(point);
      auto const& contact = contacts.emplace_back(contact_at(reshaped(convert<Modular>(matrix), 3) * x));
      auto& row = rows.emplace_back();
      for (int const k : unknowns) row.push_back(contact.tangent[k / columns_] * x[k % columns_]);
    }
    Matrix<Modular> const jacobian(std::move(rows));
    if (determinant(jacobian).is_zero()) return std::nullopt;
    auto const solver = inverse(jacobian);

    Integer modulus = Modular::prime();
    for (std::size_t digits = 2; digits <= digits_; ++digits) {
      checkpoint();
      Integer const next = modulus * Modular::prime();
      std::vector<Modular> errors;
      for (int i = 0; i < count(points_); ++i) {
        auto y = reshaped(matrix, 3) * points_[i];
        for (auto& n : y) n %= next;
        errors.emplace_back(Integer(error(y, contacts[i], modulus) / modulus));
      }
      auto const steps = solver * errors;
      for (int i = 0; i < count(unknowns); ++i) matrix[unknowns[i]] += modulus * (-steps[i]).value();
      modulus = next;
      if (auto const fractions = reconstruct(matrix, modulus)) {
        digits_ = std::min(digits_, digits + 1);  // The others are about as long.
        return convert<Algebraic>(*fractions);
      }
    }
    return std::nullopt;
  }

  int columns_;
  Rng& rng_;
  FormsOver<Integer> forms_;        // The target, if it is parametrised;
  Multivariate<Integer> equation_;  // otherwise this, which is homogeneous.
  std::size_t digits_ = 0;          // The highest power of the prime that is tried.
  std::vector<int> entries_;        // Those that need not be zero.
  std::vector<Point> points_;
};

}  // namespace curveproj::detail
