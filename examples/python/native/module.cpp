#include "module.hpp"

#include <chrono>
#include <future>
#include <optional>
#include <string>
#include <thread>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/core/version.hpp"

namespace curveproj::python {

void interruptibly(std::function<void(std::stop_token const&)> const& work) {
  // Python handles signals only on its main thread, and only when asked; so another thread does the work.
  std::packaged_task<void(std::stop_token)> task([&](std::stop_token const& stop) {
    detail::Budget const budget(std::nullopt, stop);
    work(stop);
  });
  std::future<void> done = task.get_future();
  py::gil_scoped_release const release;
  std::jthread const worker(std::move(task));
  while (done.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
    py::gil_scoped_acquire const acquire;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  }
  done.get();
}

}  // namespace curveproj::python

PYBIND11_MODULE(_native, module) {
  using namespace curveproj;
  module.attr("version") = std::string(version);
  pybind11::register_exception<Interrupted>(module, "Interrupted", PyExc_TimeoutError);
  pybind11::class_<Limits>(module, "Limits")
      .def(pybind11::init())
      .def_readwrite("degree", &Limits::degree)
      .def_readwrite("digits", &Limits::digits)
      .def_readwrite("nesting", &Limits::nesting)
      .def_readwrite("line_bytes", &Limits::line_bytes)
      .def_readwrite("samples", &Limits::samples)
      .def_readwrite("field_degree", &Limits::field_degree)
      .def_readwrite("pixels", &Limits::pixels);
  python::bind_exact(module);
  python::bind_measured(module);
}
