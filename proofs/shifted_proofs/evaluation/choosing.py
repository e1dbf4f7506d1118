"""Finds a few small inputs that enter every lemma of an obligation and call every routine."""

import sys
from collections.abc import Iterator
from types import FrameType
from typing import Any

from shifted_proofs.all_shapes.concrete_runs import Arguments, Inputs
from shifted_proofs.all_shapes.obligations import ALL_SHAPES
from shifted_proofs.all_shapes.proving import Statement
from shifted_proofs.evaluation.checks import all_parts, evaluate
from shifted_proofs.evaluation.findings import REQUIRED, Findings
from shifted_reference.contracts import unchecked
from shifted_spec.tabloids import Filling

MOST_CELLS = 15
# An input that reaches no new lemma or routine is kept if it reaches this many other new parts.
WORTH_KEEPING = 10
# The proofs split their cases where the code of these packages does.
TRACED = ("shifted_reference", "shifted_proofs")

Branch = tuple[object, int, int]


def choose(obligation: str) -> dict[str, list[Arguments]]:
    """For each theorem, by its name. The theorem with the longest proof is served first."""
    pool, found = Inputs(), Findings()
    chosen: dict[str, list[Arguments]] = {}
    for theorem in sorted(ALL_SHAPES[obligation].theorems, key=lambda x: -len(all_parts(x))):
        candidates = [*_with_new_branches(theorem.statement, pool)]
        # The smallest is cheap, and has the empty ranges and lists at which a model may be wrong.
        chosen[theorem.name], was_kept = candidates[:1], True
        for values in reversed(candidates):
            if not was_kept and all_parts(theorem).keys().isdisjoint(found.missing()):
                break
            findings = evaluate(theorem, [*values.values()], checks=False)
            new = [part for part in findings.reached if part not in found.reached]
            if was_kept := len(new) >= WORTH_KEEPING or any(x.kind in REQUIRED for x in new):
                found.add(findings)
                if values not in chosen[theorem.name]:
                    chosen[theorem.name].append(values)
    return chosen


def _with_new_branches(statement: Statement, pool: Inputs) -> Iterator[Arguments]:
    """The inputs that meet the hypothesis, and on which CPython takes a branch for the first time.

    To find these is far quicker than to evaluate a proof. The input on which the most lines run
    comes last in any case, since a small one may take every branch and yet move no entry far.
    """
    seen: set[Branch] = set()
    longest: Arguments | None = None
    most_lines = 0
    for values in sorted((x for x in pool.of(statement) if _size(x) <= MOST_CELLS), key=_size):
        verdict, branches = _traced(statement, values)
        if verdict and not seen.issuperset(branches):
            seen.update(branches)
            yield values
        if verdict and len(branches) > most_lines:
            longest, most_lines = values, len(branches)
    if longest:
        yield longest


def _size(values: Arguments) -> int:
    return max(x.shape.n for x in values.values() if isinstance(x, Filling))


def _traced(statement: Statement, values: Arguments) -> tuple[object, list[Branch]]:
    branches: list[Branch] = []

    def on_call(frame: FrameType, *_: object) -> Any:
        last = 0

        def on_line(frame: FrameType, *_: object) -> Any:
            nonlocal last
            branches.append((frame.f_code, last, last := frame.f_lasti))
            return on_line

        return on_line if frame.f_globals["__name__"].startswith(TRACED) else None

    before = sys.gettrace()
    with unchecked():
        sys.settrace(on_call)
        try:
            return statement(**values), branches
        finally:
            sys.settrace(before)
