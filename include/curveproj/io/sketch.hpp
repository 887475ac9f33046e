#pragma once

#include "curveproj/drawing/sketch.hpp"  // IWYU pragma: export
