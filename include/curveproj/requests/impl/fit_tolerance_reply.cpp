// A fit within a tolerance as JSON, as text and as a picture.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <iomanip>
#include <nlohmann/json.hpp>
#include <numbers>
#include <sstream>
#include <string>
#include <vector>

#include "curveproj/drawing/svg.hpp"
#include "curveproj/printing/detail/notation.hpp"
#include "curveproj/requests/detail/motion.hpp"
#include "curveproj/requests/detail/report.hpp"
#include "curveproj/requests/fit_tolerance.hpp"

namespace curveproj::requests {
namespace {

using namespace detail::messages;
using detail::printing::decimal;
using Eigen::Vector3d;

std::array<double, 3> place_of(Vector3d const& p) { return {p[0], p[1], p[2]}; }

Vector3d near_image(Eigen::MatrixXd const& matrix, std::array<double, 3> const& point) {
  Eigen::Index const last = matrix.rows() - 1;
  Eigen::Vector4d image = Eigen::Vector4d::Zero();
  for (int i = 0; i <= last; ++i)
    for (int k = 0; k < matrix.cols(); ++k)
      image[i < last ? i : 3] += matrix(i, k) * (k + 1 < matrix.cols() ? point[k] : 1);
  return image.head<3>() / image[3];
}

/// A map that is a similarity as far as its distance shows: `ratio` times a rotation, or times minus one,
/// about `point`, and then a shift along what that leaves fixed. An angle or a ratio close to a special one
/// is taken for it.
struct NearMotion {
  int size;
  double radius = 0;     ///< Of the moved source
  double precision = 0;  ///< A length
  bool is_similarity = false;
  bool reflects = false;
  double ratio = 1;
  double angle = 0;
  Vector3d axis = Vector3d::UnitZ();
  Vector3d point = Vector3d::Zero();  ///< The nearest to the source's middle
  Vector3d shift = Vector3d::Zero();

  NearMotion(ToleranceAnswer const& answer, NearMap const& map) : size(answer.dimensions[0]) {
    if (size != answer.dimensions[1] || !answer.fit.found) return;
    Eigen::AlignedBox3d box;
    for (auto const& curve : answer.figures[0].curves)
      for (auto const& p : curve.points) box.extend(Vector3d(p.data()));
    point = box.center();
    double const reach = box.diagonal().norm() / 2;
    Vector3d const middle = near_image(map.matrix, place_of(point));
    auto const secant = [&](Vector3d const& step) -> Vector3d {
      return (near_image(map.matrix, place_of(point + reach * step)) - middle) / reach;
    };
    Eigen::Matrix3d linear = Eigen::Matrix3d::Zero();
    for (int k = 0; k < size; ++k) linear.col(k) = secant(Vector3d::Unit(k));
    ratio = linear.norm() / std::sqrt(size);
    if (size == 2) linear(2, 2) = ratio;
    radius = ratio * reach;
    precision = std::clamp(2 * map.distance, 1e-3 * answer.options.tolerance, answer.options.tolerance);
    double const slack = precision / radius;
    linear /= ratio;
    is_similarity = (linear.transpose() * linear).isIdentity(2 * slack);
    for (int k = 0; k < size; ++k)
      is_similarity =
          is_similarity && (secant(-Vector3d::Unit(k)) / ratio + linear.col(k)).norm() < 2 * slack;
    reflects = linear.determinant() < 0;
    Eigen::AngleAxisd const turn(Eigen::Matrix3d(reflects ? -linear : linear));
    angle = turn.angle() < slack                      ? 0
            : turn.angle() > std::numbers::pi - slack ? std::numbers::pi
                                                      : turn.angle();
    if (angle != 0) axis = turn.axis();
    if (std::abs(ratio - 1) < slack || answer.options.group == Group::euclidean) ratio = 1;

    // Along the axis, and as a complex number across it, I − L is a mere factor.
    Vector3d const along = axis.dot(middle - point) * axis;
    Vector3d const across = middle - point - along;
    double const factor = reflects ? -ratio : ratio;
    if (factor == 1) shift += along;
    if (factor != 1) point += along / (1 - factor);
    if (ratio == 1 && angle == (reflects ? std::numbers::pi : 0)) {
      shift += across;
    } else {
      std::complex const inverse = 1.0 / (1.0 - factor * std::polar(1.0, angle));
      point += inverse.real() * across + inverse.imag() * axis.cross(across);
    }
  }

