#!/usr/bin/env bash
# install_test.sh PYTHON: installs the package from a wheel built from an sdist, and from git, and uses each
# outside the checkout. Through ccache the second reuses the first's objects, and under .ci/run both reuse the build's.
set -euo pipefail
python=$1
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

unset PYTHONPATH
export TMPDIR=$work
if command -v ccache >/dev/null; then
  export CMAKE_CXX_COMPILER_LAUNCHER=ccache CCACHE_DIR=${CCACHE_DIR:-$work/ccache} CCACHE_BASEDIR=$work CCACHE_NOHASHDIR=1
fi

# A repository of the files as they are now, committed or not.
mkdir repository
tar -C "$root" --exclude=__pycache__ --exclude=examples/python/build -c CMakeLists.txt LICENSE cmake docs include examples |
  tar -C repository -x
git -C repository init -q
git -C repository add .
git -C repository -c user.name=test -c user.email=test@localhost -c commit.gpgsign=false commit -qm "Take a snapshot"

try_install() {
  rm -rf environment
  "$python" -m venv --system-site-packages --without-pip environment
  environment/bin/python -m pip install -q --no-build-isolation --no-index --no-cache-dir --ignore-installed --no-deps "$1"
  environment/bin/python - "$root/docs/images" <<'PYTHON'
import importlib.metadata, pathlib, sys
import curveproj
folder = pathlib.Path(curveproj.__file__).parent
assert folder.is_relative_to(sys.prefix) and (folder / "py.typed").exists() and (folder / "_native.pyi").exists()
assert (folder / "notices/notices.md").exists()
assert curveproj.__version__ == importlib.metadata.version("curveproj")
assert curveproj.central_projection("(s^3, s^2, s)", "x^3 + y^3 = 10 x y").yes
knot = curveproj.read_curves(f"{sys.argv[1]}/knot.obj")[0]
fit = curveproj.fit_camera(knot, 700 * knot[:, :2] / (knot[:, 2:] + 10))
assert fit.distance < 0.01 and abs(fit.K[0, 0] - 700) < 1
assert curveproj.read_photograph(f"{sys.argv[1]}/knot.jpg").shape == (480, 640)
PYTHON
}

# Without a flag, this builds the sdist, and then the wheel from it.
"$python" -m build --no-isolation --outdir dist repository/examples/python >build.log 2>&1 || { cat build.log; exit 1; }
try_install dist/curveproj-*.whl
try_install "git+file://$work/repository#subdirectory=examples/python"
