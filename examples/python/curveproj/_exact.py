"""The exact questions. Each becomes a request as `curveproj batch` reads it."""

import json
from typing import Any, Literal, overload

from . import _native
from ._formulas import Limits, figure, native_limits, rows, text
from ._results import Result, Signature
from ._tolerance import ToleranceFit

Camera = Literal["central", "parallel", "orthographic", "scaled-orthographic"]
Group = Literal["projective", "affine", "equiaffine", "similarity", "euclidean"]
Field = Literal["real", "complex"]
Method = Literal["automatic", "signature"]


def _request(time_limit: float | None, **fields: Any) -> str:
    return json.dumps(fields if time_limit is None else {**fields, "time_limit": text(time_limit)})


def _answer(request: str, tolerance: float | None, limits: Limits) -> Result | ToleranceFit:
    if tolerance is None:
        return Result(_native.decide(request, native_limits(limits)))
    return ToleranceFit(json.dumps({**json.loads(request), "tolerance": text(tolerance)}), limits)


@overload
def find_projection(object: Any, image: Any, *, camera: Camera = ..., intrinsics: Any = ..., all: bool = ...,
                    field: Field = ..., method: Method = ..., explain: bool = ..., part: bool = ...,
                    time_limit: float | None = ..., limits: Limits = ..., tolerance: None = ...) -> Result: ...


@overload
def find_projection(object: Any, image: Any, *, camera: Camera = ..., intrinsics: Any = ..., all: bool = ...,
                    time_limit: float | None = ..., limits: Limits = ..., tolerance: float) -> ToleranceFit: ...


def find_projection(object: Any, image: Any, *, camera: Camera = "central", intrinsics: Any = None,
                    all: bool = False, field: Field = "real", method: Method = "automatic", explain: bool = False,
                    part: bool = False, time_limit: float | None = None, limits: Limits = None,
                    tolerance: float | None = None) -> Result | ToleranceFit:
    """Is there a camera of that kind that takes the space curve, or the list of points, onto the plane one?

    With `intrinsics`, a 3x3 matrix K, a central camera must be a multiple of K [R | t]. `all` asks for every camera,
    and `explain` for the steps that led to the answer. After `time_limit` seconds the answer is undecided.
    With `part`, the image need only lie inside the picture. The answer is a `Result`, or with a `tolerance` a
    `ToleranceFit`, as from `fit_camera_within`.
    """
    known = {} if intrinsics is None else {"intrinsics": rows(intrinsics)}
    request = _request(time_limit, task="project", camera=camera, object=figure(object), image=figure(image),
                       all=bool(all), field=field, method=method, explain=bool(explain), part=bool(part), **known)
    return _answer(request, tolerance, limits)


def central_projection(object: Any, image: Any, **options: Any) -> Any:
    """Is there a camera with a finite centre that takes the object onto the image? See `find_projection`."""
    return find_projection(object, image, camera="central", **options)


def parallel_projection(object: Any, image: Any, **options: Any) -> Any:
    """Is there a camera with last row (0, 0, 0, 1) that takes the object onto the image? See `find_projection`."""
    return find_projection(object, image, camera="parallel", **options)


@overload
def find_equivalence(first: Any, second: Any, *, group: Group = ..., all: bool = ..., field: Field = ...,
                     method: Method = ..., explain: bool = ..., part: bool = ..., reflections: bool = ...,
                     time_limit: float | None = ..., limits: Limits = ..., tolerance: None = ...) -> Result: ...


@overload
def find_equivalence(first: Any, second: Any, *, group: Group = ..., all: bool = ..., reflections: bool = ...,
                     time_limit: float | None = ..., limits: Limits = ..., tolerance: float) -> ToleranceFit: ...


def find_equivalence(first: Any, second: Any, *, group: Group = "projective", all: bool = False,
                     field: Field = "real", method: Method = "automatic", explain: bool = False, part: bool = False,
                     reflections: bool = True, time_limit: float | None = None, limits: Limits = None,
                     tolerance: float | None = None) -> Result | ToleranceFit:
    """Is there a map of that group that takes one curve, or list of points, onto the other?

    Both lie in the plane, or both in space. Without `reflections`, a map must keep the orientation.
    The other options are those of `find_projection`.
    """
    pair = {"from": figure(first), "to": figure(second)}
    request = _request(time_limit, task="equivalent", group=group, all=bool(all), field=field, method=method,
                       explain=bool(explain), part=bool(part), reflections=bool(reflections), **pair)
    return _answer(request, tolerance, limits)


def affine_equivalence(first: Any, second: Any, **options: Any) -> Any:
    """Is there an affine map that takes the first onto the second? See `find_equivalence`."""
    return find_equivalence(first, second, group="affine", **options)


def projective_equivalence(first: Any, second: Any, **options: Any) -> Any:
    """Is there a projective map that takes the first onto the second? See `find_equivalence`."""
    return find_equivalence(first, second, group="projective", **options)


def symmetries(curve: Any, *, group: Group = "projective", **options: Any) -> Any:
    """All the maps of a curve onto itself, the identity among them. See `find_equivalence`."""
    return find_equivalence(curve, curve, group=group, all=True, **options)


def affine_signature(curve: Any, *, equations: bool = False, time_limit: float | None = None,
                     limits: Limits = None) -> Signature:
    """The affine invariants K and T of a plane curve, and on request the equations between them."""
    request = _request(time_limit, curve=figure(curve), group="affine", equations=bool(equations))
    return Signature(_native.signature(request, native_limits(limits)))


def projective_signature(curve: Any, *, equations: bool = False, time_limit: float | None = None,
                         limits: Limits = None) -> Signature:
    """The projective invariants K and T of a plane curve, and on request the equations between them."""
    request = _request(time_limit, curve=figure(curve), group="projective", equations=bool(equations))
    return Signature(_native.signature(request, native_limits(limits)))


def signatures_equal(first: Any, second: Any, *, group: Literal["projective", "affine"] = "projective",
                     field: Field = "real", time_limit: float | None = None, limits: Limits = None) -> bool:
    """Whether two plane curves have the same signature, as a set of real or of complex points."""
    request = _request(time_limit, first=figure(first), second=figure(second), group=group, field=field)
    return _native.signatures_equal(request, native_limits(limits))
