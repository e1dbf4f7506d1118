"""What the contracts cost, for docs/proofs.md. Name the Pythons of other versions to compare."""

import json
import os
import subprocess
import sys
import time
from random import Random

ROWS = (3, 5, 8, 12)
CELLS_IN_A_TRIAL = 150


def round_trip_seconds(rows: int) -> float:
    from shifted_reference import MERGE, SPLIT
    from shifted_spec.tabloids import Tabloid

    n, rng = rows * (rows + 1) // 2, Random(0)
    trips, start = CELLS_IN_A_TRIAL // n, time.process_time()
    for _ in range(trips):
        entries = rng.sample(range(1, n + 1), n)
        T = Tabloid.from_rows([[entries.pop() for _ in range(k)] for k in range(rows, 0, -1)])
        assert MERGE(*SPLIT(T)) == T
    return (time.process_time() - start) / trips


def measured(python: str, contracts: str) -> list[float]:
    """In a new process, since the switch is read at import."""
    environment = os.environ | {"SHIFTED_HOOKS_CONTRACTS": contracts}
    return json.loads(subprocess.check_output([python, __file__, "--measure"], env=environment))


if __name__ == "__main__" and sys.argv[1:] == ["--measure"]:
    print([round_trip_seconds(rows) for rows in ROWS])
elif __name__ == "__main__":
    for python in [sys.executable, *sys.argv[1:]]:
        print(python)
        for rows, off, on in zip(ROWS, *(measured(python, x) for x in ("off", "on")), strict=True):
            print(f"{rows:4} rows: {1000 * off:.1f} ms off, {1000 * on:.1f} ms on, {on / off:.1f}×")
