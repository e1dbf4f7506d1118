"""The sort under other orders of the cells."""

from typing import NamedTuple

from shifted_fast.arrays import entries_of, to_tabloid
from shifted_fast.running import Progress
from shifted_hooks._grid import Grid
from shifted_hooks._reading.shapes import read_shape
from shifted_hooks._results import Tabloid
from shifted_hooks._validation import first_descent
from shifted_spec import cell_orders, tabloids
from shifted_spec.errors import InvalidInput
from shifted_spec.shapes import Shape

NAMED = {"row": cell_orders.row_order, "column": cell_orders.column_order}


class Distribution(NamedTuple):
    """`order` is a standard tableau: the sort takes its cells from the largest entry down."""

    order: Tabloid
    counts: dict[Tabloid, int]
    uniform: bool


def read_order(shape: Shape, source: object) -> cell_orders.Order:
    if isinstance(source, str) and source.isalpha():
        if source not in NAMED:
            raise InvalidInput(f"an order is row, column, all, or a tableau, not {source!r}")
        return NAMED[source](shape)
    grid = Tabloid(source, shifted=shape.shifted)._grid
    if grid.shape != shape:
        raise InvalidInput(f"the order has shape {grid.shape}, not {shape}")
    # The cells may also be numbered in the order of their turns, as in the paper's figure.
    for entries in (grid.values, shape.n + 1 - grid.values):
        if first_descent(Grid(shape, entries)) is None:
            return cell_orders.order_of(to_tabloid(shape, entries))
    raise InvalidInput(
        "a cell must come after its right and lower neighbours, so an order is a standard "
        f"tableau or the reverse of one; but {first_descent(grid)}"
    )


def orders(
    shape: object, *which: object, shifted: bool = True, progress: Progress | None = None
) -> list[Distribution]:
    """How many tabloids the sort takes to each standard tableau, under each given order.

    An order is "row", "column" or a tableau, and "all" stands for every one. Without any, the
    row order and the column order are taken.

    >>> [found.uniform for found in orders([4, 3, 2, 1])]
    [True, False]
    """
    from shifted_differential.verification import uniformity_of_orders as runs

    checked = read_shape(shape, shifted)
    every = any(isinstance(order, str) and order == "all" for order in which)
    runs.check_size(checked, every)
    given = None if every else [read_order(checked, order) for order in which or NAMED]
    counted = runs.counts_under(checked, given, progress)

    def public(T: tabloids.Tabloid) -> Tabloid:
        return Tabloid._of(Grid(checked, entries_of(T)))

    tableaux = [public(S) for S in counted[0].fibres]
    return [
        Distribution(public(Q), dict(zip(tableaux, fibres.values(), strict=True)), uniform)
        for Q, fibres, uniform in counted
    ]
