"""A worked example as plain text, for a terminal and for Markdown."""

from collections.abc import Iterator
from textwrap import indent

from shifted_audit.reports.tables import SCREEN, paragraph
from shifted_audit.worked.sheet import Line, WorkedExample
from shifted_spec.drawing import pointer_text
from shifted_spec.statements.explaining import picture


def arrays(line: Line, i: int) -> str:
    """The tabloid, with row i of H under it. What is marked stands in brackets."""
    if line.T is None:
        return ""
    label, (first, *others) = f"{line.name} = ", picture(line.T, line.marked)
    rows = [label + first, *(" " * len(label) + row for row in others)]
    if (H := line.H) is not None:
        pointers = (
            f"[{pointer_text(H[cell])}]" if cell in line.marked_in_H else pointer_text(H[cell])
            for cell in sorted(H.shape.row(i))
        )
        rows.append(f"H_{i} = {' '.join(pointers)}")
    return "\n".join(row.rstrip() for row in rows)


def for_a_terminal(example: WorkedExample) -> str:
    blocks = []
    for heading, lines in example.parts.items():
        blocks.append(f"  {heading}:")
        for line in lines:
            blocks.append(paragraph(line.text, SCREEN, " " * 4))
            if drawn := arrays(line, example.i):
                blocks.append(indent(drawn, " " * 6))
    return "\n".join(blocks)


def for_markdown(example: WorkedExample) -> Iterator[str]:
    for heading, lines in example.parts.items():
        for k, line in enumerate(lines):
            yield paragraph(line.text if k else f"*{heading}.* {line.text}")
            if drawn := arrays(line, example.i):
                yield f"```text\n{drawn}\n```"