  [[nodiscard]] bool is_mirror() const { return reflects && angle == std::numbers::pi; }

  /// With no more digits than the precision bears out.
  [[nodiscard]] std::string text() const {
    if (!is_similarity) return {};
    auto const number = [](double x, double error) {
      double const step = std::pow(10, std::floor(std::log10(error)));
      return decimal(std::round(x / step) * step + 0.0);
    };
    auto const tuple = [&](Vector3d const& v, double error) {
      return '(' + number(v[0], error) + ", " + number(v[1], error) +
             (size == 3 ? ", " + number(v[2], error) : "") + ')';
    };
    double const slack = precision / radius;
    auto const degrees = [&](double x) {
      constexpr double degree = std::numbers::pi / 180;
      double const turned = std::remainder(x, 2 * std::numbers::pi);
      return number((turned < slack - std::numbers::pi ? -turned : turned) / degree,
                    std::min(slack / degree, 1.0)) +
             "°";
    };
    MotionWords words{.size = size, .reflects = reflects, .point = tuple(point, precision)};
    // A unit vector has an entry of at least 0.57.
    double const lead =
        *std::find_if(axis.data(), axis.data() + 2, [](double x) { return std::abs(x) > 0.3; });
    if (angle != 0 && !is_mirror())
      words.angle = degrees(std::copysign(angle, lead) + (reflects ? std::numbers::pi : 0));
    if (size == 2 && reflects)
      words.angle = degrees(std::atan2(-2 * axis[0] * axis[1], axis[1] * axis[1] - axis[0] * axis[0]) / 2);
    if (angle != 0) words.axis = tuple(axis / lead, 3 * slack);
    if (ratio != 1) words.ratio = number(ratio, ratio * slack);
    if (shift.norm() > precision) words.shift = tuple(shift, precision);
    return words.text();
  }

