#pragma once

// Measured curves, with what each kind of fit needs of them.

#include <array>
#include <cmath>
#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "curveproj/fit/detail/workers.hpp"
#include "curveproj/fit/image/cross_sections.hpp"
#include "curveproj/fit/image/direction_map.hpp"
#include "curveproj/fit/image/whole_image.hpp"

namespace curveproj::detail::fitting {

using Region = std::optional<std::array<double, 4>>;

[[nodiscard]] inline bool is_inside(Region const& region, double x, double y) {
  if (!region) return true;
  auto const [left, top, width, height] = *region;
  return x >= left && x <= left + width && y >= top && y <= top + height;
}

/// A partial image with its maps by direction, for objects of the full size and for each halving of it.
class MappedImage : public SceneImage {
 public:
  static constexpr int zooms = 3;
  using SceneImage::SceneImage;

  [[nodiscard]] static double unit_of(int zoom) { return pixel / (1 << zoom); }

  [[nodiscard]] DirectionMap const& map(int zoom) const {
    return maps_[zoom].get([&] { return DirectionMap(*this, unit_of(zoom)); });
  }

 private:
  std::array<Lazy<DirectionMap>, zooms> maps_;
};

/// Each form is made when it is first needed, and kept until another lens or region is asked for. It refers
/// to the curves, and may be shared between threads.
class Image {
 public:
  std::vector<Polyline<2>> const& given;
  CrossSections const* pixels;  ///< Of the photograph that they are from, if any

  Image(std::vector<Polyline<2>> const& curves, Limits const& limits, CrossSections const* source = nullptr)
      : given(curves), pixels(source), limits_(limits) {}

  [[nodiscard]] std::shared_ptr<WholeImage const> whole(Lens const& lens) const {
    std::scoped_lock const lock(mutex_);
    if (!whole_ || whole_->lens != lens) whole_ = std::make_shared<WholeImage>(given.front(), lens, limits_);
    return whole_;
  }

  [[nodiscard]] std::shared_ptr<MappedImage const> scene(Lens const& lens, Region const& region) const {
    std::scoped_lock const lock(mutex_);
    if (scene_ && scene_->lens == lens && region_ == region) return scene_;
    scene_ = region ? std::make_shared<MappedImage>(within(region), lens, limits_)
                    : std::make_shared<MappedImage>(given, lens, limits_);
    region_ = region;
    return scene_;
  }

 private:
  /// The samples outside become NaN, so that the others keep their indices.
  [[nodiscard]] std::vector<Polyline<2>> within(Region const& region) const {
    check_curves(given, "image", limits_);
    std::vector<Polyline<2>> curves = given;
    for (auto& curve : curves)
      for (auto& [x, y] : curve.points)
        if (!is_inside(region, x, y)) x = std::nan("");
    return curves;
  }

  Limits limits_;
  mutable std::mutex mutex_;
  mutable std::shared_ptr<WholeImage const> whole_;
  mutable std::shared_ptr<MappedImage const> scene_;
  mutable Region region_;
};

}  // namespace curveproj::detail::fitting
