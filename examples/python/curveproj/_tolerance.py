"""Maps, cameras and symmetries of figures that are equal only within a tolerance."""

import json
import os
from typing import Any

import numpy as np

from . import _native
from ._formulas import Limits, figure, native_limits
from ._measured import Array, Curves, _is_formula, contents, fields_text


class ToleranceFit:
    """A map or a camera. It is true if it was found within the tolerance; if not, it is the closest that was met."""

    def __init__(self, request: str, limits: Limits) -> None:
        self._question = request, limits
        reply, self._text = _native.fit_within(request, native_limits(limits), False)
        #: What the tool would print with `--json`.
        self.reply: dict[str, Any] = json.loads(reply)
        self.found: bool = self.reply["found"]
        self.matrix: Array = np.array(self.reply["matrix"], float)
        #: No point of either figure is further than this from the other, in the target's units.
        self.distance: float = self.reply["distance"]
        #: An isometry or a similarity, in words.
        self.description: str | None = self.reply.get("description")
        #: With `all`, every distinct matrix; only one if they are `continuous`.
        self.instances: list[Array] = [np.array(one["matrix"], float) for one in self.reply.get("instances", [])]
        self.continuous: bool = self.reply.get("continuous", False)
        #: With `all` and one figure twice, such as "dihedral of order 12".
        self.symmetry_group: str | None = self.reply.get("symmetry_group")

    def __bool__(self) -> bool:
        return self.found

    def __str__(self) -> str:
        return self._text.rstrip("\n")

    def __repr__(self) -> str:
        return f"<ToleranceFit: {self._text.splitlines()[0]}>"

    def _repr_svg_(self) -> str:
        return self.svg()

    def svg(self) -> str:
        """The source, and its picture over the target, with the axes, mirrors and centres of the maps."""
        request, limits = self._question
        return _native.fit_within(request, native_limits(limits), True)[1]


def _rounded(value: Any, dimension: int, matched: bool, limits: Limits) -> Any:
    """As a batch request holds it. The dimension is 0 if either will do."""
    if _is_formula(value):
        return figure(value)
    if isinstance(value, (str, os.PathLike)):
        return json.loads(_native.rounded_argument(os.fsencode(value), dimension, matched, native_limits(limits)))
    own = value.dimension if isinstance(value, Curves) else np.shape(value[0])[-1] if len(value) and np.ndim(value[0]) else 2
    return json.loads(_native.rounded_figure(contents(value, dimension or min(max(own, 2), 3), native_limits(limits)), matched))


def _within(figures: dict[str, Any], limits: Limits, **options: Any) -> ToleranceFit:
    return ToleranceFit(json.dumps({**figures, **json.loads(fields_text(options))}), limits)


def fit_map_within(first: Any, second: Any, tolerance: float, *, group: str = "projective", reflections: bool = True,
                   all: bool = False, matched: bool = False, time_limit: float | None = None, limits: Limits = None,
                   **options: Any) -> ToleranceFit:
    """A map of the group after which every point of each figure is within the tolerance of the other.

    A figure is a formula, a spline, a union, a file, `Curves`, an array of samples along a curve, or a list of those arrays.
    With `matched`, two arrays or tables are points that correspond row by row. `all` lists every distinct map.
    """
    pair = {"from": _rounded(first, 0, matched, limits), "to": _rounded(second, 0, matched, limits)}
    return _within(pair, limits, task="equivalent", tolerance=tolerance, group=group, reflections=bool(reflections),
                   all=bool(all), time_limit=time_limit, **options)


def fit_camera_within(object: Any, image: Any, tolerance: float, *, camera: str = "central", all: bool = False,
                      matched: bool = False, time_limit: float | None = None, limits: Limits = None,
                      **options: Any) -> ToleranceFit:
    """The same for a camera. The options may hold `intrinsics`, `image_size`, `focal_length` or `zero_skew`."""
    pair = {"object": _rounded(object, 0, matched, limits), "image": _rounded(image, 2, matched, limits)}
    return _within(pair, limits, task="project", tolerance=tolerance, camera=camera, all=bool(all), time_limit=time_limit,
                   **options)
