"""Random inputs for the proofs of Claims 3 to 6, some of whose cases need six rows or more.

Each style is one in which its kind of run comes up about once in ten tries.
"""

from collections.abc import Callable
from random import Random
from typing import NamedTuple

from shifted_differential.engines.editions import edition
from shifted_differential.inputs.generators import first_wanted, pick
from shifted_spec.domains import Case, Domain, with_row
from shifted_spec.errors import ImpossibleState
from shifted_spec.shapes import Cell, Shape
from shifted_spec.statements.model import Reach
from shifted_spec.statements.steps import rare_runs
from shifted_spec.statements.steps.listing import BEFORE_MERGE_3, BEFORE_SPLIT_3
from shifted_spec.tabloids import Tabloid

MAX_TRIES = 500


class Style(NamedTuple):
    wanted: list[Reach]
    rows: range
    vertical: tuple[float, float]
    """The chance that a pointer is vertical, if the one before it is not, and if it is."""
    distance: float
    """From the diagonal to the target of a vertical pointer, on average."""
    low: float
    """The chance that another pointer is at the foot of its column, and not at its head."""
    delay: float
    """Of the diagonal cells in the filling. The later they are, the more paths meet them."""


STYLES = [
    Style([rare_runs.CHAIN, rare_runs.DROP], range(6, 8), (0.7, 0.8), 4, 0.2, 2),
    Style([rare_runs.RELAY], range(7, 9), (0.5, 0), 6, 0.3, 3),
    Style([rare_runs.PASSED_TWICE], range(7, 9), (0.9, 0.6), 0.5, 0.9, -0.5),
    Style([rare_runs.TOUCHED_BEYOND], range(7, 10), (0.7, 0.7), 0.3, 0.9, 0),
    Style([rare_runs.LONG_PART], range(6, 8), (0.5, 0.7), 1.5, 0.8, 3),
]
# The last three kinds often come together.
WEIGHTS = [10, 10, 7, 7, 7]


def row_of_pointers(rng: Random, shape: Shape, style: Style) -> list[Cell]:
    row, is_vertical = [], False
    for j in shape.columns(1):
        is_vertical = j < shape.r and rng.random() < style.vertical[is_vertical]
        if is_vertical:
            column = j + 1 + int(rng.expovariate(1 / style.distance))
            row.append((j + 1, min(column, shape.parts[0])))
        else:
            row.append((min(j, shape.r) if rng.random() < style.low else 1, j))
    return row


def in_style(rng: Random, style: Style) -> Case:
    """A standard tableau, grown cell by cell after random waits, and a first row of H."""
    rows, extra = pick(rng, style.rows), pick(rng, [0, 1, 2, 2])
    shape = Shape(tuple(range(rows + extra, extra, -1)))
    time: dict[Cell, float] = {}
    for p, q in shape.cells:
        ready = max(time.get((p - 1, q), 0), time.get((p, q - 1), 0))
        time[p, q] = ready + 1 + rng.expovariate(1) + style.delay * (p == q)
    order = sorted(shape.cells, key=time.__getitem__)
    T = Tabloid(shape, tuple(order.index(cell) + 1 for cell in shape.cells))
    return Case(T, with_row(shape, 1, row_of_pointers(rng, shape, style)), 1)


def is_wanted(case: Case, style: Style) -> bool:
    """A pair can be irreducible for MERGE, and what it is merged to reducible for SPLIT."""
    paper, pair = edition(frozenset()), (case.T, case.H, case.i)
    try:
        return all(kind.measure(paper, *pair, ()) for kind in style.wanted) and (
            rare_runs.REDUCIBLE_IN_MERGE.measure(paper, *pair, ())
            == rare_runs.REDUCIBLE_IN_SPLIT.measure(paper, *paper.MERGE_3(*pair), case.i, ())
        )
    except ImpossibleState:
        return True  # The statements are to see what breaks a routine.


def before_merge_3(rng: Random) -> Case:
    (style,) = rng.choices(STYLES, WEIGHTS)
    return first_wanted(lambda: in_style(rng, style), lambda x: is_wanted(x, style), MAX_TRIES)


def before_split_3(rng: Random) -> Case:
    """MERGE 3 only proposes the pair: each step tests AFTER_SPLIT 2 for itself."""
    case = before_merge_3(rng)
    return Case(*edition(frozenset()).MERGE_3(case.T, case.H, case.i), case.i)


DRAWS: dict[Domain, Callable[[Random], Case]] = {
    BEFORE_MERGE_3: before_merge_3,
    BEFORE_SPLIT_3: before_split_3,
}
