#pragma once

// The frames of a video as problems of one tracker.

#include <nlohmann/json_fwd.hpp>

#include "curveproj/fit/tracker.hpp"
#include "curveproj/requests/fit_problem.hpp"

namespace curveproj::requests {

class Tracking {
 public:
  /// `problem` has the object and the options.
  explicit Tracking(FitProblem problem);

  [[nodiscard]] Wireframe const& object() const { return tracker_.object().wireframe(); }

  /// As `solve`, for a problem whose image is the next frame. Its object and options are not looked at.
  [[nodiscard]] CameraFit solve(FitProblem& frame);

  /// The reply of a fit for the next frame, without `pieces`.
  [[nodiscard]] nlohmann::ordered_json reply_to(Photograph const& frame);

 private:
  Tracker tracker_;
  FitProblem blank_;  // With the options, and without the object
};

}  // namespace curveproj::requests
