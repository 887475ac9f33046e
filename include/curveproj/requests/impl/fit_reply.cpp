// A fit as JSON, as text and as a picture.

#include <cmath>
#include <iomanip>
#include <nlohmann/json.hpp>
#include <ostream>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

#include "curveproj/drawing/svg.hpp"
#include "curveproj/files/text_file.hpp"
#include "curveproj/fit/scene_fit.hpp"
#include "curveproj/readers/photograph_file.hpp"
#include "curveproj/requests/detail/fit_figures.hpp"
#include "curveproj/requests/detail/report.hpp"
#include "curveproj/requests/fit_reply.hpp"

namespace curveproj::requests {
namespace {

using namespace detail::messages;
using detail::text::counted;

std::string report_percent(double share) { return std::to_string(std::lround(100 * share)) + '%'; }

template <std::size_t N>
std::string report_size(std::vector<Polyline<N>> const& curves, bool matched) {
  std::size_t count = 0;
  for (auto const& curve : curves) count += curve.points.size();
  if (matched) return counted(count, "point");
  if (curves.size() != 1) return counted(curves.size(), "curve") + ", " + counted(count, "sample");
  return counted(count, "sample") + (curves.front().closed ? ", closed" : ", open");
}

void report_verdict(std::ostream& out, FitProblem const& problem, CameraFit const& fit) {
  out << "found     " << (fit.found ? "yes" : "no; the camera below is only the best that was met") << '\n'
      << "chance    "
      << (fit.significance < 1 ? "would often give as good a match"
                               : "would give as good a match in one search of 10^" +
                                     std::to_string(static_cast<long>(fit.significance)))
      << '\n';
  if (problem.matched && problem.options.robust) {
    out << "wrong     " << fit.outliers.size() << " of the matches";
    for (std::size_t i = 0; i < fit.outliers.size(); ++i)
      out << (i > 0 ? " " : ", counting from 1: ") << fit.outliers[i] + 1;
    out << '\n';
  } else if (!problem.matched && problem.partial()) {
    out << "seen      " << report_percent(fit.share_seen) << " of the object, in "
        << counted(fit.pieces.size(), "piece") << " of the image\n";
  }
}

char const* warning_code(FitWarning warning) {
  switch (warning) {
    case FitWarning::planar_object:
      return "planar_object";
    case FitWarning::weak_perspective:
      return "weak_perspective";
    case FitWarning::ambiguous:
      return "ambiguous";
    case FitWarning::mirrored:
      return "mirrored";
    case FitWarning::poor_fit:
      return "poor_fit";
    case FitWarning::implausible_intrinsics:
      return "implausible_intrinsics";
    case FitWarning::uncertain_intrinsics:
      return "uncertain_intrinsics";
    case FitWarning::uncertain_pose:
      return "uncertain_pose";
    case FitWarning::uncertain_distortion:
      return "uncertain_distortion";
  }
  return "";
}

nlohmann::ordered_json warning_codes(std::vector<FitWarning> const& warnings) {
  auto codes = nlohmann::ordered_json::array();
  for (FitWarning const warning : warnings) codes.push_back(warning_code(warning));
  return codes;
}

std::string distance_text(double distance) {
  std::ostringstream out;
  out << std::setprecision(4) << distance;
  return out.str();
}

std::string object_text(FitProblem const& problem) {
  return report_size(problem.object.curves, problem.matched);
}
std::string image_text(FitProblem const& problem) { return report_size(problem.image, problem.matched); }

std::string_view feature_name(FitProblem const& problem) {
  return feature_names.at(static_cast<std::size_t>(problem.feature));
}

}  // namespace

nlohmann::ordered_json fields_of(Calibration const& calibration) {
  auto fields = nlohmann::ordered_json::object();
  if (calibration.intrinsics) fields["intrinsics"] = report_rows(*calibration.intrinsics);
  if (!calibration.distortion.empty()) fields["distortion"] = calibration.distortion;
  if (calibration.distortion_model == DistortionModel::fisheye) fields["distortion_model"] = "fisheye";
  if (calibration.image_size) fields["image_size"] = *calibration.image_size;
  return fields;
}

nlohmann::ordered_json reply_to(FitProblem const& problem, CameraFit const& fit) {
  nlohmann::ordered_json reply;
  reply["answer"] = "fit";
  reply["found"] = fit.found;
  reply["matrix"] = report_rows(fit.matrix);
  reply["distance"] = fit.distance;
  reply["warnings"] = warning_codes(fit.warnings);
  if (fit.parts) add_parts(reply, *fit.parts);
  if (!fit.distortion.empty()) reply["distortion"] = fit.distortion;
  if (fit.distortion_model == DistortionModel::fisheye) reply["distortion_model"] = "fisheye";
  if (fit.deviations) {
    reply["deviations"]["center"] = report_row(fit.deviations->center);
    reply["deviations"]["focal_length"] = fit.deviations->focal_length;
    if (problem.options.calibration.estimate_distortion)
      reply["deviations"]["distortion"] = fit.deviations->distortion;
  }
  reply["significance"] = fit.significance;
  if (problem.matched ? problem.options.robust : problem.partial()) reply["share_seen"] = fit.share_seen;
  for (RivalCamera const& rival : fit.rivals)
    reply["rivals"].push_back(
        {{"matrix", report_rows(rival.matrix)}, {"distance", rival.distance}, {"symmetry", rival.symmetry}});
  for (ContradictedPart const& part : fit.contradicted) {
    auto& row = reply["contradicted"].emplace_back();
    if (part.object_curve) row["object_curve"] = *part.object_curve;
    row["points"] = part.points;
  }
  if (problem.matched) {
    if (problem.options.robust) reply["outliers"] = fit.outliers;
  } else if (problem.partial()) {
    auto& pieces = reply["pieces"] = nlohmann::ordered_json::array();
    for (MatchedPiece const& piece : fit.pieces) {
      auto& row = pieces.emplace_back();
      row["image_curve"] = piece.image_curve;
      row["first"] = piece.first;
      row["last"] = piece.last;
      row["object_curve"] = piece.object_curve;
    }
  } else {
    reply["positions"] = fit.positions;
  }
  if (problem.photograph) reply["feature"] = feature_name(problem);
  if (problem.options.all) {
    FitProblem one = problem;
    one.options.all = false;
    reply["instances"] = nlohmann::ordered_json::array();
    for (CameraFit const& copy : fit.instances) reply["instances"].push_back(reply_to(one, copy));
  }
  return reply;
}

std::string text_of(FitProblem const& problem, CameraFit const& fit) {
  std::ostringstream out;
  auto const print = [&](char const* name, ReportRows const& rows, int digits = 10) {
    print_rows(out, name, 9, rows, digits);
  };
  if (auto const& view = problem.photograph)
    out << "photo     " << view->width << " x " << view->height << " pixels, " << feature_name(problem)
        << '\n';
  out << "object    " << object_text(problem) << '\n' << "image     " << image_text(problem) << '\n';
  if (problem.asks_for_verdict() || !fit.found) report_verdict(out, problem, fit);
  out << "distance  " << distance_text(fit.distance) << '\n';
  print("camera", report_rows(fit.matrix));
  if (fit.parts) {
    print("K", report_rows(fit.parts->intrinsics));
    print("R", report_rows(fit.parts->rotation));
    print("t", {report_row(fit.parts->translation)});
    print("centre", {report_row(fit.parts->center)});
  }
  if (fit.deviations) {
    print("sd centre", {report_row(fit.deviations->center)}, 2);
    if (fit.deviations->focal_length > 0) print("sd focal", {{fit.deviations->focal_length}}, 2);
  }
  if (problem.options.calibration.estimate_distortion && fit.distortion.size() > 1) {
    print("k1, k2", {{fit.distortion[0], fit.distortion[1]}}, 4);
    if (fit.deviations)
      print("sd k1, k2", {{fit.deviations->distortion[0], fit.deviations->distortion[1]}}, 2);
  }
  for (RivalCamera const& rival : fit.rivals) {
    out << "rival     distance " << distance_text(rival.distance)
        << (rival.symmetry ? ", a symmetry of the object\n" : "\n");
    if (!rival.symmetry) print("", report_rows(rival.matrix));
  }
  for (ContradictedPart const& part : fit.contradicted) {
    auto const place = [](std::array<double, 3> const& p) {
      return '(' + distance_text(p[0]) + ", " + distance_text(p[1]) + ", " + distance_text(p[2]) + ')';
    };
    out << "differs   "
        << (part.object_curve ? "curve " + std::to_string(*part.object_curve + 1) : "the surface")
        << ", from " << place(part.points.front()) << " to " << place(part.points.back()) << '\n';
  }
  if (problem.options.all) out << "copies    " << fit.instances.size() << '\n';
  for (std::size_t i = 1; i < fit.instances.size(); ++i) {
    out << "copy " << std::left << std::setw(5) << i + 1 << "distance "
        << distance_text(fit.instances[i].distance) << '\n';
    print("", report_rows(fit.instances[i].matrix));
  }
  for (FitWarning const warning : fit.warnings) out << "warning: " << describe(warning) << '\n';
  return out.str();
}

std::string svg_of(FitProblem const& problem, CameraFit const& fit, std::string const& object_name,
                   std::string const& image_name) {
  std::string const camera = problem.options.camera == CameraKind::central ? "Central" : "Parallel";
  std::string const verdict = problem.asks_for_verdict() && !fit.found ? "Not found. " : "";
  Picture picture{.title = verdict + camera + " camera, distance " + distance_text(fit.distance),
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
    for (std::size_t i = 1; i < fit.instances.size(); ++i)
      for (auto& curve : visible_curves(fit.instances[i], problem.object))
        picture.projection.branches.push_back(std::move(curve));
  }
  for (ContradictedPart const& part : fit.contradicted) {
    auto& branch = picture.contradicted.branches.emplace_back();
    for (auto const& point : part.points)
      if (auto const seen = picture_of(fit, point)) branch.points.push_back(*seen);
  }
  if (problem.photograph) {
    picture.backdrop = backdrop_of(*problem.photograph);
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

nlohmann::ordered_json reply_to(FitProblem const& problem, std::vector<CatalogMatch> const& matches,
                                std::vector<std::string> const& names) {
  auto rows = nlohmann::ordered_json::array();
  for (CatalogMatch const& match : matches) {
    auto& row = rows.emplace_back();
    row["rank"] = rows.size();
    row["object"] = to_utf8(names.at(match.index));
    row["distance"] = match.distance;
    row["matrix"] = report_rows(match.matrix);
    row["found"] = match.found;
    row["significance"] = match.significance;
    if (problem.partial()) row["share_seen"] = match.share_seen;
    row["warnings"] = warning_codes(match.warnings);
  }
  return rows;
}

std::string text_of(FitProblem const& problem, std::vector<CatalogMatch> const& matches,
                    std::vector<std::string> const& names) {
  std::ostringstream out;
  out << "rank    distance" << (problem.partial() ? "  found  seen" : "") << "  object\n";
  std::size_t rank = 0;
  for (CatalogMatch const& match : matches) {
    out << std::setw(4) << ++rank << std::setw(12) << distance_text(match.distance);
    if (problem.partial())
      out << std::setw(7) << (match.found ? "yes" : "no") << std::setw(6) << report_percent(match.share_seen);
    out << "  " << to_utf8(names.at(match.index));
    for (std::size_t i = 0; match.found && i < match.warnings.size(); ++i)
      out << (i == 0 ? "  warning: " : ", ") << warning_code(match.warnings[i]);
    out << '\n';
  }
  return out.str();
}

}  // namespace curveproj::requests
