"""Cameras from measured curves, matched points and photographs."""

import json
import os
import time
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _native
from ._exact import Camera
from ._formulas import Limits, native_limits
from ._measured import Array, Calibration, Curves, Feature, Pixels, contents, fields_text, opencv_distortion, read_calibration
from ._prepared import PreparedImage, PreparedObject, image_of, set_image


@dataclass(frozen=True)
class Rival:
    """Another camera that fits about as well. With `symmetry`, no image could tell it from the first."""

    distance: float
    symmetry: bool
    matrix: Array = field(repr=False)


class Fit:
    """A fitted camera. It is true if the object was found. A part that the data leave arbitrary is None."""

    def __init__(self, fit: _native.Fit) -> None:
        self._fit = fit
        #: What `curveproj fit --json` would print.
        self.reply: dict[str, Any] = json.loads(fit.reply())
        #: What was followed in a photograph, such as "edges" or "lines".
        self.feature: str | None = self.reply.get("feature")

    def _array(self, name: str) -> Array | None:
        return np.array(self.reply[name], float) if name in self.reply else None

    @property
    def found(self) -> bool:
        """Whether the object's picture explains the image better than chance would."""
        return bool(self.reply["found"])

    def __bool__(self) -> bool:
        return self.found

    @property
    def distance(self) -> float:
        """The RMS distance between the image and the object's picture, in the image's units."""
        return float("inf" if self.reply["distance"] is None else self.reply["distance"])

    @property
    def significance(self) -> float:
        """By an estimate, chance would give a match as good in one search of 10^significance."""
        return float(self.reply["significance"])

    @property
    def rivals(self) -> list[Rival]:
        """The clearly different cameras that fit about as well, the closest first."""
        return [Rival(row["distance"], row["symmetry"], np.array(row["matrix"], float)) for row in self.reply.get("rivals", [])]

    @property
    def contradicted(self) -> list[Array]:
        """The stretches of the object that the image shows to have another shape, each as rows of x, y, z."""
        return [np.array(part["points"], float) for part in self.reply.get("contradicted", [])]

    @property
    def instances(self) -> list[Array]:
        """With `all`, the camera of each copy of the object. `reply["instances"]` has the rest."""
        return [np.array(copy["matrix"], float) for copy in self.reply.get("instances", [])]

    @property
    def share_seen(self) -> float:
        """The share of the object that the image shows."""
        return self._fit.share_seen()

    @property
    def warnings(self) -> list[str]:
        """The codes of the reasons to doubt the camera; the repr spells them out."""
        return list(self.reply["warnings"])

    @property
    def matrix(self) -> Array:
        """The 3x4 camera, before distortion."""
        return np.array(self.reply["matrix"], float)

    @property
    def K(self) -> Array | None:
        """OpenCV's camera matrix. OpenCV ignores its skew, which is 0 under any of the camera models."""
        return self._array("intrinsics")

    @property
    def R(self) -> Array | None:
        return self._array("rotation")

    @property
    def rvec(self) -> Array | None:
        """R as OpenCV's rotation vector, of the shape (3, 1)."""
        return self._fit.rotation_vector() if "rotation" in self.reply else None

    @property
    def tvec(self) -> Array | None:
        """OpenCV's translation vector, of the shape (3, 1)."""
        translation = self._array("translation")
        return None if translation is None else translation[:, None]

    @property
    def distortion(self) -> Array:
        """The coefficients that were given or estimated, with zeros to a length that OpenCV takes."""
        if self.reply.get("distortion_model") == "fisheye":
            return opencv_distortion(self.reply.get("distortion", []))[:4]
        return opencv_distortion(self.reply.get("distortion", []))

    @property
    def center(self) -> Array | None:
        """The camera's centre, in the object's coordinates."""
        return self._array("center")

    @property
    def outliers(self) -> list[int]:
        """The indices of the wrong matches, after robust matching."""
        return list(self.reply.get("outliers", []))

    @property
    def pieces(self) -> list[Array]:
        """The samples of a partial image that belong to the object, a run to an array."""
        curves = Curves(self._fit.image())
        return [curves[p["image_curve"]][p["first"]:p["last"] + 1] for p in self.reply.get("pieces", [])]

    def project(self, points: Any) -> Array:
        """Where the camera shows rows of x, y, z, distortion included. NaN for a point behind it."""
        table = np.asarray(points, float)
        if table.shape[-1:] != (3,):
            raise ValueError(f"expected rows of 3 numbers, but got the shape {table.shape}")
        lens = {name: self.reply.get(name) for name in ("intrinsics", "distortion", "distortion_model")}
        seen = _native.project(fields_text({"start": self.matrix, **lens}), table.reshape(-1, 3))
        return seen.reshape(*table.shape[:-1], 2)

    def svg(self) -> str:
        """A picture of the object, and of its projection over the image."""
        return self._fit.svg()

    def _repr_svg_(self) -> str:
        return self.svg()

    def __repr__(self) -> str:
        return self._fit.text().rstrip()


