"""An input of a statement as plain data, which a person can read and a command can replay."""

import json
import shlex
from typing import Any

from shifted_spec.domains import Case, with_row
from shifted_spec.errors import InvalidInput, TooLarge
from shifted_spec.tabloids import Tabloid

Json = dict[str, Any]

MAX_CELLS = 100


def to_json(case: Case) -> Json:
    """Of H only row i is kept, and whatever has its usual value is left out."""
    data: Json = {"tabloid": [list(row) for row in case.T.rows], "i": case.i}
    if None not in case.H.row(case.i):
        data["hook_row"] = [list(case.H.pointer(cell)) for cell in sorted(case.T.shape.row(case.i))]
    if case.columns:
        data["columns"] = list(case.columns)
    if not case.T.shape.shifted:
        data["shifted"] = False
    return data


def from_json(data: Json) -> Case:
    try:
        T = Tabloid.from_rows(data["tabloid"], bool(data.get("shifted", True)))
        i, columns = data.get("i", 1), tuple(data.get("columns", ()))
        pointers = [(p, q) for p, q in data.get("hook_row", [])]
        numbers = [*T.values, i, *columns, *(x for pointer in pointers for x in pointer)]
        H = with_row(T.shape, i, [*pointers] or [None for _ in T.shape.columns(i)])
    except InvalidInput:
        raise
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise InvalidInput(
            'a witness looks like {"tabloid": [[3, 1], [2]], "i": 1}, and may have a "hook_row" '
            "with one [row, column] for each cell of row i"
        ) from error
    if T.shape.n > MAX_CELLS:
        raise TooLarge(f"a witness has at most {MAX_CELLS} cells")
    if any(type(x) is not int for x in numbers) or sorted(T.values) != [*range(1, T.shape.n + 1)]:
        raise InvalidInput(f"a witness has only whole numbers, and the entries 1 to {T.shape.n}")
    return Case(T, H, i, columns)


def replay_command(statement_id: str, case: Case) -> str:
    text = json.dumps(to_json(case), separators=(",", ":"))
    return f"shifted-hooks audit {statement_id} --replay {shlex.quote(text)}"


def size(case: Case) -> tuple[object, ...]:
    """What makes one witness smaller than another: fewer cells first. There are no ties."""
    shape = case.T.shape
    return shape.n, shape.parts, case.i, case.T.values, json.dumps(to_json(case))
