"""Random inputs in which entries touch on the diagonal. Uniform inputs seldom do that.

They are drawn from the frames of their domain, like all others, and the routines only decide which
to keep. So a statement about MERGE is still tested on pairs that did not come from SPLIT.
"""

from functools import partial
from random import Random

from shifted_differential.engines.editions import routines
from shifted_differential.inputs.generators import first_wanted, pick, random_shape
from shifted_reference.contracts import unchecked
from shifted_spec.domains import AFTER_1, AFTER_2, Case, Domain, Frame, with_row
from shifted_spec.errors import ImpossibleState
from shifted_spec.shapes import Cell
from shifted_spec.statements.model import Reach, Undecided
from shifted_spec.statements.reach import PASSING, THIRD_STAGE
from shifted_spec.statements.runs import has_after_split_1, has_after_split_2

ROWS = range(4, 8)
MAX_TRIES = 2000

# Which kinds of case an input is to be, and which not.
Goal = dict[Reach, bool]


def pointer_on_the_diagonal(rng: Random, options: list[Cell | None], share: float) -> Cell | None:
    on_diagonal = [cell for cell in options if cell and cell[0] == cell[1]]
    return pick(rng, on_diagonal if on_diagonal and rng.random() < share else options)


def filled_by_rows(rng: Random, frame: Frame) -> Case:
    """Mostly row by row, which sends paths along the diagonal. A free cell may come much later."""
    shape, bounded = frame.H.shape, {smaller for smaller, _ in frame.less}
    slope, late = rng.uniform(0.3, 1), rng.uniform(0.4, 0.9)

    def turn(p: int, q: int) -> float:
        is_late = (p, q) not in bounded and (p != q or rng.random() < late)
        return p + slope * q + rng.random() + is_late * rng.uniform(q - p, 2 * shape.r)

    turns = {cell: turn(*cell) for cell in shape.cells}
    filled: list[Cell] = []
    while cells := frame.next_cells(filled):
        filled.append(min(cells, key=turns.__getitem__))
    return frame.case(filled)


def near_the_diagonal(
    rng: Random, domain: Domain, from_afar: bool = False, rows: range = ROWS
) -> Case:
    """`from_afar` puts one vertical candidate far to the right, to pass above the others."""
    shape, share = random_shape(rng, rows[1:-1] if from_afar else rows), rng.uniform(0.5, 0.9)
    choices = domain.hook_rows(shape, 1)
    options = choices[1] if from_afar else pick(rng, choices[: max(1, len(choices) - 3)])
    row = [pointer_on_the_diagonal(rng, cells, share) for cells in options]
    if from_afar:
        row[0] = pick(rng, options[0][-3:])
    (frame,) = domain.frames(with_row(shape, 1, row), 1)
    return filled_by_rows(rng, frame)


def goals(domain: Domain) -> list[Goal]:
    touching, reducible = THIRD_STAGE[domain]
    passing: list[Goal] = [{PASSING: True}] if domain == AFTER_2 else []
    return [{touching: True, reducible: False}, {reducible: True}, *passing]


def meets(domain: Domain, case: Case, goal: Goal) -> bool:
    paper, pair = routines(None, {}), (case.T, case.H, case.i)
    has_property = {AFTER_1: has_after_split_1, AFTER_2: has_after_split_2}.get(domain)
    try:
        return (has_property is None or has_property(paper, *pair)) and all(
            bool(kind.measure(paper, *pair, ())) == wanted for kind, wanted in goal.items()
        )
    except (ImpossibleState, Undecided):
        return True  # The statements are to see what breaks a routine.


def aimed_case(rng: Random, domain: Domain, goal: Goal) -> Case:
    draw = partial(near_the_diagonal, rng, domain, PASSING in goal)
    # Aiming gives SPLIT 3 the smaller C of Section 6.2, which its precondition does not allow.
    with unchecked():
        return first_wanted(draw, lambda case: meets(domain, case, goal), MAX_TRIES)
