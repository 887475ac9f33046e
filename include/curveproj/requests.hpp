#pragma once

// The tool's requests and replies, as JSON, text and SVG. Link curveproj::requests.

#include <nlohmann/json.hpp>

#include "curveproj/requests/argument.hpp"
#include "curveproj/requests/batch.hpp"
#include "curveproj/requests/fit_reply.hpp"
#include "curveproj/requests/fit_tolerance.hpp"
#include "curveproj/requests/inspection.hpp"
#include "curveproj/requests/json_line.hpp"
#include "curveproj/requests/operand.hpp"
#include "curveproj/requests/reply.hpp"
#include "curveproj/requests/tracking.hpp"
