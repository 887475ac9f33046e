// Any bytes as an OBJ file. Their number picks the reader.

#include <cstddef>
#include <cstdint>

#include "curveproj/files/obj_file.hpp"
#include "reader_check.hpp"

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {
  using namespace curveproj;
  check_reader({data, data + size}, [&](std::istream& in, Limits const& limits) {
    if (size % 4 == 0) return FileContents{.wireframe = {.curves = {read_obj_polyline(in, limits)}}};
    return read_obj(in, limits);
  });
  return 0;
}
