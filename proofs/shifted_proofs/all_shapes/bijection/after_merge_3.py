"""Lemma 15: what the properties of `shifted_spec.after_merge_3` mean for MERGE 2 and MERGE 1.

Throughout, s describes SPLIT 2. MERGE 3 has left the pair `back`, whose lowest vertical candidate
is in row k, and MERGE 2 takes that pair to `merged`.
"""

from dataclasses import replace

from shifted_proofs.all_shapes.basics.pointers import is_filled_from, is_vertical, other_rows, waits
from shifted_proofs.all_shapes.basics.slides import by_slides, slide
from shifted_proofs.all_shapes.merge_2.cases import (
    Advanced,
    after_case_2,
    may_be_case_1,
    may_be_case_2,
    pointers_after_merge_2,
    retransferred,
)
from shifted_proofs.all_shapes.merge_2.extensions import Extension, Fillings, agree_in_rows
from shifted_proofs.all_shapes.merge_3.finishing import is_nearly_sorted, verticals_end_in
from shifted_proofs.all_shapes.split_2.first_sets import rows_are_counted
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_2.which_case import case_is_shown
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JS, TRANS
from shifted_spec.after_merge_3 import has_slid_on, next_waiting, upper_rows_have_advanced
from shifted_spec.candidates import lowest_vertical_row
from shifted_spec.invariants import after_split_1_up_to_clause_3


def after_merge_2(s: Split2, back: Fillings, k: Term, merged: Fillings) -> Facts:
    """Down to row k all of SPLIT 2 is undone, but for the JS that begins Case 2."""
    (U, J), (Y, K), t, i = back, merged, s.t, s.t.i
    a = Advanced(t, U, J, k, t.turn)

    def entry(c: Cell) -> Term:
        return choice(c[0] > k, U.at(c), choice(s.second, after_case_2(a, c), t.T.at(c)))

    def points(q: Term) -> Term:
        is_left = s.second & (q >= t.last)
        upper = choice(is_left, eq(K[i, q], s.after.H[i, q]), eq(K[i, q], s.H[i, q]))
        return choice(q > k, eq(K[i, q], J[i, q]), upper)

    return {
        "back_rows": (t.last <= k) & (k <= U.shape.r),
        "back_chain": implies(s.second & (k > t.last), t.turn(t.last) <= t.last + 1),
        "back_filled": is_filled_from(J, i),
        "back_verticals": verticals_end_in(J, i, k),
        "merged": each(U.shape.contains, lambda c: eq(Y.at(c), entry(c))),
        "merged_pointers": for_ints(points),
        "merged_other_rows": other_rows(K, J, i),
    }


def rows_meet(Y: Tabloid, k: Term) -> Term:
    """The columns increase from row k to the next."""
    return for_ints(lambda q: implies(Y.shape.contains((k + 1, q)), Y.at(k, q) <= Y.at(k + 1, q)))


def same_frame(s: Split2, back: Fillings) -> Facts:
    """MERGE 3 has kept the rows above i and the other rows of pointers, and no slot is empty."""
    J, i = back[1], s.t.i
    return {
        "back_filled": is_filled_from(J, i),
        "back_other_rows": other_rows(J, s.H, i),
        "back_above": agree_in_rows((s.t.T, s.H), back, i, lifted(0), i)["same_rows"],
    }


def chain_has_turned(a: Advanced, s: Split2) -> Facts:
    """The entries that waited below the run, down to row k, have been transferred as a chain."""
    i, last, k, H = a.t.i, a.t.last, a.k, s.after.H
    g, q = H.at(i, last).value
    return {
        "is_transferred": eq(a.J[i, k], ite(eq(g, i) & (k <= q), (g, q), (g + k - q, k))),
        "chain_waits": between(last + 1, k, lambda g: waits(H, i, (g, g))),
        "back_verticals": verticals_end_in(a.J, i, k),
    }


