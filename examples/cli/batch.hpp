#pragma once

#include <iosfwd>
#include <string>
#include <string_view>

#include "curveproj/geometry/options.hpp"

namespace curveproj::cli {

/// The reply to one request, without a line break. Bad input gives an error reply.
[[nodiscard]] std::string answer_line(std::string_view line, Options const& defaults);

/// Writes one reply for each line that is not blank, in order, and flushes each. Memory does not grow with
/// the number of lines. Throws `InputError` if `in` cannot be read, and stops early if `out` fails.
void run_batch(std::istream& in, std::ostream& out, unsigned jobs, Options const& defaults);

}  // namespace curveproj::cli
