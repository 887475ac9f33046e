#include "picture.hpp"

#include <cstddef>
#include <fstream>

#include "curveproj/drawing/sketch.hpp"
#include "curveproj/formula/print.hpp"
#include "reply.hpp"

namespace curveproj::cli {
namespace {

template <std::size_t N>
std::string caption(Figure<N> const& figure, char const* parameter) {
  if (figure.index() == 0) return to_string(std::get<0>(figure), parameter);
  return std::to_string(std::get<1>(figure).size()) + " points";
}

}  // namespace

void write_picture(std::string const& path, Question<3> const& question, ProjectionResult const& result) {
  auto const drawn = [](auto const& figure) { return sketch(figure); };
  Picture picture{.object = std::visit(drawn, question.source),
                  .image = std::visit(drawn, question.target),
                  .title = headline(question, result),
                  .object_caption = caption(question.source, "s"),
                  .image_caption = caption(question.target, "t"),
                  .crop = question.source.index() == 0};
  if (result.yes() && result.camera().is_real()) picture.projection = sketch(picture.object, result.camera());
  std::ofstream file(path, std::ios::binary);
  file << to_svg(picture) << std::flush;
  if (!file) throw InputError(path + ": cannot be written");
}

}  // namespace curveproj::cli
