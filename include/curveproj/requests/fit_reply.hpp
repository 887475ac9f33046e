#pragma once

// The answer to a problem that has been solved or ranked: as JSON, as text for a person, and as a picture.

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "curveproj/requests/fit_problem.hpp"

namespace curveproj::requests {

[[nodiscard]] nlohmann::ordered_json reply_to(FitProblem const& problem, CameraFit const& fit);
[[nodiscard]] std::string text_of(FitProblem const& problem, CameraFit const& fit);

/// The object, and its projection over the image. On a photograph, only the curves that belong to the object
/// are drawn. The names go into the captions.
[[nodiscard]] std::string svg_of(FitProblem const& problem, CameraFit const& fit,
                                 std::string const& object_name, std::string const& image_name);

/// A list with a row for each match. `names` are in the catalogue's order.
[[nodiscard]] nlohmann::ordered_json reply_to(FitProblem const& problem,
                                              std::vector<CatalogMatch> const& matches,
                                              std::vector<std::string> const& names);
[[nodiscard]] std::string text_of(FitProblem const& problem, std::vector<CatalogMatch> const& matches,
                                  std::vector<std::string> const& names);

}  // namespace curveproj::requests
