"""Section 6.5: each case of MERGE 2 takes the run back to the diagonal, row by row.

It does so even if a chain has turned vertical, and the vertical candidates have gone along their
rows. Every way back is a hook: left, perhaps one step up, and left again.
"""

from __future__ import annotations

from collections.abc import Callable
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
class Hook:
    """From `start` left to the column `corner`, up into row g if need be, and left to (g, g)."""

    start: Cell
    corner: Term
    g: Term

    def has(self, c: Cell) -> Term:
        (x, q), (row, column), m, g = c, self.start, self.corner, self.g
        return eq(x, row) & (m <= q) & (q <= column) | eq(x, g) & (g <= q) & (q <= m)

    def is_the_way(self, T: Tabloid, i: Term) -> Term:
        def turns(c: Cell) -> Term:
            return eq(goes_up(T, i, c), (c[0] > self.g) & eq(c[1], self.corner))

        return each(lambda c: self.has(c) & ~eq(c, (self.g, self.g)), turns)


@lemma
def back_along_a_hook(p: Proof) -> None:
    """RJT along a hook moves each entry of the hook one cell on."""
    T, e, D = p.tabloid(S := p.shape(shifted=True)), p.unknown("e", ENTRY), p.cells("D")
    i, m, g = p.integers("i corner g")
    hook = Hook(p.cell("start"), m, g)
    row, column = start = hook.start
    given(p, (T, e, i, D), hook)
    requires(
        p,
        starts=S.contains(start) & eq(e, T.at(start)) & (i >= 1) & (i <= g),
        is_a_hook=(row <= m) & (m <= column) & (eq(row, g + 1) | eq(row, g) & eq(m, column)),
        is_the_way=hook.is_the_way(T, i),
        stops=each(hook.has, lambda c: eq(D.has(c), eq(c, (g, g)))),
    )
    ensures(p)
    r = p.use(reverse_slide, T, e, i, D)
    Q, U = p.run(backward_path, T, e, i, D), p.run(RJT, T, e, i, D)
    paths = {"no_detour": each(Q.has, hook.has), "covered": each(hook.has, Q.has)}
    have(p, paths, induction=lambda x, q: level(start) - x - q)
    have(p, arrives=eq(r.Q.last, (g, g)))

    def entry(c: Cell) -> Term:
        parent = choice((c[0] > g) & eq(c[1], m), T.at(up(c)), T.at(left(c)))
        return choice(eq(c, (g, g)), e, choice(hook.has(c), parent, T.at(c)))

    moved = each(S.contains, lambda c: eq(U.at(c), entry(c)))
    have(p, moved_on=moved)
    conclude(
        p,
        moved_on=moved,
        ends=eq(Q.first, start) & eq(U.cell_of(e), (g, g)),
        meets_the_diagonal=eq(Q.has(g + 1, g + 1), hook.has((g + 1, g + 1))),
    )


@dataclass(frozen=True)
class Advanced:
    """Down to row k, U is what SPLIT 2 leaves, with an entry of each row moved to `column`."""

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
        t = self.t
        return choice(g <= t.h, t.turn(g - 1), choice(g <= t.last, t.turn(g), g))

    def entry(self, g: Term) -> Term:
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

    def is_back_to(self, W: Tabloid, g: Term, done: Callable[[Cell], Term], own: Term) -> Term:
        """Above row g all is `done`. Row g is that of R, or else its `own`, and the rest is U."""

        def entry(c: Cell) -> Term:
            is_of_R = (g <= self.t.h) & (g <= self.t.last)
            in_row = choice(is_of_R, self.t.R(c), choice(own, self.U.at(c), done(c)))
            return choice(c[0] < g, done(c), choice(eq(c[0], g), in_row, self.U.at(c)))

        return each(W.shape.contains, lambda c: eq(W.at(c), entry(c)))

    def hook_of_the_dropped(self, g: Term) -> Hook:
        return Hook((g + 1, self.column(g + 1)), self.t.turn(g), g)

    def hook_in_row(self, g: Term, column: Term) -> Hook:
        return Hook((g, column), column, g)


