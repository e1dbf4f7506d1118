"""Results of `prove` as JSON, tied to the code that they are about."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from shifted_differential.jobs.fingerprint import fingerprint_of_this_run, imported_sources
from shifted_spec.errors import InvalidInput

RECORDED = Path(__file__).with_name("recorded.json")


@dataclass(frozen=True)
class ProofResult:
    id: str
    status: str
    expected: str
    says: str
    scope: str
    paths: int
    seconds: float
    statements: list[str]
    detail: str
    branches: list[str] = field(default_factory=list)
    """The branches of the routines that the scope takes."""
    unreached: list[str] = field(default_factory=list)
    """The other branches of those routines."""
    reach: dict[str, list[str]] = field(default_factory=dict)
    """For each statement, those of the audit's kinds of case that the scope has."""
    inputs: int = 0
    """For all shapes: how often a theorem was run on a concrete input that met its hypothesis."""


def sources() -> list[Path]:
    """All that `prove` imports, and the data beside it. Prose and results are no data."""
    code = imported_sources("shifted_proofs.run")
    folders = sorted({source.parent for source in code})
    return [*code, *(data for folder in folders for data in sorted(folder.glob("*.toml")))]


def code_fingerprint() -> str:
    return fingerprint_of_this_run(sources())


def to_json(proofs: list[ProofResult]) -> dict[str, Any]:
    return {"version": 1, "code": code_fingerprint(), "obligations": [*map(asdict, proofs)]}


def current_proofs(source: Path = RECORDED) -> list[ProofResult] | None:
    """The results in a file, or None if the code has changed since they were found."""
    try:
        data = json.loads(source.read_bytes())
        proofs = [ProofResult(**obligation) for obligation in data["obligations"]]
        return proofs if data["code"] == code_fingerprint() else None
    except (KeyError, TypeError, ValueError) as error:
        raise InvalidInput(f"{source} is not the output of `prove --format json`") from error
