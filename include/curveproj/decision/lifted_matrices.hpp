#pragma once

#include <functional>
#include <utility>
#include <vector>

#include "curveproj/decision/search.hpp"

namespace curveproj::detail {

/// Reports a finite set of matrices that is known modulo primes. Where one matrix is enough, a rational one
/// spares the lift of the rest.
inline void add_matrices(Search& search, std::function<PointSet()> const& modulo_prime) {
  Enough const settles = [&](std::vector<Orbit> rational) {
    search.add({std::move(rational)});
    return search.is_done();
  };
  search.add({lift_points(search.draws, search.numbers, modulo_prime, search.all ? Enough() : settles)});
}

}  // namespace curveproj::detail
