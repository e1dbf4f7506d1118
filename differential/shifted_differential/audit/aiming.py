"""Random inputs in which entries touch on the diagonal. Uniform inputs seldom do that.

They are drawn from the frames of their domain, like all others, and the routines only sift them.
So a converse still does not start from outputs of SPLIT.
"""

from random import Random

from shifted_differential.audit.evaluation import routines
from shifted_differential.generators import pick, random_shape
from shifted_spec.domains import AFTER_1, AFTER_2, Case, Domain, Frame, with_row
from shifted_spec.errors import ImpossibleState
from shifted_spec.shapes import Cell
from shifted_spec.statements.model import Undecided
from shifted_spec.statements.reach import THIRD_STAGE
from shifted_spec.statements.runs import has_after_split_1, has_after_split_2

ROWS = range(4, 8)
MAX_TRIES = 2000


def pointer_on_the_diagonal(rng: Random, options: list[Cell | None], share: float) -> Cell | None:
    on_diagonal = [cell for cell in options if cell and cell[0] == cell[1]]
    return pick(rng, on_diagonal if on_diagonal and rng.random() < share else options)


def filled_by_rows(rng: Random, frame: Frame) -> Case:
    """Mostly row by row, which sends paths along the diagonal; a free cell may come much later."""
    shape = frame.H.shape
    bounded = {smaller for smaller, _ in frame.less}
    slope, late = rng.uniform(0.3, 1), rng.uniform(0.4, 0.9)
    turn = {
        (p, q): p
        + slope * q
        + rng.random()
        + ((p, q) not in bounded and rng.random() < late) * rng.uniform(0, 2 * shape.r)
        for p, q in shape.cells
    }
    filled: list[Cell] = []
    while cells := frame.next_cells(filled):
        filled.append(min(cells, key=turn.__getitem__))
    return frame.case(filled)


def near_the_diagonal(rng: Random, domain: Domain) -> Case:
    shape, share = random_shape(rng, ROWS), rng.uniform(0.5, 0.9)
    choices = domain.hook_rows(shape, 1)
    options = pick(rng, choices[: max(1, len(choices) - 3)])
    H = with_row(shape, 1, [pointer_on_the_diagonal(rng, cells, share) for cells in options])
    (frame,) = domain.frames(H, 1)
    return filled_by_rows(rng, frame)


def meets(domain: Domain, case: Case, reducible: bool) -> bool:
    paper, pair = routines(None, {}), (case.T, case.H, case.i)
    has_property = {AFTER_1: has_after_split_1, AFTER_2: has_after_split_2}.get(domain)
    touching, is_reducible = (kind.count for kind in THIRD_STAGE[domain])
    try:
        return (
            (has_property is None or has_property(paper, *pair))
            and bool(touching(paper, *pair, ()))
            and is_reducible(paper, *pair, ()) == reducible
        )
    except (ImpossibleState, Undecided):
        return True  # The statements are to see what breaks a routine.


def aimed_case(rng: Random, domain: Domain, reducible: bool) -> Case:
    """An input with touching, or the last try. The audit counts for itself what it has met."""
    for _ in range(MAX_TRIES):
        if meets(domain, case := near_the_diagonal(rng, domain), reducible):
            break
    return case
