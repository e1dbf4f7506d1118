"""The sort of Section 2 under other orders of the cells, counted exactly.

An order may be any in which a cell comes after its right and its lower neighbour. The sort sees
only how the entries handled so far compare, and the next entry takes each rank among them
equally often. So the counts can be carried from cell to cell, without visiting n! tabloids.
"""

from collections import Counter
from collections.abc import Iterator

from shifted_spec.enumeration import standard_tableaux
from shifted_spec.paths import forward_path, slid_along
from shifted_spec.shapes import Cell, Shape
from shifted_spec.tabloids import Tabloid

Order = tuple[Cell, ...]
# The entries in reading order, with 0 in the cells that the sort has not reached.
Partial = tuple[int, ...]


def row_order(shape: Shape) -> Order:
    return shape.total_order


def column_order(shape: Shape) -> Order:
    """The order of Novelli, Pak and Stoyanovskii: from the right, each column from the bottom."""
    return tuple(sorted(shape.cells, key=lambda cell: cell[::-1], reverse=True))


def order_of(Q: Tabloid) -> Order:
    """A standard tableau as an order: from its largest entry down to 1."""
    return tuple(sorted(Q.shape.cells, key=Q.__getitem__, reverse=True))


def tableau_of(shape: Shape, order: Order) -> Tabloid:
    number = {cell: shape.n - k for k, cell in enumerate(order)}
    return Tabloid(shape, tuple(number[cell] for cell in shape.cells))


def all_orders(shape: Shape) -> Iterator[Order]:
    return map(order_of, standard_tableaux(shape))


class Sorter:
    """Counts for one shape. Different orders pass through the same states, so these are kept."""

    def __init__(self, shape: Shape) -> None:
        self.shape = shape
        self._outcomes: dict[tuple[Partial, Cell], list[Partial]] = {}

    def fibres(self, order: Order) -> dict[Tabloid, int]:
        """How many tabloids the sort takes to each standard tableau."""
        counts = Counter({(0,) * self.shape.n: 1})
        for cell in order:
            before, counts = counts, Counter()
            for state, ways in before.items():
                for outcome in self._slides(state, cell):
                    counts[outcome] += ways
        return {Tabloid(self.shape, state): ways for state, ways in counts.items()}

    def _slides(self, state: Partial, cell: Cell) -> list[Partial]:
        if (state, cell) not in self._outcomes:
            outcomes = self._outcomes[state, cell] = []
            for e in range(1, max(state) + 2):
                T = Tabloid(self.shape, tuple(x + (x >= e) for x in state)).updated({cell: e})
                outcomes.append(slid_along(T, forward_path(T, e)).values)
        return self._outcomes[state, cell]


def is_uniform(fibres: dict[Tabloid, int]) -> bool:
    """Each standard tableau is its own image, so none is missing from the fibres."""
    return len(set(fibres.values())) == 1


def uniform_orders(shape: Shape) -> list[Order]:
    sorter = Sorter(shape)
    return [order for order in all_orders(shape) if is_uniform(sorter.fibres(order))]
