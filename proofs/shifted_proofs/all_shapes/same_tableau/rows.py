"""The three stages together, and then the rows: SPLIT gives the tableau of STAND_SPLIT."""

from shifted_proofs.all_shapes.basics.least_cells import are_least
from shifted_proofs.all_shapes.basics.pointers import is_split_from
from shifted_proofs.all_shapes.same_tableau.in_split_1 import split_1_is_harmless
from shifted_proofs.all_shapes.same_tableau.in_split_2 import is_ready, split_2_is_harmless
from shifted_proofs.all_shapes.same_tableau.in_split_3 import split_3_is_harmless
from shifted_proofs.all_shapes.same_tableau.least_cells import (
    least_cells_are_idle,
    stable_is_least,
    stretch,
)
from shifted_proofs.all_shapes.same_tableau.records import (
    Record,
    record_is_copied,
    sort_is_recorded,
    with_a_record,
)
from shifted_proofs.all_shapes.split_3.sorts import run_two_stages, split_row
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import SPLIT, SPLIT_ROW, STAND_SPLIT
from shifted_reference.conditions import row_is_unsplit
from shifted_spec.sets import sets_corrected


@lemma
def row_is_harmless(p: Proof) -> Record:
    """The step of SPLIT for row i keeps the end of the record."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    w, goal = Record.arbitrary(p, T), p.like("goal", T)
    given(p, w, H, i, goal)
    requires(p, is_split_from(T, H, i + 1), w.facts(goal), has_row=S.has_row(i))
    ensures(p)
    have(p, unsplit=p.holds(row_is_unsplit, T, H, i))
    first = p.use(split_1_is_harmless, w, H, i, goal)
    one, two = run_two_stages(p, T, H, i)
    have(p, same=eq(first.T, one.T))
    first = p.use(record_is_copied, first, one.T, goal)
    have(p, is_ready(two.t))
    second = p.use(split_2_is_harmless, two.t, first, two.after.T, goal)
    third = p.use(split_3_is_harmless, two.after, second, goal)
    p.run(SPLIT_ROW, T, H, i, sets_corrected)
    conclude(p, third.facts(goal))
    return third


@lemma
def split_gives_the_sort(p: Proof) -> None:
    """SPLIT gives the tableau of STAND_SPLIT.

    The record keeps its end, and the record of a standard tableau ends in that tableau.
    """
    T = p.tabloid(S := p.shape(shifted=True))
    given(p, T)
    ensures(p)
    w, goal = p.use(sort_is_recorded, T)

    def begin(v: LoopState) -> None:
        p.use(row_is_harmless, Record(v.T, *v.record), v.H, v.i, goal)
        p.use(split_row, v.T, v.H, v.i)

    def step(_: LoopState, after: LoopState, __: Record) -> Record:
        new = p.latest(row_is_harmless)
        have(p, same=eq(new.T, after.T))
        return p.use(record_is_copied, new, after.T, goal)

    plain = Loop(lambda v: is_split_from(v.T, v.H, v.i + 1), before_pass=begin)
    loop = with_a_record(plain, w, goal, step)
    U, _ = p.run(SPLIT, T, loops={SPLIT: loop})
    last, before, end = (
        Record(U, *p.final(loop).record),
        (constant(0), constant(0)),
        (S.r, S.last(S.r)),
    )
    p.use(stable_is_least, U, before)
    with p.supposing(S.r >= 1):
        have(p, least=are_least(U, stretch(before, end)))
        p.use(least_cells_are_idle, last, before, end)
    have(p, same=eq(U, goal))
    conclude(p, same_tableau=eq(U, p.run(STAND_SPLIT, T)))
