// Curve files, photographs and fits.

#include <Eigen/Geometry>
#include <algorithm>
#include <chrono>
#include <cmath>
#include <concepts>
#include <memory>
#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <variant>
#include <vector>

#include "curveproj/readers.hpp"
#include "curveproj/requests.hpp"
#include "module.hpp"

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

/// Of colour pixels, the first channel.
GreyView view_of(py::array const& pixels) {
  if (pixels.ndim() < 2) throw InputError("expected rows of pixels");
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

using Seconds = std::optional<double>;

template <std::invocable Work>
auto within(Seconds seconds, Work const& work) {
  decltype(work()) result;
  interruptibly([&](std::stop_token const& stop) {
    Budget const budget(std::chrono::duration<double>(seconds.value_or(HUGE_VAL)), stop);
    result = work();
  });
  return result;
}

/// The grey pixels, any colour ones, and any focal length.
py::tuple read_pixels(std::string const& path, Limits const& limits, Seconds seconds) {
  auto* const photograph = new Photograph(within(seconds, [&] { return read_photograph(path, limits); }));
  py::capsule const owner(photograph, [](void* p) { delete static_cast<Photograph*>(p); });
  auto const array = [&](auto const& view, auto... channels) {
    return std::visit(
        [&]<class Pixel>(Pixel const* first) -> py::object {
          return py::array_t<Pixel>(std::vector<std::size_t>{view.height, view.width, channels...},
                                    std::vector<py::ssize_t>{*view.row_stride, *view.column_stride,
                                                             (void(channels), py::ssize_t{sizeof(Pixel)})...},
                                    first, owner);
        },
        view.pixels);
  };
  return py::make_tuple(array(photograph->view),
                        photograph->colour ? array(*photograph->colour, std::size_t{3}) : py::none(),
                        photograph->focal_length);
}

/// What `fit_camera` and `match_catalog` share: the image, and the options.
struct Setting {
  requests::FitProblem problem{};
  py::object pixels{};  ///< Those of the problem's photograph
};

struct Fit : Setting {
  CameraFit fit{};
};

Fit fit_object(FileContents const& object, Setting const& setting) {
  Fit result{setting};
  interruptibly([&](auto const&) {
    result.problem = setting.problem;
    result.problem.object = requests::object_for(result.problem, object);
    result.fit = requests::solve(result.problem);
  });
  return result;
}

/// The rows of `curveproj match --json`, in which each object is named by its index.
std::string match_objects(std::vector<FileContents> const& contents, Setting const& setting,
                          unsigned threads) {
  std::string rows;
  interruptibly([&](std::stop_token const& stop) {
    requests::FitProblem problem = setting.problem;
    std::vector<Wireframe> objects;
    std::vector<std::string> names;
    for (auto const& one : contents) {
      names.push_back(std::to_string(objects.size()));
      objects.push_back(requests::object_for(problem, one));
    }
    auto const matches = requests::rank_objects(
        std::move(objects), problem,
        {.threads = threads, .time_limit = problem.options.time_limit, .stop_token = stop});
    problem.options.partial = true;  // For the rows with every field
    rows = requests::line_of(requests::reply_to(problem, matches, names));
  });
  return rows;
}

requests::FitProblem problem_with(std::string const& fields, Limits const& limits) {
  return requests::fit_problem_with(requests::parse_exact_json(fields, limits), limits);
}

void bind_curves(py::module_& module) {
  py::class_<FileContents>(module, "Contents")
      .def(py::init([](std::vector<Table> const& tables, int dimension) {
        FileContents contents{.format = "array", .dimension = dimension, .bare_points = true};
        for (Table const& table : tables) contents.wireframe.curves.push_back({rows_of(table)});
        return contents;
      }))
      .def(py::pickle(
          [](FileContents const& c) {
            std::vector<std::pair<py::array, bool>> curves;
            for (auto const& curve : c.wireframe.curves)
              curves.emplace_back(table_of(curve.points), curve.closed);
            return py::make_tuple(c.format, c.dimension, c.bare_points, c.units, c.notes, c.gaps, curves,
                                  table_of(c.wireframe.surface.vertices), c.wireframe.surface.triangles);
          },
          [](py::tuple const& state) {
            FileContents c;
            std::vector<std::pair<Table, bool>> curves;
            Table vertices;
            auto parts = std::tie(c.format, c.dimension, c.bare_points, c.units, c.notes, c.gaps, curves,
                                  vertices, c.wireframe.surface.triangles);
            std::size_t i = 0;
            std::apply([&]<class... Part>(Part&... part) { ((part = state[i++].cast<Part>()), ...); }, parts);
            for (auto const& [points, closed] : curves)
              c.wireframe.curves.push_back({rows_of(points), closed});
            c.wireframe.surface.vertices = rows_of(vertices);
            return c;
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
  py::class_<PreparedObject>(module, "Prepared")
      .def(py::init([](FileContents const& object, Limits const& limits) {
        return PreparedObject(requests::object_for({}, object), limits);
      }));
  module.def("read_curves", [](std::string const& path, Limits const& limits, Seconds seconds) {
    return within(seconds, [&] { return read_any_file(path, 0, limits); });
  });
  module.def("curves_argument",
             [](std::string const& text, int dimension, Limits const& limits, Seconds seconds) {
               return within(seconds, [&] { return requests::curves_argument(text, dimension, limits); });
             });
  module.def("is_photograph", [](std::string const& path) { return is_photograph(path); });
  module.def("read_photograph", read_pixels);
  module.def("read_calibration", [](std::string const& path, std::string const& name) {
    FileCamera const camera = within({}, [&] { return read_camera(path, name); });
    return std::pair(requests::line_of(requests::fields_of(*camera.calibration)), camera.notes);
  });
  module.def("extract_curves", [](py::array const& pixels, std::string const& fields) {
    Feature const feature = problem_with(fields, {}).feature;
    GreyView const view = view_of(pixels);
    return within({},
                  [&] { return flat_contents("photograph", extract_curves(view, {.feature = feature})); });
  });
}

void bind_setting(py::module_& module) {
  py::class_<Setting>(module, "Setting")
      .def(py::init([](std::string const& fields, Limits const& limits) {
        return Setting{problem_with(fields, limits)};
      }))
      .def("set_time_limit",
           [](Setting& setting, double seconds) { setting.problem.options.time_limit.emplace(seconds); })
      .def("prepare",
           [](Setting& setting) {
             interruptibly([&](auto const&) { requests::prepare_image(setting.problem); });
           })
      .def("reuse_image",
           [](Setting& setting, Setting const& prepared) {
             setting.problem.prepared_image = prepared.problem.prepared_image;
             setting.problem.prepared_photograph = prepared.problem.prepared_photograph;
           })
      .def("reuse_objects",
           [](Setting& setting, std::vector<PreparedObject> const& objects) {
             setting.problem.prepared_objects = objects;
           })
      .def("set_curves",
           [](Setting& setting, FileContents const& image) { requests::set_image(setting.problem, image); })
      .def("set_photograph", [](Setting& setting, py::array const& grey,
                                std::optional<py::array> const& colour, std::optional<double> focal_length) {
        Photograph photograph{.view = view_of(grey), .focal_length = focal_length};
        if (colour) {
          auto const [first, width, height, row, column] = view_of(*colour);
          photograph.colour = {first, width, height, row, column, colour->strides(2)};
        }
        requests::set_image(setting.problem, photograph);
        setting.pixels = py::make_tuple(grey, colour);
      });
}

void bind_fit(py::module_& module) {
  py::class_<Fit>(module, "Fit")
      .def("reply",
           [](Fit const& self) { return requests::line_of(requests::reply_to(self.problem, self.fit)); })
      .def("text", [](Fit const& self) { return requests::text_of(self.problem, self.fit); })
      .def("svg", [](Fit const& self) { return requests::svg_of(self.problem, self.fit, "object", "image"); })
      .def("image", [](Fit const& self) { return flat_contents("image", self.problem.image); })
      .def("share_seen", [](Fit const& self) { return self.fit.share_seen; })
      .def("rotation_vector", [](Fit const& self) {
        Eigen::AngleAxisd const turn(self.fit.parts.value().rotation);
        Eigen::Vector3d const vector = turn.angle() * turn.axis();
        return Table({3, 1}, vector.data());
      });
  // The camera comes as fields, with its matrix as the start, so that a fit that was pickled has it too.
  module.def("project", [](std::string const& fields, Table const& points) {
    FitOptions const known = problem_with(fields, {}).options;
    CameraFit fit{.matrix = known.start.value(), .distortion = known.calibration.distortion};
    fit.distortion_model = known.calibration.distortion_model;
    if (known.calibration.intrinsics) fit.parts.emplace().intrinsics = *known.calibration.intrinsics;
    std::vector<std::array<double, 2>> seen;
    for (auto const& point : rows_of(points))
      seen.push_back(picture_of(fit, point).value_or(std::array<double, 2>{NAN, NAN}));
    return table_of(seen);
  });
  py::class_<requests::Tracking>(module, "Tracking")
      .def(py::init([](FileContents const& object, Setting const& setting) {
        requests::FitProblem problem{.options = setting.problem.options,
                                     .closed = setting.problem.closed,
                                     .feature = setting.problem.feature};
        problem.options.time_limit.reset();
        problem.object = requests::object_for(problem, object);
        return requests::Tracking(std::move(problem));
      }))
      .def("track", [](requests::Tracking& self, Setting const& frame) {
        Fit result{frame};
        interruptibly([&](std::stop_token const& stop) {
          Budget const budget(frame.problem.options.time_limit, stop);
          result.fit = self.solve(result.problem);
          result.problem.object = self.object();
        });
        return result;
      });
  module.def("fit_camera", fit_object);
  module.def("match_catalog", match_objects);
}

}  // namespace

void bind_measured(py::module_& module) {
  bind_curves(module);
  bind_setting(module);
  bind_fit(module);
}

}  // namespace curveproj::python
