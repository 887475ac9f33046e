#pragma once

// The crests of a photograph's gradient at one scale, and a map that gives the nearest in each direction.
// Their places are rays: (x, y) stands for the direction (x, y, 1) from the camera, with no distortion.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "curveproj/fit/image/plane.hpp"

namespace curveproj::detail::fitting {

struct Crest {
  Eigen::Vector2f place;
  Eigen::Vector2f normal;  ///< A unit vector
  float weight;            ///< Near 1 if it stands out from its surroundings, however faint it is
};

/// In cells of the channels. `faintest` is the gradient that may be mere noise.
[[nodiscard]] inline std::vector<Crest> crests_of(std::vector<Plane> const& channels, float faintest) {
  // A crest of this share of the mean gradient near it has half the weight.
  constexpr float surroundings = 0.5F;
  constexpr float least_weight = 0.2F;  // Weaker crests are dropped, to save time
  constexpr float vicinity = 6;         // In cells
  Eigen::Index const width = channels[0].rows() - 2;
  Eigen::Index const height = channels[0].cols() - 2;
  if (std::min(width, height) < 3) return {};
  // The channels' gradients add up as vectors of twice their angles, so that opposite ones do not cancel.
  Plane cosine = Plane::Zero(width, height);
  Plane sine = cosine;
  Eigen::ArrayXf dx(width);
  Eigen::ArrayXf dy(width);
  for (int y = 0; y < height; ++y) {
    for (Plane const& channel : channels) {
      auto const at = [&](int right, int down) { return channel.col(y + down).segment(right, width); };
      dx =
          0.3125F * (at(2, 1) - at(0, 1)) + 0.09375F * (at(2, 0) - at(0, 0) + at(2, 2) - at(0, 2));  // Scharr
      dy = 0.3125F * (at(1, 2) - at(1, 0)) + 0.09375F * (at(0, 2) - at(0, 0) + at(2, 2) - at(2, 0));
      cosine.col(y) += dx * dx - dy * dy;
      sine.col(y) += 2 * dx * dy;
    }
  }
  Plane const strength =
      ((cosine.square() + sine.square()).sqrt() / static_cast<float>(channels.size())).sqrt();
  Plane const usual = shrunk(strength, vicinity / 2, vicinity);
  std::vector<Crest> crests;
  for (int y = 1; y + 1 < height; ++y) {
    if (y % 64 == 0) checkpoint();
    for (int x = 1; x + 1 < width; ++x) {
      float const peak = strength(x, y);
      bool const upright = cosine(x, y) > 0;
      Eigen::Index const step = upright ? 1 : width;
      float const before = (&strength(x, y))[-step];
      float const after = (&strength(x, y))[step];
      if (!(peak > std::max({before, after, faintest / 2}))) continue;
      Eigen::Vector2f place(x, y);
      float const level =
          surroundings * nearest_cell(usual, 2 * place[0] / vicinity, 2 * place[1] / vicinity);
      float const weight = peak * peak / (peak * peak + level * level + faintest * faintest);
      if (weight < least_weight) continue;
      place[upright ? 0 : 1] += (after - before) / (2 * (2 * peak - before - after));
      float const longer = peak * peak * static_cast<float>(channels.size()) + std::abs(cosine(x, y));
      Eigen::Vector2f const normal =
          upright ? Eigen::Vector2f(longer, sine(x, y)) : Eigen::Vector2f(sine(x, y), longer);
      crests.push_back({place.array() + 1, normal.normalized(), weight});
    }
  }
  return crests;
}

class CrestMap {
 public:
  /// The crest that a cell has nearest in one bin of directions.
  struct Entry {
    std::int8_t offset = 0;  ///< To it, along the normal that points down
    std::uint8_t angle = 0;  ///< Of that normal, in 256ths of a half turn
    std::uint8_t gain = 0;   ///< How much a match with it says; 0 if there is none
    std::uint8_t claim = 0;  ///< Falls with the distance and rises with the weight
  };
  static constexpr float offset_unit = 1.0F / 16;  ///< Of a cell
  static constexpr float gain_unit = 1.0F / 48;
  static constexpr int reach = 5;  ///< In cells

