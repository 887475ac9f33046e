#pragma once

#include "curveproj/files/text_file.hpp"  // IWYU pragma: export
