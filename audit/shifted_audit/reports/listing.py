"""Statements without verdicts, for a terminal. Nothing here starts a search or loads an engine."""

from collections.abc import Iterator
from pathlib import Path
from textwrap import dedent, indent

from shifted_audit.reports.python_code import Excerpt, code_of, declaration_of
from shifted_audit.reports.tables import SCREEN, paragraph
from shifted_spec.statements.model import Statement


def index(statements: list[Statement]) -> str:
    margin = " " * (2 + max(len(statement.id) for statement in statements))
    return "\n".join(
        statement.id + paragraph(statement.says, SCREEN, margin)[len(statement.id) :]
        for statement in statements
    )


def location(excerpt: Excerpt) -> str:
    """In the form that editors and terminals can open."""
    file, here = excerpt.file, Path.cwd()
    return f"{file.relative_to(here) if file.is_relative_to(here) else file}:{excerpt.line}"


def in_python(statement: Statement, shown: set[Excerpt]) -> Iterator[str]:
    """Statements share functions. One that is in `shown` is only named, and others are added."""
    for excerpt in filter(None, [declaration_of(statement), *code_of(statement)]):
        if excerpt in shown:
            yield f"  {location(excerpt)}: {excerpt.name or 'the declaration'}, as above"
        else:
            yield f"  {location(excerpt)}\n{indent(dedent(excerpt.text), '    ')}"
        shown.add(excerpt)


def with_code(statements: list[Statement]) -> str:
    shown: set[Excerpt] = set()
    parts = []
    for statement in statements:
        parts.append(
            f"{statement.id} ({statement.place})\n{paragraph(statement.says, SCREEN, '  ')}"
        )
        parts += in_python(statement, shown)
    return "\n\n".join(parts)
