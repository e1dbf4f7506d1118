"""What JT and RJT do: each moves the entries of its path by one cell. The rest follows.

A path is known by its `first` and `last` cells, and by which cells it `has`. These facts describe
it: it lies `within` the rectangle between its `ends`, no cell of it is strictly north-east of
another (`chain`), each cell but the last has its successor on the path (`steps`), and each but the
first has a predecessor there (`entered`). A slide stops early in a cell of the set D.
"""

from __future__ import annotations

from dataclasses import dataclass

from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import JT, RJT
from shifted_spec.paths import backward_path, forward_path


def forward_so_far(T: Tabloid, e: Term, D: Cells, P: Path) -> Facts:
    """P begins at e, and goes on to the smaller neighbour while that is less than e."""
    a, b, on = P.first, P.last, P.has

    def goes_on(c: Cell) -> Term:
        return ~D.has(c) & at_next(T, c, lambda n: on(n) & (T[n] < e))

    return {
        "ends": eq(a, T.cell_of(e)) & on(a) & on(b) & north_west(a, b) & T.shape.contains(b),
        "within": each(on, lambda c: T.shape.contains(c) & north_west(a, c) & north_west(c, b)),
        "chain": is_chain(on),
        "steps": each(on, lambda c: eq(c, b) | goes_on(c)),
        "entered": each(on, lambda c: eq(c, a) | on(up(c)) | on(left(c))),
    }


def backward_so_far(T: Tabloid, e: Term, i: Term, D: Cells, Q: Path) -> Facts:
    """Q begins at e, and goes on to the larger neighbour, but no higher than row i."""
    b, a, on = Q.first, Q.last, Q.has
    root = (i, T.shape.first(i))

    def goes_on(c: Cell) -> Term:
        return ~D.has(c) & ~eq(c, root) & at_parent(T, i, c, on)

    return {
        "ends": eq(b, T.cell_of(e)) & on(a) & on(b) & (i <= a[0]) & T.shape.contains(a),
        "within": each(on, lambda c: T.shape.contains(c) & north_west(a, c) & north_west(c, b)),
        "chain": is_chain(on),
        "steps": each(on, lambda c: eq(c, a) | goes_on(c)),
        "entered": each(on, lambda c: eq(c, b) | on(down(c)) | on(right(c))),
    }


def is_forward_path(T: Tabloid, e: Term, D: Cells, P: Path) -> Facts:
    """P is the whole forward path of e: it `stops` in D, or where e would be stable."""
    stops = D.has(P.last) | ((e <= T[down(P.last)]) & (e <= T[right(P.last)]))
    return {"is_entry": T.holds(e), **forward_so_far(T, e, D, P), "stops": stops}


def is_backward_path(T: Tabloid, e: Term, i: Term, D: Cells, Q: Path) -> Facts:
    """Q is the whole backward path of e: it `stops` in D, or in the first cell of row i."""
    stops = D.has(Q.last) | eq(Q.last, (i, T.shape.first(i)))
    return {"is_entry": T.holds(e) & (i >= 1), **backward_so_far(T, e, i, D, Q), "stops": stops}


@lemma
def forward(p: Proof) -> Path:
    """`forward_path` ends, and returns the forward path."""
    T, e, D = p.tabloid(S := p.shape()), p.unknown("e", ENTRY), p.cells("D")
    given(p, T, e, D)
    requires(p, is_entry=T.holds(e))
    ensures(p, lambda P: is_forward_path(T, e, D, P))

    # Each step leads further from the corner of the diagram.
    loop = Loop(
        lambda v: forward_so_far(T, e, D, v.path),
        variant=lambda v: S.r + S.last(1) - level(v.path.last),
    )
    P: Path = p.run(forward_path, T, e, D, loops={forward_path: loop})
    return P


@lemma
def backward(p: Proof) -> Path:
    """`backward_path` ends, and returns the backward path."""
    T, e, i, D = p.tabloid(p.shape()), p.unknown("e", ENTRY), p.unknown("i"), p.cells("D")
    given(p, T, e, i, D)
    requires(p, is_entry=T.holds(e), is_low_enough=(i >= 1) & (i <= T.cell_of(e)[0]))
    ensures(p, lambda Q: is_backward_path(T, e, i, D, Q))

    loop = Loop(lambda v: backward_so_far(T, e, i, D, v.path), lambda v: level(v.path.last))
    Q: Path = p.run(backward_path, T, e, i, D, loops={backward_path: loop})
    return Q


