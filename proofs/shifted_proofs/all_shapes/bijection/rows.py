"""MERGE undoes SPLIT.

MERGE 3 leaves no more of SPLIT 3 than `shifted_spec.after_merge_3` says. MERGE 2 then leaves the
pair of SPLIT 1 with some waiting entries slid on, and MERGE 1 does not see the difference.
"""

from collections.abc import Callable

from shifted_proofs.all_shapes.basics.pointers import (
    is_filled_from,
    is_split_from,
    other_rows,
    waits,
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
from shifted_proofs.all_shapes.merge_2.extensions import Extensions, Pair, agree
from shifted_proofs.all_shapes.merge_2.sliding_on import merge_1_ignores_extensions
from shifted_proofs.all_shapes.merge_3.finishing import is_nearly_sorted
from shifted_proofs.all_shapes.stage_3_undone.leaves import show_the_upper_rows, there_and_back
from shifted_proofs.all_shapes.stage_3_undone.result import waiting_entry_slid_on
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import MERGE, MERGE_2, MERGE_ROW, SPLIT
from shifted_reference.conditions import is_shifted_pair, is_split_of
from shifted_reference.merge_2 import case_1, case_2

# The names of the two properties of `shifted_spec.after_merge_3`, as facts.
UPPER, LOWER = "upper_rows", "lower_rows"


@lemma
def merge_row_undoes_split_row(p: Proof) -> None:
    """MERGE undoes the step for one row, which changes no other row of the hook tabloid."""
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    given(p, T, H, i)
    requires(p, is_split_from(T, H, i + 1), has_row=S.has_row(i))
    ensures(p)
    one, s, split, left = there_and_back(p, T, H, i)
    conclude(p, is_split_from(*split, i))
    after_1 = one.T, one.H

    U, J, k = left.U, left.J, left.k
    back = U, J
    show_the_upper_rows(p, s, left)
    frame = ["rows_above", "filled", "other_rows", "picture", "R"]
    have(p, same_frame(s, back))
    a, have_advanced = p.use(upper_rows_are_advanced, s, back)
    have(p, {UPPER: have_advanced})
    have(p, a.facts() | is_a_chain(a, s))

    def go_back(case: Theorem[Pair], facts: Facts) -> Callable[..., None]:
        def step(*_: object) -> None:
            have(p, facts)
            p.use(case, a)

        return step

    have(p, is_pair=p.holds(is_shifted_pair, U, J, i))
    before: Steps = {
        case_1: go_back(case_1_goes_back, may_be_case_1(a)),
        case_2: go_back(case_2_goes_back, may_be_case_2(a)),
    }
    merged = Y, K = p.run(MERGE_2, U, J, i, before=before)
    facts = after_merge_2(s, back, a.k, merged)
    for case in s.second, ~s.second:
        with p.supposing(case):
            have(p, merged=facts["merged"])
            have(p, pointers_after_merge_2(a, K))
    have(p, pointers_after_merge_2(a, K))
    p.use(pointers_come_back, s, (J, a.k, K))
    have(p, merged_other_rows=facts["merged_other_rows"])
    have(p, merged=facts["merged"])

    def extension(h: Term) -> tuple[Fn[Term], Term, Term, Term]:
        with p.supposing(waits(one.H, i, (h, h))):
            p.use(waiting_entry_slid_on, s, left, h)
            x, has_slid = p.use(slides_are_extensions, s, back, a.k, merged, h)
            have(p, {LOWER: has_slid})
            meets = implies((h <= a.k + 1) & (a.k + 1 < x.stop), rows_meet(Y, a.k))
            have(p, x.facts(after_1, merged, i, h) | {"rows_meet": meets})
        return x.on, *x.b, x.stop

    found = p.for_any([INT], extension)
    on = Fn.of([INT] * 3, lambda key: found(key[0])[0](key[1:]))
    row, column = by_row(lambda h: found(h)[1]), by_row(lambda h: found(h)[2])
    xs = Extensions(on, row, column, by_row(lambda h: found(h)[3]))
    for name, fact in xs.facts(after_1, merged, i).items():
        have(p, {name: fact})
    have(p, all_filled=is_filled_from(K, i))
    last = s.t.last
    have(p, same_k=eq(k, a.k))
    have(p, least=is_nearly_sorted(U, J, i, a.k)["least"])
    have(
        p,
        rows_meet=rows_meet(Y, a.k),
        at=lambda q: [(q,), (a.k + 1,), (a.k,), (last,), (last - 1,)],
        by="chain_waits exact run",
    )
    p.use(merge_1_may_begin, s, back, a.k, merged)
    have(p, kept=other_rows(K, one.H, i))
    above = agree(after_1, merged, i, lifted(0), i)["same_rows"]
    have(p, kept=above)
    p.use(merge_1_ignores_extensions, (one.T, one.H, i, one.G), (Y, K, xs))
    result = p.run(MERGE_ROW, *split, i)
    have(p, undone=eq(result, (T, H)))
    kept = other_rows(split[1], H, i)
    have(p, split_keeps_other_rows=kept)
    conclude(p, undone=eq(result, (T, H)), split_keeps_other_rows=kept)


@lemma
def merge_undoes_split(p: Proof) -> None:
    """MERGE takes the rows in the other order, and undoes each step."""
    T = p.tabloid(p.shape(shifted=True))
    given(p, T)
    ensures(p)
    loop = Loop(
        lambda v: is_split_from(v.T, v.H, v.i + 1),
        before_pass=lambda v: p.use(merge_row_undoes_split_row, v.T, v.H, v.i),
    )
    S, H = p.run(SPLIT, T, loops={SPLIT: loop})
    conclude(p, is_split=p.holds(is_split_of, T, (S, H)))
    conclude(p, undone=eq(p.run(MERGE, S, H, loops={MERGE: Undo(loop)}), T))
