#pragma once

// What the sweep reads: for each direction, how well a point of a template would do at each place.
//
// Places are stereographic about the camera's centre. That map keeps angles, so a small object anywhere in
// the picture looks as it would on the axis. Cells are stored by their phase on the sweep's grid, so that one
// point of a template adds a run of consecutive bytes to a run of positions (Hinterstoisser and others,
// "Gradient response maps for real-time detection of textureless objects", 2012).

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "curveproj/fit/image/crest_map.hpp"

namespace curveproj::detail::fitting {

[[nodiscard]] inline Eigen::Vector2f flattened(Eigen::Vector2f const& ray) {
  return 2 / (1 + std::sqrt(1 + ray.squaredNorm())) * ray;
}

class Responses {
 public:
  static constexpr float radius = 28;  ///< Of the object, in cells
  static constexpr int pitch = 4;      ///< Cells from one position to the next
  static constexpr int margin = 9;     ///< Positions beyond the picture that a template may reach
  static constexpr int run = 256;      ///< Positions that are summed at once
  static constexpr int best = 3;       ///< The highest response: the sum of 64 fits a byte

  float distance = 0;  ///< Of an object on the axis, in its radii
  int columns = 0;     ///< Of positions
  int rows = 0;

  Responses() = default;

  /// `bounds` holds the flattened crests.
  Responses(std::vector<Crest> const& crests, Eigen::AlignedBox2f const& bounds, float object_distance)
      : distance(object_distance),
        columns(static_cast<int>(bounds.sizes()[0] * scale()) / pitch + 2),
        rows(static_cast<int>(bounds.sizes()[1] * scale()) / pitch + 2),
        corner_(bounds.min()),
        layer_(stride() * (rows + 2 * margin + 1) + run) {
    constexpr float usual_share = 0.7F;  // Of the local mean is taken off, so that texture scores little
    constexpr float neutral = 1;         // The response of blank ground
    constexpr float contrast = 4;        // Responses for a weight of 1
    constexpr float usual_width = 10;    // Of that mean, in cells
    bytes_.assign(static_cast<std::size_t>(layer_) * pitch * pitch * directions,
                  static_cast<std::uint8_t>(neutral));
    auto const seeds = seeded(crests);
    for (int bin = 0; bin < directions; ++bin) {
      Plane const near = spread(seeds[bin]);
      Plane const usual = shrunk(near, pitch, usual_width);
      for (int y = 0; y < rows * pitch; ++y) {
        for (int phase = 0; phase < pitch; ++phase) {
          std::uint8_t* const out = &bytes_[origin() + offset(phase, y, bin)];
          for (int x = 0; x < columns; ++x) {
            float const value = near(x * pitch + phase, y) - usual_share * usual(x, y / pitch);
            out[x] = static_cast<std::uint8_t>(
                std::clamp(static_cast<int>(neutral + 0.5F + contrast * value), 0, best));
          }
        }
      }
    }
  }

  /// Cells in a flattened unit.
  [[nodiscard]] float scale() const { return radius * distance; }
  /// From a position to the one below it.
  [[nodiscard]] int stride() const { return columns + margin; }
  /// The byte of the first position, from which `offset` counts.
  [[nodiscard]] std::uint8_t const* first() const { return &bytes_[origin()]; }

  /// Of the cell (x, y) from a position, within the margin.
  [[nodiscard]] int offset(int x, int y, int bin) const {
    static_assert(pitch == 4);
    return ((bin * pitch + (y & 3)) * pitch + (x & 3)) * layer_ + (y >> 2) * stride() + (x >> 2);
  }

  /// The flattened place of a position.
  [[nodiscard]] Eigen::Vector2f place(int column, int row) const {
    return corner_ + pitch / scale() * Eigen::Vector2f(column, row);
  }

 private:
  [[nodiscard]] int origin() const { return margin * stride() + margin; }

  /// The weight of the best crest in each cell and bin.
  [[nodiscard]] std::array<Plane, directions> seeded(std::vector<Crest> const& crests) const {
    std::array<Plane, directions> seeds;
    seeds.fill(Plane::Zero(columns * pitch, rows * pitch));
    for (Crest const& crest : crests) {
      Eigen::Vector2i const cell = ((flattened(crest.place) - corner_).array() * scale() + 0.5F).cast<int>();
      if (cell.minCoeff() < 0 || cell[0] >= columns * pitch || cell[1] >= rows * pitch) continue;
      // Flattening shortens the radial direction by the cosine of the ray's angle, which turns a normal.
      Eigen::Vector2f const normal =
          crest.normal + crest.normal.dot(crest.place) / 2 * flattened(crest.place);
      float const angle = directions * half_turns(normal[0], normal[1]);
      for (int bin = static_cast<int>(angle) - 1; bin <= static_cast<int>(angle) + 1; ++bin) {
        // In full within its own bin, and not at all from three quarters of a bin beyond.
        float const agreement =
            std::min(1.0F, 1.5F - 1.2F * std::abs(static_cast<float>(bin) + 0.5F - angle));
        float& seed = seeds[bin & (directions - 1)](cell[0], cell[1]);
        seed = std::max(seed, agreement * crest.weight);
      }
    }
    return seeds;
  }

  /// Each seed reaches as far as the nearest template may be off, and counts less with the distance.
  [[nodiscard]] static Plane spread(Plane seeds) {
    constexpr std::array falls{0.95F, 0.75F, 0.3F};
    for (Eigen::Index const step : {Eigen::Index{1}, seeds.rows()}) {
      Eigen::ArrayXf padded = Eigen::ArrayXf::Zero(seeds.size() + 6 * step);
      Eigen::Map<Eigen::ArrayXf> all(seeds.data(), seeds.size());
      padded.segment(3 * step, all.size()) = all;
      auto const at = [&](int k) { return padded.segment((3 + k) * step, all.size()); };
      all = at(0)
                .max(falls[0] * at(-1).max(at(1)))
                .max(falls[1] * at(-2).max(at(2)))
                .max(falls[2] * at(-3).max(at(3)));
    }
    return seeds;
  }

  Eigen::Vector2f corner_ = Eigen::Vector2f::Zero();
  int layer_ = 0;  // Bytes of one bin and phase
  std::vector<std::uint8_t> bytes_;
};

}  // namespace curveproj::detail::fitting
