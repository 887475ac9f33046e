#pragma once

// Samples of a path, halving each step until its chord is close to the path.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/formula/float_values.hpp"
#include "curveproj/formula/notation.hpp"
#include "curveproj/geometry/coordinates.hpp"

namespace curveproj::detail::parsing {

using Place = std::array<Real, 3>;  // The last is zero in the plane.
using Places = std::vector<Place>;
/// The points at some parameters.
using Path = std::function<Places(Reals const&)>;

/// Of the diagonal of the curve's box. It leaves room for a camera to magnify a part of the curve.
inline constexpr Real chord_tolerance = 1e-6L;

inline Real gap(Place const& a, Place const& b) { return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]); }

inline Real gap_to_chord(Place const& p, Place a, Place const& b) {
  Real along = 0;
  Real length = 0;
  for (std::size_t k = 0; k < 3; ++k) {
    along += (p[k] - a[k]) * (b[k] - a[k]);
    length += (b[k] - a[k]) * (b[k] - a[k]);
  }
  Real const share = length > 0 ? std::clamp(along / length, 0.0L, 1.0L) : 0;
  for (std::size_t k = 0; k < 3; ++k) a[k] += share * (b[k] - a[k]);
  return gap(p, a);
}

inline Real diagonal_of(Places const& places) {
  Place least = places[0];
  Place most = places[0];
  for (Place const& p : places) {
    for (std::size_t k = 0; k < 3; ++k) {
      least[k] = std::min(least[k], p[k]);
      most[k] = std::max(most[k], p[k]);
    }
  }
  return gap(least, most);
}

class Refinement {
 public:
  /// From the point at `lower` to that at `upper`.
  [[nodiscard]] static Places of(Path const& path, Real lower, Real upper, Limits const& limits) {
    constexpr int first_steps = 64;
    constexpr int most_rounds = 48;
    Refinement self(path, lower, upper);
    // Uneven steps, so that no wave has the same phase at all of them.
    for (int i = 0; i <= first_steps; ++i)
      self.parameters_.push_back(
          i == first_steps ? upper : lower + (upper - lower) * (i + std::sin(Real(i * i)) / 4) / first_steps);
    self.places_ = self.at(self.parameters_);
    self.open_.assign(first_steps, true);
    for (int round = 0; self.halve(); ++round) {
      if (self.places_.size() > limits.samples)
        throw LimitError("the curve needs more samples than the limit of " + std::to_string(limits.samples));
      if (round == most_rounds) throw InputError("the curve has a pole or a jump in the interval");
    }
    if (!(diagonal_of(self.places_) > 1e-15L * gap(self.places_[0], {})))
      throw InputError("every coordinate is constant, so this is a point and not a curve");
    return std::move(self.places_);
  }

 private:
  Refinement(Path const& path, Real lower, Real upper) : path_(path), lower_(lower), upper_(upper) {}

  /// Where a formula such as sin(t)/t has no value, it is taken a little further inside the interval.
  [[nodiscard]] Places at(Reals const& parameters) const {
    constexpr std::size_t block = 4096;  // Bounds the memory of a deep formula.
    Places places;
    for (std::size_t i = 0; i < parameters.size(); i += block) {
      auto const part = std::span(parameters).subspan(i, std::min(block, parameters.size() - i));
      for (Place const& place : path_({part.begin(), part.end()})) places.push_back(place);
    }
    auto const is_undefined = [](Place const& p) {
      return std::isnan(p[0]) || std::isnan(p[1]) || std::isnan(p[2]);
    };
    for (std::size_t i = 0; i < places.size(); ++i) {
      Real const t = parameters[i];
      if (is_undefined(places[i]))
        places[i] = path_({t + (upper_ - lower_) * (t - lower_ < upper_ - t ? 1e-7L : -1e-7L)})[0];
      if (is_undefined(places[i]))
        throw InputError("the curve has no real point at the parameter " +
                         printing::decimal(static_cast<double>(t)));
      if (!(gap(places[i], {}) < 1e150L)) throw InputError(pole_in_interval);
    }
    return places;
  }

  /// Halves each open step that is long, or strays from its chord at a quarter or a half. False if none does.
  bool halve() {
    constexpr Real longest_step = 1.0L / 64;
    Reals inner;
    for (std::size_t i = 0; i < open_.size(); ++i) {
      for (int quarter = 1; quarter < 4 && open_[i]; ++quarter)
        inner.push_back(std::lerp(parameters_[i], parameters_[i + 1], quarter / 4.0L));
    }
    Places const probes = at(inner);
    // Below this size, what is seen is rounding.
    Real const size = std::max({diagonal_of(places_), diagonal_of(probes), 1e-10L * gap(places_[0], {})});
    Reals parameters{lower_};
    Places places{places_[0]};
    std::vector<bool> open;
    for (std::size_t i = 0, next = 0; i < open_.size(); next += open_[i++] ? 3 : 0) {
      bool splits = open_[i] && gap(places_[i], places_[i + 1]) > longest_step * size;
      for (std::size_t j = 0; j < 3 && open_[i]; ++j)
        splits =
            splits || gap_to_chord(probes[next + j], places_[i], places_[i + 1]) > chord_tolerance * size;
      if (splits) {
        parameters.push_back(inner[next + 1]);
        places.push_back(probes[next + 1]);
      }
      parameters.push_back(parameters_[i + 1]);
      places.push_back(places_[i + 1]);
      open.resize(places.size() - 1, splits);
    }
    bool const grew = places.size() > places_.size();
    parameters_ = std::move(parameters);
    places_ = std::move(places);
    open_ = std::move(open);
    return grew;
  }

  Path const& path_;
  Real lower_;
  Real upper_;
  Reals parameters_;
  Places places_;
  std::vector<bool> open_;  // For each step: whether it is still to be tested.
};

}  // namespace curveproj::detail::parsing
