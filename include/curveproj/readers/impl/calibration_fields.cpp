// From the fields of one camera, in any program's conventions, to a `Calibration` in OpenCV's.

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <iterator>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "curveproj/core/error.hpp"
#include "curveproj/files/detail/fields.hpp"
#include "curveproj/readers/detail/camera_fields.hpp"

namespace curveproj::detail::readers {
namespace {

/// Each meaning, and its plain names between blanks.
constexpr std::pair<char const*, std::string_view> camera_field_names[]{
    {"K", " cameramatrix k mtx camk intrinsics intrinsic projectionparameters "},
    {"K or its transpose", " intrinsicmatrix "},  // Open3D and MATLAB list it by columns.
    {"fx", " fx flx focallengthx "},
    {"fy", " fy fly focallengthy "},
    {"cx", " cx ppx u0 "},
    {"cy", " cy ppy v0 "},
    {"focal lengths", " focallength "},
    {"principal point", " principalpoint "},
    {"skew", " skew "},
    {"distortion", " d dist distortion coeffs kc "},
    {"radial", " radialdistortion "},
    {"tangential", " tangentialdistortion "},
    {"distortion model", " distortionmodel distortiontype distmodel lensmodel "},
    {"model", " model cameramodel modeltype cameratype "},
    {"fisheye", " fisheye fisheyemodel isfisheye "},
    {"size", " imagesize imgsize resolution cameraresolution size dim "},
    {"width", " imagewidth width w "},
    {"height", " imageheight height h "},
    {"binning x", " binningx "},
    {"binning y", " binningy "},
    {"roi", " roi "},
    {"unsupported", " xi mirrorparameters taux tauy "},
};

/// In OpenCV's order. Each is its own meaning.
constexpr std::array<std::string_view, 12> coefficient_names{"k1", "k2", "p1", "p2", "k3", "k4",
                                                             "k5", "k6", "s1", "s2", "s3", "s4"};

/// Whether one of the `parts`, which have blanks between them, is in the name.
bool mentions(std::string_view name, std::string_view parts) {
  while (!parts.empty())
    if (table::contains(name, table::take_until(parts, ' '))) return true;
  return false;
}

double number_in(YAML::Node const& node, std::string const& name) {
  auto const number = node.IsScalar() ? table::parse_number(node.Scalar()) : std::nullopt;
  if (number && number->mark != ',' && std::isfinite(number->value)) return number->value;
  throw InputError((node.Mark().is_null() ? "" : "line " + std::to_string(node.Mark().line + 1) + ": ") +
                   text::cited(name) + " holds " +
                   (node.IsScalar() ? text::cited(node.Scalar()) : "something") + " where a number belongs");
}

/// From a list, a list of rows, or a map with either under `data`.
std::vector<double> numbers_in(CameraField const& field) {
  YAML::Node const list = field.value.IsMap() ? field.value["data"] : field.value;
  if (!list || !list.IsSequence()) throw InputError(text::cited(field.name) + " is not a list of numbers");
  std::vector<double> numbers;
  auto const add = [&](YAML::Node const& entry) {
    if (numbers.size() > 100) throw InputError(text::cited(field.name) + " has too many numbers");
    numbers.push_back(number_in(entry, field.name));
  };
  for (auto const& entry : list) {
    if (!entry.IsSequence()) {
      add(entry);
      continue;
    }
    for (auto const& inner : entry) add(inner);
  }
  return numbers;
}

class CameraReader {
 public:
  CameraReader(CameraFields const& fields, std::vector<std::string>& notes)
      : fields_(fields), notes_(notes) {}

  Calibration read() {
    read_intrinsics();
    read_lens();
    read_size();
    move_origin();
    crop_and_bin();
    return known_;
  }

 private:
  [[nodiscard]] CameraField const* field(std::string const& meaning) const {
    auto const [first, end] = fields_.equal_range(meaning);
    if (first != end && std::next(first) != end) refuse_both(first->second, std::next(first)->second);
    return first == end ? nullptr : &first->second;
  }

  [[noreturn]] static void refuse_both(CameraField const& one, CameraField const& other) {
    throw InputError("both " + text::cited(one.name) + " and " + text::cited(other.name) +
                     " are given; keep only one");
  }

