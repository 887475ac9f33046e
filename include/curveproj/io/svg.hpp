#pragma once

#include "curveproj/drawing/svg.hpp"  // IWYU pragma: export
