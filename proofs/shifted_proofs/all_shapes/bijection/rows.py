"""MERGE undoes SPLIT.

MERGE 3 leaves no more of SPLIT 3 than `shifted_spec.after_merge_3` says. MERGE 2 then leaves the
pair of SPLIT 1 with some waiting entries slid on, and MERGE 1 does not see the difference.
"""

from shifted_proofs.all_shapes.basics.pointers import (
    is_split_from,
    other_rows,
    waits,
)
from shifted_proofs.all_shapes.bijection.after_merge_3 import (
    after_merge_2,
    chain_has_turned,
    is_ready_for_merge_1,
    pointers_come_back,
    rows_meet,
    slides_are_extensions,
    upper_rows_are_advanced,
)
from shifted_proofs.all_shapes.merge_2.cases import (
    case_1_goes_back,
    case_2_goes_back,
    pointers_after_merge_2,
)
from shifted_proofs.all_shapes.merge_2.extensions import Extensions, Fillings
from shifted_proofs.all_shapes.merge_2.sliding_on import merge_1_ignores_extensions
from shifted_proofs.all_shapes.stage_3_undone.leaves import show_the_upper_rows, there_and_back
from shifted_proofs.all_shapes.stage_3_undone.result import waiting_entry_slid_on
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import MERGE, MERGE_2, MERGE_ROW, SPLIT
from shifted_reference.conditions import is_split_of
from shifted_reference.merge_2 import case_1, case_2


@lemma
def merge_row_undoes_split_row(p: Proof) -> tuple[Fillings, Fillings]:
    """MERGE undoes the step of SPLIT for one row, which splits it and keeps the other pointers.

    It returns the pair after the step of SPLIT, and the pair after that of MERGE.
    """
    T, H, i = p.tabloid(S := p.shape(shifted=True)), p.hooks(S), p.unknown("i")
    given(p, T, H, i)
    requires(p, is_split_from(T, H, i + 1), has_row=S.has_row(i))
    ensures(
        p,
        lambda split, _: is_split_from(split[0], split[1], i),
        split_keeps_other_rows=lambda split, _: other_rows(split[1], H, i),
        undone=lambda _, result: eq(result, (T, H)),
    )

    # Lemmas 13 and 14: after MERGE 3 the upper rows have advanced, and show the same case.
    one, s, split, left = there_and_back(p, T, H, i)
    back = U, J = left.U, left.J
    show_the_upper_rows(p, s, left)
    a, have_advanced = p.use(upper_rows_are_advanced, s, back)
    have(p, upper_rows=have_advanced)
    have(p, a.facts() | chain_has_turned(a, s))

    # Lemma 15: in either case, MERGE 2 takes those rows back.
    before: Steps = {
        case_1: lambda *_: p.use(case_1_goes_back, a),
        case_2: lambda *_: p.use(case_2_goes_back, a),
    }
    merged = Y, K = p.run(MERGE_2, U, J, i, before=before)
    facts = after_merge_2(s, back, a.k, merged)
    restored = part(facts, "merged merged_other_rows") | pointers_after_merge_2(a, K)
    for case in s.second, ~s.second:
        with p.supposing(case):
            have(p, restored)
    have(p, restored, part(facts, "back_chain"))
    p.use(pointers_come_back, s, (J, a.k, K))

    def extension(h: Term) -> tuple[Fn[Term], Term, Term, Term]:
        with p.supposing(waits(one.H, i, (h, h))):
            p.use(waiting_entry_slid_on, s, left, h)
            x, has_slid = p.use(slides_are_extensions, s, back, a.k, merged, h)
            have(p, lower_rows=has_slid)
            have(p, rows_meet=implies((h <= a.k + 1) & (a.k + 1 < x.stop), rows_meet(Y, a.k)))
        return x.on, *x.b, x.stop

    # What is left is an extension for each waiting entry. Row k + 1, if it exists, belongs to one.
    found = p.for_any([INT], extension)
    on = Fn.of([INT] * 3, lambda key: found(key[0])[0](key[1:]))
    row, column = by_row(lambda h: found(h)[1]), by_row(lambda h: found(h)[2])
    xs = Extensions(on, row, column, by_row(lambda h: found(h)[3]))
    have(p, same_k=eq(left.k, a.k))
    have(
        p,
        rows_meet=rows_meet(Y, a.k),
        at=lambda q: [(q,), (a.k + 1,), (a.k,), (s.t.last,), (s.t.last - 1,)],
        by="chain_waits exact run",
    )
    p.use(is_ready_for_merge_1, s, back, a.k, merged)

    # Lemmas 16 and 2: MERGE 1 does not see the extensions, and undoes SPLIT 1.
    have(p, kept=other_rows(K, one.H, i))
    p.use(merge_1_ignores_extensions, (one.T, one.H, i, one.G), (Y, K, xs))
    return split, p.run(MERGE_ROW, *split, i)


@lemma
def merge_undoes_split(p: Proof) -> tuple[Fillings, Tabloid]:
    """SPLIT gives a standard tableau and a hook tabloid, and MERGE takes that pair back to T."""
    T = p.tabloid(p.shape(shifted=True))
    given(p, T)
    ensures(p, is_split=lambda split, _: p.holds(is_split_of, T, split))
    ensures(p, undone=lambda _, result: eq(result, T))

    # MERGE takes the rows in the other order, and undoes each step.
    loop = Loop(
        lambda v: is_split_from(v.T, v.H, v.i + 1),
        before_pass=lambda v: p.use(merge_row_undoes_split_row, v.T, v.H, v.i),
    )
    S, H = p.run(SPLIT, T, loops={SPLIT: loop})
    return (S, H), p.run(MERGE, S, H, loops={MERGE: Undo(loop)})
