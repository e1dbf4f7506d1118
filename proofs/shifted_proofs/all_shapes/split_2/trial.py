"""Section 3: the trial of SPLIT 2, and the slides that repeat it.

Let R hold each row of the run as the trial leaves it before the entry above drops in. R is in
order, and every tabloid in SPLIT 2 is R with some larger entries laid over it.
"""

from __future__ import annotations

from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.slides import slide
from shifted_proofs.all_shapes.basics.staircases import last_columns
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import CJT, JT
from shifted_reference.split_2 import drop_one_row, trial
from shifted_spec.paths import forward_path
from shifted_spec.shapes import Shape

SLIDES = (JT, CJT, forward_path)


@lemma
def along_the_row(p: Proof) -> tuple[Tabloid, Term, Term]:
    """A slide goes along its row to a column k, where it stops or drops."""
    T, e, D = p.tabloid(S := p.shape()), p.unknown("e", ENTRY), p.cells("D")
    given(p, T, e, D)
    requires(p, is_entry=T.holds(e))
    ensures(p)
    s = p.use(slide, T, e, D)
    for routine in SLIDES:
        p.run(routine, T, e, D)
    (g, j), on, b = T.cell_of(e), s.P.has, s.P.last
    k, drops = last_columns(p, on, s.P.first, b)(g), b[0] > g
    have(p, turns=on(g, k) & choice(drops, on(g + 1, k), eq(k, b[1])))
    have(p, on_the_row=between(j, k, lambda q: on(g, q)), induction=lambda q: k - q)

    def passes(q: Term) -> Term:
        return ~D.has(g, q) & (T[g, q + 1] < e) & (T[g, q + 1] <= T[g + 1, q])

    path, below, ahead = ["within", "chain", "steps", "on_the_row"], T[g + 1, k], T[g, k + 1]
    stays, falls = D.has(g, k) | (e <= below) & (e <= ahead), (below < e) & (below < ahead)
    facts = {
        "turns": S.contains((g, k)) & (j <= k) & choice(drops, ~D.has(g, k) & falls, stays),
        "passes": between(j, k - 1, passes),
    }
    have(p, facts)
    conclude(p, facts)

    def new(c: Cell) -> Term:
        in_the_row = choice(c[1] < k, T.at(right(c)), T.at(down(c)))
        is_passed = eq(c[0], g) & (j <= c[1]) & (c[1] <= k)
        return choice(eq(c, end), e, choice(is_passed, in_the_row, T.at(c)))

    end = choice(drops, g + 1, g), k
    with p.supposing(~drops | D.has(g + 1, k)):
        have(p, ends_there=eq(b, end))
        conclude(
            p,
            lands=eq(s.U.cell_of(e), end),
            moved=each(S.contains, lambda c: eq(s.U.at(c), new(c))),
        )
    return s.U, k, drops


