#include "argument.hpp"

#include <filesystem>
#include <nlohmann/json.hpp>
#include <string_view>
#include <system_error>

#include "curveproj/files/text_file.hpp"
#include "curveproj/formula/parse.hpp"
#include "json_line.hpp"
#include "request.hpp"

namespace curveproj::cli {
namespace {

/// Braces also hold Mathematica's lists, but those do not start with a quote.
bool is_json_object(std::string_view text) {
  constexpr std::string_view blanks = " \t\r\n";
  std::size_t const brace = text.find_first_not_of(blanks);
  if (brace == std::string_view::npos || text[brace] != '{') return false;
  std::size_t const key = text.find_first_not_of(blanks, brace + 1);
  return key != std::string_view::npos && text[key] == '"';
}

/// A name with an extension is no formula, so a missing file is reported as one.
bool names_file(std::string const& argument) {
  std::error_code ignored;
  if (std::filesystem::exists(argument, ignored)) return true;
  std::size_t const dot = argument.rfind('.');
  return dot != std::string::npos && argument.size() - dot > 2 &&
         argument.find_first_not_of("abcdefghijklmnopqrstuvwxyz", dot + 1) == std::string::npos &&
         argument.find_first_of(",;=") == std::string::npos;
}

template <std::size_t N>
Figure<N> figure_in(std::string_view text, Limits const& limits) {
  if (is_json_object(text)) return figure_of<N>(parse_exact_json(text, limits), limits);
  return detail::parsing::curve<N>(text, limits);
}

}  // namespace

template <std::size_t N>
requires PlaneOrSpace<N> Figure<N> figure_argument(std::string argument, Limits const& limits) {
  if (argument.starts_with(formula_guard)) argument.erase(0, 1);
  if (!names_file(argument)) return figure_in<N>(argument, limits);
  return detail::text::with_file(
      argument, [&](std::istream& in) { return figure_in<N>(read_text(in, limits), limits); });
}

template Figure<2> figure_argument<2>(std::string, Limits const&);
template Figure<3> figure_argument<3>(std::string, Limits const&);

}  // namespace curveproj::cli
