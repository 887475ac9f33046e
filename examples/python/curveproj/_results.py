"""The answers to exact questions."""

import html
import json
from functools import cached_property
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native


def _symbolic() -> Any:
    return import_module("._symbolic", __package__)


class Transformation:
    """An exact camera or map, up to a factor. It acts on columns (x, y, [z,] 1)."""

    def __init__(self, solution: _native.Solution) -> None:
        self._solution = solution

    @cached_property
    def array(self) -> NDArray[Any]:
        """The entries as floats, or as complex numbers if the matrix is not real."""
        return np.array(self._solution.approximate())

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        return np.array(self.array, dtype)

    @cached_property
    def exact(self) -> Any:
        """The entries as a SymPy matrix."""
        return self._part("matrix")

    def _part(self, name: str) -> Any:
        parts = self._solution.parts()
        if name not in parts:
            return None
        divisor = parts.get(f"{name} divisor")
        entries = _symbolic().matrix(parts[name])
        return entries if divisor is None else entries / _symbolic().number(divisor[0][0])

    @property
    def center(self) -> Any:
        """The centre of a central camera as a SymPy column, and otherwise None."""
        return self._part("center")

    @property
    def direction(self) -> Any:
        """The direction along which a parallel camera projects as a SymPy column, and otherwise None."""
        return self._part("direction")

    @property
    def rotation(self) -> Any:
        """R as a SymPy matrix, for a camera with known intrinsics or an orthographic one, and otherwise None."""
        return self._part("rotation")

    @property
    def translation(self) -> Any:
        """The t that goes with `rotation`."""
        return self._part("translation")

    @property
    def reparametrisation(self) -> Any:
        """For two parametrised curves, the second's parameter as a SymPy function of the first's, s. Else None."""
        rows = self._solution.parts().get("reparametrisation")
        return None if rows is None else _symbolic().quotient_in_s(*rows)

    def __repr__(self) -> str:
        return self._solution.text(False)

    def _repr_latex_(self) -> str:
        return f"$\\displaystyle {self._solution.text(True)}$"


class Result:
    """The answer to "is there a camera, or a map?". It is true for yes, false for no, and neither if undecided."""

    def __init__(self, decision: _native.Decision) -> None:
        self._decision = decision

    @property
    def answer(self) -> str:
        """The word yes, no or undecided."""
        return self._decision.answer()

    @property
    def yes(self) -> bool:
        return self.answer == "yes"

    @property
    def no(self) -> bool:
        return self.answer == "no"

    @property
    def undecided(self) -> bool:
        return self.answer == "undecided"

    def __bool__(self) -> bool:
        if self.undecided:
            raise ValueError(f"the answer is neither yes nor no: {self.reason}")
        return self.yes

    @property
    def reason(self) -> str:
        """One sentence, with no and undecided."""
        return "" if self.yes else str(self.reply["reason"])

    @property
    def proved(self) -> bool:
        """True for every yes, and for a no that does not rest on random draws."""
        return self._decision.proved()

    @property
    def infinite(self) -> bool:
        """All answers were asked for, there are infinitely many, and one is listed."""
        return self._decision.infinite()

    @cached_property
    def maps(self) -> list[Transformation]:
        """One, or all that were asked for; the simplest first. Empty unless the answer is yes."""
        return [Transformation(solution) for solution in self._decision.solutions()]

    @property
    def map(self) -> Transformation:
        """The first of `maps`. Raises ValueError unless the answer is yes."""
        if not self.yes:
            raise ValueError(f"there is no matrix, because the answer is not yes: {self.reason}")
        return self.maps[0]

    @property
    def cameras(self) -> list[Transformation]:
        """Another name for `maps`."""
        return self.maps

    @property
    def camera(self) -> Transformation:
        """Another name for `map`."""
        return self.map

    @cached_property
    def reply(self) -> dict[str, Any]:
        """What `curveproj batch` would reply: exact values as strings, and the steps if they were asked for."""
        return dict(json.loads(self._decision.reply()))

    @property
    def part(self) -> list[dict[str, Any]]:
        """After a yes for a part: each `curve` of the first figure that it uses, by number, and the `interval` on that."""
        return list(self.reply.get("part", []))

    @property
    def centers(self) -> dict[str, Any] | None:
        """Of infinitely many cameras: the `dimension` and the `equations` in x, y and z of their centres, or directions."""
        return self.reply.get("centers") or self.reply.get("directions")

    def svg(self, time_limit: float | None = None) -> str:
        """For a projection, a picture of the object, and of its projection over the image."""
        return self._decision.svg(time_limit)

    def __repr__(self) -> str:
        return self._decision.text().rstrip()

    def _repr_latex_(self) -> str | None:
        if not self.yes:
            return None
        shown = [matrix._solution.text(True) for matrix in self.maps[:12]]
        rest = [f"\\text{{and {len(self.maps) - 12} more}}"] if len(self.maps) > 12 else []
        return f"{self._decision.headline()}: $$" + ",\\quad ".join(shown + rest) + "$$"

    @cached_property
    def _quick_picture(self) -> str | None:
        try:
            return self.svg(time_limit=3)
        except (ValueError, _native.Interrupted):
            return None

    def _repr_svg_(self) -> str | None:
        return self._quick_picture

    def _repr_html_(self) -> str | None:
        """A notebook shows just one form, so this one holds both."""
        if self._quick_picture is None:
            return None
        return f"<p>{html.escape(self._repr_latex_() or repr(self))}</p>{self._quick_picture}"


class Signature:
    """The two invariants of a plane curve, as functions of its parameter t, or of x and y if it is implicit."""

    def __init__(self, report: _native.Signature) -> None:
        self._report = report

    def _quotient(self, index: int) -> Any:
        letters = self._report.variables()
        top, bottom = (_symbolic().polynomial(terms, letters) for terms in self._report.invariant(index))
        return top / bottom

    @cached_property
    def K(self) -> Any:
        """A SymPy expression."""
        return self._quotient(0)

    @cached_property
    def T(self) -> Any:
        """A SymPy expression."""
        return self._quotient(1)

    @cached_property
    def equations(self) -> list[Any]:
        """If they were asked for: SymPy polynomials in K and T whose common zeros are the signature."""
        return [_symbolic().polynomial(terms, "KT") for terms in self._report.equations()]

    @cached_property
    def reply(self) -> dict[str, Any]:
        """What `curveproj batch` would reply: the curve's class, and the same values as strings."""
        return dict(json.loads(self._report.reply()))

    def __repr__(self) -> str:
        return self._report.text().rstrip()

    def _repr_latex_(self) -> str:
        return "$$\\begin{gathered}" + "\\\\".join(self._report.latex()) + "\\end{gathered}$$"
