"""Goes through a proof and its lemmas on one input, and checks each fact and each call."""

import math
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

from shifted_differential.jobs.time_limit import OutOfTime, cpu_limit
from shifted_proofs.all_shapes.concrete_runs import SECONDS_FOR_A_CALL
from shifted_proofs.all_shapes.run import with_lemmas
from shifted_proofs.checker import Theorem
from shifted_proofs.checker.terms import Symbol
from shifted_proofs.checker.values import leaves
from shifted_proofs.evaluation.environments import Environment, Lemma, prepared
from shifted_proofs.evaluation.findings import NOT_REACHED, Findings, Part
from shifted_proofs.evaluation.formulas import Bound
from shifted_proofs.evaluation.objects import Box, values_for
from shifted_proofs.evaluation.outline import Step
from shifted_reference.contracts import unchecked

# Each further variable makes a fact about seven times as slow to evaluate.
MOST_VARIABLES = 4
TOO_MANY_VARIABLES = f"more than {MOST_VARIABLES} variables are bound at once"
# On one input, a fact or a call is checked this often, and a fact with over two variables once.
TIMES = 6


class Check(NamedTuple):
    part: Part
    variables: list[Symbol]
    """The step must hold for all values of these."""
    times: float
    """On how many visits to its block the step is taken, for one input."""


@cache
def check_of(lemma: Lemma, step: Step) -> Check:
    outline, formulas = lemma
    terms = [] if step.kind in ("use", "pass") else leaves(step.parts[1:])
    found = {x for term in (*terms, *step.guards) for x in formulas.variables_in(term)}
    variables = [*step.indices, *sorted(found - {*step.indices})]
    kind = "loop" if step.kind == "pass" else step.kind
    times = TIMES if kind in ("fact", "call") else math.inf
    if kind == "fact" and (count := len(variables) + formulas.depth(terms[0])) > 2:
        times = 1 if count <= MOST_VARIABLES else 0
    return Check(Part(kind, outline.name, (outline.key, step.number)), variables, times)


def lemma_part(lemma: Lemma) -> Part:
    return Part("lemma", lemma.outline.name, (lemma.outline.key,))


def routine_part(call: Step) -> Part:
    return Part("routine", f"{call.parts[0].__module__}.{call.parts[0].__qualname__}")


@cache
def all_parts(theorem: Theorem[Any]) -> dict[Part, str]:
    """All that there is to check, each with the reason to give if it is skipped."""
    parts = {}
    for lemma in map(prepared, with_lemmas([theorem])):
        parts[lemma_part(lemma)] = NOT_REACHED
        for step in lemma.outline.steps:
            check = check_of(lemma, step)
            parts[check.part] = NOT_REACHED if check.times else TOO_MANY_VARIABLES
            if step.kind == "call":
                parts[routine_part(step)] = NOT_REACHED
    return parts


def evaluate(theorem: Theorem[Any], inputs: Sequence[object], checks: bool = True) -> Findings:
    """Without `checks` it is quicker, and says only what the input reaches."""
    with unchecked(), _deep_recursion():
        walk, lemma = _Walk(checks, Findings(dict(all_parts(theorem)))), prepared(theorem)
        values = values_for(theorem.proof.parameters, inputs)
        walk.enter(Environment(lemma, Box(inputs), lemma.outline.top, values))
    return walk.findings


@contextmanager
def _deep_recursion() -> Iterator[None]:
    """A value may rest on one from each earlier pass of each loop."""
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(20_000)
    try:
        yield
    finally:
        sys.setrecursionlimit(limit)


class _Walk(NamedTuple):
    checks: bool
    findings: Findings

    def enter(self, top: Environment) -> None:
        self.findings.reached[lemma_part(top.lemma)] += 1
        self.visit(top)

    def visit(self, here: Environment) -> None:
        reached = self.findings.reached
        for step in here.block.steps:
            part, variables, times = check_of(here.lemma, step)
            if reached[part] >= times:
                continue
            try:
                cases = [*_cases(here, step, variables, {})]
                faults = [fault for bound in cases if (fault := self.take(here, step, bound))]
            except Exception as error:
                cases, faults = [], [f"a {part.kind} cannot be evaluated: {error!r}"]
            if faults:
                self.findings.faults.setdefault(part, f"{part.name}: {faults[0]}")
            if cases and step.kind != "pass":
                reached.update([part, routine_part(step)] if step.kind == "call" else [part])

    def take(self, here: Environment, step: Step, bound: Bound) -> str:
        """What is wrong with the step, if anything."""
        match step.kind, *step.parts:
            case "fact", name, formula if self.checks and not here.value(formula, bound):
                return f"the fact `{name}` is false"
            case "call", routine, args, result if self.checks:
                return _disagreement(routine, *here.reader(bound).real((args, result)))
            case "use", *_:
                self.enter(here.entered(step, bound))
            case "pass", loop:
                for each in here.iteration(loop).passes:
                    self.findings.reached[check_of(here.lemma, step).part] += 1
                    self.visit(each)
        return ""


def _cases(here: Environment, step: Step, left: Sequence[Symbol], bound: Bound) -> Iterator[Bound]:
    """The values of the variables that meet the guards, each of which is tested when it can be."""
    if here.holds((guard for guard in step.guards if guard.free.isdisjoint(left)), bound):
        if not left:
            yield bound
        for value in here.domain(left[0].sort) if left else ():
            yield from _cases(here, step, left[1:], bound | {left[0].name: value})


def _disagreement(routine: Any, args: Sequence[object], expected: object) -> str:
    try:
        with cpu_limit(SECONDS_FOR_A_CALL):
            result = routine(*args)
    except (Exception, OutOfTime) as error:
        outcome = f"raises {error!r}"
    else:
        if result == expected:
            return ""
        outcome = f"returns {result!r}"
    call = f"{routine.__name__}({', '.join(map(repr, args))})"
    return f"{call} {outcome} in CPython, but the checker has {expected!r}"
