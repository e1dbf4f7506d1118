"""One run of `verify`: its size, its shards, and their sum."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from dataclasses import dataclass
from itertools import chain, islice
from pathlib import Path

from shifted_differential.verification import executors
from shifted_differential.verification.shards import (
    Findings,
    Shard,
    as_rows,
    check,
    expected_cases,
    kernel_fingerprint,
    lower_part,
    remaining_shards,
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
MAX_LOWER_TABLEAUX = 200_000
SECONDS_BETWEEN_WORKER_CHECKS = 2


@dataclass(frozen=True)
class Verified:
    shape: Shape
    expected_cases: int
    findings: Findings
    by_older_code: Findings = Findings()  # noqa: RUF009 - it is frozen
    """The part of the findings that was resumed from other kernel code."""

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
        if shape.n and count(lower_part(shape)) > MAX_LOWER_TABLEAUX:
            raise TooLarge(
                f"below its first row, shape {shape} has more than {MAX_LOWER_TABLEAUX:,} standard "
                "tableaux, which is the limit for verify"
            )
        if shape.n:
            job[shape] = expected_cases(shape)
        if sum(job.values()) > MAX_CASES:
            raise TooLarge(f"shape {shape} takes the run over the limit of {MAX_CASES:,} cases")
    return job


def checked(
    shards: Iterator[Shard], pool: executors.Pool, notice: Callable[[str], None]
) -> Iterator[tuple[Shard, Findings]]:
    running: dict[Future[Findings], Shard] = {}
    had_workers = True
    while True:
        for shard in islice(shards, 2 * pool.threads - len(running)):
            running[pool.executor.submit(check, shard)] = shard
        if not running:
            return
        done = wait(running, SECONDS_BETWEEN_WORKER_CHECKS, FIRST_COMPLETED).done
        has_workers = bool(done) or pool.has_workers()
        if had_workers and not has_workers:
            notice("The cluster has no worker. Waiting for one to join.")
        had_workers = has_workers
        for future in done:
            yield running.pop(future), future.result()


def verify(
    job: dict[Shape, int],
    as_printed: bool = False,
    workers: int | None = None,
    scheduler: str | None = None,
    state_folder: Path | None = None,
    progress: Progress | None = None,
    recheck: bool = False,
    notice: Callable[[str], None] = lambda _: None,
) -> list[Verified]:
    """Skips the shards in the state. With `recheck`, it skips only those that this code did."""
    totals, older = dict.fromkeys(job, Findings()), dict.fromkeys(job, Findings())
    waiting: list[Iterator[Shard]] = []

    def report() -> None:
        if progress:
            progress(sum(total.cases for total in totals.values()), sum(job.values()))

    with (
        open_state(state_folder) as state,
        executors.cluster(scheduler) if scheduler else executors.local(workers) as pool,
    ):
        for shape in job:
            stored = state.finished(shape, as_printed, kernel_fingerprint())
            done = {key: each for key, each in stored.items() if each.is_current or not recheck}
            for each in done.values():
                totals[shape] += each.findings
                older[shape] += Findings() if each.is_current else each.findings
            waiting.append(remaining_shards(shape, as_printed, set(done), stored))
        if resumed := sum(total.cases for total in totals.values()):
            by_older_code = sum(findings.cases for findings in older.values())
            notice(f"Resuming with {resumed:,} cases done, {by_older_code:,} by older code.")
        report()
        for shard, findings in checked(chain(*waiting), pool, notice):
            state.add(shard, findings)
            totals[shard.shape] += findings
            report()
    return [Verified(shape, cases, totals[shape], older[shape]) for shape, cases in job.items()]
