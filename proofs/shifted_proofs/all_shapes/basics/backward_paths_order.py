"""Section 2: the backward paths order is a strict total order, and `smallest` finds its least.

The backward paths form a tree. Two paths run together up to a fork and never meet again, and the
one that leaves the fork downwards is the smaller. Other proofs need only a few local rules.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

from shifted_proofs.all_shapes.basics.slides import backward, is_backward_path
from shifted_proofs.all_shapes.vocabulary import *
from shifted_spec.paths import greatest, is_smaller, smallest


@dataclass(frozen=True)
class Order:
    """The order of T with i as the fixed row, as a relation `less(b, c)` between cells.

    `way(s, c)` says that c is on the backward path from s, and `fork(b, c)` is the first cell
    that two paths share.
    """

    T: Tabloid
    i: Term
    way: Fn[Term]
    fork: Fn[Cell]
    less: Fn[Term]

    @staticmethod
    def arbitrary(p: Proof) -> Order:
        return Order.of(p, p.tabloid(p.shape()), p.unknown("i"))

    @staticmethod
    def of(p: Proof, T: Tabloid, i: Term) -> Order:
        row, column = p.function("fork_row", 4, INT), p.function("fork_column", 4, INT)
        fork = Fn.of([INT] * 4, lambda key: (row(key), column(key)))
        return Order(T, i, p.function("way", 4), fork, p.function("less", 4))

    @property
    def root(self) -> Cell:
        return self.i, self.T.shape.first(self.i)

    def has(self, c: Cell) -> Term:
        return self.T.shape.contains(c) & (c[0] >= self.i)

    def tree(self) -> Facts:
        way, has = self.way, self.has

        def on_a_way(claim: Callable[[Cell, Cell], Term]) -> Term:
            return for_cells(lambda s, c: implies(way(s, c), claim(s, c)))

        return {
            "has_row": self.T.shape.has_row(self.i),
            "way_ends": each(has, lambda s: way(s, s) & way(s, self.root)),
            "way_within": on_a_way(lambda s, c: has(s) & has(c) & north_west(c, s)),
            "way_steps": on_a_way(
                lambda s, c: eq(c, self.root) | at_parent(self.T, self.i, c, lambda n: way(s, n))
            ),
            "way_entered": on_a_way(lambda s, c: eq(c, s) | way(s, down(c)) | way(s, right(c))),
            "way_chain": for_cells(
                lambda s, c, d: implies(way(s, c) & way(s, d) & (c[0] < d[0]), c[1] <= d[1])
            ),
        }

    def forks(self) -> Facts:
        way, fork = self.way, self.fork

        def is_less(b: Cell, c: Cell) -> Term:
            return (
                self.has(b) & self.has(c) & (way(b, down(fork(b, c))) | way(c, right(fork(b, c))))
            )

        def is_last(b: Cell, c: Cell) -> Term:
            f = fork(b, c)
            forked = ~(way(b, down(f)) & way(c, down(f))) & ~(way(b, right(f)) & way(c, right(f)))
            return way(b, f) & way(c, f) & forked

        return {
            "fork_is_shared": for_cells(
                lambda b, c: implies(self.has(b) & self.has(c), is_last(b, c))
            ),
            "fork_is_last": for_cells(
                lambda b, c, x: implies(way(b, x) & way(c, x), north_west(x, fork(b, c)))
            ),
            "less": for_cells(lambda b, c: eq(self.less(b, c), is_less(b, c))),
        }

    def rules(self) -> Facts:
        T, i, less, has = self.T, self.i, self.less, self.has

        def as_its_parent(b: Cell, c: Cell) -> Term:
            def through(n: Cell) -> Term:
                return choice(eq(n, b), eq(c, right(b)), less(b, n))

            return eq(less(b, c), at_parent(T, i, c, through))

        def between(claim: Callable[[Cell, Cell], Term]) -> Term:
            return for_cells(lambda b, c: implies(has(b) & has(c), claim(b, c)))

        return {
            "total": between(lambda b, c: eq(less(b, c), ~eq(b, c) & ~less(c, b))),
            "as_its_parent": between(lambda b, c: north_west(c, b) | as_its_parent(b, c)),
            "north_east_is_greater": between(
                lambda b, c: implies((c[0] <= b[0]) & (c[1] >= b[1]) & ~eq(b, c), less(b, c))
            ),
            "transitive": for_cells(
                lambda a, b, c: implies(
                    less(a, b) & less(b, c) & has(a) & has(b) & has(c), less(a, c)
                )
            ),
        }

    def facts(self) -> Facts:
        return self.tree() | self.forks() | self.rules()

    def parent(self, c: Cell) -> Cell:
        return ite(goes_up(self.T, self.i, c), up(c), left(c))  # type: ignore[no-any-return]


WAYS = "way_ends way_within way_steps way_entered way_chain"
FORKS = "fork_is_shared fork_is_last less"


@lemma
def tree_exists(p: Proof) -> Order:
    """Take the backward path from every cell, and for every two the last cell that they share."""
    T, i = p.tabloid(S := p.shape()), p.unknown("i")
    given(p, T, i)
    requires(p, has_row=S.has_row(i))
    ensures(p)

    def has(c: Cell) -> Term:
        return S.contains(c) & (c[0] >= i)

    def path_from(g: Term, k: Term) -> Path:
        with p.supposing(has((g, k))):
            Q = p.use(backward, T, T.at(g, k), i, NOWHERE)
            have(p, ends=eq(Q.first, (g, k)) & eq(Q.last, (i, S.first(i))))
            return Q

    paths = p.for_any([INT, INT], path_from)
    way = p.define("way", Fn.of([INT] * 4, lambda k: has((k[0], k[1])) & paths(k[:2]).has(k[2:])))

    def last_shared(*key: Term) -> Cell:
        shared = S.cells.backwards().where(lambda c: way(key[:2], c) & way(key[2:], c))
        return p.first(shared)  # type: ignore[no-any-return]

    fork = p.for_any([INT] * 4, last_shared)

    def is_less(b: Cell, c: Cell) -> Term:
        return has(b) & has(c) & (way(b, down(fork(b, c))) | way(c, right(fork(b, c))))

    less = p.define("less", Fn.of([INT] * 4, lambda k: is_less((k[0], k[1]), (k[2], k[3]))))
    order = Order(T, i, way, fork, less)
    conclude(p, order.tree())
    have(p, order.forks())
    conclude(p, order.forks())
    return order


@lemma
def paths_stay_together(p: Proof) -> None:
    """The way back from a cell of a backward path is the rest of that path."""
    o = Order.arbitrary(p)
    given(p, o)
    requires(p, o.tree())
    ensures(p)
    way = o.way

    def to_go(*k: Term) -> Term:
        return k[2] + k[3] - k[4] - k[5]

    onward = for_cells(lambda s, m, x: implies(way(s, m) & way(m, x), way(s, x)))
    rest = for_cells(lambda s, m, x: implies(way(s, m) & way(s, x) & north_west(x, m), way(m, x)))
    have(p, onward=onward, rest=rest, induction=to_go)
    conclude(p, onward=onward, rest=rest)


@lemma
def order_exists(p: Proof) -> Order:
    """The rules of the order.

    A cell that is not on the way back from b forks from it where its parent does. So a claim about
    some cells passes from the parent of the furthest to that cell, and induction does the rest.
    """
    T, i = p.tabloid(S := p.shape()), p.unknown("i")
    given(p, T, i)
    requires(p, has_row=S.has_row(i))
    ensures(p)
    o = p.use(tree_exists, T, i)
    p.use(paths_stay_together, o)
    way, fork, less, has, rules = o.way, o.fork, o.less, o.has, o.rules()
    conclude(p, o.tree(), o.forks())

    have(p, symmetric=for_cells(lambda b, c: implies(has(b) & has(c), eq(fork(b, c), fork(c, b)))))
    have(p, total=rules["total"])

    def is_parent(n: Cell, c: Cell) -> Term:
        return has(c) & has(n) & eq(n, o.parent(c))

    have(
        p,
        one_step=for_cells(
            lambda c, n, x: implies(is_parent(n, c), eq(way(c, x), eq(x, c) | way(n, x)))
        ),
    )
    have(
        p,
        same_fork=for_cells(
            lambda b, c, n: implies(
                is_parent(n, c) & has(b) & ~north_west(c, b), eq(fork(b, c), fork(b, n))
            )
        ),
        by="fork_is_shared one_step way_within",
    )
    have(
        p,
        as_parent=for_cells(
            lambda b, c, n: implies(
                is_parent(n, c) & has(b) & ~north_west(c, b),
                eq(less(b, c), choice(eq(n, b), eq(c, right(b)), less(b, n))),
            )
        ),
    )
    have(p, as_its_parent=rules["as_its_parent"])

    def furthest(*k: Term) -> Term:
        return sum(k[1:], k[0])

    local = "total as_its_parent"
    have(
        p,
        north_east_is_greater=rules["north_east_is_greater"],
        induction=furthest,
        by="as_its_parent total",
    )
    have(p, transitive=rules["transitive"], induction=furthest)
    conclude(p, rules)
    return o


@lemma
def is_a_way(p: Proof) -> None:
    """Any backward path to the root is the one in the tree: both go from parent to parent."""
    o, e, Q = Order.arbitrary(p), p.unknown("e", ENTRY), p.path("Q")
    given(p, o, e, Q)
    requires(p, o.tree(), is_backward_path(o.T, e, o.i, NOWHERE, Q))
    ensures(p)
    s, using = Q.first, f"{WAYS} within chain steps entered"

    def to_go(g: Term, k: Term) -> Term:
        return level(s) - g - k

    def on_way(c: Cell) -> Term:
        return o.way(s, c)

    claims = {"in_the_tree": each(Q.has, on_way), "in_the_path": each(on_way, Q.has)}
    have(p, claims, induction=to_go)
    conclude(p, claims)


@lemma
def is_smaller_is_less(p: Proof) -> None:
    """`is_smaller` finds the fork, and looks which path leaves it which way."""
    o, e1, e2 = Order.arbitrary(p), p.unknown("e1", ENTRY), p.unknown("e2", ENTRY)
    T, b, c = o.T, o.T.cell_of(e1), o.T.cell_of(e2)
    are_entries = T.holds(e1) & T.holds(e2) & (b[0] >= o.i) & (c[0] >= o.i)
    given(p, o, e1, e2)
    requires(p, o.tree(), o.forks(), are_entries=are_entries)
    ensures(p)
    for e in (e1, e2):
        p.use(is_a_way, o, e, p.use(backward, T, e, o.i, NOWHERE))
    found = p.evaluate(is_smaller, T, e1, e2, o.i)
    have(
        p,
        found=eq(found, o.less(b, c)),
        by="fork_is_last fork_is_shared in_the_path in_the_tree less",
    )
    p.restate(is_smaller, T, e1, e2, o.i, result=o.less(b, c))
    p.run(is_smaller, T, e1, e2, o.i)


@cache
def extreme(routine: Callable[..., int], arity: int, ranks: int) -> Theorem[Term]:
    """The theorem on `smallest` or `greatest`, for lists whose keys and ranks have some length."""

    def write(p: Proof) -> Term:
        """The best so far beats all that went before, since the order is transitive."""
        o, entries = Order.arbitrary(p), p.entries("entries", arity, ranks)
        T = o.T
        given(p, o, entries)
        requires(
            p,
            o.facts(),
            are_entries=entries.every(lambda e: T.holds(e) & (T.cell_of(e)[0] >= o.i)),
            not_empty=~entries.is_empty(),
        )
        ensures(p)

        def wins(best: Term, among: Fn[Term]) -> Facts:
            def beats(e: Term) -> Term:
                pair = T.cell_of(best), T.cell_of(e)
                return eq(best, e) | o.less(*(pair if routine is smallest else pair[::-1]))

            all_beaten = for_keys(among.sorts, lambda k: implies(among(k), beats(entries.item(k))))
            return {"is_one_of_them": entries.contains(best), "wins": all_beaten}

        def carry_on(_: LoopState, after: LoopState) -> None:
            using = "total transitive are_entries is_one_of_them wins"
            have(p, wins(after.best, after.done), by=using)

        compare: Steps = {is_smaller: lambda _, e1, e2, __: p.use(is_smaller_is_less, o, e1, e2)}
        loop = Loop(lambda v: wins(v.best, v.done), after_pass=carry_on)
        best: Term = p.run(routine, T, entries, o.i, before=compare, loops={routine: loop})
        conclude(p, wins(best, entries.has))
        return best

    write.__name__ = f"{routine.__name__}_wins"
    return lemma(write)


def by_order(p: Proof) -> Steps:
    """For `before`: calls on one tabloid and one row are all put in terms of one `Order`."""

    def order(T: Tabloid, i: Term) -> Order:
        return p.use(order_exists, T, i)

    def choose(routine: Callable[..., int]) -> Callable[..., Term]:
        def step(T: Tabloid, entries: object, i: Term) -> Term:
            listed = family(entries)
            return p.use(extreme(routine, listed.arity, len(listed.rank.tree)), order(T, i), listed)

        return step

    return {
        is_smaller: lambda T, e1, e2, i: p.use(is_smaller_is_less, order(T, i), e1, e2),
        smallest: choose(smallest),
        greatest: choose(greatest),
    }


@lemma
def sides_of_a_way(p: Proof) -> None:
    """What lies above the backward path of s is greater than s, and what lies left of it is less.

    Against a cell that is not south-east of x, all cells whose way back passes x compare alike.
    """
    o = Order.arbitrary(p)
    given(p, o)
    requires(p, o.tree(), o.rules())
    ensures(p)

    def beside(claim: Callable[[Cell, Cell, Cell], Term]) -> Term:
        return for_cells(lambda s, x, c: implies(o.way(s, x) & o.has(c), claim(s, x, c)))

    have(
        p,
        alike=beside(lambda s, x, c: north_west(x, c) | eq(o.less(c, s), o.less(c, x))),
        induction=lambda *k: k[0] + k[1] - k[2] - k[3],
    )
    sides = {
        "above_is_greater": beside(
            lambda s, x, c: implies((c[0] < x[0]) & (c[1] >= x[1]), o.less(s, c))
        ),
        "left_is_less": beside(
            lambda s, x, c: implies((c[1] < x[1]) & (c[0] >= x[0]), o.less(c, s))
        ),
    }
    have(p, sides)
    conclude(p, sides)


RULES = ["as_its_parent", "north_east_is_greater"]


@lemma
def diagonal_is_less(p: Proof) -> None:
    """A diagonal cell is less than all right of it: their ways back pass through it or above it."""
    o = Order.arbitrary(p)
    given(p, o)
    requires(p, o.rules(), shifted=o.T.shape.shifted)
    ensures(p)
    claim = for_ints(
        lambda k, g, q: implies(o.has((k, k)) & o.has((g, q)) & (k < q), o.less(k, k, g, q))
    )
    have(p, diagonal_is_less=claim, induction=lambda k, g, q: g + q)
    conclude(p, diagonal_is_less=claim)
