#pragma once

// curveproj._native, which _native.pyi describes. The package's Python files put a friendlier face on it.

#include <pybind11/complex.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <functional>
#include <stop_token>

namespace curveproj::python {

namespace py = pybind11;

/// Runs `work`, which must not touch Python, without the GIL. At Ctrl-C, the token and the budget around
/// `work` tell it to stop, and the exception of Python's handler is thrown. If that raises none, `work`
/// starts again.
void interruptibly(std::function<void(std::stop_token const&)> const& work);

void bind_exact(py::module_& module);
void bind_measured(py::module_& module);
void bind_tolerance(py::module_& module);

}  // namespace curveproj::python
