#pragma once

// A question for `fit`, from the command line or from a batch, and its answer as JSON and as text.

#include <iosfwd>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "curveproj/fit/camera_fit.hpp"
#include "curveproj/fit/catalog.hpp"
#include "curveproj/geometry/wireframe.hpp"

namespace curveproj::cli {

struct FitProblem {
  Wireframe object{};
  std::vector<Polyline<2>> image{};
  FitOptions options{};
  bool matched = false;  ///< Each side is one list of points, and the two correspond one to one

  /// As the options say, or implied by several curves or by a surface.
  [[nodiscard]] bool partial() const;

  /// Whether the user asked if the object is there, so that the exit status must say.
  [[nodiscard]] bool asks_for_verdict() const;
};

/// Throws `InputError`, also for options that do not suit the problem, and `Interrupted`.
[[nodiscard]] CameraFit solve(FitProblem const& problem);

[[nodiscard]] nlohmann::ordered_json fit_json(FitProblem const& problem, CameraFit const& fit);
void print_fit(std::ostream& out, FitProblem const& problem, CameraFit const& fit);

/// A ranking, as a table or as a line of JSON for each object. `names` are in the catalogue's order.
void print_matches(std::ostream& out, std::vector<CatalogMatch> const& matches,
                   std::vector<std::string> const& names, bool partial, bool json);

/// Its name in JSON.
[[nodiscard]] char const* warning_code(FitWarning warning);

[[nodiscard]] std::string distance_text(double distance);

/// "400 samples, closed", "39 curves, 5117 samples" or "8 points".
[[nodiscard]] std::string object_text(FitProblem const& problem);
[[nodiscard]] std::string image_text(FitProblem const& problem);

}  // namespace curveproj::cli
