// Any bytes as an SVG or OBJ file that is read exactly. A first character of '<' picks SVG.

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/error.hpp"
#include "curveproj/requests/detail/exact_files.hpp"

extern "C" int LLVMFuzzerTestOneInput(std::uint8_t const* data, std::size_t size) try {
  using namespace curveproj;
  Limits const limits{.digits = 60, .nesting = 12, .line_bytes = 3000, .samples = 40, .field_degree = 8};
  detail::Budget const budget(std::chrono::milliseconds(200), {});
  std::string const text(data, data + size);
  std::istringstream in(text);
  nlohmann::json const figure = text.starts_with('<')
                                    ? detail::messages::exact_svg(text, size % 2 == 0, limits)
                                    : detail::messages::exact_obj(in, limits);
  if (figure.at("curves").empty() || figure.dump().empty()) std::abort();
  return 0;
} catch (curveproj::InputError const&) {
  return 0;
} catch (curveproj::Interrupted const&) {
  return 0;
}
