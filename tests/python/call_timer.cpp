// The C++ side of benchmark.py. For each line of input, it prints the CPU seconds that it takes to parse the
// two formulas in its arguments and to decide whether there is a central camera.

#include <ctime>
#include <iostream>
#include <string>

#include "curveproj/curveproj.hpp"

int main(int argc, char** argv) try {
  if (argc != 3) return 2;
  for (std::string line; std::getline(std::cin, line);) {
    std::clock_t const start = std::clock();
    auto const object = curveproj::parse_space_curve(argv[1]);
    if (!curveproj::central_projection(object, curveproj::parse_plane_curve(argv[2])).yes()) return 1;
    std::cout << static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC << std::endl;
  }
  return 0;
} catch (std::exception const& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
