#pragma once

// Takes a line, or a planar curve in space, onto a line; or an arc of one onto a segment. With q0 and q1 two
// points of the target, the ends if it has any, such a matrix is X → A(X) q0 + B(X) q1 for two affine
// functions. On an arc the least value of each must be 0.

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "curveproj/decision/detail/linear_conditions.hpp"
#include "curveproj/decision/detail/routes.hpp"
#include "curveproj/model/detail/model.hpp"

namespace curveproj::detail {

template <bool on_arcs>
class MapsOntoLine {
 public:
  /// On arcs, `paths` trace the source, and the search has the target's ends.
  MapsOntoLine(Vectors hyperplanes, std::vector<Forms> paths, Model const& line, Search& search)
      : search_(search),
        hyperplanes_(std::move(hyperplanes)),
        paths_(std::move(paths)),
        directions_(directions_in(hyperplanes_, search.kind.columns)),
        generator_(field_(generator_of(search.coefficients))) {
    auto const planes = line.hyperplanes();
    auto const along = directions_in(planes, search.kind.rows)[0];
    auto equations = planes;
    equations.push_back(along);
    auto foot = kernel(Matrix<Algebraic>(equations))[0];
    foot = plus(std::vector<Algebraic>(foot.size()), 1 / foot.back(), foot);
    Ends range{0, dot(along, along)};
    if constexpr (on_arcs) {
      std::vector<Forms> const segment{
          on_half_line(search.arcs->target.forms, search.arcs->target.ends.value())};
      auto const both =
          field_(std::vector{least_value(along, segment), -least_value(negated(along), segment)});
      range = {both[0], both[1]};
    }
    auto const step = plus(std::vector<Algebraic>(foot.size()), 1 / dot(along, along), along);
    ends_ = {plus(field_(foot), range.lower, field_(step)), plus(field_(foot), range.upper, field_(step))};
  }

  void find() {
    bool const is_planar = directions_.size() == 2;
    bool const keeps_lengths = search_.kind.scale == MatrixKind::Scale::unit_length;
    if (on_arcs && is_planar && keeps_lengths && paths_.size() == 1) return by_widths();
    if (on_arcs && is_planar && !keeps_lengths) from_tangents();
    if (is_planar && !search_.kind.affine) {
      from_centres_in_plane();
    } else if (search_.found.orbits.empty()) {
      along(directions_[0], keeps_lengths);
      if (search_.all && on_arcs) along(negated(directions_[0]), keeps_lengths);
      if (on_arcs && is_planar && search_.found.orbits.empty()) along(directions_[1], keeps_lengths);
    }
    if (!on_arcs || (is_planar && !keeps_lengths)) search_.found.infinite = !search_.found.orbits.empty();
  }

 private:
  using Function = std::vector<Algebraic>;

  static Function negated(Function const& f) { return plus(f, -2, f); }

  [[nodiscard]] Algebraic squared_length() const {
    auto const step = plus(ends_[1], -1, ends_[0]);
    return dot(step, step);
  }

  /// Takes in the matrix, where on an arc the functions are first lowered until they touch it.
  void add(Vectors functions, RealField field) {
    for (auto& f : functions) {
      if (!on_arcs) break;
      f = field(f);
      auto paths = paths_;
      for (auto& path : paths) path = mapped(path, field(generator_));
      auto const least = field(least_value(f, paths));
      f = field(f);
      f.back() = f.back() - least;
    }
    auto const matrix = field(Matrix<Algebraic>(ends_)).transposed() * field(Matrix<Algebraic>(functions));
    search_.found.add(completions({matrix, field(generator_)}, hyperplanes_, search_, search_.all));
  }

  /// A + B is constant. For a whole curve, it is the step in e · X that matches the one from q0 to q1.
  void along(Function const& e, bool keeps_lengths) {
    RealField field = field_;
    Algebraic const step =
        keeps_lengths && !on_arcs ? field.square_root(field(dot(e, e)) * squared_length()) : Algebraic(1);
    auto rest = negated(field(e));
    rest.back() = step;
    add({rest, field(e)}, field);
  }

