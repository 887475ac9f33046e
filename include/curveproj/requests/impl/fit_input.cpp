// The curves of a fit, from the file or the formula that a user names.

#include <algorithm>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <system_error>
#include <utility>

#include "curveproj/core/error.hpp"
#include "curveproj/files/text_file.hpp"
#include "curveproj/readers/any_file.hpp"
#include "curveproj/requests/argument.hpp"
#include "curveproj/requests/detail/fields.hpp"
#include "curveproj/requests/detail/fit_formula.hpp"
#include "curveproj/requests/json_line.hpp"

namespace curveproj::requests {
namespace {

using namespace detail::messages;

FileContents sampled_text(std::string const& text, int dimension, Limits const& limits) {
  nlohmann::json const value = is_json_object(text) ? parse_exact_json(text, limits) : nlohmann::json(text);
  if (!is_formula(value))
    throw InputError(R"(expected a formula, {"curve": ...}, {"bezier": [...]} or {"spline": [...]})");
  if (dimension == 3) return {.format = "formula", .wireframe = {formula_samples<3>(value, limits)}};
  return flat_contents("formula", formula_samples<2>(value, limits));
}

/// The text of a small file that is more like a formula than like a damaged table.
std::optional<std::string> formula_in(std::string const& path) {
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(path, ignored)) return std::nullopt;
  try {
    std::string text = read_text(path, {.line_bytes = 1 << 20});
    bool const likely = is_json_object(text)
                            ? text.find("\"bezier\"") != text.npos || text.find("\"spline\"") != text.npos ||
                                  text.find("\"curve\"") != text.npos
                            : std::count(text.begin(), text.end(), '\n') <= 6 &&
                                  text.find_first_of("(=^") != text.npos && text.find("<?") == text.npos;
    return likely ? std::optional(std::move(text)) : std::nullopt;
  } catch (InputError const&) {
    return std::nullopt;
  }
}

}  // namespace

FileContents curves_argument(std::string const& text, int dimension, Limits const& limits) {
  std::error_code ignored;
  if (text.find_first_of(",;=") != text.npos && !std::filesystem::exists(text, ignored))
    return reading(dimension == 3 ? "the object" : "the image",
                   [&] { return sampled_text(text, dimension, limits); });
  try {
    return read_any_file(text, dimension, limits);
  } catch (InputError const&) {
    auto const formula = formula_in(text);
    if (!formula) throw;
    return reading(detail::text::valid_utf8(text), [&] { return sampled_text(*formula, dimension, limits); });
  }
}

}  // namespace curveproj::requests
