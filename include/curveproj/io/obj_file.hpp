#pragma once

#include "curveproj/files/obj_file.hpp"  // IWYU pragma: export
