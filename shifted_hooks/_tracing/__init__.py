"""SPLIT and MERGE step by step, from the events of the reference."""

from dataclasses import dataclass
from html import escape

from shifted_hooks._options import natural
from shifted_hooks._tracing.steps import Step


@dataclass(frozen=True, repr=False)
class Trace:
    """Prints as text, and in a notebook shows as a page with buttons."""

    title: str
    steps: tuple[Step, ...]
    is_standard: bool
    """False if SPLIT as printed went wrong."""
    french: bool = False
    """It is drawn with the first row at the bottom."""

    def to_html(self) -> str:
        """One page that needs nothing else."""
        from shifted_hooks._tracing.page import page

        return page(self.title, self.steps, self.french)

    def to_latex(self) -> str:
        """For the body of a document that uses the package ytableau."""
        from shifted_hooks._tracing.latex import listing

        return listing(self.title, self.steps, self.french)

    def _latex_(self) -> str:
        """Sage sets this as mathematics, so it has only the tabloids, with arrows between."""
        from itertools import groupby

        from shifted_hooks._writing.latex import array

        tabloids = groupby((step.tabloid, step.shifted) for step in self.steps)
        return "\n\\to\n".join(
            array([(k * shifted, [*map(str, row)]) for k, row in enumerate(rows)])
            for (rows, shifted), _ in tabloids
        )

    def __str__(self) -> str:
        from shifted_hooks._tracing.terminal import rendered

        return "\n".join(text.plain for text in rendered(self.title, self.steps, self.french))

    def __repr__(self) -> str:
        return f"<Trace: {self.title}, {len(self.steps)} steps>"

    def _repr_html_(self) -> str:
        return f'<iframe srcdoc="{escape(self.to_html())}" width="100%" height="640"></iframe>'


def trace(
    source: object,
    *,
    merge: bool = False,
    row: int | None = None,
    as_printed: bool = False,
    shifted: bool | None = None,
    french: bool = False,
) -> Trace:
    """The steps of SPLIT on a tabloid, or of MERGE on a pair.

    `source` may also name an example or an erratum, as in "example-3" or "c-prime". With
    `merge`, a tabloid is split first and the way back is shown. `row` picks one row's step.
    `french` draws the first row at the bottom.
    """
    from shifted_hooks._tracing.runs import run

    chosen_row = None if row is None else natural(row, "the row")
    return Trace(*run(source, merge, chosen_row, as_printed, shifted), french)
