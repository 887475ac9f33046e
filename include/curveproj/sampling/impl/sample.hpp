#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "curveproj/parsing/detail/exact_curve.hpp"
#include "curveproj/parsing/detail/respelling.hpp"
#include "curveproj/sampling/detail/refinement.hpp"
#include "curveproj/sampling/sample.hpp"

namespace curveproj {
namespace detail::parsing {

inline constexpr char const* needs_interval =
    "a curve that is neither periodic nor bounded is sampled only over an interval, such as \"0 <= t <= 1\"";

template <std::size_t N>
requires PlaneOrSpace<N> Polyline<N> polyline_of(Places places, Real error) {
  // Ends that are typed as 0 and 6.28318 meet too.
  Real const meeting =
      std::min(3 * chord_tolerance * diagonal_of(places), error > 0 ? error / 100 : HUGE_VALL);
  Polyline<N> line{.closed = places.size() > 2 && gap(places.front(), places.back()) <= meeting};
  if (line.closed) places.pop_back();
  for (Place const& place : places)
    std::transform(place.begin(), place.begin() + N, line.points.emplace_back().begin(),
                   [](Real x) { return static_cast<double>(x); });
  return line;
}

/// Homogeneous coordinates on the parameters from -1 to 1. They are evaluated in long fixed-point numbers,
/// since the terms of a high degree cancel.
class Chart {
 public:
  explicit Chart(Forms const& forms) {
    std::vector<Algebraic> all;
    for (auto const& f : forms) all.insert(all.end(), f.coefficients().begin(), f.coefficients().end());
    std::size_t precision = guard_bits + 4 * static_cast<std::size_t>(degree_of(forms));
    for (auto const& x : all)
      precision = x.is_rational() ? precision : std::max(precision, guard_bits + 2 * bits(x));
    auto const field = field_of(all);
    Rational const generator =
        field ? refined(field->minimal, field->real_root.value(), fraction(1, Integer(1) << precision)).lower
              : Rational();
    std::vector<Rational> values;
    for (auto const& f : forms) {
      for (auto const& x : padded(f, degree_of(forms) + 1)) values.push_back(x.polynomial()(generator));
    }
    coefficients_ = common_denominator(values).numerators;
    for (Integer& c : coefficients_) c <<= precision;
    forms_ = forms.size();
  }

  [[nodiscard]] Place at(Real s) const {
    checkpoint();
    // s is rounded to a multiple of 2^-62.
    Integer const parameter = std::llround(std::ldexp(s, parameter_bits));
    std::size_t const length = coefficients_.size() / forms_;
    std::vector<Integer> values(forms_);
    for (std::size_t k = 0; k < forms_; ++k) {
      for (std::size_t i = length; i-- > 0;) {
        mpz_mul(raw(values[k]), raw(values[k]), raw(parameter));
        mpz_tdiv_q_2exp(raw(values[k]), raw(values[k]), parameter_bits);
        values[k] += coefficients_[k * length + i];
      }
    }
    Place place{};
    for (std::size_t k = 0; k + 1 < forms_; ++k) {
      long above = 0;
      long below = 0;
      Real const top = mpz_get_d_2exp(&above, raw(values[k]));
      Real const bottom = mpz_get_d_2exp(&below, raw(values.back()));
      place[k] = std::scalbln(top / bottom, above - below);
    }
    return place;
  }

 private:
  static constexpr std::size_t guard_bits = 128;
  static constexpr int parameter_bits = 62;

