"""One subject on all the cases, with its first failure shrunk."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from shifted_differential.conformance.cases import Case
from shifted_differential.conformance.judges import Failure, Judge
from shifted_differential.conformance.maps import Fillings, Job, printed_answer
from shifted_differential.conformance.records import Record, record_of
from shifted_differential.inputs.shrinking import shrunk
from shifted_fast.running import Progress

# A try costs about the square of its cells. Counted so, the witness is the same on any machine.
WORK_FOR_SHRINKING = 2_000_000


@dataclass
class Findings:
    sources: Counter[str] = field(default_factory=Counter)
    """How many cases of each source were run."""
    failures: int = 0
    first: Failure | None = None
    witness: Record | None = None
    cells_before_shrinking: int = 0
    last: Failure | None = None
    """What ended the run early, if anything did."""

    @property
    def cases(self) -> int:
        return self.sources.total()

    @property
    def erratum(self) -> str | None:
        """The one whose printed routine gives the very same wrong answer to the witness."""
        printed = self.first and printed_answer(self.first.job, self.first.given)
        return printed[1] if self.first and printed and printed[0] == self.first.got else None


def failure_on(judge: Judge, job: Job, given: Fillings, counts: bool = True) -> Failure | None:
    try:
        judge.judge(job, given, counts)
    except Failure as failure:
        return failure
    return None


def shrink(judge: Judge, findings: Findings, first: Failure) -> None:
    job, work = first.job, 0

    def fails(smaller: object) -> bool:
        nonlocal work
        given = smaller if isinstance(smaller, tuple) else (smaller,)
        work += given[0].shape.n ** 2
        if work > WORK_FOR_SHRINKING or findings.last:
            return False
        if failure := failure_on(judge, job, given, counts=False):
            if failure.is_last:
                findings.last = failure
                return False
            findings.first = failure
        return failure is not None

    shrunk(first.given if job is Job.MERGE else first.given[0], fails)


def trial(judge: Judge, cases: Sequence[Case], progress: Progress | None = None) -> Findings:
    findings = Findings()
    for done, case in enumerate(cases):
        if progress:
            progress(done, len(cases))
        findings.sources[case.source] += 1
        # SPLIT goes first, as its answer shows how the subject writes a hook tabloid.
        jobs = sorted(judge.subjects, reverse=True)
        outcomes = (failure_on(judge, job, case.input_for(job)) for job in jobs)
        if failure := next(filter(None, outcomes), None):
            findings.failures += 1
            findings.last = failure if failure.is_last else None
            if findings.first is None:
                findings.first, findings.cells_before_shrinking = failure, failure.given[0].shape.n
                shrink(judge, findings, failure)
        if findings.last:
            break
    if first := findings.first:
        findings.witness = record_of(first.job.takes, first.given, judge.signed)
    return findings
