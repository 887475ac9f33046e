import multiprocessing
import pickle
import re
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import cv2
import numpy as np
import pytest
import sympy as sp

import curveproj as cp

ROOT = Path(__file__).resolve().parents[2]
KNOT = cp.read_curves(ROOT / "docs/images/knot.obj")
POINTS = KNOT[0]
K = np.array([[800, 0, 319.5], [0, 800, 239.5], [0, 0, 1]])
RVEC, TVEC, LENS = np.array([0.5, -2.6, 0.3]), np.array([0.2, -0.1, 13]), np.array([-0.3, 0.1, 0.002, -0.001])


def opencv_picture(points, lens=None):
    return cv2.projectPoints(np.array(points), RVEC, TVEC, K, lens)[0][:, 0]


def error(fit, lens=None):
    """The worst distance from the true picture, of the one that OpenCV makes of the fit."""
    seen = cv2.projectPoints(np.array(POINTS), fit.rvec, fit.tvec, fit.K, fit.distortion)[0][:, 0]
    assert np.allclose(seen, fit.project(POINTS), rtol=0, atol=1e-6)
    return np.linalg.norm(seen - opencv_picture(POINTS, lens), axis=1).max()


def photograph():
    large = np.full((4 * 480, 4 * 640), 200, np.uint8)
    path = np.round(16 * (4 * opencv_picture(POINTS) + 1.5)).astype(np.int32)
    cv2.polylines(large, [path], True, 40, 12, cv2.LINE_AA, 4)
    return cv2.resize(large, (640, 480), interpolation=cv2.INTER_AREA)


@pytest.mark.parametrize("model", [{"intrinsics": K, "distortion": LENS}, {"image_size": (640, 480)},
                                   {"zero_skew": True}])
def test_opencv_reproduces_the_picture_of_a_whole_curve(model):
    lens = model.get("distortion")
    fit = cp.fit_camera(POINTS, np.roll(opencv_picture(POINTS, lens), 70, axis=0), **model)
    assert fit and fit.found and fit.distance < 0.05 and "closed" in repr(fit)
    assert error(fit, lens) < 0.1
    assert np.allclose(cv2.Rodrigues(fit.rvec)[0], fit.R) and np.allclose(fit.R @ fit.center, -fit.tvec[:, 0])


def test_pieces_as_contours():
    image = opencv_picture(POINTS)
    fit = cp.fit_camera(KNOT, [image[:90, None], image[130:200][::-1]], intrinsics=K)
    assert fit.found and error(fit) < 0.5
    assert 0.5 < fit.share_seen < 0.8 and sum(map(len, fit.pieces)) > 140


def test_wrong_matches_are_named():
    image = opencv_picture(POINTS[::6])
    image[[3, 17, 30]] += 40
    fit = cp.fit_camera(POINTS[::6], image, matched=True, robust=True, intrinsics=K)
    assert fit.outliers == [3, 17, 30] and error(fit) < 1e-3


@pytest.mark.parametrize("convert", [np.asfortranarray, lambda a: a / 255, lambda a: a < 120,
                                     lambda a: cv2.cvtColor(a, cv2.COLOR_GRAY2BGR)])
def test_photographs(convert):
    fit = cp.fit_camera(KNOT, convert(photograph()), intrinsics=K)
    assert fit.found and fit.feature == "lines" and error(fit) < 0.5
    assert ElementTree.fromstring(fit._repr_svg_()).find("{*}image") is not None


def test_files_that_opencv_writes(tmp_path):
    cv2.imwrite(str(tmp_path / "photo.png"), photograph())
    storage = cv2.FileStorage(str(tmp_path / "camera.yml"), cv2.FILE_STORAGE_WRITE)
    storage.write("camera_matrix", K)
    storage.write("distortion_coefficients", LENS / 1000)
    storage.release()
    calibration = cp.read_calibration(tmp_path / "camera.yml")
    assert np.array_equal(calibration.K, K) and np.array_equal(calibration.distortion, [*LENS / 1000, 0])
    assert np.array_equal(cp.read_photograph(tmp_path / "photo.png"), photograph())
    assert error(cp.fit_camera(KNOT, tmp_path / "photo.png", intrinsics=tmp_path / "camera.yml")) < 0.5
    curves = cp.extract_curves(tmp_path / "photo.png", feature="dark-lines")
    assert error(cp.fit_camera(KNOT, curves, intrinsics=K, partial=True)) < 0.5


def test_formulas():
    t = sp.Symbol("t")
    angle = np.linspace(0, 9, 500)
    helix = np.c_[np.cos(angle), np.sin(angle), angle / 4]
    for object in (cp.arc((sp.cos(t), sp.sin(t), t / 4), 0, 9), "(cos(t), sin(t), t/4), 0 <= t <= 9"):
        assert cp.fit_camera(object, opencv_picture(helix)).distance < 0.01


def test_a_catalogue_is_ranked():
    catalogue = [POINTS + np.sin(3 * POINTS[:, [1, 2, 0]]) / 2, KNOT]
    for image in (opencv_picture(POINTS), photograph()):
        best, other = cp.match_catalog(catalogue, image, intrinsics=K)
        assert (best.index, best.found, other.index) == (1, True, 0)


