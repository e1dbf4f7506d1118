"""Gives a function other source code for a while. Mutants and hand-written bugs both use this."""

import __future__

import ast
import linecache
from collections.abc import Iterator
from contextlib import contextmanager
from textwrap import dedent
from types import FunctionType


def decorators_and_definition(source: str) -> tuple[str, str]:
    """Both as `ast.unparse` writes them, so that comments and line breaks do not matter."""
    definition = ast.parse(dedent(source)).body[0]
    assert isinstance(definition, ast.FunctionDef)
    decorators, definition.decorator_list = definition.decorator_list, []
    return "".join(f"@{ast.unparse(each)}\n" for each in decorators), ast.unparse(definition)


@contextmanager
def redefined(function: FunctionType, definition: str, decorators: str = "") -> Iterator[None]:
    """Every caller runs the new definition, and `inspect` shows it below the decorators.

    The function stays the same object, so its contracts and all imports of it remain in force.
    The checker of the proofs for all shapes reads its routines through `inspect`.
    """
    source, file_name = f"{decorators}{definition}\n", f"<changed {function.__qualname__}>"
    parsed = ast.parse(source).body[0]
    assert isinstance(parsed, ast.FunctionDef)
    parsed.decorator_list, parsed.lineno = [], 1
    namespace: dict[str, FunctionType] = {}
    code = compile(
        ast.Module([parsed], []), file_name, "exec", __future__.annotations.compiler_flag
    )
    exec(code, function.__globals__, namespace)
    changed, before = namespace[function.__name__], (function.__code__, function.__defaults__)
    linecache.cache[file_name] = len(source), None, source.splitlines(keepends=True), file_name
    function.__code__, function.__defaults__ = changed.__code__, changed.__defaults__
    try:
        yield
    finally:
        function.__code__, function.__defaults__ = before
