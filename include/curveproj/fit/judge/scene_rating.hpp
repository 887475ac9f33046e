#pragma once

// What an overlay is worth in a real scene. Its own significance supposes smooth random curves, but objects
// have parts that are alike, and among clutter chance can also choose which pieces to explain.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "curveproj/fit/image/cross_sections.hpp"
#include "curveproj/fit/judge/evidence.hpp"
#include "curveproj/fit/refine/overlay.hpp"

namespace curveproj::detail::fitting {

struct Rating {
  double merit = -infinity;         ///< The overlay's own significance, less a price on what is missing
  double significance = -infinity;  ///< As in `Evidence`
  bool refuted = true;
  bool clean = false;  ///< The residuals are those of the image's noise alone

  [[nodiscard]] bool convinces() const { return !refuted && significance > least_significance; }
};

/// The overlays that chance gave in searches for absent objects stayed below these, in nats: any; those that
/// cover their pieces; those that are clean too; and those that also cover most of the image, which under
/// large noise has few details to overrate.
inline constexpr double chance_of_any = 45;
inline constexpr double chance_of_whole_pieces = 32;
inline constexpr double chance_of_clean = 21;
inline constexpr double chance_of_complete = 14;
inline constexpr double chance_of_complete_and_noisy = 7;

/// Whether the runs that count cover the pieces that they lie on, nearly from end to end.
[[nodiscard]] inline bool explains_its_pieces(Overlay const& overlay, SceneImage const& image) {
  double length = 0;
  int last = -1;
  for (Run const& run : overlay.runs) {
    int const piece = image.nodes[run.first].piece;
    if (run.evidence > 0 && std::exchange(last, piece) != piece)
      length += image.length_of(image.pieces[piece]);
  }
  return overlay.explained > 0.85 * length;
}

/// The share of the picture within the frame that the photograph does not show. A place counts half if it is
/// so busy that any curve would find support there.
[[nodiscard]] inline double share_missing(Overlay const& overlay, SceneImage const& image,
                                          CrossSections const& pixels) {
  constexpr int probes = 300;
  constexpr double faintest_share =
      0.12;  // Of the contrast of what matches: a far or shaded part is so much fainter
  auto const real = [&](Vec<2> const& point) { return image.lens.distorted(image.frame.original(point)); };
  std::vector<bool> const covered = overlay.covered();
  double const stride = std::max(overlay.picture_length / probes, 1e-3);
  double const tolerance =
      std::min(overlay.error, 0.005 * overlay.radius) * image.frame.radius + 2.5 * pixels.cell();
  std::array<std::vector<double>, 2> matched;
  std::vector<CrossSections::Reading> readings;
  double ahead = stride / 2;
  for (int s = 0; s + 1 < overlay.seen.size(); ++s) {
    if (!overlay.shows(s)) continue;
    double const length = overlay.seen.step(s).norm();
    for (; ahead < length; ahead += stride) {
      Vec<2> const point = overlay.seen.points[s] + ahead * overlay.heading(s);
      if (!image.lens.reaches(image.frame.original(point))) continue;
      Vec<2> const heading = (real(point + pixel * overlay.heading(s)) - real(point)).normalized();
      auto const reading = pixels.read(real(point), heading, tolerance);
      if (!reading) continue;
      readings.push_back(*reading);
      for (int shade = 0; covered[s] && shade < 2; ++shade) matched[shade].push_back(reading->here[shade]);
    }
    ahead -= length;
  }
  // An object's strokes are of one shade.
  std::array const typical{quantile(matched[0], 0.5), quantile(matched[1], 0.5)};
  std::size_t const shade = typical[1] > typical[0] ? 1 : 0;
  double const least = std::max<double>(pixels.faintest(), faintest_share * typical[shade]);
  double missing = 0;
  for (auto const& [here, beside] : readings)
    missing += here[shade] < least ? 1 : here[shade] < 2 * beside[shade] ? 0.5 : 0;
  return missing / std::max<double>(static_cast<double>(readings.size()), 1);
}

/// `pixels` are those of the photograph that the image is from, if there is one.
[[nodiscard]] inline Rating rate(Overlay const& overlay, SceneImage const& image,
                                 CrossSections const* pixels) {
  // Something in front hides a part of the right object, but a wrong one fails all over. Real scenes imitate
  // straight sides with ease, so their evidence is gone when a third is missing; that of curves only shrinks.
  double const missing = pixels ? share_missing(overlay, image, *pixels) : 0;
  double const curved = std::max(overlay.significance - overlay.plain_evidence, 0.0);
  double const merit = overlay.significance -
                       std::clamp((missing - 0.1) / 0.25, 0.0, 1.0) * std::max(overlay.plain_evidence, 0.0) -
                       missing / 2 * curved;
  bool const clean = overlay.error < std::max(0.5 * image.noise, 0.18 * pixel);
  double const of_image = overlay.explained / image.length;
  double const complete = image.spacing > 12 * pixel ? chance_of_complete_and_noisy : chance_of_complete;
  double const chance = !explains_its_pieces(overlay, image) ? chance_of_any
                        : !clean                             ? chance_of_whole_pieces
                        : of_image > 0.7                     ? complete
                                                             : chance_of_clean;
  return {.merit = merit,
          .significance = merit - chance + least_significance,
          // A match must be a fair share of the object or of the image.
          .refuted = !(overlay.explained / overlay.picture_length + of_image > 0.4),
          .clean = clean};
}

}  // namespace curveproj::detail::fitting
