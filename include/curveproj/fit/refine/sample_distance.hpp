#pragma once

#include <vector>

#include "curveproj/fit/refine/curve_distance.hpp"

namespace curveproj::detail::fitting {

/// The mean squared distance from an image's samples to the object's picture, and not back. Where the samples
/// are far apart, their polyline cuts the corners, and the way back would pull the camera.
class SampleDistance {
 public:
  /// Each sample keeps to the strand of its foot. With `ends`, the first and last are the pictures of the
  /// object's.
  SampleDistance(Path<3> const& object, Path<2> const& image, std::vector<Foot> const& feet, bool ends)
      : object_(object), image_(image), feet_(feet), ends_(ends) {}

  [[nodiscard]] Path<3> const& object() const { return object_; }
  [[nodiscard]] int count() const { return image_.size() + (ends_ ? 2 : 0); }

  [[nodiscard]] std::vector<Foot> feet(Path<2> const& seen) const {
    SegmentTree const tree(seen);
    int const reach = 2 + object_.size() / image_.size();
    std::vector<Foot> result;
    for (int i = 0; i < image_.size(); ++i) {
      int const first = feet_[i].segment - reach;
      int const last = feet_[i].segment + reach;
      result.push_back(seen.closed
                           ? tree.nearest_within(image_.points[i], first, last)
                           : tree.nearest_within(image_.points[i], seen.index(first), seen.index(last)));
    }
    return result;
  }

  [[nodiscard]] std::vector<Sighting> sightings(Candidate const& candidate) const {
    Path<2> const seen = project(candidate.camera, object_);
    std::vector<Foot> const now = feet(seen);
    CurveResiduals const residuals{candidate.camera, object_, seen, image_};
    std::vector<Sighting> result;
    for (int i = 0; i < image_.size(); ++i) {
      Sighting sighting = residuals.of_image_point(i, now[i]);
      if (ends_ && (i == 0 || i + 1 == image_.size())) {
        sighting.point = (i == 0) != candidate.reversed ? object_.points.front() : object_.points.back();
        sighting.direction = Vec<2>::UnitX();
        result.push_back(sighting);
        sighting.direction = Vec<2>::UnitY();
      }
      result.push_back(sighting);
    }
    return result;
  }

  [[nodiscard]] CameraEquations operator()(Candidate const& candidate) const {
    return equations_of(sightings(candidate), candidate.camera);
  }

 private:
  Path<3> const& object_;
  Path<2> const& image_;
  std::vector<Foot> const& feet_;
  bool ends_;
};

}  // namespace curveproj::detail::fitting