ROWS = "so_far advanced R"


def show_the_way(p: Proof, a: Advanced, W: Tabloid, hook: Hook) -> None:
    """Each comparison is one between neighbours in R, or in T off the diagonal."""
    t, g = a.t, hook.g
    rows = [(g - 1,), (g,), (g + 1,)]
    have(p, fits=W.shape.contains(hook.start) & (hook.start[0] <= hook.corner))
    have(p, leftwards=between(g + 1, hook.corner, lambda q: ~goes_up(W, t.i, (g, q))))
    if hook.start[0] is not g:
        x, m = g + 1, hook.corner
        have(
            p,
            leftwards=between(m + 1, hook.start[1], lambda q: ~goes_up(W, t.i, (x, q))),
            by="R_is_sorted advanced so_far",
        )
        have(p, upwards=goes_up(W, t.i, (x, m)))
    have(p, is_the_way=hook.is_the_way(W, t.i))


def show_progress(p: Proof, g: Term, so_far: Term) -> None:
    have(p, so_far=so_far, by="R advanced moved_on")


def rows_of(p: Proof, a: Advanced, g: Term) -> None:
    """What the description says of rows g and g + 1."""
    t, S = a.t, a.U.shape
    facts = [
        implies((t.i <= x) & (x < t.h), t.drops(x) & S.contains((x + 1, t.turn(x))))
        for x in (g, g - 1)
    ]
    for x in g, g + 1:
        cell = x, a.column(x)
        is_pointed_at = eq(a.J[t.i, x - 1], cell) & S.contains(cell) & (a.start(x) <= cell[1])
        facts.append(implies((t.i < x) & (x <= a.k), is_pointed_at))
        facts.append(implies((t.i <= x) & (x <= t.last), S.contains((x, t.turn(x)))))
    for fact in facts:
        have(p, row=fact, by="higher_drop pointed_at recedes turns")


def may_be_case_2(a: Advanced) -> Facts:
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
    i = a.t.i
    return {
        "upper_pointers": between(i, a.k, lambda q: eq(q, a.t.last) | eq(K[i, q], (q, q))),
        "lower_pointers": for_ints(lambda q: implies(q > a.k, eq(K[i, q], a.J[i, q]))),
    }


def is_restored(a: Advanced, Y: Tabloid, K: Hooks, entry: Callable[[Cell], Term]) -> Facts:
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
    """The entries that dropped return, and those of the chain go back along their rows."""
    a = Advanced.arbitrary(p)
    t, i, last = a.t, a.t.i, a.t.last
    given(p, a)
    requires(p, a.facts(), may_be_case_2(a))
    ensures(p)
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
        rows_of(p, a, g)
        have(p, avoids=(g >= last) | (t.turn(g) > g + 1))
        hooks = a.hook_of_the_dropped(g), a.hook_in_row(g + 1, a.column(g + 1))
        for hook, is_due in zip(hooks, (g < last, g >= last), strict=True):
            with p.supposing(is_due):
                show_the_way(p, a, W, hook)
        hook = ite(g < last, *hooks)
        have(p, is_the_way=hook.is_the_way(W, i))
        p.use(back_along_a_hook, (W, e, i, D), hook)

    def carry_on(before: LoopState, after: LoopState) -> None:
        for is_due in before.g < last, before.g >= last:
            with p.supposing(is_due):
                show_progress(p, before.g, invariant(after)["so_far"])

    def find_the_gap(_: Family) -> None:
        have(p, is_the_gap=~p.final(loop).reached.has(last, last))

    loop = Loop(invariant, after_pass=carry_on)
    have(p, so_far=a.is_back_to(a.U, i, lambda c: after_case_2(a, c), FALSE))
    have(
        p,
        points=between(
            i, a.k - 1, lambda q: eq(a.J[i, q], (q + 1, a.column(q + 1))) & (q < a.column(q + 1))
        ),
    )
    have(p, filled=is_filled_from(a.J, i))
    before: Steps = {RJT: go_back, min: find_the_gap}
    Y, K = p.run(case_2, a.U, a.J, i, a.k, before=before, loops={case_2: loop})
    conclude(
        p,
        is_restored(a, Y, K, lambda c: after_case_2(a, c)),
        retransferred=eq(K[i, last], retransferred(a)),
    )
    return Y, K


