"""Strings, SymPy expressions and arrays, as the library's parser reads them. Nothing here imports SymPy."""

import json
import numbers
import os
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from . import _native

Limits = Mapping[str, int] | None


@dataclass(frozen=True)
class Formula:
    """An arc, a Bézier curve, a spline or a union of curves. `fields` describe it as in a batch request."""

    fields: dict[str, Any]


def arc(curve: Any, lower: Any, upper: Any) -> Formula:
    """The part of a parametrised or Bézier curve between two values of its parameter."""
    whole = figure(curve)
    fields = whole if isinstance(whole, dict) else {"curve": whole}
    return Formula({**fields, "interval": [text(lower), text(upper)]})


def bezier(points: Any, weights: Any = None) -> Formula:
    """The Bézier arc, from 0 to 1, of Cartesian control points. With weights it is rational."""
    fields = {"bezier": rows(points), "interval": ["0", "1"]}
    return Formula(fields if weights is None else {**fields, "weights": [text(weight) for weight in weights]})


def spline(points: Any, degree: int = 3, knots: Any = None, weights: Any = None, *, periodic: bool = False) -> Formula:
    """A B-spline, or with weights a NURBS. By default its knots are 0, 1, 2, ..., and clamped unless it is periodic."""
    lists = {name: list(map(text, given)) for name, given in (("knots", knots), ("weights", weights)) if given is not None}
    return Formula({"spline": rows(points), "degree": text(degree), "periodic": bool(periodic), **lists})


def union(*curves: Any) -> Formula:
    """The set of the points of some curves, splines and other unions."""
    members: list[Any] = []
    for one in map(figure, curves):
        members += one["curves"] if isinstance(one, dict) and "curves" in one else [one]
    return Formula({"curves": members})


def read_exact(path: str | os.PathLike[str], *, in_space: bool = False, limits: Limits = None) -> Formula:
    """The curves of an SVG or OBJ file, with every digit. With `in_space`, an SVG lies in the plane z = 0."""
    os.stat(path)
    found = json.loads(_native.read_exact(os.fsencode(path), in_space, native_limits(limits)))
    return Formula(found if isinstance(found, dict) else {"curve": found})


def is_sympy(value: Any, kind: str = "Basic") -> bool:
    sympy = sys.modules.get("sympy")
    return sympy is not None and isinstance(value, getattr(sympy, kind))


def _digits(integer: int) -> str:
    # str refuses integers of over 4,300 digits.
    return str(integer) if integer.bit_length() < 2000 else str(Decimal(integer))


def _expression(node: Any) -> str:
    """SymPy's own printer sorts the terms, which takes longer than most decisions."""
    if node.is_Symbol:
        return str(node.name)
    if node.is_Rational:
        return _digits(node.p) if node.q == 1 else f"{_digits(node.p)}/{_digits(node.q)}"
    if node.is_Add:
        return " + ".join(map(_expression, node.args))
    if node.is_Mul or node.is_Pow:
        first, second = node.args[:2]
        if node.is_Pow and first.is_Symbol and second.is_Integer and 0 <= second.p < 1 << 30:
            return f"{first.name}^{second.p}"
        factors = [_expression(x) if x.is_Symbol or (x.is_Integer and x.p >= 0) or (node.is_Mul and x.is_Pow)
                   else f"({_expression(x)})" for x in node.args]
        return ("*" if node.is_Mul else "^").join(factors)
    if node.is_Equality:
        return f"{_expression(node.lhs)} = {_expression(node.rhs)}"
    return _expression(node.as_expr()) if node.is_Poly else str(node)


def text(value: Any) -> str:
    """A number or an expression. A float stands for the shortest decimal that gives it: 0.1 is a tenth."""
    if is_sympy(value):
        return _expression(value)
    if value is None or isinstance(value, (bool, bytes)):
        raise TypeError(f"expected a number or a formula, but got {value!r:.40}")
    return _digits(int(value)) if isinstance(value, numbers.Integral) else str(value)


def is_list(value: Any) -> bool:
    return isinstance(value, (list, tuple, np.ndarray)) or any(is_sympy(value, k) for k in ("Tuple", "Point"))


def rows(table: Any) -> list[list[str]]:
    listed = table.tolist() if is_sympy(table, "MatrixBase") else table
    if not is_list(listed) or not all(map(is_list, listed)):
        raise ValueError("expected a list of rows of numbers")
    return [[text(entry) for entry in row] for row in listed]


def figure(value: Any) -> str | dict[str, Any]:
    """A curve or a list of points, as a batch request holds it."""
    if isinstance(value, str):
        return value
    if isinstance(value, Formula):
        return value.fields
    if is_sympy(value, "Curve"):
        return arc(value.functions, *value.limits[1:]).fields
    if is_sympy(value, "MatrixBase"):
        value = list(value) if 1 in value.shape else value.tolist()
    if not is_list(value):
        # An expression alone stands for its zeros, as in SymPy's own functions.
        return text(value) + (" = 0" if is_sympy(value, "Expr") or is_sympy(value, "Poly") else "")
    if len(value) == 0 or is_list(value[0]):
        return {"points": rows(value)}
    listed = ", ".join(map(text, value))
    return listed if "=" in listed else f"({listed})"


def native_limits(limits: Limits) -> _native.Limits:
    result = _native.Limits()
    for name, value in (limits or {}).items():
        known = [field for field in dir(result) if not field.startswith("_")]
        if name not in known:
            raise ValueError(f"there is no limit {name!r}, only {', '.join(known)}")
        # Past these, degrees overflow a monomial, and recursion the stack.
        if not 0 < value <= {"degree": 32767, "field_degree": 32767, "nesting": 2000}.get(name, 1 << 40):
            raise ValueError(f"the limit {name!r} cannot be {value}")
        setattr(result, name, value)
    return result
