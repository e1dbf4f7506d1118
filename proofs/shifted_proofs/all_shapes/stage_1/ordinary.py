"""The maps of Novelli, Pak and Stoyanovskii are inverse both ways.

An ordinary shape has no main diagonal, so SPLIT 1 and MERGE 1 do all the work of a row. The hook
formula follows by counting both sides of this bijection, and that step is not checked here.
"""

from shifted_proofs.all_shapes.stage_1.merging import merge_1
from shifted_proofs.all_shapes.stage_1.splitting import split_1
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import MERGE_1, NPS_MERGE, NPS_SPLIT, SPLIT_1
from shifted_reference.conditions import can_be_merged
from shifted_spec.stability import is_standard
from shifted_spec.tabloids import is_hook_tabloid, is_partial_hook_tabloid


def split_from_row(p: Proof, T: Tabloid, H: Hooks, i: Term) -> Facts:
    """The rows from i down are split, and those above have no pointers."""
    S = T.shape
    return {
        "rows_ordered": each(lambda c: S.contains(c) & (c[0] >= i), lambda c: stable(T, c)),
        "rows_filled": each(S.contains, lambda c: eq(H.at(c).absent, c[0] < i)),
        "in_the_hooks": p.holds(is_partial_hook_tabloid, H),
    }


def entries_are_old(T: Tabloid, U: Tabloid) -> Term:
    return each(T.shape.contains, lambda c: T.holds(U.at(c)))


def trace_the_entries(p: Proof, T: Tabloid, U: Tabloid, loop: Loop) -> None:
    """Each entry of U is one of T. It was in the mirror image of T, with which the loop began."""
    mirror = p.final(loop).initial.T
    have(
        p,
        same_entries=entries_are_old(T, U),
        by="",
        at=lambda g, k: [(g, k), mirror.holds(U.at(g, k)), mirror.cell_of(U.at(g, k))],
    )


@lemma
def nps_merge_undoes_nps_split(p: Proof) -> tuple[Tabloid, Hooks]:
    """NPS_SPLIT gives a standard tableau and a hook tabloid, and NPS_MERGE undoes it."""
    T = p.tabloid(p.shape(shifted=False))
    given(p, T)
    ensures(
        p,
        standard=lambda S, _: p.holds(is_standard, S),
        hook_tabloid=lambda _, H: p.holds(is_hook_tabloid, H),
        same_entries=lambda S, _: entries_are_old(T, S),
        undone=lambda S, H: eq(p.evaluate(NPS_MERGE, S, H), T),
    )

    loop = Loop(lambda v: split_from_row(p, v.T, v.H, v.i + 1))
    S, H = p.run(NPS_SPLIT, T, before={SPLIT_1: p.by(split_1)}, loops={NPS_SPLIT: loop})
    trace_the_entries(p, T, S, loop)
    # The mirror image of a pointer is in the mirrored hook, so NPS_MERGE may begin.
    have(p, hook_tabloid=p.holds(is_hook_tabloid, H))
    p.run(NPS_MERGE, S, H, loops={NPS_MERGE: Undo(loop)})
    return S, H


@lemma
def nps_split_undoes_nps_merge(p: Proof) -> Tabloid:
    """NPS_MERGE gives a tabloid of the same entries, and NPS_SPLIT undoes it."""
    S, H = p.tabloid(shape := p.shape(shifted=False)), p.hooks(shape)
    given(p, S, H)
    requires(p, can_be_merged=p.holds(can_be_merged, S, H))
    ensures(p, same_entries=lambda T: entries_are_old(S, T))
    ensures(p, undone=lambda T: eq(p.evaluate(NPS_SPLIT, T), (S, H)))

    # There is no diagonal for G to avoid, so G may be all cells from row i down.
    def merge_a_row(T: Tabloid, H: Hooks, i: Term) -> None:
        p.use(merge_1, T, H, i, Fn.of_cell(lambda c: T.shape.contains(c) & (c[0] >= i)))

    loop = Loop(lambda v: split_from_row(p, v.T, v.H, v.i))
    T: Tabloid = p.run(NPS_MERGE, S, H, before={MERGE_1: merge_a_row}, loops={NPS_MERGE: loop})
    trace_the_entries(p, S, T, loop)
    p.run(NPS_SPLIT, T, loops={NPS_SPLIT: Undo(loop)})
    return T
