#pragma once

// Decides for two sets of curves: counts first, then the search for one curve, or a matching.

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/equivalence/detail/plane_maps.hpp"
#include "curveproj/figures/detail/matching.hpp"

namespace curveproj::detail {

/// The set as one curve or arc, if it is that.
inline std::optional<Given> as_one_curve(Arrangement const& set, bool is_whole) {
  auto const& curve = set.components()[0];
  if (count(set.components()) > 1 || (!is_whole && count(curve.joined()) > 1)) return std::nullopt;
  if (is_whole) return curve.given();
  if (!curve.has_ends()) return Given{curve.model.given_forms(), Ends{}};
  RealField field;
  auto const t = Polynomial<Algebraic>::variable();
  return Given{composed(curve.path_over(curve.joined()[0], field), t, 1 - t), Ends{0, 1}};
}

/// Why no matrix can exist, if counting shows it.
inline std::optional<std::string> objection_by_counting(Comparison const& sets, MatrixKind const& kind) {
  auto const& source = sets.source();
  auto const& target = sets.target();
  bool const is_bijection = is_one_to_one(sets) || (!kind.is_camera() && !sets.is_part());
  auto const clash = [&](int from, int to) { return from < to || (is_bijection && from > to); };
  if (clash(count(source.components()), count(target.components())))
    return both_values("the numbers of algebraic curves on which the two lie are", count(source.components()),
                       count(target.components()));
  if (clash(source.degree(), target.degree()))
    return both_values("the degrees of the curves on which the two lie add up to", source.degree(),
                       target.degree());
  if (!is_bijection || sets.is_whole() || !has_all_arcs(source) || !has_all_arcs(target)) return std::nullopt;
  if (clash(count(source.arcs()), count(target.arcs())))
    return both_values("the numbers of their separate arcs are", count(source.arcs()), count(target.arcs()));
  return std::nullopt;
}

/// Short cuts to a yes where parts of the source coincide in the picture, or shrink.
inline void try_degenerate_views(Comparison const& sets, Pieces const& from, Pieces const& to,
                                 Options const& options, Search& search) {
  auto const hyperplanes = sets.source().hyperplanes();
  std::vector<std::pair<Forms, Forms>> pairs;
  for (int i = 0; from.parametrised.size() == to.parametrised.size() && i < count(to.parametrised); ++i)
    pairs.emplace_back(from.parametrised[i].forms, to.parametrised[i].forms);
  try_equal_parameters(pairs, hyperplanes, search);
  auto const segment = sets.target().degree() == 1 && hyperplanes.size() == 1
                           ? as_one_curve(sets.target(), false)
                           : std::nullopt;
  if (!segment || search.is_answered()) return;
  std::vector<Forms> paths;
  for (auto const& curve : sets.source().components())
    paths.insert(paths.end(), curve.paths.begin(), curve.paths.end());
  Search edge_on = search;
  auto const& arcs = edge_on.arcs.emplace(*segment, *segment, options);
  if (count(paths) < 2 || (arcs.coefficients && arcs.coefficients != search.coefficients)) return;
  MapsOntoLine<true>(hyperplanes, paths, Model(arcs.target.forms), edge_on).find();
  search.found = std::move(edge_on.found);
}

class SetDecider {
 public:
  template <std::size_t N, std::size_t M>
  SetDecider(CurveSet<N> const& source, CurveSet<M> const& target, Question question, bool part,
             Options const& options)
      : options_(options),
        question_(std::move(question)),
        part_(part),
        computation_(options),
        from_(Pieces::of(source, computation_)),
        to_(Pieces::of(target, computation_)),
        field_(put_in_one_field(from_, to_, options.limits)) {
    question_.require_fitting(options);
  }

  /// `route` searches for one curve.
  Verdict decide(Route route) {
    Verdict verdict;
    run([&](Comparison& sets, Rng& rng) { verdict = verdict_on(sets, route, rng); });
    return verdict;
  }

  bool verify(Matrix<Algebraic> const& matrix) {
    bool valid = false;
    run([&](Comparison& sets, Rng& rng) {
      auto const field = field_of(matrix);
      valid = (options_.field == Field::complex || !field || field->real_root) &&
              question_.kind.contains(matrix) && sets.holds(beside_radicals(matrix, field_, rng));
    });
    return valid;
  }

