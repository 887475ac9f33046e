#pragma once

// The part of the real projective line over which a rational function runs on an interval. All numbers here
// are real.

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/model/detail/forms.hpp"
#include "curveproj/solve/detail/half_line.hpp"
#include "curveproj/solve/detail/real_field.hpp"

namespace curveproj::detail {

/// The points (top : bottom) = first column + u · second column, for 0 ≤ u ≤ ∞. None stands for the whole
/// line.
using Stretch = std::optional<Matrix<Algebraic>>;

/// The forms in a parameter that runs over the half line while theirs runs between the ends. Equal ends stand
/// for a loop, once round the projective line.
inline Forms on_half_line(Forms const& forms, Ends const& ends) {
  auto const u = Polynomial<Algebraic>::variable();
  if (ends.lower == ends.upper) return composed(forms, u * u - 1, u);
  return composed(forms, linear(ends.lower, ends.upper), linear<Algebraic>(1, 1));
}

/// The same path over the half line, from its other end.
inline Forms reversed(Forms const& path) {
  return applied(path, [&](Polynomial<Algebraic> const& f) { return reversed(f, degree_of(path)); });
}

/// Whether two paths are at one point for every parameter.
inline bool is_same_path(Forms const& a, Forms const& b) {
  return std::equal(a.begin(), a.end() - 1, b.begin(),
                    [&](auto const& f, auto const& g) { return f * b.back() == g * a.back(); });
}

inline Forms in_field(RealField& field, Forms const& forms) {
  return forms_of(field(coefficient_matrix(forms)));
}

/// A point of the path, a vector in the plane, that has all the others on one given side. The direction of
/// the path turns back only at its ends and at the zeros of its Wronskian.
inline std::optional<std::vector<Algebraic>> outermost(Forms path, int side, RealField& field) {
  auto const is_outermost = [side](Forms const& forms, std::vector<Algebraic> const& point) {
    return sign_on_half_line(forms[1] * point[0] - forms[0] * point[1]) == side;
  };
  path = in_field(field, path);
  for (int const end : {0, degree_of(path)}) {
    if (std::vector const point{path[0][end], path[1][end]}; is_outermost(path, point)) return point;
  }
  auto const wronskian = path[0].derivative() * path[1] - path[0] * path[1].derivative();
  if (!has_positive_root(wronskian)) return std::nullopt;
  auto turns = real_roots_over(wronskian, field.pointer());
  std::stable_sort(turns.begin(), turns.end(), [](Extension const& a, Extension const& b) {
    return degree_of(field_of(a.root)) < degree_of(field_of(b.root));
  });
  for (auto const& turn : turns) {
    if (turn.root.sign() <= 0) continue;
    auto const forms = mapped(path, turn.generator);
    auto point = point_at(forms, turn.root);
    Algebraic const size = point[point[1].is_zero() ? 0 : 1];
    for (auto& x : point) x = x / size * size.sign();
    if (!is_outermost(forms, point)) continue;
    if (field_of(point)) field.grow(turn);
    return point;
  }
  return std::nullopt;
}

/// Where two coprime forms, not constant, take the half line. The field grows to hold the ends.
inline Stretch stretch_of(Forms const& path, RealField& field) {
  if (degree_of(path) == 1) return field(coefficient_matrix(path));
  auto const first = outermost(path, 1, field);
  auto const second = first ? outermost(path, -1, field) : std::nullopt;
  if (!first || !second) return std::nullopt;
  auto ends = field(Matrix<Algebraic>{*first, *second}).transposed();
  return expanded_determinant(ends).is_zero() ? Stretch() : std::move(ends);
}

/// Whether the path takes the half line onto the stretch: in coordinates in which that is the half line
/// again, it never leaves it, and reaches both ends.
inline bool covers(Forms const& path, Stretch const& stretch, RealField& field) {
  if (!stretch) return !stretch_of(path, field);
  field(*stretch);
  auto const inside = in_field(field, path);
  auto const seen = transformed(adjugate(field(*stretch)), inside);
  return sign_on_half_line(seen[0]) * sign_on_half_line(seen[1]) > 0 &&
         has_root_on_half_line(seen[0], degree_of(seen)) && has_root_on_half_line(seen[1], degree_of(seen));
}

/// The least value of an affine function on some paths, in a field of its own.
inline Algebraic least_value(std::vector<Algebraic> const& function, std::vector<Forms> const& paths) {
  std::optional<Algebraic> least;
  for (auto const& path : paths) {
    auto const values =
        without_common_factor({transformed(Matrix<Algebraic>{function}, path)[0], path.back()});
    RealField field;
    auto const point =
        degree_of(values) == 0 ? std::vector{values[0][0], values[1][0]} : outermost(values, -1, field);
    if (!point) throw UnluckyChoice();
    if (Algebraic value = (*point)[0] / (*point)[1]; !least || compare(value, *least) < 0)
      least = std::move(value);
  }
  return least.value();
}

}  // namespace curveproj::detail