@dataclass(frozen=True)
class Slide:
    """U is JT(T, e, D), and P is the forward path of the entry e.

    That entry `lands` in the last cell of P. The other entries of P have `moved` back by one cell.
    """

    T: Tabloid
    e: Term
    D: Cells
    P: Path
    U: Tabloid

    @staticmethod
    def arbitrary(p: Proof) -> Slide:
        T = p.tabloid(p.shape())
        return Slide(T, p.unknown("e", ENTRY), p.cells("D"), p.path("P"), p.like("U", T))

    def facts(self) -> Facts:
        T, P = self.T, self.P

        def new(c: Cell) -> Term:
            return choice(eq(c, P.last), self.e, choice(P.has(c), at_next(T, c, T.at), T.at(c)))

        return is_forward_path(T, self.e, self.D, P) | {
            "lands": eq(self.U.cell_of(self.e), P.last),
            "moved": each(T.shape.contains, lambda c: eq(self.U.at(c), new(c))),
        }


@dataclass(frozen=True)
class ReverseSlide:
    """U is RJT(T, e, i, D), and Q is the backward path of the entry e, up to row i at most.

    That entry `lands` in the last cell of Q. The other entries of Q have `moved` back by one cell.
    """

    T: Tabloid
    e: Term
    i: Term
    D: Cells
    Q: Path
    U: Tabloid

    @staticmethod
    def arbitrary(p: Proof) -> ReverseSlide:
        T, e = p.tabloid(p.shape()), p.unknown("e", ENTRY)
        return ReverseSlide(T, e, p.unknown("i"), p.cells("D"), p.path("Q"), p.like("U", T))

    def facts(self) -> Facts:
        T, Q = self.T, self.Q

        def new(c: Cell) -> Term:
            from_parent = at_parent(T, self.i, c, T.at)
            return choice(eq(c, Q.last), self.e, choice(Q.has(c), from_parent, T.at(c)))

        return is_backward_path(T, self.e, self.i, self.D, Q) | {
            "lands": eq(self.U.cell_of(self.e), Q.last),
            "moved": each(T.shape.contains, lambda c: eq(self.U.at(c), new(c))),
        }


def sliding_loop(T: Tabloid, e: Term, path: Path, source: Property) -> Loop:
    """The loop of JT or RJT. Each cell c that e has passed holds `source(c)`.

    The cells ahead of e are as in T, and that is why e keeps to its path.
    """

    def to_go(c: Cell) -> Term:
        return larger(level(path.last) - level(c), level(c) - level(path.last))

    def invariant(v: LoopState) -> Facts:
        here = v.T.cell_of(e)

        def entry(c: Cell) -> Term:
            is_passed = path.has(c) & (to_go(c) > to_go(here))
            return choice(eq(c, here), e, choice(is_passed, source(c), T.at(c)))

        return {
            "on_the_path": path.has(here),
            "moved_so_far": each(T.shape.contains, lambda c: eq(v.T.at(c), entry(c))),
        }

    return Loop(invariant, variant=lambda v: to_go(v.T.cell_of(e)))


@lemma
def slide(p: Proof) -> Slide:
    """JT takes e along its forward path."""
    T, e, D = p.tabloid(p.shape()), p.unknown("e", ENTRY), p.cells("D")
    given(p, T, e, D)
    requires(p, is_entry=T.holds(e))
    ensures(p, Slide.facts)

    P = p.use(forward, T, e, D)
    p.run(forward_path, T, e, D)
    loop = sliding_loop(T, e, P, lambda c: at_next(T, c, T.at))
    return Slide(T, e, D, P, p.run(JT, T, e, D, loops={JT: loop}))


