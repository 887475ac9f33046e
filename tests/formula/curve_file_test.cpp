#include "curveproj/parsing/curve_file.hpp"

#include <catch2/catch.hpp>
#include <string>

#include "../support/scratch_file.hpp"

namespace curve_file_test {

using namespace curveproj;
using testing::ScratchFile;

TEST_CASE("a curve file reads alike in every encoding") {
  std::string utf16;
  for (char16_t const c : std::u16string(u"\uFEFFx = t²\r\ny = −t³\r\n"))
    utf16 += {static_cast<char>(c & 0xFFU), static_cast<char>(c >> 8U)};
  ScratchFile const file(
      GENERATE_COPY(as<std::string>(), "\xEF\xBB\xBF(t², −t³)", "# Latin-1\rt\xB2\r0-t\xB3\r", utf16));
  CHECK(read_plane_curve(file.name()) == parse_plane_curve("(t^2, -t^3)"));
}

TEST_CASE("an error in a curve file names the file, the line and the column") {
  ScratchFile const file("x = t\ny = t^2\nz = t^\n");
  CHECK_THROWS_WITH(read_space_curve(file.name()),
                    Catch::StartsWith(file.name() + ": line 3, column 7: expected"));
  CHECK_THROWS_AS(read_space_curve(file.name(), {.degree = 1}), LimitError);
  CHECK_THROWS_WITH(read_plane_curve(file.name() + ".absent"), Catch::EndsWith("no such file"));
}

}  // namespace curve_file_test
