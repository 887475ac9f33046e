#include "curveproj/files/text_file.hpp"

#include <catch2/catch.hpp>
#include <filesystem>
#include <sstream>
#include <string>
#include <string_view>

namespace text_file_test {

using namespace curveproj;
using Catch::Contains;

std::string decoded(std::string const& bytes, Limits const& limits = {}) {
  std::istringstream in(bytes);
  return read_text(in, limits);
}

template <class Unit>
std::string encoded(std::basic_string_view<Unit> text, bool big_endian) {
  std::string bytes;
  for (Unit const unit : text) {
    for (std::size_t i = 0; i < sizeof(Unit); ++i)
      bytes.push_back(static_cast<char>(unit >> (8 * (big_endian ? sizeof(Unit) - 1 - i : i))));
  }
  return bytes;
}

TEST_CASE("every Unicode encoding gives the same text", "[text_file]") {
  std::string const expected = "t² − 𝑥\nend\n";
  CHECK(decoded("\xEF\xBB\xBF" + expected) == expected);
  bool const big_endian = GENERATE(false, true);
  std::size_t const skipped_mark = GENERATE(0, 1);
  CHECK(decoded(encoded(std::u16string_view(u"\uFEFFt² − 𝑥\r\nend").substr(skipped_mark), big_endian)) ==
        expected);
  CHECK(decoded(encoded(std::u32string_view(U"\uFEFFt² − 𝑥\r\nend").substr(skipped_mark), big_endian)) ==
        expected);
}

TEST_CASE("lines end in LF, CRLF or CR", "[text_file]") {
  CHECK(decoded("a\r\n\r\nb\rc\n\nd") == "a\n\nb\nc\n\nd\n");
  CHECK(decoded("a") == "a\n");
  CHECK(decoded("").empty());
}

TEST_CASE("bytes that are not Unicode still give valid UTF-8", "[text_file]") {
  CHECK(decoded("\xB5m") == "µm\n");
  CHECK(decoded("\xED\xA0\xBD") == "í\u00A0½\n");
  std::u16string const broken{u'a', 0xD800, u'\n', 0xDC00, u'b'};
  CHECK(decoded(encoded<char16_t>(broken, false)) == "a\n\uFFFDb\n");
}

TEST_CASE("what is not a text file is refused by name", "[text_file]") {
  CHECK_THROWS_WITH(decoded(std::string("ab\nc\0d", 6)), Contains("line 2") && Contains("not a text file"));
  CHECK_THROWS_WITH(read_text("no-such-file.txt"), "no-such-file.txt: no such file");
  CHECK_THROWS_WITH(read_text(std::filesystem::temp_directory_path()), Contains("a directory"));
}

TEST_CASE("a line past the limit is refused before it is read", "[text_file]") {
  CHECK(decoded("12345", {.line_bytes = 5}) == "12345\n");
  CHECK_THROWS_AS(decoded("123\n456", {.line_bytes = 5}), LimitError);

  std::istringstream in(std::string(1000, 'x') + "\nnext");
  detail::text::LineReader reader(in, {.line_bytes = 5});
  std::string line;
  CHECK_THROWS_AS(reader.next(line), LimitError);
  CHECK(in.tellg() == 6);
  REQUIRE(reader.next(line));
  CHECK(line == "next");
  CHECK(reader.number() == 2);
}

}  // namespace text_file_test
