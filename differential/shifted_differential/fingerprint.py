"""A short name for a body of code, so that stored results can say what they are about."""

import ast
import hashlib
from collections.abc import Iterable, Iterator
from pathlib import Path


def code_lines(text: str) -> Iterator[str]:
    """The text itself is hashed, because the syntax tree differs between versions of Python."""
    in_docstrings: set[int] = set()
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Expr) and isinstance(getattr(node.value, "value", None), str):
            in_docstrings.update(range(node.lineno, (node.end_lineno or node.lineno) + 1))
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and not line.lstrip().startswith("#") and number not in in_docstrings:
            yield line


def fingerprint(sources: Iterable[Path]) -> str:
    """A hash of Python files that ignores docstrings, blank lines and lines of comment."""
    lines = (line for source in sources for line in code_lines(source.read_text("utf-8")))
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]
