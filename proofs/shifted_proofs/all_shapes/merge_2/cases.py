"""For Lemma 15: each case of MERGE 2 takes the run back to the diagonal, row by row.

It does so even if a chain has turned vertical, and the vertical candidates have gone along their
rows. Each backward path goes left, perhaps one cell up, and left again.
"""

from __future__ import annotations

from dataclasses import dataclass

from shifted_proofs.all_shapes.basics.backward_paths_order import by_order, order_exists
from shifted_proofs.all_shapes.basics.pointers import is_filled_from, is_vertical, other_rows
from shifted_proofs.all_shapes.basics.slides import reverse_slide
from shifted_proofs.all_shapes.split_2.trial import Trial, trial_sorts
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import RJT
from shifted_reference.merge_2 import case_1, case_2
from shifted_spec.paths import backward_path, greatest


@dataclass(frozen=True)
class WayToDiagonal:
    """From `start` left to the column `corner`, up into row g if need be, and left to (g, g)."""

    start: Cell
    corner: Term
    g: Term

    def has(self, c: Cell) -> Term:
        (x, q), (row, column), m, g = c, self.start, self.corner, self.g
        return eq(x, row) & (m <= q) & (q <= column) | eq(x, g) & (g <= q) & (q <= m)

    def is_the_way(self, T: Tabloid, i: Term) -> Term:
        """The backward path from `start` begins with these cells."""

        def turns(c: Cell) -> Term:
            return eq(goes_up(T, i, c), (c[0] > self.g) & eq(c[1], self.corner))

        return each(lambda c: self.has(c) & ~eq(c, (self.g, self.g)), turns)


@lemma
def back_to_the_diagonal(p: Proof) -> tuple[Path, Tabloid]:
    """RJT along such a way takes e to (g, g), and moves each other entry of the way one cell on."""
    T, e, D = p.tabloid(S := p.shape(shifted=True)), p.unknown("e", ENTRY), p.cells("D")
    i, m, g = p.integers("i corner g")
    way = WayToDiagonal(p.cell("start"), m, g)
    row, column = start = way.start

    def entry(c: Cell) -> Term:
        parent = choice((c[0] > g) & eq(c[1], m), T.at(up(c)), T.at(left(c)))
        return choice(eq(c, (g, g)), e, choice(way.has(c), parent, T.at(c)))

    given(p, (T, e, i, D), way)
    requires(
        p,
        starts=S.contains(start) & eq(e, T.at(start)) & (i >= 1) & (i <= g),
        has_a_corner=(row <= m) & (m <= column) & (eq(row, g + 1) | eq(row, g) & eq(m, column)),
        is_the_way=way.is_the_way(T, i),
        stops=each(way.has, lambda c: eq(D.has(c), eq(c, (g, g)))),
    )
    ensures(
        p,
        moved_on=lambda _, U: each(S.contains, lambda c: eq(U.at(c), entry(c))),
        ends=lambda Q, U: eq(Q.first, start) & eq(U.cell_of(e), (g, g)),
        meets_the_diagonal=lambda Q, _: eq(Q.has(g + 1, g + 1), way.has((g + 1, g + 1))),
    )

    p.use(reverse_slide, T, e, i, D)
    Q, U = p.run(backward_path, T, e, i, D), p.run(RJT, T, e, i, D)
    # The path and the way begin in the same cell, and take the same steps.
    paths = {"no_detour": each(Q.has, way.has), "covered": each(way.has, Q.has)}
    have(p, paths, induction=lambda x, q: level(start) - x - q)
    have(p, arrives=eq(Q.last, (g, g)))
    return Q, U


