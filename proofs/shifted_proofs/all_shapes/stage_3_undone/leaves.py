"""What MERGE 3 leaves of SPLIT 3: the two properties of `shifted_spec.after_merge_3`."""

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
from shifted_proofs.all_shapes.stage_3_undone.result import Back, upper_rows_advanced
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import MERGE_3, SPLIT_1, SPLIT_2, TRANS
from shifted_spec.after_merge_3 import upper_rows_have_advanced
from shifted_spec.candidates import shows_case_2


def there_and_back(
    p: Proof, T: Tabloid, H: Hooks, i: Term
) -> tuple[AfterSplit1, Split2, tuple[Tabloid, Hooks], Back]:
    """The three stages of SPLIT and then MERGE 3, which follows the course from their result."""
    one, s, split = run_the_stages(p, T, H, i, split_3_can_be_undone)
    _, _, outer, last = p.latest(split_3_can_be_undone)
    b, ending, end = beginning_of(s, outer), last.ending, last.ending.end
    followed = Position.of(*p.use(merge_3_follows, last.course, end, *split, b.i), i, i)
    U, J, k = p.use(merge_3_ends, *split, i)
    slides = ending.slid, ending.on, ending.row, ending.column, ending.owner
    back = Back(U, J, k, outer, slides)
    result = Position.of(U, J, i, k)
    equal = result.is_the_same(followed)
    have(p, equal)
    same = result.agrees_below(end, i)
    have(p, same)
    have(
        p,
        same_k=eq(k, end.z),
        at=[(k,), (k - 1,), (end.z,), (end.z - 1,)],
        by="advanced marks none_is_left verticals",
    )
    claims = back.facts(s)

    def same_slots(h: Term) -> Term:
        with p.supposing(ending.slid(h)):
            was = part(ending.slide_in(b, h), "starts marks")
            have(p, was)
            have(p, same_slots=back.ending(i).slide_in(b, h)["marks"], by="marks")
        return h

    p.for_any([INT], same_slots)
    have(p, claims)
    return one, s, split, back


@lemma
def merge_3_goes_back(p: Proof) -> tuple[Split2, Back]:
    """MERGE 3 takes a row that SPLIT has treated back almost to the result of SPLIT 2."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    given(p, T, H, i)
    requires(p, is_split_from(T, H, i + 1), has_row=S.has_row(i))
    ensures(p)
    _, s, split, back = there_and_back(p, T, H, i)
    p.run(SPLIT_2, *p.run(SPLIT_1, T, H, i), i)
    p.run(MERGE_3, *split, i)
    conclude(p, s.after.facts() | s.facts(), back.facts(s))
    show_the_upper_rows(p, s, back)
    after_2, pair = (s.after.T, s.after.H), (back.U, back.J)
    conclude(p, same_case=eq(p.run(shows_case_2, *pair, i), p.run(shows_case_2, *after_2, i)))
    conclude(p, have_advanced=p.run(upper_rows_have_advanced, TRANS, after_2, pair, i))
    return s, back


def show_the_upper_rows(p: Proof, s: Split2, back: Back) -> None:
    """The first property: the same case is shown, and the vertical candidates only advance."""
    U, J, i = back.U, back.J, s.t.i
    p.use(case_is_shown, s)
    o, _, _ = p.use(case_is_read, U, J, i, back.k)
    p.use(case_is_still_shown, s, back, (o.way, o.fork, o.less))
    shown = p.holds(shows_case_2, U, J, i)
    have(p, same_case=eq(shown, s.second))
    p.restate(shows_case_2, U, J, i, result=s.second)
    p.use(upper_rows_advanced, s, back)
