#pragma once

// A photograph, with the curves of each feature and what the search for solids reads.

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <variant>
#include <vector>

#include "curveproj/fit/image/image.hpp"
#include "curveproj/fit/image/pixels.hpp"
#include "curveproj/photo/detail/survey.hpp"

namespace curveproj::detail::fitting {

class SolidImage;

/// Each part is made when it is first needed. It refers to the pixels, and may be shared between threads.
class SurveyedPhotograph {
 public:
  using View = std::variant<GreyView, ColourView>;
  using SharedSolidImage = std::shared_ptr<SolidImage const>;

  SurveyedPhotograph(View const& view, Limits const& limits, std::optional<GreyView> const& grey = {})
      : view_(view), grey_(grey), limits_(limits) {}

  [[nodiscard]] std::array<double, 2> size() const {
    return std::visit(
        [](auto const& view) {
          return std::array{static_cast<double>(view.width), static_cast<double>(view.height)};
        },
        view_);
  }

  [[nodiscard]] Pixels const& pixels() const {
    return pixels_.get([&] { return std::visit([](auto const& view) { return Pixels(view); }, view_); });
  }

  /// Keeps and returns what `renew` makes of the last one, which may be null.
  [[nodiscard]] SharedSolidImage solid_image(
      std::function<SharedSolidImage(SharedSolidImage)> const& renew) const {
    std::scoped_lock const lock(mutex_);
    return solid_image_ = renew(solid_image_);
  }

  [[nodiscard]] photo::Survey const& survey() const {
    return survey_.get([&] { return photo::Survey(grey()); });
  }

  /// `feature` is not `automatic`.
  [[nodiscard]] Image const& image(Feature feature) const {
    auto const i = static_cast<std::size_t>(feature);
    auto const& curves = curves_[i].get([&] { return survey().curves(feature); });
    auto const& sections = sections_[i].get([&] { return CrossSections(survey(), feature); });
    return images_[i].get([&] { return Image(curves, limits_, &sections); });
  }

 private:
  static constexpr std::size_t features = static_cast<std::size_t>(Feature::dark_lines) + 1;

  /// Curves are traced in brightness alone. The middle channel is green, whichever way the others are
  /// ordered.
  [[nodiscard]] GreyView grey() const {
    if (grey_) return *grey_;
    if (auto const* const given = std::get_if<GreyView>(&view_)) return *given;
    auto const& colour = std::get<ColourView>(view_);
    auto const& levels = brightness_.get([&] {
      Pixels const& source = pixels();
      std::vector<std::uint16_t> sums(colour.width * colour.height);
      std::array<Eigen::ArrayXf, 3> rows;
      rows.fill(Eigen::ArrayXf(source.width()));
      for (int y = 0; y < source.height(); ++y) {
        checkpoint();
        for (int k = 0; k < 3; ++k) source.read(k, 0, y, rows[k]);
        for (int x = 0; x < source.width(); ++x)
          sums[y * colour.width + x] =
              static_cast<std::uint16_t>((rows[0][x] + 2 * rows[1][x] + rows[2][x] + 2) / 4);
      }
      return sums;
    });
    return {levels.data(), colour.width, colour.height};
  }

  View view_;
  std::optional<GreyView> grey_;
  Limits limits_;
  Lazy<Pixels> pixels_;
  Lazy<std::vector<std::uint16_t>> brightness_;
  mutable std::mutex mutex_;
  mutable SharedSolidImage solid_image_;
  Lazy<photo::Survey> survey_;
  std::array<Lazy<std::vector<Polyline<2>>>, features> curves_;
  std::array<Lazy<CrossSections>, features> sections_;
  std::array<Lazy<Image>, features> images_;
};

}  // namespace curveproj::detail::fitting
