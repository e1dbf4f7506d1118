"""Section 3: the state of SPLIT 3, and what one move does to it.

C' is a stack with at most one member in a row, and C waits on the diagonal below it. Every other
entry is the least of its south-east. The pointers of the members stand in the order of their rows,
so the lowest member of C' can shift and transfer without disturbing any of them.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from shifted_proofs.all_shapes.basics.cells import (
    NOWHERE,
    Facts,
    Property,
    down,
    each,
    level,
    north_west,
    right,
)
from shifted_proofs.all_shapes.basics.slides import Slide, is_forward_path
from shifted_proofs.checker import (
    ENTRY,
    INT,
    SAME,
    Cell,
    Cells,
    Fn,
    Hooks,
    Path,
    Proof,
    Tabloid,
    Term,
    Theorem,
    choice,
    eq,
    for_cells,
    for_ints,
    implies,
    ite,
)
from shifted_reference.pointers import TRANS
from shifted_spec.candidates import HORIZONTAL, VERTICAL, Candidate

Row = Callable[[Term], Term]


def between(low: Term, high: Term, claim: Row) -> Term:
    """Every integer from `low` to `high` meets the claim."""
    return for_ints(lambda k: implies((low <= k) & (k <= high), claim(k)))


def by_row(value: Row) -> Fn[Term]:
    return Fn.of([INT], lambda key: value(key[0]))


def show_each(p: Proof, facts: Facts, *using: str) -> None:
    """Each fact from its namesake, for the same values, and from these."""
    for name, fact in facts.items():
        p.show_all({name: fact}, [name, *using], at=[SAME])


def recall(p: Proof, facts: Facts, condition: str) -> None:
    """Each fact from its namesake, which held on a condition that is now met."""
    for name, fact in facts.items():
        p.show_all({name: fact}, [name, condition])


def is_vertical(H: Hooks, i: Term, q: Term) -> Term:
    g, k = H.at(i, q).value
    return H.shape.contains((i, q)) & ~eq(g, i) & ~eq(k, q)


def is_filled_from(H: Hooks, i: Term) -> Term:
    """The rows above i are empty, and every other cell points into its hook."""

    def is_sound(c: Cell) -> Term:
        g, k = target = H.at(c).value
        in_hook = eq(g, c[0]) & (k >= c[1]) | eq(k, c[1]) & (g >= c[0]) | eq(g, c[1] + 1)
        return choice(
            c[0] < i, H.at(c).absent, ~H.at(c).absent & H.shape.contains(target) & in_hook
        )

    return each(H.shape.contains, is_sound)


def are_least(T: Tabloid, where: Property) -> Term:
    """Each of these cells holds the least entry of its south-east."""
    has = T.shape.contains
    return for_cells(
        lambda c, d: implies(has(c) & where(c) & has(d) & north_west(c, d), T.at(c) <= T.at(d))
    )


@Theorem
def slide_keeps_least(p: Proof) -> None:
    """Let every neighbour of the path be least. Then what was least stays so, and the path
    becomes so: each of its cells gets the lesser neighbour, and all entries but e move north-west.
    """
    s, least = Slide.arbitrary(p), p.function("least", 2)
    T, U, on, b, has = s.T, s.U, s.P.has, s.P.last, s.T.shape.contains

    def has_least_neighbours(c: Cell) -> Term:
        return implies(has(down(c)), least(down(c))) & implies(has(right(c)), least(right(c)))

    p.given(
        s, least, **s.facts(), least=are_least(T, least), neighbours=each(on, has_least_neighbours)
    )
    p.show(["within", "chain", "steps", "entered"], e_is_greatest=T.at(b) <= s.e)
    p.show(
        ["within", "least", "neighbours"],
        lambda g, k, x, y: [(g + 1, k, x, y), (g, k + 1, x, y)],
        a_neighbour_is_less=for_cells(
            lambda c, d: implies(
                on(c) & has(d) & north_west(c, d) & ~eq(c, d),
                (T[down(c)] <= T.at(d)) | (T[right(c)] <= T.at(d)),
            )
        ),
    )

    def sources(g: Term, k: Term, x: Term, y: Term) -> list[tuple[Term, ...]]:
        return [(g, k, x, y), (g, k, x + 1, y), (g, k, x, y + 1), (g, k), (x, y)]

    claims = {
        "stays_least": are_least(U, lambda c: least(c) & ~on(c)),
        "path_is_least": are_least(U, lambda c: on(c) & ~(eq(c, b) & s.D.has(b))),
    }
    p.show_all(claims, ["steps", "moved", "least", "a_neighbour_is_less"], sources)
    p.conclude(**claims)


def heads_for(P: Path, D: Cells, goal: Cell) -> Facts:
    """The goal is on the path, and is its end or else the one cell of D."""
    return {
        "on_the_way": P.has(goal) & (D.has(goal) | eq(goal, P.last)),
        "no_other_stop": each(D.has, lambda c: eq(c, goal)),
    }


def whole_path(T: Tabloid, e: Term, P: Path) -> Facts:
    return {f"_whole_{name}": fact for name, fact in is_forward_path(T, e, NOWHERE, P).items()}


@Theorem
def stops_on_its_way(p: Proof) -> None:
    """A slide that is told to stop in a cell of its forward path gets there."""
    T, e, D, goal = p.tabloid(p.shape()), p.unknown("e", ENTRY), p.cells("D"), p.cell("goal")
    P, part = p.path("P"), p.path("part")
    paths = whole_path(T, e, P) | is_forward_path(T, e, D, part)
    p.given(T, e, D, goal, P, part, **paths, **heads_for(P, D, goal))
    whole = ["_whole_within", "_whole_chain", "_whole_steps"]
    p.show(
        keeps_to_it=each(part.has, lambda c: P.has(c) & north_west(c, goal)),
        induction=lambda g, k: g + k - level(P.first),
        hints=lambda g, k: [(g - 1, k), (g, k - 1)],
        using=["within", "chain", "steps", "entered", *whole],
    )
    p.show(["keeps_to_it", "no_other_stop", *whole], gets_there=eq(part.last, goal))
    p.conclude(gets_there=eq(part.last, goal))


@dataclass(frozen=True)
class Members:
    """Row g is `held` if a member of C' stands in it, in the column `column(g)`, and it is
    `waiting` if (g, g) holds a member of C. C' ends by row `bottom`, and C begins from row `front`.
    """

    T: Tabloid
    H: Hooks
    i: Term
    held: Fn[Term]
    column: Fn[Term]
    vertical: Fn[Term]
    waiting: Fn[Term]
    bottom: Term
    front: Term

    @staticmethod
    def arbitrary(p: Proof) -> Members:
        S, (i, bottom, front) = p.shape(shifted=True), p.integers("i bottom front")
        held, vertical, waiting = (p.function(name, 1) for name in ("held", "vertical", "waiting"))
        column = p.function("column", 1, INT)
        return Members(p.tabloid(S), p.hooks(S), i, held, column, vertical, waiting, bottom, front)

    def cell(self, g: Term) -> Cell:
        return g, self.column(g)

    def slot(self, g: Term) -> Term:
        return choice(self.vertical(g), g - 1, self.column(g))

    def member(self, g: Term) -> Candidate:
        return Candidate(self.T.at(self.cell(g)), ite(self.vertical(g), VERTICAL, HORIZONTAL))  # type: ignore[arg-type]

    def has(self, c: Cell) -> Term:
        g, q = c
        return self.held(g) & eq(q, self.column(g)) | self.waiting(g) & eq(q, g)

    def is_lowest(self, g: Term) -> Term:
        return self.held(g) & for_ints(lambda x: implies(self.held(x), x <= g))

    def is_first(self, h: Term) -> Term:
        return self.waiting(h) & for_ints(lambda x: implies(self.waiting(x), h <= x))

    def has_room_for(self, h: Term) -> Term:
        return for_ints(lambda g: implies(self.held(g), self.slot(g) < h - 1))

    def facts(self) -> Facts:
        T, H, i, S = self.T, self.H, self.i, self.T.shape
        held, column, vertical, waiting = self.held, self.column, self.vertical, self.waiting

        def is_pointed_at(g: Term) -> Term:
            """A horizontal member may need the pointer on its left for a transfer."""
            can_transfer = vertical(g) | ~is_vertical(H, i, column(g) - 1)
            points = choice(vertical(g), *(eq(H[i, q], self.cell(g)) for q in (g - 1, column(g))))
            return (i < g) & (g <= self.bottom) & S.contains(self.cell(g)) & points & can_transfer

        def waits(k: Term) -> Term:
            return (i < k) & (self.front <= k) & (k <= S.r) & eq(H[i, k], (k, k))

        def leaves_room(g: Term, x: Term) -> Term:
            return self.slot(g) < choice(vertical(x), x, column(x)) - 1

        def is_next_to_C(g: Term) -> Term:
            return held(g) & ~vertical(g) & waiting(column(g) + 1)

        def goes_down(g: Term, x: Term) -> Term:
            q = column(g)
            return implies((g <= x) & (x < q), T.at(x + 1, q) < T.at(x, q + 1))

        return {
            "has_row": S.has_row(i),
            "filled": is_filled_from(H, i),
            "_others_are_least": are_least(T, lambda c: (c[0] >= i) & ~self.has(c)),
            "held_are_candidates": for_ints(lambda g: implies(held(g), is_pointed_at(g))),
            "C_waits": for_ints(lambda k: implies(waiting(k), waits(k))),
            "_stacked": for_ints(
                lambda g, x: implies(held(g) & held(x) & (g < x), leaves_room(g, x))
            ),
            "_C_is_lower": for_ints(
                lambda g, k: implies(held(g) & waiting(k), (g < k) & (self.slot(g) < k))
            ),
            "_verticals_are_higher": for_ints(
                lambda q, k: implies(is_vertical(H, i, q) & waiting(k), q + 1 < k)
            ),
            "_goes_down": for_ints(lambda g, x: implies(is_next_to_C(g), goes_down(g, x))),
        }

    def joined(self, first: Term, last: Term, turned: Term) -> Members:
        """The diagonal entries of these rows are in C' now, as vertical ones up to row `turned`."""
        return replace(
            self,
            held=by_row(lambda g: choice(g < first, self.held(g), g <= last)),
            column=by_row(lambda g: choice(g < first, self.column(g), g)),
            vertical=by_row(lambda g: choice(g < first, self.vertical(g), g <= turned)),
            waiting=by_row(lambda g: self.waiting(g) & (g > last)),
            bottom=last,
            front=last + 1,
        )

    def without(self, g: Term, T: Tabloid, H: Hooks) -> Members:
        """The lowest member of C', in row g, has slid and is off the stack."""
        return replace(self, T=T, H=H, held=by_row(lambda x: self.held(x) & (x < g)), bottom=g - 1)