@lemma
def reverse_slide(p: Proof) -> ReverseSlide:
    """RJT takes e along its backward path."""
    T, e, i, D = p.tabloid(p.shape()), p.unknown("e", ENTRY), p.unknown("i"), p.cells("D")
    given(p, T, e, i, D)
    requires(p, is_entry=T.holds(e), is_low_enough=(i >= 1) & (i <= T.cell_of(e)[0]))
    ensures(p, ReverseSlide.facts)

    Q = p.use(backward, T, e, i, D)
    p.run(backward_path, T, e, i, D)
    loop = sliding_loop(T, e, Q, lambda c: at_parent(T, i, c, T.at))
    return ReverseSlide(T, e, i, D, Q, p.run(RJT, T, e, i, D, loops={RJT: loop}))


def by_slides(p: Proof) -> Steps:
    """For `before`: a slide and its path come from one use of a theorem, so they agree."""
    forth, back = p.by(slide), p.by(reverse_slide)
    return {JT: forth, forward_path: forth, RJT: back, backward_path: back}


@lemma
def slide_keeps_order(p: Proof) -> None:
    """If a slide passes only stable cells, it leaves them stable, and upsets none after its start.

    Each cell of the path but the first gets a larger entry: the lesser of its two neighbours, or e.
    """
    s = Slide.arbitrary(p)
    T, U, on, a, b = s.T, s.U, s.P.has, s.P.first, s.P.last
    passes_stable_cells = each(on, lambda c: eq(c, a) | eq(c, b) | stable(T, c))
    given(p, s)
    requires(p, s.facts(), passes_stable_cells=passes_stable_cells)
    ensures(
        p,
        grows=each(T.shape.contains, lambda c: eq(c, a) | (T.at(c) <= U.at(c))),
        path_is_stable=each(on, lambda c: stable(U, c) | (eq(c, b) & s.D.has(b))),
        stays_stable=each(
            lambda c: T.shape.contains(c) & precedes(a, c) & ~on(c) & stable(T, c),
            lambda c: stable(U, c),
        ),
    )


@lemma
def reverse_slide_keeps_order(p: Proof) -> None:
    """If a reverse slide passes only stable cells, all cells after its end are or stay stable.

    Each cell of the path gets the greater of the entries above it and left of it. The first cell
    need not have been stable, so long as that entry fits there.
    """
    s = ReverseSlide.arbitrary(p)
    T, U, on, b, a = s.T, s.U, s.Q.has, s.Q.first, s.Q.last
    newcomer = at_parent(T, s.i, b, T.at)
    given(p, s)
    requires(
        p,
        s.facts(),
        passes_stable_cells=each(on, lambda c: eq(c, b) | stable(T, c)),
        fits=eq(a, b) | ((newcomer <= T[down(b)]) & (newcomer <= T[right(b)])),
    )
    ensures(
        p,
        shrinks=each(T.shape.contains, lambda c: eq(c, a) | (U.at(c) <= T.at(c))),
        stays_stable=each(
            lambda c: T.shape.contains(c) & precedes(a, c) & (on(c) | stable(T, c)),
            lambda c: stable(U, c),
        ),
    )


def entered_from_the_larger(s: Slide) -> Term:
    """Below its first row, each cell of the path exceeds the neighbour that the path avoids."""
    T, on = s.T, s.P.has

    def exceeds(c: Cell) -> Term:
        from_above = implies(on(up(c)) & T.shape.contains(left(c)), T.at(left(c)) < T.at(c))
        return from_above & implies(on(left(c)), T.at(up(c)) < T.at(c))

    return each(lambda c: on(c) & (c[0] > s.P.first[0]), exceeds)


@lemma
def retraces(p: Proof) -> None:
    """If a slide was `entered_from_the_larger`, then afterwards a backward path retraces it."""
    s = Slide.arbitrary(p)
    on, a = s.P.has, s.P.first
    given(p, s)
    requires(p, s.facts(), entered_from_the_larger=entered_from_the_larger(s))
    ensures(p, retraces=each(on, lambda c: eq(c, a) | at_parent(s.U, a[0], c, on)))


