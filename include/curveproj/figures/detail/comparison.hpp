#pragma once

// The two sets of a question, and the exact check that a matrix takes the one onto the other.

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/figures/detail/arrangement.hpp"

namespace curveproj::detail {

class Comparison {
 public:
  /// With `part`, the target need only lie inside the picture of the source.
  Comparison(Pieces const& from, Pieces const& to, FieldPointer const& field, MatrixKind kind, bool part,
             Field numbers, Rng& rng)
      : from_(from),
        to_(to),
        field_(field),
        kind_(std::move(kind)),
        part_(part),
        rng_(rng),
        source_(from, field, kind_.is_camera() ? "the object" : "the first curve", numbers, rng),
        target_(to, field, kind_.is_camera() ? "the image" : "the second curve", numbers, rng) {
    auto const is_whole = [](Component const& curve) { return curve.is_whole; };
    auto const is_arc = [](Component const& curve) { return curve.has_ends() && !curve.has_loop; };
    is_whole_ = numbers == Field::complex || any(target_, is_whole) || (!part && any(source_, is_whole));
    if (!is_whole_ || (!any(source_, is_arc) && !any(target_, is_arc))) return;
    throw InputError(numbers == Field::complex
                         ? "an arc is a set of real points, so it cannot be compared over the complex numbers"
                         : "there are both arcs and whole curves; give all an interval, or none, or ask "
                           "whether arcs are a part of whole curves");
  }

  [[nodiscard]] Arrangement const& source() const { return source_; }
  [[nodiscard]] Arrangement const& target() const { return target_; }
  [[nodiscard]] bool is_part() const { return part_; }
  /// Whether whole algebraic curves are compared, and not sets of real points.
  [[nodiscard]] bool is_whole() const { return is_whole_; }

  /// For one conjugate of a matrix of the kind, with the generator of the radicals in its field.
  bool holds(Candidate const& candidate) {
    auto const& [matrix, generator] = candidate;
    if (!is_generator_of(field_, generator) || !kind_.has_orientation(matrix)) return false;
    if (is_whole_) return takes_whole_curves(candidate);
    if (field_of(matrix)) return takes_arcs(candidate);
    // A search checks a matrix when it finds it, and again for the verdict.
    auto const entries = flattened(integer_matrix(matrix));
    if (!verdicts_.contains(entries)) verdicts_.emplace(entries, takes_arcs(candidate));
    return verdicts_[entries];
  }

  /// The parameters of the source that a matrix takes into the target.
  std::vector<ParameterRange> part(Candidate const& candidate) {
    if (is_whole_) return {};
    std::optional<Arrangement> own;
    auto const& target = target_beside(candidate, own);
    std::map<std::size_t, Intervals> by_member;
    for (auto const& piece : from_.parametrised) {
      auto const path = mapped(piece.forms, candidate.generator);
      auto const place = place_of(path, candidate.matrix, piece.of == Piece::Of::whole_curve, target);
      if (!place || place->component < 0) continue;
      auto const& intervals = target.components()[place->component].intervals;
      for (auto const& [lower, upper] : is_within(target.covered_by(*place), intervals)
                                            ? Intervals{{0, 1}}
                                            : preimage(target.path_on(*place), intervals)) {
        Ends ends{in_member(piece, lower), in_member(piece, upper)};
        if (compare(ends.lower, ends.upper) > 0) std::swap(ends.lower, ends.upper);
        by_member[piece.member].push_back(std::move(ends));
      }
    }
    auto const parameter = [](Algebraic const& position) {
      auto const point = point_of(position);
      return point[1].is_zero() ? std::nullopt : std::optional(point[0] / point[1]);
    };
    std::vector<ParameterRange> ranges;
    for (auto const& [member, intervals] : by_member) {
      for (auto const& [lower, upper] : merged(intervals))
        ranges.push_back({member, parameter(lower), parameter(upper)});
    }
    return ranges;
  }

 private:
  static bool any(Arrangement const& set, bool (*test)(Component const&)) {
    return std::any_of(set.components().begin(), set.components().end(), test);
  }

  /// The position in its member's parameter of a position on a piece.
  static Algebraic in_member(Piece const& piece, Algebraic const& position) {
    auto const x = common_field({position, piece.range.lower, piece.range.upper});
    Algebraic const t = x[1] + (x[2] - x[1]) * x[0];
    return piece.of == Piece::Of::arc ? position_of({t, 1}, 1) : t;
  }

  /// The target in the field of a matrix. That is `own`, if the field is larger than that of the radicals.
  Arrangement const& target_beside(Candidate const& candidate, std::optional<Arrangement>& own) const {
    auto const field = field_of(candidate.matrix);
    bool const is_plain = !field_ || (degree_of(candidate.field()) == degree_of(field_) &&
                                      same_field(*candidate.field(), *field_) &&
                                      candidate.generator == candidate.generator.generator());
    if (is_plain && (field_ || !field)) return target_;
    return own.emplace(to_.at(candidate.generator), candidate.field(), "", Field::real, rng_);
  }

