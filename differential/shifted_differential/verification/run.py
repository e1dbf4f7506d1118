"""One run of `verify`: its size, its shards, and their sum."""

from collections.abc import Iterable
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from shifted_differential.verification import executors
from shifted_differential.verification.shards import (
    Findings,
    Shard,
    as_rows,
    check,
    expected_cases,
    lower_part,
    shards_of,
)
from shifted_differential.verification.state import open_state
from shifted_fast.counting import count
from shifted_fast.running import Progress
from shifted_reference.ordinary import mirrored
from shifted_spec.errors import TooLarge
from shifted_spec.shapes import Shape
from shifted_spec.tabloids import Tabloid

MAX_CELLS = 60
MAX_CASES = 10**14
MAX_PATTERNS = 200_000


@dataclass(frozen=True)
class Verified:
    shape: Shape
    expected_cases: int
    findings: Findings

    @property
    def passed(self) -> bool:
        return self.findings.failures == 0 and self.findings.cases == self.expected_cases

    @property
    def first_failure(self) -> Tabloid | None:
        if not self.findings.failures:
            return None
        T = Tabloid(as_rows(self.shape), self.findings.first_failure[1:])
        return T if self.shape.shifted else mirrored(T)


def job_of(shapes: Iterable[Shape]) -> dict[Shape, int]:
    """The number of cases of each shape. The empty shape has no row, and so no step."""
    job: dict[Shape, int] = {}
    for shape in shapes:
        if shape.n > MAX_CELLS:
            raise TooLarge(f"verify takes shapes of up to {MAX_CELLS} cells, not {shape.n:,}")
        if shape.n and count(lower_part(shape)) > MAX_PATTERNS:
            raise TooLarge(
                f"below its first row, shape {shape} has more than {MAX_PATTERNS:,} standard "
                "tableaux, which is the limit for verify"
            )
        if shape.n:
            job[shape] = expected_cases(shape)
        if sum(job.values()) > MAX_CASES:
            raise TooLarge(f"with shape {shape} the job passes the limit of {MAX_CASES:,} cases")
    return job


def verify(
    job: dict[Shape, int],
    as_printed: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    state_folder: Path | None = None,
    progress: Progress | None = None,
) -> list[Verified]:
    names = sorted(f"{shape}{'' if shape.shifted else ' ordinary'}" for shape in job)
    parameters = " ".join(names) + (" as printed" if as_printed else "")
    totals = {str(shape): Findings() for shape in job}
    with (
        open_state(state_folder, parameters) as state,
        executors.cluster(scheduler) if scheduler else executors.local(workers) as (pool, threads),
    ):
        finished = state.finished()
        for (name, _), findings in finished.items():
            totals[name] += findings
        waiting = (
            shard
            for shape in job
            for shard in shards_of(shape, as_printed)
            if (str(shape), shard.start) not in finished
        )
        running: dict[Future[Findings], Shard] = {}
        while True:
            if progress:
                progress(sum(total.cases for total in totals.values()), sum(job.values()))
            for shard in islice(waiting, 2 * threads - len(running)):
                running[pool.submit(check, shard)] = shard
            if not running:
                return [Verified(shape, cases, totals[str(shape)]) for shape, cases in job.items()]
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                shard = running.pop(future)
                state.add(shard, future.result())
                totals[str(shard.shape)] += future.result()
