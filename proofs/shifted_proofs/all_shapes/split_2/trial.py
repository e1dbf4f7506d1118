"""For Lemma 3: the trial of SPLIT 2, and the slides that repeat it.

The run is the stretch of diagonal entries from row i down that SPLIT 2 moves. To choose its case,
SPLIT 2 first makes a trial: it slides each of them, the lowest first, at most into the next row.
Let R hold each row as its own slide leaves it, before the entry above drops in. R is in order, and
every tabloid in SPLIT 2 is R with some larger entries laid over it.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.slides import slide
from shifted_proofs.all_shapes.basics.staircases import last_columns
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import CJT, JT
from shifted_reference.split_2 import drop_one_row, trial
from shifted_spec import shapes
from shifted_spec.paths import forward_path

SLIDES = (JT, CJT, forward_path)


@lemma
def along_the_row(p: Proof) -> tuple[Tabloid, Term, Term]:
    """A slide goes along its row to a column k, where it stops or drops.

    Returns the new tabloid U, the column k, and whether the entry drops.
    """
    T, e, D = p.tabloid(S := p.shape()), p.unknown("e", ENTRY), p.cells("D")
    g, j = T.cell_of(e)

    def passes(q: Term) -> Term:
        return ~D.has(g, q) & (T[g, q + 1] < e) & (T[g, q + 1] <= T[g + 1, q])

    def outcome(U: Tabloid, k: Term, drops: Term) -> Facts:
        """U is described only if the slide ends in the row of e or the next."""
        below, ahead, end = T[g + 1, k], T[g, k + 1], (choice(drops, g + 1, g), k)
        stays, falls = D.has(g, k) | (e <= below) & (e <= ahead), (below < e) & (below < ahead)

        def new(c: Cell) -> Term:
            in_the_row = choice(c[1] < k, T.at(right(c)), T.at(down(c)))
            is_passed = eq(c[0], g) & (j <= c[1]) & (c[1] <= k)
            return choice(eq(c, end), e, choice(is_passed, in_the_row, T.at(c)))

        moved = each(S.contains, lambda c: eq(U.at(c), new(c)))
        return {
            "turns": S.contains((g, k)) & (j <= k) & choice(drops, ~D.has(g, k) & falls, stays),
            "passes": between(j, k - 1, passes),
            **when(~drops | D.has(g + 1, k), {"lands": eq(U.cell_of(e), end), "moved": moved}),
        }

    given(p, T, e, D)
    requires(p, is_entry=T.holds(e))
    ensures(p, outcome)

    s = p.use(slide, T, e, D)
    for routine in SLIDES:
        p.run(routine, T, e, D)
    # The path leaves row g in some column k, and has no gap before that.
    k = last_columns(p, s.P.has, s.P.first, s.P.last)(g)
    have(p, on_the_row=between(j, k, lambda q: s.P.has(g, q)), induction=lambda q: k - q)
    return s.U, k, s.P.last[0] > g


@dataclass(frozen=True)
class Trial:
    """The run fills the diagonal of T from row i to row `last`. In the trial the entry of row g
    goes along to the column `turn(g)`, and there it `drops(g)` or rests.

    h is the highest row whose entry rests, or else `last + 1`. R is as at the top of this file.
    """

    T: Tabloid
    i: Term
    last: Term
    R: Fn[Term]
    turn: Fn[Term]
    drops: Fn[Term]
    h: Term

    @staticmethod
    def arbitrary(p: Proof) -> Trial:
        T, (i, last, h) = p.tabloid(p.shape(shifted=True)), p.integers("i last h")
        R, turn = p.function("R", 2, ENTRY), p.function("turn", 1, INT)
        return Trial(T, i, last, R, turn, p.function("drops", 1), h)

    def __getitem__(self, c: Cell) -> Term:
        """R, and infinity outside the diagram."""
        return choice(self.T.shape.contains(c), self.R(c), self.T[c])

    def from_row(self, top: Term) -> Facts:
        """The slides from row `top` down, each in terms of T and the row of R below it.

        An entry `passes` the smaller entries of its row, then `turns`, and leaves its row of `R`.
        """
        T, R, turn, S = self.T, self.R, self.turn, self.T.shape

        def is_done(c: Cell) -> Term:
            return S.contains(c) & (top <= c[0]) & (c[0] <= self.last)

        def passes(c: Cell) -> Term:
            ahead = T.at(right(c))
            return (ahead < T.at(c[0], c[0])) & (ahead <= self[down(c)])

        def turns(g: Term) -> Term:
            e, below, ahead = T.at(g, g), self[g + 1, turn(g)], T[g, turn(g) + 1]
            falls, stays = (below < e) & (below < ahead), (e <= below) & (e <= ahead)
            return S.contains((g, turn(g))) & choice(self.drops(g), falls, stays)

        def entry(c: Cell) -> Term:
            g, q = c
            at_the_turn = choice(self.drops(g), R(down(c)), T.at(g, g))
            in_the_run = choice(q < turn(g), T.at(right(c)), at_the_turn)
            return choice(is_done(c) & (q <= turn(g)), in_the_run, T.at(c))

        return {
            "passes": each(lambda c: is_done(c) & (c[1] < turn(c[0])), passes),
            "turns": between(top, self.last, turns),
            "R": each(S.contains, lambda c: eq(R(c), entry(c))),
        }

    def facts(self) -> Facts:
        """The whole trial, and what h means."""
        i, last, h = self.i, self.last, self.h
        return self.from_row(i) | {
            "rows": (i >= 1) & (i <= last) & (last <= self.T.shape.r) & (i <= h) & (h <= last + 1),
            "h_rests": (h > last) | ~self.drops(h),
            "higher_drop": between(i, h - 1, self.drops),
        }

    def is_left_in(self, U: Tabloid, top: Term) -> Term:
        """U is the tabloid of the trial, when it has done row `top`."""

        def entry(c: Cell) -> Term:
            g = c[0] - 1
            has_dropped = (top <= g) & (g <= self.last) & self.drops(g) & eq(c[1], self.turn(g))
            return choice(has_dropped, self.T.at(g, g), self.R(c))

        return each(U.shape.contains, lambda c: eq(U.at(c), entry(c)))

    def is_stable_off_the_diagonal(self) -> Term:
        T = self.T
        return each(
            lambda c: T.shape.contains(c) & (c[0] >= self.i) & (c[0] < c[1]), lambda c: stable(T, c)
        )

    def column_in_row(self, g: Term) -> Term:
        """Where SPLIT 2 leaves the entry of the run that it leaves in row g."""
        return choice(g <= self.h, self.turn(g - 1), self.turn(g))

    def is_laid_over(self, c: Cell, top: Term) -> Term:
        """The cell holds an entry of the run that has dropped, or one below row h."""
        g, q = c
        has_dropped = (top < g) & (g <= self.h) & eq(q, self.turn(g - 1))
        return has_dropped | (self.h < g) & (g <= self.last) & eq(q, self.turn(g))

    def picture(self, U: Tabloid, top: Term) -> Term:
        """U is what SPLIT 2, in either case, has made of T when it has done row `top`."""

        def entry(c: Cell) -> Term:
            g = c[0]
            of_the_run = choice(g <= self.h, self.T.at(g - 1, g - 1), self.T.at(g, g))
            done = choice(self.is_laid_over(c, top), of_the_run, self.R(c))
            return choice(g < top, self.T.at(c), done)

        return each(U.shape.contains, lambda c: eq(U.at(c), entry(c)))


@lemma
def trial_is_described(p: Proof) -> Trial:
    """`trial` does what some `Trial` says, and returns its tabloid, its end cells and its h."""
    T, (i, last) = p.tabloid(S := p.shape(shifted=True)), p.integers("i last")
    given(p, T, i, last)
    requires(p, rows=(i >= 1) & (i <= last) & (last <= S.r))

    def returns(t: Trial) -> Facts:
        U, endcells, h = p.evaluate(trial, T, i, last)
        ends = between(i, last, lambda g: endcells.has(g) & eq(endcells.get(g)[1], t.turn(g)))
        return {
            "laid_over": t.is_left_in(U, i),
            "h_exists": eq(h.absent, t.h > last),
            "endcells": ends,
            "above_h": (t.h <= i) | eq(U.cell_of(T[t.h - 1, t.h - 1])[0], t.h),
        }

    ensures(p, Trial.facts, returns)

    def so_far(v: LoopState) -> Trial:
        return Trial(T, i, last, v.R, v.turn, v.drops, i)

    def invariant(v: LoopState) -> Facts:
        def has_ended(g: Term) -> Term:
            row = v.U.cell_of(T.at(g, g))[0]
            is_noted: Term = v.endcells.has(g) & eq(v.endcells.get(g)[1], v.turn(g))
            return is_noted & choice(v.drops(g), eq(row, g + 1), row <= g)

        return so_far(v).from_row(v.g + 1) | {
            "laid_over": so_far(v).is_left_in(v.U, v.g + 1),
            "ended": between(v.g + 1, last, has_ended),
        }

    # A slide changes its own row and the next, so each finds its own row as it is in T.
    def begin(v: LoopState) -> None:
        have(p, starts=eq(v.U.cell_of(T[v.g, v.g]), (v.g, v.g)))

    def note(before: LoopState, _: LoopState) -> dict[str, Fn[Term]]:
        (U, k, drops), g = p.latest(along_the_row), before.g

        def stays_or_is_lifted(x: Term) -> Term:
            old, new = (V.cell_of(T.at(x, x)) for V in (before.U, U))
            return choice(old[0] > g + 1, eq(new, old), new[0] <= g + 1)

        # The slide may lift an entry of the run out of row g + 1, but moves none that is lower.
        have(p, lifted=between(g + 1, last, stays_or_is_lifted))
        return {
            "R": Fn.of_cell(lambda c: choice(eq(c[0], g), U.at(c), before.R(c))),
            "turn": by_row(lambda x: choice(eq(x, g), k, before.turn(x))),
            "drops": by_row(lambda x: choice(eq(x, g), drops, before.drops(x))),
        }

    ghosts = {"R": T.at, "turn": by_row(lambda x: x), "drops": by_row(lambda _: FALSE)}
    loop = Loop(invariant, ghosts=lambda _: ghosts, before_pass=begin, after_pass=note)
    *_, h = p.run(trial, T, i, last, before={JT: p.by(along_the_row)}, loops={trial: loop})
    return replace(so_far(p.final(loop)), h=choice(h.absent, last + 1, h.value))


@lemma
def trial_sorts(p: Proof) -> None:
    """In R every cell is least, unless it is an unstable one on the diagonal below the run.

    And down to row h, each entry of the run turns no further right than the one above it.
    """
    t = Trial.arbitrary(p)
    T, R, i, S = t.T, t.R, t.i, t.T.shape

    def has(c: Cell) -> Term:
        return S.contains(c) & (c[0] >= i)

    def is_sorted(c: Cell) -> Term:
        return has(c) & ((c[0] < c[1]) | (c[0] <= t.last) | stable(T, c))

    least = for_cells(
        lambda c, d: implies(is_sorted(c) & S.contains(d) & north_west(c, d), R(c) <= R(d))
    )
    recedes = for_ints(
        lambda g, x: implies(
            (i <= g) & (g <= x) & (x <= t.h) & (x <= t.last), t.turn(x) <= t.turn(g)
        )
    )
    given(p, t)
    requires(p, t.facts(), off_the_diagonal=t.is_stable_off_the_diagonal())
    ensures(p, R_is_sorted=least, recedes=recedes)

    # A slide leaves nothing smaller than the entry of T above it, so the columns of R increase.
    grows = each(lambda c: has(c) & (c[0] > i), lambda c: T.at(up(c)) <= R(c))
    have(p, grows=grows, induction=lambda g, q: S.r - g)
    # To get from c to d, go right first and then down, and so avoid the diagonal.
    have(p, R_is_sorted=least, induction=lambda g, q, x, y: x + y - g - q)
    # An entry cannot drop before the turn of the one below, which has moved larger entries there.
    have(p, recedes=recedes, induction=lambda g, x: x - g)


@lemma
def follows_the_trial(p: Proof) -> Tabloid:
    """The slide of SPLIT 2 in row g turns where it did in the trial, and extends the picture."""
    t, e, D = Trial.arbitrary(p), p.unknown("e", ENTRY), p.cells("D")
    T, g = p.like("T", t.T), p.unknown("g")
    k, S = t.turn(g), T.shape
    given(p, t, T, e, D, g)
    requires(
        p,
        t.facts(),
        picture=t.picture(T, g + 1),
        is_next=(t.i <= g) & (g <= t.last) & eq(e, T.at(g, g)),
        stops=for_ints(lambda q: eq(D.has(g, q), (g > t.h) & eq(q, k))),
        stops_below=implies((g < t.h) & S.contains((g + 1, k)), D.has(g + 1, k)),
    )
    end = choice(g < t.h, g + 1, g), k
    ensures(
        p,
        picture=lambda U: t.picture(U, g),
        lands=lambda U: eq(U.cell_of(e), end) & S.contains(end),
    )

    U, turn, drops = p.use(along_the_row, T, e, D)
    for routine in SLIDES:
        p.run(routine, T, e, D)

    def is_as_in_R(q: Term) -> Term:
        return (t[g + 1, q] <= T[g + 1, q]) & ((g >= t.h) | eq(t[g + 1, q], T[g + 1, q]))

    # Its own row is as it was in the trial, and the next is no smaller, so it gets as far. Above
    # row h the next row is just that of R, so it drops where it did.
    have(p, own_row=for_ints(lambda q: eq(T[g, q], t.T[g, q])), next_row=for_ints(is_as_in_R))
    have(p, as_in_the_trial=eq(turn, k) & eq(drops, g < t.h) & S.contains(end))
    return U


def by_the_trial(p: Proof, t: Trial) -> Steps:
    """For `before`: each slide is that of the next entry of the run."""

    def step(T: Tabloid, e: Term, D: object) -> None:
        p.use(follows_the_trial, t, T, e, D, T.cell_of(e)[0])

    return dict.fromkeys(SLIDES, step)


def points_at_the_run(t: Trial, H: Hooks, old: Hooks, first: Term, last: Term) -> Term:
    """H is `old`, but that these columns of row i point at the entry of the run one row down."""

    def pointer(c: Cell) -> object:
        q = c[1]
        target = q + 1, t.column_in_row(q + 1)
        return ite(eq(c[0], t.i) & (first <= q) & (q <= last), target, old.at(c))

    return each(H.shape.contains, lambda c: eq(H.at(c), pointer(c)))


@lemma
def the_rest_drops(p: Proof) -> tuple[Tabloid, Hooks]:
    """`drop_one_row` completes the picture, and points at the entries that it drops."""
    t, start = Trial.arbitrary(p), p.unknown("start")
    T, H, i = p.like("T", t.T), p.hooks(t.T.shape), t.i
    given(p, t, T, H, start)
    requires(
        p, t.facts(), picture=t.picture(T, start + 1), above_h=(i <= start + 1) & (start < t.h)
    )
    ensures(p, picture=lambda U, _: t.picture(U, i))
    ensures(p, pointers=lambda _, J: points_at_the_run(t, J, H, i, start))

    def invariant(v: LoopState) -> Facts:
        pointers = points_at_the_run(t, v.H, H, v.g + 1, start)
        return {"picture": t.picture(v.T, v.g + 1), "pointers": pointers}

    def follow(v: LoopState) -> None:
        next_row = p.evaluate(shapes.Shape.row, T.shape, v.g + 1)
        p.use(follows_the_trial, t, v.T, v.T[v.g, v.g], next_row, v.g)

    loop = Loop(invariant, before_pass=follow)
    U, J = p.run(drop_one_row, T, H, i, start, loops={drop_one_row: loop})
    return U, J
