"""What the properties of `shifted_spec.after_merge_3` mean for MERGE 2 and MERGE 1."""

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
from shifted_proofs.all_shapes.merge_2.extensions import Extension, Pair, agree
from shifted_proofs.all_shapes.merge_3.finishing import is_nearly_sorted
from shifted_proofs.all_shapes.split_2.first_sets import rows_are_counted
from shifted_proofs.all_shapes.split_2.result import Split2
from shifted_proofs.all_shapes.split_2.which_case import case_is_shown
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JS, TRANS
from shifted_spec.after_merge_3 import has_slid_on, next_waiting, upper_rows_have_advanced
from shifted_spec.candidates import lowest_vertical_row
from shifted_spec.invariants import after_split_1_up_to_clause_3


def verticals_end_in(J: Hooks, i: Term, k: Term) -> Term:
    return for_ints(lambda q: eq(is_vertical(J, i, q), (i <= q) & (q < k)))


def after_merge_2(s: Split2, back: Pair, k: Term, merged: Pair) -> Facts:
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


def same_frame(s: Split2, back: Pair) -> Facts:
    J, i = back[1], s.t.i
    return {
        "back_filled": is_filled_from(J, i),
        "back_other_rows": other_rows(J, s.H, i),
        "back_above": agree((s.t.T, s.H), back, i, lifted(0), i)["same_rows"],
    }


@lemma
def upper_rows_are_advanced(p: Proof) -> tuple[Advanced, Term]:
    """The open property of the upper rows, in terms of the trial. It is the second result."""
    s = Split2.arbitrary(p)
    t, V, H = s.t, s.after.T, s.after.H
    back = U, J = p.like("U", V), p.hooks(V.shape)
    i, last = t.i, t.last
    given(p, s, back)
    requires(p, s.after.facts() | s.facts(), same_frame(s, back))
    ensures(p)
    p.use(case_is_shown, s)
    p.use(rows_are_counted, V, H, i, last)
    have(p, back_filled=is_filled_from(J, i))
    k = p.run(lowest_vertical_row, U, J, i)
    have(p, in_the_shape=(i <= k) & (k <= V.shape.r))
    have(p, in_the_row=V.shape.contains((i, k)))
    have(p, none_lower=for_ints(lambda q: implies(is_vertical(J, i, q), q < k)))
    have(p, can_transfer=~is_vertical(H, i, last))
    holds = p.run(upper_rows_have_advanced, TRANS, (V, H), back, i)
    a = Advanced(t, U, J, k, p.define("advanced", by_row(lambda g: J.at(i, g - 1).value[1])))
    with p.supposing(holds):
        have(p, chain=(last <= k) & implies(s.second & (k > last), t.turn(last) <= last + 1))
        have(p, chain_in_case_1=s.second | eq(k, last) | eq(t.h, last) & eq(t.turn(last - 1), last))
        have(p, in_the_chain=between(last + 1, k, lambda g: eq(a.start(g), g)))
        facts = a.facts()
        have(p, off_the_diagonal=facts["off_the_diagonal"])
        have(p, unstable_run=facts["unstable_run"])
        have(p, chain=facts["chain"])
        have(p, pointed_at=facts["pointed_at"])
        have(p, advanced=facts["advanced"], by="R back_above in_the_chain picture upper_pointers")
        have(p, verticals=verticals_end_in(J, i, k))
        have(p, is_transferred=is_a_chain(a, s)["is_transferred"])
        conclude(p, facts, is_a_chain(a, s))
        with p.supposing(s.second):
            have(p, may_be_case_2(a))
            conclude(p, may_be_case_2(a))
        with p.supposing(~s.second):
            have(p, may_be_case_1(a))
            conclude(p, may_be_case_1(a))
    return a, holds


def is_a_chain(a: Advanced, s: Split2) -> Facts:
    i, last, k, H = a.t.i, a.t.last, a.k, s.after.H
    g, q = H.at(i, last).value
    return {
        "is_transferred": eq(a.J[i, k], ite(eq(g, i) & (k <= q), (g, q), (g + k - q, k))),
        "chain_waits": between(last + 1, k, lambda g: waits(H, i, (g, g))),
        "back_verticals": verticals_end_in(a.J, i, k),
    }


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
        is_a_chain(a, s),
        pointers_after_merge_2(a, K),
        in_column_last=(last <= k) & eq(K[i, last], ite(s.second, retransferred(a), (last, last))),
    )
    ensures(p)
    have(p, comes_back=~s.second | eq(K[i, last], s.after.H[i, last]))
    claim = after_merge_2(s, (t.T, J), k, (t.T, K))["merged_pointers"]
    have(p, merged_pointers=claim)
    conclude(p, merged_pointers=claim)


