#pragma once

#include <string>

#include "question.hpp"

namespace curveproj::cli {

/// Draws the object and the image as SVG, and over the image the object as the first real camera sees it.
/// Throws `InputError` if the file cannot be written.
void write_picture(std::string const& path, Question<3> const& question, ProjectionResult const& result);

}  // namespace curveproj::cli
