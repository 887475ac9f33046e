#pragma once

#include <iostream>
#include <sstream>
#include <string>
#include <vector>

#include "tool.hpp"

namespace curveproj::testing {

struct Run {
  int status = 0;
  std::string out{};
  std::string err{};
};

/// Runs the tool in this process.
inline Run run(std::vector<std::string> const& arguments) {
  std::vector<char const*> argv{"curveproj"};
  for (auto const& argument : arguments) argv.push_back(argument.c_str());
  std::ostringstream out;
  std::ostringstream err;
  auto* const real_out = std::cout.rdbuf(out.rdbuf());
  auto* const real_err = std::cerr.rdbuf(err.rdbuf());
  int const status = cli::run_tool(static_cast<int>(argv.size()), argv.data());
  std::cout.rdbuf(real_out);
  std::cerr.rdbuf(real_err);
  return {status, out.str(), err.str()};
}

}  // namespace curveproj::testing
