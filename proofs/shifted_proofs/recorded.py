"""Results of `prove` as JSON, tied to the code that they are about.

`python -m shifted_proofs.recorded` brings the project's own record up to date.
"""

import json
import sys
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any, NamedTuple

from shifted_differential.inputs import known_failures
from shifted_differential.jobs.definitions import Project
from shifted_differential.jobs.fingerprint import (
    fingerprint_of_this_run,
    has_changed_in_this_run,
    imported_sources,
)
from shifted_proofs.results import ProofResult
from shifted_spec.errors import InvalidInput

RECORDED = Path(__file__).with_name("recorded.json")


def sources() -> list[Path]:
    """All that `prove` imports, and the data that this code reads, but for the audit's prose."""
    code = imported_sources("shifted_proofs.run")
    folders = sorted({source.parent for source in code})
    examples = [data for folder in folders for data in sorted(folder.glob("*.toml"))]
    return [*code, *examples, known_failures.RECORDED]


def code_fingerprint() -> str:
    return fingerprint_of_this_run(sources())


def to_json(proofs: list[ProofResult], deep: bool = False) -> dict[str, Any]:
    from shifted_proofs.staleness import fingerprints_of

    project = Project()
    with_code = [replace(each, code=fingerprints_of(each.id, project)[deep]) for each in proofs]
    listed = proofs if has_changed_in_this_run(sources()) else with_code
    return {"version": 1, "code": code_fingerprint(), "obligations": [*map(asdict, listed)]}


class Record(NamedTuple):
    current: list[ProofResult]
    stale: list[str]
    """The ids of the results that rest on code which has changed since they were found."""


def read(source: Path = RECORDED) -> Record:
    try:
        data = json.loads(source.read_bytes())
        proofs = [ProofResult(**obligation) for obligation in data["obligations"]]
        is_the_same_code = data["code"] == code_fingerprint()
        if not all(isinstance(proof.id, str) for proof in proofs):
            raise TypeError("an id is no text")
    except (KeyError, TypeError, ValueError) as error:
        raise InvalidInput(f"{source} is not the output of `prove --format json`") from error
    if is_the_same_code:
        return Record(proofs, [])
    # This loads every proof, which takes a second or two.
    from shifted_proofs.staleness import fingerprints_of

    project = Project()
    current = [x for x in proofs if x.code and x.code in fingerprints_of(x.id, project)]
    return Record(current, [proof.id for proof in proofs if proof not in current])


def current_proofs(source: Path = RECORDED) -> list[ProofResult] | None:
    """All the results in a file, or None if any of them is stale."""
    record = read(source)
    return None if record.stale else record.current


def refresh(record: Path = RECORDED) -> list[ProofResult]:
    """Proves again what is stale, missing or not as expected. The other results are kept."""
    from shifted_proofs import run

    scopes = {name: scope for name, _, scope in run.listing(deep=False)}
    current = read(record).current if record.exists() else []
    results = {x.id: x for x in current if x.status == x.expected and x.scope == scopes.get(x.id)}
    if due := [name for name in scopes if name not in results]:
        print(f"Proving {len(due)} of {len(scopes)} obligations: {', '.join(due)}", flush=True)
        results |= {proof.id: proof for proof in run.prove(due)}
    proofs = [results[name] for name in scopes]
    record.write_text(json.dumps(to_json(proofs), indent=1) + "\n", "utf-8")
    return proofs


if __name__ == "__main__":
    failed = [proof for proof in refresh() if proof.status != proof.expected]
    sys.exit("\n\n".join(f"{x.id} is {x.status}:\n{x.detail}" for x in failed) or None)
