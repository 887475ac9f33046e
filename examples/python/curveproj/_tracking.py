"""An object followed through the frames of a video."""

import os
import threading
from typing import Any

from . import _native
from ._fitting import Fit, _problem
from ._measured import read_calibration


class Tracker:
    """Follows an object from frame to frame. It searches the whole frame at first, and again after a loss.

    The keywords are those of `fit_camera`; `start` is for the first frame, and `time_limit` for each.
    """

    def __init__(self, object: Any, **options: Any) -> None:
        if isinstance(options.get("start"), Fit):
            options["start"] = options["start"].matrix
        if isinstance(options.get("intrinsics"), (str, os.PathLike)):
            options["intrinsics"] = read_calibration(options["intrinsics"])
        self._object = object
        self._options = options
        self._tracking: _native.Tracking | None = None
        self._lock = threading.Lock()

    def track(self, frame: Any) -> Fit:
        """The fit for the next frame, an array of pixels or a file. It is false where the object is not found."""
        with self._lock:
            objects, setting = _problem([] if self._tracking else [self._object], frame, **self._options)
            self._tracking = self._tracking or _native.Tracking(objects[0], setting)
            return Fit(self._tracking.track(setting))
