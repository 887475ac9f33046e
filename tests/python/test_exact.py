import multiprocessing.pool
import os
import signal
import subprocess
import sys
import threading
from fractions import Fraction
from xml.etree import ElementTree

import numpy as np
import pytest
import sympy as sp

import curveproj as cp

s, t, x, y, z = sp.symbols("s t x y z")
CUBIC = (s**3, s**2, s)
FOLIUM = (10 * t / (t**3 + 1), 10 * t**2 / (t**3 + 1))
# Its signature's equation takes minutes.
SLOW = "(t^40 + 3t^7 + t, t^39 - 5t^12 + t^2)"


def picture(matrix, point):
    *top, bottom = matrix * sp.Matrix([*point, 1])
    return [entry / bottom for entry in top]


def maps_onto(found, source, target):
    seen = picture(found.exact, source)
    return all(sp.cancel(a - sp.sympify(b).subs(t, found.reparametrisation), extension=True) == 0
               for a, b in zip(seen, target))


@pytest.mark.parametrize("object", ["(s^3, s^2, s)", CUBIC, list(CUBIC), sp.Matrix(CUBIC), ("s^3", "s^2", s),
                                    [sp.Eq(x, y * z), sp.Eq(y, z**2)]])
@pytest.mark.parametrize("image", [FOLIUM, sp.Eq(x**3 + y**3, 10 * x * y), x**3 + y**3 - 10 * x * y,
                                   sp.Poly(x**3 + y**3 - 10 * x * y)])
def test_every_form_of_a_curve_gives_a_camera_that_sympy_confirms(object, image):
    result = cp.central_projection(object, image)
    assert result and result.yes and result.proved and not result.no
    u, v = picture(result.camera.exact, CUBIC)
    assert sp.cancel(u**3 + v**3 - 10 * u * v) == 0
    assert result.camera.exact * sp.Matrix([*result.camera.center, 1]) == sp.zeros(3, 1)
    assert np.array_equal(result.camera, np.array(result.camera.exact, float))


@pytest.mark.parametrize("seed", range(5))
def test_expressions_reach_the_library_unchanged(seed):
    rng = np.random.default_rng(seed)

    def fraction():
        return sp.Rational(int(rng.integers(-9, 10)) or 1, int(rng.integers(1, 5)))

    curve = [fraction() * (s + fraction())**k - s**-2 * fraction() + 1 / (fraction() - s) for k in (1, 2, 3)]
    camera = sp.Matrix(3, 4, lambda *_: fraction())
    image = [entry.subs(s, t) for entry in picture(camera, curve)]
    found = cp.central_projection(curve, image).camera
    assert found.exact * camera[0] == camera * found.exact[0]
    assert found.reparametrisation == s


def test_no_and_undecided():
    no = cp.parallel_projection(CUBIC, FOLIUM)
    assert no.no and not no and no.reason in repr(no) and no.cameras == []
    with pytest.raises(ValueError, match="no matrix"):
        no.camera
    late = cp.central_projection(CUBIC, FOLIUM, time_limit=1e-12)
    assert late.undecided and "time limit" in late.reason
    with pytest.raises(ValueError, match="neither"):
        bool(late)
    with pytest.raises(TimeoutError):
        cp.projective_signature(SLOW, equations=True, time_limit=0.01)


@pytest.mark.parametrize("factor, field", [(2, "real"), (-1, "complex")])
def test_irrational_maps_are_exact(factor, field):
    source, target = (s, s**4 + s**2), (t, t**4 + factor * t**2)
    result = cp.affine_equivalence(source, target, all=True, field=field)
    assert len(result.maps) == 2 and not result.infinite
    for found in result.maps:
        assert maps_onto(found, source, target)
        assert np.allclose(found.array, np.array(found.exact, complex))
        assert np.iscomplexobj(found.array) == (field == "complex")


def test_each_symmetry_gets_its_own_root():
    result = cp.symmetries("x^5 - 10x^3y^2 + 5x y^4 = 1", group="euclidean")
    assert len(result.maps) == 10
    for found in result.maps:
        assert np.allclose(found.array, np.array(found.exact.evalf(30), float))


def test_point_lists_are_read_as_the_decimals_that_they_show():
    points = np.array([[0, 0], [0.1, 0], [0, 0.1], [0.3, 0.7]])
    target = [(1, 1), (Fraction(4, 3), 1), (1, 2), (2, sp.Integer(8))]
    matrix = cp.affine_equivalence(points, target).map.exact
    assert matrix / matrix[2, 2] == sp.Matrix([[sp.Rational(10, 3), 0, 1], [0, 10, 1], [0, 0, 1]])


def test_integers_of_any_length_pass_both_ways():
    big = 7**6000
    matrix = cp.affine_equivalence([(0, 0), (1, 0), (0, 1)], [(0, 0), (big, 0), (0, sp.Integer(big))]).map.exact
    assert matrix[0, 0] == matrix[1, 1] == big * matrix[2, 2]


def test_arcs():
    assert cp.affine_equivalence(sp.Curve((t, t**3), (t, 0, 1)), cp.arc((t, t**3), 0, 2)).yes
    assert cp.affine_equivalence(cp.arc((t, t**3), 0, 1), cp.arc((t, t**3), Fraction(1, 2), 2)).no
    controls = np.array([[0, 0, 0], [1, 2, 0], [2, 2, 3], [4, 0, 1]])
    assert cp.parallel_projection(cp.bezier(controls), cp.bezier(controls[:, :2] + controls[:, 2:])).yes


