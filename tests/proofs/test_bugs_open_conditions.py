"""Each theorem of a rung falls to a plain bug, and to one that only a large shape can show."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import pytest

import shifted_reference as reference
from proving import misread
from shifted_proofs.all_shapes.basics import backward_paths_order as order
from shifted_proofs.all_shapes.basics import lemmas, pointers, slides, sorting
from shifted_proofs.all_shapes.bijection import rows as bijection
from shifted_proofs.all_shapes.merge_2 import cases as merging_2
from shifted_proofs.all_shapes.merge_2 import undoes_split_2 as stage_2_undone
from shifted_proofs.all_shapes.merge_3 import ends as merging_3
from shifted_proofs.all_shapes.merge_3 import finishing, taking_back
from shifted_proofs.all_shapes.obligations import RUNGS
from shifted_proofs.all_shapes.run import with_lemmas
from shifted_proofs.all_shapes.split_2 import first_sets
from shifted_proofs.all_shapes.split_3 import sorts as splitting
from shifted_proofs.all_shapes.split_3 import steps as stage_3
from shifted_proofs.all_shapes.stage_1 import merging as stage_1_converse
from shifted_proofs.all_shapes.stage_1 import ordinary
from shifted_proofs.all_shapes.stage_1 import splitting as stage_1
from shifted_proofs.checker import Theorem, for_keys
from shifted_proofs.checker.terms import application
from shifted_proofs.checker.values import symbols_of
from shifted_proofs.search import settle
from shifted_reference import merge_2, merge_3, split_3
from shifted_reference import pointers as rules
from shifted_reference.ordinary import mirrored_pointers
from shifted_spec import invariants, paths, positions, sets

pytestmark = pytest.mark.slow

# No large bug changes anything within so many rows and columns.
SMALL = 40


class Bug(NamedTuple):
    theorem: Theorem
    condition: str
    """Part of the name of a condition that it opens."""
    routine: Callable
    passage: str
    plain: str
    large: str
    lemma: Theorem | None = None
    """Whose condition that is, if not the theorem's own."""


