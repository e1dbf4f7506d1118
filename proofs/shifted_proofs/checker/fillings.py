"""Models of Shape, Tabloid and HookTabloid, for every shape at once.

Only the members in `library` are modelled. The others are read from the real classes.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import ClassVar, cast

from shifted_proofs.checker.containers import TUPLE, Family, Range, Table
from shifted_proofs.checker.context import AXIOM, Context
from shifted_proofs.checker.terms import (
    BOOL,
    ENTRY,
    EVERY_PROOF,
    FALSE,
    INT,
    TRUE,
    Symbol,
    Term,
    application,
    choice,
    constant,
    implies,
)
from shifted_proofs.checker.values import (
    Cell,
    Fn,
    MadeByTheChecker,
    Maybe,
    Value,
    as_maybe,
    check_that_the_checker_calls,
    eq,
    for_cells,
    for_entries,
    for_ints,
    ite,
)
from shifted_spec import shapes, tabloids

# Entries are only compared, so any integer above them all behaves as infinity does.
INFINITY = application(Symbol("infinity", (), ENTRY, EVERY_PROOF))
AXES = "row", "column"


@dataclass(frozen=True)
class Shape(MadeByTheChecker):
    """A diagram with r rows, of which row p ends in column `last(p)`."""

    real: ClassVar[type] = shapes.Shape
    shifted: Term
    r: Term
    last: Fn[Term]

    @staticmethod
    def arbitrary(context: Context, shifted: Term) -> Shape:
        check_that_the_checker_calls("a Shape")
        S = Shape(shifted, context.fresh("r"), context.fresh_function("last", [INT], INT))
        none_is_empty = for_ints(lambda p: implies(S.has_row(p), S.first(p) <= S.last(p)))
        # For a shifted shape this says that the parts fall strictly.
        ends_recede = for_ints(
            lambda p, g: implies((p >= 1) & (p < g) & (g <= S.r), S.last(g) <= S.last(p))
        )
        context.assume(AXIOM, (S.r >= 0) & none_is_empty & ends_recede)
        return S

    def first(self, p: Term) -> Term:
        return choice(self.shifted, p, constant(1))

    def has_row(self, p: Term) -> Term:
        return (p >= 1) & (p <= self.r)

    def contains(self, cell: Cell) -> Term:
        p, q = cell
        return self.has_row(p) & (self.first(p) <= q) & (q <= self.last(p))

    def columns(self, p: Term) -> Range:
        return Range(self.first(p), choice(self.has_row(p), self.last(p), self.first(p) - 1))

    @property
    def cells(self) -> Family:
        return Family.of(TUPLE, 2, lambda c: self.contains((c[0], c[1])), lambda c: c)

    def equals(self, other: Shape) -> Term:
        same_cells = for_cells(lambda c: eq(self.contains(c), other.contains(c)))
        return eq(self.shifted, other.shifted) & same_cells

    def conjugate(self, context: Context) -> Shape:
        check_that_the_checker_calls("a Shape")
        context.require("the shape to be mirrored is ordinary", ~self.shifted)
        mirror: Shape | None = context.recall(("conjugate", self))
        if mirror is None:
            mirror = made = Shape.arbitrary(context, FALSE)
            context.record("computed", made, shapes.Shape.conjugate, (self,))
            context.assume(AXIOM, for_cells(lambda c: eq(made.contains(c), self.contains(c[::-1]))))
            context.assume(AXIOM, for_cells(lambda c: eq(made.contains(c[::-1]), self.contains(c))))
            context.remember(("conjugate", self), mirror)
            context.remember(("conjugate", mirror), self)
        return mirror


@dataclass(frozen=True)
class Tabloid(MadeByTheChecker):
    """A filling with distinct entries: `at` and `cell_of` match its cells with what it `holds`."""

    real: ClassVar[type] = tabloids.Tabloid
    shape: Shape
    holds: Fn[Term]
    at: Fn[Term]
    cell_of: Fn[Cell]

    @staticmethod
    def arbitrary(context: Context, S: Shape, name: str, holds: Fn[Term] | None = None) -> Tabloid:
        """Any tabloid of the shape, with these entries if they are given."""
        check_that_the_checker_calls("a Tabloid")
        row, column = (context.fresh_function(f"{x}_in_{name}", [ENTRY], INT) for x in AXES)
        T = Tabloid(
            S,
            holds or context.fresh_function("holds", [ENTRY], BOOL),
            context.fresh_function(name, [INT, INT], ENTRY),
            Fn.of([ENTRY], lambda e: (row(e), column(e))),
        )

        def is_in(e: Term, c: Cell) -> Term:
            return S.contains(c) & eq(T.at(c), e)

        def is_found(e: Term, c: Cell) -> Term:
            return implies(is_in(e, c), T.holds(e) & eq(T.cell_of(e), c))

        context.assume(AXIOM, is_injective(S, T.at))
        context.assume(AXIOM, for_entries(lambda e: implies(T.holds(e), is_in(e, T.cell_of(e)))))
        context.assume(AXIOM, for_entries(lambda e: for_cells(lambda c: is_found(e, c))))
        return T

    def __getitem__(self, cell: Cell) -> Term:
        return choice(self.shape.contains(cell), self.at(cell), INFINITY)

    def equals(self, other: Tabloid) -> Term:
        same = self.shape.cells.every(lambda c: eq(self.at(c), other.at(c)))
        return eq(self.shape, other.shape) & same

    def exchanged(self, context: Context, one: Cell, other: Cell) -> Tabloid:
        check_that_the_checker_calls("a Tabloid")
        exist = self.shape.contains(one) & self.shape.contains(other)
        context.require("both cells exist", exist)

        def swapped(c: Cell, read: Callable[[Cell], Value]) -> Value:
            return ite(eq(c, one), read(other), ite(eq(c, other), read(one), read(c)))

        at = Fn.of_cell(lambda c: swapped(c, self.at))
        cell_of = Fn.of([ENTRY], lambda e: swapped(self.cell_of(e), lambda c: c))
        # It must be a tabloid even where the call is not made, since a lemma may be used on it.
        return cast(Tabloid, ite(exist, replace(self, at=at, cell_of=cell_of), self))


def is_injective(S: Shape, at: Fn[Term]) -> Term:
    """The cells of S hold distinct finite entries."""
    distinct = for_cells(
        lambda c, d: implies(eq(at(c), at(d)) & S.contains(c) & S.contains(d), eq(c, d))
    )
    return distinct & S.cells.every(lambda c: at(c) < INFINITY)


@dataclass(frozen=True)
class Hooks:
    """A filling with pointers. They need not lie in their hooks."""

    real: ClassVar[type] = tabloids.HookTabloid
    shape: Shape
    at: Fn[Maybe[Cell]]

    @staticmethod
    def arbitrary(context: Context, S: Shape, name: str) -> Hooks:
        check_that_the_checker_calls("a Hooks")
        empty, row, column = (
            context.fresh_function(f"{name}_{part}", [INT, INT], sort)
            for part, sort in [("empty", BOOL), ("row", INT), ("column", INT)]
        )
        return Hooks(S, Fn.of_cell(lambda c: Maybe(empty(c), (row(c), column(c)))))

    @staticmethod
    def empty(S: Shape) -> Hooks:
        return Hooks(S, Fn.of_cell(lambda c: Maybe(TRUE, c)))

    def __getitem__(self, cell: Cell) -> Maybe[Cell]:
        pointer = self.at(cell)
        return Maybe(~self.shape.contains(cell) | pointer.absent, pointer.value)

    def equals(self, other: Hooks) -> Term:
        same = self.shape.cells.every(lambda c: eq(self.at(c), other.at(c)))
        return eq(self.shape, other.shape) & same

    def updated(self, context: Context, changes: Table) -> Hooks:
        check_that_the_checker_calls("a Hooks")
        within = for_cells(lambda c: implies(changes.has(c), self.shape.contains(c)))
        context.require("the changed cells exist", within)

        def at(c: Cell) -> Maybe[Cell]:
            return as_maybe(ite(changes.has(c), changes.get(c), self.at(c)), c)

        return Hooks(self.shape, Fn.of_cell(at))
