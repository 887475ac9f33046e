#include "fit_problem.hpp"

#include "curveproj/fit/curve_fit.hpp"
#include "curveproj/fit/point_fit.hpp"
#include "curveproj/fit/scene_fit.hpp"

namespace curveproj::cli {

bool FitProblem::partial() const {
  return options.partial || object.curves.size() != 1 || image.size() != 1 ||
         !object.surface.triangles.empty();
}

bool FitProblem::asks_for_verdict() const {
  Calibration const& known = options.calibration;
  return partial() || options.robust || known.intrinsics || known.zero_skew || known.image_size ||
         (options.camera != CameraKind::central && options.camera != CameraKind::parallel);
}

CameraFit solve(FitProblem const& problem) {
  if (problem.matched) {
    if (problem.object.curves.size() != 1 || problem.image.size() != 1)
      throw InputError("matched points need one list for the object, and one for the image");
    return fit_camera_to_points(problem.object.curves.front().points, problem.image.front().points,
                                problem.options);
  }
  return problem.partial()
             ? find_camera(problem.object, problem.image, problem.options)
             : fit_camera(problem.object.curves.front(), problem.image.front(), problem.options);
}

}  // namespace curveproj::cli
