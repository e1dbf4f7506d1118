"""The commands `check` and `vectors`."""

import json
from enum import StrEnum
from typing import Annotated

from typer import Argument, Exit, Option

from shifted_hooks._cli import options as opt
from shifted_hooks._cli.inputs import opened
from shifted_hooks._cli.streams import emit, progress_of, say, writing
from shifted_hooks._conformance import MAX_SAMPLES, RANDOM_CASES, SECONDS, Checked
from shifted_spec.errors import InvalidInput


class JobName(StrEnum):
    SPLIT = "split"
    MERGE = "merge"
    SORT = "sort"
    SAMPLE = "sample"


Signed = Annotated[
    bool, Option("--signed", help="Write an ordinary hook tabloid as signed integers.")
]
CaseSeed = Annotated[int, Option(min=0, help="For the random cases.")]
RandomCases = Annotated[int, Option(min=0, max=10**6, help="How many random cases.")]


def refuse(job: JobName, options: dict[str, object]) -> None:
    if given := next((name for name, value in options.items() if value), None):
        raise InvalidInput(f"{given} does not go with `check {job}`")


def check(
    job: Annotated[JobName, Argument(metavar="JOB", help="split, merge, sort or sample.")],
    file: Annotated[
        str | None, Argument(metavar="[FILE]", help="For sample; standard input without it.")
    ] = None,
    run: Annotated[
        str | None, Option(metavar="COMMAND", help="It answers each JSON line with one.")
    ] = None,
    python: Annotated[
        str | None, Option(metavar="MODULE:FUNCTION", help="A function, in place of --run.")
    ] = None,
    laws: Annotated[bool, Option("--laws", help="Ask only what any such map must do.")] = False,
    inverse: Annotated[
        str | None, Option(metavar="SUBJECT", help="For --laws: the command or function back.")
    ] = None,
    ordinary: opt.Ordinary = False,
    signed: Signed = False,
    seed: CaseSeed = 0,
    random: RandomCases = RANDOM_CASES,
    limit: Annotated[
        int, Option(min=1, max=10**9, help="For sample: read at most so many.")
    ] = MAX_SAMPLES,
    timeout: Annotated[
        float, Option(help="Seconds for an answer; thrice that for the first.")
    ] = SECONDS,
    style: opt.PlainStyle = opt.TextOrJson.TEXT,
) -> None:
    """Test your own implementation against the reference, or your sampler for uniformity.

    Exit status 0 means that no case failed.

    Example: shifted-hooks sample 4,3,2,1 --count 2000 | shifted-hooks check sample
    Example: shifted-hooks check split --run "shifted-hooks split --format json"
    Example: shifted-hooks check split --laws --python mine:split --inverse mine:merge
    """
    from shifted_differential.conformance.maps import Job
    from shifted_hooks._conformance import maps, samples

    if job is JobName.SAMPLE:
        refuse(job, {"--python": python, "--laws": laws, "--inverse": inverse, "--signed": signed})
        refuse(job, {"FILE with --run": file and run})
        maps.check_timeout(timeout)
        shifted = False if ordinary else None
        if run is not None:
            finish(samples.check_sampler(run, shifted, limit, timeout), style)
        with opened(file) as stream:
            finish(samples.check_samples(samples.grids_in(stream, shifted), limit), style)
    refuse(job, {f"the word {file!r}": file, "--inverse": job is JobName.SORT and inverse})
    if (run is None) == (python is None):
        raise InvalidInput('give either --run "COMMAND" or --python module:function')
    if inverse is not None and not laws:
        raise InvalidInput("--inverse is for --laws; the reference checks one map at a time")
    names = {Job(job): run or python or ""} | ({Job(job).inverse: inverse} if inverse else {})
    subjects: dict[Job, maps.Implementation] = {
        each: maps.FunctionName(name) if run is None else name for each, name in names.items()
    }
    with progress_of("check") as progress:
        found = maps.check_maps(
            subjects, laws, not ordinary, signed, seed, random, timeout, progress
        )
    finish(found, style)


def finish(found: Checked, style: str) -> None:
    if found.last_words:
        say(found.last_words)
    if style == "json" and not found:
        say(found.report)
    summary = {"cases": found.cases, "failures": found.failures, "witness": found.witness}
    emit(json.dumps(summary) if style == "json" else found.report)
    raise Exit(0 if found else 1)


def vectors(
    ordinary: opt.Ordinary = False,
    signed: Signed = False,
    seed: CaseSeed = 0,
    random: RandomCases = RANDOM_CASES,
    output: opt.Output = None,
) -> None:
    """Write the cases of check with their answers, as JSON lines.

    Example: shifted-hooks vectors --random 0 | head -n 3
    Example: shifted-hooks vectors --seed 1 -o vectors.jsonl
    """
    from shifted_differential.conformance.cases import cases
    from shifted_differential.conformance.records import vector_line
    from shifted_hooks._conformance.maps import check_signed

    check_signed(signed, not ordinary)
    with writing(output) as stream, progress_of("vectors") as progress:
        chosen = cases(not ordinary, seed, random)
        for done, case in enumerate(chosen):
            if not stream.isatty():
                progress(done, len(chosen))
            print(vector_line(case.example, case.source, signed), file=stream)
