"""Results of `prove` as JSON, tied to the code that they are about."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import shifted_reference
import shifted_spec
from shifted_differential.fingerprint import fingerprint
from shifted_spec.errors import InvalidInput

RECORDED = Path(__file__).with_name("recorded.json")


@dataclass(frozen=True)
class Proof:
    id: str
    status: str
    expected: str
    says: str
    scope: str
    paths: int
    seconds: float
    statements: list[str]
    detail: str


def code_fingerprint() -> str:
    """Of all on which a proof of a statement depends."""
    folders = [Path(shifted_spec.__path__[0]), Path(shifted_reference.__path__[0]), RECORDED.parent]
    return fingerprint(source for folder in folders for source in sorted(folder.rglob("*.py")))


def to_json(proofs: list[Proof]) -> dict[str, Any]:
    return {"version": 1, "code": code_fingerprint(), "obligations": [*map(asdict, proofs)]}


def current_proofs(source: Path = RECORDED) -> list[Proof] | None:
    """The results in a file, or None if the code has changed since they were found."""
    try:
        data = json.loads(source.read_bytes())
        proofs = [Proof(**obligation) for obligation in data["obligations"]]
        return proofs if data["code"] == code_fingerprint() else None
    except (KeyError, TypeError, ValueError) as error:
        raise InvalidInput(f"{source} is not the output of `prove --format json`") from error
