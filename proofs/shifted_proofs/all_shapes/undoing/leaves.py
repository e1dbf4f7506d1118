"""What MERGE 3 leaves of SPLIT 3: the two properties of `shifted_spec.after_merge_3`."""

from shifted_proofs.all_shapes.merge_3.ends import merge_3_ends
from shifted_proofs.all_shapes.merge_3.finishing import is_nearly_sorted
from shifted_proofs.all_shapes.split_2.case_test import case_is_shown
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_3.sorts import is_split_from, run_the_stages
from shifted_proofs.all_shapes.stage_1.splitting import AfterSplit1
from shifted_proofs.all_shapes.undoing.beginning import beginning_of
from shifted_proofs.all_shapes.undoing.case_shown import case_is_read, case_is_still_shown
from shifted_proofs.all_shapes.undoing.merging import merge_3_follows
from shifted_proofs.all_shapes.undoing.positions import Position
from shifted_proofs.all_shapes.undoing.result import (
    Back,
    upper_rows_advanced,
)
from shifted_proofs.all_shapes.undoing.splitting import split_3_can_be_undone
from shifted_proofs.all_shapes.undoing.tactics import Also, carry, hypotheses, part, show
from shifted_proofs.checker import INT, Hooks, Key, Proof, Tabloid, Term, Theorem, eq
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
    result, old = Position.of(U, J, i, k), ending.facts(b, i, last.layout.edge + 1)
    equal = show(
        p, result.is_the_same(followed), "_same_call", "filled", at=lambda *key: [(i, key[0])]
    )
    same = carry(p, result.agrees_below(end, i), [equal, followed.agrees_below(end, i)])
    verticals = is_nearly_sorted(U, J, i, k)["_verticals"]
    using = same["marks"], verticals, old["advanced"], "_course_none_is_left"
    show(p, {"same_k": eq(k, end.z)}, *using, at=[(k,), (k - 1,), (end.z,), (end.z - 1,)])
    claims = back.facts(s)
    also: Also = {
        "first_row": [equal["entries"], "_merged_kept_entries", "_layout_above"],
        "chain_waits": ["_layout_chain_waits"],
        "verticals": [verticals],
        "chain": ["_layout_chain"],
        "filled": [claims["filled"]],
        "slide_entries": [old["slide_starts"]],
        "slide_marks": ["_same_slots"],
    }
    of_b = {f"b_{name}": fact for name, fact in b.facts().items()}

    def places(*key: Term) -> list[Key]:
        return [(k,), *((x - 1,) for x in key[:1]), *((i, x) for x in key[:1])]

    def same_slots(h: Term) -> Term:
        with p.supposing(ending.slid(h)):
            was = carry(
                p,
                part(ending.slide_in(b, h), "starts marks"),
                {x: old[f"slide_{x}"] for x in ("starts", "marks")},
                at=[(h,)],
            )
            show(p, {"same_slots": back.ending(i).slide_in(b, h)["marks"]}, was, same["marks"])
        return h

    p.for_any([INT], same_slots)
    carry(p, claims, [old, of_b], same, at=places, also=also)
    return one, s, split, back


@Theorem
def merge_3_goes_back(p: Proof) -> tuple[Split2, Back]:
    """MERGE 3 takes a row that SPLIT has treated back almost to the result of SPLIT 2."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    p.given(T, H, i, has_row=S.has_row(i), **is_split_from(T, H, i + 1))
    _, s, split, back = there_and_back(p, T, H, i)
    p.run(SPLIT_2, *p.run(SPLIT_1, T, H, i), i)
    p.run(MERGE_3, *split, i)
    p.conclude(**s.after.facts() | s.facts(), **hypotheses(back=back.facts(s)))
    show_the_upper_rows(p, s, back)
    after_2, pair = (s.after.T, s.after.H), (back.U, back.J)
    p.conclude(same_case=eq(p.run(shows_case_2, *pair, i), p.run(shows_case_2, *after_2, i)))
    p.conclude(have_advanced=p.run(upper_rows_have_advanced, TRANS, after_2, pair, i))
    return s, back


def show_the_upper_rows(p: Proof, s: Split2, back: Back) -> None:
    """The first property: the same case is shown, and the vertical candidates only advance."""
    U, J, i = back.U, back.J, s.t.i
    p.use(case_is_shown, s)
    o, _, _ = p.use(case_is_read, U, J, i, back.k)
    p.use(case_is_still_shown, s, back, (o.way, o.fork, o.less))
    shown = p.holds(shows_case_2, U, J, i)
    p.show("_same_call _decrease _is_read _is_the_same", same_case=eq(shown, s.second))
    p.restate(shows_case_2, U, J, i, result=s.second)
    p.use(upper_rows_advanced, s, back)
