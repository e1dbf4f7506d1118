"""What the contracts of JT and RJT say."""

from shifted_reference.conditions import is_entry
from shifted_spec.paths import row_of
from shifted_spec.shapes import Cells
from shifted_spec.stability import is_ordered_up_to
from shifted_spec.tabloids import Tabloid


def extends_the_order(T: Tabloid, e: int, D: Cells, result: Tabloid) -> bool:
    """A full slide from the first cell past the ordered part adds that cell to it."""
    i, j = T.cell_of(e)
    return bool(D) or not is_ordered_up_to(T, (i, j + 1)) or is_ordered_up_to(result, (i, j))


def can_slide_back(T: Tabloid, e: int, i: int) -> bool:
    return is_entry(T, e) and 1 <= i <= row_of(T, e)