def test_space_curves_and_known_intrinsics():
    curve = (s, s**2, s**4 + s**3)
    moved = cp.find_equivalence(curve, (t**2 + 1, -t, t**4 + t**3), group="euclidean").map
    assert maps_onto(moved, curve, (t**2 + 1, -t, t**4 + t**3))
    k = sp.Matrix([[800, 0, 320], [0, 800, 240], [0, 0, 1]])
    pose = sp.Matrix([[0, 1, 0, 1], [-1, 0, 0, 2], [0, 0, 1, 9]])
    camera = cp.central_projection(curve, picture(k * pose, curve), intrinsics=np.array(k, float)).camera
    assert camera.rotation.row_join(camera.translation) == pose


def test_signatures():
    signature = cp.affine_signature((t, t**4 + t**2), equations=True)
    (equation,) = signature.equations
    assert sp.cancel(equation.subs({sp.Symbol("K"): signature.K, sp.Symbol("T"): signature.T})) == 0
    assert signature.K.free_symbols == {t} and signature.reply["class"] == "general"
    assert cp.projective_signature(FOLIUM).K.subs(t, 2) == cp.projective_signature((t, (t**3 + 1) / t)).K.subs(t, 2)
    assert cp.signatures_equal(FOLIUM, "y^2 = x^3 + x^2") and not cp.signatures_equal(FOLIUM, "y^2 = x^3")
    assert "\\frac" in signature._repr_latex_() and "equation" in repr(signature)


def test_text_latex_and_pictures():
    result = cp.central_projection(CUBIC, FOLIUM, explain=True)
    assert "yes: there is a central camera" in repr(result) and result.reply["steps"]
    assert "\\begin{" in result.camera._repr_latex_() and result._repr_latex_().startswith("yes")
    assert ElementTree.fromstring(result.svg()).findall("{*}path")
    assert "\\begin{" in result._repr_html_() and "<svg" in result._repr_html_()
    assert cp.symmetries(FOLIUM)._repr_html_() is None


@pytest.mark.parametrize("call, message", [
    (lambda: cp.central_projection(CUBIC, "(1/2t, t)"), "column 3"),
    (lambda: cp.central_projection(CUBIC, np.eye(2)), "one of each"),
    (lambda: cp.central_projection(CUBIC, FOLIUM, field="rational"), "complex"),
    (lambda: cp.central_projection(CUBIC, FOLIUM, limits={"degree": 2}), "limit of 2"),
    (lambda: cp.central_projection(CUBIC, FOLIUM, limits={"size": 2}), "no limit"),
    (lambda: cp.affine_equivalence([[np.nan, 0]], [[0, 0]]), "point 1"),
    (lambda: cp.affine_signature("y = x^2"), "parabola"),
])
def test_bad_input_raises_the_librarys_message(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_long_call_lets_other_threads_run_and_stops_at_ctrl_c():
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        cp.projective_signature(SLOW, equations=True)
    signal.signal(signal.SIGINT, previous)
    assert cp.central_projection(CUBIC, FOLIUM).yes


def test_a_handler_that_raises_nothing_does_not_end_the_call():
    noted = []
    previous = signal.signal(signal.SIGINT, lambda *_: noted.append(True))
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(cp.Interrupted, match="time limit"):
        cp.projective_signature(SLOW, equations=True, time_limit=1)
    signal.signal(signal.SIGINT, previous)
    assert noted


def is_picture(image):
    return cp.parallel_projection(CUBIC, image).yes


@pytest.mark.parametrize("pool", [multiprocessing.pool.ThreadPool, multiprocessing.get_context("fork").Pool])
def test_other_threads_and_child_processes_may_call(pool):
    assert is_picture("y = x^2")
    with pool(2) as workers:
        assert workers.map_async(is_picture, ["y = x^2", FOLIUM] * 2).get(60) == [True, False] * 2


def test_sympy_is_optional():
    script = """
import sys
sys.modules["sympy"] = None
import curveproj
camera = curveproj.central_projection(("s^3", "s^2", "s"), "y = x^2").camera
assert camera.array.shape == (3, 4)
camera.exact
"""
    done = subprocess.run([sys.executable, "-B", "-c", script], capture_output=True, text=True)
    assert "ImportError: exact values need SymPy" in done.stderr


def test_splines_unions_parts_and_centres(tmp_path):
    points = [(0, 0), (1, 3), (4, 2), (5, 0), (7, 1)]
    curve = cp.spline(points, 2, knots=[0, 0, 0, 1, 2, 3, 3, 3], weights=[1, sp.sqrt(2), 1, 1, 1])
    assert cp.find_equivalence(curve, cp.arc(curve, 0.5, 3), group="euclidean").no
    part = cp.find_equivalence(curve, cp.arc(curve, 0.5, 3), group="euclidean", part=True).part
    assert part == [{"curve": 0, "interval": ["1/2", "3"]}]
    drawing = tmp_path / "square.svg"
    drawing.write_text('<svg xmlns="http://www.w3.org/2000/svg"><rect width="0.1" height="0.1"/></svg>')
    square = cp.read_exact(drawing)
    assert len(cp.symmetries(square, group="euclidean", reflections=False).maps) == 4
    assert len(cp.symmetries(cp.union(square, cp.bezier([(0, 0), (0.1, 0.1)])), group="euclidean").maps) == 4
    assert cp.central_projection(CUBIC, (t, t**2), all=True).centers["dimension"] == 1
