#pragma once

#include <optional>
#include <string>

#include "curveproj/photo/grey_view.hpp"
#include "fit_problem.hpp"

namespace curveproj::cli {

/// The object, and its projection over the image. On a photograph, only the curves that belong to the object
/// are drawn. The names go into the captions.
[[nodiscard]] std::string fit_svg(FitProblem const& problem, CameraFit const& fit,
                                  std::string const& object_name, std::string const& image_name,
                                  std::optional<GreyView> const& photograph);

}  // namespace curveproj::cli
