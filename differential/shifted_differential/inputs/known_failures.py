"""Which forms are known to fail, each with its smallest known witness. All others should hold.

The record decides no verdict. The audit runs each witness again, and reports any difference.
For the statements that `verify --as-printed` covers, `none_below` rests on that command.
To take in what a long run has found:

    shifted-hooks audit --depth 8 --format json |
        python -m shifted_differential.inputs.known_failures
"""

import json
import sys
from functools import cache
from pathlib import Path
from typing import NamedTuple

from shifted_differential.inputs.witnesses import Json, from_json
from shifted_spec.domains import Case

RECORDED = Path(__file__).with_name("known_failures.json")


class Known(NamedTuple):
    witness: Case
    none_below: int
    """No input with fewer cells than this fails."""
    further: tuple[Case, ...] = ()
    """Inputs that still fail when the causes of the witness are mended."""


@cache
def known_failures() -> dict[tuple[str, str], Known]:
    return {
        (entry["id"], entry["form"]): Known(
            from_json(entry["witness"]),
            entry["none_below"],
            tuple(map(from_json, entry.get("further", []))),
        )
        for entry in json.loads(RECORDED.read_bytes())
    }


@cache
def recorded_inputs() -> list[Case]:
    """What broke one statement is a good input for all the others."""
    every = (
        case for known in known_failures().values() for case in (known.witness, *known.further)
    )
    return list(dict.fromkeys(every))


def take_in(report: Json) -> None:
    """The forms of each statement in the report replace those in the record."""
    names = {statement["id"] for statement in report["statements"]}
    entries = {
        (entry["id"], entry["form"]): entry
        for entry in json.loads(RECORDED.read_bytes())
        if entry["id"] not in names
    }
    for statement in report["statements"]:
        for form in statement.get("forms", []):
            if found := form["witness"]:
                entry = {"id": statement["id"], "form": form["label"], "witness": found["input"]}
                entry["none_below"] = found["none_below"]
                further = [each["input"] for each in form["in_turn"]]
                if further := [case for case in further if case != found["input"]]:
                    entry["further"] = further
                entries[statement["id"], form["label"]] = entry
    lines = ",\n".join(json.dumps(entries[key]) for key in sorted(entries))
    RECORDED.write_text(f"[\n{lines}\n]\n", encoding="utf-8")


if __name__ == "__main__":
    take_in(json.load(sys.stdin))
