"""The command `verify`."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from shifted_fast.kernels.board import Branch
from shifted_hooks._bijection import check_printed_exists
from shifted_hooks._cli import options as opt
from shifted_hooks._cli.streams import emit, progress_of, say
from shifted_hooks._reading.shapes import read_shape
from shifted_spec.enumeration import shapes_up_to
from shifted_spec.errors import InvalidInput

if TYPE_CHECKING:
    from shifted_differential.verification.run import Verified


def verify(
    shapes: Annotated[
        list[str] | None, Argument(metavar="[SHAPE]...", help="Such as 5,4,2,1 or staircase:5.")
    ] = None,
    up_to: Annotated[
        int | None, Option(min=1, help="Check every shape with at most this many cells.")
    ] = None,
    workers: opt.Workers = None,
    scheduler: Annotated[
        str | None, Option(metavar="ADDRESS", help="Run on the Dask cluster with this scheduler.")
    ] = None,
    state: Annotated[
        Path | None, Option(metavar="DIR", help="Save progress in this folder, and resume from it.")
    ] = None,
    recheck: Annotated[
        bool, Option("--recheck", help="Repeat the cases in --state that older code checked.")
    ] = False,
    as_printed: opt.AsPrinted = False,
    ordinary: opt.Ordinary = False,
    style: opt.PlainStyle = opt.TextOrJson.TEXT,
) -> None:
    """Check the bijection on every input of some shapes, with the fast engine.

    For each shape, the step that SPLIT and MERGE make for the first row is checked. Any other row
    is the first row of a smaller shape, so --up-to N checks the whole bijection.

    Example: shifted-hooks verify --up-to 8
    Example: shifted-hooks verify staircase:6 --state run
    """
    from shifted_differential.verification import run

    if bool(shapes) == bool(up_to):
        raise InvalidInput("give either some shapes or --up-to N")
    if workers and scheduler:
        raise InvalidInput("give --workers or --scheduler, not both: a cluster has its own workers")
    if recheck and not state:
        raise InvalidInput("--recheck repeats saved work, so it needs --state DIR")
    asked = [read_shape(shape, not ordinary) for shape in shapes or []]
    job = run.job_of(asked or shapes_up_to(up_to or 0, not ordinary))
    for shape in job:
        check_printed_exists(shape, as_printed)
    say(f"{sum(job.values()):,} cases in {len(job)} {'shape' if len(job) == 1 else 'shapes'}")
    with progress_of("verify") as progress:
        results = run.verify(job, as_printed, workers, scheduler, state, progress, recheck, say)
    emit(json.dumps(as_json(results)) if style == "json" else as_text(results))
    raise Exit(0 if all(result.passed for result in results) else 1)


def branches(results: "list[Verified]") -> dict[str, int]:
    return {
        branch.name.lower().replace("_", "-"): sum(r.findings.branches[branch] for r in results)
        for branch in Branch
    }


def as_json(results: "list[Verified]") -> dict[str, object]:
    failures = [T.rows for result in results if (T := result.first_failure)]
    return {
        "cases": sum(result.findings.cases for result in results),
        "failures": sum(result.findings.failures for result in results),
        "expected_cases": sum(result.expected_cases for result in results),
        "cases_by_older_code": sum(result.by_older_code.cases for result in results),
        "first_failure": failures[0] if failures else None,
        "branches": branches(results),
        "shapes": [
            {"shape": r.shape.parts, "cases": r.findings.cases, "failures": r.findings.failures}
            for r in results
        ],
    }


def as_text(results: "list[Verified]") -> str:
    from shifted_spec.drawing import labelled

    lines = [f"{'shape':<28}{'cases':>20}{'failures':>14}"]
    for result in results:
        found = result.findings
        lines.append(f"{result.shape!s:<28}{found.cases:>20,}{found.failures:>14,}")
        if found.cases != result.expected_cases:
            lines.append(f"  but a bijection would have {result.expected_cases:,} cases")
    lines += ["", f"{'branch':<28}{'times taken':>20}"]
    lines += [f"{name:<28}{times:>20,}" for name, times in branches(results).items()]
    if first := next(filter(None, (result.first_failure for result in results)), None):
        lines += ["", labelled({"first failure": first})]
    total = as_json(results)
    if older := total["cases_by_older_code"]:
        failures = sum(result.by_older_code.failures for result in results)
        lines += [
            "",
            f"Older code checked {older:,} of these cases, and found {failures:,} failures.",
            "--recheck runs them again with this code.",
        ]
    return "\n".join([*lines, "", f"{total['cases']:,} cases, {total['failures']:,} failures"])
