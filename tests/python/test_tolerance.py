import pickle
import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import curveproj as cp

ROOT = Path(__file__).resolve().parents[2]
CONTROLS = np.array([[0, 0], [1, 2], [3, 1], [4, 0], [6, 3]])
TURN = np.array([[np.cos(0.5), -np.sin(0.5)], [np.sin(0.5), np.cos(0.5)]])


def test_a_rounded_spline_is_found_only_with_a_tolerance():
    pair = cp.spline(CONTROLS), cp.spline((CONTROLS @ TURN.T).round(6))
    assert "tolerance" in str(cp.find_equivalence(*pair, group="euclidean"))
    fit = cp.find_equivalence(*pair, group="euclidean", tolerance=1e-4)
    assert fit and fit.distance <= 1e-4 and fit.description.startswith("a rotation by 28.64")
    assert np.allclose(pickle.loads(pickle.dumps(fit)).matrix[:2, :2], TURN, atol=1e-5)
    ElementTree.fromstring(fit.svg())


def test_arrays_are_curves_or_matched_points():
    moved = CONTROLS @ TURN.T
    assert cp.fit_map_within(CONTROLS, moved[::-1], 1e-6, group="euclidean")
    assert cp.fit_map_within([CONTROLS[:3], CONTROLS[2:]], moved, 1e-6, group="euclidean")
    assert not cp.fit_map_within(CONTROLS, moved[::-1], 1e-6, group="euclidean", matched=True)
    assert cp.find_equivalence(CONTROLS, moved, group="euclidean", tolerance=1e-6)
    assert not cp.find_equivalence(CONTROLS, moved[::-1], group="euclidean", tolerance=1e-6)


def test_a_camera_from_a_file_and_an_array():
    knot = cp.read_curves(ROOT / "docs/images/knot.obj")
    k = np.array([[800, 0, 320], [0, 800, 240], [0, 0, 1]])
    seen = (knot[0] + [0, 0, 13]) @ k.T
    fit = cp.fit_camera_within(ROOT / "docs/images/knot.obj", (seen[:, :2] / seen[:, 2:]).round(3), 0.01, intrinsics=k)
    assert fit and np.linalg.norm(fit.reply["center"]) == pytest.approx(13, abs=0.01)


def test_symmetries_and_errors():
    assert cp.symmetries("(2 cos t, sin t)", group="euclidean", tolerance=1e-3).symmetry_group == "dihedral of order 4"
    assert cp.symmetries("(2 cos t, sin t)", group="affine", tolerance=1e-3).continuous
    with pytest.raises(ValueError, match="positive"):
        cp.fit_map_within(CONTROLS, CONTROLS, 0)
    with pytest.raises(ValueError, match="exact questions"):
        cp.find_equivalence(CONTROLS, CONTROLS, tolerance=0.1, part=True)


def test_the_manual():
    for block in re.findall(r"```python\n(.*?)```", (ROOT / "docs/tolerance.md").read_text(encoding="utf-8"), re.S):
        exec(block, {})