def may_be_case_1(a: Advanced) -> Facts:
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

    Above row h the made-up candidate lies left of the way of its rival, and so loses. It has the
    offset of the entry that rests in row h, and there it is that entry. From then on the rival
    enters the row left of the candidate, unless a chain follows; and then `a` is false.
    """
    a = Advanced.arbitrary(p)
    t, i, last, h, k, S = a.t, a.t.i, a.t.last, a.t.h, a.k, a.U.shape
    given(p, a)
    requires(p, a.facts(), may_be_case_1(a))
    ensures(p)
    p.use(trial_sorts, t)
    have(p, moves=between(i, last - 1, lambda g: t.turn(g) > g))
    have(p, rests=S.contains((h, t.turn(h))))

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

    def hooks(g: Term) -> tuple[Hook, Hook]:
        return a.hook_of_the_dropped(g), a.hook_in_row(g, own_column(g))

    def prepare(v: LoopState) -> None:
        g, W = v.g, v.T
        own, rival = (g, own_column(g)), (g + 1, a.column(g + 1))
        rows_of(p, a, g)
        have(
            p,
            turns=implies(g < h, t.turn(h) <= t.turn(g))
            & implies(g < last, t.turn(g) > g)
            & implies(g + 1 < last, (g >= h) | (t.turn(g) > g + 1)),
        )
        have(
            p, points=implies(g > i, eq(v.H[i, g - 1], own)) & implies(g < k, eq(v.H[i, g], rival))
        )
        have(p, is_inside=S.contains(own))
        for hook, is_due in zip(hooks(g), (g < h, g >= h), strict=True):
            with p.supposing(is_due):
                show_the_way(p, a, W, hook)
        o = p.use(order_exists, W, i)
        rules = "as_its_parent north_east_is_greater total leftwards"

        def along(first: Term, wins: Callable[[Cell], Term]) -> None:
            claim = between(first, rival[1], lambda q: wins((g + 1, q)))
            have(p, along=claim, induction=lambda q: q)
            have(p, winner=wins(rival))

        with p.supposing(g < h):
            along(t.turn(g), lambda c: o.less(own, c))
        with p.supposing((g >= h) & (g < last)):
            have(
                p,
                leftwards=between(own[1] + 1, rival[1], lambda q: ~goes_up(W, i, (g + 1, q))),
                by="R advanced off_the_diagonal so_far",
            )
            along(g + 1, lambda c: ~o.less(own, c))

    def choose(W: Tabloid, entries: Family, _: Term) -> None:
        g = p.final(loop).g
        best, hook = by_order(p)[greatest](W, entries, i), ite(g < h, *hooks(g))
        have(p, is_greatest=eq(best, W.at(hook.start)))
        have(p, is_the_way=hook.is_the_way(W, i))

    def go_back(W: Tabloid, e: Term, _: Term, D: Cells) -> None:
        g = p.final(loop).g
        p.use(back_along_a_hook, (W, e, i, D), ite(g < h, *hooks(g)))

    def carry_on(before: LoopState, after: LoopState) -> None:
        for is_due in before.g < h, before.g >= h:
            with p.supposing(is_due):
                show_progress(p, before.g, invariant(after)["so_far"])

    loop = Loop(invariant, before_pass=prepare, after_pass=carry_on)
    have(p, so_far=a.is_back_to(a.U, i, t.T.at, TRUE))
    have(p, is_there=~a.J[i, k].absent, by="all_filled")
    before: Steps = {greatest: choose, backward_path: go_back}
    Y, K = p.run(case_1, a.U, a.J, i, k, before=before, loops={case_1: loop})
    conclude(p, is_restored(a, Y, K, t.T.at), waits_again=eq(K[i, last], (last, last)))
    return Y, K
