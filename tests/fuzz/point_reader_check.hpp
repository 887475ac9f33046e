#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>

#include "curveproj/files/text_file.hpp"

namespace curveproj {

/// Aborts if a reader breaks its promises. The limits are small, so that short inputs reach them.
template <std::invocable<std::istream&, Limits const&> Read>
void check_point_reader(std::uint8_t const* data, std::size_t size, Read const& read) {
  Limits const limits{.digits = 400, .line_bytes = 3000, .samples = 40};
  std::istringstream in(std::string(data, data + size));
  try {
    auto const points = read(in, limits);
    if (points.empty() || points.size() > limits.samples) std::abort();
    for (auto const& point : points) {
      for (double const x : point)
        if (!std::isfinite(x)) std::abort();
    }
  } catch (InputError const& error) {
    std::string const message = error.what();
    if (message.empty() || message != detail::text::valid_utf8(message)) std::abort();
  }
}

}  // namespace curveproj
