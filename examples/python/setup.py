"""Builds the module with the project's own CMake files. CMAKE_ARGS in the environment is passed on to CMake."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pybind11
import setuptools
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
# An sdist carries these parts of the checkout in its folder cpp.
CPP_PARTS = ["CMakeLists.txt", "LICENSE", "docs/notices.md", "cmake", "include", "examples/python/CMakeLists.txt",
             "examples/python/native"]
ROOT = HERE / "cpp" if (HERE / "cpp").is_dir() else HERE.parents[1]


def version() -> str:
    header = (ROOT / "include/curveproj/core/version.hpp").read_text(encoding="utf-8")
    return str(re.findall(r'version = "([0-9.]+)"', header)[0])


def jobs() -> int:
    """One for each core, but a compiler may take 1.5 GB."""
    memory = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    return max(1, min(os.cpu_count() or 1, memory // 1_500_000_000))


class BuildWithCMake(build_ext):
    def build_extension(self, extension: Extension) -> None:
        if shutil.which("cmake") is None:
            sys.exit("curveproj needs CMake and a C++20 compiler to build; docs/python.md lists the packages")
        build = ROOT / "build-wheel"
        off = [f"-DCURVEPROJ_{part}=OFF" for part in ("BUILD_TOOL", "BUILD_TESTS", "BUILD_EXAMPLES", "INSTALL")]
        subprocess.run(["cmake", "-S", ROOT, "-B", build, "-DCURVEPROJ_BUILD_PYTHON=ON", *off,
                        f"-DPython_EXECUTABLE={sys.executable}", f"-Dpybind11_ROOT={Path(pybind11.__file__).parent}",
                        *shlex.split(os.environ.get("CMAKE_ARGS", ""))], check=True)
        subprocess.run(["cmake", "--build", build, "--target", "curveproj-python", "--parallel",
                        os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or str(jobs())], check=True)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        built = build / "examples/python/curveproj"
        for file in (built / target.name, *built.glob("curveproj-cad"), ROOT / "LICENSE"):
            shutil.copy(file, target.parent)
        shutil.copytree(build / "notices", target.parent / "notices", dirs_exist_ok=True)


class SdistWithLibrary(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        for part in CPP_PARTS:
            target = Path(base_dir, "cpp", part)
            target.parent.mkdir(parents=True, exist_ok=True)
            if (ROOT / part).is_dir():
                shutil.copytree(ROOT / part, target)
            else:
                shutil.copy(ROOT / part, target)


def is_before(release: str, first: tuple[int, int]) -> bool:
    return tuple(map(int, re.findall(r"\d+", release)[:2])) < first


# No one form of the licence in pyproject.toml suits setuptools both before and since version 77.
LICENCE = {"license" if is_before(setuptools.__version__, (77, 0)) else "license_expression": "MIT"}
# A module from an earlier pybind11 misreads the arrays of NumPy 2.
NUMPY = "numpy>=1.22,<2" if is_before(pybind11.__version__, (2, 12)) else "numpy>=1.22"

setup(version=version(), install_requires=[NUMPY], **LICENCE,
      packages=["curveproj"], package_data={"curveproj": ["py.typed", "*.pyi"]},
      ext_modules=[Extension("curveproj._native", sources=[])],
      cmdclass={"build_ext": BuildWithCMake, "sdist": SdistWithLibrary})
