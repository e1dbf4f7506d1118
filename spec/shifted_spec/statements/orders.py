"""Section 2, after Corollary 1: which orders of the cells make the sort uniform."""

from collections.abc import Callable
from dataclasses import replace

from shifted_spec import laws
from shifted_spec.cell_orders import (
    Order,
    Sorter,
    all_orders,
    column_order,
    is_uniform,
    row_order,
    tableau_of,
    uniform_orders,
)
from shifted_spec.domains import ONCE, SHAPES, TABLOIDS
from shifted_spec.enumeration import staircase, standard_tableaux
from shifted_spec.routines import Routines
from shifted_spec.shapes import Shape
from shifted_spec.statements.model import (
    Check,
    Comparison,
    Instances,
    Statement,
    always,
    implies,
    printed,
)
from shifted_spec.statements.reach import CELL_ORDERS, SORTED_TABLOIDS
from shifted_spec.tabloids import HookTabloid, Tabloid

STRICT = replace(SHAPES, extra_cells=4, max_cells=12)
ORDINARY = replace(SHAPES, name="ordinary shapes", shifted=False, extra_cells=2, max_cells=9)
ORDINARY_TABLOIDS = replace(
    TABLOIDS, name="ordinary tabloids", shifted=False, extra_cells=-1, max_cells=6
)


def is_uniform_under(order: Callable[[Shape], Order]) -> Check:
    def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        yield always(lambda: is_uniform(Sorter(T.shape).fibres(order(T.shape))))

    return check


def column_order_fails(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    shape = staircase(4)
    yield always(lambda: not is_uniform(Sorter(shape).fibres(column_order(shape))))


def other_orders_work(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    orders, sorter = list(all_orders(T.shape)), Sorter(T.shape)
    others = [order for order in orders if order not in (row_order(T.shape), column_order(T.shape))]
    yield implies(bool(others), lambda: any(is_uniform(sorter.fibres(order)) for order in others))


def only_row_order(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    uniform = uniform_orders(T.shape)
    for order in all_orders(T.shape):
        numbered = tableau_of(T.shape, order)
        yield implies(order in uniform, lambda: order == row_order(T.shape), order=numbered)


def never_only_row_order(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield implies(len(list(all_orders(T.shape))) > 1, lambda: len(uniform_orders(T.shape)) > 1)


def only_row_order_extends(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    for rows in range(4, 6):
        inner = staircase(rows - 1)
        for order in uniform_orders(staircase(rows)):
            restricted = tuple(cell for cell in order if cell in inner)
            yield always(lambda: Comparison(restricted, row_order(inner)), rows=rows)


def symmetry(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    sorter = Sorter(T.shape)
    ways = {tableau_of(T.shape, order): sorter.fibres(order) for order in all_orders(T.shape)}
    for P in standard_tableaux(T.shape):
        yield always(lambda: all(ways[Q][P] == ways[P][Q] for Q in ways), P=P)


def nps_bijection(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
    yield always(lambda: laws.nps_merge_undoes_nps_split(paper, T))


PLACE = "Section 2, after Corollary 1"

STATEMENTS = [
    Statement(
        "nps-bijection",
        "Section 2",
        "For ordinary shapes, the sort by columns extends to a bijection with cell pointers.",
        [printed(ORDINARY_TABLOIDS, nps_bijection)],
    ),
    Statement(
        "ordinary-orders.1",
        PLACE,
        "On ordinary shapes the column order is uniform.",
        [printed(ORDINARY, is_uniform_under(column_order))],
        reach=(SORTED_TABLOIDS,),
    ),
    Statement(
        "ordinary-orders.2",
        PLACE,
        "On ordinary shapes the row order is uniform.",
        [printed(ORDINARY, is_uniform_under(row_order))],
        reach=(SORTED_TABLOIDS,),
    ),
    Statement(
        "ordinary-orders.3",
        PLACE,
        "On ordinary shapes further orders are uniform, wherever there are any.",
        [printed(ORDINARY, other_orders_work)],
        reach=(CELL_ORDERS,),
    ),
    Statement(
        "shifted-column-order",
        PLACE,
        "On the shifted (4,3,2,1) the column order is not uniform.",
        [printed(ONCE, column_order_fails)],
    ),
    Statement(
        "only-row-order",
        PLACE,
        "A guess: for shifted shapes, no order but the row order is uniform.",
        [
            printed(STRICT, only_row_order, "for each shape"),
            printed(ONCE, only_row_order_extends, "as one order for all shapes"),
        ],
        reach=(CELL_ORDERS,),
    ),
    Statement(
        "second-uniform-order",
        "Not in the paper",
        "A strict shape that has two orders has two uniform ones.",
        [printed(STRICT, never_only_row_order, "as stated")],
        reach=(CELL_ORDERS,),
    ),
    Statement(
        "order-symmetry",
        "Fischer, arXiv math/0112263",
        "With orders as tableaux, order Q sorts as many tabloids to P as order P sorts to Q.",
        [printed(STRICT, symmetry, "shifted"), printed(ORDINARY, symmetry, "ordinary")],
        reach=(CELL_ORDERS,),
    ),
]