@lemma
def slides_are_extensions(p: Proof) -> tuple[Extension, Term]:
    """After MERGE 2, the entry that waited in row h has slid on, if the open property holds of it.

    Either it is below the vertical candidates, and the property says so. Or it has not moved, or
    it is the one that Case 2 moved first.
    """
    s, (k, h) = Split2.arbitrary(p), p.integers("k h")
    t, H, V, H2 = s.t, s.H, s.after.T, s.after.H
    T, i, last, S = t.T, t.i, t.last, V.shape
    back, merged = (U, J), _ = [(p.like("U", V), p.hooks(S)) for _ in range(2)]
    given(p, s, back, k, merged, h)
    requires(p, s.facts(), after_merge_2(s, back, k, merged), waits=waits(H, i, (h, h)))
    ensures(p)
    p.use(rows_are_counted, U, J, i, k)
    stop, e = p.run(next_waiting, H, i, h), T[h, h]
    end, a = U.cell_of(e), (h, h)
    have(p, starts=S.contains(a) & (i <= h) & T.holds(e) & eq(T.cell_of(e), a))
    have(p, stops=(h < stop) & (waits(H, i, (stop, stop)) | (stop > S.last(i))))
    have(p, on_none_waits=between(h + 1, stop - 1, lambda q: ~waits(H, i, (q, q))))
    have(p, in_the_run=choice(h < last, eq(stop, h + 1), choice(h > last, h, stop) > t.turn(last)))
    have(p, turns=S.contains((last, t.turn(last))))
    have(
        p,
        drops=eq(t.drops(last) & (t.h >= last), t.h > last)
        & implies(t.h > last, S.contains((last + 1, t.turn(last)))),
    )
    holds = p.run(has_slid_on, JS, (T, H), (V, H2), back, i, h, before=by_slides(p))
    is_first, has_moved = s.second & eq(h, last), end[0] > k
    m, drops = choice(is_first, t.turn(last), h), is_first & (t.h > last)
    b = choice(drops, h + 1, h), m
    on = Fn.of_cell(lambda c: eq(c[0], h) & (h <= c[1]) & (c[1] <= m) | eq(c, b))
    short = Extension(on, a, b, stop)

    def about(g: Term, q: Term) -> list[Key]:
        return [(g, q), (g + 1, q), (g, q + 1), (g,)]

    with p.supposing(holds & ~has_moved):
        facts = short.facts((T, H), merged, i, h)
        have(p, on_steps=facts["on_steps"])
        have(p, on_moved=facts["on_moved"])
        have(p, on_shifted=facts["on_shifted"])
        have(p, facts)
    with p.supposing(has_moved):
        far = p.latest(slide)
    with p.supposing(holds & has_moved):
        have(
            p,
            is_low=(h > k) | is_first & eq(k, last) & (t.h > last),
            by="merged R case",
            at=[end, a, (last, t.turn(last)), (last + 1, last + 1)],
        )
        with p.supposing(h <= k):
            along, path = far.P.has, "within chain steps entered passes turns R"
            have(
                p,
                along=for_ints(lambda q: eq(along(last, q), (last <= q) & (q <= m))),
                induction=lambda q: q,
            )
            have(
                p,
                first_row=between(
                    last, S.last(last), lambda q: eq(far.U.at(last, q), t.R(last, q))
                ),
            )
        long = Extension(far.P.has, a, far.P.last, stop)
        facts = long.facts((T, H), merged, i, h)
        have(p, on_moved=facts["on_moved"])
        have(p, on_shifted=facts["on_shifted"])
        have(p, facts)
    x = ite(has_moved, long, short)
    x = replace(x, on=p.define("on", x.on))
    with p.supposing(holds):
        facts = x.facts((T, H), merged, i, h)
        have(p, facts)
        conclude(p, facts)
    meets = implies((h <= k + 1) & (k + 1 < stop), rows_meet(merged[0], k))
    with p.supposing(holds & (h <= k + 1) & (k + 1 < stop)):
        for case in has_moved, ~has_moved:
            with p.supposing(case):
                have(
                    p,
                    rows_meet=rows_meet(merged[0], k),
                    by="R case entered merged moved on_moved ordered passes steps turns within",
                )
    with p.supposing(holds):
        have(p, rows_meet=meets)
        conclude(p, rows_meet=meets)
    return x, holds


@lemma
def merge_1_may_begin(p: Proof) -> None:
    """Down to row k the order is that of SPLIT 1 or of the trial. Below it is that of MERGE 3."""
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
    ensures(p)
    have(p, none_vertical=for_ints(lambda q: ~is_vertical(K, i, q)))
    have(
        p,
        wait=between(i, k, lambda g: waits(K, i, (g, g)) | s.second & eq(g, last)),
        by="chain_waits exact merged_pointers run",
    )

    def near(g: Term, q: Term) -> list[Key]:
        cells = [(x, y) for x in (g, g + 1) for y in (q, q + 1)]
        return [*cells, (g, q, g + 1, q), (g, q, g, q + 1), (g,), (g + 1,), (q,)]

    def in_order(rows: Row) -> Term:
        return each(
            lambda c: S.contains(c) & (c[0] >= i) & rows(c[0]),
            lambda c: stable(Y, c) | waits(K, i, c),
        )

    have(p, in_order=in_order(lambda g: g > k))
    upper = "merged wait rows_meet ordered R passes turns higher_drop"
    for rows in lambda g: g < last, lambda g: eq(g, last), lambda g: (last < g) & (g <= k):
        have(p, in_order=in_order(rows))
    may_begin = p.run(after_split_1_up_to_clause_3, Y, K, i)
    have(p, may_begin=may_begin)
    conclude(p, may_begin=may_begin)
