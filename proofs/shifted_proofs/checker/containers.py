"""Models of Python's ranges, lists, tuples, sets and dictionaries, of any length."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace

from shifted_proofs.checker.context import AXIOM, Context
from shifted_proofs.checker.terms import (
    FALSE,
    INT,
    Refused,
    Term,
    constant,
    implies,
    variables,
)
from shifted_proofs.checker.values import (
    Cell,
    Fn,
    Key,
    MadeByTheChecker,
    Value,
    check_that_the_checker_calls,
    eq,
    for_cells,
    for_keys,
    ite,
    leaves,
    precedes,
    some_cell,
)

LIST, TUPLE, ITERATOR = "list", "tuple", "iterator"


@dataclass(frozen=True)
class Family(MadeByTheChecker):
    """A finite sequence: one item for each key that it has, in the order of their ranks.

    Keys and ranks are tuples of integers, and no two keys share a rank. A comprehension keeps
    the keys of what it runs over, so no position is ever counted.
    """

    kind: str
    has: Fn[Term]
    item: Fn[Value]
    rank: Fn[Key]

    @staticmethod
    def of(
        kind: str,
        arity: int,
        has: Callable[[Key], Term],
        item: Callable[[Key], Value],
        rank: Callable[[Key], Key] = lambda key: key,
    ) -> Family:
        check_that_the_checker_calls("a Family")
        sorts = [INT] * arity
        return Family(kind, Fn.of(sorts, has), Fn.of(sorts, item), Fn.of(sorts, rank))

    @property
    def arity(self) -> int:
        return len(self.has.sorts)

    def every_key(self, test: Callable[[Key], Term]) -> Term:
        return for_keys(self.has.sorts, lambda key: implies(self.has(key), test(key)))

    def every(self, test: Callable[[Value], Term]) -> Term:
        return self.every_key(lambda key: test(self.item(key)))

    def some(self, test: Callable[[Value], Term]) -> Term:
        return ~self.every(lambda item: ~test(item))

    def is_empty(self) -> Term:
        return self.every_key(lambda _: FALSE)

    def before(self, one: Key, other: Key) -> Term:
        return precedes(self.rank(one), self.rank(other))

    def key_of(self, value: Value) -> Key | None:
        """The one key that could have this item, if each item shows its key."""
        key = variables(self.has.sorts)
        item = self.item(key)
        shown, sought = (v if type(v) is tuple else (v,) for v in (item, value))
        if len(shown) == len(sought) and all(x in shown for x in key):
            found = tuple(sought[shown.index(x)] for x in key)
            return found if all(isinstance(x, Term) for x in found) else None
        return None

    def contains(self, value: Value) -> Term:
        if (key := self.key_of(value)) is not None:
            return self.has(key) & eq(self.item(key), value)
        return self.some(lambda item: eq(item, value))

    def where(self, test: Callable[[Key], Term]) -> Family:
        return replace(self, has=Fn.of(self.has.sorts, lambda key: self.has(key) & test(key)))

    def mapped(self, change: Callable[[Value], Value]) -> Family:
        return replace(self, item=Fn.of(self.has.sorts, lambda key: change(self.item(key))))

    def backwards(self) -> Family:
        return replace(self, rank=Fn.of(self.has.sorts, lambda k: tuple(-x for x in self.rank(k))))

    def sorted_by(self, weight: Fn[Value]) -> Family:
        """Ties keep their order."""
        rank = Fn.of(self.has.sorts, lambda key: (*leaves(weight(key)), *self.rank(key)))
        return replace(self, rank=rank)

    def first_key(self, context: Context) -> Key:
        """The first key, if there is any."""
        check_that_the_checker_calls("a first key")
        first = tuple(context.fresh("first") for _ in range(self.arity))
        context.record("first key", first, self)
        is_least = self.every_key(lambda key: eq(key, first) | self.before(first, key))
        context.assume(AXIOM, self.every_key(lambda _: self.has(first)) & is_least)
        return first

    def appended(self, context: Context, item: Value) -> Family:
        """The new item takes a key that is free, and a rank past all others."""
        check_that_the_checker_calls("a Family")
        new = tuple(context.fresh("new") for _ in range(self.arity))
        rank = tuple(context.fresh("rank", x.sort) for x in self.rank(new))
        context.record("free key", (new, rank), self)
        context.assume(AXIOM, ~self.has(new) & self.every_key(lambda k: self.rank(k)[0] < rank[0]))
        return Family.of(
            self.kind,
            self.arity,
            lambda key: self.has(key) | eq(key, new),
            lambda key: ite(eq(key, new), item, self.item(key)),
            lambda key: ite(eq(key, new), rank, self.rank(key)),
        )

    def flattened(self) -> Family:
        """Of a sequence of sequences. A key here is an outer key and then an inner one."""
        n = self.arity
        return Family.of(
            self.kind,
            n + self.item.tree.arity,
            lambda key: self.has(key[:n]) & self.item(key[:n]).has(key[n:]),
            lambda key: self.item(key[:n]).item(key[n:]),
            lambda key: (*self.rank(key[:n]), *self.item(key[:n]).rank(key[n:])),
        )

    def followed_by(self, other: Family) -> Family:
        """A key here is 0 or 1, for the part, and then a key of that part, padded with zeros."""
        arity, zero = max(self.arity, other.arity), constant(0)
        length = max(len(self.rank.tree), len(other.rank.tree))

        def either(read: Callable[[Family, Key], Value], key: Key) -> Value:
            one, two = (read(part, key[1 : 1 + part.arity]) for part in (self, other))
            return ite(eq(key[0], 0), one, two)

        def padded(key: Key, size: int) -> Key:
            return (*key, *[zero] * (size - len(key)))

        return Family.of(
            self.kind,
            1 + arity,
            lambda key: (
                (eq(key[0], 0) | eq(key[0], 1))
                & either(lambda part, k: part.has(k) & eq(key[1:], padded(k, arity)), key)
            ),
            lambda key: either(lambda part, k: part.item(k), key),
            lambda key: (key[0], *either(lambda part, k: padded(part.rank(k), length), key)),
        )


@dataclass(frozen=True)
class Range:
    """The integers from `low` to `high`, both included, upwards or downwards."""

    low: Term
    high: Term
    step: int = 1
    kind: str = "range"

    def __post_init__(self) -> None:
        if type(self.step) is not int or self.step not in (1, -1):
            raise Refused(f"a range with the step {self.step!r}")

    def contains(self, k: Term) -> Term:
        return (self.low <= k) & (k <= self.high)

    @property
    def start(self) -> Term:
        return self.low if self.step == 1 else self.high

    @property
    def stop(self) -> Term:
        return self.high + 1 if self.step == 1 else self.low - 1


@dataclass(frozen=True)
class Path(MadeByTheChecker):
    """A list of cells that rises or falls strictly in reading order, and is not empty."""

    kind: str
    first: Cell
    last: Cell
    has: Fn[Term]

    def contains(self, cell: Cell) -> Term:
        return self.has(cell)

    def equals(self, other: Path) -> Term:
        same = for_cells(lambda c: eq(self.has(c), other.has(c)))
        ends = eq((self.first, self.last), (other.first, other.last))
        return ends & same if self.kind == other.kind else FALSE

    def appended(self, context: Context, cell: Cell) -> Path:
        check_that_the_checker_calls("a Path")
        rises = precedes(self.last, cell) & ~precedes(self.last, self.first)
        falls = precedes(cell, self.last) & ~precedes(self.first, self.last)
        context.require("the path keeps its direction", rises | falls)
        return replace(self, last=cell, has=Fn.of_cell(lambda c: self.has(c) | eq(c, cell)))


@dataclass(frozen=True)
class Cells:
    """A set of cells. It has no order, so nothing can run over it."""

    has: Fn[Term]

    def contains(self, cell: Cell) -> Term:
        return self.has(cell)

    def is_empty(self) -> Term:
        return ~some_cell(self.has)


def cells_where(test: Callable[[Cell], Term]) -> Cells:
    return Cells(Fn.of_cell(test))


@dataclass(frozen=True)
class Table:
    """A dictionary whose keys are integers, or else cells."""

    has: Fn[Term]
    get: Fn[Value]

    def overlaid(self, other: Table) -> Table:
        sorts = self.has.sorts
        return Table(
            Fn.of(sorts, lambda key: self.has(key) | other.has(key)),
            Fn.of(sorts, lambda key: ite(other.has(key), other.get(key), self.get(key))),
        )


def table_of(key: Key, value: Value) -> Table:
    sorts = [INT] * len(key)
    return Table(Fn.of(sorts, lambda k: eq(k, key)), Fn.of(sorts, lambda _: value))


def family(value: Value) -> Family:
    """Anything that can be run over, as a sequence."""
    match value:
        case Family():
            return value
        case Range():
            rank = (lambda k: k) if value.step == 1 else (lambda k: (-k[0],))
            return Family.of(value.kind, 1, lambda k: value.contains(k[0]), lambda k: k[0], rank)
        case Path():
            rises = precedes(value.first, value.last)
            return Family.of(
                value.kind, 2, value.has, lambda c: c, lambda c: ite(rises, c, (-c[0], -c[1]))
            )
        case tuple() if value:

            def item(key: Key) -> Value:
                chosen = value[-1]
                for position in reversed(range(len(value) - 1)):
                    chosen = ite(eq(key[0], position), value[position], chosen)
                return chosen

            return Family.of(TUPLE, 1, lambda k: (k[0] >= 0) & (k[0] < len(value)), item)
    raise Refused(f"a loop over a {type(value).__name__}")
