"""Spreads the conditions of some obligations over processes, and sums up each obligation."""

import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import groupby
from typing import Any, NamedTuple

from shifted_differential.jobs.workers import in_processes
from shifted_fast.running import Progress
from shifted_proofs.all_shapes.concrete_runs import Inputs, Runs, run_on
from shifted_proofs.all_shapes.examples import conditions_on
from shifted_proofs.all_shapes.obligations import ALL_SHAPES, SCOPE, AllShapesObligation
from shifted_proofs.checker import Refused, Theorem, closing
from shifted_proofs.checker.context import Condition
from shifted_proofs.results import ProofResult
from shifted_proofs.search import settle
from shifted_proofs.search.wording import explanation

CONDITIONS_IN_A_TASK = 25

# Says why a condition is still open, or nothing if it is closed.
Judge = Callable[[Condition], str]


def with_lemmas(theorems: Iterable[Theorem[Any]]) -> list[Theorem[Any]]:
    """Each theorem after all that it uses."""
    ordered: dict[Theorem[Any], None] = {}

    def add(theorem: Theorem[Any]) -> None:
        if theorem not in ordered:
            for lemma in theorem.proof.used:
                add(lemma)
            ordered[theorem] = None

    for theorem in theorems:
        add(theorem)
    return [*ordered]


def conditions_of(obligation: AllShapesObligation) -> Iterator[tuple[str, Condition]]:
    """The conditions on which an obligation rests, each with the name of its theorem."""
    examples: dict[object, Sequence[object] | None] = dict(obligation.theorems.items())
    for theorem in with_lemmas(obligation.theorems):
        conditions = theorem.proof.conditions
        if (example := examples.get(theorem)) is not None:
            conditions = conditions + conditions_on(example, theorem.proof)
        yield from ((theorem.name, condition) for condition in conditions)


@cache
def listed(obligation: str) -> list[tuple[str, Condition]]:
    return list(conditions_of(ALL_SHAPES[obligation]))


class Place(NamedTuple):
    """Finds a condition in another process."""

    obligation: str
    number: int
    name: str
    among: int


class Result(NamedTuple):
    doubt: str
    seconds: float


def doubt_of_z3(condition: Condition, second_solver: Callable[[str], str] | None = None) -> str:
    """The checker's own answer. To an open condition its goal and some values are added."""
    search = cache(settle)
    doubt = closing.doubt(condition, search, second_solver)
    return doubt and doubt + explanation(condition, search(condition))


def carry_out(judge: Judge, task: Sequence[Place]) -> dict[Place, Result]:
    results = {}
    for place in task:
        start = time.process_time()
        theorem, condition = (conditions := listed(place.obligation))[place.number]
        is_same = (condition.name, len(conditions)) == (place.name, place.among)
        if doubt := judge(condition) if is_same else "the code changed during the run":
            # A theorem, its function and the law that this calls often have one name.
            path = f"{theorem}: {condition.name}".split(": ")
            doubt = ": ".join([*(name for name, _ in groupby(path)), doubt])
        results[place] = Result(doubt, time.process_time() - start)
    return results


def summed_up(
    obligation: AllShapesObligation,
    results: Sequence[Result],
    runs: Sequence[Runs],
    refusal: str = "",
) -> ProofResult:
    """Confirmed means that every condition is closed, that nothing is assumed, and that each
    theorem held on the concrete inputs. Refuted means that a theorem failed on one of those.
    """
    counterexamples = [each.counterexample for each in runs if each.counterexample]
    doubts = [refusal] if refusal else [result.doubt for result in results if result.doubt]
    doubts = [*counterexamples, *(each.doubt for each in runs if each.doubt), *doubts]
    is_unread = bool(refusal or counterexamples)
    lemmas = [] if is_unread else with_lemmas(obligation.theorems)
    admitted = ", ".join(sorted({name for each in lemmas for name in each.proof.admitted}))
    if not results and not is_unread:
        doubts.append("there was nothing to check")
    gaps = [obligation.open, admitted and f"Assumed without proof: {admitted}."]
    detail = "\n".join(filter(None, dict.fromkeys([*doubts, *gaps])))
    return ProofResult(
        id=obligation.id,
        status="refuted" if counterexamples else "inconclusive" if detail else "confirmed",
        # A gap that the table owns up to is no excuse for a condition that is not closed.
        expected="confirmed" if doubts else obligation.expected,
        says=obligation.says,
        scope=SCOPE,
        paths=len(results),
        seconds=round(sum(result.seconds for result in results), 1),
        statements=list(obligation.statements),
        detail=detail,
        inputs=sum(each.met for each in runs),
    )


def prove(
    ids: Sequence[str],
    workers: int | None = None,
    progress: Progress | None = None,
    judge: Judge = doubt_of_z3,
) -> list[ProofResult]:
    """A lemma that several obligations use is proved once, and counts for each.

    The concrete runs come first. An obligation that they refute is not given to the solver.
    """
    inputs = Inputs()
    runs = {
        name: [run_on(theorem.statement, inputs) for theorem in ALL_SHAPES[name].theorems]
        for name in ids
    }
    unrefuted = [name for name in ids if not any(each.counterexample for each in runs[name])]
    places: dict[Condition, Place] = {}
    refusals: dict[str, str] = {}
    for name in unrefuted:
        try:
            for number, (_, condition) in enumerate(listed(name)):
                places.setdefault(condition, Place(name, number, condition.name, len(listed(name))))
        except Refused as refusal:
            refusals[name] = f"the checker refuses this: {refusal}"
    due, size = [*places.values()], CONDITIONS_IN_A_TASK
    tasks = [due[start : start + size] for start in range(0, len(due), size)]
    done: dict[Place, Result] = {}
    for results in in_processes(partial(carry_out, judge), tasks, workers) if tasks else ():
        done |= results
        if progress:
            progress(len(done), len(due))
    proofs = []
    for name in ids:
        conditions = listed(name) if name in unrefuted and name not in refusals else []
        found = [done[places[condition]] for _, condition in conditions]
        proofs.append(summed_up(ALL_SHAPES[name], found, runs[name], refusals.get(name, "")))
    return proofs
