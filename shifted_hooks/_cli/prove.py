"""The command `prove`."""

import json
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Exit, Option

from shifted_audit.reports.tables import terminal_table
from shifted_hooks._cli import options as opt
from shifted_hooks._cli.streams import emit, progress_of, writing

if TYPE_CHECKING:
    from shifted_proofs.results import ProofResult


def report(proofs: "list[ProofResult]") -> str:
    def taken(proof: "ProofResult") -> str:
        every = len(proof.branches) + len(proof.unreached)
        return f"{len(proof.branches)} of {every}" if every else ""

    heads = ["obligation", "status", "scope", "branches", "paths", "seconds"]
    cells = [
        (p.id, p.status, p.scope, taken(p), f"{p.paths:,}", f"{p.seconds:.1f}") for p in proofs
    ]
    parts = [terminal_table(heads, cells)]
    for proof in proofs:
        if proof.detail:
            due = ", as it should be" if proof.status == proof.expected == "refuted" else ""
            parts.append(f"{proof.id} is {proof.status}{due}:\n{proof.detail}")
        elif proof.unreached:
            parts.append(
                f"{proof.id} has a scope in which these branches are never taken:\n    "
                + "\n    ".join(proof.unreached)
            )
    return "\n\n".join(parts)


def prove(
    ids: Annotated[list[str] | None, Argument(metavar="[ID]...", help="Default: all.")] = None,
    deep: Annotated[bool, Option("--deep", help="Give CrossHair larger shapes.")] = False,
    timeout: Annotated[
        float,
        Option(
            min=0, max=10**6, help="Seconds that CrossHair may spend on one shape or part of it."
        ),
    ] = 900,
    workers: opt.Workers = None,
    listing: opt.Listing = False,
    style: opt.PlainStyle = opt.TextOrJson.TEXT,
    output: opt.Output = None,
) -> None:
    """Prove the obligations: by CrossHair on small shapes, and by a solver for all shapes.

    An obligation is a claim about the routines, with the inputs for which it is to be proved.
    --list names them all, and --list ID prints the theorems of one.

    Exit status 0 means that each result is the expected one. That is "confirmed", except for
    printed-c-prime, which must be refuted, and for an obligation that is marked as open.

    Example: shifted-hooks prove printed-c-prime
    Example: shifted-hooks prove all-shapes
    Example: shifted-hooks prove --list all-shapes.split-sorts
    """
    from shifted_proofs import recorded, run
    from shifted_proofs.listing import described

    if listing and ids:
        emit(described(ids, deep))
        return
    if listing:
        emit(terminal_table(["obligation", "says", "scope"], run.listing(deep)))
        return
    with writing(output) as stream:
        with progress_of("prove") as progress:
            proofs = run.prove(ids or (), deep, timeout, workers, progress)
        if style == "json":
            print(json.dumps(recorded.to_json(proofs, deep), indent=1), file=stream)
        else:
            print(report(proofs), file=stream)
    raise Exit(0 if all(proof.status == proof.expected for proof in proofs) else 1)
