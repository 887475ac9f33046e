#pragma once

// From the orbits that a search has found to a verdict with verified matrices.

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/search.hpp"
#include "curveproj/geometry/result.hpp"

namespace curveproj::detail {

/// The exact check of a matrix, in two parts.
struct Check {
  std::function<std::optional<Witness>(Candidate const&)> on_orbit;  ///< What all conjugates share
  std::function<bool(Witness const&, Algebraic const&)> at_root;  ///< The rest, with the radicals' generator
};

/// The orbits without those that repeat an earlier one, as two charts or two conjugate parametrisations may.
inline std::vector<Orbit> distinct(std::vector<Orbit> const& orbits, Rng& rng) {
  if (orbits.size() < 2) return orbits;
  auto const kept = vote(rng, [&] {
    auto const linear_forms = convert<ModularResidue>(random_matrix(2, count(orbits[0]), rng));
    std::vector<ModularPolynomial> seen;
    std::vector<int> indices;
    for (int i = 0; i < count(orbits); ++i) {
      auto const ring = ModularResidue::generator(modular_minimal(field_of(orbits[i])));
      auto const values = linear_forms * modular_image(orbits[i], ring);
      auto const polynomial = minimal_polynomial(ring.with(1) * values[0] / values[1]);
      if (std::find(seen.begin(), seen.end(), polynomial) == seen.end()) indices.push_back(i);
      seen.push_back(polynomial);
    }
    return indices;
  });
  return applied(kept, [&](int i) { return orbits[i]; });
}

/// An affine matrix with last entry 1; any other with coprime integer coefficients.
inline Matrix<Algebraic> presentable(Orbit entries, MatrixKind const& kind) {
  if (Algebraic const last = entries.back(); kind.affine && !last.is_zero() && last != 1) {
    for (auto& entry : entries) entry = entry / last;
  }
  return reshaped(kind.affine ? entries : primitive(entries), kind.rows);
}

/// The witness with a function applied to each of its numbers.
inline Witness changed(Witness witness, std::function<Algebraic(Algebraic const&)> const& change) {
  witness.matrix = applied(witness.matrix, change);
  if (auto& map = witness.reparametrisation)
    *map = {applied(map->numerator, change), applied(map->denominator, change)};
  return witness;
}

/// The conjugates in an orbit that pass the check, the real ones first. Unless `all` is set, at most one.
inline std::vector<Witness> witnesses_in(Orbit const& orbit, Search const& search, Check const& check,
                                         bool all) {
  auto candidate =
      Candidate::of(orbit, search.kind.rows, search.coefficients).in_terms_of(search.coefficients);
  candidate.matrix = presentable(flattened(candidate.matrix), search.kind);
  auto const witness = check.on_orbit(candidate);
  std::vector<Witness> result;
  if (!witness) return result;
  // Roots that are not real cost far more to find.
  for (Field const numbers : {all ? search.numbers : Field::real, search.numbers}) {
    for (auto const& root : embeddings(candidate.field(), numbers)) {
      auto conjugate = changed(*witness, [&](Algebraic const& x) { return embedded(x, root); });
      if (check.at_root(conjugate, embedded(candidate.generator, root)))
        result.push_back(std::move(conjugate));
      if (!all && !result.empty()) break;
    }
    if (!result.empty() || numbers == search.numbers) break;
  }
  return result;
}

/// R and t of a camera of a metric kind, up to one factor that is as short as its entries.
/// For an affine camera, `scale` is the length of its rows, and the last entry is 1. For any other it is 1.
inline PoseMultiple pose_multiple(Matrix<Algebraic> const& camera, Algebraic const& scale,
                                  MatrixKind const& kind) {
  auto const part = kind.linear_part(camera);
  // K⁻¹ P = μ [R | t], whose left block has determinant μ³ and rows of squared length μ². An affine camera
  // has two such rows, with μ the scale, and their cross product is μ² times the third.
  auto rows =
      (kind.affine ? without(camera, 2, -1) : convert<Algebraic>(kind.inverse_intrinsics.value()) * camera)
          .rows();
  PoseMultiple result{
      {.scale = scale},
      kind.affine ? square(scale) : expanded_determinant(part) / dot(part.rows()[0], part.rows()[0])};
  for (int i = 0; i < count(rows); ++i) {
    for (auto& x : rows[i]) x = x * scale;
    result.pose.translation[i] = rows[i].back();
    rows[i].pop_back();
  }
  if (kind.affine) rows.push_back(cross_product(part));
  result.pose.rotation = Matrix<Algebraic>(std::move(rows));
  return result;
}

/// Adds R and t to a camera of a metric kind. A magnification may need a square root, and so a larger field;
/// that is taken only for a real camera.
inline Witness with_pose(Witness witness, MatrixKind const& kind) {
  if (!kind.is_camera() || !kind.conformal) return witness;
  auto const row = kind.linear_part(witness.matrix).rows()[0];
  Algebraic scale = kind.affine ? dot(row, row) : 1;
  if (scale != 1) {
    if (auto const own = field_of(witness.matrix); own && !own->real_root) return witness;
    RealField field;
    witness = changed(witness, [&](Algebraic const& x) { return field(x); });
    scale = field.square_root(scale);
    witness = changed(witness, [&](Algebraic const& x) { return field(x); });
  }
  witness.pose = pose_multiple(witness.matrix, scale, kind);
  return witness;
}

/// A matrix that fails its check shows that some prime was unlucky. It is never a reason to say no.
inline Verdict conclude(Search const& search, ReasonForNo const& if_no, Check const& check) {
  auto const& found = search.found;
  if (found.orbits.empty()) return {Answer::no, if_no.reason, if_no.proved};
  Verdict verdict{Answer::yes, {}, true, search.all && found.infinite};
  bool const list_all = search.all && !found.infinite;
  for (auto const& orbit :
       list_all ? distinct(found.orbits, search.rng) : std::vector<Orbit>(1, found.orbits[0])) {
    auto witnesses = witnesses_in(orbit, search, check, list_all);
    if (witnesses.empty()) throw UnluckyChoice();
    for (auto& witness : witnesses) verdict.witnesses.push_back(with_pose(std::move(witness), search.kind));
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

}  // namespace curveproj::detail