@dataclass(frozen=True)
class Trial:
    """The run fills the diagonal of T from row i to row `last`. In the trial the entry of row g
    goes along to the column `turn(g)`, and there it `drops(g)` or rests.

    h is the highest row whose entry rests, or else `last + 1`.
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
        """The slides from row `top` down, each in terms of T and the row of R below it."""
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
    """A slide of the trial changes two rows, so the next one finds its own row as it is in T."""
    T, (i, last) = p.tabloid(S := p.shape(shifted=True)), p.integers("i last")
    given(p, T, i, last)
    requires(p, rows=(i >= 1) & (i <= last) & (last <= S.r))
    ensures(p)

    def so_far(v: LoopState) -> Trial:
        return Trial(T, i, last, v.R, v.turn, v.drops, i)

    def invariant(v: LoopState) -> Facts:
        def has_ended(g: Term) -> Term:
            row = v.U.cell_of(T.at(g, g))[0]
            is_noted: Term = v.endcells.has(g) & eq(v.endcells.get(g)[1], v.turn(g))
            return is_noted & choice(v.drops(g), eq(row, g + 1), row <= g)

        return {name.lstrip("_"): fact for name, fact in so_far(v).from_row(v.g + 1).items()} | {
            "laid_over": so_far(v).is_left_in(v.U, v.g + 1),
            "ended": between(v.g + 1, last, has_ended),
        }

    def begin(v: LoopState) -> None:
        have(p, starts=eq(v.U.cell_of(T[v.g, v.g]), (v.g, v.g)))

    def note(before: LoopState, after: LoopState) -> dict[str, Fn[Term]]:
        (U, k, drops), g = p.latest(along_the_row), before.g
        have(p, is_short=~drops | S.contains((g + 1, k)))
        have(
            p,
            rises=between(
                g + 1,
                last,
                lambda x: choice(
                    (was := before.U.cell_of(T.at(x, x)))[0] > g + 1,
                    eq(U.cell_of(T.at(x, x)), was),
                    U.cell_of(T.at(x, x))[0] <= g + 1,
                ),
            ),
        )
        return {
            "R": Fn.of_cell(lambda c: choice(eq(c[0], g), U.at(c), before.R(c))),
            "turn": Fn.of([INT], lambda x: choice(eq(x[0], g), k, before.turn(x))),
            "drops": Fn.of([INT], lambda x: choice(eq(x[0], g), drops, before.drops(x))),
        }

    ghosts = {
        "R": T.at,
        "turn": Fn.of([INT], lambda x: x[0]),
        "drops": Fn.of([INT], lambda _: FALSE),
    }
    loop = Loop(invariant, ghosts=lambda _: ghosts, before_pass=begin, after_pass=note)
    U, endcells, h = p.run(trial, T, i, last, before={JT: p.by(along_the_row)}, loops={trial: loop})
    t = replace(so_far(p.final(loop)), h=choice(h.absent, last + 1, h.value))
    conclude(
        p,
        t.facts(),
        laid_over=t.is_left_in(U, i),
        h_exists=eq(h.absent, t.h > last),
        endcells=between(i, last, lambda g: endcells.has(g) & eq(endcells.get(g)[1], t.turn(g))),
        above_h=(t.h <= i) | eq(U.cell_of(T[t.h - 1, t.h - 1])[0], t.h),
    )
    return t


@lemma
def trial_sorts(p: Proof) -> None:
    """If T is stable off the diagonal, then so is R, and on the run too. Such a cell holds the
    least entry of its south-east: go right first and then down, and so avoid the diagonal.

    An entry drops no earlier than the one below it, which has moved larger entries under its way.
    """
    t = Trial.arbitrary(p)
    T, R, i, S = t.T, t.R, t.i, t.T.shape

    def has(c: Cell) -> Term:
        return S.contains(c) & (c[0] >= i)

    def is_sorted(c: Cell) -> Term:
        return has(c) & ((c[0] < c[1]) | (c[0] <= t.last) | stable(T, c))

    given(p, t)
    requires(p, t.facts(), off_the_diagonal=t.is_stable_off_the_diagonal())
    ensures(p)
    rows = ["passes", "turns", "R", "off_the_diagonal"]
    have(
        p,
        grows=each(lambda c: has(c) & (c[0] > i), lambda c: T.at(up(c)) <= R(c)),
        induction=lambda g, q: S.r - g,
    )
    have(
        p,
        downwards=each(is_sorted, lambda c: R(c) <= t[down(c)]),
        rightwards=each(is_sorted, lambda c: R(c) <= t[right(c)]),
    )
    least = for_cells(
        lambda c, d: implies(is_sorted(c) & S.contains(d) & north_west(c, d), R(c) <= R(d))
    )
    have(p, R_is_sorted=least, induction=lambda g, q, x, y: x + y - g - q)
    recedes = for_ints(
        lambda g, x: implies(
            (i <= g) & (g <= x) & (x <= t.h) & (x <= t.last), t.turn(x) <= t.turn(g)
        )
    )
    have(p, recedes=recedes, induction=lambda g, x: x - g)
    conclude(p, R_is_sorted=least, recedes=recedes)


@lemma
def follows_the_trial(p: Proof) -> Tabloid:
    """A slide of SPLIT 2 gets as far as it did in the trial, since the row below it is no smaller
    than in R. Above row h that row is the one of R, so it drops where it did.
    """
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
    ensures(p)
    have(p, starts=T.holds(e) & eq(T.cell_of(e), (g, g)))
    U, turn, drops = p.use(along_the_row, T, e, D)
    for routine in SLIDES:
        p.run(routine, T, e, D)
    have(p, own_row=for_ints(lambda q: eq(T[g, q], t.T[g, q])))
    have(
        p,
        next_row=for_ints(
            lambda q: (t[g + 1, q] <= T[g + 1, q]) & ((g >= t.h) | eq(t[g + 1, q], T[g + 1, q]))
        ),
    )
    have(
        p,
        as_in_the_trial=eq(turn, k) & eq(drops, g < t.h) & S.contains((choice(drops, g + 1, g), k)),
    )
    have(p, picture=t.picture(U, g))
    end = choice(g < t.h, g + 1, g), k
    conclude(p, picture=t.picture(U, g), lands=eq(U.cell_of(e), end) & S.contains(end))
    return U


def by_the_trial(p: Proof, t: Trial, row: Term | None = None) -> Steps:
    """For `before`: each slide is that of the next entry of the run."""

    def step(T: Tabloid, e: Term, D: object) -> None:
        p.use(follows_the_trial, t, T, e, D, T.cell_of(e)[0] if row is None else row)

    return dict.fromkeys(SLIDES, step)


def points_at_the_run(t: Trial, H: Hooks, old: Hooks, first: Term, last: Term) -> Term:
    """H is `old`, but that these columns of row i point at the entry of the run one row down."""

    def pointer(c: Cell) -> object:
        q = c[1]
        target = q + 1, t.column_in_row(q + 1)
        return ite(eq(c[0], t.i) & (first <= q) & (q <= last), target, old.at(c))

    return each(H.shape.contains, lambda c: eq(H.at(c), pointer(c)))


@lemma
def the_rest_drops(p: Proof) -> Hooks:
    """`drop_one_row` completes the picture."""
    t, start = Trial.arbitrary(p), p.unknown("start")
    T, H, i = p.like("T", t.T), p.hooks(t.T.shape), t.i
    above_h = (i <= start + 1) & (start < t.h)
    given(p, t, T, H, start)
    requires(p, t.facts(), picture=t.picture(T, start + 1), above_h=above_h)
    ensures(p)

    def invariant(v: LoopState) -> Facts:
        pointers = points_at_the_run(t, v.H, H, v.g + 1, start)
        return {"picture": t.picture(v.T, v.g + 1), "pointers": pointers}

    def follow(v: LoopState) -> None:
        next_row = p.evaluate(Shape.row, T.shape, v.g + 1)
        p.use(follows_the_trial, t, v.T, v.T[v.g, v.g], next_row, v.g)

    loop = Loop(invariant, before_pass=follow)
    U, H2 = p.run(drop_one_row, T, H, i, start, loops={drop_one_row: loop})
    conclude(p, picture=t.picture(U, i), pointers=points_at_the_run(t, H2, H, i, start))
    return H2  # type: ignore[no-any-return]