@dataclass(frozen=True)
class Advanced:
    """A pair (U, J) that MERGE 2 is given, with a vertical candidate in each row from i + 1 to k.

    Down to row k, U is what SPLIT 2 leaves after the trial t, but that the candidate of each row g
    has gone along that row to `column(g)`. Those below the run are a chain that has turned.
    """

    t: Trial
    U: Tabloid
    J: Hooks
    k: Term
    column: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof) -> Advanced:
        t, column = Trial.arbitrary(p), p.function("advanced", 1, INT)
        return Advanced(t, p.like("U", t.T), p.hooks(t.T.shape), p.unknown("k"), column)

    def start(self, g: Term) -> Term:
        """The column in which SPLIT 2 left the candidate of row g."""
        t = self.t
        return choice(g <= t.h, t.turn(g - 1), choice(g <= t.last, t.turn(g), g))

    def entry(self, g: Term) -> Term:
        """The candidate of row g. Down to row h it has dropped from the row above."""
        return choice(g <= self.t.h, self.t.T.at(g - 1, g - 1), self.t.T.at(g, g))

    def facts(self) -> Facts:
        t, U, J, k, column = self.t, self.U, self.J, self.k, self.column
        T, i, S = t.T, t.i, t.T.shape

        def entry(c: Cell) -> Term:
            g, q = c
            is_passed = (g > i) & (self.start(g) <= q) & (q < column(g))
            of_R = choice(is_passed, t.R(right(c)), t.R(c))
            return choice((g > i) & eq(q, column(g)), self.entry(g), of_R)

        def is_pointed_at(g: Term) -> Term:
            cell = g, column(g)
            return eq(J[i, g - 1], cell) & S.contains(cell) & (self.start(g) <= column(g))

        return t.facts() | {
            "off_the_diagonal": t.is_stable_off_the_diagonal(),
            "unstable_run": between(i, t.last - 1, lambda g: ~stable(T, (g, g))),
            "chain": (t.last <= k) & (k <= S.r) & ~is_vertical(J, i, k),
            "all_filled": is_filled_from(J, i),
            "pointed_at": between(i + 1, k, is_pointed_at),
            "advanced": each(
                lambda c: S.contains(c) & (c[0] <= k), lambda c: eq(U.at(c), entry(c))
            ),
        }

    def is_back_to(self, W: Tabloid, g: Term, done: Property, own: Term) -> Term:
        """W has the entries `done` above row g, and those of U below it. Row g is that of R if its
        candidate went back up. Otherwise it is that of U if `own` holds, and else it is `done`.
        """

        def entry(c: Cell) -> Term:
            is_of_R = (g <= self.t.h) & (g <= self.t.last)
            in_row = choice(is_of_R, self.t.R(c), choice(own, self.U.at(c), done(c)))
            return choice(c[0] < g, done(c), choice(eq(c[0], g), in_row, self.U.at(c)))

        return each(W.shape.contains, lambda c: eq(W.at(c), entry(c)))

    def way_of_the_dropped(self, g: Term) -> WayToDiagonal:
        """The way back of the entry that dropped from row g."""
        return WayToDiagonal((g + 1, self.column(g + 1)), self.t.turn(g), g)


def way_in_row(g: Term, column: Term) -> WayToDiagonal:
    return WayToDiagonal((g, column), column, g)


def show_the_ways(
    p: Proof, W: Tabloid, i: Term, drops: Term, ways: tuple[WayToDiagonal, WayToDiagonal]
) -> WayToDiagonal:
    """Shows that a backward path takes the first way if `drops` holds, and else the second."""
    dropped, in_row = ways
    x, m = dropped.start[0], dropped.corner

    def goes_left(g: Term, first: Term, last: Term) -> Term:
        return between(first, last, lambda q: ~goes_up(W, i, (g, q)))

    # Each comparison is one between neighbours in R, or in T off the diagonal, which are in order.
    with p.supposing(drops):
        have(p, fits=W.shape.contains(dropped.start) & (x <= m))
        have(p, leftwards=goes_left(x, m + 1, dropped.start[1]), by="R_is_sorted advanced so_far")
        have(p, upwards=goes_up(W, i, (x, m)))
        have(p, leftwards=goes_left(x - 1, x, m))
    with p.supposing(~drops):
        have(p, fits=W.shape.contains(in_row.start))
        have(p, leftwards=goes_left(in_row.g, in_row.g + 1, in_row.corner))
    way: WayToDiagonal = ite(drops, dropped, in_row)
    return way


def show_progress(p: Proof, drops: Term, so_far: Term) -> None:
    """Along either way, the entries that move on return to the cells that they had in T."""
    for case in drops, ~drops:
        with p.supposing(case):
            have(p, so_far=so_far, by="R advanced higher_drop moved_on pointed_at turns")


def may_be_case_2(a: Advanced) -> Facts:
    """What Case 2 of SPLIT 2 implies. All higher entries of the run dropped, off the diagonal."""
    t = a.t
    return {
        "is_case_2": (t.h >= t.last) & implies(a.k > t.last, t.turn(t.last) <= t.last + 1),
        "avoid_the_diagonal": between(t.i, t.last - 1, lambda g: t.turn(g) > g + 1),
    }


