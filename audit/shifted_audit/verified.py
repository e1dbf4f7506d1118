"""A recorded run of `verify`, which reaches much further than the audit for a few statements.

`python -m shifted_audit.verified` makes the run again if the code has changed since.
"""

import json
import sys
from pathlib import Path
from typing import NamedTuple

from shifted_differential.verification import run
from shifted_differential.verification.shards import kernel_fingerprint
from shifted_spec.enumeration import shapes_up_to
from shifted_spec.shapes import Shape

RECORDED = Path(__file__).with_name("verified.json")

# About half a minute of CPU time. The second shape takes every branch of the algorithm.
SHAPES = (*shapes_up_to(11), Shape((5, 4, 3, 2, 1)))

# For each shape, `verify` checks that the step for the first row sorts as Section 2 does, that
# MERGE undoes it, and that it has as many inputs as possible outputs. So it is a bijection, and
# these follow for each shape whose lower parts were checked too. All but `split-sorts.2` are also
# proved for all shapes. For those, `verify` is shown only while a proof is stale or unconfirmed.
COVERED = frozenset(
    [
        *("theorem-1.2", "theorem-2", "corollary-1", "theorem-3.1", "theorem-3.2"),
        *("bijection", "split-sorts.1", "split-sorts.2"),
    ]
)


class Verified(NamedTuple):
    """Where the corrected SPLIT and MERGE were checked on every input, in all rows."""

    cells: int
    """Every shifted shape with up to so many cells was."""
    larger: list[Shape]


def record(shapes: tuple[Shape, ...], file: Path) -> None:
    results = run.verify(run.job_of(shapes))
    rows = [
        {"shape": each.shape.parts, "cases": each.findings.cases, "passed": each.passed}
        for each in results
    ]
    lines = ",\n".join(map(json.dumps, rows))
    file.write_text(f'{{"code": "{kernel_fingerprint()}", "shapes": [\n{lines}\n]}}\n', "utf-8")


def read(file: Path = RECORDED) -> Verified | None:
    """None if the code has changed since the run, or if any shape failed."""
    data = json.loads(file.read_bytes())
    if data["code"] != kernel_fingerprint() or not all(row["passed"] for row in data["shapes"]):
        return None
    passed = {tuple(row["shape"]) for row in data["shapes"]}
    whole = [parts for parts in passed if all(parts[k:] in passed for k in range(len(parts)))]
    cells = 0
    while all(shape.parts in whole for shape in shapes_up_to(cells + 1) if shape.n):
        cells += 1
    return Verified(cells, [Shape(parts) for parts in sorted(whole) if sum(parts) > cells])


def main() -> None:
    if not RECORDED.exists() or read() is None:
        record(SHAPES, RECORDED)
    if read() is None:
        sys.exit(f"verify failed, or the code changed while it ran; see {RECORDED}")


if __name__ == "__main__":
    main()