@dataclass(frozen=True)
class Match:
    """One row of a ranking. `index` is the object's place in the catalogue; the rest is as in `Fit`."""

    index: int
    found: bool
    distance: float
    share_seen: float
    significance: float
    matrix: Array = field(repr=False)
    #: The object's row of `curveproj match --json`.
    reply: dict[str, Any] = field(default_factory=dict, repr=False)

    @property
    def warnings(self) -> list[str]:
        return list(self.reply.get("warnings", []))


def _calibration(intrinsics: Any, distortion: Any, image_size: Any) -> dict[str, Any]:
    model = None
    if isinstance(intrinsics, (str, os.PathLike)):
        intrinsics = read_calibration(intrinsics)
    if isinstance(intrinsics, Calibration):
        model = intrinsics.distortion_model
        distortion = intrinsics.distortion if distortion is None else distortion
        image_size = intrinsics.image_size if image_size is None else image_size
        intrinsics = intrinsics.K
    if intrinsics is not None and np.shape(intrinsics) != (3, 3):
        raise ValueError(f"intrinsics must be a 3x3 matrix, but has the shape {np.shape(intrinsics)}")
    lens = None if distortion is None else np.trim_zeros(np.ravel(distortion), "b")
    return {"intrinsics": intrinsics, "distortion": lens, "image_size": image_size, "distortion_model": model}


def _problem(objects: Iterable[Any], image: Any, *, intrinsics: Any = None, distortion: Any = None, image_size: Any = None,
             time_limit: float | None = None, limits: Limits = None,
             **fields: Any) -> tuple[list[_native.Contents], _native.Setting]:
    """The objects, and the image with the options. The library checks the other keywords, as the fields of a request."""
    if time_limit is not None and not time_limit > 0:
        raise ValueError("time_limit must be a positive number of seconds")
    start, bounds = time.monotonic(), native_limits(limits)

    def left() -> float:
        return float("inf") if time_limit is None else time_limit - (time.monotonic() - start)

    flags = {name: bool(fields[name]) for name in ("zero_skew", "partial", "closed", "matched", "robust")
             if fields.get(name) is not None}
    setting = _native.Setting(fields_text({**_calibration(intrinsics, distortion, image_size), **fields, **flags}), bounds)
    shown = image_of(image, bounds, left())
    if not isinstance(shown, Pixels) and fields.get("feature", "automatic") != "automatic":
        raise ValueError("feature is for photographs, but the image is made of curves")
    set_image(setting, shown)
    if isinstance(image, PreparedImage):
        setting.reuse_image(image._prepared)
    objects = list(objects)
    setting.reuse_objects([one._prepared for one in objects if isinstance(one, PreparedObject)])
    catalogue = [contents(one, 3, bounds, left()) for one in objects]
    setting.set_time_limit(left())
    return catalogue, setting


def fit_camera(object: Any, image: Any, *, camera: Camera = "central", intrinsics: Any = None,
               distortion: Any = None, image_size: tuple[float, float] | None = None, zero_skew: bool = False,
               partial: bool = False, closed: bool | None = None, matched: bool = False, robust: bool = False,
               feature: Feature = "automatic", time_limit: float | None = None, limits: Limits = None,
               **options: Any) -> Fit:
    """The camera that takes the object onto the image, with no correspondences and no first guess.

    Each is an array of samples, a list of such arrays, `Curves`, a file or a formula with an interval. The image may
    also be a photograph: an array of pixels, or a file. `intrinsics` is K, a `Calibration` or a file;
    without it, `image_size` or a photograph leaves just the focal length unknown. With `partial`, which several
    curves and photographs imply, the image may lack parts of the object and hold other things. With `matched` the
    rows correspond one to one, and with `robust` some may do so wrongly. Raises `Interrupted` after `time_limit`
    seconds. Any other option of a batch request is a keyword too, such as `up`, `region`, `all`, `focal_length` or
    `estimate_distortion`, and so is `threads`. `start` is a rough 3x4 camera, or an earlier `Fit`.
    """
    if isinstance(options.get("start"), Fit):
        options["start"] = options["start"].matrix
    objects, setting = _problem([object], image, camera=camera, intrinsics=intrinsics, distortion=distortion,
                                image_size=image_size, zero_skew=zero_skew, partial=partial, closed=closed, matched=matched,
                                robust=robust, feature=feature, time_limit=time_limit, limits=limits, **options)
    return Fit(_native.fit_camera(objects[0], setting))


def match_catalog(objects: Iterable[Any], image: Any, *, threads: int = 0, limits: Limits = None,
                  **options: Any) -> list[Match]:
    """Every object, the one that best explains the image first. See `fit_camera`; 0 threads is one on each core."""
    if isinstance(objects, (str, os.PathLike)) or threads < 0:
        raise ValueError("threads cannot be negative" if threads < 0 else "expected a list of objects")
    catalogue, setting = _problem(objects, image, limits=limits, matched=False, robust=False, **options)
    return [Match(int(row["object"]), row["found"], float("inf" if row["distance"] is None else row["distance"]),
                  row["share_seen"], row["significance"], np.array(row["matrix"], float), row)
            for row in json.loads(_native.match_catalog(catalogue, setting, threads))]
