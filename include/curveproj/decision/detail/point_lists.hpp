#pragma once

// Ordered point lists. The matrices that send each point along its image form a linear space, so the question
// is whether some member of that has the right kind and a depth other than zero at every point.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/completion.hpp"
#include "curveproj/decision/detail/conclusion.hpp"
#include "curveproj/decision/detail/matrix_space.hpp"
#include "curveproj/decision/detail/question.hpp"
#include "curveproj/model/detail/computation.hpp"

namespace curveproj::detail {

using IntegerPoints = std::vector<IntegerPoint>;

template <std::size_t N>
IntegerPoints integer_points(std::vector<Point<N>> const& points) {
  return applied(points, [](Point<N> const& point) {
    checkpoint();
    auto common = common_denominator({point.begin(), point.end()});
    common.numerators.push_back(std::move(common.denominator));
    return std::move(common.numerators);
  });
}

inline void require_equal_lengths(std::size_t first, std::size_t second) {
  if (first == second) return;
  throw InputError("the lists have " + std::to_string(first) + " and " + std::to_string(second) +
                   " points, but points are matched by position");
}

/// The index of the first point that the matrix does not take to its image, or the number of points.
template <Ring R>
std::size_t first_missed(Matrix<R> const& matrix, IntegerPoints const& points, IntegerPoints const& images) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    checkpoint();
    auto const seen = matrix * convert<R>(points[i]);
    auto const& image = images[i];
    if (is_zero(seen.back())) return i;
    for (int j = 0; j + 1 < count(seen); ++j) {
      if (seen[j] * image.back() != seen.back() * image[j]) return i;
    }
  }
  return points.size();
}

/// As many of the points as span what all of them do.
inline IntegerPoints spanning_points(IntegerPoints const& points, int size) {
  Echelon<Rational> span(size);
  IntegerPoints chosen;
  for (auto point = points.begin(); point != points.end() && span.rank() < size; ++point) {
    if (span.add(convert<Rational>(*point))) chosen.push_back(*point);
  }
  return chosen;
}

/// The calibrated cameras in a space of matrices. On the span of the points a member is fixed by its depths
/// at those that span it, so there are at most four unknowns.
inline void find_calibrated_members(MatrixSpace const& space, IntegerPoints const& spanning,
                                    Vectors const& hyperplanes, Search& search) {
  std::vector<Matrix<Integer>> members;
  Echelon<Rational> depths(count(spanning));
  for (auto const& member : space.basis()) {
    if (depths.add(convert<Rational>(Matrix<Integer>(spanning) * member.rows().back())))
      members.push_back(member);
  }
  Matrix<Algebraic> const directions(directions_in(hyperplanes, 4));
  System system([&](std::vector<ModularMultivariate> equations) {
    std::vector<ModularMultivariate> entries(12);
    for (int i = 0; i < count(members); ++i) {
      auto const member = flattened(members[i]);
      for (int j = 0; j < 12; ++j)
        entries[j] = entries[j] + ModularMultivariate::variable(i) * Modular(member[j]);
    }
    auto const matrix = reshaped(entries, 3);
    equations.push_back(dot(matrix.rows()[2], convert<ModularMultivariate>(convert<Modular>(spanning[0]))) -
                        1);
    Ideal ideal(count(members));
    ideal.require_zero(std::move(equations));
    ideal.require_zero(
        equations_along(modular_image(directions, 0).rows(), matrix, search.kind, ModularMultivariate()));
    return ModularSystem{std::move(ideal), std::move(entries)};
  });
  solve_and_complete(system, hyperplanes, search);
}

/// The matrices of a metric kind in a space that holds `member`, which has the right shape and fits the
/// points.
inline Verdict find_metric_members(MatrixSpace const& space, Matrix<Algebraic> const& member,
                                   IntegerPoints const& points, IntegerPoints const& images, Search search) {
  auto const& kind = search.kind;
  auto const spanning = spanning_points(points, kind.columns);
  auto const hyperplanes = kernel(convert<Algebraic>(Matrix<Integer>(spanning)));
  // Any calibrated camera counts, but if just one is asked for, one that faces the points comes first.
  bool facing = !kind.affine && !search.all && search.numbers == Field::real;
  auto const fits = [&](Candidate const& candidate) {
    return kind.contains(candidate.matrix) && first_missed(candidate.matrix, points, images) == points.size()
               ? std::optional(Witness{candidate.matrix, {}})
               : std::nullopt;
  };
  auto const faces = [&](Witness const& witness, Algebraic const& /*generator*/) {
    if (!kind.has_orientation(witness.matrix)) return false;
    return !facing || std::all_of(points.begin(), points.end(), [&](IntegerPoint const& point) {
      return kind.is_in_front(witness.matrix, dot(witness.matrix.rows()[2], convert<Algebraic>(point)));
    });
  };
  Check const check{fits, faces};
  search.admits = [&](Orbit const& orbit) { return !witnesses_in(orbit, search, check, false).empty(); };
  bool const is_fixed = kind.affine || space.dimension() == 1;
  do {
    if (is_fixed) {
      search.found = completions({member}, hyperplanes, search, search.all);
    } else {
      find_calibrated_members(space, spanning, hyperplanes, search);
    }
  } while (search.found.orbits.empty() && std::exchange(facing, false));
  return conclude(
      search, {"the matrices that fit the points include no " + kind.name, is_fixed && hyperplanes.empty()},
      check);
}

