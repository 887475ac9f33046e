#pragma once

#include "curveproj/parsing/parse.hpp"  // IWYU pragma: export
