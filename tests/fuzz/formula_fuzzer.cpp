// Any bytes give an InputError, or a curve that prints as a formula for the same curve.

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>

#include "curveproj/formula/parse.hpp"
#include "curveproj/formula/print.hpp"

namespace {

using namespace curveproj;

template <std::regular_invocable<std::string_view, Limits> Parse>
void check_round_trip(std::string_view formula, Parse const& parse) {
  // Small limits are reached more often, and keep each run short.
  constexpr Limits small{.degree = 40, .digits = 100, .nesting = 30, .line_bytes = 1U << 16U};
  std::optional<decltype(parse(formula, small))> value;
  try {
    value = parse(formula, small);
  } catch (InputError const&) {
    return;
  }
  if (parse(to_string(*value), {}) != *value || parse(to_latex(*value), {}) != *value) std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {
  std::string_view const formula(reinterpret_cast<char const*>(data), size);
  check_round_trip(formula, parse_plane_curve);
  check_round_trip(formula, parse_space_curve);
  check_round_trip(formula, parse_number);
  return 0;
}
