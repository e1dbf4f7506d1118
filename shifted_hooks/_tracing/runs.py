"""Runs the reference for a trace."""

import shifted_reference as reference
from shifted_fast.arrays import to_hook_tabloid, to_tabloid
from shifted_hooks._bijection import check_printed_exists, checked_pair
from shifted_hooks._named import looks_like_a_name, named_input
from shifted_hooks._results import Pair, read
from shifted_hooks._results import Tabloid as PublicTabloid
from shifted_hooks._tracing.narration import narrated, plain_step
from shifted_hooks._tracing.steps import Step
from shifted_spec.domains import Case
from shifted_spec.errors import InvalidInput, TooLarge
from shifted_spec.events import Event, events_of
from shifted_spec.stability import is_ordered_from_row

MAX_CELLS = 300


def run(
    source: object, merge: bool, row: int | None, as_printed: bool, shifted: bool | None
) -> tuple[str, tuple[Step, ...], bool]:
    title, H = "", None
    if isinstance(source, str) and looks_like_a_name(source):
        if (named := named_input(source)) is None:
            raise InvalidInput(
                f"no example or erratum is called {source!r}; try example-3 or c-prime"
            )
        title, T = f" on {source}", named.case.T
        if None not in named.case.H.row(named.case.i):
            return from_witness(source, named.case)
        if row is None and named.is_one_row and is_ordered_from_row(T, named.case.i + 1):
            row = named.case.i
    elif isinstance(found := read(source, shifted=shifted), Pair):
        S, pointers = checked_pair(found, None, None)
        check_size(S._grid.shape.n)
        T, H = to_tabloid(*S._grid), to_hook_tabloid(*pointers._grid)
    else:
        grid = PublicTabloid(found)._grid
        check_size(grid.shape.n)
        T = to_tabloid(*grid)

    check_printed_exists(T.shape, as_printed)
    if as_printed and (merge or H):
        raise InvalidInput("MERGE needs no correction, so only SPLIT has a printed form of its own")
    split = reference.SPLIT_AS_PRINTED if as_printed else reference.SPLIT
    if not T.shape.shifted:
        split, title = reference.NPS_SPLIT, f"{title} (mirrored: each row here is a column)"
    if H is None and merge:
        T, H = split(T)
    if H is None:
        events = events_of(split, T)
    else:
        events = events_of(reference.MERGE if T.shape.shifted else reference.NPS_MERGE, T, H)
    steps = list(narrated(events))
    went_wrong = any(step.out_of_order for step in steps)
    if row is not None and not (steps := [step for step in steps if step.row == row]):
        raise InvalidInput(f"this run has no step for row {row}")
    name = "MERGE" if H else "SPLIT as printed" if as_printed else "SPLIT"
    return name + title, tuple(steps), not went_wrong


def check_size(cells: int) -> None:
    if cells > MAX_CELLS:
        raise TooLarge(f"a trace is for up to {MAX_CELLS} cells, and this has {cells:,}")
    if not cells:
        raise InvalidInput("the empty tabloid has no step to show")


def from_witness(name: str, case: Case) -> tuple[str, tuple[Step, ...], bool]:
    """A pair from the errata: the step of MERGE if it is ordered, and otherwise just the pair."""
    if is_ordered_from_row(case.T, case.i):
        return (
            f"MERGE on {name}",
            tuple(narrated(events_of(reference.MERGE_ROW, case.T, case.H, case.i))),
            True,
        )
    note = f"This pair lies between two stages. `shifted-hooks audit {name}` says what fails on it."
    return (
        f"The witness of {name}",
        (plain_step(Event(case.T, case.H, case.i), "", "", note),),
        True,
    )
