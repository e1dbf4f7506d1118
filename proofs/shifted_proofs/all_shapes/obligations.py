"""The obligations for all shapes, and the theorems of which each consists."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from shifted_proofs.all_shapes.basics import lemmas, pointers, sorting
from shifted_proofs.all_shapes.bijection import rows as bijection
from shifted_proofs.all_shapes.merge_2 import undoes_split_2 as stage_2_undone
from shifted_proofs.all_shapes.merge_3 import ends as merging_3
from shifted_proofs.all_shapes.split_3 import sorts as splitting
from shifted_proofs.all_shapes.stage_1 import merging as stage_1_converse
from shifted_proofs.all_shapes.stage_1 import ordinary
from shifted_proofs.all_shapes.stage_1 import splitting as stage_1
from shifted_proofs.checker import Theorem
from shifted_spec.shapes import NOWHERE
from shifted_spec.tabloids import HookTabloid, Tabloid

SCOPE = "all shapes"


@dataclass(frozen=True)
class Rung:
    id: str
    says: str
    theorems: Mapping[Theorem[Any], Sequence[object]]
    """With each, an example of what it is given. The lemmas that they use are found from them."""
    statements: Sequence[str] = ()
    """The statements of the audit that these theorems are, word for word."""
    open: str = ""
    """What is missing, if the theorems fall short of `says`."""

    @property
    def expected(self) -> str:
        return "inconclusive" if self.open else "confirmed"


def first_row(*pointers: tuple[int, int] | None) -> HookTabloid:
    return HookTabloid.from_rows([pointers, [(2, 2), (2, 3), (2, 4)], [(3, 3), (3, 4)]])


UNSPLIT = Tabloid.from_rows([[9, 7, 1, 4], [2, 3, 6], [5, 8]])
ONE_TO_GO = Tabloid.from_rows([[9, 1, 3, 4], [2, 5, 7], [6, 8]])
TWO_TO_GO = Tabloid.from_rows([[1, 2, 8, 4], [9, 3, 6], [5, 7]])
STANDARD = Tabloid.from_rows([[1, 2, 3, 4], [5, 6, 7], [8, 9]])

_RUNGS = [
    Rung(
        "all-shapes.pointers",
        "SHIFT and RSHIFT, and TRANS and RTRANS, undo each other on any row.",
        {
            pointers.rshift_undoes_shift: (first_row(None, (3, 4), (2, 3), (1, 4)), 1, 1, 4),
            pointers.shift_undoes_rshift: (first_row((2, 3), (1, 2), (1, 4), None), 1, 1, 4),
            pointers.rtrans_undoes_trans: (first_row((1, 2), (2, 2), (3, 3), None), 1, 1, 3),
            pointers.trans_undoes_rtrans: (first_row((2, 2), (3, 3), (2, 3), None), 1, 1, 3),
        },
        ["shift-rshift.1", "shift-rshift.2", "trans-rtrans.1", "trans-rtrans.2"],
    ),
    Rung(
        "all-shapes.slide",
        "JT ends and extends the order, and JT and RJT undo each other.",
        {
            sorting.jt_extends_the_order: (ONE_TO_GO, 1, 1),
            sorting.rjt_undoes_jt: (ONE_TO_GO, 1, 1, NOWHERE),
            sorting.jt_undoes_rjt: (STANDARD, 1, 2, 6),
        },
        ["jt-rjt.1", "jt-rjt.2", "jt-rjt.3", "jt-rjt.4"],
    ),
    Rung(
        "all-shapes.sort",
        "STAND_SPLIT gives a standard tableau with the same entries.",
        {sorting.stand_split_sorts: (UNSPLIT,)},
        ["sorting-box"],
    ),
    Rung(
        "all-shapes.lemmas",
        "Lemmas 1, 2 and 4, as corrected, with their bracketed phrases and without.",
        {
            lemmas.lemma_1_1: (UNSPLIT, 1, 5, 6),
            lemmas.lemma_1_2: (UNSPLIT, 1, 6, 5),
            lemmas.lemma_2: (ONE_TO_GO, 1, 1, frozenset({(2, 2)}), 4),
            lemmas.lemma_4: (TWO_TO_GO, 2, 2, 3, NOWHERE, NOWHERE),
        },
        ["lemma-1.1", "lemma-1.2", "lemma-2", "lemma-4"],
    ),
    Rung(
        "all-shapes.split-1",
        "The SPLIT 1 of Section 3 establishes AFTER_SPLIT' 1, and it and MERGE 1 undo each other.",
        {
            stage_1.split_1_establishes_its_property: (
                UNSPLIT,
                first_row(None, None, None, None),
                1,
            ),
            stage_1_converse.split_1_undoes_merge_1: (
                STANDARD,
                first_row((1, 1), (2, 2), (1, 4), (2, 4)),
                1,
            ),
        },
        ["after-split-prime-1", "split-prime-1.1", "split-prime-1.2"],
    ),
    Rung(
        "all-shapes.ordinary",
        "The maps of Novelli, Pak and Stoyanovskii are inverse both ways. So the hook formula "
        "holds for ordinary shapes.",
        {
            ordinary.nps_merge_undoes_nps_split: (Tabloid.from_rows([[4, 1], [3, 2]], False),),
            ordinary.nps_split_undoes_nps_merge: (
                Tabloid.from_rows([[1, 3], [2, 4]], False),
                HookTabloid.from_rows([[(2, 1), (2, 2)], [(2, 2), (2, 2)]], False),
            ),
        },
        ["nps-bijection"],
    ),
    Rung(
        "all-shapes.split-2",
        "MERGE 2 tells which case the SPLIT 2 of Section 3 took. Its own case undoes that one, "
        "but for the JS that opens Case 2.",
        {stage_2_undone.merge_2_undoes_split_2: (UNSPLIT, first_row(None, None, None, None), 1)},
        ["case-2-test.2", "case-2-test.3"],
    ),
    Rung(
        "all-shapes.split-sorts",
        "SPLIT, with C' corrected, ends, breaks no precondition, and gives a standard tableau "
        "and a hook tabloid.",
        {splitting.split_sorts: (UNSPLIT,)},
    ),
    Rung(
        "all-shapes.merge-3",
        "On any split row, MERGE 3 ends, breaks no precondition, and keeps the entries and the "
        "other rows. Its result meets the preconditions of MERGE 2.",
        {merging_3.merge_3_ends: (STANDARD, first_row((2, 3), (3, 3), (1, 4), (2, 4)), 1)},
    ),
    Rung(
        "all-shapes.bijection",
        "MERGE undoes SPLIT.",
        {bijection.merge_undoes_split: (UNSPLIT,)},
        open="Stages 1 and 2 are proved, and that MERGE 3 ends. What it leaves of SPLIT 3 is open: "
        "see `shifted-hooks audit merge-3-leaves`.",
    ),
]

RUNGS = {rung.id: rung for rung in _RUNGS}