def after_case_2(a: Advanced, c: Cell) -> Term:
    """Down to row k only the slide of the lowest entry of the run is left."""
    t = a.t
    leads = (t.h > t.last) & eq(c, (t.last + 1, t.last + 1))
    of_T = choice(leads, t.T.at(t.last, t.last), t.T.at(c))
    return choice(eq(c[0], t.last), t.R(c), of_T)


def pointers_after_merge_2(a: Advanced, K: Hooks) -> Facts:
    """The slots up to k, but for `last`, point at the diagonal. The later ones are those of J."""
    i = a.t.i
    return {
        "upper_pointers": between(i, a.k, lambda q: eq(q, a.t.last) | eq(K[i, q], (q, q))),
        "lower_pointers": for_ints(lambda q: implies(q > a.k, eq(K[i, q], a.J[i, q]))),
    }


def is_restored(a: Advanced, Y: Tabloid, K: Hooks, entry: Property) -> Facts:
    """The result (Y, K) of MERGE 2 has these entries down to row k, and those of U below."""
    i = a.t.i
    return {
        "upper_rows": each(
            Y.shape.contains, lambda c: eq(Y.at(c), choice(c[0] <= a.k, entry(c), a.U.at(c)))
        ),
        **pointers_after_merge_2(a, K),
        "other_rows": other_rows(K, a.J, i),
    }


def retransferred(a: Advanced) -> Cell:
    """The pointer in column k, moved back to column `last`."""
    i, k, last = a.t.i, a.k, a.t.last
    g, q = a.J.at(i, k).value
    return ite(eq(q, k) & (g - i >= k - last), (g + last - k, last), (i, q + i - g))  # type: ignore[no-any-return]


@lemma
def case_2_goes_back(p: Proof) -> tuple[Tabloid, Hooks]:
    """Case 2 of MERGE 2 undoes Case 2 of SPLIT 2 down to row k, but for its first slide.

    The entries that dropped return, and those of the chain go back along their rows.
    """
    a = Advanced.arbitrary(p)
    t, i, last = a.t, a.t.i, a.t.last
    given(p, a)
    requires(p, a.facts(), may_be_case_2(a))
    ensures(p, lambda Y, K: is_restored(a, Y, K, lambda c: after_case_2(a, c)))
    ensures(p, retransferred=lambda _, K: eq(K[i, last], retransferred(a)))

    p.use(trial_sorts, t)

    def invariant(v: LoopState) -> Facts:
        def is_reached(c: Cell) -> Term:
            x = c[0]
            return eq(x, c[1]) & (i <= x) & choice(x < last, x < v.g, (x > last) & (x <= v.g))

        return {
            "so_far": a.is_back_to(v.T, v.g, lambda c: after_case_2(a, c), FALSE),
            "reached": for_cells(lambda c: eq(v.reached.has(c), is_reached(c))),
        }

    def go_back(W: Tabloid, e: Term, _: Term, D: Cells) -> None:
        g = p.final(loop).g
        ways = a.way_of_the_dropped(g), way_in_row(g + 1, a.column(g + 1))
        p.use(back_to_the_diagonal, (W, e, i, D), show_the_ways(p, W, i, g < last, ways))

    def find_the_gap(_: Family) -> None:
        # The entries of the run end above row `last`, and those of the chain below it.
        have(p, is_the_gap=~p.final(loop).reached.has(last, last))

    def carry_on(before: LoopState, after: LoopState) -> None:
        show_progress(p, before.g < last, invariant(after)["so_far"])

    # The slots that the routine reads are not empty.
    have(p, points=between(i, a.k - 1, lambda q: eq(a.J[i, q], (q + 1, a.column(q + 1)))))
    have(p, is_there=~a.J[i, a.k].absent, by="all_filled")
    loop = Loop(invariant, after_pass=carry_on)
    before: Steps = {RJT: go_back, min: find_the_gap}
    Y, K = p.run(case_2, a.U, a.J, i, a.k, before=before, loops={case_2: loop})
    return Y, K


def may_be_case_1(a: Advanced) -> Facts:
    """What Case 1 of SPLIT 2 implies. The entry of row h rests, and slot k has its offset."""
    t = a.t
    g, q = a.J.at(t.i, a.k).value
    on_the_diagonal = eq(t.h, t.last) & eq(t.turn(t.last - 1), t.last)
    return {
        "is_case_1": (t.i < t.last) & (t.h <= t.last) & (eq(a.k, t.last) | on_the_diagonal),
        "keeps_the_offset": eq(q - g, t.turn(t.h) - t.h),
    }


