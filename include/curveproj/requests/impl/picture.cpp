#include "curveproj/requests/reply.hpp"

#include <cstddef>
#include <utility>

#include "curveproj/drawing/sketch.hpp"
#include "curveproj/printing/print.hpp"

namespace curveproj::requests {
namespace {

/// Draws a curve or a list of points, and returns its caption.
template <std::size_t N>
std::string draw(Figure const& figure, char const* parameter, Sketch<N>& drawing) {
  if (auto const* const curve = std::get_if<Curve<N>>(&figure)) {
    drawing = sketch(*curve);
    return to_string(*curve, parameter);
  }
  if (auto const* const set = std::get_if<CurveSet<N>>(&figure)) {
    auto const curves = set->curves();
    for (auto const& curve : curves) {
      for (auto& branch : sketch(curve).branches) drawing.branches.push_back(std::move(branch));
    }
    return detail::text::counted(curves.size(), "curve");
  }
  auto const& points = std::get<std::vector<Point<N>>>(figure);
  drawing = sketch(points);
  return std::to_string(points.size()) + " points";
}

}  // namespace

std::string svg_of(Question const& question, Decision const& decision) {
  Picture picture{.title = headline(question, decision),
                  .crop = !std::holds_alternative<SpacePoints>(question.source.figure)};
  picture.object_caption = draw(question.source.figure, "s", picture.object);
  picture.image_caption = draw(question.target.figure, "t", picture.image);
  if (decision.answer == Answer::yes) {
    if (Camera const camera(decision.solutions[0].matrix); camera.is_real())
      picture.projection = sketch(picture.object, camera);
  }
  return to_svg(picture);
}

}  // namespace curveproj::requests