@pytest.mark.parametrize("object, image, options, message", [
    (POINTS[:, :2], POINTS[:, :2], {}, "rows of 3"),
    (POINTS, POINTS, {}, "rows of 2"),
    (POINTS, np.zeros((50, 50)), {}, "blank"),
    (POINTS, np.full((50, 50), np.nan), {}, "finite"),
    ("absent.obj", POINTS[:, :2], {}, "absent.obj: no such file"),
    (POINTS, POINTS[:, :2], {"camera": "fisheye"}, "central"),
    (POINTS, POINTS[:, :2], {"intrinsics": np.eye(4)}, "3x3"),
    (POINTS, POINTS[:9, :2], {"matched": True}, "9"),
    (np.zeros((0, 3)), np.zeros((0, 2)), {}, "object|image"),
])
def test_bad_input_raises_a_message(object, image, options, message):
    with pytest.raises(ValueError, match=message):
        cp.fit_camera(object, image, **options)


def test_the_time_limit():
    with pytest.raises(cp.Interrupted, match="time limit"):
        cp.fit_camera(KNOT, photograph(), time_limit=1e-9)


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_manuals_examples_run(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    names = {"__name__": "manual"}
    for block in re.findall(r"```python\n(.*?)```", Path(page).read_text(encoding="utf-8"), re.S):
        exec(block, names)


def test_the_dask_example_runs_on_a_local_cluster():
    pytest.importorskip("distributed")
    example = re.findall(r"```python\n(.*?)```", (ROOT / "docs/large-jobs.md").read_text(encoding="utf-8"), re.S)[0]
    done = subprocess.run([sys.executable, "-B", "-c", example], cwd=ROOT, check=True, capture_output=True, text=True)
    assert "knot.jpg True" in done.stdout


def test_prepared_objects_and_fits_pass_between_processes():
    knot = cp.PreparedObject(KNOT)
    for image in (opencv_picture(POINTS, LENS), ROOT / "docs/images/knot.jpg"):
        options = {"intrinsics": K, "distortion": LENS} if isinstance(image, np.ndarray) else {}
        plain, prepared = cp.fit_camera(KNOT, image, **options), cp.PreparedImage(image)
        with multiprocessing.get_context("spawn").Pool(1) as pool:
            sent = pool.apply(cp.fit_camera, (knot, prepared), options)
        for fit in (sent, pickle.loads(pickle.dumps(sent)), cp.fit_camera(knot, prepared, **options)):
            assert (fit.reply, repr(fit), fit.svg()) == (plain.reply, repr(plain), plain.svg())
            assert len(fit.pieces) == len(plain.pieces)
            assert np.array_equal(fit.project(POINTS), plain.project(POINTS)) and np.array_equal(fit.rvec, plain.rvec)
        assert pickle.loads(pickle.dumps(cp.match_catalog([POINTS[:99], knot], prepared, **options)))[0].index == 1


def test_exact_results_can_be_pickled():
    result = cp.central_projection("(s^3, s^2, s)", "(t^2, sqrt(2) t^3)")
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.reply, repr(copy), copy.svg()) == (result.reply, repr(result), result.svg())
    assert copy._repr_latex_() == result._repr_latex_()
    assert (copy.camera.exact, copy.camera.center) == (result.camera.exact, result.camera.center)
    signature = cp.affine_signature("(t, t^4 + t^2)")
    assert pickle.loads(pickle.dumps(signature)).T == signature.T


def test_a_pickled_mesh_keeps_its_faces(tmp_path):
    (tmp_path / "face.obj").write_text("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n")
    state = pickle.loads(pickle.dumps(cp.read_curves(tmp_path / "face.obj")))._contents.__getstate__()
    assert state[-1] == [[0, 1, 2]] and state[-2].shape == (3, 3)


@pytest.mark.parametrize("mode", ["RGBA", "LA", "P"])
def test_arrays_with_alpha_or_a_palette_give_what_their_files_give(mode, tmp_path):
    ink = np.zeros((480, 640, 4), np.uint8)
    ink[..., 3] = 200 - np.minimum(photograph(), 200)
    image = pytest.importorskip("PIL.Image").fromarray(ink).convert(mode)
    image.save(tmp_path / "ink.png")
    expected = cp.extract_curves(tmp_path / "ink.png")
    for pixels in (image, cv2.imread(str(tmp_path / "ink.png"), cv2.IMREAD_UNCHANGED)):
        curves = cp.extract_curves(pixels)
        assert len(curves) == len(expected) > 0 and np.allclose(curves[0], expected[0], atol=0.01)


def test_a_calibration_keeps_its_model_and_its_name(tmp_path):
    (tmp_path / "rig.yml").write_text("a: {K: [1, 0, 0, 0, 1, 0, 0, 0, 1]}\n"
                                      "b: {intrinsics: [800, 800, 319.5, 239.5], model: fisheye, D: [0.1]}\n")
    known = cp.read_calibration(tmp_path / "rig.yml", name="b")
    image = cv2.fisheye.projectPoints(np.array(POINTS)[None], RVEC, TVEC, known.K, known.distortion)[0][0]
    assert np.allclose(cp.fit_camera(POINTS, image, intrinsics=known, matched=True).project(POINTS), image, atol=1e-4)


def test_a_tracker_follows_a_wire_and_says_when_it_is_gone():
    tracker = cp.Tracker(KNOT, intrinsics=K)
    fits = [tracker.track(frame) for frame in (photograph(), np.full((480, 640), 200, np.uint8), photograph())]
    assert [fit.found for fit in fits] == [True, False, True]
    assert error(fits[2]) < 0.5 and fits[2].significance > 2
    assert error(cp.fit_camera(KNOT, photograph(), intrinsics=K, start=fits[0], threads=1)) < 0.5


def test_a_solid_is_found_in_colour_pixels():
    fit = cp.fit_camera(ROOT / "docs/images/part.obj", cv2.imread(str(ROOT / "docs/images/part.jpg")))
    assert fit.found and fit.distance < 0.5


def test_the_package_loads_after_opencv():
    subprocess.run([sys.executable, "-B", "-c", "import cv2, curveproj"], check=True)