@lemma
def same_way_back(p: Proof) -> None:
    """A reverse slide that retraces a slide, and stops where that began, undoes it."""
    s, i, home = Slide.arbitrary(p), p.unknown("i"), p.cells("home")
    P, a, b = s.P, s.P.first, s.P.last
    r = ReverseSlide(s.U, p.unknown("e", ENTRY), i, home, Q := p.path("Q"), p.like("V", s.T))
    given(p, s, r)
    requires(
        p,
        s.facts(),
        prefixed("back", r.facts()),
        same_entry=eq(r.e, s.e) & eq(i, a[0]),
        stops_at_home=each(P.has, lambda c: eq(home.has(c), eq(c, a))),
        retraces=each(P.has, lambda c: eq(c, a) | at_parent(s.U, a[0], c, P.has)),
    )
    same_path = {"covered": each(P.has, Q.has), "no_detour": each(Q.has, P.has)}
    ensures(p, same_path, gets_home=eq(Q.last, a), undone=eq(r.U, s.T))

    # Each step back leads to the previous cell of the slide.
    have(p, same_path, induction=lambda g, k: level(b) - g - k)


@lemma
def same_way_forth(p: Proof) -> None:
    """A slide undoes a reverse slide that passed only stable cells, if it stops at its start."""
    r = ReverseSlide.arbitrary(p)
    T, U, Q, b = r.T, r.U, r.Q, r.Q.first
    s = Slide(U, p.unknown("e", ENTRY), D := p.cells("D"), P := p.path("P"), p.like("V", T))
    given(p, r, s)
    requires(
        p,
        s.facts(),
        prefixed("back", r.facts()),
        same_entry=eq(r.e, s.e),
        passes_stable_cells=each(Q.has, lambda c: eq(c, b) | (stable(T, c) & ~D.has(c))),
        must_stop=D.has(b) | stable(T, b),
    )
    ensures(p, gets_back=eq(P.last, b), undone=eq(s.U, T))

    # The entries of Q grow towards b, so e exceeds them all.
    less_than_e = each(Q.has, lambda c: eq(c, b) | (T.at(c) < r.e))
    have(p, less_than_e=less_than_e, induction=lambda g, k: level(b) - g - k)
    # Each has moved on by one cell, and is still less than the neighbour that Q avoids.
    leads_on = each(Q.has, lambda c: eq(c, b) | at_next(U, c, lambda n: Q.has(n) & (U[n] < r.e)))
    have(
        p,
        leads_on=leads_on,
        by="back_chain back_entered back_moved back_steps back_within less_than_e "
        "passes_stable_cells",
    )
    # So the slide follows Q, cell by cell, and stops in b.
    have(p, rests=D.has(b) | ((r.e <= U[down(b)]) & (r.e <= U[right(b)])))
    have(p, no_detour=each(P.has, Q.has), induction=lambda g, k: g + k)
    have(p, gets_back=eq(P.last, b))
    have(p, covered=each(Q.has, P.has), induction=lambda g, k: g + k)


def heads_for(P: Path, D: Cells, goal: Cell) -> Facts:
    """The goal is on the path, and is its end or else the one cell of D."""
    return {
        "on_the_way": P.has(goal) & (D.has(goal) | eq(goal, P.last)),
        "no_other_stop": each(D.has, lambda c: eq(c, goal)),
    }


def whole_path(T: Tabloid, e: Term, P: Path) -> Facts:
    """P is the path of a slide that nothing stops early."""
    return prefixed("whole", is_forward_path(T, e, NOWHERE, P))


@lemma
def stops_on_its_way(p: Proof) -> None:
    """A slide that is told to stop in a cell of its forward path gets there."""
    T, e, D, goal = p.tabloid(p.shape()), p.unknown("e", ENTRY), p.cells("D"), p.cell("goal")
    P, short = p.path("P"), p.path("short")
    given(p, T, e, D, goal, P, short)
    requires(p, whole_path(T, e, P), is_forward_path(T, e, D, short), heads_for(P, D, goal))
    ensures(p, gets_there=eq(short.last, goal))

    # Up to the goal, the two paths take the same steps.
    keeps_to_it = each(short.has, lambda c: P.has(c) & north_west(c, goal))
    have(p, keeps_to_it=keeps_to_it, induction=lambda g, k: g + k)
