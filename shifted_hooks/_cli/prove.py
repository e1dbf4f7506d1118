"""The command `prove`."""

import json
from typing import Annotated

from typer import Argument, Exit, Option

from shifted_hooks._cli import options as opt
from shifted_hooks._cli.streams import emit, progress_of, writing
from shifted_hooks._reports.tables import terminal_table


def prove(
    ids: Annotated[list[str] | None, Argument(metavar="[ID]...", help="Default: all.")] = None,
    deep: Annotated[bool, Option("--deep", help="Take larger shapes.")] = False,
    timeout: Annotated[
        float, Option(min=0, max=10**6, help="Seconds for one piece of an obligation.")
    ] = 900,
    workers: opt.Workers = None,
    listing: opt.Listing = False,
    style: opt.PlainStyle = opt.TextOrJson.TEXT,
    output: opt.Output = None,
) -> None:
    """Have CrossHair confirm the obligations over all paths.

    Exit status 0 means that each is confirmed, and that the printed C' is refuted.
    """
    from shifted_differential.proofs import recorded, run
    from shifted_differential.proofs.obligations import obligations

    if listing:
        rows = [(each.id, each.says, each.scope) for each in obligations(deep).values()]
        emit(terminal_table(["obligation", "says", "scope"], rows))
        return
    with writing(output) as stream:
        with progress_of("prove") as progress:
            proofs = run.prove(ids or (), deep, timeout, workers, progress)
        if style == "json":
            print(json.dumps(recorded.to_json(proofs), indent=1), file=stream)
        else:
            cells = [(p.id, p.status, p.scope, f"{p.paths:,}", f"{p.seconds:.1f}") for p in proofs]
            print(
                terminal_table(["obligation", "status", "scope", "paths", "seconds"], cells),
                file=stream,
            )
            for proof in proofs:
                if proof.detail:
                    due = ", as it should be" * (proof.status == proof.expected)
                    print(f"\n{proof.id} is {proof.status}{due}:\n{proof.detail}", file=stream)
    raise Exit(0 if all(proof.status == proof.expected for proof in proofs) else 1)
