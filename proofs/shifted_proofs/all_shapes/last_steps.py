"""From the lemmas to the functions of `theorems`.

The checker reads such a function from the top. Each last step names a routine that the function
calls once its hypothesis is established, and the lemma that says what that call returns. `p.by`
uses the lemma on the arguments of that call.
"""

from typing import Any

from shifted_proofs.all_shapes import theorems
from shifted_proofs.all_shapes.basics import lemmas_1_2_and_4 as lemmas
from shifted_proofs.all_shapes.basics import sorting
from shifted_proofs.all_shapes.basics.slides import backward, forward
from shifted_proofs.all_shapes.bijection import rows
from shifted_proofs.all_shapes.converse import loops, maps
from shifted_proofs.all_shapes.merge_2 import undoes_split_2
from shifted_proofs.all_shapes.merge_3 import ends
from shifted_proofs.all_shapes.proving import proves
from shifted_proofs.all_shapes.same_tableau.rows import split_gives_the_sort
from shifted_proofs.all_shapes.split_3 import sorts
from shifted_proofs.all_shapes.stage_1 import merging, ordinary, splitting
from shifted_proofs.all_shapes.stage_3_undone import leaves, result
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import (
    JT,
    MERGE_3,
    NPS_MERGE,
    NPS_SPLIT,
    SPLIT,
    SPLIT_1,
    SPLIT_ROW,
    STAND_SPLIT,
)
from shifted_spec import laws
from shifted_spec.after_merge_3 import has_slid_on
from shifted_spec.paths import backward_path, forward_path

# The routines on pointers have no loops and move each pointer on its own. They need no lemma.


@proves(theorems.rshift_undoes_shift)
def rshift_undoes_shift(p: Proof, *_: object) -> Steps:
    return {}


@proves(theorems.shift_undoes_rshift)
def shift_undoes_rshift(p: Proof, *_: object) -> Steps:
    return {}


@proves(theorems.rtrans_undoes_trans, shifted=True)
def rtrans_undoes_trans(p: Proof, *_: object) -> Steps:
    return {}


@proves(theorems.trans_undoes_rtrans, shifted=True)
def trans_undoes_rtrans(p: Proof, *_: object) -> Steps:
    return {}


@proves(theorems.jt_extends_the_order)
def jt_extends_the_order(p: Proof, *arguments: Any) -> Steps:
    return {JT: lambda *_: p.use(sorting.jt_extends_the_order, *arguments)}


@proves(theorems.rjt_undoes_jt)
def rjt_undoes_jt(p: Proof, *arguments: Any) -> Steps:
    return {JT: lambda *_: p.use(sorting.rjt_undoes_jt, *arguments)}


@proves(theorems.jt_undoes_rjt)
def jt_undoes_rjt(p: Proof, *arguments: Any) -> Steps:
    return {
        backward_path: p.by(backward),
        laws.rjt_keeps_the_order: lambda *_: sorting.prove_jt_undoes_rjt(p, *arguments),
    }


@proves(theorems.stand_split_sorts)
def stand_split_sorts(p: Proof, *_: object) -> Steps:
    return {STAND_SPLIT: p.by(sorting.stand_split_sorts)}


@proves(theorems.lemma_1_1)
def lemma_1_1(p: Proof, *_: object) -> Steps:
    return {laws.lemma_1_1: p.by(lemmas.lemma_1_1)}


@proves(theorems.lemma_1_2)
def lemma_1_2(p: Proof, *_: object) -> Steps:
    return {laws.lemma_1_2: p.by(lemmas.lemma_1_2)}


@proves(theorems.lemma_2)
def lemma_2(p: Proof, *arguments: Any) -> Steps:
    return {
        backward_path: p.by(backward),
        forward_path: p.by(forward),
        laws.lemma_2: lambda *_: lemmas.prove_lemma_2(p, *arguments[:-1]),
    }


