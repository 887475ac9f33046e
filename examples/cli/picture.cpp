#include "picture.hpp"

#include <cstddef>
#include <fstream>

#include "curveproj/drawing/sketch.hpp"
#include "curveproj/formula/print.hpp"
#include "reply.hpp"

namespace curveproj::cli {
namespace {

/// Draws a curve or a list of points, and returns its caption.
template <std::size_t N>
std::string draw(Figure const& figure, char const* parameter, Sketch<N>& drawing) {
  if (auto const* const curve = std::get_if<Curve<N>>(&figure)) {
    drawing = sketch(*curve);
    return to_string(*curve, parameter);
  }
  auto const& points = std::get<std::vector<Point<N>>>(figure);
  drawing = sketch(points);
  return std::to_string(points.size()) + " points";
}

}  // namespace

std::string svg_of(Question const& question, Decision const& decision) {
  Picture picture{.title = headline(question, decision),
                  .crop = std::holds_alternative<SpaceCurve>(question.source.figure)};
  picture.object_caption = draw(question.source.figure, "s", picture.object);
  picture.image_caption = draw(question.target.figure, "t", picture.image);
  if (decision.answer == Answer::yes) {
    if (Camera const camera(decision.solutions[0].matrix); camera.is_real())
      picture.projection = sketch(picture.object, camera);
  }
  return to_svg(picture);
}

void write_picture(std::string const& path, Question const& question, Decision const& decision) {
  auto const svg = svg_of(question, decision);
  std::ofstream file(path, std::ios::binary);
  file << svg << std::flush;
  if (!file) throw InputError(path + ": cannot be written");
}

}  // namespace curveproj::cli
