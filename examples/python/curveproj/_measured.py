"""Measured curves, photographs and calibrations, from files and from arrays."""

import json
import os
import warnings
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._formulas import Formula, Limits, figure, is_list, is_sympy, native_limits

Array = NDArray[np.float64]
Path = str | os.PathLike[str]
Feature = Literal["automatic", "edges", "lines", "light-lines", "dark-lines"]
_Member = TypeVar("_Member")

# The program that reads STEP and IGES is in the package if OpenCASCADE was there to build it.
_CAD_HELPER = os.path.join(os.path.dirname(__file__), "curveproj-cad")
if os.path.exists(_CAD_HELPER):
    os.environ.setdefault("CURVEPROJ_CAD", _CAD_HELPER)


class Curves:
    """A list of arrays of samples, from `read_curves` or `extract_curves`. A fit also uses the file's faces."""

    def __init__(self, contents: _native.Contents) -> None:
        self._contents = contents
        curves = contents.curves()
        self._arrays = [points for points, _ in curves]
        for points in self._arrays:
            points.flags.writeable = False  # A fit would not see a change.
        self.closed: list[bool] = [closed for _, closed in curves]
        self.dimension: int = contents.dimension
        self.format: str = contents.format
        self.units: str = contents.units
        self.notes: list[str] = contents.notes

    def __len__(self) -> int:
        return len(self._arrays)

    def __getitem__(self, index: int) -> Array:
        return self._arrays[index]

    def __iter__(self) -> Iterator[Array]:
        return iter(self._arrays)

    def __repr__(self) -> str:
        return f"<Curves: {len(self)} in {self.dimension}D, {sum(map(len, self))} samples, from {self.format}>"


@dataclass(frozen=True)
class Calibration:
    """K, OpenCV's distortion coefficients, and the width and height of the images that they are for."""

    K: Array
    distortion: Array
    image_size: tuple[int, int] | None = None


def read_curves(path: Path, *, limits: Limits = None) -> Curves:
    """The curves of any file that the tool reads: a table, OBJ, SVG, STEP, IGES, VTK or Slicer's markups."""
    return Curves(_native.read_curves(os.fsencode(path), native_limits(limits)))


def read_photograph(path: Path, *, limits: Limits = None) -> NDArray[Any]:
    """The grey pixels of a PNG or JPEG file, of 8 or 16 bits, upright as its EXIF orientation says."""
    return _native.read_photograph(os.fsencode(path), native_limits(limits))


def read_calibration(path: Path) -> Calibration:
    """From a 3x3 table, or from the YAML that OpenCV and ROS save."""
    k, distortion, size = _native.read_calibration(os.fsencode(path))
    return Calibration(k, opencv_distortion(distortion), None if size is None else (int(size[0]), int(size[1])))


def extract_curves(photograph: Any, *, feature: Feature = "automatic") -> Curves:
    """The edges or thin lines of an array of pixels or of a file, to a fraction of a pixel; the most distinct first."""
    pixels = read_photograph(photograph) if isinstance(photograph, (str, os.PathLike)) else grey(photograph)
    return Curves(_native.extract_curves(pixels, member(_native.Feature.__members__, "feature", feature)))


def opencv_distortion(coefficients: Any) -> Array:
    """Padded with zeros to a length that OpenCV takes."""
    length = next(n for n in (5, 8, 12) if n >= len(coefficients))
    return np.array([*coefficients, *[0] * (length - len(coefficients))], float)


def member(members: Mapping[str, _Member], option: str, name: str) -> _Member:
    if name.replace("-", "_") not in members:
        raise ValueError(f"{option} must be one of {', '.join(members).replace('_', '-')}, but is {name!r}")
    return members[name.replace("-", "_")]


def has_pixels(image: Any) -> bool:
    """Whether it is an array with too many columns to be points, or converts to one as PIL's images do."""
    return hasattr(image, "__array_interface__") and np.ndim(image) in (2, 3) and np.shape(image)[1] > 3


def grey(image: Any) -> NDArray[Any]:
    """With no copy if it is grey already, and of a type that the library takes."""
    pixels = np.asarray(image)
    if pixels.dtype.kind not in "buif" or pixels.ndim < 2 or pixels.shape[2:] not in ((), (1,), (3,), (4,)):
        raise ValueError(f"expected grey or colour pixels, but got an array of {pixels.dtype}, shape {pixels.shape}")
    if pixels.shape[2:] in ((3,), (4,)):
        # These weights serve for RGB and for BGR.
        mean: NDArray[Any] = np.einsum("ijk,k->ij", pixels[..., :3], np.array([0.25, 0.5, 0.25], np.float32))
        return (mean + 0.5).astype(pixels.dtype) if pixels.dtype in (np.uint8, np.uint16) else mean
    pixels = pixels.reshape(pixels.shape[:2])
    if pixels.dtype == bool:
        return pixels.view(np.uint8)
    return pixels if pixels.dtype in (np.uint8, np.uint16, np.float32, np.float64) else pixels.astype(float)


def _is_formula(value: Any) -> bool:
    if isinstance(value, Formula) or is_sympy(value, "Curve"):
        return True
    if is_sympy(value, "MatrixBase"):
        return 1 in value.shape
    return is_list(value) and any(isinstance(entry, str) or is_sympy(entry, "Expr") for entry in value[:3])


def _tables(value: Any, dimension: int, role: str) -> list[Array]:
    several = isinstance(value, (list, tuple)) and len(value) > 0 and np.ndim(value[0]) > 1
    tables = [np.asarray(table, float) for table in (value if several else [value])]
    # OpenCV's contours have the shape (n, 1, 2).
    tables = [table[:, 0] if table.ndim == 3 and table.shape[1] == 1 else table for table in tables]
    for table in tables:
        if table.shape[1:] != (dimension,):
            raise ValueError(f"the {role} must have rows of {dimension} numbers, but has the shape {table.shape}")
    return tables


def contents(value: Any, dimension: int, limits: _native.Limits) -> _native.Contents:
    """An object (3) or an image (2) that is no photograph."""
    role = "object" if dimension == 3 else "image"
    if isinstance(value, Curves):
        if value.dimension > dimension:
            raise ValueError("the image must lie in the plane, but these curves lie in space")
        return value._contents
    if _is_formula(value):
        formula = figure(value)
        value = formula if isinstance(formula, str) else json.dumps(formula)
    if not isinstance(value, (str, os.PathLike)):
        return _native.Contents(_tables(value, dimension, role), dimension)
    result = _native.curves_argument(os.fsencode(value), dimension, limits)
    for note in result.notes:
        warnings.warn(f"{os.fspath(value)}: {note}", stacklevel=3)
    return result
