#pragma once

// The name of a finite group of maps. In suitable coordinates it is a group of isometries, which the numbers
// of its rotations, half turns and mirrors tell apart.

#include <string>

namespace curveproj::detail::fitting {

struct GroupCounts {
  int order = 0;
  int rotations = 0;  ///< With the identity
  int half_turns = 0;
  int mirrors = 0;
};

/// In space, with the symbol of Schoenflies.
[[nodiscard]] inline std::string group_name(GroupCounts const& counts, int size) {
  auto const [order, rotations, half_turns, mirrors] = counts;
  bool const reverses = order > rotations;
  std::string const of_order = " of order " + std::to_string(order);
  if (order == 1) return "trivial";
  if (size == 2) return (reverses ? "dihedral" : "cyclic") + of_order;
  std::string family = "cyclic";
  std::string symbol = 'C' + std::to_string(rotations);
  if (half_turns <= 1) {
    if (reverses) symbol = mirrors == 0 ? 'S' + std::to_string(order) : symbol + (mirrors == 1 ? 'h' : 'v');
    if (reverses && rotations == 1) symbol = mirrors == 0 ? "Ci" : "Cs";
  } else if (2 * half_turns >= rotations) {
    family = "dihedral";
    symbol = 'D' + std::to_string(rotations / 2) + (!reverses ? "" : 2 * mirrors == rotations ? "d" : "h");
  } else {
    family = rotations == 12 ? "tetrahedral" : rotations == 24 ? "octahedral" : "icosahedral";
    symbol = rotations == 12 ? "T" : rotations == 24 ? "O" : "I";
    if (reverses) symbol += mirrors == 6 ? 'd' : 'h';
  }
  return family + (reverses ? " with reflections," : "") + of_order + " (" + symbol + ')';
}

}  // namespace curveproj::detail::fitting
