"""Cameras from measured curves, matched points and photographs."""

import json
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _native
from ._exact import Camera
from ._formulas import Limits, native_limits
from ._measured import (Array, Calibration, Curves, Feature, contents, grey, has_pixels, member, opencv_distortion,
                        read_calibration, read_photograph)


class Fit:
    """A fitted camera. It is true if the object was found. A part that the data leave arbitrary is None."""

    def __init__(self, fit: _native.Fit, setting: _native.Setting, photographed: bool) -> None:
        self._fit = fit
        self._setting = setting
        #: What `curveproj fit --json` would print.
        self.reply: dict[str, Any] = json.loads(fit.reply())
        #: What was followed in a photograph, such as "edges" or "lines".
        self.feature: str | None = fit.feature() if photographed else None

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
        """The coefficients that were given, with zeros to a length that OpenCV takes."""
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
        return self._fit.project(table.reshape(-1, 3)).reshape(*table.shape[:-1], 2)

    def svg(self) -> str:
        """A picture of the object, and of its projection over the image."""
        return self._fit.svg(self._setting)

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


def _calibrate(setting: _native.Setting, intrinsics: Any, distortion: Any, zero_skew: bool,
               image_size: tuple[float, float] | None) -> None:
    if isinstance(intrinsics, (str, os.PathLike)):
        intrinsics = read_calibration(intrinsics)
    if isinstance(intrinsics, Calibration):
        distortion = intrinsics.distortion if distortion is None else distortion
        image_size = intrinsics.image_size if image_size is None else image_size
        intrinsics = intrinsics.K
    if intrinsics is not None and np.shape(intrinsics) != (3, 3):
        raise ValueError(f"intrinsics must be a 3x3 matrix, but has the shape {np.shape(intrinsics)}")
    if image_size is not None and np.shape(image_size) != (2,):
        raise ValueError("image_size must be the width and the height")
    lens = [] if distortion is None else np.trim_zeros(np.ravel(distortion), "b").tolist()
    setting.calibrate(None if intrinsics is None else np.asarray(intrinsics, float).tolist(), lens, zero_skew,
                      image_size)


def _setting(image: Any, camera: str, feature: str, closed: bool | None, partial: bool, matched: bool, robust: bool,
             time_limit: float | None, limits: Limits) -> tuple[_native.Setting, bool]:
    """The image with the options, and whether it is a photograph."""
    if time_limit is not None and not time_limit > 0:
        raise ValueError("time_limit must be a positive number of seconds")
    setting = _native.Setting(member(_native.CameraKind.__members__, "camera", camera),
                              member(_native.Feature.__members__, "feature", feature), closed, partial, matched,
                              robust, time_limit, native_limits(limits))
    if isinstance(image, (str, os.PathLike)) and _native.is_photograph(os.fsencode(image)):
        image = read_photograph(image, limits=limits)
    photographed = has_pixels(image)
    if photographed:
        setting.set_photograph(grey(image))
    elif feature != "automatic":
        raise ValueError("feature is for photographs, but the image is made of curves")
    else:
        setting.set_curves(contents(image, 2, native_limits(limits)))
    return setting, photographed


def fit_camera(object: Any, image: Any, *, camera: Camera = "central", intrinsics: Any = None,
               distortion: Any = None, image_size: tuple[float, float] | None = None, zero_skew: bool = False,
               partial: bool = False, closed: bool | None = None, matched: bool = False, robust: bool = False,
               feature: Feature = "automatic", time_limit: float | None = None, limits: Limits = None) -> Fit:
    """The camera that takes the object onto the image, with no correspondences and no first guess.

    Each is an array of samples, a list of such arrays, `Curves`, a file or a formula with an interval. The image may
    also be a photograph: an array of pixels, or a PNG or JPEG file. `intrinsics` is K, a `Calibration` or a file;
    without it, `image_size` or a photograph leaves just the focal length unknown. With `partial`, which several
    curves and photographs imply, the image may lack parts of the object and hold other things. With `matched` the
    rows correspond one to one, and with `robust` some may do so wrongly. Raises `Interrupted` after `time_limit`
    seconds.
    """
    setting, photographed = _setting(image, camera, feature, closed, partial, matched, robust, time_limit, limits)
    _calibrate(setting, intrinsics, distortion, zero_skew, image_size)
    return Fit(_native.fit_camera(contents(object, 3, native_limits(limits)), setting), setting, photographed)


def match_catalog(objects: Iterable[Any], image: Any, *, camera: Camera = "central", intrinsics: Any = None,
                  distortion: Any = None, image_size: tuple[float, float] | None = None, zero_skew: bool = False,
                  partial: bool = False, closed: bool | None = None, feature: Feature = "automatic",
                  threads: int = 0, time_limit: float | None = None, limits: Limits = None) -> list[Match]:
    """Every object, the one that best explains the image first. See `fit_camera`; 0 threads is one on each core."""
    if isinstance(objects, (str, os.PathLike)) or threads < 0:
        raise ValueError("threads cannot be negative" if threads < 0 else "expected a list of objects")
    setting, _ = _setting(image, camera, feature, closed, partial, False, False, time_limit, limits)
    _calibrate(setting, intrinsics, distortion, zero_skew, image_size)
    catalogue = [contents(one, 3, native_limits(limits)) for one in objects]
    return [Match(*row) for row in _native.match_catalog(catalogue, setting, threads)]
