#pragma once

// Chooses the route for a pair of rational curves.

#include <utility>
#include <vector>

#include "curveproj/decision/detail/reparametrisation.hpp"
#include "curveproj/equivalence/detail/moebius_system.hpp"
#include "curveproj/invariants/detail/marked_points.hpp"

namespace curveproj::detail {

/// Finds the matrices for a pair. True if it has proved that there are none.
inline bool find_moebius(RationalPair const& pair, Search& search) {
  using Chart = MoebiusSystem::Chart;
  bool const use_invariants = uses_covariants(degree_of(pair.target), search);
  if (use_invariants && !field_of(pair.source) && !field_of(pair.target)) {
    if (auto const marked = marks(pair.source, pair.target, search.rng)) {
      auto const target = recentred(pair.target, marked->target);
      for (auto const& parameter : marked->sources) {
        MoebiusSystem({recentred(pair.source, parameter), target, pair.first_step, pair.generator}, search)
            .solve({Chart::fixed});
      }
      return false;
    }
  }
  MoebiusSystem system(pair, search);
  if (use_invariants && system.use_covariants()) return true;
  system.solve({Chart::finite, Chart::pole});
  return false;
}

/// For arcs, and a pair over a real field. Once both arcs are traced over the half line, φ is a s or a / s.
/// An arc may also run all round its curve; then the other must, and there are no ends to use.
inline void find_moebius_on_arcs(RationalPair const& pair, Search& search) {
  auto const& arcs = search.arcs.value();
  auto const source = arcs.source.at(pair.generator);
  auto const target = arcs.target.at(pair.generator);
  auto const on_source =
      reparametrisation(transformed(pair.first_step, source.forms), pair.source, search.rng);
  auto const on_target = reparametrisation(target.forms, pair.target, search.rng);
  if (!on_source || !on_target) return;  // The pair belongs to other conjugates of the radicals.
  RealField field;
  field(generator_of(pair.field()));
  auto const from = stretch_of(source.path(*on_source), field);
  auto const to = stretch_of(target.path(*on_target), field);
  if (!from && !to) find_moebius(pair, search);
  if (!from || !to) return;
  auto const traced = [&](Forms const& forms, Matrix<Algebraic> const& stretch) {
    auto const chart = forms_of(field(stretch));
    return primitive(composed(in_field(field, forms), chart[0], chart[1]));
  };
  for (auto const& way : {*to, *to * Matrix<Algebraic>{{0, 1}, {1, 0}}}) {
    MoebiusSystem(
        {traced(pair.source, *from), traced(pair.target, way), field(pair.first_step), field(pair.generator)},
        search)
        .solve({MoebiusSystem::Chart::scaling});
  }
}

/// The pair over each field that holds the coefficients of both curves, and the radicals of the input.
/// `first_step` shares the source's field.
inline std::vector<RationalPair> over_common_fields(RationalPair const& pair, Search& search) {
  auto const& radicals = search.coefficients;
  auto const a = generator_of(radicals);
  auto source_field = field_of(pair.first_step);
  if (!source_field) source_field = field_of(pair.source);
  auto const target_field = field_of(pair.target);
  if (source_field == radicals && target_field == radicals)
    return {{pair.source, pair.target, pair.first_step, a}};
  std::vector<RationalPair> pairs;
  for (auto const& [first, second] : composita(source_field, target_field, search.numbers, search.rng)) {
    RationalPair both{mapped(pair.source, first), mapped(pair.target, second),
                      mapped(pair.first_step, first)};
    if (!radicals || source_field == radicals || target_field == radicals) {
      both.generator = !radicals ? 0 : target_field == radicals ? second : first;
      pairs.push_back(std::move(both));
      continue;
    }
    for (auto const& [own, generator] : composita(both.field(), radicals, search.numbers, search.rng)) {
      pairs.push_back(both.at(own));
      pairs.back().generator = generator;
    }
  }
  return pairs;
}

/// Like `find_moebius`, for curves over different fields, and for arcs.
inline bool find_rational_maps(RationalPair const& pair, Search& search) {
  bool proved = !search.arcs;
  for (auto const& common : over_common_fields(pair, search)) {
    if (!search.arcs) {
      proved = find_moebius(common, search) && proved;
      continue;
    }
    for (auto const& root : embeddings(common.field(), Field::real)) {
      auto const real = common.at(generator_of(root));
      if (is_generator_of(search.coefficients, real.generator)) search.between_arcs(real, search);
    }
  }
  return proved;
}

}  // namespace curveproj::detail
