#pragma once

// A fit as JSON, as text and as a picture. Inline, so that one source file of the tool compiles Eigen.

#include <Eigen/Core>
#include <iomanip>
#include <nlohmann/json.hpp>
#include <optional>
#include <ostream>
#include <sstream>
#include <string>
#include <vector>

#include "curveproj/fit.hpp"
#include "fit_input.hpp"

namespace curveproj::cli {

template <int Rows, int Columns>
[[nodiscard]] nlohmann::ordered_json rows_json(Eigen::Matrix<double, Rows, Columns> const& matrix) {
  std::vector<std::vector<double>> rows(Rows, std::vector<double>(Columns));
  for (int i = 0; i < Rows; ++i)
    for (int j = 0; j < Columns; ++j) rows[i][j] = matrix(i, j) + 0.0;  // Turns -0 into 0
  return rows;
}

[[nodiscard]] inline std::string warning_code(FitWarning warning) {
  switch (warning) {
    case FitWarning::planar_object:
      return "planar_object";
    case FitWarning::weak_perspective:
      return "weak_perspective";
    case FitWarning::ambiguous:
      return "ambiguous";
    case FitWarning::mirrored:
      return "mirrored";
  }
  return "";
}

/// K, R and t, unless they would be arbitrary.
[[nodiscard]] inline std::optional<CameraDecomposition> parts_of(FitProblem const& problem,
                                                                 CameraFit const& fit) {
  if (problem.camera != CameraKind::central || fit.has(FitWarning::planar_object)) return std::nullopt;
  try {
    return decompose_camera(fit.matrix);
  } catch (InputError const&) {
    return std::nullopt;  // Rounding has put the centre at infinity; the fit itself is still good.
  }
}

[[nodiscard]] inline nlohmann::ordered_json fit_json(FitProblem const& problem, CameraFit const& fit) {
  nlohmann::ordered_json reply;
  reply["answer"] = "fit";
  reply["matrix"] = rows_json(fit.matrix);
  reply["distance"] = fit.distance;
  reply["warnings"] = nlohmann::ordered_json::array();
  for (FitWarning const warning : fit.warnings) reply["warnings"].push_back(warning_code(warning));
  if (auto const parts = parts_of(problem, fit)) {
    reply["intrinsics"] = rows_json(parts->intrinsics);
    reply["rotation"] = rows_json(parts->rotation);
    reply["translation"] = rows_json<1, 3>(parts->translation.transpose())[0];
    reply["center"] = rows_json<1, 3>(parts->center.transpose())[0];
  }
  if (!problem.matched) reply["positions"] = fit.positions;
  return reply;
}

[[nodiscard]] inline std::string distance_text(double distance) {
  std::ostringstream out;
  out << std::setprecision(4) << distance;
  return out.str();
}

template <std::size_t N>
[[nodiscard]] std::string size_text(Polyline<N> const& curve, bool matched) {
  return std::to_string(curve.points.size()) + (matched        ? " points"
                                                : curve.closed ? " samples, closed"
                                                               : " samples, open");
}

inline void print_fit(std::ostream& out, FitProblem const& problem, CameraFit const& fit) {
  auto const print = [&](char const* name, auto const& matrix) {
    for (Eigen::Index i = 0; i < matrix.rows(); ++i) {
      out << std::left << std::setw(9) << (i == 0 ? name : "") << std::right << std::setprecision(10);
      for (Eigen::Index j = 0; j < matrix.cols(); ++j) out << ' ' << std::setw(16) << matrix(i, j) + 0.0;
      out << '\n';
    }
  };
  out << "object    " << size_text(problem.object, problem.matched) << '\n'
      << "image     " << size_text(problem.image, problem.matched) << '\n'
      << "distance  " << distance_text(fit.distance) << '\n';
  print("camera", fit.matrix);
  if (auto const parts = parts_of(problem, fit)) {
    print("K", parts->intrinsics);
    print("R", parts->rotation);
    print("t", parts->translation.transpose());
    print("centre", parts->center.transpose());
  }
  for (FitWarning const warning : fit.warnings) out << "warning: " << describe(warning) << '\n';
}

/// The captions are the files' names.
[[nodiscard]] inline Picture fit_picture(FitProblem const& problem, CameraFit const& fit,
                                         std::string const& object_name, std::string const& image_name) {
  Polyline<2> seen{.closed = problem.object.closed};
  for (auto const& [x, y, z] : problem.object.points) {
    Eigen::Vector3d const ray = fit.matrix * Eigen::Vector4d(x, y, z, 1);
    seen.points.push_back({ray[0] / ray[2], ray[1] / ray[2]});
  }
  auto const sketch = [&]<std::size_t N>(Polyline<N> const& curve) {
    return problem.matched ? Sketch<N>{.points = curve.points} : Sketch<N>{.branches = {curve}};
  };
  return {.object = sketch(problem.object),
          .projection = sketch(seen),
          .image = {.points = problem.image.points},
          .title = (problem.camera == CameraKind::central ? "Central" : "Parallel") +
                   (" camera, distance " + distance_text(fit.distance)),
          .object_caption = object_name + ": " + size_text(problem.object, problem.matched),
          .image_caption = image_name + ": " + size_text(problem.image, problem.matched),
          .y_down = true,
          .crop = false};
}

}  // namespace curveproj::cli
