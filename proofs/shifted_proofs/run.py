"""Spreads the pieces of some obligations over processes, and sums up each obligation."""

from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from shifted_differential.engines import branches
from shifted_differential.jobs.selection import select
from shifted_differential.jobs.workers import in_processes
from shifted_fast.running import Progress
from shifted_proofs.all_shapes import run as all_shapes
from shifted_proofs.all_shapes.obligations import ALL_SHAPES, SCOPE
from shifted_proofs.fixed_shapes.exploring import Exploration, explore
from shifted_proofs.fixed_shapes.obligations import Obligation, obligations
from shifted_proofs.fixed_shapes.pieces import Coverage, Piece
from shifted_proofs.results import ProofResult


class Task(NamedTuple):
    obligation: str
    deep: bool
    number: int
    timeout: float


@cache
def pieces_of(obligation: str, deep: bool) -> list[Piece]:
    return list(obligations(deep)[obligation].pieces())


def carry_out(task: Task) -> tuple[Task, Exploration]:
    return task, explore(pieces_of(task.obligation, task.deep)[task.number], task.timeout)


def summed_up(obligation: Obligation, explored: Iterable[tuple[Piece, Exploration]]) -> ProofResult:
    explored = list(explored)
    refuted = [run.detail for _, run in explored if run.status == "refuted"]
    doubts = [f"{p.scope}: {run.detail}" for p, run in explored if run.status == "inconclusive"]
    claims = {claim for piece, _ in explored for claim in piece.claims}
    covered = Coverage()
    for _, run in explored:
        covered.add(run.covered)
    if not doubts and (never := claims - covered.met):
        doubts.append(f"the hypothesis never held for {', '.join(sorted(never))}")
    if not explored:
        doubts.append("there was nothing to check")
    return ProofResult(
        id=obligation.id,
        status="refuted" if refuted else "inconclusive" if doubts else "confirmed",
        expected=obligation.expected,
        says=obligation.says,
        scope=obligation.scope,
        paths=sum(run.paths for _, run in explored),
        seconds=round(sum(run.seconds for _, run in explored), 1),
        statements=list(obligation.statements),
        detail=refuted[0] if refuted else "\n".join(dict.fromkeys(doubts)),
        branches=[name for name in branches.in_order() if name in covered.branches],
        unreached=branches.unreached(covered.branches),
        reach={
            name: sorted(kind for claim, kind in covered.reach if claim == name)
            for name in obligation.statements
        },
    )


def prove(
    ids: Sequence[str] = (),
    deep: bool = False,
    timeout: float = 900,
    workers: int | None = None,
    progress: Progress | None = None,
) -> list[ProofResult]:
    """The obligations for CrossHair, and then those for all shapes."""
    names = select(ids, [*obligations(deep), *ALL_SHAPES], "obligation")
    chosen = [obligations(deep)[name] for name in names if name not in ALL_SHAPES]
    proofs = through_crosshair(chosen, deep, timeout, workers, progress)
    return proofs + all_shapes.prove(
        [name for name in names if name in ALL_SHAPES], workers, progress
    )


def listing(deep: bool) -> list[tuple[str, str, str]]:
    """Of each obligation the id, what it says and its scope."""
    bounded = [(each.id, each.says, each.scope) for each in obligations(deep).values()]
    return bounded + [(obligation.id, obligation.says, SCOPE) for obligation in ALL_SHAPES.values()]


def through_crosshair(
    chosen: Sequence[Obligation],
    deep: bool,
    timeout: float,
    workers: int | None,
    progress: Progress | None,
) -> list[ProofResult]:
    tasks = [
        Task(obligation.id, deep, number, timeout)
        for obligation in chosen
        for number in range(len(pieces_of(obligation.id, deep)))
    ]
    done: dict[Task, Exploration] = {}
    for contracts in (True, False):
        share = [
            task for task in tasks if obligations(deep)[task.obligation].contracts == contracts
        ]
        # The longest first, so that no core is left alone with one at the end.
        share.sort(key=lambda task: -pieces_of(task.obligation, deep)[task.number].arity)
        for task, run in in_processes(carry_out, share, workers, contracts) if share else ():
            done[task] = run
            if progress:
                progress(len(done), len(tasks))
    return [
        summed_up(
            obligation,
            zip(
                pieces_of(obligation.id, deep),
                (done[task] for task in tasks if task.obligation == obligation.id),
                strict=True,
            ),
        )
        for obligation in chosen
    ]