@lemma
def case_1_goes_back(p: Proof) -> tuple[Tabloid, Hooks]:
    """Case 1 of MERGE 2 undoes Case 1 of SPLIT 2, down to the lowest vertical candidate.

    In each row g the routine's own candidate competes with a rival from row g + 1. Above row h the
    rival wins. The own candidate has the offset of the entry that rests in row h, and there it is
    that entry. From then on it wins, or the routine's flag `a` is false and there is no rival.
    """
    a = Advanced.arbitrary(p)
    t, i, last, h, k, S = a.t, a.t.i, a.t.last, a.t.h, a.k, a.U.shape
    given(p, a)
    requires(p, a.facts(), may_be_case_1(a))
    ensures(p, lambda Y, K: is_restored(a, Y, K, t.T.at))
    ensures(p, waits_again=lambda _, K: eq(K[i, last], (last, last)))

    p.use(trial_sorts, t)
    # The entries above the lowest are unstable, and so leave the diagonal.
    have(p, moves=between(i, last - 1, lambda g: t.turn(g) > g))

    def own_column(g: Term) -> Term:
        return choice(g <= h, g + t.turn(h) - h, a.column(g))

    def invariant(v: LoopState) -> Facts:
        def pointer(c: Cell) -> Term:
            is_due = eq(v.H[c], (v.g, own_column(v.g)))
            is_done = eq(c[0], i) & (c[1] < v.g) & (c[1] < h)
            return choice(is_done, (c[1] < v.g - 1) | (v.g > h) | is_due, eq(v.H.at(c), a.J.at(c)))

        return {
            "so_far": a.is_back_to(v.T, v.g, t.T.at, TRUE),
            "pointers": each(S.contains, pointer),
            "a": implies(v.g < h, v.a) & implies((k > last) & (v.g >= last), ~v.a),
        }

    def ways(g: Term) -> tuple[WayToDiagonal, WayToDiagonal]:
        return a.way_of_the_dropped(g), way_in_row(g, own_column(g))

    def compare(v: LoopState) -> None:
        g, W = v.g, v.T
        own, rival = (g, own_column(g)), (g + 1, a.column(g + 1))
        # No entry drops further right than the one above it, so the own candidate is in its row.
        have(p, recedes_to_h=implies(g < h, t.turn(h) <= t.turn(g)))
        have(
            p, points=implies(g > i, eq(v.H[i, g - 1], own)) & implies(g < k, eq(v.H[i, g], rival))
        )
        have(p, is_inside=S.contains(own))
        show_the_ways(p, W, i, g < h, ways(g))
        o = p.use(order_exists, W, i)
        # Above row h, the rival goes up right of the own candidate, and so is greater.
        with p.supposing(g < h):
            is_greater = between(t.turn(g), rival[1], lambda q: o.less(own, (g + 1, q)))
            have(p, along=is_greater, induction=lambda q: q)
        # From row h on, the rival goes left until it is under the own candidate, and so is not.
        with p.supposing((g >= h) & (g < last)):
            leftwards = between(own[1] + 1, rival[1], lambda q: ~goes_up(W, i, (g + 1, q)))
            have(
                p,
                leftwards=leftwards,
                by="R R_is_sorted advanced moves off_the_diagonal pointed_at so_far",
            )
            is_not_greater = between(g + 1, rival[1], lambda q: ~o.less(own, (g + 1, q)))
            have(p, along=is_not_greater, induction=lambda q: q)

    def go_back(W: Tabloid, e: Term, _: Term, D: Cells) -> None:
        g = p.final(loop).g
        way = ite(g < h, *ways(g))
        # So the winner is the entry with which the way begins.
        have(p, winner=eq(e, W.at(way.start)))
        p.use(back_to_the_diagonal, (W, e, i, D), way)

    def carry_on(before: LoopState, after: LoopState) -> None:
        show_progress(p, before.g < h, invariant(after)["so_far"])

    # The slot from which the routine reads the offset is not empty.
    have(p, is_there=~a.J[i, k].absent, by="all_filled")
    loop = Loop(invariant, before_pass=compare, after_pass=carry_on)
    before: Steps = {greatest: by_order(p)[greatest], backward_path: go_back}
    Y, K = p.run(case_1, a.U, a.J, i, k, before=before, loops={case_1: loop})
    return Y, K
