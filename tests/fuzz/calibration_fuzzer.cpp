// Any bytes as a calibration. Give it a folder of small files of the formats to try.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <sstream>
#include <string>

#include "curveproj/readers/calibration_file.hpp"

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) try {
  std::istringstream in(std::string(data, data + size));
  curveproj::CalibrationFile const file = curveproj::read_cameras(in);
  if (!file.camera().calibration.value().intrinsics.value().allFinite()) std::abort();
  return 0;
} catch (curveproj::InputError const&) {
  return 0;
}
