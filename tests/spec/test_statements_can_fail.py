"""Each inner step of a proof is false under some planted bug, so none holds for lack of content."""

from functools import cache

import pytest

from planting import bugs_for, planted
from shifted_audit.search import Aimed, Listed, Sampled
from shifted_differential.engines.editions import evaluate
from shifted_reference.contracts import unchecked
from shifted_spec.domains import AFTER_1, UNSPLIT
from shifted_spec.shapes import Shape
from shifted_spec.statements import STATEMENTS, steps
from shifted_spec.statements.model import Kind


@cache
def inputs(domain):
    if domain.is_fixed:
        return [*Listed(Shape((1,)), 0, 1).cases(domain)]
    sources = [Sampled(0, range(20))]
    sources += [Aimed(0, range(20), 1)] * (domain == UNSPLIT)
    sources += [Listed(Shape((3, 2, 1)), 0, 1)] * (domain == AFTER_1)
    return [case for source in sources for case in source.cases(domain)]


def conclusion_fails(form, case):
    """A routine that the bug derails says nothing about the step."""
    try:
        failure = evaluate(form, case).failure
    except (LookupError, StopIteration, RuntimeError, TypeError, ValueError):
        return False
    return failure is not None and "a routine breaks down" not in failure


def test_every_step_has_a_bug():
    named = sorted(name for bug in bugs_for("steps") for name in bug.checks["steps"])
    assert named == sorted(step.id for step in steps.STATEMENTS)


@pytest.mark.slow
@pytest.mark.parametrize("bug", bugs_for("steps"), ids=str)
def test_the_bug_refutes_its_steps(bug):
    survivors = []
    with unchecked():
        for name in bug.checks["steps"]:
            form = [form for form in STATEMENTS[name].forms if form.kind is not Kind.REJECTED][-1]
            cases = inputs(form.domain)
            with planted(bug):
                witness = next((case for case in cases if conclusion_fails(form, case)), None)
            if witness is None or evaluate(form, witness).failure is not None:
                survivors.append(name)
    assert survivors == []