  std::vector<Integer> coefficients_;  // Form after form
  std::size_t forms_;
};

inline Places places_on(Forms const& forms, std::optional<Ends> const& ends, Limits const& limits,
                        Real error) {
  using Line = Polynomial<Algebraic>;
  std::vector<Chart> charts;
  if (ends) {
    charts.emplace_back(
        composed(forms, linear(ends->upper + ends->lower, ends->upper - ends->lower), Line(2)));
  } else {  // t = s and then t = -1/s run once round the projective line.
    charts = {Chart(forms), Chart(composed(forms, Line(-1), Line::variable()))};
  }
  Path const path = [&](Reals const& parameters) {
    Places places;
    for (Real const s : parameters) places.push_back(s <= 1 ? charts[0].at(s) : charts.back().at(s - 2));
    return places;
  };
  return samples_of(path, -1, ends ? 1 : 3, limits, error);
}

/// Its Bézier points have positive weights, so nothing cancels in floating point.
inline Places places_on(Span const& span, Limits const& limits, Real error) {
  std::vector<Reals> forms;
  for (auto const& form : span.forms) {
    forms.emplace_back();
    for (auto const& x : padded(form, degree_of(span.forms) + 1)) forms.back().push_back(x.to_double());
  }
  Path const path = [&](Reals const& parameters) {
    checkpoint();
    Places places;
    for (Real const s : parameters) {
      std::array<Real, 4> values{};
      for (std::size_t k = 0; k < forms.size(); ++k) {
        Real power = 1;
        for (Real const coefficient : forms[k])
          values[k] = (1 - s) * values[k] + coefficient * std::exchange(power, power * s);
      }
      Place& place = places.emplace_back();
      for (std::size_t k = 0; k + 1 < forms.size(); ++k) place[k] = values[k] / values[forms.size() - 1];
    }
    return places;
  };
  Places const some = checked_places(path, {0, 0.29L, 0.64L, 1}, 0, 1);
  bool const is_point = diagonal_of(some) <= 1e-14L * gap(some[0], {});
  return forms[0].size() == 2 || is_point ? Places{some.front(), some.back()}
                                          : samples_of(path, 0, 1, limits, error);
}

/// The coordinates of a plan, in floating point.
class FormulaPath {
 public:
  FormulaPath(Plan const& plan, Arithmetic& math) : plan_(plan), math_(math) {}

  Places operator()(Reals const& parameters) const {
    FloatValues values(math_, parameters);
    return places(values, parameters.size());
  }

  [[nodiscard]] Real end(std::string_view part) const {
    FloatValues values(math_, {0});
    Real const value = Reader(values, plan_.names).end(part)[0];
    if (!std::isfinite(value)) math_.reject("the end " + cited(part) + " is not a finite real number");
    return value;
  }

  /// Whether it is more than a rational function of the parameter.
  [[nodiscard]] bool has_functions() const {
    FloatValues values(math_, probes(0, 1));
    static_cast<void>(places(values, probe_count));
    return values.has_functions();
  }

  /// The least period, if the circular functions suggest one and the curve has it.
  [[nodiscard]] std::optional<Real> period() const {
    constexpr int largest_multiple = 1000;
    FloatValues values(math_, probes(0, 1));
    static_cast<void>(places(values, probe_count));
    if (values.frequencies().empty()) return std::nullopt;
    Real base = values.frequencies()[0];
    for (Real const frequency : values.frequencies()) {
      int const parts = denominator_of(frequency / base, largest_multiple);
      if (parts == 0 || values.frequencies()[0] / base * parts > largest_multiple) return std::nullopt;
      base /= parts;
    }
    Real period = 2 * std::numbers::pi_v<Real> / base;
    if (!agree(probes(0, period), probes(period, period))) return std::nullopt;
    for (int const prime : {2, 3, 5, 7}) {
      for (int i = 0; i < 8 && agree(probes(0, period), probes(period / prime, period)); ++i) period /= prime;
    }
    return period;
  }

  /// A parameter at which a periodic curve turns back on itself, as (cos t, cos 2t) does at 0.
  [[nodiscard]] std::optional<Real> turning_point(Real period) const {
    constexpr int steps = 24;
    for (int i = 0; i < steps; ++i) {
      Real const t = period / 2 * i / steps;
      if (agree(probes(t, period), probes(t, -period))) return t;
    }
    return std::nullopt;
  }

 private:
  static constexpr std::size_t probe_count = 5;

  /// Parameters with no simple relation to each other or to the scale.
  static Reals probes(Real start, Real scale) {
    Reals parameters{0.0731L, 0.2917L, 0.4513L, 0.6367L, 0.8819L};
    for (Real& t : parameters) t = start + scale * t;
    return parameters;
  }

  [[nodiscard]] bool agree(Reals const& some, Reals const& others) const {
    Places const first = (*this)(some);
    Real const tolerance = 1e-10L * diagonal_of(first);
    return std::equal(first.begin(), first.end(), (*this)(others).begin(),
                      [&](Place const& a, Place const& b) { return gap(a, b) <= tolerance; });
  }