  std::vector<Crest> crests;
  Eigen::Vector2f corner = Eigen::Vector2f::Zero();  ///< The ray at cell (0, 0)
  float scale = 1;                                   ///< Cells in a unit of rays
  int width = 0;
  int height = 0;

  CrestMap() = default;

  /// The crests must lie within the bounds.
  CrestMap(std::vector<Crest> all, Eigen::AlignedBox2f const& bounds, float cells_per_unit)
      : crests(std::move(all)),
        corner(bounds.min().array() - (reach + 2) / cells_per_unit),
        scale(cells_per_unit),
        width(static_cast<int>(bounds.sizes()[0] * scale) + 2 * reach + 6),
        height(static_cast<int>(bounds.sizes()[1] * scale) + 2 * reach + 6),
        entries_(static_cast<std::size_t>(width) * height * directions) {
    constexpr float crowd = 12;         // In cells: a quarter of the radius of the solids that a map serves
    constexpr float rarest = 0.01F;     // Crests to a cell. A lone line has about so many
    constexpr float commonest = 0.25F;  // Those of dense texture
    // How much of the ground near each place is crest, by direction.
    float const coarse = crowd / 2;
    std::array<Plane, directions> density;
    density.fill(Plane::Zero(static_cast<int>(width / coarse) + 2, static_cast<int>(height / coarse) + 2));
    for (Crest const& crest : crests) {
      Eigen::Vector2i const cell = ((crest.place - corner).array() * scale / coarse + 0.5F).cast<int>();
      float const angle = half_turns(crest.normal[0], crest.normal[1]);
      for (float const side : {-0.5F, 0.5F})
        density[direction_bin(1 + angle + side / directions)](cell[0], cell[1]) +=
            crest.weight / (coarse * coarse);
    }
    for (Plane& plane : density) plane = shrunk(plane, 1, 2);
    for (std::size_t i = 0; i < crests.size(); ++i) {
      if (i % 4096 == 0) checkpoint();
      Crest const& crest = crests[i];
      Eigen::Vector2f const place = (crest.place - corner) * scale;
      float const angle = half_turns(crest.normal[0], crest.normal[1]);
      float const rate = nearest_cell(density[direction_bin(angle)], place[0] / coarse, place[1] / coarse);
      float const gain = crest.weight * std::log(1 + commonest / (rate + rarest));
      Entry const entry{.angle = static_cast<std::uint8_t>(static_cast<int>(256 * angle)),
                        .gain = static_cast<std::uint8_t>(std::min(gain / gain_unit, 255.0F))};
      for (float const side : {-0.5F, 0.5F})
        enter(place, crest, direction_bin(1 + angle + side / directions), entry);
    }
  }

  [[nodiscard]] Entry const& at(int x, int y, int bin) const { return entries_[index(x, y, bin)]; }

 private:
  [[nodiscard]] std::size_t index(int x, int y, int bin) const {
    return (static_cast<std::size_t>(y) * width + x) * directions + bin;
  }

  /// Offers a crest to the cells in its row, or in its column if it runs along the row.
  void enter(Eigen::Vector2f const& place, Crest const& crest, int bin, Entry entry) {
    constexpr float claim_width = 3;  // In cells. A crest so far off must weigh twice as much to win
    Eigen::Vector2f const normal = crest.normal.dot(bin_direction(bin)) < 0 ? -crest.normal : crest.normal;
    int const axis = std::abs(normal[0]) > std::abs(normal[1]) ? 0 : 1;
    Eigen::Vector2i cell = (place.array() + 0.5F).cast<int>();
    cell[axis] -= reach;
    float offset = (place - cell.cast<float>()).dot(normal);
    for (int k = -reach; k <= reach; ++k, ++cell[axis], offset -= normal[axis]) {
      entry.offset = static_cast<std::int8_t>(offset / offset_unit);
      entry.claim =
          static_cast<std::uint8_t>(255 * crest.weight / (1 + offset * offset / (claim_width * claim_width)));
      Entry& held = entries_[index(cell[0], cell[1], bin)];
      held = entry.claim > held.claim ? entry : held;
    }
  }

  std::vector<Entry> entries_;
};

}  // namespace curveproj::detail::fitting
