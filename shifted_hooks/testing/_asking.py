"""Calls a user's claim so that no mistake in it becomes a pass, and no loop in it a hang."""

import sys
import time
import warnings
from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import replace
from types import FrameType
from typing import Any, Generic, Self, TypeVar

from shifted_differential.jobs.time_limit import OutOfTime, wall_clock_limit
from shifted_hooks._conformance import Checked
from shifted_hooks._options import seconds
from shifted_hooks.testing._outcome import Outcome
from shifted_proofs.fixed_shapes import icontract_internals
from shifted_spec.errors import InvalidInput

Input = TypeVar("Input")

SECONDS_FOR_ONE_INPUT = 20.0
"""The limit that holds when the user sets none for the whole."""
SHORTEST_LIMIT = 0.25
"""A quick call may finish after the deadline, so that only a claim that is stuck is interrupted."""

OUR_PACKAGES = {
    f"shifted_{name}"
    for name in ("spec", "reference", "fast", "differential", "proofs", "audit", "hooks")
}
READING_METHODS = {"__getitem__", "columns", "get", "row"}
_misreadings: ContextVar[list[str] | None] = ContextVar("misreadings", default=None)


class NoAnswer(InvalidInput):
    pass


def truth_of(answer: Any) -> bool:
    """Only a truth value counts, be it Python's, NumPy's or SymPy's, or 0 or 1.

    A forgotten `return` is no refutation, and neither a list that lacks its `all` nor a difference
    that lacks its `> 0` is a proof.
    """
    if isinstance(answer, bool | Outcome | Checked):
        return bool(answer)
    shown = type(answer).__name__
    if not hasattr(answer, "__len__") and hasattr(answer, "__bool__"):
        # SymPy's true equals True but not 1, and its 1 equals 1 but not True.
        if (is_true := answer in (True, 1)) != (answer in (False, 0)):
            return is_true
        shown = f"{answer!r:.40}"
    raise NoAnswer(f"the claim must return True or False (or 1 or 0), not {shown}")


def is_ours(frame: FrameType) -> bool:
    return frame.f_globals.get("__name__", "").partition(".")[0] in OUR_PACKAGES


def warn_of_reading(what: str) -> None:
    """For a shape that was asked for a row or column below 1.

    The routines do that on purpose at the border, so only the user's own code is warned.
    """
    reader, level = sys._getframe(1), 2
    while reader.f_back and is_ours(reader) and reader.f_code.co_name in READING_METHODS:
        reader, level = reader.f_back, level + 1
    if is_ours(reader):
        return
    message = f"{what} is outside the diagram: rows and columns count from 1, not from 0"
    if (misreadings := _misreadings.get()) is None:
        warnings.warn(message, stacklevel=level)
    elif not misreadings:
        # Kept for the end, since a filter may turn a warning into an exception in the claim.
        misreadings.append(message)


class AskedClaim(Generic[Input]):
    """A claim with its time limit. Call it inside its `with` block, which OutOfTime ends."""

    def __init__(self, claim: Callable[[Any], object], timeout: float | None) -> None:
        if not callable(claim):
            raise InvalidInput(f"the claim must be a function, not {type(claim).__name__}")
        self._claim = claim
        self.timeout = None if timeout is None else seconds(timeout)
        self._deadline: float | None = None
        self._misreadings: list[str] = []
        self.unanswered: Input | None = None
        """The input at which the time ran out."""
        self._is_stuck = False

    def __enter__(self) -> Self:
        icontract_internals.switch_on()
        self._token = _misreadings.set(self._misreadings)
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> bool:
        _misreadings.reset(self._token)
        for message in self._misreadings:
            warnings.warn(f"in the claim, {message}", stacklevel=3)
        return kind is OutOfTime and self.unanswered is not None

    def __call__(self, given: Input) -> bool:
        start, limit = time.monotonic(), SECONDS_FOR_ONE_INPUT
        if self.timeout is not None:
            # The clock starts with the first input, after the libraries are loaded.
            self._deadline = self._deadline or start + self.timeout
            limit = self._deadline - start
        if limit <= 0:
            self.unanswered = given
            raise OutOfTime
        try:
            with wall_clock_limit(max(limit, SHORTEST_LIMIT)):
                return truth_of(self._claim(given))
        except OutOfTime:
            self.unanswered, self._is_stuck = given, True
            raise

    def out_of_time(self, given: Input, scope: str) -> Outcome[Input]:
        """`given` is the unanswered input, in a form that can be shown."""
        limit = f"{self.timeout or SECONDS_FOR_ONE_INPUT:g} s"
        if self._is_stuck:
            detail = f"the claim had not returned on this input when the limit of {limit} ran out"
            return Outcome("inconclusive", given, scope, f"{detail}; timeout= sets the limit")
        detail = f"the limit of {limit} ran out; timeout= sets it. The next input was\n{given}"
        return Outcome("inconclusive", None, scope, detail)

    def with_warnings(self, outcome: Outcome[Input]) -> Outcome[Input]:
        lines = [outcome.detail, *(f"warning: {message}" for message in self._misreadings)]
        return replace(outcome, detail="\n".join(filter(None, lines)))