POINTERS = ["held_are_candidates", "C_waits", "_stacked", "_C_is_lower", "_verticals_are_higher"]


def conclude_the_state(p: Proof, m: Members, using: list[str], of_the_tabloid: list[str]) -> None:
    for name, fact in m.facts().items():
        on_entries = name in ("_others_are_least", "_goes_down")
        names = [name, "held_are_candidates", "C_waits", "_stacked", "_C_is_lower"]
        names = [*names, *of_the_tabloid] if on_entries else [name, *POINTERS, *using]
        p.show_all({f"_new_{name}": fact}, names)
    p.conclude(**m.facts())


@Theorem
def first_of_C_joins(p: Proof) -> None:
    """The first member of C can join C', unless a horizontal member has the column before it."""
    m, h = Members.arbitrary(p), p.unknown("h")
    p.given(m, h, **m.facts(), is_first=m.is_first(h), has_room=m.has_room_for(h))
    conclude_the_state(p, m.joined(h, h, h - 1), ["is_first", "has_room"], ["is_first", "has_room"])


def is_shifted(H: Hooks, old: Hooks, i: Term, source: Term, target: Term, end: Cell) -> Facts:
    """What matters of the pointers after JS. A vertical one is only ever moved left."""

    def column(q: Term) -> Term:
        moved = implies(is_vertical(H, i, q), is_vertical(old, i, q + 1))
        return choice(
            (q < source) | (q > target), eq(H.at(i, q), old.at(i, q)), eq(q, target) | moved
        )

    return {
        "still_filled": is_filled_from(H, i),
        "recorded": (source <= target) & eq(H[i, target], end),
        "shifted": for_ints(column),
    }


