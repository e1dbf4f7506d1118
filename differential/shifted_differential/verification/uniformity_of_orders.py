"""A run of the sort under several orders of the cells, with its size checked first."""

from typing import NamedTuple

from shifted_fast.counting import count
from shifted_fast.running import Progress
from shifted_spec.cell_orders import Order, Sorter, all_orders, is_uniform, tableau_of
from shifted_spec.enumeration import standard_tableaux
from shifted_spec.errors import TooLarge
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Tabloid

MAX_CELLS = 100
# The work grows with the tableaux, and for all orders with their square.
MAX_TABLEAUX_TIMES_CELLS_SQUARED = 2 * 10**7
MAX_TABLEAUX_FOR_ALL_ORDERS = 1500


class OrderCounts(NamedTuple):
    order: Tabloid
    fibres: dict[Tabloid, int]
    uniform: bool


def check_size(shape: Shape, every_order: bool) -> None:
    if shape.n > MAX_CELLS:
        raise TooLarge(f"orders takes shapes of up to {MAX_CELLS} cells, not {shape.n:,}")
    limit = MAX_TABLEAUX_TIMES_CELLS_SQUARED // max(1, shape.n) ** 2
    if every_order:
        limit = min(limit, MAX_TABLEAUX_FOR_ALL_ORDERS)
    if count(shape) > limit:
        raise TooLarge(
            f"shape {shape} has {int(count(shape)):,} standard tableaux, and with {shape.n} cells "
            f"the limit for {'all orders' if every_order else 'one order'} is {limit:,}"
        )


def counts_under(
    shape: Shape, orders: list[Order] | None, progress: Progress | None = None
) -> list[OrderCounts]:
    """For the given orders, or for all. The caller has checked the size."""
    chosen = list(all_orders(shape)) if orders is None else orders
    sorter, tableaux, found = Sorter(shape), list(standard_tableaux(shape)), []
    for done, order in enumerate(chosen):
        if progress:
            progress(done, len(chosen))
        fibres = sorter.fibres(order)
        found.append(
            OrderCounts(
                tableau_of(shape, order), {S: fibres[S] for S in tableaux}, is_uniform(fibres)
            )
        )
    return found
