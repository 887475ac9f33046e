#pragma once

// What all deciders share: prepare the curves, search, verify what was found, and give a verdict.

#include <algorithm>
#include <cstdint>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/decision/point_lists.hpp"
#include "curveproj/decision/question.hpp"
#include "curveproj/decision/search.hpp"
#include "curveproj/decision/verification.hpp"
#include "curveproj/model/computation.hpp"

namespace curveproj::detail {

/// The orbits without those that repeat an earlier one, as two charts or two conjugate parametrisations may.
inline std::vector<Orbit> distinct(std::vector<Orbit> const& orbits, Draws& draws) {
  if (orbits.size() < 2) return orbits;
  auto const kept = vote(draws, [&] {
    auto const linear_forms = convert<ModularResidue>(random_matrix(2, count(orbits[0]), draws));
    std::vector<ModularPolynomial> seen;
    std::vector<int> indices;
    for (int i = 0; i < count(orbits); ++i) {
      auto const ring = ModularResidue::generator(modular_minimal(field_of(orbits[i])));
      auto const values =
          linear_forms * padded(modular_image(Polynomial<Algebraic>(orbits[i]), ring), count(orbits[i]));
      auto const polynomial =
          PowerBasis(ring.modulus().degree(), ring.with(1) * values[0] / values[1]).minimal_polynomial();
      if (std::find(seen.begin(), seen.end(), polynomial) == seen.end()) indices.push_back(i);
      seen.push_back(polynomial);
    }
    return indices;
  });
  std::vector<Orbit> result;
  result.reserve(kept.size());
  for (int const i : kept) result.push_back(orbits[i]);
  return result;
}

/// An affine matrix with last entry 1; any other with coprime integer coefficients.
inline Matrix<Algebraic> presentable(Orbit entries, bool affine) {
  if (Algebraic const last = entries.back(); affine && !last.is_zero() && last != 1) {
    for (auto& entry : entries) entry = entry / last;
  }
  return reshaped(affine ? entries : primitive(entries), 3);
}

inline Witness embedded(Witness witness, FieldPointer const& field) {
  auto const moved = [&](std::vector<Algebraic> values) {
    for (auto& x : values) x = embedded(x, field);
    return values;
  };
  witness.matrix = reshaped(moved(flattened(witness.matrix)), 3);
  if (auto& map = witness.reparametrisation) {
    *map = {Polynomial(moved(map->numerator.coefficients())),
            Polynomial(moved(map->denominator.coefficients()))};
  }
  return witness;
}

/// A matrix that fails its check shows that some prime was unlucky. It is never a reason to say no.
inline Verdict conclude(Search const& search, Otherwise const& otherwise, Verifier& verify) {
  auto const& found = search.found;
  if (found.orbits.empty()) return {Answer::no, otherwise.reason, otherwise.proved};
  Verdict verdict{Answer::yes, {}, true, search.all && found.infinite};
  bool const list_all = search.all && !found.infinite;
  for (auto const& orbit :
       list_all ? distinct(found.orbits, search.draws) : std::vector<Orbit>(1, found.orbits[0])) {
    auto const witness = verify(presentable(orbit, search.kind.affine));
    if (!witness) throw UnluckyDraws();
    auto const field = field_of(orbit);
    auto roots = embeddings(field, list_all ? search.numbers : Field::real);
    if (roots.empty()) roots = embeddings(field, search.numbers);
    if (roots.empty()) throw UnluckyDraws();
    if (!list_all) roots.resize(1);
    for (auto const& root : roots) verdict.witnesses.push_back(embedded(*witness, root));
  }
  return verdict;
}

/// The verdict of `task`, or undecided if that is interrupted.
inline Verdict unless_interrupted(std::function<Verdict()> const& task) {
  try {
    return task();
  } catch (Interrupted const& interruption) {
    return {Answer::undecided, interruption.what()};
  }
}

/// Calls `task` with the models of two curves, and a verifier of matrices between them.
template <std::size_t N>
void with_models(Curve<N> const& source, PlaneCurve const& target, Question const& question,
                 Options const& options,
                 std::function<void(Model const&, Model const&, Verifier&, Draws&)> const& task) {
  auto const run = [&](Draws& draws) {
    auto const from = Model::of(source, N == 3 ? "the object" : "the first curve", options.field, draws);
    auto const to = Model::of(target, N == 3 ? "the image" : "the second curve", options.field, draws);
    Verifier verify(from, source.is_parametrised() ? forms_of(source.parametrisation()) : Forms(), to,
                    question.kind, draws);
    task(from, to, verify, draws);
  };
  Computation(options).on(source).on(target).run(run, question.first_primes);
}

template <std::size_t N>
Result<N> decide(Curve<N> const& source, PlaneCurve const& target, Question const& question,
                 Options const& options, Otherwise (*find)(Model const&, Model const&, Search&)) {
  return Result<N>(unless_interrupted([&] {
    Verdict verdict;
    with_models(source, target, question, options,
                [&](Model const& from, Model const& to, Verifier& verify, Draws& draws) {
                  auto const search_with = [&](Draws& these) {
                    std::vector<Step> steps;
                    Search search{.draws = these,
                                  .numbers = options.field,
                                  .kind = question.kind,
                                  .all = question.all,
                                  .use_invariants = question.use_invariants,
                                  .method = options.method,
                                  .steps = options.explain ? &steps : nullptr};
                    auto const otherwise = find(from, to, search);
                    verdict = conclude(search, otherwise, verify);
                    verdict.steps = std::move(steps);
                  };
                  // A proof needs no agreement between primes, so where that is costly, look for one first.
                  if (auto trusting = draws.trusting(); draws.agreement() > 2 && !question.all)
                    search_with(trusting);
                  if (!verdict.proved) search_with(draws);
                });
    return verdict;
  }));
}

/// The equations are linear, so the answer is the same over the real and the complex numbers.
template <std::size_t N>
Result<N> decide(std::vector<Point<N>> const& source, PlanePoints const& target, Question const& question,
                 Options const& options) {
  return Result<N>(unless_interrupted([&] {
    Computation computation(options);
    computation.on(source).on(target);
    return decide_point_lists(integer_points(source), integer_points(target), question.kind, question.all);
  }));
}

}  // namespace curveproj::detail
