"""Is this plane curve a picture of that space curve? Exact answers, and cameras from photographs.

>>> import curveproj
>>> curveproj.central_projection("(s^3, s^2, s)", "x^3 + y^3 = 10 x y").yes
True
"""

from . import _native, _pickling  # noqa: F401
from ._exact import (affine_equivalence, affine_signature, central_projection, find_equivalence, find_projection,
                     parallel_projection, projective_equivalence, projective_signature, signatures_equal, symmetries)
from ._fitting import Fit, Match, Rival, fit_camera, match_catalog
from ._formulas import Formula, arc, bezier, read_exact, spline, union
from ._measured import Calibration, Curves, extract_curves, read_calibration, read_curves, read_photograph
from ._native import Interrupted
from ._prepared import PreparedImage, PreparedObject
from ._results import Result, Signature, Transformation
from ._tolerance import ToleranceFit, fit_camera_within, fit_map_within
from ._tracking import Tracker

__version__ = _native.version

__all__ = [
    "Calibration", "Curves", "Fit", "Formula", "Interrupted", "Match", "PreparedImage", "PreparedObject", "Result",
    "Rival", "Signature", "ToleranceFit", "Tracker", "Transformation", "affine_equivalence", "affine_signature", "arc",
    "bezier", "central_projection", "extract_curves", "find_equivalence", "find_projection", "fit_camera",
    "fit_camera_within", "fit_map_within", "match_catalog", "parallel_projection", "projective_equivalence",
    "projective_signature", "read_calibration", "read_curves", "read_exact", "read_photograph", "signatures_equal",
    "spline", "symmetries", "union",
]
