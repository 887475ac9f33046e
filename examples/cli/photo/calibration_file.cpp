#include "calibration_file.hpp"

#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <initializer_list>
#include <optional>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "curveproj/files/point_file.hpp"
#include "curveproj/files/text_file.hpp"

namespace curveproj::cli {
namespace {

struct YamlField {
  std::string name;
  YAML::Node value;
};

/// In lower case and without punctuation, so that camera_matrix, cameraMatrix and Camera-Matrix are one.
std::string plain_name(std::string_view name) {
  std::string plain;
  for (unsigned char const c : name)
    if (std::isalnum(c) != 0) plain += static_cast<char>(std::tolower(c));
  return plain;
}

/// The field of a map whose plain name passes the test. There must not be two.
template <std::predicate<std::string const&, YAML::Node const&> Test>
std::optional<YamlField> yaml_field_if(YAML::Node const& map, Test const& test) {
  std::optional<YamlField> found;
  for (auto const& entry : map) {
    std::string const name = detail::text::excerpt(entry.first.Scalar());
    if (!test(plain_name(entry.first.Scalar()), entry.second)) continue;
    if (found) throw InputError("both " + found->name + " and " + name + " are given; keep only one");
    found.emplace(YamlField{name, entry.second});
  }
  return found;
}

std::optional<YamlField> yaml_field(YAML::Node const& map, std::initializer_list<std::string_view> names) {
  return yaml_field_if(map, [&](std::string const& name, YAML::Node const&) {
    return std::find(names.begin(), names.end(), name) != names.end();
  });
}

double yaml_number(YAML::Node const& node, std::string const& name) {
  double value = 0;
  if (node.IsScalar() && YAML::convert<double>::decode(node, value) && std::isfinite(value)) return value;
  throw InputError("line " + std::to_string(node.Mark().line + 1) + ": " + name + " holds " +
                   (node.IsScalar() ? detail::text::excerpt(node.Scalar()) : "something") +
                   " where a number belongs");
}

/// From a list, a list of rows, or a map with either under `data`.
std::vector<double> yaml_numbers(YamlField const& field) {
  YAML::Node const list = field.value.IsMap() ? field.value["data"] : field.value;
  if (!list || !list.IsSequence()) throw InputError(field.name + " is not a list of numbers");
  std::vector<double> numbers;
  for (auto const& entry : list) {
    if (numbers.size() > 100) throw InputError(field.name + " has too many numbers");
    if (!entry.IsSequence()) {
      numbers.push_back(yaml_number(entry, field.name));
      continue;
    }
    for (auto const& inner : entry) numbers.push_back(yaml_number(inner, field.name));
  }
  return numbers;
}

Eigen::Matrix3d intrinsics_of(std::vector<double> const& entries) {
  Eigen::Matrix3d k = Eigen::Map<Eigen::Matrix<double, 3, 3, Eigen::RowMajor> const>(entries.data());
  if (k(0, 2) == 0 && k(1, 2) == 0 && (k(2, 0) != 0 || k(2, 1) != 0))
    throw InputError("K is transposed, as MATLAB's IntrinsicMatrix is: its last row must be 0 0 1");
  if (k.isZero(0)) throw InputError("K is zero, which means that the camera has not been calibrated");
  return k;
}

std::vector<double> distortion_in(YAML::Node const& map) {
  auto const fisheye = yaml_field(map, {"fisheyemodel"});
  auto const model = yaml_field(map, {"distortionmodel"});
  std::string const kind = model ? plain_name(model->value.Scalar()) : "";
  if (fisheye && fisheye->value.Scalar() != "0" && fisheye->value.Scalar() != "false")
    throw InputError("the fisheye model is not supported; undistort the image, and give its new K");
  if (!kind.empty() && kind != "plumbbob" && kind != "rationalpolynomial" && kind != "radtan" &&
      kind != "none")
    throw InputError("the distortion model " + detail::text::excerpt(model->value.Scalar()) +
                     " is not supported, only plumb_bob and rational_polynomial are");
  auto const field = yaml_field_if(map, [](std::string const& name, YAML::Node const& value) {
    bool const named = name == "d" || name == "dist" || name.starts_with("distc") || name == "distortion" ||
                       name.starts_with("distortionc");
    return named || (name.find("distortion") != std::string::npos && (value.IsSequence() || value.IsMap()));
  });
  std::vector<double> numbers =
      field && !field->value.IsNull() ? yaml_numbers(*field) : std::vector<double>();
  while (!numbers.empty() && numbers.back() == 0) numbers.pop_back();
  if (numbers.size() > 12)
    throw InputError(field->name + " has more than 12 coefficients; a tilted sensor is not supported");
  return numbers;
}

/// Nothing if the document has no camera matrix.
std::optional<Calibration> calibration_in(YAML::Node const& map) {
  if (!map.IsMap()) return std::nullopt;
  auto const matrix =
      yaml_field(map, {"cameramatrix", "k", "mtx", "intrinsicmatrix", "intrinsics", "intrinsic"});
  if (!matrix) return std::nullopt;
  std::vector<double> const entries = yaml_numbers(*matrix);
  if (entries.size() != 9)
    throw InputError(matrix->name + " has " + std::to_string(entries.size()) + " numbers, but K has 9");
  Calibration known{.intrinsics = intrinsics_of(entries), .distortion = distortion_in(map)};
  auto const width = yaml_field(map, {"imagewidth", "width"});
  auto const height = yaml_field(map, {"imageheight", "height"});
  if (width && height) {
    std::array const size{yaml_number(width->value, width->name), yaml_number(height->value, height->name)};
    if (size[0] > 0 && size[1] > 0) known.image_size = size;
  }
  return known;
}

/// Whether a line starts with a name and a colon, or the text with a brace. A table may have such a title.
bool has_yaml_keys(std::string const& text) {
  std::istringstream lines(text);
  int keys = 0;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("%YAML") || line.find("\":") != std::string::npos) return true;
    keys += static_cast<int>(!line.starts_with('#') && line.find(':') != std::string::npos);
  }
  return keys > 1;
}

