#pragma once

#include <string>

#include "question.hpp"

namespace curveproj::cli {

/// Draws the object and the image as SVG, and over the image the object as the first real camera sees it.
[[nodiscard]] std::string svg_of(Question const& question, Decision const& decision);

/// Throws `InputError` if the file cannot be written.
void write_picture(std::string const& path, Question const& question, Decision const& decision);

}  // namespace curveproj::cli
