"""Between the checker's models and the Python objects that they stand for."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any

from shifted_proofs.checker import (
    BOOL,
    ENTRY,
    INT,
    Cells,
    Family,
    Fn,
    Hooks,
    Maybe,
    Path,
    Range,
    Shape,
    Tabloid,
    Term,
)
from shifted_proofs.checker.classes import enums
from shifted_proofs.checker.containers import LIST, Table
from shifted_proofs.checker.terms import Symbol
from shifted_proofs.checker.values import Value, parts_of
from shifted_proofs.evaluation.outline import head_of
from shifted_spec import shapes, tabloids

Numbers = tuple[int, ...]


class Box:
    """The finitely many values over which quantifiers and searches run, for one input."""

    def __init__(self, inputs: Sequence[object]) -> None:
        fillings = [each for each in inputs if isinstance(each, tabloids.Filling)]
        numbers = [each for each in inputs if type(each) is int and not fillings]
        numbers += [x for each in fillings for cell in each.shape.cells for x in cell]
        entries = [
            e for each in fillings if isinstance(each, tabloids.Tabloid) for e in each.values
        ]
        self.infinity = max(entries, default=0) + 1
        self.integers = range(max(numbers, default=0) + 2)
        self.counts = [*range(4 * len(self.integers)), -1, -2]
        """For a key of one integer, which may count moves, and not rows or columns."""
        self._domains = {INT: self.integers, ENTRY: [*entries, self.infinity], BOOL: (False, True)}

    def domain(self, sort: str) -> Sequence[int]:
        return self._domains.get(sort) or range(len(members_of(sort)))

    def keys(self, arity: int) -> Iterator[Numbers]:
        return product(self.counts if arity == 1 else self.integers, repeat=arity)


def members_of(sort: str) -> list[object]:
    kind: Any = enums[sort]
    return [*kind]


@dataclass(frozen=True)
class Reader:
    """Makes Python objects from models, given the value of each term."""

    value: Callable[[Term], Any]
    box: Box

    def at(self, key: Numbers) -> Reader:
        """For the tree of a function, each of whose leaves is a function."""
        return Reader(lambda leaf: self.value(leaf)(*key), self.box)

    def applied(self, function: Fn[Value], key: Numbers) -> Any:
        return self.at(key).real(function.tree)

    def members(self, has: Fn[Term]) -> list[Numbers]:
        test = self.value(has.tree)
        return [key for key in self.box.keys(len(has.sorts)) if test(*key)]

    def keys(self, items: Family) -> list[Numbers]:
        return sorted(self.members(items.has), key=lambda key: self.applied(items.rank, key))

    def real(self, model: Value) -> Any:
        real, items = self.real, list[Any]()
        match model:
            case Term():
                return self._scalar(self.value(model), model.sort.rpartition(" -> ")[2])
            case Maybe():
                return None if real(model.absent) else real(model.value)
            case Shape():
                shifted, rows = real(model.shifted), range(1, real(model.r) + 1)
                parts = (self.applied(model.last, (p,)) - (p - 1 if shifted else 0) for p in rows)
                return shapes.Shape(tuple(parts), shifted)
            case Tabloid() | Hooks():
                shape = real(model.shape)
                return model.real(shape, tuple(self.applied(model.at, c) for c in shape.cells))
            case Range():
                low, high = real(model.low), real(model.high)
                return range(low, high + 1) if model.step == 1 else range(high, low - 1, -1)
            case Path():
                items = sorted(
                    self.members(model.has), reverse=real(model.first) > real(model.last)
                )
                return items if model.kind == LIST else tuple(items)
            case Family():
                items = [self.applied(model.item, key) for key in self.keys(model)]
                return items if model.kind == LIST else tuple(items)
            case Cells():
                return frozenset(self.members(model.has))
            case Table():
                keys = self.members(model.has)
                return {key if key[1:] else key[0]: self.applied(model.get, key) for key in keys}
        if (fields := parts_of(model)) is None:
            return model
        return tuple(map(real, fields)) if type(model) is tuple else type(model)(*map(real, fields))

    def _scalar(self, number: int, sort: str) -> object:
        if sort == ENTRY and number == self.box.infinity:
            return tabloids.INFINITY
        if sort == BOOL:
            return bool(number)
        return number if sort in (INT, ENTRY) else members_of(sort)[number]


def values_for(unknown: Value, real: Any) -> dict[Symbol, Any]:
    """Values of the symbols of an unknown, with which it stands for this Python object."""
    return {head: value for leaf, value in _leaves(unknown, real) if (head := head_of(leaf))}


def _leaves(unknown: Value, real: Any) -> Iterator[tuple[Term, Any]]:
    match unknown:
        case Term():
            yield unknown, real
        case Cells():
            yield unknown.has.tree, lambda *cell: cell in real
        case Shape():
            yield from _leaves((unknown.shifted, unknown.r), (real.shifted, real.r))
            yield unknown.last.tree, lambda p: real.columns(p).stop - 1
        case Tabloid():
            cells = dict(zip(real.values, real.shape.cells, strict=True))
            entries = {cell: e for e, cell in cells.items()}
            yield from _leaves(unknown.shape, real.shape)
            yield unknown.at.tree, lambda *cell: entries.get(cell, 0)
            yield unknown.holds.tree, lambda e: e in cells
            yield unknown.cell_of.tree[0], lambda e: cells.get(e, (0, 0))[0]
            yield unknown.cell_of.tree[1], lambda e: cells.get(e, (0, 0))[1]
        case Hooks():
            yield from _leaves(unknown.shape, real.shape)
            yield unknown.at.tree.absent, lambda *cell: real[cell] is None
            yield unknown.at.tree.value[0], lambda *cell: (real[cell] or (0, 0))[0]
            yield unknown.at.tree.value[1], lambda *cell: (real[cell] or (0, 0))[1]
        case _:
            for part, value in zip(unknown, real, strict=True):
                yield from _leaves(part, value)
