#pragma once

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/invariants/signature.hpp"
#include "curveproj/model/implicitise.hpp"

namespace curveproj {
namespace detail {

/// The irreducible equation of the image of a plane curve under a map that is not constant, modulo the prime
/// in force: the first monomial that, on the images of random points, depends on the smaller ones.
inline ModularMultivariate image_equation(RationalMultivariate const& equation,
                                          Signature<CurveFunction> const& map, Draws& draws) {
  ModularCurve const curve(equation, draws);
  std::vector<ModularMultivariate> parts;
  for (auto const* f : {&map.k, &map.t}) {
    parts.push_back(convert<Modular>(f->numerator()));
    parts.push_back(convert<Modular>(f->denominator()));
  }
  std::vector<Modular> ks;
  std::vector<Modular> ts;
  constexpr int largest_degree = 100;
  for (int degree = 4;; degree = std::min(largest_degree, degree + degree / 2)) {
    int const size = (degree + 1) * (degree + 2) / 2;
    while (count(ks) <= size) {
      auto const [u, v] = curve.random_point(draws);
      auto point = curve.to_given() * std::vector<Modular>{u, v, 1};
      point = {point[0] / point[2], point[1] / point[2]};
      ks.push_back(parts[0].at(point) / parts[1].at(point));
      ts.push_back(parts[2].at(point) / parts[3].at(point));
    }
    Echelon<Modular> columns(count(ks));
    std::vector<ModularMultivariate::Term> terms;
    for (int total = 0; total <= degree; ++total) {
      for (int i = 0; i <= total; ++i) {
        std::vector<Modular> column(ks.size() + size);
        for (int row = 0; row < count(ks); ++row) column[row] = power(ks[row], i) * power(ts[row], total - i);
        column[ks.size() + terms.size()] = 1;
        terms.push_back({Monomial({i, total - i}), 0});
        column = columns.reduce(std::move(column));
        if (columns.add(column)) continue;
        for (int j = 0; j < count(terms); ++j) terms[j].coefficient = column[ks.size() + j];
        return ModularMultivariate(std::move(terms));
      }
    }
    if (degree == largest_degree) {
      throw Interrupted("the signature of an implicit curve is implicitised up to degree " +
                        std::to_string(degree));
    }
  }
}

}  // namespace detail

/// The closure of the signature, in the variables K and T, numbered 0 and 1: its irreducible equation, or two
/// linear ones if it is a point.
[[nodiscard]] inline std::vector<Multivariate<Rational>> signature_equation(PlaneCurve const& curve,
                                                                            Group group,
                                                                            Options const& options = {}) {
  using namespace detail;
  std::vector<Multivariate<Rational>> equations;
  Computation(options).on(curve).run([&](Draws& draws) {
    auto const map = signature(curve, group, options);
    if (map.k.numerator().degree() < 1 && map.k.denominator().degree() < 1) {
      // T is a derivative of K, up to terms in K alone, so it is constant too.
      auto const axes = generic_point<Rational>(2, false);
      equations = {primitive(axes[0] - map.k.at<Rational>({})), primitive(axes[1] - map.t.at<Rational>({}))};
    } else if (curve.is_parametrised()) {
      auto const function = [](CurveFunction const& f) {
        return RationalFunction(univariate(f.numerator()), univariate(f.denominator()));
      };
      equations = {implicit_equation(
          proper(forms_of(Parametrisation<Rational, 2>{function(map.k), function(map.t)})), draws)};
    } else {
      auto const equation = Model::of(curve, "the curve", options.field, draws).plane().equation;
      equations = {primitive(
          lift_multivariate(draws, [&] { return std::vector{image_equation(equation, map, draws)}; })[0])};
    }
  });
  return equations;
}

}  // namespace curveproj