  [[nodiscard]] std::optional<double> number(std::string const& meaning) const {
    CameraField const* const found = field(meaning);
    return found != nullptr ? std::optional(number_in(found->value, found->name)) : std::nullopt;
  }

  [[nodiscard]] static std::vector<double> numbers(CameraField const& field, std::size_t count) {
    std::vector<double> list = numbers_in(field);
    if (list.size() != count)
      throw InputError(text::cited(field.name) + " has " + text::counted(list.size(), "number") + ", not " +
                       std::to_string(count));
    return list;
  }

  [[nodiscard]] bool has_name(std::initializer_list<std::string_view> names) const {
    return std::any_of(fields_.begin(), fields_.end(),
                       [&](auto const& f) { return table::among(f.second.name, names); });
  }

  [[nodiscard]] bool from_matlab() const {
    return has_name({"RadialDistortion", "TangentialDistortion", "PrincipalPoint", "ImageSize"}) ||
           (has_name({"IntrinsicMatrix"}) && transposed_);
  }

  [[nodiscard]] Eigen::Matrix3d matrix_in(CameraField const& field, bool may_transpose) {
    if (auto const v = numbers_in(field); v.size() == 4 && plain_name(field.name) == "intrinsics")
      return Eigen::Matrix3d{{v[0], 0, v[2]}, {0, v[1], v[3]}, {0, 0, 1}};  // Kalibr's
    Eigen::Matrix3d k =
        Eigen::Map<Eigen::Matrix<double, 3, 3, Eigen::RowMajor> const>(numbers(field, 9).data());
    if (k(0, 2) != 0 || k(1, 2) != 0 || (k(2, 0) == 0 && k(2, 1) == 0)) return k;
    if (!may_transpose)
      throw InputError("K is transposed, as MATLAB's IntrinsicMatrix is: its last row must be 0 0 1");
    transposed_ = true;
    return k.transpose();
  }

  /// A file may give K in several forms, if they agree.
  void read_intrinsics() {
    CameraField const* source = nullptr;
    auto const take = [&](CameraField const& from, Eigen::Matrix3d const& k) {
      if (source != nullptr && !k.isApprox(*known_.intrinsics, 1e-5)) refuse_both(*source, from);
      if (source == nullptr) known_.intrinsics = k;
      source = &from;
    };
    auto const take_parts = [&](CameraField const& from, double fx, double fy, double cx, double cy) {
      double const skew = number("skew").value_or(source != nullptr ? (*known_.intrinsics)(0, 1) : 0);
      take(from, Eigen::Matrix3d{{fx, skew, cx}, {0, fy, cy}, {0, 0, 1}});
    };
    if (auto const* const k = field("K")) take(*k, matrix_in(*k, false));
    if (auto const* const k = field("K or its transpose")) take(*k, matrix_in(*k, true));
    auto const cx = number("cx");
    auto const cy = number("cy");
    if (auto const fx = number("fx"); fx && cx && cy)
      take_parts(*field("fx"), *fx, number("fy").value_or(*fx), *cx, *cy);
    if (field("focal lengths") != nullptr && field("principal point") != nullptr) {
      auto const f = numbers(*field("focal lengths"), 2);
      auto const c = numbers(*field("principal point"), 2);
      take_parts(*field("focal lengths"), f[0], f[1], c[0], c[1]);
    }
    if (source == nullptr) throw InputError("there is a focal length, but no principal point");
    for (auto const& [part, row, column] :
         {std::tuple{"fx", 0, 0}, {"fy", 1, 1}, {"cx", 0, 2}, {"cy", 1, 2}, {"skew", 0, 1}}) {
      Eigen::Matrix3d k = *known_.intrinsics;
      k(row, column) = number(part).value_or(k(row, column));
      if (field(part) != nullptr) take(*field(part), k);
    }
    if (known_.intrinsics->isZero(0))
      throw InputError("K is zero, which means that the camera has not been calibrated");
  }

