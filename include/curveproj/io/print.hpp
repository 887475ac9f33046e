#pragma once

#include "curveproj/formula/print.hpp"  // IWYU pragma: export
