#include "module.hpp"

#include <csignal>
#include <exception>
#include <optional>
#include <string>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/core/version.hpp"

namespace curveproj::python {
namespace {

/// While one lives, SIGINT requests a stop before it goes on to Python's handler, which only makes a note of
/// it. A second thread could watch for that note, but its mere presence slows malloc, and so a decision by a
/// seventh.
class StopAtInterrupt {
 public:
  StopAtInterrupt() {
    if (source().stop_requested()) source() = std::stop_source();
    sigaction(SIGINT, nullptr, &previous_);
    installed_ = (previous_.sa_flags & SA_SIGINFO) == 0 && previous_.sa_handler != SIG_DFL &&
                 previous_.sa_handler != SIG_IGN;
    struct sigaction chained = previous_;
    chained.sa_handler = [](int signal) {
      source().request_stop();  // It only sets a flag, since the library registers no callbacks.
      previous_.sa_handler(signal);
    };
    if (installed_) sigaction(SIGINT, &chained, nullptr);
  }
  StopAtInterrupt(StopAtInterrupt const&) = delete;
  StopAtInterrupt& operator=(StopAtInterrupt const&) = delete;
  ~StopAtInterrupt() {
    if (installed_) sigaction(SIGINT, &previous_, nullptr);
  }

  static std::stop_source& source() {
    static std::stop_source shared;
    return shared;
  }

 private:
  static inline struct sigaction previous_ {};
  bool installed_ = false;
};

}  // namespace

void interruptibly(std::function<void(std::stop_token const&)> const& work) {
  auto const main_thread = py::module_::import("threading").attr("main_thread")().attr("ident");
  if (main_thread.cast<unsigned long>() != PyThread_get_thread_ident()) {
    py::gil_scoped_release const release;  // Python gives signals only to its main thread.
    return work({});
  }
  for (;;) {
    std::exception_ptr failure;
    std::stop_token stop;
    try {
      StopAtInterrupt const handler;
      stop = StopAtInterrupt::source().get_token();
      Budget const budget(std::nullopt, stop);
      py::gil_scoped_release const release;
      work(stop);
    } catch (std::exception const&) {
      failure = std::current_exception();
    }
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    if (stop.stop_requested()) continue;
    if (failure) std::rethrow_exception(failure);
    return;
  }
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
  python::bind_tolerance(module);
}