@lemma
def upper_rows_are_advanced(p: Proof) -> tuple[Advanced, Term]:
    """If `upper_rows_have_advanced` holds, the pair suits the case of MERGE 2 that SPLIT 2 took.

    It returns the pair as an `Advanced`, and whether that property holds.
    """
    s = Split2.arbitrary(p)
    t, V, H, i, last = s.t, s.after.T, s.after.H, s.t.i, s.t.last
    back = U, J = p.like("U", V), p.hooks(V.shape)
    given(p, s, back)
    requires(p, s.after.facts() | s.facts(), same_frame(s, back))
    ensures(
        p,
        lambda a, holds: when(holds, a.facts() | chain_has_turned(a, s)),
        lambda a, holds: when(holds & s.second, may_be_case_2(a)),
        lambda a, holds: when(holds & ~s.second, may_be_case_1(a)),
    )

    p.use(case_is_shown, s)
    p.use(rows_are_counted, V, H, i, last)
    k = p.run(lowest_vertical_row, U, J, i)
    # The property can be read: slot k exists, and slot `last` may be transferred to it.
    have(p, in_the_row=(i <= k) & (k <= V.shape.r) & V.shape.contains((i, k)))
    have(p, none_lower=for_ints(lambda q: implies(is_vertical(J, i, q), q < k)))
    have(p, can_transfer=~is_vertical(H, i, last))
    holds = p.run(upper_rows_have_advanced, TRANS, (V, H), back, i)
    a = Advanced(t, U, J, k, p.define("advanced", by_row(lambda g: J.at(i, g - 1).value[1])))
    with p.supposing(holds):
        # A chain still waits after SPLIT 2, so no slide of that stage has gone past its top.
        have(
            p,
            chain=(last <= k) & implies(s.second & (k > last), t.turn(last) <= last + 1),
            by="exact high is_second turns",
        )
        have(p, chain_in_case_1=s.second | eq(k, last) | eq(t.h, last) & eq(t.turn(last - 1), last))
        have(p, in_the_chain=between(last + 1, k, lambda g: eq(a.start(g), g)))
        # Each candidate starts where the trial puts it, and ends where its slot points.
        have(p, part(a.facts(), "pointed_at"))
        have(p, part(a.facts(), "advanced"), by="R back_above in_the_chain picture upper_pointers")
    return a, holds


@lemma
def pointers_come_back(p: Proof) -> None:
    """In Case 2 the retransfer undoes the transfer of the chain. The other pointers wait again."""
    s = Split2.arbitrary(p)
    t, i, last = s.t, s.t.i, s.t.last
    J, k, K = p.hooks(t.T.shape), p.unknown("k"), p.hooks(t.T.shape)
    a = Advanced(t, t.T, J, k, t.turn)
    given(p, s, (J, k, K))
    requires(
        p,
        s.after.facts() | s.facts(),
        chain_has_turned(a, s),
        pointers_after_merge_2(a, K),
        in_column_last=(last <= k) & eq(K[i, last], ite(s.second, retransferred(a), (last, last))),
    )
    ensures(p, part(after_merge_2(s, (t.T, J), k, (t.T, K)), "merged_pointers"))

    # The transfer and the retransfer both keep the offset.
    have(p, comes_back=~s.second | eq(K[i, last], s.after.H[i, last]))


