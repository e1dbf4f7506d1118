"""Runs CrossHair on one piece, and guards against the four ways in which it passes a falsehood.

1. It drops a path on which a callee's contract fails. Here it is not told of icontract, so a
   failed contract is an exception like any other, and refutes.
2. Loading it switches icontract off. It is loaded only in worker processes, and there icontract
   is put back.
3. It has one exit status for confirmed and for undecided. Only the state CONFIRMED counts here.
4. It skips inputs on which a precondition raises. The harness has no precondition: hypotheses
   are part of its body, and each must hold on some path.
"""

import signal
import sys
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache
from types import GenericAlias

import icontract._checkers

from shifted_differential.proofs.pieces import Piece


@dataclass
class Exploration:
    status: str = "inconclusive"
    detail: str = ""
    paths: int = 0
    seconds: float = 0
    met: set[str] = field(default_factory=set)


class OutOfTime(BaseException):
    """Not an Exception, so that CrossHair does not take it for a finding."""


@contextmanager
def wall_clock_limit(seconds: float) -> Iterator[None]:
    def interrupt(*_: object) -> None:
        raise OutOfTime

    if not hasattr(signal, "setitimer"):
        yield
        return
    signal.signal(signal.SIGALRM, interrupt)
    signal.setitimer(signal.ITIMER_REAL, seconds, 1)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)


@cache
def load_crosshair() -> None:
    checkers = dict(vars(icontract._checkers))
    import crosshair.core_and_libs  # noqa: F401

    import shifted_differential.proofs.entries  # noqa: F401 - importing under the tracer is slow

    vars(icontract._checkers).update(checkers)


def explore(piece: Piece, timeout: float) -> Exploration:
    load_crosshair()
    from crosshair import NoTracing, deep_realize
    from crosshair.core import analyze_function, run_checkables
    from crosshair.options import AnalysisKind, AnalysisOptionSet
    from crosshair.statespace import MessageType

    result, start = Exploration(), time.process_time()
    suspects: list[tuple[int, ...]] = []

    def harness(numbers: tuple[int, ...]) -> bool:
        """post: _"""
        try:
            met, failed = piece.explore(numbers)
        except Exception:
            met, failed = set(), True
        if failed:
            suspects.append(deep_realize(numbers))
            return False
        with NoTracing():
            result.met.update(met)
        return True

    harness.__annotations__["numbers"] = GenericAlias(tuple, (int,) * piece.arity)
    stats: Counter[str] = Counter()
    options = AnalysisOptionSet(
        analysis_kind=[AnalysisKind.PEP316],
        per_condition_timeout=timeout,
        per_path_timeout=timeout,
        max_uninteresting_iterations=sys.maxsize,
        report_all=True,
        stats=stats,
    )
    try:
        with wall_clock_limit(2 * timeout + 10):
            messages = run_checkables(analyze_function(harness, options))
    except OutOfTime:
        messages = []
    result.paths, result.seconds = stats["num_paths"], time.process_time() - start

    if suspects:
        if (drawing := piece.replay(suspects[0])) is not None:
            result.status, result.detail = "refuted", drawing
        else:
            result.detail = f"a symbolic failure at {suspects[0]} does not replay"
    elif [message.state for message in messages] == [MessageType.CONFIRMED]:
        result.status = "confirmed"
    else:
        result.detail = "; ".join(message.message for message in messages) or "out of time"
    return result
