#pragma once

#include "curveproj/formula/parse.hpp"  // IWYU pragma: export
