#pragma once

// The rows in which replies are laid out, for a person and in JSON.

#include <Eigen/Core>
#include <iomanip>
#include <nlohmann/json.hpp>
#include <ostream>
#include <string>
#include <vector>

#include "curveproj/fit/camera_fit.hpp"

namespace curveproj::detail::messages {

using ReportRows = std::vector<std::vector<double>>;

[[nodiscard]] inline ReportRows report_rows(Eigen::MatrixXd const& matrix) {
  ReportRows rows(matrix.rows());
  for (int i = 0; i < matrix.rows(); ++i)
    for (int k = 0; k < matrix.cols(); ++k) rows[i].push_back(matrix(i, k) + 0.0);  // Turns -0 into 0
  return rows;
}

[[nodiscard]] inline std::vector<double> report_row(Eigen::Vector3d const& v) {
  return {v[0] + 0.0, v[1] + 0.0, v[2] + 0.0};
}

inline void add_parts(nlohmann::ordered_json& reply, CameraDecomposition const& parts) {
  reply["intrinsics"] = report_rows(parts.intrinsics);
  reply["rotation"] = report_rows(parts.rotation);
  reply["translation"] = report_row(parts.translation);
  reply["center"] = report_row(parts.center);
}

/// Starts a line with its label.
inline std::ostream& label(std::ostream& out, std::string const& name, int width = 11) {
  return out << std::left << std::setw(width) << name << std::right;
}

inline void print_rows(std::ostream& out, std::string const& name, int width, ReportRows const& rows,
                       int digits = 10) {
  for (auto const& row : rows) {
    label(out, &row == rows.data() ? name : "", width) << std::setprecision(digits);
    for (double const entry : row) out << ' ' << std::setw(16) << entry;
    out << '\n';
  }
}

}  // namespace curveproj::detail::messages
