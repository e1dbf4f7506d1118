"""SPLIT, MERGE and STAND_SPLIT for users: read, check, and hand over to an engine."""

import warnings

from shifted_fast import bijection
from shifted_fast.arrays import entries_of, pointers_of, to_hook_tabloid, to_tabloid
from shifted_fast.running import Progress, Runner
from shifted_hooks._grid import Grid
from shifted_hooks._options import Engine, chosen
from shifted_hooks._results import HookTabloid, Pair, Tabloid, expect, read
from shifted_hooks._validation import check_pointers, check_same_shape, first_descent
from shifted_spec.errors import InvalidInput, TooLarge
from shifted_spec.shapes import Shape

MAX_CELLS_FOR_THE_REFERENCE = 2000


class NotStandardWarning(UserWarning):
    """SPLIT as printed has left its tableau out of order."""


def runner(engine: str, shape: Shape, progress: Progress | None) -> Runner | None:
    """How to run the kernels, or None for the reference."""
    choice = chosen(Engine, engine)
    if choice is not Engine.REFERENCE:
        return Runner(True if choice is Engine.FAST else None, progress)
    check_reference_size(shape)
    return None


def check_reference_size(shape: Shape) -> None:
    if shape.n > MAX_CELLS_FOR_THE_REFERENCE:
        raise TooLarge(
            f"the reference is for up to {MAX_CELLS_FOR_THE_REFERENCE:,} cells, and this has "
            f"{shape.n:,}; use the fast engine"
        )


def stand_split(
    tabloid: object,
    *,
    shifted: bool | None = None,
    engine: str = "auto",
    progress: Progress | None = None,
) -> Tabloid:
    """Sort a tabloid into a standard tableau: by rows if it is shifted, else by columns.

    >>> print(stand_split([[3, 1], [2]]))
    1 2
      3
    """
    shape, entries = Tabloid(tabloid, shifted=shifted)._grid
    if run := runner(engine, shape, progress):
        return Tabloid._of(Grid(shape, bijection.stand_split(shape, entries, run)))
    import shifted_reference as reference

    sort = reference.STAND_SPLIT if shape.shifted else reference.NPS_STAND_SPLIT
    return Tabloid._of(Grid(shape, entries_of(sort(to_tabloid(shape, entries)))))


def split(
    tabloid: object,
    *,
    shifted: bool | None = None,
    engine: str = "auto",
    as_printed: bool = False,
    progress: Progress | None = None,
) -> Pair:
    """Take a tabloid to its standard tableau and its hook tabloid.

    `as_printed` runs the paper's uncorrected SPLIT. That stops after the first row that it
    leaves out of order, with a NotStandardWarning; higher rows of the hook tabloid hold None.

    >>> split([[3, 1], [2]]).hook_tabloid
    HookTabloid([[[1, 2], [2, 2]], [[2, 2]]])
    """
    shape, entries = Tabloid(tabloid, shifted=shifted)._grid
    check_printed_exists(shape, as_printed)
    if run := runner(engine, shape, progress):
        entries, pointers = bijection.split(shape, entries, run, as_printed)
    else:
        import shifted_reference as reference

        routine = reference.SPLIT_AS_PRINTED if as_printed else reference.SPLIT
        S, H = (routine if shape.shifted else reference.NPS_SPLIT)(to_tabloid(shape, entries))
        entries, pointers = entries_of(S), pointers_of(H)
    if as_printed and (descent := first_descent(Grid(shape, entries))):
        row, _ = Grid(shape, pointers).cell(int(pointers[:, 0].astype(bool).argmax()))
        message = f"the output is not standard: SPLIT as printed fails in the step for row {row}"
        warnings.warn(f"{message}; {descent}" if row == 1 else message, NotStandardWarning, 2)
    return Pair(Tabloid._of(Grid(shape, entries)), HookTabloid._of(Grid(shape, pointers)))


def check_printed_exists(shape: Shape, as_printed: bool) -> None:
    if as_printed and not shape.shifted:
        raise InvalidInput("the paper prints SPLIT for shifted shapes only")


def checked_pair(tableau: object, hook_tabloid: object, shifted: bool | None) -> Pair:
    if hook_tabloid is None:
        S, H = expect(Pair, read(tableau, shifted=shifted))
    else:
        if shifted is None and isinstance(hook_tabloid, HookTabloid):
            shifted = hook_tabloid.shifted
        S = Tabloid(tableau, shifted=shifted)
        H = HookTabloid(hook_tabloid, shifted=S.shifted)
    check_same_shape(S._grid, H._grid)
    if descent := first_descent(S._grid):
        raise InvalidInput(f"the tableau is not standard: {descent}")
    # One from SPLIT as printed can have empty cells.
    check_pointers(H._grid)
    return Pair(S, H)


def merge(
    tableau: object,
    hook_tabloid: object = None,
    *,
    shifted: bool | None = None,
    engine: str = "auto",
    progress: Progress | None = None,
) -> Tabloid:
    """Undo `split`. The two arguments may also come as one, such as the text of a Pair.

    >>> merge(*split("3 1 / 2"))
    Tabloid([[3, 1], [2]])
    """
    S, H = checked_pair(tableau, hook_tabloid, shifted)
    (shape, entries), pointers = S._grid, H._grid.values
    if run := runner(engine, shape, progress):
        return Tabloid._of(Grid(shape, bijection.merge(shape, entries, pointers, run)))
    import shifted_reference as reference

    routine = reference.MERGE if shape.shifted else reference.NPS_MERGE
    T = routine(to_tabloid(shape, entries), to_hook_tabloid(shape, pointers))
    return Tabloid._of(Grid(shape, entries_of(T)))
