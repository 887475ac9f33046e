#pragma once

// Chooses the route for a pair of rational curves.

#include <vector>

#include "curveproj/equivalence/moebius_system.hpp"
#include "curveproj/invariants/marked_points.hpp"

namespace curveproj::detail {

/// Finds the matrices for a pair. True if it has proved that there are none.
inline bool find_moebius(RationalPair const& pair, Search& search) {
  using Chart = MoebiusSystem::Chart;
  bool const use_invariants = search.use_invariants && degree_of(pair.target) >= 5;
  if (use_invariants && !field_of(pair.source) && !field_of(pair.target)) {
    if (auto const marked = marks(pair.source, pair.target, search.draws)) {
      auto const target = recentred(pair.target, marked->target);
      for (auto const& parameter : marked->sources) {
        MoebiusSystem({recentred(pair.source, parameter), target, pair.first_step}, search)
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

/// The pair over each field that holds the coefficients of both curves. `first_step` shares the source's
/// field.
inline std::vector<RationalPair> over_common_fields(RationalPair const& pair, Search& search) {
  auto field = field_of(flattened(pair.first_step));
  if (!field) field = field_of(pair.source);
  std::vector<RationalPair> pairs;
  for (auto const& [first, second] : composita(field, field_of(pair.target), search.numbers, search.draws)) {
    pairs.push_back(
        {mapped(pair.source, first), mapped(pair.target, second), mapped(pair.first_step, first)});
  }
  return pairs;
}

/// Like `find_moebius`, for curves over different fields.
inline bool find_rational_maps(RationalPair const& pair, Search& search) {
  bool proved = true;
  for (auto const& common : over_common_fields(pair, search)) proved = find_moebius(common, search) && proved;
  return proved;
}

}  // namespace curveproj::detail
