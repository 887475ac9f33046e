// Any bytes give lines of valid JSON, each with an answer, and none reports an internal error.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>

#include "curveproj/requests/batch.hpp"
#include "curveproj/requests/json_line.hpp"

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) {
  std::istringstream in(std::string(reinterpret_cast<char const*>(data), size));
  std::stringstream out;
  curveproj::requests::run_batch(
      in, out, 1,
      {.time_limit = std::chrono::milliseconds(50),
       .limits = {.degree = 12, .digits = 60, .line_bytes = 1U << 14U, .samples = 40}});
  for (std::string line; std::getline(out, line);) {
    auto const reply = curveproj::requests::parse_exact_json(line, {.nesting = 2000});
    if (!reply.contains("answer") || reply.value("reason", "").starts_with("internal error")) std::abort();
  }
  return 0;
}