/// Fewer than two distinct points fix too little to start from. So this adds points one step along x, which
/// every metric kind can match. True if it did.
inline bool pad_to_two_points(IntegerPoints& points, IntegerPoints& images, MatrixKind const& kind) {
  if (spanning_points(points, kind.columns).size() > 1) return false;
  for (auto const& [list, size] : {std::pair(&points, kind.columns), std::pair(&images, kind.rows)}) {
    if (list->empty()) list->emplace_back(size).back() = 1;
    auto next = list->front();
    next.front() += next.back();
    list->push_back(std::move(next));
  }
  return true;
}

/// A member that keeps the orientation and gives every point an image. The sign of the determinant is the
/// same for all members, or is positive for half of them, so a hundred random ones show which.
inline std::optional<Matrix<Integer>> oriented_member(MatrixSpace const& space, MatrixKind const& kind,
                                                      IntegerPoints const& points,
                                                      IntegerPoints const& images) {
  Rng rng(1);
  for (int attempt = 0; attempt < 100; ++attempt) {
    std::vector<Integer> entries(static_cast<std::size_t>(kind.rows * kind.columns));
    for (auto const& direction : space.basis()) {
      int const weight = rng.integer(1 + attempt * attempt);
      for (int i = 0; i < count(entries); ++i)
        entries[i] += weight * direction(i / kind.columns, i % kind.columns);
    }
    auto const member = reshaped(entries, kind.rows);
    if (kind.has_orientation(convert<Algebraic>(member)) &&
        first_missed(member, points, images) == points.size() && kind.contains(member))
      return member;
  }
  return std::nullopt;
}

inline Verdict decide_point_lists(IntegerPoints points, IntegerPoints images, Question const& question,
                                  Field numbers, Computation const& computation) {
  require_equal_lengths(points.size(), images.size());
  auto const& kind = question.kind;
  bool const padded = kind.is_metric() && pad_to_two_points(points, images, kind);
  MatrixSpace space(kind.shape());
  for (std::size_t i = 0; i < points.size(); ++i) {
    space.require(points[i], images[i]);
    if (space.dimension() == 0)
      return {Answer::no, "no " + kind.name + " fits the first " + std::to_string(i + 1) + " points", true};
  }
  auto const member = space.member_of_kind();
  if (!member) return {Answer::no, "the matrices that fit the points include no " + kind.name, true};
  auto matrix = space.with_depths(*member, points);
  if (auto const missed = first_missed(matrix, points, images); missed < points.size()) {
    return {Answer::no,
            "every matrix that fits the other points leaves point " + std::to_string(missed + 1) +
                " without an image",
            true};
  }
  if (!kind.is_metric() && !kind.has_orientation(convert<Algebraic>(matrix))) {
    auto const other = oriented_member(space, kind, points, images);
    if (!other)
      return {Answer::no, "the matrices that fit the points include no " + kind.name, space.dimension() == 1};
    matrix = *other;
  }
  auto entries = convert<Algebraic>(flattened(matrix));
  Algebraic const scale = kind.affine      ? entries.back()
                          : points.empty() ? 1
                                           : Algebraic(MatrixSpace::depth(matrix, points[0]).sign());
  for (auto& entry : entries) entry = entry / scale;
  Verdict verdict{
      Answer::yes, {}, true, question.all && space.dimension() > 1, {{reshaped(entries, kind.rows), {}}}};
  if (!kind.is_metric()) return verdict;
  computation.run([&](Rng& rng) {
    verdict =
        find_metric_members(space, reshaped(entries, kind.rows), points, images,
                            {.rng = rng, .numbers = numbers, .kind = kind, .all = question.all && !padded});
  });
  verdict.infinite = verdict.infinite || (question.all && padded);
  return verdict;
}

template <std::size_t N, std::size_t M>
Result<N, M> decide(std::vector<Point<N>> const& source, std::vector<Point<M>> const& target,
                    Question const& question, Options const& options) {
  question.require_fitting(options);
  return Result<N, M>(unless_interrupted([&] {
    Computation computation(options);
    computation.on(source).on(target);
    auto verdict = decide_point_lists(integer_points(source), integer_points(target), question, options.field,
                                      computation);
    if (options.method ==
        Method::signature)  // Said even without `explain`, since the method asked for is not used.
      verdict.steps.push_back(
          {"A list of points has no signature, so linear equations decide in its place."});
    return verdict;
  }));
}

}  // namespace curveproj::detail
