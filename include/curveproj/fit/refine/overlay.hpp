#pragma once

// The object's picture laid over the image: which stretches of the image run along it. `weigh` then says how
// unlikely that is.

#include <algorithm>
#include <cmath>
#include <vector>

#include "curveproj/fit/image/scene_image.hpp"
#include "curveproj/fit/object/scene_object.hpp"
#include "curveproj/fit/refine/refine.hpp"

namespace curveproj::detail::fitting {

/// Consecutive nodes that follow the object without a leap. A few among them may have no foot.
struct Run {
  int first = 0;
  int last = 0;
  double length = 0;
  double error = 0;     ///< Of its shape
  double evidence = 0;  ///< In nats; negative if chance gives several runs as good
  int cuts = 0;         ///< At how many of its ends the piece and the object both go on, and part
};

class Overlay {
 public:
  CameraMatrix camera;
  double gate;             ///< How far a node may lie from the picture
  Path<2> seen;            ///< The picture of the object's vertices
  std::vector<Foot> feet;  ///< Of each node, with the disagreement of the directions counted as distance
  std::vector<Run> runs;
  double significance = 0;    ///< In nats
  double error = 0;           ///< Typical of the runs that count
  double explained = 0;       ///< Their length
  double picture_length = 0;  ///< Within the image's bounds
  double radius = 0;          ///< Of the picture, within the image's bounds
  double plain_evidence = 0;  ///< The part of the significance that comes from straight sides
  Box picture_box;

  /// `hidden` has a flag for each vertex.
  Overlay(SceneObject const& object, SceneImage const& image, CameraMatrix const& view,
          std::vector<bool> const& hidden, double within)
      : camera(view), gate(within), feet(image.size()), segments_(&object.segments), image_(&image) {
    look(hidden);
    for (auto const& piece : image.pieces) {
      keep_strands(piece);
      add_runs(piece);
    }
    if (picture_length == 0) runs.clear();
  }

  [[nodiscard]] bool touches(int node) const { return feet[node].squared_distance < infinity; }
  [[nodiscard]] bool shows(int segment) const { return segment >= 0 && shown_[segment]; }
  [[nodiscard]] bool counts(Run const& run) const {
    return run.evidence > 0 || (run.cuts == 0 && run.error < 2 * error);
  }

  [[nodiscard]] Vec<2> const& heading(int segment) const { return headings_[segment]; }

  /// For each segment, whether a run that counts goes along it.
  [[nodiscard]] std::vector<bool> covered() const {
    std::vector<bool> result(segments_->size());
    for (Run const& run : runs) {
      for (int i = run.first, previous = feet[i].segment; i <= run.last && counts(run); ++i) {
        if (!touches(i)) continue;
        int const segment = feet[i].segment;
        // A leap goes round the end of a closed curve, or through a junction.
        if (segments_->curves[segment] != segments_->curves[previous] ||
            std::abs(segment - previous) > 4 + segments_->size() / 50)
          previous = segment;
        for (int s = std::min(segment, previous); s <= std::max(segment, previous); ++s) result[s] = true;
        previous = segment;
      }
    }
    return result;
  }

  [[nodiscard]] Vec<2> foot_point(Foot const& foot) const {
    return seen.points[foot.segment] + foot.fraction * seen.step(foot.segment);
  }

  [[nodiscard]] Vec<3> point_in_space(Foot const& foot) const {
    double const gone = foot.fraction * depths_[foot.segment];
    return segments_->vertices[foot.segment] +
           gone / (gone + (1 - foot.fraction) * depths_[foot.segment + 1]) * segments_->step(foot.segment);
  }

  /// Across the picture, to the left of the node's tangent.
  [[nodiscard]] Vec<2> normal(int node) const {
    Vec<2> const& along = heading(feet[node].segment);
    return std::copysign(1.0, along.dot(image_->nodes[node].tangent)) * Vec<2>(-along[1], along[0]);
  }

  [[nodiscard]] double residual(int node) const {
    return normal(node).dot(foot_point(feet[node]) - image_->points[node]);
  }

  /// Runs that do not count have the weight `doubtful`, through which a match can grow.
  [[nodiscard]] std::vector<Sighting> sightings(double doubtful) const {
    std::vector<Sighting> result;
    for (Run const& run : runs) {
      double const trust = (counts(run) ? 1 : doubtful) * std::min(squared(1.5 * error / run.error), 1.0);
      for (int i = run.first; i <= run.last && trust > 0; ++i) {
        if (!touches(i)) continue;
        double const weight =
            trust * image_->nodes[i].weight * (1 - std::min(squared(residual(i) / gate), 1.0));
        result.push_back({point_in_space(feet[i]), image_->points[i], normal(i), weight});
      }
    }
    return result;
  }

  /// The nearest point of the picture that can be reached from `segment` without going much farther away.
  [[nodiscard]] Foot follow(int segment, Vec<2> const& point) const {
    Foot foot;
    foot.take_if_nearer(seen, segment, point);
    for (int const step : {1, -1}) {
      for (int s = segment + step; shows(s) && std::abs(s - segment) < 200; s += step) {
        Foot next;
        next.take_if_nearer(seen, s, point);
        if (next.squared_distance < foot.squared_distance) foot = next;
        if (next.squared_distance > 2 * foot.squared_distance + squared(gate)) break;
      }
    }
    return foot;
  }

