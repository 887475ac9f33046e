#include <nlohmann/json.hpp>
#include <utility>

#include "curveproj/requests/fit_reply.hpp"
#include "curveproj/requests/tracking.hpp"

namespace curveproj::requests {

Tracking::Tracking(FitProblem problem)
    : tracker_(PreparedObject(std::exchange(problem.object, {}), problem.options.limits), problem.options,
               problem.feature),
      blank_(std::move(problem)) {}

CameraFit Tracking::solve(FitProblem& frame) {
  if (!frame.photograph) throw InputError("a frame must be a photograph, but this image is made of curves");
  prepare_image(frame);
  PhotographFit fit = tracker_.track(*frame.prepared_photograph);
  frame.options.partial = true;
  frame.image = std::move(fit.curves);
  frame.feature = fit.feature;
  return std::move(static_cast<CameraFit&>(fit));
}

nlohmann::ordered_json Tracking::reply_to(Photograph const& frame) {
  FitProblem problem = blank_;
  set_image(problem, frame);
  CameraFit const fit = solve(problem);
  nlohmann::ordered_json reply = requests::reply_to(problem, fit);
  reply.erase("pieces");
  return reply;
}

}  // namespace curveproj::requests
