#pragma once

#include "curveproj/printing/print.hpp"  // IWYU pragma: export