  /// A tangent at a rational parameter that has the whole source on one side is a rational zero of A or B.
  /// Any other direction needs a root of high degree for each.
  void from_tangents() {
    constexpr int steps = 16;
    Vectors inward;
    for (int i = 0; i < (steps - 1) * count(paths_) && count(inward) < 2; ++i) {
      auto const& path = paths_[i % count(paths_)];
      if (degree_of(path) < least_degree_for_short_cuts) continue;
      Algebraic const u = fraction(i / count(paths_) + 1, steps - i / count(paths_) - 1);
      auto const point = point_at(path, u);
      auto const speed = point_at(derivatives(path), u);
      auto const tangent = plus(speed, -speed.back() / point.back(), point);
      if (all_zero(tangent)) continue;
      auto const normal = primitive(plus(plus(Function(4), dot(tangent, directions_[1]), directions_[0]),
                                         -dot(tangent, directions_[0]), directions_[1]));
      auto level = normal;
      level.back() = -dot(normal, point) / point.back();
      auto const side = [&](Forms const& other) {
        auto const values = transformed(Matrix<Algebraic>{level}, other)[0];
        return values.is_zero() ? 0 : sign_on_half_line(values) * other.back()[0].sign();
      };
      int const own = side(path);
      if (own != 0 &&
          std::all_of(paths_.begin(), paths_.end(), [&](Forms const& other) { return side(other) == own; }))
        inward.push_back(own > 0 ? normal : negated(normal));
    }
    if (inward.empty()) return;
    if (search_.kind.affine) return along(inward[0], false);
    if (count(inward) < 2) return;
    // With intrinsics only the second direction stays as it is, and the first must be across it.
    from_centre(search_.kind.inverse_intrinsics ? orthogonalised({inward[1], inward[0]})[1] : inward[0],
                inward[1]);
  }

  /// The centre is where A and B vanish. Some turn of the axes keeps it off an arc, since the arc's hull has
  /// corners only in some directions. Several arcs may leave a gap from every side.
  void from_centres_in_plane() {
    auto const& e = directions_;
    for (Rng turns(0); search_.found.orbits.empty() && (paths_.size() <= 1 || attempts_ < 8);) {
      checkpoint();
      Algebraic const c = attempts_ == 0 ? 1 : turns.integer(attempts_);
      Algebraic const s = attempts_ == 0 ? 0 : 2 * turns.integer(attempts_) + 1;
      ++attempts_;
      Function const zero(4);
      from_centre(primitive(plus(plus(zero, c, e[0]), s, e[1])),
                  primitive(plus(plus(zero, -s * dot(e[1], e[1]), e[0]), c * dot(e[0], e[0]), e[1])));
    }
  }

  /// With intrinsics, the ends are seen along the rays r0 and r1 = α r0 + g, with g across r0. The plane must
  /// go conformally onto theirs: e0 to r0 and e1 to σ g. So ξ e0 + η e1 goes to (ξ - α σ η) r0 + σ η r1.
  void from_centre(Function const& e0, Function const& e1) {
    RealField field = field_;
    auto const& lens = search_.kind.inverse_intrinsics;
    if (!lens) return add({e0, e1}, field);
    auto const r0 = convert<Algebraic>(*lens) * ends_[0];
    auto const r1 = convert<Algebraic>(*lens) * ends_[1];
    Algebraic const alpha = dot(r0, r1) / dot(r0, r0);
    auto const g = plus(r1, -alpha, r0);
    Algebraic const ratio = field(dot(e0, e0) / dot(e1, e1));
    // Both functions are taken times |e0|², which turns σ η into this factor times e1 · X.
    Algebraic const factor = field.square_root(ratio * dot(r0, r0) / dot(g, g));
    auto const second = plus(Function(4), factor, field(e1));
    add({plus(field(e0), -field(alpha), second), second}, field);
  }

  /// An orthographic camera sees an arc edge on along a unit vector u in its plane, and the arc's width along
  /// u must be the segment's length. Each extreme of u · X is at an end of the arc, or has its tangent across
  /// u.
  void by_widths() {
    for (int extremes = 0; extremes < 9 && !search_.is_answered(); ++extremes) {
      System system([&](std::vector<ModularMultivariate> equations) {
        return width_system({extremes / 3, extremes % 3}, std::move(equations));
      });
      solve_and_complete(system, hyperplanes_, search_);
    }
  }

