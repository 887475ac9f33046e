// Any bytes as a photograph. Drawing it reads every pixel.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>

#include "curveproj/core/error.hpp"
#include "curveproj/readers/photograph_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) try {
  curveproj::Limits const limits{.pixels = 2000};
  auto const photograph = curveproj::decode_photograph(std::string(data, data + size), limits);
  if (photograph.view.width * photograph.view.height > limits.pixels) std::abort();
  static_cast<void>(
      curveproj::backdrop_of(photograph.colour ? photograph.colour->channel(2) : photograph.view));
  return 0;
} catch (curveproj::InputError const&) {
  return 0;
}
