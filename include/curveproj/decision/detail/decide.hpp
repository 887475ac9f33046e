#pragma once

// What all deciders of curves share: prepare the curves, search, verify what was found, and give a verdict.

#include <cmath>
#include <complex>
#include <concepts>
#include <cstddef>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/conclusion.hpp"
#include "curveproj/decision/detail/question.hpp"
#include "curveproj/decision/detail/verification.hpp"
#include "curveproj/model/detail/computation.hpp"

namespace curveproj::detail {

/// The two curves, ready for one attempt.
struct Setting {
  Problem const& problem;
  Model const& source;
  Model const& target;
  Check const& check;
  Rng& rng;
};

using Task = std::function<void(Setting const&)>;
using Route = ReasonForNo (*)(Model const&, Model const&, Search&);

template <Inputs inputs>
void run_on_models(Computation const& computation, Problem const& problem, Question const& question,
                   Field numbers, Task const& task) {
  auto const attempt = [&](Rng& rng) {
    auto const model = [&](Given const& curve, char const* name) {
      return inputs == Inputs::any && curve.forms.empty()
                 ? Model::of_equations(curve.equations, name, numbers, rng)
                 : Model(curve.forms);
    };
    auto const source = model(problem.source, question.kind.is_camera() ? "the object" : "the first curve");
    auto const target = model(problem.target, question.kind.is_camera() ? "the image" : "the second curve");
    Verifier<inputs> verifier(problem, source, target, question.kind, rng);
    Check const check{[&](Candidate const& candidate) { return verifier.on_curves(candidate); },
                      [&](Witness const& witness, Algebraic const& generator) {
                        return verifier.at_root(witness, generator);
                      }};
    task({problem, source, target, check, rng});
  };
  computation.run(attempt, question.first_primes);
}

/// The two curves are both `Curve`s, or both `Parametrisation`s.
template <std::copyable Source, std::copyable Target>
void with_models(Source const& from, Target const& to, Question const& question, Options const& options,
                 Task const& task) {
  constexpr Inputs inputs = requires { from.equations(); }
  ? Inputs::any : Inputs::parametrisations;
  Computation computation(options);
  computation.on(from).on(to);
  run_on_models<inputs>(computation, Problem(Given::of(from), Given::of(to), options), question,
                        options.field, task);
}

inline Verdict search_with(Rng& rng, Setting const& setting, Question const& question, Options const& options,
                           Route route) {
  std::vector<Step> steps;
  Search search{.rng = rng,
                .numbers = options.field,
                .kind = question.kind,
                .all = question.all,
                .use_invariants = question.use_invariants,
                .method = options.method,
                .steps = options.explain ? &steps : nullptr,
                .coefficients = setting.problem.coefficients};
  if (setting.problem.source.ends) search.arcs = setting.problem;
  if (search.arcs || search.coefficients || search.kind.oriented) {
    search.admits = [&](Orbit const& orbit) {
      return !witnesses_in(orbit, search, setting.check, false).empty();
    };
  } else if (search.kind.is_metric()) {
    search.admits = [&](Orbit const& orbit) {
      return search.kind.contains(reshaped(orbit, search.kind.rows));
    };
  }
  auto if_no = route(setting.source, setting.target, search);
  if (!if_no.proved && (search.arcs || search.kind.is_metric() || search.kind.oriented)) {
    if_no.reason =
        std::string(search.numbers == Field::real ? "no real " : "no complex ") + search.kind.name +
        (search.arcs ? " takes the one arc onto the other" : " takes the one curve onto the other");
  }
  auto verdict = conclude(search, if_no, setting.check);
  verdict.steps = std::move(steps);
  return verdict;
}

template <std::copyable Source, std::copyable Target>
Verdict decide_curves(Source const& source, Target const& target, Question const& question,
                      Options const& options, Route route) {
  question.require_fitting(options);
  if (options.method == Method::signature && (question.kind.rows == 4 || question.kind.is_metric())) {
    throw InputError(
        "the method of signatures serves only central and parallel cameras without intrinsics, and affine "
        "and projective maps of the plane");
  }
  return unless_interrupted([&] {
    Verdict verdict;
    with_models(source, target, question, options, [&](Setting const& setting) {
      // A proof needs no agreement between primes, so where that is costly, look for one first.
      if (auto trusting = setting.rng.trusting(); setting.rng.agreement() > 2 && !question.all)
        verdict = search_with(trusting, setting, question, options, route);
      if (!verdict.proved) verdict = search_with(setting.rng, setting, question, options, route);
    });
    return verdict;
  });
}

template <std::size_t N, std::size_t M>
Result<N, M> decide(Curve<N> const& source, Curve<M> const& target, Question const& question,
                    Options const& options, Route route) {
  return Result<N, M>(decide_curves(source, target, question, options, route));
}

/// A matrix over any field, with the generator of the radicals in one field that holds both.
inline Candidate beside_radicals(Matrix<Algebraic> const& matrix, FieldPointer const& coefficients,
                                 Rng& rng) {
  if (!coefficients) return {matrix};
  auto const own = field_of(matrix);
  auto const generator = generator_of(coefficients);
  if (!own || own->real_root) {
    RealField field;
    field(generator);
    return {field(matrix), field(generator)};
  }
  auto const wanted = generator_of(own).to_complex();
  Candidate nearest;
  double least = INFINITY;
  for (auto const& both : composita(coefficients, own, Field::complex, rng)) {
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
