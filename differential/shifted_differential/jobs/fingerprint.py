"""A short name for a body of code, so that stored results can say what they are about."""

import ast
import hashlib
import time
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple

PACKAGES = (
    "shifted_spec",
    "shifted_reference",
    "shifted_fast",
    "shifted_differential",
    "shifted_proofs",
)
STARTED = time.time()


def statements_in(node: ast.AST) -> Iterator[ast.AST]:
    """At any depth. Leaving out the expressions makes this far quicker than `ast.walk`."""
    for block in ("body", "orelse", "finalbody", "handlers", "cases"):
        for statement in getattr(node, block, ()):
            yield statement
            yield from statements_in(statement)


def numbered_code_lines(text: str, tree: ast.Module) -> Iterator[tuple[int, str]]:
    """The text itself is hashed, because the syntax tree differs between versions of Python."""
    in_docstrings: set[int] = set()
    for node in statements_in(tree):
        if isinstance(node, ast.Expr) and isinstance(getattr(node.value, "value", None), str):
            in_docstrings.update(range(node.lineno, (node.end_lineno or node.lineno) + 1))
    for number, line in enumerate(text.split("\n"), 1):
        if line.strip() and not line.lstrip().startswith("#") and number not in in_docstrings:
            yield number, line


def source_of(module: str) -> Path | None:
    package, *parts = module.split(".")
    found = find_spec(package) if package in PACKAGES else None
    if found is None or found.origin is None:
        return None
    stem = Path(found.origin).parent.joinpath(*parts)
    return next(filter(Path.is_file, [stem / "__init__.py", stem.with_suffix(".py")]), None)


class Contents(NamedTuple):
    code: list[str]
    imports: list[str]
    """Every name that may be a module, wherever in the file it is imported."""


@cache
def contents_of(text: str) -> Contents:
    tree, imports = ast.parse(text), list[str]()
    for node in statements_in(tree):
        if isinstance(node, ast.Import):
            imports += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            imports += [f"{node.module}.{alias.name}" for alias in node.names]
    return Contents([line for _, line in numbered_code_lines(text, tree)], imports)


def imported_sources(*modules: str) -> list[Path]:
    """The files of some modules, and of all within the project that they import."""
    sources: dict[str, Path | None] = {}
    waiting = list(modules)
    while waiting:
        if (module := waiting.pop()) and module not in sources:
            source = sources[module] = source_of(module)
            waiting.append(module.rpartition(".")[0])
            waiting += contents_of(source.read_text("utf-8")).imports if source else ()
    return [source for _, source in sorted(sources.items()) if source]


def lines_of(source: Path) -> Iterable[str]:
    text = source.read_text("utf-8")
    return contents_of(text).code if source.suffix == ".py" else text.splitlines()


def hash_of(lines: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]


def fingerprint(sources: Iterable[Path]) -> str:
    """A hash of files that ignores Python's docstrings, blank lines and lines of comment."""
    return hash_of(line for source in sources for line in lines_of(source))


def has_changed_in_this_run(sources: Iterable[Path]) -> bool:
    return any(STARTED < source.stat().st_mtime <= time.time() for source in sources)


def fingerprint_of_this_run(sources: Iterable[Path]) -> str:
    """The same, but it matches nothing if a file has changed since this process loaded it."""
    sources = list(sources)
    if has_changed_in_this_run(sources):
        return f"changed while running, at {time.time():.0f}"
    return fingerprint(sources)
