#pragma once

// Text in any encoding, a line at a time, and the errors that name a file and a line.

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <istream>
#include <string>
#include <string_view>
#include <system_error>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/files/detail/characters.hpp"

namespace curveproj::detail::text {

template <std::derived_from<InputError> Error = InputError>
[[noreturn]] void fail_at(std::size_t line, std::string const& cause) {
  throw Error("line " + std::to_string(line) + ": " + cause);
}

/// Yields the lines of a stream as UTF-8, holding one at a time. It takes UTF-8, UTF-16 and UTF-32, with or
/// without a byte-order mark, and Latin-1; lines end in LF, CRLF or CR.
class LineReader {
 public:
  LineReader(std::istream& in, Limits const& limits) : source_(in.rdbuf()), limit_(limits.line_bytes) {
    if (!in) throw InputError("the stream cannot be read");
    detect_encoding();
  }

  /// False at the end of the stream. After an error, the next call gives the line after the bad one.
  bool next(std::string& line) {
    line.clear();
    if (inside_line_)
      while (!ends_line(next_code())) continue;
    char32_t code = next_code();
    if (code == end_of_stream) return false;
    if (++number_ % 256 == 0) checkpoint();
    inside_line_ = true;
    for (; !ends_line(code); code = next_code()) {
      if (code == 0) fail_at(number_, "a NUL character: this is not a text file");
      if (line.size() >= limit_)
        fail_at<LimitError>(number_, "longer than the limit of " + std::to_string(limit_) + " bytes");
      unit_bytes_ == 1 ? line.push_back(static_cast<char>(code)) : append_utf8(line, code);
    }
    inside_line_ = false;
    line_ended_ = code == '\n';
    // A byte-order mark can start any line, since files get concatenated.
    line.erase(0, mark_bytes(line));
    if (std::any_of(line.begin(), line.end(), [](unsigned char c) { return c >= 0x80; }))
      line = valid_utf8(line);
    return true;
  }

  /// Of the line last read, counting from 1.
  [[nodiscard]] std::size_t number() const { return number_; }

  /// Whether the line last read has a line end. The last line of a file that was cut short seldom has.
  [[nodiscard]] bool line_ended() const { return line_ended_; }

 private:
  static constexpr char32_t end_of_stream = 0xFFFFFFFF;

  static bool ends_line(char32_t code) { return code == '\n' || code == end_of_stream; }

  static std::size_t mark_bytes(std::string_view line) {
    std::size_t count = 0;
    while (line.substr(count).starts_with("\xEF\xBB\xBF")) count += 3;
    return count;
  }

  /// Without a mark, the zero bytes of a first character below U+0100 give the encoding away. Plain text is
  /// recognised after two bytes, so that a pipe is not waited on for more.
  void detect_encoding() {
    using namespace std::string_view_literals;
    auto const look_ahead = [&](std::size_t count) {
      while (ahead_.size() < count && source_->sgetc() != std::char_traits<char>::eof())
        ahead_.push_back(static_cast<char>(source_->sbumpc()));
      return ahead_.size() == count;
    };
    if (!look_ahead(2)) return;
    big_endian_ = ahead_[0] == 0 || ahead_ == "\xFE\xFF";
    if (!big_endian_ && ahead_[1] != 0 && ahead_ != "\xFF\xFE") return;
    bool const wide = look_ahead(4) && std::string_view(ahead_).substr(big_endian_ ? 0 : 2, 2) == "\0\0"sv;
    unit_bytes_ = wide ? 4 : 2;
  }

  int next_byte() {
    if (ahead_.empty()) return source_->sbumpc();
    int const byte = static_cast<unsigned char>(ahead_.front());
    ahead_.erase(0, 1);
    return byte;
  }

  char32_t next_unit() {
    char32_t unit = 0;
    for (int i = 0; i < unit_bytes_; ++i) {
      int const byte = next_byte();
      if (byte == std::char_traits<char>::eof()) return i == 0 ? end_of_stream : replacement_character;
      unit |= static_cast<char32_t>(byte) << (8 * (big_endian_ ? unit_bytes_ - 1 - i : i));
    }
    return unit > 0x10FFFF ? replacement_character : unit;
  }

  /// The next character (the next byte, in an 8-bit encoding), with every line end as LF.
  char32_t next_code() {
    char32_t code = next_unit();
    if (after_return_ && code == '\n') code = next_unit();
    if (code >> 10 == 0xD800 >> 10) {
      char32_t const low = next_unit();
      if (low >> 10 == 0xDC00 >> 10) {
        code = 0x10000 + ((code & 0x3FF) << 10) + (low & 0x3FF);
      } else if (low == '\n' || low == '\r') {
        code = low;  // A broken pair must not swallow the end of its line.
      }
    }
    after_return_ = code == '\r';
    return after_return_ ? U'\n' : code >> 11 == 0xD800 >> 11 ? replacement_character : code;
  }

  std::streambuf* source_;
  std::size_t limit_;
  std::string ahead_;  // Bytes taken from the source to detect the encoding, and not yet decoded.
  int unit_bytes_ = 1;
  bool big_endian_ = false;
  bool after_return_ = false;
  bool inside_line_ = false;
  bool line_ended_ = true;
  std::size_t number_ = 0;
};

/// Opens the file for `read`, and puts its name in front of any error.
template <std::invocable<std::istream&> Read>
auto with_file(std::filesystem::path const& path, Read const& read) {
  return reading(valid_utf8(path.string()), [&] {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored)) throw InputError("a directory, not a file");
    std::ifstream in(path, std::ios::binary);
    if (!in) throw InputError(std::filesystem::exists(path, ignored) ? "cannot be read" : "no such file");
    try {
      return read(in);
    } catch (std::ios_base::failure const&) {
      throw InputError("cannot be read");
    }
  });
}

}  // namespace curveproj::detail::text
