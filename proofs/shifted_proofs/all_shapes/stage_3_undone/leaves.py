"""Lemma 13: after SPLIT 3, MERGE 3 ends as the invariant of SPLIT 3 says."""

from shifted_proofs.all_shapes.basics.pointers import is_split_from
from shifted_proofs.all_shapes.merge_3.ends import merge_3_ends
from shifted_proofs.all_shapes.merge_3_as_moves.merging import merge_3_follows
from shifted_proofs.all_shapes.moves.positions import Position
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_2.which_case import case_is_shown
from shifted_proofs.all_shapes.split_3.sorts import run_the_stages
from shifted_proofs.all_shapes.split_3_as_moves.beginning import beginning_of
from shifted_proofs.all_shapes.split_3_as_moves.splitting import split_3_can_be_undone
from shifted_proofs.all_shapes.stage_1.splitting import AfterSplit1
from shifted_proofs.all_shapes.stage_3_undone.case_shown import case_is_read, case_is_still_shown
from shifted_proofs.all_shapes.stage_3_undone.result import Merge3Result, upper_rows_advanced
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import MERGE_3, SPLIT_1, SPLIT_2, TRANS
from shifted_spec.after_merge_3 import upper_rows_have_advanced
from shifted_spec.candidates import shows_case_2


def there_and_back(
    p: Proof, T: Tabloid, H: Hooks, i: Term
) -> tuple[AfterSplit1, Split2, tuple[Tabloid, Hooks], Merge3Result]:
    """Take a row through the three stages of SPLIT and then MERGE 3. Return what each leaves."""
    one, s, split = run_the_stages(p, T, H, i, split_3_can_be_undone)
    _, _, outer, last = p.latest(split_3_can_be_undone)
    b, ending, end = beginning_of(s, outer), last.ending, last.ending.end
    followed = Position.of(*p.use(merge_3_follows, last.course, end, *split, b.i), i, i)
    U, J, k = p.use(merge_3_ends, *split, i)
    back = Merge3Result(
        U, J, k, outer, (ending.slid, ending.on, ending.row, ending.column, ending.owner)
    )
    # Lemmas 6 and 7 speak of one call, so its result is the last position of the course.
    result = Position.of(U, J, i, k)
    have(p, result.is_the_same(followed))
    have(p, result.agrees_below(end, i))
    have(p, same_k=eq(k, end.z), by="advanced marks none_is_left verticals")

    def same_slots(h: Term) -> Term:
        with p.supposing(ending.slid(h)):
            have(p, part(ending.slide_in(b, h), "starts marks"))
            have(p, same_slots=back.ending(i).slide_in(b, h)["marks"])
        return h

    # What the invariant says of that position, and of each slide in it, holds of the result too.
    p.for_any([INT], same_slots)
    have(p, back.facts(s))
    return one, s, split, back


def show_the_upper_rows(p: Proof, s: Split2, back: Merge3Result) -> None:
    """The result shows the case that SPLIT 2 took, and its vertical candidates have advanced."""
    U, J, i = back.U, back.J, s.t.i
    p.use(case_is_shown, s)
    o, _, _ = p.use(case_is_read, U, J, i, back.k)
    with p.supposing(back.k > i):
        p.use(case_is_still_shown, s, back, (o.way, o.fork, o.less))
    p.restate(shows_case_2, U, J, i, result=s.second)
    p.use(upper_rows_advanced, s, back)


@lemma
def merge_3_goes_back(p: Proof) -> tuple[Split2, Merge3Result]:
    """Lemmas 13 and 14: MERGE 3 takes the result of SPLIT 3 almost back to that of SPLIT 2."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")

    def as_specified(s: Split2, back: Merge3Result) -> Facts:
        old, new = (s.after.T, s.after.H), (back.U, back.J)
        return {
            "same_case": eq(p.holds(shows_case_2, *new, i), p.holds(shows_case_2, *old, i)),
            "have_advanced": p.holds(upper_rows_have_advanced, TRANS, old, new, i),
        }

    given(p, T, H, i)
    requires(p, is_split_from(T, H, i + 1), has_row=S.has_row(i))
    ensures(
        p, lambda s, _: s.after.facts() | s.facts(), lambda s, back: back.facts(s), as_specified
    )

    _, s, split, back = there_and_back(p, T, H, i)
    show_the_upper_rows(p, s, back)
    # These calls are known by now. Running them makes them part of the lemma.
    after_2, pair = p.run(SPLIT_2, *p.run(SPLIT_1, T, H, i), i), p.run(MERGE_3, *split, i)
    for shown in pair, after_2:
        p.run(shows_case_2, *shown, i)
    p.run(upper_rows_have_advanced, TRANS, after_2, pair, i)
    return s, back