  /// Whether the file says that the lens is a fisheye. Throws for a model that is not supported.
  bool is_fisheye(bool distorts) {
    CameraField const* const flag = field("fisheye");
    std::optional<bool> const flagged = flag != nullptr ? table::truth_of(flag->value.Scalar()) : false;
    if (!flagged) throw InputError(text::cited(flag->name) + " is neither true nor false");
    bool fisheye = *flagged;
    for (auto const& [meaning, model] : fields_) {
      if (!meaning.ends_with("model")) continue;
      std::string const name = plain_name(model.value.Scalar());
      // RealSense has variants of Brown's model, and numbers for all. With no distortion, none of them
      // matters.
      bool const variant = mentions(name, "inverse modified") || table::all_digits(name);
      bool const foreign =
          mentions(name, "omni eucm sphere fov ftheta equirect prism scaramuzza division tilt 624") ||
          table::among(name, {"ds", "mei", "ucm"});
      if (foreign || (variant && distorts)) refuse_model(model);
      if (mentions(name, "fisheye equi kannala kb4")) {
        fisheye = true;
      } else if (!variant && !name.empty() &&
                 !mentions(name,
                           "plumb rational radtan radial brown opencv pinhole perspective standard none")) {
        if (meaning != "model") refuse_model(model);
        notes_.push_back("passed over " + text::cited(model.value.Scalar()) +
                         ", which is no known model of a lens");
      }
    }
    return fisheye;
  }

  [[noreturn]] static void refuse_model(CameraField const& model) {
    throw InputError("the lens model " + text::cited(model.value.Scalar()) +
                     " is not supported, only OpenCV's standard, rational and fisheye models are");
  }

  /// Those that are given by name, or in MATLAB's two lists.
  [[nodiscard]] std::map<std::string_view, double> named_coefficients() const {
    std::map<std::string_view, double> named;
    for (std::string_view const name : coefficient_names)
      if (auto const value = number(std::string(name))) named[name] = *value;
    for (auto const& [meaning, names] :
         {std::pair{"radial", "k1 k2 k3 k4 k5 k6"}, std::pair{"tangential", "p1 p2"}}) {
      if (field(meaning) == nullptr) continue;
      std::vector<double> const list = numbers_in(*field(meaning));
      table::Fields const places = table::split(names, ' ');
      if (list.size() > places.size())
        throw InputError(text::cited(field(meaning)->name) + " has too many numbers");
      for (std::size_t i = 0; i < list.size(); ++i) named[places[i]] = list[i];
    }
    std::erase_if(named, [](auto const& entry) { return entry.second == 0; });
    return named;
  }

  void read_lens() {
    for (auto const& [meaning, other] : fields_) {
      auto const value = table::parse_number(other.value.Scalar());
      if (meaning == "unsupported" && !(value && value->value == 0))
        throw InputError(text::cited(other.name) + " describes the lens in a way that is not supported");
    }
    auto const trim = [](std::vector<double>& list) {
      while (!list.empty() && list.back() == 0) list.pop_back();
    };
    std::vector<double>& listed = known_.distortion;
    if (CameraField const* const list = field("distortion")) {
      listed = numbers_in(*list);
      if (list->value.IsSequence() && list->value.size() > 1 && list->value.size() < listed.size())
        throw InputError(text::cited(list->name) +
                         " has several rows, as if for several cameras; keep only one");
    }
    trim(listed);
    auto named = named_coefficients();
    bool const fisheye = is_fisheye(!listed.empty() || !named.empty());
    if (fisheye) known_.distortion_model = DistortionModel::fisheye;
    if (!fisheye && has_name({"fl_x"}) && named.contains("k4"))
      throw InputError("nerfstudio's k4, a term of the eighth degree, is not supported");
    std::vector<double> ordered;
    for (std::string_view const name : coefficient_names) {
      if (!fisheye || name.starts_with('k')) {
        ordered.push_back(named[name]);
      } else if (named[name] != 0) {
        throw InputError("the fisheye model has no coefficient " + std::string(name));
      }
    }
    trim(ordered);
    if (!listed.empty() && !ordered.empty() && listed != ordered)
      throw InputError(text::cited(field("distortion")->name) +
                       " differs from the coefficients that are given by name; keep only one");
    if (listed.empty()) listed = ordered;
    if (fisheye && listed.size() > 4) throw InputError("the fisheye model has only 4 coefficients");
    if (listed.size() > 12)
      throw InputError("there are more than 12 coefficients; a tilted sensor is not supported");
  }

