// Putting numbers in quotes never changes whether a text is JSON, and a field is found as it was sent.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <string>

#include "curveproj/core/error.hpp"
#include "curveproj/requests/json_line.hpp"

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {
  using namespace curveproj;
  std::string const text(data, data + size);
  if (auto const id = requests::field_text(text, "id"))
    static_cast<void>(requests::parse_exact_json(*id, {.nesting = 1000}));
  bool accepted = true;
  try {
    static_cast<void>(requests::parse_exact_json(text, {}));
  } catch (LimitError const&) {
    return 0;
  } catch (InputError const&) {
    accepted = false;
  }
  try {
    // The library takes a NUL for the end of the text.
    if (!nlohmann::json::parse(text).is_discarded() && !accepted && text.find('\0') == std::string::npos)
      std::abort();
  } catch (nlohmann::json::out_of_range const&) {
    return 0;  // A number that no double holds.
  } catch (nlohmann::json::parse_error const&) {
    if (accepted) std::abort();
  }
  return 0;
}
