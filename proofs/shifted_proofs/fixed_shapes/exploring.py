"""Runs CrossHair on one piece, and guards against the four ways in which it passes a falsehood.

1. It drops a path on which a callee's contract fails. Here it is not told of icontract, so a
   failed contract is an exception like any other, and refutes.
2. Loading it switches icontract off. Here icontract is put back.
3. It has one exit status for confirmed and for undecided. Only the state CONFIRMED counts here.
4. It skips inputs on which a precondition raises. The harness has no precondition: hypotheses
   are part of its body, and each must hold on some path.
"""

import sys
import time
from collections import Counter
from dataclasses import dataclass, field
from functools import cache
from types import GenericAlias

import icontract._checkers

from shifted_differential.jobs.time_limit import OutOfTime, wall_clock_limit
from shifted_proofs.fixed_shapes.pieces import Coverage, Piece, Refuted
from shifted_spec.tabloids import Tabloid


@dataclass
class Exploration:
    status: str = "inconclusive"
    detail: str = ""
    paths: int = 0
    seconds: float = 0
    covered: Coverage = field(default_factory=Coverage)
    witness: Tabloid | None = None


@cache
def load_crosshair() -> None:
    checkers = dict(vars(icontract._checkers))
    import crosshair.core_and_libs  # noqa: F401

    vars(icontract._checkers).update(checkers)


def explore(piece: Piece, timeout: float) -> Exploration:
    load_crosshair()
    from crosshair import NoTracing
    from crosshair.core import analyze_function, run_checkables
    from crosshair.options import AnalysisKind, AnalysisOptionSet
    from crosshair.statespace import MessageType

    from shifted_spec.symbolic import Unmodelled

    result, start = Exploration(), time.process_time()

    def harness(numbers: tuple[int, ...]) -> bool:
        """post: _"""
        try:
            covered = piece.explore(numbers)
        except Refuted as refuted:
            result.status, (result.detail, result.witness) = "refuted", refuted.args
            return False
        except Unmodelled as doubt:
            (result.detail,) = doubt.args
            return False
        with NoTracing():
            result.covered.add(covered)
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

    if result.detail:
        return result
    if [message.state for message in messages] == [MessageType.CONFIRMED]:
        result.status = "confirmed"
    else:
        result.detail = "; ".join(message.message for message in messages) or "out of time"
    return result
