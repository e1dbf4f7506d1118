"""The findings of a trial, in words and diagrams."""

import json
from collections.abc import Iterable, Iterator
from textwrap import indent

from shifted_differential.conformance.judges import Failure, Judge, JudgeOfLaws, flaw_in
from shifted_differential.conformance.maps import Fillings, Job, every_branch, printed_answer
from shifted_differential.conformance.trial import Findings
from shifted_spec.drawing import beside, drawn, labelled

CELLS_IN_A_DRAWING = 100
SOURCES = {
    "small": "all the small ones",
    "corpus": "the corpus that kills the mutants",
    "errata": "witnesses of the errata",
    "random": "aimed random ones",
}


def harmless(text: str) -> str:
    """A subject's words may hold codes that a terminal would obey."""
    return "".join(c if c.isprintable() or c in "\n\t" else repr(c)[1:-1] for c in text)


def last_words(texts: Iterable[str]) -> str:
    said = harmless("\n".join(filter(None, texts)))
    return said and f"The subject's last words:\n{indent(said, '    ')}"


def picture(fillings: Fillings) -> object:
    return fillings[0] if len(fillings) == 1 else fillings


def differing_rows(one: Fillings, other: Fillings, part: int) -> list[int]:
    rows = zip(one[part].rows, other[part].rows, strict=True)
    return [i for i, (mine, theirs) in enumerate(rows, 1) if mine != theirs]


def side_by_side(job: Job, got: Fillings, wanted: Fillings) -> Iterator[str]:
    for part, key in enumerate(job.gives):
        name, rows = key.replace("_", " "), differing_rows(got, wanted, part)
        if got[0].shape.n <= CELLS_IN_A_DRAWING:
            left, right = [f"its {name}:", *drawn(got[part])], ["right:", *drawn(wanted[part])]
            marks = ["" if i not in rows else "<-" for i in range(len(left))]
            yield from (line.rstrip() for line in beside(beside(left, right), marks))
        if rows:
            yield f"The first row of the {name} that differs is row {rows[0]}."
        yield ""


def diagnosis(findings: Findings, failure: Failure) -> Iterator[str]:
    job, routine = failure.job, "STAND_SPLIT" if failure.job is Job.SORT else "SPLIT"
    printed = printed_answer(job, failure.given)
    # The printed sort fails on most inputs, so only the very same answer says anything.
    if printed and (findings.erratum or job is not Job.SORT):
        yield (
            f"The subject behaves as the paper is printed: the printed {routine} gives this too."
            if findings.erratum
            else f"The paper's {routine}, as printed, goes wrong on this input too."
        )
        yield f"See the erratum {printed[1]}: shifted-hooks audit {printed[1]}"
    elif failure.got and failure.wanted and not flaw_in(job, failure.got):
        yield "The answer is well formed. If the subject is another bijection, use --laws."


def failure_lines(findings: Findings, failure: Failure) -> Iterator[str]:
    cells, before = failure.given[0].shape.n, findings.cells_before_shrinking
    shrunk = f", shrunk from {before} cells to {cells}" if cells < before else ""
    yield f"First failure{shrunk}: {harmless(failure.problem)}"
    yield json.dumps(findings.witness)
    yield ""
    pictures = {"input": failure.given}
    if failure.got and not failure.wanted:
        pictures |= {"its answer": failure.got} | failure.more
    if cells <= CELLS_IN_A_DRAWING:
        yield labelled({title: picture(fillings) for title, fillings in pictures.items()})
        yield ""
    if failure.got and failure.wanted:
        yield from side_by_side(failure.job, failure.got, failure.wanted)
    yield from diagnosis(findings, failure)
    if (last := findings.last) and last is not failure:
        yield f"Later, on {json.dumps(last.given[0].rows):.200}, {harmless(last.problem)}."


def scope_lines(findings: Findings, judge: Judge, shifted: bool) -> Iterator[str]:
    for source, count in findings.sources.items():
        yield f"{count:>8,}  {SOURCES[source]}"
    job, *other = judge.subjects
    if other:
        yield "Laws: each map lands in its target, and undoes the other."
    elif isinstance(judge, JudgeOfLaws):
        spread = "is spread evenly" if job is Job.SORT else "is one-to-one"
        yield f"Laws: {job} lands in its target, and {spread} on these cases."
        yield from ["No round trip was checked: give --inverse for that."] * (job is not Job.SORT)
    else:
        names = every_branch(job, shifted)
        reached = sum(name in judge.branches for name in names)
        yield f"\nThey reach {reached} of the {len(names)} branches of the reference:"
        yield from (f"{judge.branches[name]:>8,}  {name}" for name in names)


def report(findings: Findings, judge: Judge, shifted: bool) -> str:
    lines = [f"Cases for {' and '.join(judge.subjects)}:", *scope_lines(findings, judge, shifted)]
    if findings.first:
        lines += ["", *failure_lines(findings, findings.first)]
    stopped = "; the rest were not run" if findings.last else ""
    total = f"{findings.cases:,} cases, {findings.failures:,} failures{stopped}"
    return "\n".join(lines).rstrip() + f"\n\n{total}"
