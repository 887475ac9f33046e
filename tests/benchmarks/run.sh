#!/usr/bin/env bash
# Installs the peers, builds the tool and the benchmarks, and prints the tables of docs/performance.md.
# Arguments name the parts to run: see compare.py.
set -euo pipefail
# shellcheck source=cmake/bootstrap.sh
source "$(dirname "$0")/../../cmake/bootstrap.sh"

require_packages libbenchmark-dev libflint-dev libopencv-calib3d-dev libvisp-mbt-dev visp-images-data \
  singular pari-gp gnuplot-nox python3 time
build_target curveproj-cli -DCURVEPROJ_BUILD_BENCHMARKS=ON
build_target exact_benchmark
python3 -B "$root/tests/benchmarks/compare.py" "$build" "$@"
