#pragma once

// The curve that a formula means.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "curveproj/parsing/detail/substitution.hpp"

namespace curveproj::detail::parsing {

inline RationalFunction<Rational> function_of(Quotient const& value) {
  if (!value.bottom) return univariate(value.top);
  return {univariate(value.top), univariate(*value.bottom)};
}

/// The degree of f in its first variables, if all its terms have the same.
inline std::optional<int> homogeneous_degree(Sparse const& f, int variables) {
  std::optional<int> common;
  for (auto const& term : f.terms()) {
    int degree = 0;
    for (int v = 0; v < variables; ++v) degree += term.monomial[v];
    if (common.value_or(degree) != degree) return std::nullopt;
    common = degree;
  }
  return common;
}

inline Sparse with_one_for(int variable, Sparse const& f) {
  auto terms = f.terms();
  for (auto& term : terms)
    term.monomial = term.monomial / Monomial::variable(variable, term.monomial[variable]);
  return Sparse(std::move(terms));
}

inline void check_algebraic(ExactValues& values, Quotient const& value, std::string_view part) {
  values.math().blame(part);
  if (value.has(pi_variable))
    values.refuse("pi is transcendental, and the numbers of an exact curve must be algebraic");
  if (value.has(first_logarithm) || value.has(first_logarithm + 1))
    values.refuse("a logarithm is transcendental, and the numbers of an exact curve must be algebraic");
}

/// The value of a part without variables.
inline Algebraic real_value(ExactValues& values, Quotient const& value, std::string_view part) {
  check_algebraic(values, value, part);
  return values.algebraic(value.top);
}

/// Left minus right, with denominators cleared.
inline Sparse equation_in(Item const& item, ExactValues& values, Reader<ExactValues>& reader) {
  Arithmetic& math = values.math();
  std::string_view const start = item.left.value_or(item.right);
  if (auto const [name, argument, contents] = item.left ? as_definition(start, math) : Call();
      axis_of(name) < 3 && axis_of(argument) < 3) {
    fail(math.formula(), start,
         cited(start) + " is ambiguous: write " + shortened(name) + " or " + shortened(name) + '*' +
             shortened(argument));
  }
  Quotient value = reader.evaluate(start);
  if (item.left) value = values.combined(std::move(value), reader.evaluate(item.right), true);
  value.bottom.reset();
  check_algebraic(values, value, start);
  if (value.has(generator_variable))
    math.reject(
        "the coefficients of an equation must be rational: radicals such as sqrt(2) are taken only in a "
        "parametrisation");
  return std::move(value.top);
}

/// The equation in x and y of which one in x, y and z is the homogeneous form.
inline Sparse dehomogenised(Sparse const& f, std::string_view letters, Arithmetic& math) {
  if (f.degree(2) < 1) return f;
  std::string const z(1, letters[2]);
  math.blame(math.formula().substr(
      std::min(math.formula().find_first_of(z + (z == "z" ? "Z" : "")), math.formula().size())));
  if (!homogeneous_degree(f, 3)) {
    math.reject(std::string("expected a variable (") + letters[0] + ", " + letters[1] + "), but found " +
                cited(z) + ": a plane equation in three variables must be homogeneous");
  }
  Sparse affine = with_one_for(2, f);
  if (affine.degree() < f.degree())
    math.reject("the equation has the factor " + z + ", which is the line at infinity");
  return affine;
}

inline std::vector<Sparse> equations_of(Plan const& plan, std::size_t dimension, Arithmetic& math) {
  auto equations = settled(math, plan.names, [&](ExactValues& values, Reader<ExactValues>& reader) {
    std::vector<Sparse> all;
    for (Item const& item : plan.items) all.push_back(equation_in(item, values, reader));
    reader.check_unused();
    return all;
  });
  if (dimension == 3) return equations;
  // A polynomial in two variables can only mean its zeros. In x alone it may mean a graph.
  Sparse const& first = equations[0];
  if (plan.is_guess &&
      std::min(first.degree(0), 1) + std::min(first.degree(1), 1) + std::min(first.degree(2), 1) < 2)
    check_count(plan.items, dimension, false, math.formula());
  for (Sparse& f : equations) f = dehomogenised(f, *plan.names.letters, math);
  return equations;
}

/// Sets the second variable of homogeneous coordinates to 1.
inline void drop_partner(std::vector<Quotient>& coordinates, Plan const& plan, Arithmetic& math) {
  if (std::none_of(coordinates.begin(), coordinates.end(), [](Quotient const& x) { return x.has(1); }))
    return;
  std::optional<int> common;
  for (Quotient& x : coordinates) {
    if (x.top.is_zero()) continue;
    auto const above = homogeneous_degree(x.top, 2);
    auto const below = homogeneous_degree(x.bottom.value_or(1), 2);
    if (!above || !below || x.has(substituted_variable) ||
        common.value_or(*above - *below) != *above - *below) {
      math.blame(plan.names.partner);
      math.reject(cited(plan.names.partner) +
                  " has no value, and the coordinates are not forms of one degree in it and " +
                  cited(plan.names.parameter) + "; give a constant a value as in \"where " +
                  shortened(plan.names.partner) + " = 2\"");
    }
    common = *above - *below;
    x.top = with_one_for(1, x.top);
    if (x.bottom) x.bottom = with_one_for(1, *x.bottom);
  }
}

inline std::vector<Quotient> coordinates_in(Plan const& plan, ExactValues& values,
                                            Reader<ExactValues>& reader) {
  std::vector<Quotient> coordinates;
  for (Item const& item : plan.items) coordinates.push_back(reader.evaluate(item.right));
  if (plan.homogeneous) {
    drop_partner(coordinates, plan, values.math());
    values.math().blame(plan.items.back().right);
    if (coordinates.back().top.is_zero())
      values.math().reject("the last coordinate is zero, so the curve lies at infinity");
    coordinates = divided_by_last(values, std::move(coordinates));
  }
  bool const has_angle = std::any_of(coordinates.begin(), coordinates.end(),
                                     [](Quotient const& x) { return x.has(substituted_variable); });
  for (std::size_t k = 0; k < coordinates.size(); ++k) {
    values.math().blame(plan.items[k].right);
    if (has_angle && coordinates[k].has(0)) {
      values.refuse("the curve is not algebraic: as in a helix, " + cited(plan.names.parameter) +
                    " stands both inside and outside " +
                    (values.angle()->circular ? "sines and cosines" : "exponentials"));
    }
    check_algebraic(values, coordinates[k], plan.items[k].right);
  }
  return coordinates;
}

/// The coordinates and ends of a parametrised curve of either dimension.
struct Parametrised {
  std::vector<RationalFunction<Rational>> rational{};  // Empty if the formula has a radical or an angle.
  Coordinates general{};
  std::optional<Ends> ends{};
  std::string substitution{};
};

/// Moves all the numbers to the field that they generate: sqrt(2) sqrt(3) t needs only sqrt(6).
inline void shrink_field(Parametrised& curve) {
  auto numbers = coefficients_of(curve.general);
  if (curve.ends) numbers.insert(numbers.end(), {curve.ends->lower, curve.ends->upper});
  auto const before = field_of(numbers);
  numbers = in_least_field(std::move(numbers));
  if (field_of(numbers) == before) return;
  auto next = numbers.cbegin();
  for (auto& x : curve.general) x = with_coefficients(x, next);
  if (curve.ends) curve.ends = {next[0], next[1]};
}

inline Parametrised parametrised(Plan const& plan, ExactValues& values, Reader<ExactValues>& reader) {
  auto const coordinates = coordinates_in(plan, values, reader);
  Quotient const lower = plan.ends ? reader.end(plan.ends->lower) : Quotient();
  Quotient const upper = plan.ends ? reader.end(plan.ends->upper) : Quotient();
  reader.check_unused();
  auto const any_has = [&](int variable) {
    return std::any_of(coordinates.begin(), coordinates.end(),
                       [&](Quotient const& x) { return x.has(variable); });
  };
  bool const has_angle = any_has(substituted_variable);
  auto const dense = [&](Sparse const& f) {
    auto const in_parameter = collect(f, has_angle ? substituted_variable : 0);
    std::vector<Algebraic> coefficients;
    for (Sparse const& c : in_parameter.coefficients()) coefficients.push_back(values.algebraic(c));
    return Polynomial<Algebraic>(std::move(coefficients));
  };
  Parametrised curve;
  bool const is_rational = !has_angle && !any_has(generator_variable);
  for (Quotient const& x : coordinates) {
    if (is_rational) {
      curve.rational.push_back(function_of(x));
    } else {
      curve.general.push_back(x.bottom ? RationalFunction(dense(x.top), dense(*x.bottom))
                                       : RationalFunction(dense(x.top)));
    }
  }
  if (has_angle &&
      std::any_of(curve.general.begin(), curve.general.end(), [](auto const& x) { return x.degree() > 0; })) {
    Substitution substitution(values, plan.names.parameter, std::move(curve.general));
    if (plan.ends) curve.ends = substitution.ends(*plan.ends, lower, upper);
    if (plan.all_reals) curve.ends = substitution.ends_of_all_reals();
    curve.general = substitution.coordinates();
    curve.substitution = substitution.text();
  } else if (plan.ends) {
    curve.ends = {real_value(values, lower, plan.ends->lower), real_value(values, upper, plan.ends->upper)};
  }
  shrink_field(curve);
  return curve;
}

template <std::size_t N>
requires PlaneOrSpace<N> std::pair<Curve<N>, std::string> curve_and_substitution(Plan const& plan,
                                                                                 Arithmetic& math) {
  if (plan.names.letters) return {Curve<N>::implicit(equations_of(plan, N, math)), ""};
  Parametrised found = settled(math, plan.names, [&](ExactValues& values, Reader<ExactValues>& reader) {
    return parametrised(plan, values, reader);
  });
  auto const as_array = []<class F>(std::vector<RationalFunction<F>>& list) {
    Parametrisation<F, N> coordinates;
    std::move(list.begin(), list.end(), coordinates.begin());
    return coordinates;
  };
  Curve<N> curve = found.rational.empty() ? Curve<N>::algebraic(as_array(found.general))
                                          : Curve<N>(as_array(found.rational));
  if (found.ends) {
    curve = curve.arc(found.ends->lower, found.ends->upper);
  } else if (plan.ends || (plan.all_reals && !is_unbounded(curve.algebraic_parametrisation()))) {
    curve = curve.loop();
  }
  return {std::move(curve), std::move(found.substitution)};
}

}  // namespace curveproj::detail::parsing
