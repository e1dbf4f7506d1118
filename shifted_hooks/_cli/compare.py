"""The command `compare`."""

import json
from typing import Annotated

from typer import Exit, Option

import shifted_hooks as sh
from shifted_fast.arrays import to_hook_tabloid, to_tabloid
from shifted_hooks._bijection import check_printed_exists, check_reference_size, checked_pair
from shifted_hooks._cli import options as opt
from shifted_hooks._cli.inputs import one_input
from shifted_hooks._cli.streams import emit


def compare(
    file: opt.InputFile = None,
    as_printed: Annotated[
        bool,
        Option(
            "--as-printed",
            help="Run the fast engine with the paper's printed set C', while the "
            "reference keeps our correction. This shows where the two part.",
        ),
    ] = False,
    ordinary: opt.Ordinary = False,
    french: opt.FrenchInput = False,
    english: opt.English = False,
    style: opt.PlainStyle = opt.TextOrJson.TEXT,
) -> None:
    """Compare the reference with the fast engine on one input.

    A tabloid is split, and a pair is merged. If the engines differ, the command shows the first
    stage at which they do, and exits with status 1.

    Example: shifted-hooks compare "5 2 4 / 3 1"
    """
    from shifted_differential.engines.comparison import Mismatch, compare_merge, compare_split

    found = one_input(file, ordinary, french, english)
    grid = (found.tableau if isinstance(found, sh.Pair) else sh.Tabloid(found))._grid
    check_reference_size(grid.shape)
    check_printed_exists(grid.shape, as_printed)
    mismatch = None
    try:
        if isinstance(found, sh.Pair):
            H = checked_pair(found, None, None).hook_tabloid
            compare_merge(to_tabloid(*grid), to_hook_tabloid(*H._grid))
        else:
            compare_split(to_tabloid(*grid), as_printed=as_printed)
    except Mismatch as error:
        mismatch = str(error)
    emit(json.dumps({"mismatch": mismatch}) if style == "json" else mismatch or "the engines agree")
    raise Exit(1 if mismatch else 0)
