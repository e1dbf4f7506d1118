"""The inputs for evaluating the proofs. `choosing` finds them, and `inputs.json` keeps them.

The file lists inputs by the name of their function in `theorems.py`, and knows of no lemma.
"""

import inspect
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from shifted_proofs.all_shapes.concrete_runs import Arguments
from shifted_proofs.all_shapes.proving import Statement
from shifted_spec.shapes import Cells
from shifted_spec.tabloids import Filling, HookTabloid, Tabloid

FILE = Path(__file__).with_name("inputs.json")


def inputs_for(statement: Statement) -> list[Arguments]:
    """Empty if none is kept, or if the theorem has had its parameters changed since."""
    parameters = inspect.signature(statement).parameters
    return [
        {name: _from_json(kept[name], each.annotation) for name, each in parameters.items()}
        for kept in json.loads(FILE.read_text("utf-8")).get(statement.__name__, [])
        if set(kept) == set(parameters)
    ]


def keep(chosen: Mapping[str, Sequence[Arguments]]) -> None:
    """The inputs of the other theorems stay. Each input gets a line."""
    entries = [
        f' "{name}": [\n'
        + ",\n".join(f"  {json.dumps(x, default=_to_json)}" for x in inputs)
        + "\n ]"
        for name, inputs in sorted({**json.loads(FILE.read_text("utf-8")), **chosen}.items())
    ]
    FILE.write_text("{\n" + ",\n".join(entries) + "\n}\n", "utf-8")


def _to_json(value: Filling[Any] | Cells) -> object:
    if isinstance(value, Filling):
        return {"shifted": value.shape.shifted, "rows": value.rows}
    return sorted(value)


def _from_json(value: Any, kind: Any) -> object:
    if kind in (Tabloid, HookTabloid):
        rows = [[tuple(x) if isinstance(x, list) else x for x in row] for row in value["rows"]]
        return kind.from_rows(rows, value["shifted"])
    return frozenset(map(tuple, value)) if kind == Cells else value