@dataclass(frozen=True)
class Move:
    """The lowest member of C', in row g, slides to a cell left of C, and H records it."""

    m: Members
    g: Term
    s: Slide
    H: Hooks

    @staticmethod
    def arbitrary(p: Proof) -> Move:
        m = Members.arbitrary(p)
        s = Slide(m.T, p.unknown("e", ENTRY), p.cells("D"), p.path("P"), p.like("U", m.T))
        return Move(m, p.unknown("g"), s, p.like("H", m.H))

    def facts(self) -> Facts:
        m, g, b = self.m, self.g, self.s.P.last
        target = choice(m.vertical(g), b[0] - 1, b[1])
        return {
            **m.facts(),
            **self.s.facts(),
            **is_shifted(self.H, m.H, m.i, m.slot(g), target, b),
            "is_lowest": m.is_lowest(g),
            "starts": eq(self.s.P.first, m.cell(g)),
            "left_of_C": for_ints(lambda k: implies(m.waiting(k), b[1] < k)),
        }

    def rest(self) -> Members:
        return self.m.without(self.g, self.s.U, self.H)

    def show_least(self, p: Proof) -> None:
        """No other member is on the path or next to it."""
        m = self.m
        least = Fn.of_cell(lambda c: (c[0] >= m.i) & ~m.has(c))
        p.use(slide_keeps_least, self.s, least)


