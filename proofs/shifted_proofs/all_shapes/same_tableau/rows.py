"""The three stages together, and then the rows: SPLIT gives the tableau of STAND_SPLIT."""

from shifted_proofs.all_shapes.basics.pointers import is_split_from
from shifted_proofs.all_shapes.same_tableau.idle_cells import (
    least_cells_are_idle,
    stable_is_least,
)
from shifted_proofs.all_shapes.same_tableau.in_split_1 import split_1_is_harmless
from shifted_proofs.all_shapes.same_tableau.in_split_2 import split_2_is_harmless
from shifted_proofs.all_shapes.same_tableau.in_split_3 import split_3_is_harmless
from shifted_proofs.all_shapes.same_tableau.records import (
    Record,
    record_is_copied,
    sort_is_recorded,
    with_a_record,
)
from shifted_proofs.all_shapes.split_3.sorts import run_two_stages, split_row
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import SPLIT, SPLIT_ROW, STAND_SPLIT
from shifted_spec.sets import sets_corrected


@lemma
def row_is_harmless(p: Proof) -> Record:
    """The step of SPLIT for row i keeps the end of the record."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    w, goal = Record.arbitrary(p, T), p.like("goal", T)
    given(p, w, H, i, goal)
    requires(p, is_split_from(T, H, i + 1), w.facts(goal), has_row=S.has_row(i))
    ensures(p, lambda new: new.facts(goal))

    # Lemmas 21 to 23, each for the tabloid that the stage before it leaves.
    one, two = run_two_stages(p, T, H, i)
    first = p.use(record_is_copied, p.use(split_1_is_harmless, w, H, i, goal), one.T, goal)
    second = p.use(split_2_is_harmless, two.t, first, two.after.T, goal)
    third = p.use(split_3_is_harmless, two.after, second, goal)
    p.run(SPLIT_ROW, T, H, i, sets_corrected)
    return third


@lemma
def split_gives_the_sort(p: Proof) -> tuple[Tabloid, Tabloid]:
    """SPLIT gives the tableau of STAND_SPLIT."""
    given(p, T := p.tabloid(S := p.shape(shifted=True)))
    ensures(p, same_tableau=lambda split, sort: eq(split, sort))

    def begin(v: LoopState) -> None:
        p.use(row_is_harmless, Record(v.T, *v.record), v.H, v.i, goal)
        p.use(split_row, v.T, v.H, v.i)

    def step(_: LoopState, after: LoopState, __: Record) -> Record:
        return p.use(record_is_copied, p.latest(row_is_harmless), after.T, goal)

    # After each row, the tabloid still has a record that ends in the result of STAND_SPLIT.
    w, goal = p.use(sort_is_recorded, T)
    plain = Loop(lambda v: is_split_from(v.T, v.H, v.i + 1), before_pass=begin)
    loop = with_a_record(plain, w, goal, step)
    U, _ = p.run(SPLIT, T, loops={SPLIT: loop})
    # U is standard, so all its cells are least, and its record ends in U itself.
    last, before_all = Record(U, *p.final(loop).record), (constant(0), constant(0))
    p.use(stable_is_least, U, before_all)
    with p.supposing(S.r >= 1):
        p.use(least_cells_are_idle, last, before_all, (S.r, S.last(S.r)))
    return U, p.run(STAND_SPLIT, T)
