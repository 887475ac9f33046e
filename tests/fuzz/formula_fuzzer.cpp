// Any bytes give an InputError, or a curve that prints as a formula for the same curve, or finite samples.

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <string_view>

#include "curveproj/formula/parse.hpp"
#include "curveproj/formula/print.hpp"
#include "curveproj/formula/sample.hpp"

namespace {

using namespace curveproj;

// Small limits are reached more often, and keep each run short.
constexpr Limits small{
    .degree = 24, .digits = 100, .nesting = 30, .line_bytes = 1U << 16U, .samples = 200, .field_degree = 8};

template <std::invocable Read>
auto unless_refused(Read const& read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (InputError const&) {
    return std::nullopt;
  }
}

template <std::regular_invocable<std::string_view, Limits> Parse>
void check_round_trip(std::string_view formula, Parse const& parse) {
  auto const value = unless_refused([&] { return parse(formula, small); });
  if (value && (parse(to_string(*value), {}) != *value || parse(to_latex(*value), {}) != *value))
    std::abort();
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {
  std::string_view const formula(reinterpret_cast<char const*>(data), size);
  check_round_trip(formula, parse_plane_curve);
  check_round_trip(formula, parse_space_curve);
  check_round_trip(formula, parse_number);
  unless_refused([&] { return parse_real(formula, small); });
  unless_refused([&] { return curve_dimension(formula, small); });
  unless_refused([&] {
    return parse_arc<2>("(cos t, sin 2t)", formula.substr(0, size / 2), formula.substr(size / 2), small);
  });
  if (auto const line = unless_refused([&] { return sample_formula<2>(formula, small); })) {
    for (auto const& point : line->points) {
      if (!std::isfinite(point[0]) || !std::isfinite(point[1])) std::abort();
    }
  }
  return 0;
}
