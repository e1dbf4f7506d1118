"""A bug in any branch or stop condition of SPLIT 3 or MERGE 3 leaves the bijection unproved."""

import inspect
from pkgutil import resolve_name

import pytest

from planting import bugs_for, planted
from shifted_proofs.all_shapes.obligations import ALL_SHAPES
from shifted_proofs.all_shapes.run import with_lemmas
from shifted_proofs.checker import Theorem
from shifted_proofs.search import settle
from shifted_reference import merge_3, split_3


@pytest.fixture(scope="module")
def lemmas():
    return {each.name: each for each in with_lemmas(ALL_SHAPES["all-shapes.bijection"].theorems)}


@pytest.mark.stage_3
@pytest.mark.parametrize("bug", bugs_for("stage_3"), ids=str)
def test_the_bug_opens_a_condition_of_the_bijection(bug, lemmas):
    entry = bug.checks["stage_3"]
    lemma = lemmas[entry["lemma"]]

    def named(proof):
        return [each for each in proof.conditions if each.name.endswith(entry["condition"])]

    # The search has all its usual resources, so `prove` would leave this condition open too.
    with planted(bug):
        broken = Theorem(lemma.write).proof
    assert not all(settle(each).closed for each in named(broken))
    assert all(settle(each).closed for each in named(lemma.proof))


def test_every_routine_of_the_two_stages_has_such_a_bug():
    with_a_bug = {resolve_name(bug.function) for bug in bugs_for("stage_3")}
    for module in split_3, merge_3:
        routines = [each for each in vars(module).values() if inspect.isfunction(each)]
        assert {each for each in routines if each.__module__ == module.__name__} <= with_a_bug
