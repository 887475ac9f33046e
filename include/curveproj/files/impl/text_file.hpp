#pragma once

#include <filesystem>
#include <istream>
#include <string>
#include <string_view>

#include "curveproj/files/detail/line_reader.hpp"
#include "curveproj/files/text_file.hpp"

namespace curveproj {

inline std::string read_text(std::istream& in, Limits const& limits) {
  detail::text::LineReader reader(in, limits);
  std::string text;
  for (std::string line; reader.next(line);) {
    if (text.size() + line.size() > limits.line_bytes)
      throw LimitError("the text is longer than the limit of " + std::to_string(limits.line_bytes) +
                       " bytes");
    text.append(line).push_back('\n');
  }
  return text;
}

inline std::string read_text(std::filesystem::path const& path, Limits const& limits) {
  return detail::text::with_file(path, [&](std::istream& in) { return read_text(in, limits); });
}

inline std::string to_utf8(std::string_view bytes) { return detail::text::valid_utf8(bytes); }

}  // namespace curveproj