 private:
  void run(std::function<void(Comparison&, Rng&)> const& task) const {
    computation_.run([&](Rng& rng) {
      try {
        Comparison sets(from_, to_, field_, question_.kind, part_, options_.field, rng);
        task(sets, rng);
      } catch (UnluckyPrime const&) {
        throw UnluckyChoice();
      }
    });
  }

  Verdict verdict_on(Comparison& sets, Route route, Rng& rng) const {
    auto const& kind = question_.kind;
    if (auto const objection = objection_by_counting(sets, kind)) return {Answer::no, *objection, true};
    auto const one = part_ ? std::nullopt : as_one_curve(sets.source(), sets.is_whole());
    if (auto const other = one ? as_one_curve(sets.target(), sets.is_whole()) : std::nullopt) {
      Verdict verdict;
      run_on_models<Inputs::any>(computation_, Problem(*one, *other, options_), question_, options_.field,
                                 [&](Setting const& setting) {
                                   verdict = search_with(setting.rng, setting, question_, options_, route);
                                 });
      for (auto& witness : verdict.witnesses)
        witness.reparametrisation.reset();  // Its parameters are not the caller's.
      return verdict;
    }

    std::vector<Step> steps;
    Search search{.rng = rng,
                  .numbers = options_.field,
                  .kind = kind,
                  .all = question_.all,
                  .steps = options_.explain ? &steps : nullptr,
                  .coefficients = field_};
    if (options_.method == Method::signature)
      steps.push_back({"A set of curves has no signature, so its curves are matched in its place."});
    Check const check{[&](Candidate const& candidate) {
                        return kind.contains(candidate.matrix) ? std::optional(Witness{candidate.matrix, {}})
                                                               : std::nullopt;
                      },
                      [&](Witness const& witness, Algebraic const& generator) {
                        return sets.holds({witness.matrix, generator});
                      }};
    search.admits = [&](Orbit const& orbit) { return !witnesses_in(orbit, search, check, false).empty(); };
    if (!find_all(sets, route, search)) {
      throw Interrupted(
          search.found.orbits.empty()
              ? "no " + kind.name +
                    " was found, but curves may coincide, shrink or slide in more ways than could be tried"
              : "there is such a matrix, but curves may coincide, shrink or slide in more ways than could be "
                "listed; ask for one");
    }
    auto verdict = conclude(
        search,
        {"no " + kind.name +
         (part_ ? " takes a part of the one set onto the other" : " takes the one set onto the other")},
        check);
    for (auto& witness : verdict.witnesses) {
      if (part_) witness.part = sets.part(beside_radicals(witness.matrix, field_, rng));
    }
    verdict.steps = std::move(steps);
    return verdict;
  }

  /// False if the search is not complete.
  bool find_all(Comparison const& sets, Route route, Search& search) const {
    note(search, 0,
         both_values("The two sets lie on", count(sets.source().components()),
                     count(sets.target().components())) +
             " algebraic curves.");
    if (!sets.is_whole()) {
      if (search.kind.is_camera() && !part_ && !is_one_to_one(sets)) {
        note(search, 0,
             "The image has a lower degree in all, so parts of the object must coincide in it, or shrink.");
        try_degenerate_views(sets, from_, to_, options_, search);
        if (search.is_answered()) return true;
      }
      note(search, 0, "Arcs are matched end to end, which puts linear conditions on the matrix.");
      auto plan = plan_by_arcs(sets, search.kind);
      bool const was_complete = plan.is_complete;
      if ((was_complete || !sets.target().arcs().empty()) &&
          Matching(sets, std::move(plan), route, search).run())
        return true;
    }
    note(search, 0, "Whole curves are matched, and each match is solved for the matrix.");
    return Matching(sets, plan_by_curves(sets, search.kind), route, search).run();
  }

  Options const& options_;
  Question question_;
  bool part_;
  Computation computation_;
  Pieces from_;
  Pieces to_;
  FieldPointer field_;
};

template <std::size_t N, std::size_t M>
Result<N, M> decide_sets(CurveSet<N> const& source, CurveSet<M> const& target, Question const& question,
                         bool part, Options const& options, Route route) {
  return Result<N, M>(
      unless_interrupted([&] { return SetDecider(source, target, question, part, options).decide(route); }));
}

}  // namespace curveproj::detail
