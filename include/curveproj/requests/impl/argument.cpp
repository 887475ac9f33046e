#include "curveproj/requests/argument.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/requests/detail/exact_files.hpp"

#include <filesystem>
#include <nlohmann/json.hpp>
#include <system_error>
#include <vector>

#include "curveproj/files/text_file.hpp"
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

/// The argument itself, or what the file of that name holds.
std::string argument_text(std::string const& argument, std::string& place, Limits const& limits) {
  if (!names_file(argument)) return argument;
  auto text = reading(place, [&] {
    return detail::text::with_file(argument, [&](std::istream& in) { return read_text(in, limits); });
  });
  place += ": " + argument;
  return text;
}

}  // namespace

nlohmann::json figure_argument(std::string const& argument, std::string& place, Limits const& limits,
                               bool in_space) {
  auto const text = argument_text(argument, place, limits);
  auto const ending = names_file(argument)
                          ? detail::table::lowered(std::filesystem::path(argument).extension().string())
                          : "";
  if (ending == ".svg") return reading(place, [&] { return exact_svg(text, in_space, limits); });
  if (ending == ".obj") return reading(place, [&] { return exact_obj(text, limits); });
  if (detail::table::among(ending,
                           {".step", ".stp", ".iges", ".igs", ".stl", ".ply", ".vtk", ".vtp", ".svgz"}))
    throw InputError(place + ": " + ending + " files cannot be read exactly; SVG and OBJ files can");
  if (!is_json_object(text)) return text;
  return reading(place, [&] { return parse_exact_json(text, limits); });
}

nlohmann::json matrix_argument(std::string const& argument, std::string& place, Limits const& limits) {
  auto const text = argument_text(argument, place, limits);
  constexpr char const* between = " \t\r\n,;[](){}";
  std::vector<std::string> numbers;
  for (auto at = text.find_first_not_of(between); at != std::string::npos;
       at = text.find_first_not_of(between, at)) {
    auto const end = text.find_first_of(text[at] == '#' ? "\n" : between, at);
    if (text[at] != '#') numbers.push_back(text.substr(at, end - at));
    at = end;
  }
  if (numbers.size() != 9)
    throw InputError(place + ": expected the 9 numbers of a 3×3 matrix, but found " +
                     std::to_string(numbers.size()));
  auto rows = nlohmann::json::array();
  for (std::size_t i = 0; i < 9; ++i) rows[i / 3].push_back(numbers[i]);
  return rows;
}

}  // namespace curveproj::requests
