// Any bytes give finite points within the limits, or an InputError whose message is valid UTF-8.

#include <cstddef>
#include <cstdint>

#include "curveproj/files/point_file.hpp"
#include "point_reader_check.hpp"

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {
  using namespace curveproj;
  check_point_reader(data, size,
                     [](std::istream& in, Limits const& limits) { return read_points<2>(in, limits); });
  check_point_reader(data, size,
                     [](std::istream& in, Limits const& limits) { return read_points<3>(in, limits); });
  return 0;
}
