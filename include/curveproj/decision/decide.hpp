#pragma once

// What all deciders of curves share: prepare the curves, search, verify what was found, and give a verdict.

#include <cmath>
#include <complex>
#include <cstddef>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/decision/conclusion.hpp"
#include "curveproj/decision/question.hpp"
#include "curveproj/decision/verification.hpp"
#include "curveproj/model/computation.hpp"

namespace curveproj::detail {

/// The two curves, ready for one attempt.
struct Setting {
  Problem const& problem;
  Model const& source;
  Model const& target;
  Check const& check;
  Draws& draws;
};

using Task = std::function<void(Setting const&)>;
using Route = Otherwise (*)(Model const&, Model const&, Search&);

inline void run_on_models(Computation const& computation, Problem const& problem, Question const& question,
                          Field numbers, Task const& task) {
  auto const attempt = [&](Draws& draws) {
    auto const model = [&](Given const& curve, char const* name) {
      return curve.forms.empty() ? Model::of_equations(curve.equations, name, numbers, draws)
                                 : Model(curve.forms);
    };
    auto const source = model(problem.source, question.kind.is_camera() ? "the object" : "the first curve");
    auto const target = model(problem.target, question.kind.is_camera() ? "the image" : "the second curve");
    Verifier verifier(problem, source, target, question.kind, draws);
    Check const check{[&](Candidate const& candidate) { return verifier.on_curves(candidate); },
                      [&](Witness const& witness, Algebraic const& generator) {
                        return verifier.at_root(witness, generator);
                      }};
    task({problem, source, target, check, draws});
  };
  computation.run(attempt, question.first_primes);
}

template <std::size_t N, std::size_t M>
void with_models(Curve<N> const& source, Curve<M> const& target, Question const& question,
                 Options const& options, Task const& task) {
  Computation computation(options);
  computation.on(source).on(target);
  run_on_models(computation, Problem(Given::of(source), Given::of(target), options), question, options.field,
                task);
}

inline Verdict search_with(Draws& draws, Setting const& setting, Question const& question,
                           Options const& options, Route route) {
  std::vector<Step> steps;
  Search search{.draws = draws,
                .numbers = options.field,
                .kind = question.kind,
                .all = question.all,
                .use_invariants = question.use_invariants,
                .method = options.method,
                .steps = options.explain ? &steps : nullptr,
                .coefficients = setting.problem.coefficients};
  if (setting.problem.source.ends) search.arcs = setting.problem;
  if (search.arcs || search.coefficients) {
    search.admits = [&](Orbit const& orbit) {
      return !witnesses_in(orbit, search, setting.check, false).empty();
    };
  } else if (search.kind.is_metric()) {
    search.admits = [&](Orbit const& orbit) {
      return search.kind.contains(reshaped(orbit, search.kind.rows));
    };
  }
  auto otherwise = route(setting.source, setting.target, search);
  if (!otherwise.proved && (search.arcs || search.kind.is_metric())) {
    otherwise.reason =
        std::string(search.numbers == Field::real ? "no real " : "no complex ") + search.kind.name +
        (search.arcs ? " takes the one arc onto the other" : " takes the one curve onto the other");
  }
  auto verdict = conclude(search, otherwise, setting.check);
  verdict.steps = std::move(steps);
  return verdict;
}

template <std::size_t N, std::size_t M>
Result<N, M> decide(Curve<N> const& source, Curve<M> const& target, Question const& question,
                    Options const& options, Route route) {
  question.require_fitting(options);
  if (options.method == Method::signature && (M == 3 || question.kind.is_metric())) {
    throw InputError(
        "the method of signatures serves only central and parallel cameras without intrinsics, and affine "
        "and projective maps of the plane");
  }
  return Result<N, M>(unless_interrupted([&] {
    Verdict verdict;
    with_models(source, target, question, options, [&](Setting const& setting) {
      // A proof needs no agreement between primes, so where that is costly, look for one first.
      if (auto trusting = setting.draws.trusting(); setting.draws.agreement() > 2 && !question.all)
        verdict = search_with(trusting, setting, question, options, route);
      if (!verdict.proved) verdict = search_with(setting.draws, setting, question, options, route);
    });
    return verdict;
  }));
}

/// A matrix over any field, with the generator of the radicals in one field that holds both.
inline Candidate beside_radicals(Matrix<Algebraic> const& matrix, FieldPointer const& coefficients,
                                 Draws& draws) {
  if (!coefficients) return {matrix};
  auto const own = field_of(flattened(matrix));
  auto const generator = element(coefficients, Polynomial<Rational>::variable());
  if (!own || own->real_root) {
    RealField field;
    field(generator);
    return {field(matrix), field(generator)};
  }
  auto const wanted = element(own, Polynomial<Rational>::variable()).to_complex();
  Candidate nearest;
  double least = INFINITY;
  for (auto const& both : composita(coefficients, own, Field::complex, draws)) {
    for (auto const& [radical, root] : embeddings_over(coefficients, both, Field::complex)) {
      if (double const distance = std::abs(root.to_complex() - wanted); distance < least) {
        least = distance;
        nearest = {mapped(matrix, root), radical};
      }
    }
  }
  return nearest;
}

}  // namespace curveproj::detail
