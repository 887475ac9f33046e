"""The library's exact values as SymPy's. Only a property that gives one imports this file."""

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

from . import _native

try:
    import sympy
except ImportError as error:
    raise ImportError("exact values need SymPy; without it, `reply` holds them as strings") from error


def rational(value: Fraction) -> Any:
    return sympy.Rational(value.numerator, value.denominator)


@lru_cache(maxsize=64)
def _root(minimal: tuple[Fraction, ...], below: Fraction | None, near: complex) -> Any:
    """The first real root above `below`, or else the root that is nearest to `near`."""
    poly = sympy.Poly([rational(c) for c in reversed(minimal)], sympy.Symbol("a"))
    if below is not None:
        return sympy.rootof(poly, poly.count_roots(None, rational(below)))
    return min(poly.all_roots(), key=lambda root: abs(complex(root) - near))


def number(value: _native.Number) -> Any:
    """With radicals if its field is quadratic or has a pure root as its generator, and with CRootOf otherwise."""
    coefficients = value.coefficients()
    if len(coefficients) < 2:
        return rational(sum(coefficients, Fraction()))
    minimal, below, near = value.generator()
    root = _root(tuple(minimal), below, near)
    total = sympy.Add(*(rational(c) * root**k for k, c in enumerate(coefficients)))
    return total if total.has(sympy.CRootOf) else total.expand()


def matrix(rows: Sequence[Sequence[_native.Number]]) -> Any:
    return sympy.Matrix([[number(entry) for entry in row] for row in rows])


def quotient_in_s(top: Sequence[_native.Number], bottom: Sequence[_native.Number]) -> Any:
    s = sympy.Symbol("s")
    parts = [sympy.Add(*(number(c) * s**k for k, c in enumerate(part))) for part in (top, bottom)]
    return parts[0] / parts[1]


def polynomial(terms: Sequence[tuple[Sequence[int], Fraction]], letters: str) -> Any:
    symbols = [sympy.Symbol(letter) for letter in letters]
    return sympy.Add(*(sympy.Mul(rational(c), *(x**e for x, e in zip(symbols, powers))) for powers, c in terms))
