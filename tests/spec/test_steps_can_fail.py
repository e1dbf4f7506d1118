"""Each inner step of a proof is false under some planted bug, so none holds for lack of content."""

from functools import cache

import pytest

from planting import Bug, planted
from shifted_audit.search import Aimed, Listed, Sampled
from shifted_differential.engines.editions import evaluate
from shifted_reference.contracts import unchecked
from shifted_spec.domains import AFTER_1, UNSPLIT
from shifted_spec.shapes import Shape
from shifted_spec.statements import STATEMENTS, steps
from shifted_spec.statements.model import Kind


def proof(of, *numbers):
    return [f"{of}-proof.{number}" for number in numbers]


def in_spec(function, old, new):
    return Bug(f"shifted_spec.{function}", old, new)


def in_reference(function, old, new):
    return Bug(f"shifted_reference.{function}", old, new)


REFUTES = {
    in_spec("paths.is_smaller", "(p + 1, q) in P1 or (p, q + 1) in P2", "e1 < e2"): [
        "inner-steps",
        "examples-cover",
        *proof("corollary-2", 2),
        *proof("claim-1", 2),
        *proof("claim-2", 2),
        *proof("claim-3", 2, 3, 6, 9, 10, 11, 15),
        "claim-3-and-4-proofs",
        *proof("claim-4", 6, 7, 8),
        *proof("claim-5", 3, 6, 7),
        *proof("claim-6", 2, 3, 4, 5, 6),
    ],
    in_spec("paths.backward_path", "T[p - 1, q] > T[p, q - 1]", "T[p - 1, q] < T[p, q - 1]"): [
        *proof("lemma-2", 1, 2),
        *proof("lemma-3", 1),
        *proof("claim-1", 1, 3, 4),
        *proof("claim-3", 5, 7, 8, 12, 14),
        *proof("claim-4", 1, 4, 5),
        *proof("claim-5", 4, 5),
        *proof("claim-6", 1),
    ],
    in_spec("paths.backward_path", "T[p - 1, q] > T[p, q - 1]", "sum(T.values[::2]) % 2"): proof(
        "lemma-3", 2
    ),
    in_spec("paths.forward_path", "tuple(path)", "(*path[:-1:2], path[-1])"): proof("lemma-2", 3),
    in_spec("positions.is_above", "return ", "return not "): proof("corollary-2", 1),
    in_spec(
        "statements.steps.stepwise.merge_step", "greatest(state.T, entries, state.i)", "entries[-1]"
    ): proof("claim-4", 3),
    in_spec("statements.steps.claim_5.division_of", " if e not in touched", ""): [
        *proof("claim-5", 2),
        "claim-5-and-6-proofs",
    ],
    in_reference("split.SPLIT_1", ", T.shape.MD", ""): proof("lemma-3", 3),
    in_reference(
        "slides.JS",
        "SHIFT(H, i, p - 1, i_prime - 1).updated({(i, i_prime - 1): (i_prime, j_prime)})",
        "H",
    ): proof("claim-2", 1),
    in_reference("split_3.split_3_step", "e = max(", "e = min("): [
        *proof("claim-3", 1, 4),
        *proof("claim-5", 1),
    ],
    in_reference(
        "split_3.split_3_step", "e_prime, P, tuple", "e_prime, P[:-1][::-1] or P, tuple"
    ): ["split-3-cases"],
    in_reference("merge_3.stop_condition", "return 2", "return None"): proof("claim-6", 7),
    in_reference("merge_3.stop_condition", "return 4", "return None"): proof("claim-3", 13),
    in_reference("merge_3.slide_back", "row(z + 1)", "row(max(z + 1, k - 1))"): proof("claim-4", 2),
    in_reference(
        "merge.MERGE_1",
        "smallest(T, candidates(T, H, i, HORIZONTAL), i)",
        "max(candidates(T, H, i, HORIZONTAL))",
    ): proof("claim-1", 5, 6, 7),
}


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
    named = sorted(name for names in REFUTES.values() for name in names)
    assert named == sorted(step.id for step in steps.STATEMENTS)


@pytest.mark.slow
@pytest.mark.parametrize("bug", REFUTES, ids=str)
def test_the_bug_refutes_its_steps(bug):
    survivors = []
    with unchecked():
        for name in REFUTES[bug]:
            form = [form for form in STATEMENTS[name].forms if form.kind is not Kind.REJECTED][-1]
            cases = inputs(form.domain)
            with planted(bug):
                witness = next((case for case in cases if conclusion_fails(form, case)), None)
            if witness is None or evaluate(form, witness).failure is not None:
                survivors.append(name)
    assert survivors == []
