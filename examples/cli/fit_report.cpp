// A fit as JSON and as text.

#include <Eigen/Core>
#include <algorithm>
#include <cmath>
#include <iomanip>
#include <nlohmann/json.hpp>
#include <ostream>
#include <sstream>
#include <string>
#include <vector>

#include "curveproj/files/text_file.hpp"
#include "fit_problem.hpp"

namespace curveproj::cli {
namespace {

using ReportRows = std::vector<std::vector<double>>;

template <int Rows, int Columns>
ReportRows report_rows(Eigen::Matrix<double, Rows, Columns> const& matrix) {
  ReportRows rows(Rows, std::vector<double>(Columns));
  for (int i = 0; i < Rows; ++i)
    for (int j = 0; j < Columns; ++j) rows[i][j] = matrix(i, j) + 0.0;  // Turns -0 into 0
  return rows;
}

std::vector<double> report_row(Eigen::Vector3d const& v) { return {v[0] + 0.0, v[1] + 0.0, v[2] + 0.0}; }

std::string report_count(std::size_t count, std::string const& noun) {
  return std::to_string(count) + ' ' + noun + (count == 1 ? "" : "s");
}

std::string report_percent(double share) { return std::to_string(std::lround(100 * share)) + '%'; }

template <std::size_t N>
std::string report_size(std::vector<Polyline<N>> const& curves, bool matched) {
  std::size_t count = 0;
  for (auto const& curve : curves) count += curve.points.size();
  if (matched) return report_count(count, "point");
  if (curves.size() != 1) return report_count(curves.size(), "curve") + ", " + report_count(count, "sample");
  return report_count(count, "sample") + (curves.front().closed ? ", closed" : ", open");
}

void report_verdict(std::ostream& out, FitProblem const& problem, CameraFit const& fit) {
  out << "found     " << (fit.found ? "yes" : "no; the camera below is only the best that was met") << '\n';
  if (problem.matched && problem.options.robust) {
    out << "wrong     " << fit.outliers.size() << " of the matches";
    for (std::size_t i = 0; i < fit.outliers.size(); ++i)
      out << (i > 0 ? " " : ", counting from 1: ") << fit.outliers[i] + 1;
    out << '\n';
  } else if (!problem.matched && problem.partial()) {
    out << "seen      " << report_percent(fit.share_seen) << " of the object, in "
        << report_count(fit.pieces.size(), "piece") << " of the image\n";
  }
}

}  // namespace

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
  }
  return "";
}

nlohmann::ordered_json fit_json(FitProblem const& problem, CameraFit const& fit) {
  nlohmann::ordered_json reply;
  reply["answer"] = "fit";
  reply["found"] = fit.found;
  reply["matrix"] = report_rows(fit.matrix);
  reply["distance"] = fit.distance;
  reply["warnings"] = nlohmann::ordered_json::array();
  for (FitWarning const warning : fit.warnings) reply["warnings"].push_back(warning_code(warning));
  if (fit.parts) {
    reply["intrinsics"] = report_rows(fit.parts->intrinsics);
    reply["rotation"] = report_rows(fit.parts->rotation);
    reply["translation"] = report_row(fit.parts->translation);
    reply["center"] = report_row(fit.parts->center);
  }
  if (!fit.distortion.empty()) reply["distortion"] = fit.distortion;
  if (fit.deviations) {
    reply["deviations"]["center"] = report_row(fit.deviations->center);
    reply["deviations"]["focal_length"] = fit.deviations->focal_length;
  }
  if (problem.matched ? problem.options.robust : problem.partial()) {
    reply["significance"] = fit.significance;
    reply["share_seen"] = fit.share_seen;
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
  return reply;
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

void print_fit(std::ostream& out, FitProblem const& problem, CameraFit const& fit) {
  auto const print = [&](char const* name, ReportRows const& rows, int digits = 10) {
    for (auto const& row : rows) {
      out << std::left << std::setw(9) << (&row == rows.data() ? name : "") << std::right
          << std::setprecision(digits);
      for (double const entry : row) out << ' ' << std::setw(16) << entry;
      out << '\n';
    }
  };
  out << "object    " << object_text(problem) << '\n' << "image     " << image_text(problem) << '\n';
  if (problem.asks_for_verdict()) report_verdict(out, problem, fit);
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
  for (FitWarning const warning : fit.warnings) out << "warning: " << describe(warning) << '\n';
}

void print_matches(std::ostream& out, std::vector<CatalogMatch> const& matches,
                   std::vector<std::string> const& names, bool partial, bool json) {
  if (!json) out << "rank    distance" << (partial ? "  found  seen" : "") << "  object\n";
  for (std::size_t rank = 1; rank <= matches.size(); ++rank) {
    CatalogMatch const& match = matches[rank - 1];
    std::string const name = detail::text::valid_utf8(names[match.index]);
    if (json) {
      nlohmann::ordered_json row;
      row["rank"] = rank;
      row["object"] = name;
      row["distance"] = match.distance;
      row["matrix"] = report_rows(match.matrix);
      row["found"] = match.found;
      if (partial) {
        row["significance"] = match.significance;
        row["share_seen"] = match.share_seen;
      }
      out << row.dump() << '\n';
    } else {
      out << std::setw(4) << rank << std::setw(12) << distance_text(match.distance);
      if (partial)
        out << std::setw(7) << (match.found ? "yes" : "no") << std::setw(6)
            << report_percent(match.share_seen);
      out << "  " << name << '\n';
    }
  }
}

}  // namespace curveproj::cli
