#include "fit_picture.hpp"

#include <vector>

#include "curveproj/drawing/svg.hpp"
#include "curveproj/fit/scene_fit.hpp"
#include "photo/photograph_file.hpp"

namespace curveproj::cli {
namespace {

std::string fit_title(FitProblem const& problem, CameraFit const& fit) {
  std::string const camera = problem.options.camera == CameraKind::central ? "Central" : "Parallel";
  std::string const verdict = problem.asks_for_verdict() && !fit.found ? "Not found. " : "";
  return verdict + camera + " camera, distance " + distance_text(fit.distance);
}

}  // namespace

std::string fit_svg(FitProblem const& problem, CameraFit const& fit, std::string const& object_name,
                    std::string const& image_name, std::optional<GreyView> const& photograph) {
  Picture picture{.title = fit_title(problem, fit),
                  .object_caption = object_name + ": " + object_text(problem),
                  .image_caption = image_name + ": " + image_text(problem),
                  .y_down = true,
                  .crop = !problem.matched && problem.partial()};  // Parts may lie next to the camera.
  if (problem.matched) {
    picture.object.points = problem.object.curves.front().points;
    for (auto const& point : picture.object.points)
      if (auto const seen = picture_of(fit, point)) picture.projection.points.push_back(*seen);
  } else {
    picture.object.branches = problem.object.curves;
    picture.projection.branches = visible_curves(fit, problem.object);
  }
  if (photograph) {
    picture.backdrop = backdrop_of(*photograph);
    for (MatchedPiece const& piece : fit.pieces) {
      auto const* const points = problem.image[piece.image_curve].points.data();
      picture.image.branches.push_back({.points = {points + piece.first, points + piece.last + 1}});
    }
  } else {
    for (auto const& curve : problem.image)
      picture.image.points.insert(picture.image.points.end(), curve.points.begin(), curve.points.end());
  }
  return to_svg(picture);
}

}  // namespace curveproj::cli
