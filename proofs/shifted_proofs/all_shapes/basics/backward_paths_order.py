"""Lemma 1: the backward paths order is a strict total order, and `smallest` finds its least.

The backward paths form a tree. Its root is the first cell of row i, and the parent of any other
cell is the next cell on its backward path. Two paths that have met stay together, so seen from the
root they part once, at their fork. The one that leaves the fork downwards is the smaller:

    * * * c         The paths from b and from c have their fork in the second cell of the top row.
      * .           That from b leaves it downwards, so b is less than c.
      b .

A proof gets the `Order` of a tabloid from `order_exists`, and hands `by_order` to a routine that
compares entries. Most lemmas need only `Order.rules`, which mention no path.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

from shifted_proofs.all_shapes.basics.slides import backward, is_backward_path
from shifted_proofs.all_shapes.vocabulary import *
from shifted_spec.paths import greatest, is_smaller, smallest


@dataclass(frozen=True)
class Order:
    """The order of T with i as the fixed row, as a relation `less(b, c)` between cells.

    `way(s, c)` says that c is on the backward path from s, which we also call its way back.
    `fork(b, c)` is the first cell that the ways back from b and from c share.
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
        """An unknown order for this tabloid. Nothing holds of it until a lemma requires it."""
        row, column = p.function("fork_row", 4, INT), p.function("fork_column", 4, INT)
        fork = Fn.of([INT] * 4, lambda key: (row(key), column(key)))
        return Order(T, i, p.function("way", 4), fork, p.function("less", 4))

    @property
    def root(self) -> Cell:
        return self.i, self.T.shape.first(self.i)

    def has(self, c: Cell) -> Term:
        """The order compares the cells from row i down."""
        return self.T.shape.contains(c) & (c[0] >= self.i)

    def tree(self) -> Facts:
        """What `way` is: for each cell s, a path to the root, with the facts of `slides`."""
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

    def leaves_downwards(self, b: Cell, c: Cell) -> Term:
        """The definition of the order: at their fork, b's path goes down or c's goes right."""
        f = self.fork(b, c)
        return self.has(b) & self.has(c) & (self.way(b, down(f)) | self.way(c, right(f)))

    def for_pairs(self, claim: Callable[[Cell, Cell], Term]) -> Term:
        return for_cells(lambda b, c: implies(self.has(b) & self.has(c), claim(b, c)))

    def forks(self) -> Facts:
        """What `fork` and `less` are. Seen from the root, the fork is the last shared cell."""
        way, fork = self.way, self.fork

        def is_last(b: Cell, c: Cell) -> Term:
            f = fork(b, c)
            forked = ~(way(b, down(f)) & way(c, down(f))) & ~(way(b, right(f)) & way(c, right(f)))
            return way(b, f) & way(c, f) & forked

        return {
            "fork_is_shared": self.for_pairs(is_last),
            "fork_is_last": for_cells(
                lambda b, c, x: implies(way(b, x) & way(c, x), north_west(x, fork(b, c)))
            ),
            "less": for_cells(lambda b, c: eq(self.less(b, c), self.leaves_downwards(b, c))),
        }

    def rules(self) -> Facts:
        """The order is `total` and `transitive`, and a cell weakly north-east of b is greater.

        `as_its_parent`: unless c is weakly north-west of b, it compares with b as its parent does.
        If that parent is b itself, then c is greater just if it is right of b, and not below it.
        """
        T, i, less, has = self.T, self.i, self.less, self.has

        def as_its_parent(b: Cell, c: Cell) -> Term:
            def through(n: Cell) -> Term:
                return choice(eq(n, b), eq(c, right(b)), less(b, n))

            return eq(less(b, c), at_parent(T, i, c, through))

        return {
            "total": self.for_pairs(lambda b, c: eq(less(b, c), ~eq(b, c) & ~less(c, b))),
            "as_its_parent": self.for_pairs(lambda b, c: north_west(c, b) | as_its_parent(b, c)),
            "north_east_is_greater": self.for_pairs(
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


@lemma
def tree_exists(p: Proof) -> Order:
    """Every tabloid has a tree of backward paths, with its forks."""
    T, i = p.tabloid(S := p.shape()), p.unknown("i")
    given(p, T, i)
    requires(p, has_row=S.has_row(i))
    ensures(p, Order.tree, Order.forks)

    def has(c: Cell) -> Term:
        return S.contains(c) & (c[0] >= i)

    def path_from(g: Term, k: Term) -> Path:
        with p.supposing(has((g, k))):
            return p.use(backward, T, T.at(g, k), i, NOWHERE)

    def last_shared(*key: Term) -> Cell:
        shared = S.cells.backwards().where(lambda c: way(key[:2], c) & way(key[2:], c))
        return p.first(shared)  # type: ignore[no-any-return]

    # Take the backward path from every cell, and for every two the last cell that they share.
    paths = p.for_any([INT, INT], path_from)
    way = p.define("way", Fn.of([INT] * 4, lambda k: has((k[0], k[1])) & paths(k[:2]).has(k[2:])))
    o = Order(T, i, way, p.for_any([INT] * 4, last_shared), less=way)
    less = Fn.of([INT] * 4, lambda k: o.leaves_downwards((k[0], k[1]), (k[2], k[3])))
    return replace(o, less=p.define("less", less))


@lemma
def order_exists(p: Proof) -> Order:
    """Lemma 1: every tabloid has its backward paths order, which obeys the rules."""
    T, i = p.tabloid(S := p.shape()), p.unknown("i")
    given(p, T, i)
    requires(p, has_row=S.has_row(i))
    ensures(p, Order.facts)

    o = p.use(tree_exists, T, i)
    way, fork, has, rules = o.way, o.fork, o.has, o.rules()
    # The way back from a cell m of a backward path is the rest of that path.
    have(
        p,
        onward=for_cells(lambda s, m, x: implies(way(s, m) & way(m, x), way(s, x))),
        rest=for_cells(
            lambda s, m, x: implies(way(s, m) & way(s, x) & north_west(x, m), way(m, x))
        ),
        induction=lambda *k: k[2] + k[3] - k[4] - k[5],
    )
    # Two cells have one fork, and their paths leave it in different directions.
    have(p, symmetric=o.for_pairs(lambda b, c: eq(fork(b, c), fork(c, b))), total=rules["total"])

    def is_parent(n: Cell, c: Cell) -> Term:
        return has(c) & has(n) & eq(n, ite(goes_up(T, i, c), up(c), left(c)))

    def one_step(c: Cell, n: Cell, x: Cell) -> Term:
        return implies(is_parent(n, c), eq(way(c, x), eq(x, c) | way(n, x)))

    def same_fork(b: Cell, c: Cell, n: Cell) -> Term:
        return implies(is_parent(n, c) & has(b) & ~north_west(c, b), eq(fork(b, c), fork(b, n)))

    # A cell c that is not on the way back from b forks from it where its parent n does.
    have(p, one_step=for_cells(one_step))
    have(p, same_fork=for_cells(same_fork), by="fork_is_shared one_step way_within")
    have(p, as_its_parent=rules["as_its_parent"])
    # So a claim on some cells passes from the parent of the furthest one to that cell.
    inherited = part(rules, "north_east_is_greater transitive")
    have(p, inherited, induction=lambda *k: sum(k[1:], k[0]), by="as_its_parent total")
    return o


@lemma
def orders_agree(p: Proof) -> None:
    """Equal tabloids have one order."""
    o = Order.arbitrary(p)
    other = Order.of(p, p.like("U", o.T), o.i)
    given(p, o, other.T, (other.way, other.fork, other.less))
    requires(
        p, o.rules(), prefixed("other", other.rules()), are_equal=eq(other.T, o.T) & (o.i >= 1)
    )
    agree = o.for_pairs(lambda b, c: eq(o.less(b, c), other.less(b, c)))
    ensures(p, orders_agree=agree)

    # The rules reduce each comparison to one with a parent.
    have(p, orders_agree=agree, induction=lambda *k: sum(k[1:], k[0]))


@lemma
def is_a_way(p: Proof) -> None:
    """Any backward path to the root is the one in the tree."""
    o, e, Q = Order.arbitrary(p), p.unknown("e", ENTRY), p.path("Q")
    s = Q.first
    same_cells = {
        "in_the_tree": each(Q.has, lambda c: o.way(s, c)),
        "in_the_path": each(lambda c: o.way(s, c), Q.has),
    }
    given(p, o, e, Q)
    requires(p, o.tree(), is_backward_path(o.T, e, o.i, NOWHERE, Q))
    ensures(p, same_cells)

    # Both go from parent to parent.
    have(p, same_cells, induction=lambda g, k: level(s) - g - k)


@lemma
def is_smaller_is_less(p: Proof) -> None:
    """`is_smaller` returns whether the cell of the first entry is less than that of the second."""
    o, e1, e2 = Order.arbitrary(p), p.unknown("e1", ENTRY), p.unknown("e2", ENTRY)
    T, b, c = o.T, o.T.cell_of(e1), o.T.cell_of(e2)
    are_entries = T.holds(e1) & T.holds(e2) & (b[0] >= o.i) & (c[0] >= o.i)
    given(p, o, e1, e2)
    requires(p, o.tree(), o.forks(), are_entries=are_entries)
    ensures(p)

    # The routine finds the fork of two paths of the tree, and looks which leaves it which way.
    for e in (e1, e2):
        p.use(is_a_way, o, e, p.use(backward, T, e, o.i, NOWHERE))
    found = eq(p.evaluate(is_smaller, T, e1, e2, o.i), o.less(b, c))
    have(p, found=found, by="fork_is_last fork_is_shared in_the_path in_the_tree less within")
    p.restate(is_smaller, T, e1, e2, o.i, result=o.less(b, c))
    p.run(is_smaller, T, e1, e2, o.i)


@cache
def extreme(routine: Callable[..., int], arity: int, ranks: int) -> Theorem[Term]:
    """The lemma on `smallest` or `greatest`, for lists whose keys and ranks have some length."""

    def write(p: Proof) -> Term:
        """The routine returns an entry of the list that beats each of the others."""
        o, entries = Order.arbitrary(p), p.entries("entries", arity, ranks)
        T = o.T

        def wins(best: Term, among: Fn[Term]) -> Facts:
            def beats(e: Term) -> Term:
                pair = T.cell_of(best), T.cell_of(e)
                return eq(best, e) | o.less(*(pair if routine is smallest else pair[::-1]))

            all_beaten = for_keys(among.sorts, lambda k: implies(among(k), beats(entries.item(k))))
            return {"is_one_of_them": entries.contains(best), "wins": all_beaten}

        are_entries = entries.every(lambda e: T.holds(e) & (T.cell_of(e)[0] >= o.i))
        given(p, o, entries)
        requires(p, o.facts(), are_entries=are_entries, not_empty=~entries.is_empty())
        ensures(p, lambda best: wins(best, entries.has))

        # The best so far beats all that went before, since the order is transitive.
        def carry_on(_: LoopState, after: LoopState) -> None:
            have(p, wins(after.best, after.done), by="are_entries is_one_of_them total transitive")

        compare: Steps = {is_smaller: lambda _, e1, e2, __: p.use(is_smaller_is_less, o, e1, e2)}
        loop = Loop(lambda v: wins(v.best, v.done), after_pass=carry_on)
        best: Term = p.run(routine, T, entries, o.i, before=compare, loops={routine: loop})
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
    """What lies above the backward path of s is greater than s, and what lies left is less."""
    o = Order.arbitrary(p)

    def beside(claim: Callable[[Cell, Cell, Cell], Term]) -> Term:
        return for_cells(lambda s, x, c: implies(o.way(s, x) & o.has(c), claim(s, x, c)))

    given(p, o)
    requires(p, o.tree(), o.rules())
    ensures(
        p,
        above_is_greater=beside(
            lambda s, x, c: implies((c[0] < x[0]) & (c[1] >= x[1]), o.less(s, c))
        ),
        left_is_less=beside(lambda s, x, c: implies((c[1] < x[1]) & (c[0] >= x[0]), o.less(c, s))),
    )

    # Against a cell that is not south-east of x, all cells whose way back passes x compare alike.
    alike = beside(lambda s, x, c: north_west(x, c) | eq(o.less(c, s), o.less(c, x)))
    have(p, alike=alike, induction=lambda *k: k[0] + k[1] - k[2] - k[3])


@lemma
def diagonal_is_less(p: Proof) -> None:
    """Lemma 1: a diagonal cell is less than every cell in a later column."""
    o = Order.arbitrary(p)
    claim = for_ints(
        lambda k, g, q: implies(o.has((k, k)) & o.has((g, q)) & (k < q), o.less(k, k, g, q))
    )
    given(p, o)
    requires(p, o.rules(), shifted=o.T.shape.shifted)
    ensures(p, diagonal_is_less=claim)

    # A way back can leave the later columns only from a cell north-east of (k, k).
    have(p, diagonal_is_less=claim, induction=lambda k, g, q: g + q)
