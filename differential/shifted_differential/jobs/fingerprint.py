"""A short name for a body of code, so that stored results can say what they are about."""

import ast
import hashlib
import time
from collections.abc import Iterable, Iterator
from functools import cache
from importlib.util import find_spec, resolve_name
from pathlib import Path
from typing import NamedTuple

PACKAGES = (
    "shifted_spec",
    "shifted_reference",
    "shifted_fast",
    "shifted_differential",
    "shifted_proofs",
)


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


def folder_of(package: str) -> Path | None:
    found = find_spec(package) if package in PACKAGES else None
    return Path(found.origin).parent if found and found.origin else None


def source_of(module: str) -> Path | None:
    """A folder without `__init__.py` is a module too, and stands for itself."""
    package, *parts = module.split(".")
    if (folder := folder_of(package)) is None:
        return None
    stem = folder.joinpath(*parts)
    files = filter(Path.is_file, [stem / "__init__.py", stem.with_suffix(".py")])
    return next(files, stem if stem.is_dir() else None)


def text_of(source: Path) -> str:
    return "" if source.is_dir() else source.read_text("utf-8")


def origin_of(node: ast.ImportFrom, module: str, source: Path) -> str:
    """The full name of what stands after `from`, in an import within this module."""
    package = module if source.name == "__init__.py" else module.rpartition(".")[0]
    return resolve_name("." * node.level + (node.module or ""), package)


class Contents(NamedTuple):
    code: list[str]
    imports: list[ast.Import | ast.ImportFrom]


@cache
def contents_of(text: str) -> Contents:
    tree = ast.parse(text)
    imports = [x for x in statements_in(tree) if isinstance(x, ast.Import | ast.ImportFrom)]
    return Contents([line for _, line in numbered_code_lines(text, tree)], imports)


def imports_of(module: str, source: Path) -> Iterator[str]:
    """Every name that may be a module, wherever in the file it is imported."""
    for node in contents_of(text_of(source)).imports:
        prefix = f"{origin_of(node, module, source)}." if isinstance(node, ast.ImportFrom) else ""
        yield from (prefix + alias.name for alias in node.names)


def imported_sources(*modules: str) -> list[Path]:
    """The files of some modules, and of all within the project that they import."""
    sources: dict[str, Path | None] = {}
    waiting = list(modules)
    while waiting:
        if (module := waiting.pop()) and module not in sources:
            source = sources[module] = source_of(module)
            waiting += [module.rpartition(".")[0], *(imports_of(module, source) if source else ())]
    return [source for _, source in sorted(sources.items()) if source and source.is_file()]


def lines_of(source: Path) -> Iterable[str]:
    text = source.read_text("utf-8")
    return contents_of(text).code if source.suffix == ".py" else text.splitlines()


def hash_of(lines: Iterable[str]) -> str:
    return hashlib.sha256("\n".join(lines).encode()).hexdigest()[:16]


def fingerprint(sources: Iterable[Path]) -> str:
    """A hash of files that ignores Python's docstrings, blank lines and lines of comment."""
    return hash_of(line for source in sources for line in lines_of(source))


class Snapshot:
    """Which file stood at each path within some folders, and when it was last touched.

    The time of the last write would not do: `mv`, `cp -p` and `rsync -a` keep an old one.
    """

    def __init__(self, folders: Iterable[Path]) -> None:
        files = (file for folder in folders for file in folder.rglob("*.*"))
        self._marks = {file: self._mark(file) for file in files if file.suffix != ".pyc"}

    @staticmethod
    def _mark(file: Path) -> tuple[int, int] | None:
        try:
            return (status := file.stat()).st_ino, status.st_ctime_ns
        except OSError:
            return None

    def differs_in(self, sources: Iterable[Path]) -> bool:
        return any(self._marks.get(source) != self._mark(source) for source in sources)


has_changed_in_this_run = Snapshot(filter(None, map(folder_of, PACKAGES))).differs_in


def fingerprint_of_this_run(sources: Iterable[Path]) -> str:
    """The same, but it matches nothing if a file has changed since this process loaded it."""
    sources = list(sources)
    if has_changed_in_this_run(sources):
        return f"changed while running, at {time.time():.0f}"
    return fingerprint(sources)
