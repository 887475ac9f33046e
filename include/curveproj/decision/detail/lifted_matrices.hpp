#pragma once

#include <algorithm>
#include <functional>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/search.hpp"

namespace curveproj::detail {

/// Reports a finite set of matrices that is known modulo primes. Where one matrix is enough, a rational one
/// spares the lift of the rest. `finish`, if given, makes the matrix from each point of the set.
inline void add_matrices(Search& search, std::function<PointSet()> const& modulo_prime,
                         std::function<Orbit(Orbit const&)> const& finish = {}) {
  Enough const settles = [&](std::vector<Orbit> orbits) {
    if (finish) std::transform(orbits.begin(), orbits.end(), orbits.begin(), finish);
    search.add({std::move(orbits)});
    return search.is_done();
  };
  settles(lift_points(search.rng, search.numbers, modulo_prime, search.all ? Enough() : settles));
}

}  // namespace curveproj::detail
