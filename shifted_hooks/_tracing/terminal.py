"""A trace as text. Signs carry all that the colours do, so a pipe loses nothing."""

from collections.abc import Iterable, Iterator

from rich.text import Text

from shifted_hooks._tracing.steps import Step
from shifted_spec.drawing import pointer_text

LEGEND = "[e] the moving entry   ·e· on its path   !e! out of order   h, v: kind of candidate"
COLOURS = {"horizontal": "cyan", "vertical": "magenta", None: ""}


def grid(step: Step) -> Iterator[Text]:
    width = max(len(str(e)) for row in step.tabloid for e in row)
    roles = {cell: role for cell, role in zip(step.hook_row, step.roles, strict=True) if role}
    for i, row in enumerate(step.tabloid, 1):
        first = i if step.shifted else 1
        line = Text("  " + " " * (width + 2) * (first - 1))
        for j, e in enumerate(row, first):
            if (i, j) in step.out_of_order:
                signs, style = "!!", "bold red"
            elif e == step.entry:
                signs, style = "[]", "bold reverse"
            elif (i, j) in step.path:
                signs, style = "··", "yellow"
            else:
                signs, style = "  ", COLOURS[roles.get((i, j))]
            line.append(f"{signs[0]}{e:>{width}}{signs[1]}", style)
        line.rstrip()
        yield line


def rendered(title: str, steps: Iterable[Step], french: bool) -> Iterator[Text]:
    yield Text(title, "bold")
    yield Text(LEGEND, "dim")
    for step in steps:
        yield Text()
        heading = ", ".join(filter(None, [f"row {step.row}", step.stage, step.case]))
        yield Text.assemble(
            (f"{heading}: ", "bold"), (step.note, "red" if step.out_of_order else "")
        )
        yield from list(grid(step))[:: -1 if french else 1]
        pointers = zip(step.hook_row, step.roles, strict=True)
        yield Text.assemble(
            f"  H{step.row}:",
            *(
                (f" {pointer_text(cell)}{(role or '')[:1]}", COLOURS[role])
                for cell, role in pointers
            ),
        )
        if step.C_prime is not None and step.C is not None:
            C_prime, C = (", ".join(map(str, members)) for members in (step.C_prime, step.C))
            yield Text(f"  C' = {{{C_prime}}}   C = {{{C}}}")
