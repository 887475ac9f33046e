#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "curveproj/solve/detail/ideal.hpp"

namespace curveproj::detail {

/// A system modulo one prime, and the projective point that is wanted of each solution. Only that point is
/// lifted, so the unknowns may be whatever is convenient.
struct ModularSystem {
  Ideal ideal;
  std::vector<ModularMultivariate> outputs;
  ModularMultivariate label{};  // Optional: an unknown that the outputs determine.
};

/// A system over the rationals, given by its reduction modulo the prime in force.
class System {
 public:
  /// Builds the system on top of some equations in its unknowns.
  using Builder = std::function<ModularSystem(std::vector<ModularMultivariate>)>;

  explicit System(Builder build) : build_(std::move(build)) {}

  ModularSystem const& modulo_prime() {
    auto known = known_.find(Modular::prime());
    if (known == known_.end()) {
      // The first primes serve every question; the others only lengthen one lift.
      if (known_.size() > 16) known_.erase(latest_);
      known = known_.emplace(latest_ = Modular::prime(), build_({})).first;
    }
    return known->second;
  }

  /// The reduction with more equations in the unknowns, which go in first. That makes the rest far cheaper,
  /// and may drop the variables of inequations.
  ModularSystem built_on(std::vector<ModularMultivariate> equations) { return build_(std::move(equations)); }

  /// The reduction with any more equations.
  ModularSystem restricted(std::vector<ModularMultivariate> equations) {
    ModularSystem system = modulo_prime();
    system.ideal.require_zero(std::move(equations));
    return system;
  }

  /// The reduction with some variables set to values.
  ModularSystem sliced(std::vector<int> const& variables, std::vector<Modular> const& values) {
    std::vector<ModularMultivariate> equations;
    bool only_unknowns = !known_.empty();
    for (int i = 0; i < count(values); ++i) {
      equations.push_back(ModularMultivariate::variable(variables[i]) - values[i]);
      only_unknowns = only_unknowns && variables[i] < known_.begin()->second.ideal.unknowns();
    }
    return only_unknowns ? built_on(std::move(equations)) : restricted(std::move(equations));
  }

 private:
  Builder build_;
  std::map<std::uint64_t, ModularSystem> known_;
  std::uint64_t latest_ = 0;
};

}  // namespace curveproj::detail