Calibration table_calibration(std::string const& text, Limits const& limits) {
  std::istringstream in(text);
  std::vector<double> entries;
  try {
    for (auto const& row : read_points<3>(in, limits)) entries.insert(entries.end(), row.begin(), row.end());
  } catch (InputError const& error) {
    throw InputError("expected K as three rows of three numbers, or as YAML: " + std::string(error.what()));
  }
  if (entries.size() != 9)
    throw InputError("expected K as three rows of three numbers, but found " +
                     std::to_string(entries.size() / 3) + " rows");
  return {.intrinsics = intrinsics_of(entries)};
}

}  // namespace

Calibration read_calibration(std::istream& in, Limits const& limits) {
  std::string const text = read_text(in, limits);
  if (text.find("<opencv_storage>") != std::string::npos)
    throw InputError("OpenCV's XML cannot be read; have OpenCV save the calibration under a name in .yml");
  std::string yaml = text;
  // OpenCV writes the directive with a colon, which is not YAML.
  if (auto const directive = yaml.find("%YAML:"); directive != std::string::npos) yaml[directive] = '#';
  std::string fault = R"(the file has no "camera_matrix" or "K")";
  try {
    if (auto known = calibration_in(YAML::Load(yaml))) return *known;
  } catch (YAML::Exception const& error) {
    fault = "line " + std::to_string(error.mark.line + 1) +
            ": not valid YAML: " + detail::text::valid_utf8(error.msg);
  }
  try {
    return table_calibration(text, limits);
  } catch (InputError const&) {
    if (has_yaml_keys(text)) throw InputError(fault);
    throw;
  }
}

Calibration read_calibration(std::filesystem::path const& path, Limits const& limits) {
  return detail::text::with_file(path, [&](std::istream& in) { return read_calibration(in, limits); });
}

}  // namespace curveproj::cli
