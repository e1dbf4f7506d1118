"""Each theorem falls to a plain bug, and to one that only a large shape can show."""

from dataclasses import replace

import pytest

from planting import bugs_for, planted
from shifted_proofs.all_shapes.obligations import ALL_SHAPES
from shifted_proofs.all_shapes.run import with_lemmas
from shifted_proofs.checker import Theorem, for_keys
from shifted_proofs.checker.terms import application
from shifted_proofs.checker.values import symbols_of
from shifted_proofs.search import settle

# No large bug changes anything within so many rows and columns.
SMALL = 40


def on_small_shapes(condition):
    """With each shape in it, which is the given one or its mirror image, held to `SMALL`."""
    bounds = []
    for symbol in sorted(symbols_of(condition.facts)):
        if symbol.name.startswith("r!") and not symbol.takes:
            bounds.append(application(symbol) <= SMALL)
        elif symbol.name.startswith("last!") and len(symbol.takes) == 1:
            bounds.append(for_keys(symbol.takes, lambda k, f=symbol: application(f, *k) <= SMALL))
    return replace(condition, facts=(*condition.facts, *bounds))


@pytest.mark.slow
@pytest.mark.parametrize("bug", bugs_for("all_shapes"), ids=str)
def test_a_planted_bug_opens_a_condition(bug):
    entry = bug.checks["all_shapes"]
    theorems = {
        each.name: each for obligation in ALL_SHAPES.values() for each in obligation.theorems
    }
    used = with_lemmas([theorems[entry["theorem"]]])

    def named(proof):
        return [each for each in proof.conditions if entry["condition"] in each.name]

    # A theorem may have the name of its main lemma.
    name = entry.get("lemma", entry["theorem"])
    namesakes = [each for each in used if each.name == name]
    # A condition that is trivial for the right code does not appear among its conditions.
    broken = next((each for each in namesakes if named(each.proof)), namesakes[0])

    def proof_with(bug):
        with planted(bug):
            return Theorem(broken.write).proof

    outcomes = [settle(each) for each in named(broken.proof)]
    assert all(outcome.closed for outcome in outcomes)
    # To give up takes long, so the search gets about twice the rounds that the right code needs.
    rounds = 5 + 2 * max((outcome.rounds for outcome in outcomes), default=5)
    plain, large = proof_with(bug), proof_with(bug.on_large_shapes())
    assert not all(settle(each, rounds).closed for each in named(plain))
    opened = next(each for each in named(large) if not settle(each, rounds).closed)
    # It is the size that opens it, and not a search that has lost its way.
    assert settle(on_small_shapes(opened), rounds).closed


@pytest.mark.parametrize("obligation", ALL_SHAPES.values(), ids=ALL_SHAPES)
def test_each_theorem_has_a_bug(obligation):
    with_a_bug = {bug.checks["all_shapes"]["theorem"] for bug in bugs_for("all_shapes")}
    assert {each.name for each in obligation.theorems} <= with_a_bug
