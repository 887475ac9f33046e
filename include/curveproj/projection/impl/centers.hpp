#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/decide.hpp"
#include "curveproj/projection/centers.hpp"
#include "curveproj/projection/detail/cameras.hpp"

namespace curveproj {
namespace detail {

using ModularIdeal = std::vector<ModularMultivariate>;

/// The reduced basis of the members in x, y and z alone, which are the first three variables.
inline ModularIdeal eliminated(ModularIdeal const& generators) {
  BlockOrder const order{{3, 4, 5, 6, 7}, {0, 1, 2}};
  ModularIdeal result;
  for (auto const& f : Groebner(order, {}).with(terms_of(generators))) {
    if (Monomial const top = f[0].monomial; top[0] + top[1] + top[2] == top.degree()) result.emplace_back(f);
  }
  return result;
}

/// The closure of the points (x, y, z, 1), or for an affine kind (x, y, z, 0), that a system's cameras
/// annihilate.
inline ModularIdeal centres_of(ModularSystem const& system, bool affine, Rng& rng) {
  if (system.ideal.is_empty()) return {1};
  // An unknown that leads a linear equation occurs in no other, so it needs no variable here.
  std::vector<bool> is_solved(Monomial::variables);
  ModularIdeal equations;
  for (auto const& f : system.ideal.basis()) {
    if (f.degree() > 1) equations.push_back(f);
    for (int i = 0; i < Monomial::variables; ++i)
      is_solved[i] = is_solved[i] || f.terms()[0].monomial == Monomial::variable(i);
  }
  ModularIdeal renamed(Monomial::variables);
  for (int i = 0, next = 3; i < system.ideal.variables(); ++i) {
    if (is_solved[i]) continue;
    if (next == Monomial::variables)
      throw Interrupted("the centres of these cameras depend on too many unknowns");
    renamed[i] = ModularMultivariate::variable(next++);
  }
  auto const camera_in = [&](ModularIdeal const& variables) {
    auto entries = system.outputs;
    for (auto& entry : entries) entry = system.ideal.reduce(entry).at(variables);
    return reshaped(entries, 3);
  };
  // Where a random centre will do, all will, and that is far quicker to see.
  if (count(system.ideal.free_variables()) >= (affine ? 2 : 3)) {
    auto point = convert<ModularMultivariate>(random_matrix(1, 4, rng).rows()[0]);
    if (affine) point[3] = 0;
    Ideal fibre = system.ideal;
    fibre.require_zero(reshaped(system.outputs, 3) * point);
    if (!fibre.is_empty()) return {};
  }
  for (auto& f : equations) f = f.at(renamed);
  auto centre = generic_point<Modular>(4, true);
  if (affine) centre[3] = 0;
  for (auto& f : camera_in(renamed) * centre) equations.push_back(std::move(f));
  return eliminated(equations);
}

/// The ideal of the union.
inline ModularIdeal intersection(ModularIdeal first, ModularIdeal const& second) {
  if (first.empty() || second.empty()) return {};
  auto const t = ModularMultivariate::variable(3);
  for (auto& f : first) f = f * t;
  for (auto const& f : second) first.push_back(f * (1 - t));
  return eliminated(first);
}

/// Runs the search over the complex numbers, and takes the centres of every system and orbit in place of its
/// cameras.
inline std::vector<RationalMultivariate> centres_from_search(Setting const& setting, MatrixKind const& kind) {
  std::vector<std::vector<RationalMultivariate>> parts;
  auto const add = [&](System& system) {
    parts.push_back(lift_multivariate(
        setting.rng, [&] { return centres_of(system.modulo_prime(), kind.affine, setting.rng); }));
  };
  Search search{.rng = setting.rng, .numbers = Field::complex, .kind = kind, .all = true};
  search.solve_with = [&](System& system, Search const&) { return add(system), Solutions(); };
  search.admits = [&](Orbit const& camera) {
    System one([&](ModularIdeal const&) {
      ModularSystem system{Ideal(1), flattened(modular_image(reshaped(camera, 3), 0))};
      system.ideal.require_zero({{modular_minimal(field_of(camera)), 0}});
      return system;
    });
    return add(one), false;
  };
  find_cameras(setting.source, setting.target, search);
  return lift_multivariate(setting.rng, [&] {
    ModularIdeal all{1};
    for (auto const& part : parts)
      all = intersection(std::move(all),
                         applied(part, [](RationalMultivariate const& f) { return convert<Modular>(f); }));
    return all;
  });
}

/// Planar objects, and space quartics of genus 1 against cubics, have no system that holds their centres.
inline std::vector<RationalMultivariate> centre_equations(Setting const& setting, MatrixKind const& kind) {
  auto const& object = setting.source;
  auto const planes = object.hyperplanes();
  bool const moves_along = !kind.affine && object.degree() == 4 && setting.target.degree() == 3 &&
                           planes.empty() && object.genus(setting.rng) == 1;
  if (planes.empty() && !moves_along) return centres_from_search(setting, kind);
  Search search{.rng = setting.rng, .numbers = Field::complex, .kind = kind};
  find_cameras(object, setting.target, search);
  if (search.found.orbits.empty()) return {1};
  if (moves_along) return quadrics_through(object.plane());
  if (setting.target.degree() > 1 || count(planes) > 1) return {};
  RationalMultivariate plane = kind.affine ? 0 : rational_part(planes[0][3]);
  for (int i = 0; i < 3; ++i) plane = plane + RationalMultivariate::variable(i) * rational_part(planes[0][i]);
  return {plane};
}

}  // namespace detail

CURVEPROJ_API Locus camera_centers(SpaceCurve const& object, PlaneCurve const& image, CameraKind kind,
                                   Options const& options) {
  using namespace detail;
  Question const question{kind_of(kind, options.intrinsics)};
  if (question.kind.is_metric() || object.is_arc() || image.is_arc() || !object.is_rational() ||
      !image.is_rational())
    throw InputError(
        "centres are given for central and parallel cameras without intrinsics, between whole curves without "
        "radicals");
  Locus locus;
  with_models(object.whole(), image.whole(), question, options, [&](Setting const& setting) {
    locus.equations = centre_equations(setting, question.kind);
    for (auto& f : locus.equations) f = primitive(f);
    locus.dimension = vote_on(setting.rng, [&] {
      Ideal ideal(3);
      for (auto const& f : locus.equations) ideal.require_zero({convert<Modular>(f)});
      return ideal.is_empty() ? -1 : count(ideal.free_variables()) - static_cast<int>(question.kind.affine);
    });
  });
  return locus;
}

}  // namespace curveproj
