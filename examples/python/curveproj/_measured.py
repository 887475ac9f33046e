"""Measured curves, photographs and calibrations, from files and from arrays."""

import json
import os
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._formulas import Formula, Limits, figure, is_list, is_sympy, native_limits

Array = NDArray[np.float64]
Path = str | os.PathLike[str]
Feature = Literal["automatic", "edges", "lines", "light-lines", "dark-lines"]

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

    def __reduce__(self) -> tuple[Any, ...]:
        return Curves, (self._contents,)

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
    distortion_model: Literal["standard", "fisheye"] = "standard"
    #: What was converted or passed over in a file.
    notes: list[str] = field(default_factory=list)


class Pixels(NamedTuple):
    """A photograph as the library takes it. The focal length is that of its EXIF."""

    grey: NDArray[Any]
    colour: NDArray[Any] | None = None
    focal_length: float | None = None


def read_curves(path: Path, *, limits: Limits = None, time_limit: float | None = None) -> Curves:
    """The curves of any file that the tool reads: a table, a mesh, SVG, STEP, IGES, VTK, or Slicer's or labelme's JSON."""
    return Curves(_native.read_curves(os.fsencode(path), native_limits(limits), time_limit))


def read_photograph(path: Path, *, colour: bool = False, limits: Limits = None,
                    time_limit: float | None = None) -> NDArray[Any]:
    """The pixels of a PNG, JPEG, PGM or PPM file, of 8 or 16 bits, upright as its EXIF orientation says.

    They are grey, or with `colour` red, green and blue unless the photograph is grey.
    """
    found = pixels(path, native_limits(limits), time_limit)
    return found.colour if colour and found.colour is not None else found.grey


def read_calibration(path: Path, *, name: str = "") -> Calibration:
    """From a 3x3 table, or a file of OpenCV, ROS, COLMAP or others. `name` chooses among several cameras."""
    text, notes = _native.read_calibration(os.fsencode(path), name)
    known = json.loads(text)
    size, model = known.get("image_size"), known.get("distortion_model", "standard")
    lens = opencv_distortion(known.get("distortion", []))[:4 if model == "fisheye" else None]
    return Calibration(np.array(known["intrinsics"], float), lens, None if size is None else (int(size[0]), int(size[1])),
                       model, notes)


def extract_curves(photograph: Any, *, feature: Feature = "automatic") -> Curves:
    """The edges or thin lines of an array of pixels or of a file, to a fraction of a pixel; the most distinct first."""
    return Curves(_native.extract_curves(pixels(photograph, _native.Limits()).grey, fields_text({"feature": feature})))


def opencv_distortion(coefficients: Any) -> Array:
    """Padded with zeros to a length that OpenCV takes."""
    length = next(n for n in (5, 8, 12) if n >= len(coefficients))
    return np.array([*coefficients, *[0] * (length - len(coefficients))], float)


def fields_text(options: dict[str, Any]) -> str:
    """Keywords as the fields of a request. Those that are None are left out."""
    def plain(value: Any) -> Any:
        if isinstance(value, str):
            return value.replace("_", "-")
        if isinstance(value, (bool, np.bool_)):
            return bool(value)
        if np.ndim(value) > 0:
            return [plain(entry) for entry in np.asarray(value)]
        return float(value) if np.isfinite(float(value)) else None  # JSON has no NaN, so null stands for it.
    return json.dumps({name: plain(value) for name, value in options.items() if value is not None})


def is_photograph(image: Any) -> bool:
    """Whether it names one, or is an array with too many columns to be points, or converts to one as PIL's images do."""
    if isinstance(image, (str, os.PathLike)):
        return _native.is_photograph(os.fsencode(image))
    return hasattr(image, "__array_interface__") and np.ndim(image) in (2, 3) and np.shape(image)[1] > 3


def _like(values: NDArray[Any], original: NDArray[Any]) -> NDArray[Any]:
    return (values + 0.5).astype(original.dtype) if original.dtype.kind == "u" else values


def _brightness(array: NDArray[Any], weights: tuple[float, float, float]) -> NDArray[Any]:
    if array.shape[2] < 3:
        return array[..., 0]
    return _like(np.einsum("ijk,k->ij", array[..., :3], np.array(weights, np.float32)), array)


def pixels(image: Any, limits: _native.Limits, seconds: float | None = None) -> Pixels:
    """With no copy if they have no alpha, and are of a type that the library takes."""
    if isinstance(image, (str, os.PathLike)):
        return Pixels(*_native.read_photograph(os.fsencode(image), limits, seconds))
    # PIL says what its channels mean, and gets the weights that files get. The others serve for RGB and for BGR.
    from_pil = hasattr(image, "getbands")
    weights = (0.299, 0.587, 0.114) if from_pil else (0.25, 0.5, 0.25)
    if from_pil and (image.mode not in ("1", "L", "LA", "RGB", "F", "I", "I;16", "I;16B") or "transparency" in image.info):
        image = image.convert("RGBA")
    array = np.asarray(image)
    if array.dtype.kind not in "buif" or array.ndim < 2 or array.shape[2:] not in ((), (1,), (2,), (3,), (4,)):
        raise ValueError(f"expected grey or colour pixels, but got an array of {array.dtype}, shape {array.shape}")
    if array.dtype not in (np.uint8, np.uint16, np.float32, np.float64):
        array = array.view(np.uint8) if array.dtype == bool else array.astype(float)
    array = array if array.ndim == 3 else array[..., None]
    if array.shape[2] % 2 == 0:
        # As for a file, the ground is white under dark strokes, and black under light ones.
        top = float(array.max(initial=0))
        white = np.iinfo(array.dtype).max if array.dtype.kind == "u" else 1 if top <= 1 else max(top, 255)
        alpha = array[..., -1:] / np.float32(white)
        ground = white if np.sum((_brightness(array, weights) - white / 2) * alpha[..., 0]) < 0 else 0
        array = _like(array[..., :-1] * alpha + ground * (1 - alpha), array)
    return Pixels(_brightness(array, weights), array if array.shape[2] == 3 else None)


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


def contents(value: Any, dimension: int, limits: _native.Limits, seconds: float | None = None) -> _native.Contents:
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
    result = _native.curves_argument(os.fsencode(value), dimension, limits, seconds)
    for note in result.notes:
        warnings.warn(f"{os.fspath(value)}: {note}", stacklevel=3)
    return result
