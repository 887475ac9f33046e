#pragma once

// The widths and shades of an image's strokes. A stroke is an edge with an opposite one close beside it.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "curveproj/photo/detail/chains.hpp"

namespace curveproj::detail::photo {

struct Stroke {
  float shade = 1;  ///< 1 for light, and −1 for dark
  float width = 0;  ///< In pixels
  float share = 0;  ///< Of the strength of all the image's edges
};

/// How far the image stays lighter (or darker) than at an edge, if an edge like it then brings it back.
inline std::optional<float> width_from(Smoothed const& image, Crest const& edge, float shade, float widest) {
  float const level = image.between(edge.at.x, edge.at.y);
  float previous = 0;
  for (int k = 1; static_cast<float>(k) <= widest; ++k) {
    Vector const p = edge.at + shade * static_cast<float>(k) * edge.normal;
    if (!image.contains(p.x - 1, p.y - 1) || !image.contains(p.x + 1, p.y + 1)) break;
    float const height = shade * (image.between(p.x, p.y) - level);
    if (height <= 0) {
      if (k == 1) break;
      Vector const slope = gradient(
          image.cell(static_cast<int>(std::lround(p.x)), static_cast<int>(std::lround(p.y))), image.stride());
      bool const opposite = -dot(slope, edge.normal) > std::max(0.3F * edge.strength, 0.9F * length(slope));
      return opposite ? std::optional(static_cast<float>(k) - height / (height - previous)) : std::nullopt;
    }
    previous = height;
  }
  return std::nullopt;
}

/// One for each of `edges` that borders a stroke at most `widest` pixels wide.
inline std::vector<Stroke> strokes_beside(Smoothed const& image, std::vector<Crest> const& edges,
                                          float widest) {
  auto const step = static_cast<float>(image.step());
  float total = 0;
  for (Crest const& edge : edges) total += edge.strength;
  std::vector<Stroke> strokes;
  for (Crest const& edge : edges) {
    auto const light = width_from(image, edge, 1, widest / step);
    auto const dark = width_from(image, edge, -1, light.value_or(widest / step));
    if (dark || light)
      strokes.push_back({dark ? -1.0F : 1.0F, step * (dark ? *dark : *light), edge.strength / total});
  }
  return strokes;
}

/// Up to three kinds of stroke, the commonest first. A kind has one shade, and widths within a factor of 2.5.
inline std::vector<Stroke> common_strokes(std::vector<Stroke> strokes) {
  std::sort(strokes.begin(), strokes.end(),
            [](Stroke const& a, Stroke const& b) { return a.shade * a.width < b.shade * b.width; });
  std::vector<Stroke> kinds;
  while (kinds.size() < 3 && !strokes.empty()) {
    auto const alike = [](Stroke const& a, Stroke const& b, float factor) {
      return a.shade == b.shade && std::max(a.width, b.width) <= factor * std::min(a.width, b.width);
    };
    Stroke best;
    double share = 0;
    double weighted_width = 0;
    for (std::size_t first = 0, last = 0; last < strokes.size(); ++last) {
      share += strokes[last].share;
      weighted_width += strokes[last].share * strokes[last].width;
      for (; !alike(strokes[first], strokes[last], 2.5F); ++first) {
        share -= strokes[first].share;
        weighted_width -= strokes[first].share * strokes[first].width;
      }
      if (share > best.share)
        best = {strokes[last].shade, static_cast<float>(weighted_width / share), static_cast<float>(share)};
    }
    if (!kinds.empty() && best.share < 0.15F * kinds.front().share) break;
    kinds.push_back(best);
    std::erase_if(strokes, [&](Stroke const& stroke) { return alike(stroke, best, 2); });
  }
  return kinds;
}

}  // namespace curveproj::detail::photo
