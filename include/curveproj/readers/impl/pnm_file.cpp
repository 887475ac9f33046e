// Binary PGM and PPM: a short header in text, and then the samples, the high byte first.

#include <algorithm>
#include <cstring>
#include <istream>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/readers/detail/codecs.hpp"

namespace curveproj::detail::readers {
namespace {

/// A positive number after blanks and comments. It takes the one blank that follows too.
std::size_t pnm_number(std::istream& in, Limits const& limits) {
  std::size_t number = 0;
  bool in_comment = false;
  for (std::size_t length = 0; length <= limits.line_bytes && number < 1U << 31U; ++length) {
    int const c = in.get();
    if (!in) throw InputError("the PGM or PPM image is cut short (truncated)");
    in_comment = c == '#' || (in_comment && c != '\n' && c != '\r');
    if (in_comment) continue;
    if (c >= '0' && c <= '9') {
      number = 10 * number + static_cast<std::size_t>(c - '0');
      if (number == 0) break;
    } else if (c != ' ' && (c < '\t' || c > '\r')) {
      break;
    } else if (number > 0) {
      return number;
    }
  }
  throw InputError("the header of the PGM or PPM image is corrupt");
}

}  // namespace

Decoded decode_pnm(std::istream& in, Limits const& limits) {
  int const kind = in.get() == 'P' ? in.get() : 0;
  if (kind != '5' && kind != '6')
    throw InputError("expected a binary PGM or PPM image, which starts with P5 or P6");
  Decoded result{pnm_number(in, limits), pnm_number(in, limits), 1, kind == '5' ? 1U : 3U};
  std::size_t const white = pnm_number(in, limits);
  if (white > 0xFFFF) throw InputError("the PGM or PPM image has more than 16 bits");
  result.sample_bytes = white > 0xFF ? 2 : 1;
  result.allocate(limits);
  for (std::size_t y = 0; y < result.height; ++y) {
    checkpoint();
    std::uint8_t* const row = result.row(y);
    if (!in.read(reinterpret_cast<char*>(row), static_cast<std::streamsize>(result.row_bytes())))
      throw InputError("the PGM or PPM image is cut short (truncated)");
    for (std::size_t i = 0; white < 0xFF && i < result.row_bytes(); ++i)
      row[i] = static_cast<std::uint8_t>(std::min<std::size_t>(row[i], white) * 0xFF / white);
    for (std::size_t i = 0; white > 0xFF && i < result.row_bytes(); i += 2) {
      auto const level = static_cast<std::uint16_t>(std::min<std::size_t>(row[i] * 256U + row[i + 1], white) *
                                                    0xFFFF / white);
      std::memcpy(row + i, &level, sizeof level);
    }
  }
  return result;
}

}  // namespace curveproj::detail::readers
