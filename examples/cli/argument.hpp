#pragma once

#include <cstddef>
#include <string>

#include "question.hpp"

namespace curveproj::cli {

/// Stands before a formula that starts with a minus sign, which would otherwise be taken for an option.
inline constexpr char formula_guard = '\x1F';

/// A curve or a list of points on the command line: a formula, a JSON object as in a batch request, or the
/// name of a file that holds either. Throws `InputError`.
template <std::size_t N>
requires PlaneOrSpace<N>
[[nodiscard]] Figure<N> figure_argument(std::string argument, Limits const& limits);

}  // namespace curveproj::cli
