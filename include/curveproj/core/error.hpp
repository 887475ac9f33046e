#pragma once

#include <stdexcept>

namespace curveproj {

/// Bad input. The message is one sentence that names the cause.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// Input that is well formed but larger than a field of `Limits` allows.
class LimitError : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace curveproj
