#pragma once

#include <cstddef>
#include <functional>
#include <iosfwd>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>

#include "curveproj/geometry/options.hpp"

namespace curveproj::requests {

/// The reply, without `id`, to a request from `parse_exact_json`. Throws `InputError` or `Interrupted`.
[[nodiscard]] nlohmann::ordered_json answer_request(nlohmann::json const& request, Options const& defaults);

/// The reply to one request, without a line break. Bad input gives an error reply.
[[nodiscard]] std::string answer_line(std::string_view line, Options const& defaults);

/// Calls come from any thread, but never overlap. They must not throw.
struct BatchProgress {
  std::function<void()> before_reply{};     ///< Each time that a line is about to be written
  std::function<void(std::size_t)> done{};  ///< Told how many requests are answered, after each
};

/// Writes one reply for each line that is not blank, in order, and flushes each. Memory does not grow with
/// the number of lines. Throws `InputError` if `in` cannot be read, and stops early if `out` fails.
void run_batch(std::istream& in, std::ostream& out, unsigned jobs, Options const& defaults,
               BatchProgress const& progress = {});

}  // namespace curveproj::requests
