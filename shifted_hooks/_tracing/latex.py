"""A trace for a paper: a paragraph and a `ytableau` for each step."""

import re
from collections.abc import Iterable, Iterator

from shifted_hooks._tracing.steps import Step
from shifted_hooks._writing.latex import Picture, ytableau
from shifted_spec.drawing import escaped_for_latex, pointer_text

# They differ in lightness too, for a page printed in grey.
COLOURS = {"out of order": "red!60", "moving entry": "orange!55", "its path": "yellow!30"}
SYMBOL = re.compile(r"(?<![\w'\\])(?:[CHehiz]'*)(?![\w'])")


def escaped(text: str) -> str:
    return escaped_for_latex(" ".join(text.split()))


def sentence(text: str) -> str:
    return SYMBOL.sub(r"$\g<0>$", escaped(text))


def picture(step: Step, french: bool) -> Picture:
    rows, colours = [], []
    for i, row in enumerate(step.tabloid, 1):
        indent = (i - 1) * step.shifted
        rows.append((indent, [str(e) for e in row]))
        colours.append([colour_of(step, i, j, e) for j, e in enumerate(row, indent + 1)])
    return Picture(rows[::-1], colours[::-1]) if french else Picture(rows, colours)


def colour_of(step: Step, i: int, j: int, e: int) -> str:
    holds = ((i, j) in step.out_of_order, e == step.entry, (i, j) in step.path)
    return next((x for x, is_so in zip(COLOURS.values(), holds, strict=True) if is_so), "")


def remarks(step: Step) -> Iterator[str]:
    pointers = (
        f"${pointer_text(cell)}" + (f"_{{\\mathrm{{{role[0]}}}}}$" if role else "$")
        for cell, role in zip(step.hook_row, step.roles, strict=True)
    )
    yield f"Row {step.row} of $H$: {' '.join(pointers)}"
    if step.C_prime is not None and step.C is not None:
        sets = (",\\allowbreak ".join(map(str, members)) for members in (step.C_prime, step.C))
        yield "$C' = \\{{{}\\}}$, \\quad $C = \\{{{}\\}}$".format(*sets)


def listing(title: str, steps: Iterable[Step], french: bool) -> str:
    legend = ", ".join(f"\\colorbox{{{colour}}}{{{name}}}" for name, colour in COLOURS.items())
    blocks = [
        "% Needs \\usepackage{ytableau}. Each step stands alone, so any may be left out.\n"
        f"\\par\\noindent\\parbox{{\\linewidth}}{{\\raggedright\\textbf{{{escaped(title)}}}\\par\n"
        f"{legend}; h, v: a horizontal or a vertical candidate}}\\par\\nobreak\\medskip"
    ]
    for step in steps:
        heading = ", ".join(filter(None, [f"Row {step.row}", step.stage, step.case]))
        lines = [
            f"\\textbf{{{escaped(heading)}.}} {sentence(step.note)}",
            ytableau(picture(step, french), room=36),
            *remarks(step),
        ]
        body = "\\par\\smallskip\n".join(lines)
        blocks.append(
            f"\\noindent\\begin{{minipage}}{{\\linewidth}}\\raggedright\n{body}\n"
            "\\end{minipage}\\par\\bigskip"
        )
    return "\n\n".join(blocks)