 private:
  [[nodiscard]] double turn_cost(int segment, int node) const {
    return 2 * squared(gate * image_->nodes[node].firmness *
                       cross(headings_[segment], image_->nodes[node].tangent));
  }

  /// Projects the object, and gives each node the nearest foot within the gate.
  void look(std::vector<bool> const& hidden) {
    int const count = segments_->size();
    seen.points.resize(count);
    depths_.resize(count);
    headings_.resize(count);
    shown_.assign(count, false);
    travelled_.assign(count, 0);
    for (int i = 0; i < count; ++i) {
      depths_[i] = depth(camera, segments_->vertices[i]);
      seen.points[i] = project(camera, segments_->vertices[i]);
    }
    Box const bounds = image_->bounds.grown(gate);
    for (int s = 0; s + 1 < count; ++s) {
      travelled_[s + 1] = travelled_[s] + 1;
      if (!segments_->exists(s) || (hidden[s] && hidden[s + 1]) ||
          !(std::min(depths_[s], depths_[s + 1]) > 1e-3))
        continue;
      double const length = seen.step(s).norm();
      if (!(length < 8)) continue;
      headings_[s] = length > 0 ? Vec<2>(seen.step(s) / length) : Vec<2>::UnitX();
      shown_[s] = true;
      travelled_[s + 1] = travelled_[s] + length;
      Box box;
      for (int const end : {s, s + 1}) box.include(seen.points[end]);
      if (bounds.gap(seen.points[s]) == 0) {
        picture_length += length;
        picture_box.include(seen.points[s]);
      }
      image_->grid.within(box.grown(gate), [&](int node) {
        Vec<2> const offset = image_->points[node] - seen.points[s];
        double const along = std::clamp(offset.dot(headings_[s]), 0.0, length);
        double cost = (offset - along * headings_[s]).squaredNorm();
        if (cost >= squared(gate)) return;
        cost += turn_cost(s, node);
        if (cost < std::min(feet[node].squared_distance, 1.3 * squared(gate)))
          feet[node] = {s, along / (length + 1e-300), cost};
      });
    }
  }

  /// Whether two nodes' feet are about as close along the object as the nodes are along the image.
  [[nodiscard]] bool joined(int a, int b) const {
    int const first = std::min(feet[a].segment, feet[b].segment);
    int const last = std::max(feet[a].segment, feet[b].segment);
    double const apart = std::abs(image_->nodes[a].along - image_->nodes[b].along);
    if (segments_->curves[first] == segments_->curves[last] &&
        travelled_[last] - travelled_[first + 1] < 2 * apart + gate)
      return true;
    // Through a junction, or round the end of a closed curve.
    double const gap = (point_in_space(feet[a]) - point_in_space(feet[b])).norm() * axis(camera, 0).norm() /
                       depths_[feet[a].segment];
    return gap < 5 * apart + 2 * gate;
  }

  /// Where two strands of the picture overlap, the nearest is now one and now the other. This carries each
  /// strand on as far as it stays within the gate: forwards, and then backwards over what is shorter.
  void keep_strands(Piece const& piece) {
    ages_.assign(piece.end - piece.begin, 0);
    for (int const step : {1, -1}) {
      int age = 0;
      for (int i = step > 0 ? piece.begin + 1 : piece.end - 2; i >= piece.begin && i < piece.end; i += step) {
        if (!touches(i - step) || !touches(i)) {
          age = 0;
        } else if (joined(i - step, i)) {
          ++age;
        } else {
          Foot foot = follow(feet[i - step].segment, image_->points[i]);
          foot.squared_distance += turn_cost(foot.segment, i);
          bool const carried = age >= ages_[i - piece.begin] &&
                               foot.squared_distance < feet[i].squared_distance + squared(gate) / 2;
          if (carried) feet[i] = foot;
          age = carried ? age + 1 : 0;
        }
        ages_[i - piece.begin] = age;
      }
    }
  }

  void add_runs(Piece const& piece) {
    for (int first = piece.begin; first < piece.end; ++first) {
      if (!touches(first)) continue;
      int last = first;
      for (int i = first + 1; i < piece.end && i <= last + 3; ++i)
        if (touches(i) && joined(last, i)) last = i;
      Run run{first, last, image_->nodes[last].along - image_->nodes[first].along};
      if (last - first >= 2 && run.length > 2 * gate) {
        run.cuts =
            (is_cut(first, first - piece.begin) ? 1 : 0) + (is_cut(last, piece.end - 1 - last) ? 1 : 0);
        runs.push_back(run);
      }
      first = last;
    }
  }

  /// `beyond` nodes of the piece are left out.
  [[nodiscard]] bool is_cut(int node, int beyond) const {
    int const segment = feet[node].segment;
    return beyond > 2 && shows(segment - 1) && shows(segment + 1);
  }

  Segments const* segments_;
  SceneImage const* image_;
  std::vector<double> depths_;
  std::vector<Vec<2>> headings_;  // Of each segment that is shown
  std::vector<char> shown_;
  std::vector<double>
      travelled_;          // Along the picture to each vertex; a segment that is not shown counts as long
  std::vector<int> ages_;  // For how many nodes each one's strand has been followed
};

}  // namespace curveproj::detail::fitting