  /// A mirror is a line in the plane, and a circle in space.
  void draw(Sketch<3>& marks) const {
    constexpr int corners = 64;
    if (!is_similarity || (angle == 0 && !reflects && ratio == 1)) return;
    Vector3d const reach = 1.1 * radius * (is_mirror() ? axis.unitOrthogonal() : axis);
    if (is_mirror() && size == 3) {
      auto& rim = marks.branches.emplace_back(Polyline<3>{.closed = true});
      for (int i = 0; i < corners; ++i)
        rim.points.push_back(
            place_of(point + Eigen::AngleAxisd(2 * std::numbers::pi * i / corners, axis) * reach));
    } else if (is_mirror() || (size == 3 && angle != 0)) {
      marks.branches.push_back({{place_of(point - reach), place_of(point + reach)}});
    }
    if (ratio != 1 || (size == 2 ? !reflects : reflects && !is_mirror()))
      marks.points.push_back(place_of(point));
  }
};

nlohmann::ordered_json near_json(ToleranceAnswer const& answer, NearMap const& map) {
  nlohmann::ordered_json reply{
      {"matrix", report_rows(map.matrix)}, {"distance", map.distance}, {"sampling", map.sampling}};
  if (auto const words = NearMotion(answer, map).text(); !words.empty()) reply["description"] = words;
  if (map.parts) add_parts(reply, *map.parts);
  return reply;
}

std::string near_noun(ToleranceAnswer const& answer) {
  return answer.dimensions[0] == answer.dimensions[1] ? "map" : "camera";
}

std::string near_reason(ToleranceAnswer const& answer) {
  return "the closest " + near_noun(answer) + " that was met leaves a distance of " +
         decimal(answer.fit.distance) +
         (answer.fit.too_coarse ? ", and with finer samples it might pass" : "") +
         "; this is no proof that there is none";
}

std::string near_headline(ToleranceAnswer const& answer) {
  ToleranceFit const& fit = answer.fit;
  std::string const within = " within " + decimal(answer.options.tolerance);
  if (!fit.found) return "not found" + within;
  if (fit.continuous)
    return "found: a continuous family of " + near_noun(answer) + 's' + within + ", and this is one";
  if (fit.instances.size() < 2)
    return (answer.options.all ? "found: one " : "found: a ") + near_noun(answer) + within;
  return "found: " + std::to_string(fit.instances.size()) + ' ' + near_noun(answer) + 's' + within;
}

/// Empty unless the symmetries of one figure were asked for.
std::string near_group(ToleranceAnswer const& answer) {
  bool const asked = answer.options.all && answer.dimensions[0] == answer.dimensions[1] &&
                     answer.figures[0].curves == answer.figures[1].curves;
  if (!asked || !answer.fit.found || !answer.fit.symmetry_group.empty()) return answer.fit.symmetry_group;
  return "none: some of these maps compose to one that misses the tolerance";
}

std::vector<NearMap> near_maps(ToleranceFit const& fit) {
  return fit.instances.empty() ? std::vector<NearMap>{fit} : fit.instances;
}

}  // namespace

nlohmann::ordered_json reply_to(ToleranceAnswer const& answer) {
  ToleranceFit const& fit = answer.fit;
  nlohmann::ordered_json reply{{"answer", "fit"}, {"found", fit.found}};
  if (!fit.found) reply["reason"] = near_reason(answer);
  reply.update(near_json(answer, fit));
  if (!answer.options.all) return reply;
  reply["continuous"] = fit.continuous;
  if (auto const group = near_group(answer); !group.empty()) reply["symmetry_group"] = group;
  reply["instances"] = nlohmann::ordered_json::array();
  for (NearMap const& map : fit.instances) reply["instances"].push_back(near_json(answer, map));
  return reply;
}

std::string text_of(ToleranceAnswer const& answer) {
  std::ostringstream out;
  out << near_headline(answer) << (answer.fit.found ? "" : ": " + near_reason(answer)) << '\n';
  if (auto const group = near_group(answer); !group.empty()) label(out, "group") << group << '\n';
  for (NearMap const& map : near_maps(answer.fit)) {
    if (answer.fit.instances.size() > 1) out << '\n';
    print_rows(out, near_noun(answer), 11, report_rows(map.matrix));
    if (auto const words = NearMotion(answer, map).text(); !words.empty())
      label(out, "that is") << words << '\n';
    if (map.parts) print_rows(out, "centre", 11, {report_row(map.parts->center)});
    label(out, "distance") << "at most " << std::setprecision(3) << map.distance;
    if (map.sampling > 0) out << ", of which " << map.sampling << " allows for the sampling";
    out << '\n';
  }
  return out.str();
}

std::string svg_of(ToleranceAnswer const& answer) {
  auto const sketch_of = [&](std::vector<Polyline<3>> const& curves) {
    return answer.options.matched ? Sketch<3>{.points = curves[0].points} : Sketch<3>{.branches = curves};
  };
  auto const on_paper = [&](Sketch<3> const& sketch) {
    return detail::svg::flattened(sketch, answer.dimensions[1] == 2);
  };
  std::vector<Polyline<3>> moved = answer.figures[0].curves;
  for (auto& curve : moved)
    for (auto& point : curve.points) point = place_of(near_image(answer.fit.matrix, point));
  Sketch<3> marks;
  for (NearMap const& map : near_maps(answer.fit)) NearMotion(answer, map).draw(marks);
  return to_svg({.object = sketch_of(answer.figures[0].curves),
                 .projection = on_paper(sketch_of(moved)),
                 .image = on_paper(sketch_of(answer.figures[1].curves)),
                 .title = near_headline(answer),
                 .image_caption = answer.fit.symmetry_group.empty()
                                      ? "distance " + decimal(answer.fit.distance)
                                      : answer.fit.symmetry_group,
                 .crop = false,
                 .axes = on_paper(marks),
                 .plane_object = answer.dimensions[0] == 2});
}

}  // namespace curveproj::requests
