"""One picture of a trace, as plain data. This is also its form in JSON."""

from dataclasses import dataclass

from shifted_spec.shapes import Cell


@dataclass(frozen=True)
class Step:
    row: int
    stage: str
    case: str
    note: str
    shifted: bool
    tabloid: tuple[tuple[int, ...], ...]
    hook_row: tuple[Cell | None, ...]
    roles: tuple[str | None, ...]
    """For each pointer of `hook_row`: "horizontal", "vertical", or None."""
    entry: int | None = None
    path: tuple[Cell, ...] = ()
    C_prime: tuple[int, ...] | None = None
    C: tuple[int, ...] | None = None
    out_of_order: tuple[Cell, ...] = ()
    """Where SPLIT as printed has gone wrong."""