  /// Where a path is seen. None if the matrix is not allowed on it: it must be defined there, and have it in
  /// front.
  [[nodiscard]] std::optional<Arrangement::Location> place_of(Forms const& path,
                                                              Matrix<Algebraic> const& matrix, bool is_whole,
                                                              Arrangement const& target) const {
    auto const seen = transformed(matrix, path);
    bool const crosses = has_root_on_half_line(seen.back(), degree_of(path));
    if ((crosses && !part_) || seen.back().is_zero()) return std::nullopt;
    auto place = target.locate(seen);
    if (!kind_.inverse_intrinsics || is_whole) return place;
    if (!crosses)
      return kind_.is_in_front(matrix, seen.back()[0] * path.back()[0]) ? std::optional(place) : std::nullopt;
    if (place.component < 0) return std::nullopt;
    int front = 0;
    auto const inside = preimage(target.path_on(place), target.components()[place.component].intervals);
    for (auto const& interval : inside) {
      auto const depth = values_inside({seen.back() * path.back()}, interval)[0];
      front += static_cast<int>(kind_.is_in_front(matrix, depth.sign()));
    }
    if (front > 0 && front < count(inside))
      throw Interrupted("an arc of the object is seen in the image both from its front and from behind");
    return front > 0 ? std::optional(place) : std::nullopt;
  }

  bool takes_arcs(Candidate const& candidate) {
    auto const matrix = primitive(candidate.matrix);
    std::optional<Arrangement> own;
    auto const& target = target_beside(candidate, own);
    std::vector<Intervals> covered(target.components().size());
    for (auto const& component : source_.components()) {
      for (auto const& path : component.paths) {
        auto const place = place_of(mapped(path, candidate.generator), matrix, component.is_whole, target);
        if (!place || place->component < 0) {
          if (part_ || (place && degree_of(place->coprime) == 0 &&
                        target.contains(point_at(place->coprime, Algebraic(0)))))
            continue;
          return false;
        }
        auto const intervals = target.covered_by(*place);
        if (!part_ && !is_within(intervals, target.components()[place->component].intervals)) return false;
        covered[place->component].insert(covered[place->component].end(), intervals.begin(), intervals.end());
      }
    }
    for (int i = 0; i < count(covered); ++i) {
      if (!is_within(target.components()[i].intervals, merged(std::move(covered[i]))) &&
          !is_covered_by_equations(target_.components()[i], candidate))
        return false;
    }
    return true;
  }

  /// A curve that covers its picture once has a real point over nearly every real point of that.
  bool is_covered_by_equations(Component const& picture, Candidate const& candidate) {
    for (auto const& curve : source_.components()) {
      if (curve.equations.empty() || !takes_onto(candidate, curve, picture, kind_, rng_)) continue;
      if (curve.model.degree() < 2 * picture.model.degree()) return true;
      throw Interrupted(
          "the real points of an implicit curve that may cover its picture twice are not traced; parametrise "
          "it");
    }
    return false;
  }

  bool takes_whole_curves(Candidate const& candidate) {
    auto const& pictures = target_.components();
    std::vector<bool> covered(pictures.size());
    for (int i = 0; i < count(source_.components()); ++i) {
      auto const& curve = source_.components()[i];
      auto const picture = std::find_if(pictures.begin(), pictures.end(), [&](Component const& other) {
        return takes_onto(candidate, curve, other, kind_, rng_);
      });
      if (picture != pictures.end()) {
        covered[picture - pictures.begin()] = true;
      } else if (!part_ && !shrinks_into_target(i, candidate)) {
        return false;
      }
    }
    return std::count(covered.begin(), covered.end(), false) == 0;
  }

  /// Whether a component is a line through the centre, and is seen at a point of a whole curve of the target.
  bool shrinks_into_target(int line, Candidate const& candidate) {
    if (source_.components()[line].model.degree() > 1) return false;
    auto const seen = mapped(Matrix<Algebraic>(source_.spanning_points(line)), candidate.generator) *
                      candidate.matrix.transposed();
    if (rank(seen) != 1) return false;
    auto const& point = seen.rows()[all_zero(seen.rows()[0]) ? 1 : 0];
    return std::any_of(target_.components().begin(), target_.components().end(), [&](Component const& curve) {
      if (!curve.equations.empty()) return homogenised(curve.model.plane().equation, 2).at(point).is_zero();
      return homogeneous_equation(mapped(curve.model.given_forms(), candidate.generator), rng_)
          .at(point)
          .is_zero();
    });
  }

  Pieces const& from_;
  Pieces const& to_;
  FieldPointer field_;
  MatrixKind kind_;
  bool part_;
  Rng& rng_;
  Arrangement source_;
  Arrangement target_;
  bool is_whole_ = false;
  std::map<std::vector<Integer>, bool> verdicts_;  // On rational matrices.
};

}  // namespace curveproj::detail
