#pragma once

#include "curveproj/sampling/sample.hpp"  // IWYU pragma: export
