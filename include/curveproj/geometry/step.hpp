#pragma once

#include <string>

namespace curveproj {

/// One step on the way to an answer.
struct Step {
  std::string text{};
};

}  // namespace curveproj
