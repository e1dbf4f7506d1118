"""A record of the slides of STAND_SPLIT, which an invariant can carry in place of a call."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.slides import by_slides, slide
from shifted_proofs.all_shapes.vocabulary import *
from shifted_reference import STAND_SPLIT


def of_two_cells(value: Callable[[Cell, Cell], Term]) -> Fn[Term]:
    """A function of four integers, from one of two cells."""
    return Fn.of([INT] * 4, lambda k: value((k[0], k[1]), (k[2], k[3])))


@dataclass(frozen=True)
class Record:
    """The slides of STAND_SPLIT on T. Each of the functions takes the cell r where one begins."""

    T: Tabloid
    B: Fn[Term]
    """B(r, c) is the entry that the slide from r finds in c, or infinity outside the diagram."""
    X: Fn[Term]
    """X(r, c) is the entry that it leaves in c, for r and the cells after r in reading order."""
    on: Fn[Term]
    """on(r, c) says that it passes c."""
    rank: Fn[Term]
    """A number that grows from one slide to the next, as a measure for induction."""

    @staticmethod
    def arbitrary(p: Proof, T: Tabloid) -> "Record":
        B, X = p.function("B", 4, ENTRY), p.function("X", 4, ENTRY)
        return Record(T, B, X, p.function("on", 4), p.function("rank", 2, INT))

    @property
    def parts(self) -> tuple[Fn[Term], ...]:
        return self.B, self.X, self.on, self.rank

    def previous(self, r: Cell) -> Cell:
        """The cell from which the sort slides just before it slides from r."""
        g = r[0] + 1
        is_inside = self.T.shape.contains(right(r))
        return choice(is_inside, r[0], g), choice(is_inside, r[1] + 1, g)

    def found(self, r: Cell, c: Cell) -> Term:
        """What B(r, c) must be."""
        is_done = self.T.shape.contains(c) & precedes(r, c)
        return choice(is_done, self.X(*self.previous(r), *c), self.T[c])

    def enters(self, r: Cell, c: Cell) -> Term:
        """What on(r, c) must be."""
        B, on, here = self.B, self.on, self.B(*r, *c)
        from_above = on(*r, *up(c)) & (here < B(*r, *right(up(c))))
        from_the_left = on(*r, *left(c)) & (here <= B(*r, *down(left(c))))
        is_entered = eq(c, r) | (here < self.T.at(r)) & (from_above | from_the_left)
        return self.T.shape.contains(c) & north_west(r, c) & is_entered

    def left_in(self, r: Cell, c: Cell) -> Term:
        """What X(r, c) must be."""
        ahead = lesser(self.B(*r, *down(c)), self.B(*r, *right(c)))
        return choice(self.on(*r, *c), lesser(self.T.at(r), ahead), self.B(*r, *c))

    def slides(self, has: Property) -> Facts:
        """The slides from the cells with this property obey the three rules of Lemma 17."""
        rank, inside = self.rank, self.T.shape.contains

        def is_ranked(r: Cell) -> Term:
            return (rank(r) >= 0) & implies(inside(x := self.previous(r)), rank(x) < rank(r))

        def moved(r: Cell, c: Cell) -> Term:
            return implies(inside(c) & ~precedes(c, r), eq(self.X(*r, *c), self.left_in(r, c)))

        return {
            "ranked": each(has, is_ranked),
            "found": for_cells(lambda r, c: implies(has(r), eq(self.B(*r, *c), self.found(r, c)))),
            "path": for_cells(lambda r, c: implies(has(r), eq(self.on(*r, *c), self.enters(r, c)))),
            "left": for_cells(lambda r, c: implies(has(r), moved(r, c))),
        }

    def facts(self, goal: Tabloid) -> Facts:
        """All slides obey the rules, and the last one leaves the goal."""
        has, one = self.T.shape.contains, constant(1)
        ends = each(has, lambda c: eq(self.X(one, one, *c), goal.at(c)))
        return self.slides(has) | {"ends": ends}


@lemma
def sort_is_recorded(p: Proof) -> tuple[Record, Tabloid]:
    """Lemma 17: every tabloid has a record that ends in the result of STAND_SPLIT."""
    given(p, T := p.tabloid(S := p.shape(shifted=True)))
    ensures(p, Record.facts)

    def invariant(v: LoopState) -> Facts:
        """The slides so far are recorded. The `latest` left the cells that are done as they are."""
        w = Record(T, *v.record)

        def is_left(c: Cell) -> Term:
            is_latest = v.done(v.latest) & ~precedes(c, v.latest)
            return is_latest & eq(v.S.at(c), w.X(*v.latest, *c)) & (w.rank(c) < v.count)

        return w.slides(v.done) | {
            "latest": each(v.done, is_left),
            "rest": each(lambda c: S.contains(c) & ~v.done(c), lambda c: eq(v.S.at(c), T.at(c))),
            "count": v.count >= 0,
        }

    def record_the_slide(v: LoopState, _: LoopState) -> dict[str, object]:
        s, w, r = p.latest(slide), Record(T, *v.record), v.key

        def with_new(old: Fn[Term], new: Property) -> Fn[Term]:
            return of_two_cells(lambda y, c: choice(eq(y, r), new(c), old(*y, *c)))

        # The slide takes the entry that T has in r, and follows the slide from the previous cell.
        x = w.previous(r)
        have(p, starts=eq(s.P.first, r) & eq(s.e, T.at(r)))
        have(p, is_previous=implies(S.contains(x), eq(v.latest, x)), by="latest", at=[x, v.latest])
        # So it obeys the three rules, which only restate jeu de taquin.
        B, X, on = with_new(w.B, v.S.__getitem__), with_new(w.X, s.U.at), with_new(w.on, s.P.has)
        new = Record(T, B, X, on, Fn.of_cell(lambda c: choice(eq(c, r), v.count, w.rank(c))))
        have(p, new.slides(lambda y: eq(y, r)))
        return {"record": new.parts, "latest": r, "count": v.count + 1}

    zero, same = constant(0), of_two_cells(lambda _, c: T.at(c))
    first = same, same, of_two_cells(lambda *_: FALSE), Fn.of_cell(lambda _: zero)
    ghosts = {"record": first, "latest": (zero, zero), "count": zero}
    loop = Loop(invariant, ghosts=lambda _: ghosts, after_pass=record_the_slide)
    goal = p.run(STAND_SPLIT, T, before=by_slides(p), loops={STAND_SPLIT: loop})
    # At the end every cell is done, so the latest slide is the one from (1, 1).
    w = Record(T, *p.final(loop).record)
    have(p, ends=w.facts(goal)["ends"], by="latest", at=[CELL, (1, 1), p.final(loop).latest])
    return w, goal


@lemma
def record_is_copied(p: Proof) -> Record:
    """Equal tabloids have the same record."""
    w = Record.arbitrary(p, T := p.tabloid(p.shape(shifted=True)))
    U, goal = p.like("U", T), p.like("goal", T)
    given(p, w, U, goal)
    requires(p, w.facts(goal), same=eq(T, U))
    ensures(p, lambda new: new.facts(goal))

    return replace(w, T=U)


def with_a_record(
    loop: Loop, w: Record, goal: Tabloid, step: Callable[[LoopState, LoopState, Record], Record]
) -> Loop:
    """The loop, with a record of its tabloid T that ends in the goal. `step` gives the next."""

    def after_pass(v: LoopState, after: LoopState) -> dict[str, object]:
        changes = loop.after_pass(v, after)
        ghosts = changes if isinstance(changes, dict) else {}
        return {**ghosts, "record": step(v, after, Record(v.T, *v.record)).parts}

    return replace(
        loop,
        invariant=lambda v: {**loop.invariant(v), **Record(v.T, *v.record).facts(goal)},
        ghosts=lambda v: {**loop.ghosts(v), "record": w.parts},
        after_pass=after_pass,
    )