@lemma
def slides_are_extensions(p: Proof) -> tuple[Extension, Term]:
    """If `has_slid_on` holds of row h, then after MERGE 2 the entry that waited there has slid on.

    It returns the extension, and whether that property holds. If row k + 1 is one of the rows of
    that extension, it is in order with row k.
    """
    s, (k, h) = Split2.arbitrary(p), p.integers("k h")
    t, H, V, H2 = s.t, s.H, s.after.T, s.after.H
    T, i, last, S = t.T, t.i, t.last, V.shape
    back, merged = (U, J), (Y, _) = [(p.like("U", V), p.hooks(S)) for _ in range(2)]
    given(p, s, back, k, merged, h)
    requires(p, s.facts(), after_merge_2(s, back, k, merged), waits=waits(H, i, (h, h)))
    ensures(
        p,
        lambda x, holds: when(holds, x.facts((T, H), merged, i, h)),
        rows_meet=lambda x, holds: implies(
            holds & (h <= k + 1) & (k < x.stop - 1), rows_meet(Y, k)
        ),
    )

    p.use(rows_are_counted, U, J, i, k)
    stop, e = p.run(next_waiting, H, i, h), T[h, h]
    end, a = U.cell_of(e), (h, h)
    # Within the run the next entry waits just below. Those below the run are right of its turn.
    have(p, starts=S.contains(a) & (i <= h) & T.holds(e) & eq(T.cell_of(e), a))
    have(p, stops=(h < stop) & (waits(H, i, (stop, stop)) | (stop > S.last(i))))
    have(p, on_none_waits=between(h + 1, stop - 1, lambda q: ~waits(H, i, (q, q))))
    have(p, in_the_run=choice(h < last, eq(stop, h + 1), choice(h > last, h, stop) > t.turn(last)))
    holds = p.run(has_slid_on, JS, (T, H), (V, H2), back, i, h, before=by_slides(p))

    # An entry that ends no lower than row k has not moved, or has made the first slide of Case 2.
    is_first, ends_low = s.second & eq(h, last), end[0] > k
    m = choice(is_first, t.turn(last), h)
    b = choice(is_first & (t.h > last), h + 1, h), m
    on = Fn.of_cell(lambda c: eq(c[0], h) & (h <= c[1]) & (c[1] <= m) | eq(c, b))
    short = Extension(on, a, b, stop)
    with p.supposing(holds & ~ends_low):
        have(p, short.facts((T, H), merged, i, h))

    # For an entry that ends below row k, the property names the slide.
    with p.supposing(ends_low):
        far = p.latest(slide)
    long = Extension(far.P.has, a, far.P.last, stop)
    with p.supposing(holds & ends_low):
        # If it began higher, it is the first slide of Case 2, which left row k as the trial did.
        have(
            p,
            is_low=(h > k) | is_first & eq(k, last) & (t.h > last),
            by="merged R case higher_drop turns",
            at=[end, a, (last, t.turn(last)), (last + 1, last + 1)],
        )
        with p.supposing(h <= k):
            along = for_ints(lambda q: eq(far.P.has(last, q), (last <= q) & (q <= m)))
            have(p, along=along, induction=lambda q: q)
            as_tried = between(last, S.last(last), lambda q: eq(far.U.at(last, q), t.R(last, q)))
            have(p, first_row=as_tried)
        have(p, long.facts((T, H), merged, i, h))

    # Either slide passes only stable cells, and so keeps the columns in order.
    for case in ends_low, ~ends_low:
        with p.supposing(holds & (h <= k + 1) & (k + 1 < stop) & case):
            have(
                p,
                rows_meet=rows_meet(Y, k),
                by="R case entered merged moved on_moved ordered passes steps turns within",
            )
    x = ite(ends_low, long, short)
    return replace(x, on=p.define("on", x.on)), holds


@lemma
def is_ready_for_merge_1(p: Proof) -> None:
    """The result of MERGE 2 has the property AFTER_SPLIT 1 up to clause 3, as MERGE 1 requires."""
    s, k = Split2.arbitrary(p), p.unknown("k")
    t, V = s.t, s.after.T
    i, last, S = t.i, t.last, V.shape
    back, merged = (U, J), (Y, K) = [(p.like("U", V), p.hooks(S)) for _ in range(2)]
    given(p, s, back, k, merged)
    requires(
        p,
        s.facts(),
        after_merge_2(s, back, k, merged),
        verticals=s.after.facts()["verticals"],
        least=is_nearly_sorted(U, J, i, k)["least"],
        chain_waits=between(last + 1, k, lambda g: waits(s.after.H, i, (g, g))),
        rows_meet=rows_meet(Y, k),
        all_filled=is_filled_from(K, i),
    )
    ensures(p, may_begin=lambda _: p.holds(after_split_1_up_to_clause_3, Y, K, i))

    def in_order(rows: Row) -> Term:
        return each(
            lambda c: S.contains(c) & (c[0] >= i) & rows(c[0]),
            lambda c: stable(Y, c) | waits(K, i, c),
        )

    # The run and the chain wait again, but for the entry that Case 2 slid first.
    have(p, none_vertical=for_ints(lambda q: ~is_vertical(K, i, q)))
    wait = between(i, k, lambda g: waits(K, i, (g, g)) | s.second & eq(g, last))
    have(p, wait=wait, by="chain_waits exact merged_pointers run")
    # Below row k the order is that of MERGE 3. Down to there it is that of SPLIT 1 or of the trial.
    have(p, in_order=in_order(lambda g: g > k))
    for rows in lambda g: g < last, lambda g: eq(g, last), lambda g: (last < g) & (g <= k):
        have(p, in_order=in_order(rows))
    p.run(after_split_1_up_to_clause_3, Y, K, i)
