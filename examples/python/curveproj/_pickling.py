"""The module's answers are pickled as a record of what their methods return."""

import copyreg
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from . import _native

# The calls of the methods that take arguments.
_ARGUMENTS: dict[tuple[type, str], list[tuple[Any, ...]]] = {
    (_native.Solution, "text"): [(False,), (True,)], (_native.Signature, "invariant"): [(0,), (1,)],
    (_native.Decision, "svg"): []}


class Record:
    def __init__(self, calls: dict[tuple[Any, ...], Any]) -> None:
        self._calls = calls

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name.startswith("_"):
            raise AttributeError(name)
        return lambda *arguments: self._calls[(name, *arguments)]


class DecisionRecord(Record):
    def svg(self, seconds: float | None) -> str:
        """Drawing can take far longer than deciding, so the picture is not recorded."""
        return _native.decide(*self.request()).svg(seconds)


def _record(value: Any) -> Any:
    calls = {}
    for name in (name for name in dir(value) if not name.startswith("_")):
        for arguments in _ARGUMENTS.get((type(value), name), [()]):
            with suppress(RuntimeError):  # A part that this answer lacks
                calls[(name, *arguments)] = getattr(value, name)(*arguments)
    return DecisionRecord if isinstance(value, _native.Decision) else Record, (calls,)


def _limits(limits: _native.Limits) -> Any:
    return _native.Limits, (), (None, {name: getattr(limits, name) for name in dir(limits) if not name.startswith("_")})


for _kind in (_native.Decision, _native.Fit, _native.Number, _native.Signature, _native.Solution):
    copyreg.pickle(_kind, _record)
copyreg.pickle(_native.Limits, _limits)
