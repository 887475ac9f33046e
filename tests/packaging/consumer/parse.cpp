#include <curveproj/formula/parse.hpp>

int main() try { return curveproj::parse_number("2^100/4^50") == 1 ? 0 : 1; } catch (...) {
  return 1;
}
