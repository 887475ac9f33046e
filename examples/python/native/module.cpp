#include "module.hpp"

#include <unistd.h>

#include <chrono>
#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <utility>

#include "curveproj/core/budget.hpp"
#include "curveproj/core/limits.hpp"
#include "curveproj/core/version.hpp"

namespace curveproj::python {
namespace {

/// A thread that lasts as long as the process, and so keeps the primes that the library finds once a thread.
class Worker {
 public:
  /// For Python's main thread only. A child process has lost its parent's worker, and gets its own.
  static Worker& instance() {
    static Worker* worker = nullptr;
    if (worker == nullptr || worker->process_ != getpid()) worker = new Worker;
    return *worker;
  }

  std::future<void> start(std::packaged_task<void()> task) {
    std::scoped_lock const lock(mutex_);
    posted_.notify_one();
    return tasks_.emplace_back(std::move(task)).get_future();
  }

 private:
  Worker() {
    std::thread([this] {
      for (;;) next()();
    }).detach();
  }

  std::packaged_task<void()> next() {
    std::unique_lock lock(mutex_);
    posted_.wait(lock, [this] { return !tasks_.empty(); });
    auto task = std::move(tasks_.front());
    tasks_.pop_front();
    return task;
  }

  pid_t process_ = getpid();
  std::mutex mutex_;
  std::condition_variable posted_;
  std::deque<std::packaged_task<void()>> tasks_;  // More than one only if a signal handler calls the package.
};

}  // namespace

void interruptibly(std::function<void(std::stop_token const&)> const& work) {
  auto const main_thread =
      py::module_::import("threading").attr("main_thread")().attr("ident").cast<unsigned long>();
  bool const gets_signals = main_thread == PyThread_get_thread_ident();
  py::gil_scoped_release const release;
  if (!gets_signals) return work({});
  // Python runs signal handlers only on its main thread, and only when asked; so another thread does the
  // work.
  std::stop_source source;
  std::future<void> done = Worker::instance().start(std::packaged_task<void()>([&] {
    detail::Budget const budget(std::nullopt, source.get_token());
    work(source.get_token());
  }));
  try {
    while (done.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) {
      py::gil_scoped_acquire const acquire;
      if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    }
  } catch (...) {
    source.request_stop();
    done.wait();
    throw;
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
