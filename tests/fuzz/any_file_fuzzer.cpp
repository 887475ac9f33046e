// Any bytes as a file of unknown format. Give it a folder of small files of the formats to try.

#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "curveproj/readers/any_file.hpp"
#include "reader_check.hpp"

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {
  using namespace curveproj;
  // The helper for STEP and IGES is a process of its own, and far too slow.
  [[maybe_unused]] static int const no_helper = setenv("CURVEPROJ_CAD", "", 1);
  check_reader({data, data + size},
               [](std::istream& in, Limits const& limits) { return read_any_stream(in, "", 0, limits); });
  return 0;
}