@proves(theorems.lemma_4)
def lemma_4(p: Proof, *arguments: Any) -> Steps:
    return {laws.lemma_4: lambda *_: lemmas.prove_lemma_4(p, *arguments[:-1])}


@proves(theorems.merge_1_undoes_split_1)
def merge_1_undoes_split_1(p: Proof, *_: object) -> Steps:
    return {SPLIT_1: p.by(splitting.split_1_establishes_its_property)}


@proves(theorems.split_1_undoes_merge_1)
def split_1_undoes_merge_1(p: Proof, T: Tabloid, H: Hooks, i: Term) -> Steps:
    return merging.from_the_property(p, T, H, i)


@proves(theorems.nps_merge_undoes_nps_split, shifted=False)
def nps_merge_undoes_nps_split(p: Proof, *_: object) -> Steps:
    return {NPS_SPLIT: p.by(ordinary.nps_merge_undoes_nps_split)}


@proves(theorems.nps_split_undoes_nps_merge, shifted=False)
def nps_split_undoes_nps_merge(p: Proof, *_: object) -> Steps:
    return {NPS_MERGE: p.by(ordinary.nps_split_undoes_nps_merge)}


@proves(theorems.the_case_is_shown, shifted=True)
def the_case_is_shown(p: Proof, *_: object) -> Steps:
    return {SPLIT_1: p.by(undoes_split_2.after_two_stages)}


@proves(theorems.each_case_is_undone, shifted=True)
def each_case_is_undone(p: Proof, *arguments: Any) -> Steps:
    return undoes_split_2.undoing_the_cases(p, *arguments)


@proves(theorems.merge_2_undoes_split_2, shifted=True)
def merge_2_undoes_split_2(p: Proof, *arguments: Any) -> Steps:
    return undoes_split_2.undoing_the_cases(p, *arguments)


@proves(theorems.split_sorts, shifted=True)
def split_sorts(p: Proof, *_: object) -> Steps:
    return {SPLIT: p.by(sorts.split_sorts)}


@proves(theorems.merge_3_ends, shifted=True)
def merge_3_ends(p: Proof, *_: object) -> Steps:
    return {MERGE_3: p.by(ends.merge_3_ends)}


@proves(theorems.merge_3_leaves_the_upper_rows, shifted=True)
def merge_3_leaves_the_upper_rows(p: Proof, *_: object) -> Steps:
    return {SPLIT_1: p.by(leaves.merge_3_goes_back)}


@proves(theorems.merge_3_leaves_a_slide, shifted=True)
def merge_3_leaves_a_slide(p: Proof, T: Tabloid, H: Hooks, i: Term, h: Term) -> Steps:
    def slide(*_: object) -> None:
        p.use(result.waiting_entry_slid_on, *p.latest(leaves.merge_3_goes_back), h)

    return {SPLIT_1: p.by(leaves.merge_3_goes_back), has_slid_on: slide}


@proves(theorems.merge_row_undoes_split_row, shifted=True)
def merge_row_undoes_split_row(p: Proof, T: Tabloid, H: Hooks, i: Term) -> Steps:
    return {SPLIT_ROW: lambda *_: p.use(rows.merge_row_undoes_split_row, T, H, i)}


@proves(theorems.merge_undoes_split, shifted=True)
def merge_undoes_split(p: Proof, *_: object) -> Steps:
    return {SPLIT: p.by(rows.merge_undoes_split)}


@proves(theorems.split_is_the_sort, shifted=True)
def split_is_the_sort(p: Proof, *_: object) -> Steps:
    return {SPLIT: p.by(split_gives_the_sort)}


@proves(theorems.split_rows_inject, shifted=True)
def split_rows_inject(p: Proof, *_: object) -> Steps:
    return {maps.row_back: p.by(loops.row_is_taken_back)}


@proves(theorems.pairs_inject, shifted=True)
def pairs_inject(p: Proof, *_: object) -> Steps:
    return {maps.back: p.by(loops.all_rows_are_taken_back)}