@Theorem
def comes_to_rest(p: Proof) -> None:
    """Case 1. The member that stops by itself is least, like the rest of its path."""
    move = Move.arbitrary(p)
    p.given(move, **move.facts(), is_free=~move.s.D.has(move.s.P.last))
    move.show_least(p)
    conclude_the_state(
        p,
        move.rest(),
        ["still_filled", "shifted", "is_lowest", "left_of_C"],
        ["stays_least", "path_is_least", "is_lowest"],
    )


def is_transferred(H: Hooks, old: Hooks, i: Term, j: Term, k: Term) -> Facts:
    """What matters of the pointers after TRANS."""

    def column(q: Term) -> Term:
        turned = choice(q < k, eq(H.at(i, q), (q + 1, q + 1)), ~is_vertical(H, i, q))
        return choice((q < j) | (q > k), eq(H.at(i, q), old.at(i, q)), turned)

    return {"filled_after_all": is_filled_from(H, i), "transferred": for_ints(column)}


def turn_the_chain(p: Proof) -> tuple[Move, Members, tuple[Term, Term]]:
    """The statement and the proof of `turns_the_chain`, for a theorem that goes on to say more."""
    move, (h, last, j, k) = Move.arbitrary(p), p.integers("h last j k")
    m = move.m
    p.given(
        move,
        h,
        last,
        j,
        k,
        **move.facts(),
        is_first=m.is_first(h),
        touches=eq(move.s.P.last, (h - 1, h - 1)) & (h <= last),
        columns=eq((j, k), ite(m.vertical(move.g), (h - 1, last), (h - 2, last - 1))),
        chain_waits=between(h, last, m.waiting),
    )
    p.show(["chain_waits", "C_waits"], last_waits=m.waiting(last) & (last <= m.T.shape.r))
    p.show(
        "held_are_candidates _C_is_lower",
        source=(m.i < move.g) & (move.g < h) & (m.slot(move.g) < h) & (move.g <= m.column(move.g)),
    )
    p.show(
        "held_are_candidates _verticals_are_higher shifted filled",
        at=[j, move.g, (h - 1, h)],
        can_transfer=(m.i <= j) & ~is_vertical(move.H, m.i, j),
    )
    p.show(
        "C_waits shifted chain_waits",
        in_a_row=between(j + 1, k, lambda q: eq(move.H[m.i, q], (q, q))),
    )
    H = p.run(TRANS, move.H, m.i, j, k)
    p.show_all(is_transferred(H, move.H, m.i, j, k), ["still_filled", "in_a_row"])
    move.show_least(p)
    after = replace(move.rest(), H=H).joined(h - 1, last, k)
    conclude_the_state(
        p,
        after,
        ["filled_after_all", "shifted", "transferred", "is_lowest", "is_first"],
        ["stays_least", "path_is_least", "is_lowest", "is_first"],
    )
    return move, after, (j, k)


@Theorem
def turns_the_chain(p: Proof) -> Members:
    """The transfer in Case 2 of SPLIT 3 keeps the invariant of that stage.

    Case 2. The member stops in (h - 1, h - 1), and joins C' again with the chain from row h.

    The pointer that is transferred is no member's and is not vertical.
    """
    return turn_the_chain(p)[1]