  /// The unknowns are the two weights of u, the parameters of the extremes, and the field's generator.
  /// `places` are 0 for the lower end, 1 for the upper, and 2 for a tangent.
  ModularSystem width_system(std::array<int, 2> places, std::vector<ModularMultivariate> equations) {
    using F = ModularMultivariate;
    constexpr int generator = 4;
    auto arc = search_.arcs.value().source.at(field_(generator_));
    if (auto const v = Polynomial<Algebraic>::variable(); arc.is_loop())
      arc = {composed(arc.forms, v, 1 - v * v), Ends{-1, 1}};
    auto const u = modular_image(field_(Matrix<Algebraic>(directions_)), generator).transposed() *
                   std::vector{F::variable(0), F::variable(1)};
    auto const forms = forms_of(modular_image(coefficient_matrix(arc.forms), generator));
    std::array const ends{modular_image(arc.ends.value().lower, generator),
                          modular_image(arc.ends.value().upper, generator)};
    std::array<F, 2> height;
    std::array<F, 2> weight;
    F inside = 1;
    for (int i = 0; i < 2; ++i) {
      auto const s = F::variable(2 + i);
      auto const point = point_at(forms, s);
      height[i] = dot(u, point);
      weight[i] = point.back();
      equations.push_back(places[i] < 2 ? s - ends[places[i]]
                                        : height[i].derivative(2 + i) * weight[i] -
                                              height[i] * weight[i].derivative(2 + i));
      if (places[i] == 2) inside = inside * weight[i] * (s - ends[0]) * (s - ends[1]);
    }
    auto const both = weight[0] * weight[1];
    equations.push_back(dot(u, u) - 1);
    equations.push_back(square(height[1] * weight[0] - height[0] * weight[1]) -
                        modular_image(squared_length(), generator) * square(both));
    equations.emplace_back(modular_minimal(field_.pointer()), generator);
    Ideal ideal(generator + 1);
    ideal.require_zero(std::move(equations));
    ideal.require_not_zero(inside);
    Matrix<F> functions(2, 4);
    for (int j = 0; j < 4; ++j) {
      functions(0, j) = j < 3 ? -u[j] * both : height[1] * weight[0];
      functions(1, j) = j < 3 ? u[j] * both : -height[0] * weight[1];
    }
    auto const matrix = modular_image(Matrix<Algebraic>(ends_), generator).transposed() * functions;
    return {std::move(ideal),
            orbit_coordinates(flattened(matrix), modular_image(field_(generator_), generator))};
  }

  Search& search_;
  Vectors hyperplanes_;
  std::vector<Forms> paths_;
  Vectors directions_;
  RealField field_;  // Holds the radicals and `ends_`.
  Algebraic generator_;
  Vectors ends_;  // q0 and q1.
  int attempts_ = 0;
};

template <bool on_arcs>
void find_onto_line(Model const& source, Model const& line, Search& search) {
  std::vector<Forms> paths;
  if constexpr (on_arcs) {
    auto const& arcs = search.arcs.value();
    paths = {on_half_line(arcs.source.forms, arcs.source.ends.value())};
    auto const segment = on_half_line(arcs.target.forms, arcs.target.ends.value());
    bool const is_finite = search.kind.scale == MatrixKind::Scale::unit_length;
    if (source.degree() > 1 && degree_of(segment) > 1 && !(search.all && is_finite)) {
      for (auto const& way : {segment, reversed(segment)}) {
        try_equal_parameters({{paths[0], way}}, source.hyperplanes(), search);
        search.found.infinite = !search.found.orbits.empty();
        if (search.is_answered()) return;
      }
    }
  }
  MapsOntoLine<on_arcs>(source.hyperplanes(), std::move(paths), line, search).find();
}

inline ReasonForNo find_maps_onto_line(Model const& source, Model const& line, Search& search) {
  (search.arcs ? search.onto_segment : find_onto_line<false>)(source, line, search);
  return {};
}

}  // namespace curveproj::detail