BUGS = [
    Bug(
        pointers.rshift_undoes_shift,
        "undone",
        rules.reshifted_pointer,
        "q >= k",
        "q > k",
        "k <= q < 900",
    ),
    Bug(
        pointers.shift_undoes_rshift,
        "undone",
        rules.shifted_pointer,
        "p == i",
        "p <= i + 1",
        "p == i or q == 900",
    ),
    Bug(
        pointers.rtrans_undoes_trans,
        "undone",
        rules.retransferred_pointer,
        "q + i - p",
        "q",
        "q + i - p + (p > 50)",
    ),
    Bug(
        pointers.trans_undoes_rtrans,
        "undone",
        rules.transferred_pointer,
        "p + k - q",
        "p",
        "p + k - q - (k > 50)",
    ),
    Bug(
        sorting.jt_extends_the_order,
        "lands",
        reference.JT,
        "(i, j) in D",
        "(i, j) in D or i == j",
        "(i, j) in D or i == 50",
        slides.slide,
    ),
    Bug(
        sorting.rjt_undoes_jt,
        "on_the_path, after",
        reference.RJT,
        "if p == i:",
        "if p <= i + 1:",
        "if p == i or q == 900:",
        slides.reverse_slide,
    ),
    Bug(
        sorting.jt_undoes_rjt,
        "lands",
        reference.RJT,
        "(p, q) in D",
        "(p, q) in D or p == q",
        "(p, q) in D or p == 50",
        slides.reverse_slide,
    ),
    Bug(
        sorting.stand_split_sorts,
        "ordered, after",
        reference.STAND_SPLIT,
        "S[rho])",
        "S[rho], T.shape.MD)",
        "S[rho], T.shape.row(50))",
    ),
    Bug(lemmas.lemma_1_1, "above", positions.is_above, "p > cell", "p >= cell", "50 > p > cell"),
    Bug(
        lemmas.lemma_1_1,
        "found",
        paths.is_smaller,
        "(p, q + 1) in P2",
        "(p, q + 1) in P1",
        "(p, q + 1) in P2 and q < 900",
        order.is_smaller_is_less,
    ),
    Bug(
        lemmas.lemma_1_2,
        "enters",
        positions.enters_row_weakly_left,
        "<= cell[1]",
        "< cell[1]",
        "<= cell[1] < 900",
    ),
    Bug(
        lemmas.lemma_2,
        "never_below",
        positions.touches_from_above,
        "p == q",
        "p < q",
        "p == q < 50",
    ),
    Bug(
        lemmas.lemma_4, "below", positions.is_below, "p < cell", "p > cell", "p != 50 and p < cell"
    ),
    Bug(
        stage_1.split_1_establishes_its_property,
        "passes_below",
        reference.SPLIT_1,
        "T.shape.MD",
        "T.shape.row(0)",
        "T.shape.MD if j < 900 else T.shape.row(0)",
        stage_1.split_1,
    ),
    Bug(
        stage_1_converse.split_1_undoes_merge_1,
        "filled, after",
        reference.MERGE_1,
        ": None}",
        ": (i, j)}",
        ": None if j < 900 else (i, j)}",
        stage_1_converse.merge_1,
    ),
    Bug(
        ordinary.nps_merge_undoes_nps_split,
        "hook_tabloid",
        mirrored_pointers,
        "pointer[0])",
        "pointer[1])",
        "min(pointer[0], 50))",
    ),
    Bug(
        ordinary.nps_split_undoes_nps_merge,
        "one range",
        reference.NPS_SPLIT,
        "T.shape.r,",
        "T.shape.r - 1,",
        "min(T.shape.r, 50),",
    ),
    Bug(
        stage_2_undone.merge_2_undoes_split_2,
        "_upper_pointers",
        merge_2.case_2,
        "(i, g): (g, g)",
        "(i, g): (i, g)",
        "(i, g): (g if g < 50 else i, g)",
        merging_2.case_2_goes_back,
    ),
    # The plain bug is C' as the paper prints it: every horizontal candidate competes.
    Bug(
        splitting.split_sorts,
        "least_wins",
        sets.sets_corrected,
        "lower, lower)",
        "candidates(T, H, i, HORIZONTAL), lower)",
        "lower if i < 50 else candidates(T, H, i, HORIZONTAL), lower)",
        first_sets.first_sets,
    ),
    Bug(
        splitting.split_sorts,
        "turns_the_chain needs columns",
        split_3.split_3_step,
        "else (h - 1, h_prime)",
        "else (h - 1, h)",
        "else (h - 1, h_prime if i < 50 else h)",
        stage_3.step,
    ),
    # Without the fourth stop condition, a candidate runs into one that is halted.
    Bug(
        merging_3.merge_3_ends,
        "may_leave",
        merge_3.stop_condition,
        "i, l - 1):",
        "i, l + 1):",
        "i, l - 1) and l < 50:",
        taking_back.comes_to_a_stop,
    ),
    # A row that is finished is taken up again, and MERGE 3 does not end.
    Bug(
        merging_3.merge_3_ends,
        "falls",
        merge_3.merge_3_step,
        "== z + 1:",
        "== z:",
        "== z + 1 and z < 50:",
        merging_3.merging_step,
    ),
    Bug(
        merging_3.merge_3_ends,
        "front, after",
        invariants.verticals_are_about_to_drop,
        "(p, q + 1) in P",
        "(p + 1, q) in P",
        "(p, q + 1) in P or (p + 1, q) in P and p > 50",
        finishing.they_are_about_to_drop,
    ),
    Bug(
        bijection.merge_undoes_split,
        "pointers, after",
        merge_2.case_1,
        "own[1] + 1",
        "own[1]",
        "own[1] + (g < 50)",
        merging_2.case_1_goes_back,
    ),
    # Here the open lemmas are in force, so this also shows that they do not make it all trivial.
    Bug(
        bijection.merge_undoes_split,
        "is_case_1",
        merge_2.MERGE_2,
        "2 if shows_case_2(T, H, i) else",
        "2 if i_double_prime == i else",
        "2 if shows_case_2(T, H, i) and i < 50 else",
        bijection.merge_row_undoes_split_row,
    ),
]


def on_small_shapes(condition):
    """With each shape in it, which is the given one or its mirror image, held to `SMALL`."""
    bounds = []
    for symbol in sorted(symbols_of(condition.facts)):
        if symbol.name.startswith("r!") and not symbol.takes:
            bounds.append(application(symbol) <= SMALL)
        elif symbol.name.startswith("last!") and len(symbol.takes) == 1:
            bounds.append(for_keys(symbol.takes, lambda k, f=symbol: application(f, *k) <= SMALL))
    return replace(condition, facts=(*condition.facts, *bounds))


@pytest.mark.parametrize("bug", BUGS, ids=[f"{b.theorem.name}-{b.routine.__name__}" for b in BUGS])
def test_a_planted_bug_opens_a_condition(bug):
    broken = bug.lemma or bug.theorem
    assert broken in with_lemmas([bug.theorem])

    def named(proof):
        return [each for each in proof.conditions if bug.condition in each.name]

    def proof_with(change):
        with misread(bug.routine, bug.passage, change):
            return Theorem(broken.write).proof

    outcomes = [settle(each) for each in named(broken.proof)]
    assert all(outcome.closed for outcome in outcomes)
    # To give up takes long, so the search gets about twice the rounds that the right code needs.
    rounds = 5 + 2 * max((outcome.rounds for outcome in outcomes), default=5)
    plain, large = proof_with(bug.plain), proof_with(bug.large)
    assert not all(settle(each, rounds).closed for each in named(plain))
    opened = next(each for each in named(large) if not settle(each, rounds).closed)
    # It is the size that opens it, and not a search that has lost its way.
    assert settle(on_small_shapes(opened), rounds).closed


@pytest.mark.parametrize("rung", RUNGS.values(), ids=RUNGS)
def test_each_theorem_has_a_row(rung):
    assert not {each.name for each in rung.theorems} - {bug.theorem.name for bug in BUGS}
