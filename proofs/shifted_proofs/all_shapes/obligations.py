"""The obligations for all shapes: which theorems each consists of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from shifted_proofs.all_shapes import last_steps
from shifted_proofs.all_shapes.proving import ProofOf
from shifted_spec.shapes import NOWHERE
from shifted_spec.tabloids import HookTabloid, Tabloid

SCOPE = "all shapes"


@dataclass(frozen=True)
class AllShapesObligation:
    id: str
    says: str
    theorems: Mapping[ProofOf, Sequence[object] | None]
    """Each with an input. The solver must find that this input meets the hypothesis.

    There is none if the proof never works out the value of the hypothesis. The runs on concrete
    inputs must meet it in any case.
    """
    statements: Sequence[str] = ()
    """The statements of the audit whose conclusions these theorems share."""
    open: str = ""
    """What is missing, if the proofs assume something."""

    @property
    def expected(self) -> str:
        return "inconclusive" if self.open else "confirmed"


def first_row(*pointers: tuple[int, int] | None) -> HookTabloid:
    return HookTabloid.from_rows([pointers, [(2, 2), (2, 3), (2, 4)], [(3, 3), (3, 4)]])


UNSPLIT = Tabloid.from_rows([[9, 7, 1, 4], [2, 3, 6], [5, 8]])
ONE_TO_GO = Tabloid.from_rows([[9, 1, 3, 4], [2, 5, 7], [6, 8]])
TWO_TO_GO = Tabloid.from_rows([[1, 2, 8, 4], [9, 3, 6], [5, 7]])
STANDARD = Tabloid.from_rows([[1, 2, 3, 4], [5, 6, 7], [8, 9]])
WITH_VERTICALS = first_row((2, 3), (3, 3), (1, 4), (2, 4))
UNSPLIT_ROW = UNSPLIT, first_row(None, None, None, None), 1

_OBLIGATIONS = [
    AllShapesObligation(
        "all-shapes.pointers",
        "SHIFT and RSHIFT, and TRANS and RTRANS, undo each other on any row.",
        {
            last_steps.rshift_undoes_shift: (first_row(None, (3, 4), (2, 3), (1, 4)), 1, 1, 4),
            last_steps.shift_undoes_rshift: (first_row((2, 3), (1, 2), (1, 4), None), 1, 1, 4),
            last_steps.rtrans_undoes_trans: (first_row((1, 2), (2, 2), (3, 3), None), 1, 1, 3),
            last_steps.trans_undoes_rtrans: (first_row((2, 2), (3, 3), (2, 3), None), 1, 1, 3),
        },
        ["shift-rshift.1", "shift-rshift.2", "trans-rtrans.1", "trans-rtrans.2"],
    ),
    AllShapesObligation(
        "all-shapes.slide",
        "JT ends and extends the order, and JT and RJT undo each other.",
        {
            last_steps.jt_extends_the_order: (ONE_TO_GO, 1, 1),
            last_steps.rjt_undoes_jt: (ONE_TO_GO, 1, 1, NOWHERE),
            last_steps.jt_undoes_rjt: (STANDARD, 1, 2, 6),
        },
        ["jt-rjt.1", "jt-rjt.2", "jt-rjt.3", "jt-rjt.4"],
    ),
    AllShapesObligation(
        "all-shapes.sort",
        "STAND_SPLIT gives a standard tableau with the same entries.",
        {last_steps.stand_split_sorts: (UNSPLIT,)},
        ["sorting-box"],
    ),
    AllShapesObligation(
        "all-shapes.lemmas",
        "Lemmas 1, 2 and 4, as corrected, with their bracketed phrases and without.",
        {
            last_steps.lemma_1_1: (UNSPLIT, 1, 5, 6, True),
            last_steps.lemma_1_2: (UNSPLIT, 1, 6, 5, True),
            last_steps.lemma_2: (ONE_TO_GO, 1, 1, frozenset({(2, 2)}), 4, True),
            last_steps.lemma_4: (TWO_TO_GO, 2, 2, 3, NOWHERE, NOWHERE, True),
        },
        ["lemma-1.1", "lemma-1.2", "lemma-2", "lemma-4"],
    ),
    AllShapesObligation(
        "all-shapes.split-1",
        "The SPLIT 1 of Section 3 establishes AFTER_SPLIT' 1, and it and MERGE 1 undo each other.",
        {
            last_steps.merge_1_undoes_split_1: UNSPLIT_ROW,
            last_steps.split_1_undoes_merge_1: (
                STANDARD,
                first_row((1, 1), (2, 2), (1, 4), (2, 4)),
                1,
            ),
        },
        ["after-split-prime-1", "split-prime-1.1", "split-prime-1.2"],
    ),
    AllShapesObligation(
        "all-shapes.ordinary",
        "On ordinary shapes, the maps of Novelli, Pak and Stoyanovskii undo each other.",
        {
            last_steps.nps_merge_undoes_nps_split: (Tabloid.from_rows([[4, 1], [3, 2]], False),),
            last_steps.nps_split_undoes_nps_merge: (
                Tabloid.from_rows([[1, 3], [2, 4]], False),
                HookTabloid.from_rows([[(2, 1), (2, 2)], [(2, 2), (2, 2)]], False),
            ),
        },
        ["nps-bijection"],
    ),
    AllShapesObligation(
        "all-shapes.split-2",
        "The result of SPLIT 2 (Section 3) shows its case. Where it meets the preconditions of "
        "MERGE 2, that routine undoes SPLIT 2, but for the JS that opens Case 2.",
        {
            last_steps.the_case_is_shown: UNSPLIT_ROW,
            last_steps.each_case_is_undone: UNSPLIT_ROW,
            last_steps.merge_2_undoes_split_2: None,
        },
        ["case-2-test.2", "case-2-test.3"],
    ),
    AllShapesObligation(
        "all-shapes.split-sorts",
        "SPLIT, with C' and C corrected, ends, breaks no precondition, and gives a standard "
        "tableau and a hook tabloid.",
        {last_steps.split_sorts: (UNSPLIT,)},
    ),
    AllShapesObligation(
        "all-shapes.merge-3",
        "On any split row, MERGE 3 ends, breaks no precondition, and keeps the entries and the "
        "other rows. Its result meets the preconditions of MERGE 2.",
        {last_steps.merge_3_ends: (STANDARD, WITH_VERTICALS, 1)},
    ),
    AllShapesObligation(
        "all-shapes.bijection",
        "MERGE undoes SPLIT, with C' and C corrected, on every shifted shape.",
        {
            last_steps.merge_3_leaves_the_upper_rows: UNSPLIT_ROW,
            last_steps.merge_3_leaves_a_slide: None,
            last_steps.merge_row_undoes_split_row: UNSPLIT_ROW,
            last_steps.merge_undoes_split: (UNSPLIT,),
        },
        ["merge-3-leaves.1", "merge-3-leaves.2", "theorem-3.1", "bijection"],
    ),
    AllShapesObligation(
        "all-shapes.same-tableau",
        "SPLIT, with C' and C corrected, gives the same tableau as the sort of Section 2.",
        {last_steps.split_is_the_sort: (UNSPLIT,)},
        ["split-sorts.1"],
    ),
    AllShapesObligation(
        "all-shapes.converse",
        "An injection takes a split row and one bit back to an unsplit row and one bit. So there "
        "are no more pairs of a standard tableau and a hook tabloid than there are tabloids.",
        {
            last_steps.split_rows_inject: (STANDARD, WITH_VERTICALS, 1, True),
            last_steps.pairs_inject: (STANDARD, WITH_VERTICALS, True),
        },
    ),
]

ALL_SHAPES = {obligation.id: obligation for obligation in _OBLIGATIONS}
