"""Is this plane curve a picture of that space curve? Exact answers, and cameras from photographs.

>>> import curveproj
>>> curveproj.central_projection("(s^3, s^2, s)", "x^3 + y^3 = 10 x y").yes
True
"""

from . import _native
from ._exact import (affine_equivalence, affine_signature, central_projection, find_equivalence, find_projection,
                     parallel_projection, projective_equivalence, projective_signature, signatures_equal, symmetries)
from ._fitting import Fit, Match, fit_camera, match_catalog
from ._formulas import Formula, arc, bezier
from ._measured import Calibration, Curves, extract_curves, read_calibration, read_curves, read_photograph
from ._native import Interrupted
from ._results import Result, Signature, Transformation

__version__ = _native.version

__all__ = [
    "Calibration", "Curves", "Fit", "Formula", "Interrupted", "Match", "Result", "Signature", "Transformation",
    "affine_equivalence", "affine_signature", "arc", "bezier", "central_projection", "extract_curves",
    "find_equivalence", "find_projection", "fit_camera", "match_catalog", "parallel_projection",
    "projective_equivalence", "projective_signature", "read_calibration", "read_curves", "read_photograph",
    "signatures_equal", "symmetries",
]