  [[nodiscard]] Places places(FloatValues& values, std::size_t size) const {
    Reader reader(values, plan_.names);
    std::vector<Reals> coordinates;
    for (Item const& item : plan_.items) coordinates.push_back(reader.evaluate(item.right));
    reader.check_unused();
    if (plan_.homogeneous) coordinates = divided_by_last(values, std::move(coordinates));
    Places result(size);
    for (std::size_t k = 0; k < coordinates.size(); ++k) {
      for (std::size_t i = 0; i < size; ++i)
        result[i][k] = coordinates[k][coordinates[k].size() == 1 ? 0 : i];
    }
    return result;
  }

  Plan const& plan_;
  Arithmetic& math_;
};

/// The samples of a plan over its interval or its period; none if it has neither.
inline std::optional<Places> places_of(Plan const& plan, Arithmetic& math, Real error) {
  FormulaPath const path(plan, math);
  auto const period = path.period();
  if (!plan.ends && !period) return std::nullopt;
  Real lower = plan.ends ? path.end(plan.ends->lower) : 0;
  Real upper = plan.ends ? path.end(plan.ends->upper) : *period;
  if (!(lower < upper)) throw InputError(empty_interval);
  // No part of a periodic curve is traced twice.
  if (period && upper - lower >= *period * (1 - chord_tolerance)) {
    auto const turn = path.turning_point(*period);
    lower = turn.value_or(lower);
    upper = lower + *period / (turn ? 2 : 1);
  }
  return samples_of(path, lower, upper, math.limits(), error);
}

template <std::size_t N>
requires PlaneOrSpace<N> Polyline<N> sampled(std::string_view formula, std::optional<EndTexts> const& ends,
                                             Limits const& limits, double error) {
  return in_any_variables(formula, limits, [&](std::string_view text) {
    Arithmetic math(text, limits);
    Plan const plan = Planner(math).plan(N, ends);
    // Equations and forms in two variables are for the exact reader to judge.
    if (!plan.names.letters && plan.names.partner.empty()) {
      if (auto places = places_of(plan, math, error)) return polyline_of<N>(std::move(*places), error);
      if (FormulaPath(plan, math).has_functions()) throw InputError(needs_interval);
    }
    return sample_curve(curve_and_substitution<N>(plan, math).first, limits, error);
  });
}

}  // namespace detail::parsing

template <std::size_t N>
requires PlaneOrSpace<N> Polyline<N> sample_formula(std::string_view formula, Limits const& limits,
                                                    double error) {
  return detail::parsing::sampled<N>(formula, std::nullopt, limits, error);
}

template <std::size_t N>
requires PlaneOrSpace<N> Polyline<N> sample_formula(std::string_view formula, std::string_view lower,
                                                    std::string_view upper, Limits const& limits,
                                                    double error) {
  return detail::parsing::sampled<N>(formula, detail::parsing::EndTexts{lower, upper}, limits, error);
}

template <std::size_t N>
requires PlaneOrSpace<N> Polyline<N> sample_curve(Curve<N> const& curve, Limits const& limits, double error) {
  using namespace detail::parsing;
  if (!curve.is_parametrised())
    throw InputError("only a parametrised curve can be sampled, but this one is given by equations");
  auto const coordinates = curve.algebraic_parametrisation();
  if (!curve.is_arc() && detail::is_unbounded(coordinates)) throw InputError(needs_interval);
  return polyline_of<N>(places_on(detail::homogeneous(coordinates), curve.ends(), limits, error), error);
}

template <std::size_t N>
requires PlaneOrSpace<N> std::vector<Polyline<N>> sample_curves(CurveSet<N> const& curves,
                                                                Limits const& limits, double error) {
  using namespace detail::parsing;
  std::vector<Polyline<N>> lines;
  std::size_t count = 0;
  for (auto const& member : curves.members()) {
    if (member.index() == 0) {
      lines.push_back(sample_curve(std::get<0>(member), limits, error));
      continue;
    }
    Places line;
    for (detail::Span const& span : std::get<1>(member)) {
      Places const places = places_on(span, limits, error);
      if ((count += places.size()) > limits.samples)
        throw LimitError("the curve needs more samples than the limit of " + std::to_string(limits.samples));
      if (!line.empty() && gap(line.back(), places[0]) > 1e-14L * (gap(places[0], {}) + diagonal_of(places)))
        lines.push_back(polyline_of<N>(std::exchange(line, {}), error));
      line.insert(line.end(), places.begin() + (line.empty() ? 0 : 1), places.end());
    }
    lines.push_back(polyline_of<N>(std::move(line), error));
  }
  return lines;
}

}  // namespace curveproj
