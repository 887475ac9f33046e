#include "curveproj/requests/argument.hpp"

#include <concepts>
#include <filesystem>
#include <nlohmann/json.hpp>
#include <system_error>

#include "curveproj/files/detail/fields.hpp"
#include "curveproj/files/text_file.hpp"
#include "curveproj/requests/detail/exact_files.hpp"
#include "curveproj/requests/detail/fields.hpp"
#include "curveproj/requests/json_line.hpp"

namespace curveproj::requests {
namespace {

using namespace detail::messages;

/// A name with an extension is no formula, so a missing file is reported as one.
bool names_file(std::string const& argument) {
  std::error_code ignored;
  if (std::filesystem::exists(argument, ignored)) return true;
  std::size_t const dot = argument.rfind('.');
  return dot != std::string::npos && argument.size() - dot > 2 &&
         argument.find_first_not_of("abcdefghijklmnopqrstuvwxyz", dot + 1) == std::string::npos &&
         argument.find_first_of(",;=(") == std::string::npos;
}

/// What `read` makes of the file of that name.
template <std::invocable<std::istream&> Read>
auto from_file(std::string const& argument, std::string& place, Read const& read) {
  auto result = reading(place, [&] { return detail::text::with_file(argument, read); });
  place += ": " + argument;
  return result;
}

/// The argument itself, or what the file of that name holds.
std::string argument_text(std::string const& argument, std::string& place, Limits const& limits) {
  if (!names_file(argument)) return argument;
  return from_file(argument, place, [&](std::istream& in) { return read_text(in, limits); });
}

}  // namespace

nlohmann::json figure_argument(std::string const& argument, std::string& place, Limits const& limits,
                               bool in_space) {
  auto const ending = names_file(argument)
                          ? detail::table::lowered(std::filesystem::path(argument).extension().string())
                          : "";
  if (ending == ".obj")
    return from_file(argument, place, [&](std::istream& in) { return exact_obj(in, limits); });
  if (detail::table::among(
          ending, {".step", ".stp", ".iges", ".igs", ".stl", ".ply", ".vtk", ".vtp", ".vtu", ".svgz"}))
    throw InputError(place + ": " + argument + ": " + ending +
                     " files cannot be read exactly; SVG and OBJ files can");
  auto const text = argument_text(argument, place, limits);
  if (ending == ".svg") return reading(place, [&] { return exact_svg(text, in_space, limits); });
  if (!is_json_object(text)) return text;
  return reading(place, [&] { return parse_exact_json(text, limits); });
}

nlohmann::json matrix_argument(std::string const& argument, std::string& place, Limits const& limits) {
  auto const text = argument_text(argument, place, limits);
  return reading(place, [&] { return matrix_rows(text, 3); });
}

}  // namespace curveproj::requests
