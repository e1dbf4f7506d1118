"""Runs CrossHair on one piece, and guards against the ways in which it could pass a falsehood.

1. It drops a path on which a callee's contract fails. Here it is not told of icontract, so a
   failed contract is an exception like any other, and refutes.
2. Loading it switches icontract off. Here icontract is switched on again.
3. It has one exit status for confirmed and for undecided. Only the state CONFIRMED counts here.
4. It skips inputs on which a precondition raises. The harness has no precondition: hypotheses
   are part of its body, and each must hold on some path.
5. Another version might behave otherwise. Before its first confirmation counts, it must pass a
   test on claims whose truth is known.
"""

import time
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache

from shifted_differential.jobs.time_limit import OutOfTime, wall_clock_limit
from shifted_proofs.fixed_shapes import icontract_internals
from shifted_proofs.fixed_shapes.pieces import Coverage, Piece, Refuted
from shifted_spec import crosshair_internals
from shifted_spec.domains import Frame
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import HookTabloid, Tabloid

UNTRUSTED = (
    "the installed CrossHair gives a wrong verdict on a known claim, so its confirmation does not "
    "count; install the version of crosshair-tool that shifted-hooks requires"
)


@dataclass
class Exploration:
    status: str = "inconclusive"
    detail: str = ""
    paths: int = 0
    seconds: float = 0
    covered: Coverage = field(default_factory=Coverage)
    witness: Tabloid | None = None


@cache
def crosshair_passes_its_test() -> bool:
    """It must meet both orders of two entries, and confirm no claim that fails on one of them."""
    from shifted_spec.symbolic import filled

    frame = Frame(HookTabloid.empty(Shape((2,))), 1, ())

    def confirms(claim: Callable[[int, int], object]) -> bool:
        def holds(numbers: tuple[int, ...]) -> bool:
            with filled(frame, numbers) as T:
                return bool(claim(*T.values))

        return crosshair_internals.doubts_about(holds, 2, 60, Counter()) is None

    orders: set[bool] = set()

    def notes_the_order(a: int, b: int) -> bool:
        orders.add(a < b)
        return True

    return (
        confirms(notes_the_order)
        and orders == {False, True}
        and not confirms(lambda a, b: a < b)
        and not confirms(lambda a, b: a > b)
    )


def explore(piece: Piece, timeout: float) -> Exploration:
    crosshair_internals.load()
    icontract_internals.switch_on()
    from crosshair import NoTracing

    from shifted_spec.symbolic import Unmodelled

    result, start = Exploration(), time.process_time()

    def holds(numbers: tuple[int, ...]) -> bool:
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

    stats: Counter[str] = Counter()
    try:
        with wall_clock_limit(2 * timeout + 10):
            doubts = crosshair_internals.doubts_about(holds, piece.arity, timeout, stats)
    except OutOfTime:
        doubts = "out of time"
    result.paths, result.seconds = stats["num_paths"], time.process_time() - start

    if result.detail or doubts:
        result.detail = result.detail or doubts or ""
    elif crosshair_passes_its_test():
        result.status = "confirmed"
    else:
        result.detail = UNTRUSTED
    return result
