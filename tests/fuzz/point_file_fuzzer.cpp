// Any bytes as a table. Their number picks the dimension, or the reader of one unbroken list.

#include <cstddef>
#include <cstdint>

#include "curveproj/files/point_file.hpp"
#include "reader_check.hpp"

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {
  using namespace curveproj;
  check_reader({data, data + size}, [&](std::istream& in, Limits const& limits) {
    if (size % 4 == 1) return FileContents{.wireframe = {.curves = {{read_points<3>(in, limits)}}}};
    return read_table(in, static_cast<int>(size % 4), limits);
  });
  return 0;
}
