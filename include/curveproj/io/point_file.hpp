#pragma once

#include "curveproj/files/point_file.hpp"  // IWYU pragma: export
