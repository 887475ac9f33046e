#pragma once

#include "curveproj/parsing/curve_file.hpp"  // IWYU pragma: export
