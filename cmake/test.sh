#!/usr/bin/env bash
# Installs what is missing, builds everything and runs the tests, apart from those labelled long or ci.
# Any arguments go to CMake, such as -DCURVEPROJ_ASAN=ON.
set -euo pipefail
# shellcheck source=cmake/bootstrap.sh
source "$(dirname "$0")/bootstrap.sh"

require_packages catch2 parallel libocct-data-exchange-dev mypy pybind11-dev python3-{dev,numpy,opencv,pytest,sympy}
build_target all -DCURVEPROJ_BUILD_TESTS=ON -DCURVEPROJ_BUILD_PYTHON=ON "$@"
ctest --test-dir "$build" --parallel "$(job_count)" --label-exclude 'long|ci' --timeout 900 \
  --output-on-failure --no-tests=error
