"""MERGE undoes SPLIT.

MERGE 3 leaves no more of SPLIT 3 than `shifted_spec.after_merge_3` says. MERGE 2 then leaves the
pair of SPLIT 1 with some waiting entries slid on, and MERGE 1 does not see the difference.
"""

from collections.abc import Callable

from shifted_proofs.all_shapes.basics.cells import Facts
from shifted_proofs.all_shapes.basics.members import (
    by_row,
    is_filled_from,
    recall,
    show_each,
)
from shifted_proofs.all_shapes.bijection.after_merge_3 import (
    after_merge_2,
    is_a_chain,
    merge_1_may_begin,
    pointers_come_back,
    rows_meet,
    same_frame,
    slides_are_extensions,
    upper_rows_are_advanced,
)
from shifted_proofs.all_shapes.merge_2.cases import (
    case_1_goes_back,
    case_2_goes_back,
    may_be_case_1,
    may_be_case_2,
    pointers_after_merge_2,
)
from shifted_proofs.all_shapes.merge_2.extensions import (
    Extensions,
    Pair,
    agree,
)
from shifted_proofs.all_shapes.merge_2.sliding_on import merge_1_ignores_extensions
from shifted_proofs.all_shapes.merge_3.finishing import is_nearly_sorted
from shifted_proofs.all_shapes.split_3.sorts import is_split_from
from shifted_proofs.all_shapes.stage_1.splitting import other_rows, waits
from shifted_proofs.all_shapes.undoing.leaves import show_the_upper_rows, there_and_back
from shifted_proofs.all_shapes.undoing.result import waiting_entry_slid_on
from shifted_proofs.checker import (
    INT,
    SAME,
    Fn,
    Loop,
    Proof,
    Steps,
    Term,
    Theorem,
    Undo,
    eq,
    implies,
    lifted,
)
from shifted_reference.conditions import is_shifted_pair, is_split_of
from shifted_reference.merge import MERGE, MERGE_ROW
from shifted_reference.merge_2 import MERGE_2, case_1, case_2
from shifted_reference.split import SPLIT

# The names of the two properties of `shifted_spec.after_merge_3`, as facts.
UPPER, LOWER = "upper_rows", "lower_rows"


@Theorem
def merge_row_undoes_split_row(p: Proof) -> None:
    """MERGE undoes the step for one row, which changes no other row of the hook tabloid."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    p.given(T, H, i, has_row=S.has_row(i), **is_split_from(T, H, i + 1))
    one, s, split, left = there_and_back(p, T, H, i)
    p.conclude(**is_split_from(*split, i))
    after_1 = one.T, one.H

    U, J, k = left.U, left.J, left.k
    back = U, J
    show_the_upper_rows(p, s, left)
    frame = ["_rows_above", "filled", "_other_rows", "picture", "_R"]
    p.show_all(same_frame(s, back), frame, at=[SAME])
    a, have_advanced = p.use(upper_rows_are_advanced, s, back)
    p.show_all({UPPER: have_advanced}, "have_advanced _same_call")
    recall(p, a.facts() | is_a_chain(a, s), UPPER)

    def go_back(case: Theorem[Pair], facts: Facts) -> Callable[..., None]:
        def step(*_: object) -> None:
            recall(p, facts, UPPER)
            p.use(case, a)

        return step

    p.show("_back_filled", is_pair=p.holds(is_shifted_pair, U, J, i))
    before: Steps = {
        case_1: go_back(case_1_goes_back, may_be_case_1(a)),
        case_2: go_back(case_2_goes_back, may_be_case_2(a)),
    }
    merged = Y, K = p.run(MERGE_2, U, J, i, before=before)
    facts = after_merge_2(s, back, a.k, merged)
    for case in s.second, ~s.second:
        with p.supposing(case):
            p.show("_upper_rows", at=[SAME], _merged=facts["_merged"])
            show_each(p, pointers_after_merge_2(a, K))
    show_each(p, pointers_after_merge_2(a, K))
    p.use(pointers_come_back, s, (J, a.k, K))
    p.show("_other_rows", at=[SAME], _merged_other_rows=facts["_merged_other_rows"])
    show_each(p, {"_merged": facts["_merged"]})

    def extension(h: Term) -> tuple[Fn[Term], Term, Term, Term]:
        with p.supposing(waits(one.H, i, (h, h))):
            p.use(waiting_entry_slid_on, s, left, h)
            x, has_slid = p.use(slides_are_extensions, s, back, a.k, merged, h)
            p.show_all({LOWER: has_slid}, "has_slid_on _same_call")
            meets = implies((h <= a.k + 1) & (a.k + 1 < x.stop), rows_meet(Y, a.k))
            recall(p, x.facts(after_1, merged, i, h) | {"_rows_meet": meets}, LOWER)
        return x.on, *x.b, x.stop

    found = p.for_any([INT], extension)
    on = Fn.of([INT] * 3, lambda key: found(key[0])[0](key[1:]))
    row, column = by_row(lambda h: found(h)[1]), by_row(lambda h: found(h)[2])
    xs = Extensions(on, row, column, by_row(lambda h: found(h)[3]))
    for name, fact in xs.facts(after_1, merged, i).items():
        p.show_all({name: fact}, [name.removeprefix("_all_")], lambda h, *_: [(h,)])
    p.show(
        "_merged_pointers _merged_other_rows _back_filled filled",
        lambda g, q: [(g, q), (q,)],
        _all_filled=is_filled_from(K, i),
    )
    last = s.t.last
    p.show("_verticals _back_verticals", at=[k, a.k], same_k=eq(k, a.k))
    show_each(p, {"_least": is_nearly_sorted(U, J, i, a.k)["_least"]})
    p.show(
        "_rows_meet _all_on_stop _all_on_ends _chain_waits _exact _run",
        lambda q: [(q,), (a.k + 1,), (a.k,), (last,), (last - 1,)],
        _rows_meet=rows_meet(Y, a.k),
    )
    p.use(merge_1_may_begin, s, back, a.k, merged)
    p.show("_merged_other_rows _back_other_rows", at=[SAME], _kept=other_rows(K, one.H, i))
    above = agree(after_1, merged, i, lifted(0), i)["same_rows"]
    p.show("_merged", at=[SAME], _kept=above)
    p.use(merge_1_ignores_extensions, (one.T, one.H, i, one.G), (Y, K, xs))
    result = p.run(MERGE_ROW, *split, i)
    p.show("_same_call same_result", undone=eq(result, (T, H)))
    kept = other_rows(split[1], H, i)
    p.show("other_rows _other_rows", at=[SAME], split_keeps_other_rows=kept)
    p.conclude(undone=eq(result, (T, H)), split_keeps_other_rows=kept)


@Theorem
def merge_undoes_split(p: Proof) -> None:
    """MERGE takes the rows in the other order, and undoes each step."""
    T = p.tabloid(p.shape(shifted=True))
    p.given(T)
    loop = Loop(
        lambda v: is_split_from(v.T, v.H, v.i + 1),
        before_pass=lambda v: p.use(merge_row_undoes_split_row, v.T, v.H, v.i),
    )
    S, H = p.run(SPLIT, T, loops={SPLIT: loop})
    p.conclude(is_split=p.holds(is_split_of, T, (S, H)))
    p.conclude(undone=eq(p.run(MERGE, S, H, loops={MERGE: Undo(loop)}), T))
