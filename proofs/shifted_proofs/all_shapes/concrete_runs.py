"""Runs a theorem as ordinary Python, on the corpus and on aimed inputs.

This guards against a checker whose model of Python is wrong, and against a hypothesis that nothing
meets. When a routine has a bug, it also finds an input to show.
"""

import inspect
import traceback
from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from random import Random
from typing import Any, NamedTuple

from shifted_differential.inputs.aiming import aimed_case, goals
from shifted_differential.inputs.corpus import corpus
from shifted_differential.inputs.generators import pick, random_case
from shifted_differential.jobs.time_limit import OutOfTime, cpu_limit
from shifted_proofs.all_shapes.proving import Statement, any_input
from shifted_proofs.all_shapes.theorems import NO_CLAIM, Entry
from shifted_proofs.checker import Proof, Refused
from shifted_proofs.checker.locations import Location, listing
from shifted_reference import SPLIT_1, SPLIT_ROW
from shifted_reference.contracts import unchecked
from shifted_spec import domains
from shifted_spec.domains import Case
from shifted_spec.drawing import labelled
from shifted_spec.shapes import NOWHERE, Cells
from shifted_spec.tabloids import HookTabloid, Tabloid

CASES_FOR_A_GOAL = 10
CASES_OF_A_DOMAIN = 150
SECONDS_FOR_A_CALL = 10

Arguments = dict[str, Any]


class Runs(NamedTuple):
    met: int
    """How many inputs met the hypothesis."""
    counterexample: str = ""
    doubt: str = ""


class Inputs:
    """The same in every run. One object serves many theorems."""

    @cached_property
    def aimed(self) -> dict[domains.Domain, list[Case]]:
        """Rows in which entries touch on the diagonal, before the step of SPLIT and after it."""
        rng = Random(0)
        found: dict[domains.Domain, list[Case]] = {domains.UNSPLIT: [], domains.SPLIT: []}
        for domain, cases in found.items():
            # Aiming runs the routines. If they are broken, the corpus is left to show it.
            with suppress(Exception, OutOfTime), cpu_limit(6 * SECONDS_FOR_A_CALL):
                for goal in goals(domain) * CASES_FOR_A_GOAL:
                    cases.append(aimed_case(rng, domain, goal))
        return found

    @cached_property
    def rows(self) -> list[Case]:
        """For a theorem about row i: each row of the corpus, before, within and after its step."""
        cases = [case for listed in self.aimed.values() for case in listed]
        for example in corpus():
            T, H = example.T, HookTabloid.empty(example.T.shape)
            step = SPLIT_ROW if T.shape.shifted else SPLIT_1
            with suppress(Exception), cpu_limit(SECONDS_FOR_A_CALL):
                for i in range(T.shape.r, 0, -1):
                    cases.append(Case(T, H, i))
                    cases.append(Case(*SPLIT_1(T, H, i), i))
                    T, H = step(T, H, i)
                    cases.append(Case(T, H, i))
        rng = Random(0)
        for domain in domains.ONE_SLIDE, domains.TWO_SLIDES, domains.AFTER_1, domains.SPLIT:
            cases += [random_case(rng, domain) for _ in range(CASES_OF_A_DOMAIN)]
        return sorted(dict.fromkeys(cases), key=lambda case: case.T.shape.n)

    @cached_property
    def wholes(self) -> list[Arguments]:
        """For a theorem about a tabloid T, or a standard tableau S with a hook tabloid H."""
        found: list[Arguments] = [each._asdict() for each in corpus()]
        found += [{"T": case.T} for case in self.aimed[domains.UNSPLIT]]
        return found + [{"S": case.T, "H": case.H} for case in self.aimed[domains.SPLIT]]

    def of(self, statement: Statement) -> Iterator[Arguments]:
        """Fillings and rows go by the names of the parameters. The rest is drawn at random."""
        rng, parameters = Random(0), inspect.signature(statement).parameters
        fillings = {
            name for name, p in parameters.items() if p.annotation in (Tabloid, HookTabloid)
        }
        for known in map(arguments_of, self.rows) if "i" in parameters else self.wholes:
            if fillings <= set(known):
                shaped, i = known["T" if "T" in known else "S"], known.get("i", 1)
                values = {
                    name: known[name] if name in known else drawn(rng, p.annotation, shaped, i)
                    for name, p in parameters.items()
                }
                yield values
                if fillings == {"H"}:
                    yield from with_a_gap(values)


def arguments_of(case: Case) -> Arguments:
    columns = zip("j" if len(case.columns) == 1 else "mn", case.columns, strict=False)
    return {"T": case.T, "S": case.T, "H": case.H, "i": case.i, **dict(columns)}


def drawn(rng: Random, annotation: object, T: Tabloid, i: int) -> object:
    """An entry from row i down, a set at which slides stop, a truth value, or a column of row i."""
    cell = pick(rng, [cell for cell in T.shape.cells if cell[0] >= i] or [(i, i)])
    options: dict[object, list[object]] = {
        Entry: [T[cell]],
        Cells: [NOWHERE, T.shape.MD, T.shape.row(cell[0]), frozenset({cell})],
        bool: [False, True],
    }
    return pick(rng, options.get(annotation) or [*T.shape.columns(i)] or [0])


def with_a_gap(values: Arguments) -> Iterator[Arguments]:
    """SHIFT and RSHIFT work on a row of pointers in which one end of a stretch is empty."""
    H = values["H"]
    for cell in ((values["i"], values[name]) for name in "jk" if name in values):
        if cell in H.shape:
            yield values | {"H": H.updated({cell: None})}


def origin(error: Exception) -> str:
    """The lines that led from the theorem to an exception, innermost first."""
    _, *frames = traceback.walk_tb(error.__traceback__)
    places = (Location.of(frame.f_code, line) for frame, line in reversed(frames))
    return listing([*dict.fromkeys(places)], [])


def run_on(statement: Statement, inputs: Inputs) -> Runs:
    """Stops at the first failure. Small inputs come first."""
    name, met = statement.__name__, 0
    values: Arguments = {}
    try:
        any_input(Proof(), statement, None)
    except Refused:  # A value of the wrong type would pass for a counterexample.
        return Runs(0, doubt=f"no test input has the types of the parameters of {name}")
    try:
        with unchecked():
            for values in inputs.of(statement):
                try:
                    with cpu_limit(SECONDS_FOR_A_CALL):
                        verdict: object = statement(**values)
                except Exception as error:
                    raised = f"{name} raises {error!r} for\n{labelled(values)}"
                    return Runs(met, raised + origin(error))
                if verdict is not NO_CLAIM and verdict is not True:
                    return Runs(met, f"the conclusion of {name} fails for\n{labelled(values)}")
                met += verdict is True
    except OutOfTime as error:
        where = f"{name} was {error} for\n{labelled(values)}" if values else f"SPLIT was {error}"
        return Runs(met, doubt=where)
    return Runs(met, doubt="" if met else f"no test input meets the hypothesis of {name}")
