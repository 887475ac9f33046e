#pragma once

#include "curveproj/formula/curve_file.hpp"  // IWYU pragma: export
