// Curve files, photographs and fits.

#include <Eigen/Geometry>
#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <optional>
#include <sstream>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "curveproj/fit/photograph.hpp"
#include "curveproj/fit/scene_fit.hpp"
#include "files/any_file.hpp"
#include "fit_input.hpp"
#include "fit_picture.hpp"
#include "fit_problem.hpp"
#include "module.hpp"
#include "photo/calibration_file.hpp"
#include "photo/photograph_file.hpp"

namespace curveproj::python {
namespace {

using Table = py::array_t<double, py::array::c_style | py::array::forcecast>;

/// The first `columns` entries of each row.
template <class T, std::size_t N>
py::array_t<T> table_of(std::vector<std::array<T, N>> const& rows, py::ssize_t columns = N) {
  py::array_t<T> table({std::ssize(rows), columns});
  T* out = table.mutable_data();
  for (auto const& row : rows) out = std::copy_n(row.begin(), columns, out);
  return table;
}

/// With z = 0 if the table has two columns.
std::vector<std::array<double, 3>> rows_of(Table const& table) {
  if (table.ndim() != 2 || table.shape(1) > 3) throw InputError("expected rows of two or three numbers");
  std::vector<std::array<double, 3>> rows(table.shape(0));
  for (py::ssize_t i = 0; i < table.shape(0); ++i)
    std::copy_n(table.data() + i * table.shape(1), table.shape(1), rows[i].begin());
  return rows;
}

GreyView view_of(py::array const& pixels) {
  if (pixels.ndim() != 2) throw InputError("expected rows of grey pixels");
  GreyView view{{},
                static_cast<std::size_t>(pixels.shape(1)),
                static_cast<std::size_t>(pixels.shape(0)),
                pixels.strides(0),
                pixels.strides(1)};
  auto const is = [&]<class Pixel>(Pixel) {
    view.pixels = static_cast<Pixel const*>(pixels.data());
    return py::isinstance<py::array_t<Pixel>>(pixels);
  };
  if (is(std::uint8_t{}) || is(std::uint16_t{}) || is(float{}) || is(double{})) return view;
  throw InputError("the pixels must be uint8, uint16, float32 or float64");
}

py::array read_pixels(std::string const& path, Limits const& limits) {
  auto photograph = std::make_unique<cli::Photograph>();
  interruptibly([&](auto const&) { *photograph = cli::read_photograph(path, limits); });
  GreyView const view = photograph->view;
  py::object const owner =
      py::capsule(photograph.release(), [](void* p) { delete static_cast<cli::Photograph*>(p); });
  return std::visit(
      [&]<class Pixel>(Pixel const* first) -> py::array {
        return py::array_t<Pixel>({view.height, view.width}, {*view.row_stride, *view.column_stride}, first,
                                  owner);
      },
      view.pixels);
}

/// What `fit_camera` and `match_catalog` share: the image, and the options.
struct Setting {
  cli::FitProblem problem{};
  Feature feature = Feature::automatic;
  std::optional<bool> closed{};
  std::optional<GreyView> photograph{};  ///< Into `pixels`
  py::object pixels{};
};

struct Fit {
  cli::FitProblem problem{};
  PhotographFit fit{};
};

Fit fit_object(FileContents const& object, Setting const& setting) {
  Fit result;
  interruptibly([&](auto const&) {
    result.problem = setting.problem;
    result.problem.object = cli::object_for(result.problem, object, setting.closed);
    result.fit = cli::solve(result.problem, setting.photograph, setting.feature);
  });
  return result;
}

std::vector<CatalogMatch> match_objects(std::vector<FileContents> const& contents, Setting const& setting,
                                        unsigned threads) {
  std::vector<CatalogMatch> matches;
  interruptibly([&](std::stop_token const& stop) {
    cli::FitProblem problem = setting.problem;
    std::vector<Wireframe> objects;
    objects.reserve(contents.size());
    for (auto const& one : contents) objects.push_back(cli::object_for(problem, one, setting.closed));
    matches = cli::rank_objects(
        std::move(objects), problem, setting.photograph, setting.feature,
        {.threads = threads, .time_limit = setting.problem.options.time_limit, .stop_token = stop});
  });
  return matches;
}

using Matrix3 = std::array<std::array<double, 3>, 3>;

template <int Rows, int Columns>
Table matrix_of(Eigen::Matrix<double, Rows, Columns> const& matrix) {
  Table table({Rows, Columns});
  for (int i = 0; i < Rows * Columns; ++i) table.mutable_data()[i] = matrix(i / Columns, i % Columns);
  return table;
}

void bind_curves(py::module_& module) {
  py::class_<FileContents>(module, "Contents")
      .def(py::init([](std::vector<Table> const& tables, int dimension) {
        FileContents contents{.format = "array", .dimension = dimension, .bare_points = true};
        for (Table const& table : tables) contents.wireframe.curves.push_back({rows_of(table)});
        return contents;
      }))
      .def_readonly("format", &FileContents::format)
      .def_readonly("dimension", &FileContents::dimension)
      .def_readonly("units", &FileContents::units)
      .def_readonly("notes", &FileContents::notes)
      .def("curves", [](FileContents const& contents) {
        std::vector<std::pair<py::array, bool>> curves;
        for (auto const& curve : contents.wireframe.curves)
          curves.emplace_back(table_of(curve.points, contents.dimension), curve.closed);
        return curves;
      });
  module.def("read_curves", [](std::string const& path, Limits const& limits) {
    FileContents contents;
    interruptibly([&](auto const&) { contents = cli::read_any_file(path, 0, limits); });
    return contents;
  });
  module.def("curves_argument", [](std::string const& text, int dimension, Limits const& limits) {
    FileContents contents;
    interruptibly([&](auto const&) { contents = cli::curves_argument(text, dimension, limits); });
    return contents;
  });
  module.def("is_photograph", [](std::string const& path) { return cli::is_photograph(path); });
  module.def("read_photograph", read_pixels);
  module.def("read_calibration", [](std::string const& path) {
    Calibration const known = cli::read_calibration(std::filesystem::path(path));
    return py::make_tuple(matrix_of(known.intrinsics.value()), known.distortion, known.image_size);
  });
  module.def("extract_curves", [](py::array const& pixels, Feature feature) {
    GreyView const view = view_of(pixels);
    FileContents contents;
    interruptibly([&](auto const&) {
      contents = cli::flat_contents("photograph", extract_curves(view, {.feature = feature}));
    });
    return contents;
  });
}

void bind_setting(py::module_& module) {
  py::class_<Setting>(module, "Setting")
      .def(py::init([](CameraKind camera, Feature feature, std::optional<bool> closed, bool partial,
                       bool matched, bool robust, std::optional<double> seconds, Limits const& limits) {
        FitOptions const options{.camera = camera, .limits = limits, .partial = partial, .robust = robust};
        Setting setting{{.options = options, .matched = matched}, feature, closed};
        if (seconds) setting.problem.options.time_limit.emplace(*seconds);
        return setting;
      }))
      .def("calibrate",
           [](Setting& setting, std::optional<Matrix3> const& k, std::vector<double> const& distortion,
              bool zero_skew, std::optional<std::array<double, 2>> const& size) {
             Calibration& known = setting.problem.options.calibration = {{}, distortion, zero_skew, size};
             if (k)
               known.intrinsics =
                   Eigen::Matrix3d::NullaryExpr([&](Eigen::Index i, Eigen::Index j) { return (*k)[i][j]; });
           })
      .def("set_curves",
           [](Setting& setting, FileContents const& image) {
             cli::set_image(setting.problem, image, setting.closed);
           })
      .def("set_photograph", [](Setting& setting, py::array const& pixels) {
        setting.photograph = view_of(pixels);
        setting.pixels = pixels;
      });
}

void bind_fit(py::module_& module) {
  py::class_<Fit>(module, "Fit")
      .def("reply", [](Fit const& self) { return cli::fit_json(self.problem, self.fit).dump(); })
      .def("text",
           [](Fit const& self) {
             std::ostringstream out;
             cli::print_fit(out, self.problem, self.fit);
             return out.str();
           })
      .def("svg",
           [](Fit const& self, Setting const& setting) {
             return cli::fit_svg(self.problem, self.fit, "object", "image", setting.photograph);
           })
      .def("feature", [](Fit const& self) { return cli::feature_name(self.fit.feature); })
      .def("image", [](Fit const& self) { return cli::flat_contents("image", self.problem.image); })
      .def("share_seen", [](Fit const& self) { return self.fit.share_seen; })
      .def("rotation_vector",
           [](Fit const& self) {
             Eigen::AngleAxisd const turn(self.fit.parts.value().rotation);
             return matrix_of<3, 1>(turn.angle() * turn.axis());
           })
      .def("project", [](Fit const& self, Table const& points) {
        std::vector<std::array<double, 2>> seen;
        for (auto const& point : rows_of(points))
          seen.push_back(picture_of(self.fit, point).value_or(std::array<double, 2>{NAN, NAN}));
        return table_of(seen);
      });
  module.def("fit_camera", fit_object);
  module.def("match_catalog",
             [](std::vector<FileContents> const& objects, Setting const& setting, unsigned threads) {
               py::list rows;
               for (auto const& m : match_objects(objects, setting, threads))
                 rows.append(py::make_tuple(m.index, m.found, m.distance, m.share_seen, m.significance,
                                            matrix_of(m.matrix)));
               return rows;
             });
}

}  // namespace

void bind_measured(py::module_& module) {
  py::enum_<CameraKind>(module, "CameraKind")
      .value("central", CameraKind::central)
      .value("parallel", CameraKind::parallel)
      .value("orthographic", CameraKind::orthographic)
      .value("scaled_orthographic", CameraKind::scaled_orthographic);
  py::enum_<Feature>(module, "Feature")
      .value("automatic", Feature::automatic)
      .value("edges", Feature::edges)
      .value("lines", Feature::lines)
      .value("light_lines", Feature::light_lines)
      .value("dark_lines", Feature::dark_lines);
  bind_curves(module);
  bind_setting(module);
  bind_fit(module);
}

}  // namespace curveproj::python
