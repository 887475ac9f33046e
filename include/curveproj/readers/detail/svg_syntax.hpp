#pragma once

// SVG++'s parsers behind two plain functions, because they are slow to compile. Both take ASCII text.

#include <array>
#include <functional>
#include <optional>
#include <string_view>

namespace curveproj::detail::readers {

/// (a, b, c, d, e, f) takes (x, y) to (a x + c y + e, b x + d y + f).
using SvgMatrix = std::array<double, 6>;

/// One of the commands M, L, Q, C, A and Z, with its absolute arguments in SVG's order.
struct SvgStep {
  char command;
  std::array<double, 7> arguments;
};

/// False if the text is not path data, which may show only after some steps.
[[nodiscard]] bool parse_svg_path(std::string_view text, std::function<void(SvgStep const&)> const& step);

[[nodiscard]] std::optional<SvgMatrix> parse_svg_transform(std::string_view text);

}  // namespace curveproj::detail::readers
