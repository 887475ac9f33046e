#include <iostream>

#include "tool.hpp"

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  return curveproj::cli::run_tool(argc, argv);
}
