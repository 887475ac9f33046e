#pragma once

// Reading a file from its bytes, and the checks that every format must pass.

#include <zlib.h>

#include <catch2/catch.hpp>
#include <sstream>
#include <string>

#include "contents.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/readers/any_file.hpp"
#include "samples.hpp"

namespace curveproj::testing {

inline FileContents read(std::string const& bytes, std::string const& ending = "",
                         Limits const& limits = {}) {
  std::istringstream in(bytes);
  return read_any_stream(in, ending, 0, limits);
}

inline std::string replaced(std::string text, std::string const& from, std::string const& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  return text;
}

inline std::string utf16(std::string const& ascii) {
  std::string wide = "\xFF\xFE";
  for (char const c : ascii) wide.append(1, c).append(1, '\0');
  return wide;
}

inline std::string deflated(std::string bytes, bool gzip) {
  z_stream stream{};
  deflateInit2(&stream, 1, Z_DEFLATED, MAX_WBITS + (gzip ? 16 : 0), 8, Z_DEFAULT_STRATEGY);
  std::string out(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(out.data());
  stream.avail_out = static_cast<uInt>(out.size());
  deflate(&stream, Z_FINISH);
  out.resize(stream.total_out);
  deflateEnd(&stream);
  return out;
}

inline void check_in_every_encoding(Sample const& sample) {
  CAPTURE(sample.format);
  FileContents const plain = read(sample.text, ".dat");
  CHECK(plain.format == sample.format);
  CHECK(length_of(plain) == Approx(sample.length).epsilon(1e-4));
  std::string const dos = replaced(sample.text, "\n", "\r\n");
  for (auto const& other :
       {"\xEF\xBB\xBF" + dos, utf16(dos), replaced(sample.text, "\n", "\r"), deflated(dos, true)})
    CHECK(read(other).wireframe == plain.wireframe);
}

/// A cut file is refused, unless nothing of its curves was lost, or the format cannot show it and a note
/// warns.
inline void check_every_cut(std::string const& bytes) {
  Wireframe const whole = read(bytes).wireframe;
  for (std::size_t size = 0; size < bytes.size(); ++size) {
    try {
      FileContents const part = read(bytes.substr(0, size));
      if (part.wireframe != whole && notes_of(part).find("cut short") == std::string::npos)
        FAIL("read in part: " << bytes.substr(0, size));
    } catch (InputError const&) {
      continue;
    }
  }
}

}  // namespace curveproj::testing