  void read_size() {
    std::array size{number("width").value_or(0), number("height").value_or(0)};
    if (CameraField const* const list = field("size"); list != nullptr && size[0] == 0) {
      auto const sides = numbers(*list, 2);
      auto const off_centre = [&](double width, double height) {
        return std::hypot((*known_.intrinsics)(0, 2) - width / 2, (*known_.intrinsics)(1, 2) - height / 2);
      };
      // Scripts also save an array's shape, which puts the height first, as MATLAB does.
      bool const swapped =
          from_matlab() || 3 * off_centre(sides[1], sides[0]) < off_centre(sides[0], sides[1]);
      size = {sides[swapped ? 1 : 0], sides[swapped ? 0 : 1]};
      if (swapped) notes_.push_back(text::cited(list->name) + " was read as the height and then the width");
    }
    if (size[0] > 0 && size[1] > 0) {
      known_.image_size = size;
    } else if (size[0] != 0 || size[1] != 0) {
      notes_.emplace_back("passed over the image's size, which lacks a positive width or height");
    }
  }

  /// The centre of the first pixel is (0, 0) here, (1, 1) in MATLAB, and (0.5, 0.5) in COLMAP and nerfstudio.
  void move_origin() {
    double const origin = from_matlab() ? 1 : has_name({"fl_x"}) ? 0.5 : 0;
    if (origin == 0) return;
    known_.intrinsics->block<2, 1>(0, 2).array() -= origin;
    notes_.push_back("the principal point was moved by " +
                     std::string(origin == 1 ? "a pixel, from MATLAB's" : "half a pixel, from COLMAP's") +
                     " origin to OpenCV's");
  }

  /// ROS calibrates the whole sensor, and then crops and bins it (REP 104). Its image_geometry has this
  /// arithmetic.
  void crop_and_bin() {
    Eigen::Matrix3d& k = *known_.intrinsics;
    if (CameraField const* const roi = field("roi")) {
      auto const part = [&](char const* name) {
        return roi->value[name] ? number_in(roi->value[name], name) : 0;
      };
      if (part("width") > 0 && part("height") > 0) {
        k(0, 2) -= part("x_offset");
        k(1, 2) -= part("y_offset");
        known_.image_size = {part("width"), part("height")};
        notes_.emplace_back("K and the size are those of the region of interest");
      }
    }
    std::array const binning{std::max(1.0, number("binning x").value_or(1)),
                             std::max(1.0, number("binning y").value_or(1))};
    if (binning == std::array{1.0, 1.0}) return;
    for (int axis = 0; axis < 2; ++axis) {
      k.row(axis) /= binning[axis];
      if (known_.image_size)
        (*known_.image_size)[axis] = std::floor((*known_.image_size)[axis] / binning[axis]);
    }
    notes_.emplace_back("K and the size were divided by the binning");
  }

  CameraFields const& fields_;
  std::vector<std::string>& notes_;
  Calibration known_;
  bool transposed_ = false;
};

}  // namespace

std::string plain_name(std::string_view name) {
  std::string plain = table::lowered(name.substr(0, 100));
  std::erase_if(plain, [](char c) { return !table::is_letter(c) && !table::is_digit(c); });
  return plain;
}

std::string meaning_of(std::string_view name, YAML::Node const& value) {
  if (value.IsNull()) return {};
  bool const scalar = value.IsScalar();
  if (scalar && std::count(coefficient_names.begin(), coefficient_names.end(), name) > 0)
    return std::string(name);
  std::string const word = ' ' + std::string(name) + ' ';
  for (auto const& [meaning, names] : camera_field_names) {
    if (!table::contains(names, word)) continue;
    // Some of the names have other uses: a focal length in mm, a board's size, OpenCV's valid region.
    if (scalar ? table::among(meaning, {"focal lengths", "size", "roi"})
               : table::among(meaning, {"width", "height", "model", "fisheye"}) ||
                     (table::among(meaning, {"roi"}) && !(value.IsMap() && value["x_offset"])))
      return {};
    return meaning;
  }
  bool const of_lens = (mentions(name, "distortion distc") || name.ends_with("dist")) &&
                       !mentions(name, "std dev err sigma cov undist");
  if (of_lens && !scalar) return mentions(name, "inv") ? "unsupported" : "distortion";
  if (of_lens && !name.ends_with("dist") && table::parse_number(value.Scalar())) return "unsupported";
  return name.starts_with("camera") ? meaning_of(name.substr(6), value) : "";  // As in Camera.fx
}

Calibration calibration_of(CameraFields const& fields, std::vector<std::string>& notes) {
  return CameraReader(fields, notes).read();
}

}  // namespace curveproj::detail::readers
