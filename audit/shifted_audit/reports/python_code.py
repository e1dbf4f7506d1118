"""The Python code of a statement: its declaration, and the functions that say what it means."""

import ast
import inspect
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from types import CodeType, FunctionType
from typing import NamedTuple

from shifted_spec import laws, statements
from shifted_spec.statements.model import Statement

FOLDER = Path(statements.__file__).parent


class Excerpt(NamedTuple):
    file: Path
    line: int
    last_line: int
    name: str

    @property
    def text(self) -> str:
        lines = self.file.read_text("utf-8").split("\n")
        return "\n".join(lines[self.line - 1 : self.last_line])

    @property
    def path_in_project(self) -> str:
        return f"spec/{self.file.relative_to(FOLDER.parent.parent).as_posix()}"


@cache
def tree_of(file: Path) -> ast.Module:
    return ast.parse(file.read_text("utf-8"))


@cache
def declarations() -> dict[str, Excerpt]:
    """Each call in the statements' modules, under the texts among its first three arguments."""
    return {
        argument.value: Excerpt(file, call.lineno, call.end_lineno or call.lineno, "")
        for file in sorted(FOLDER.rglob("*.py"))
        for top in tree_of(file).body
        if not isinstance(top, ast.FunctionDef | ast.ClassDef)
        for call in ast.walk(top)
        if isinstance(call, ast.Call)
        for argument in call.args[:3]
        if isinstance(argument, ast.Constant) and isinstance(argument.value, str)
    }


def declaration_of(statement: Statement) -> Excerpt | None:
    """None if it is made in a loop, where neither its paraphrase nor its id is written out."""
    return declarations().get(statement.says) or declarations().get(statement.id)


def definition_of(function: FunctionType) -> Excerpt | None:
    """The outermost function around it. A lambda within a declaration has none."""
    file, line = Path(function.__code__.co_filename), function.__code__.co_firstlineno
    if not file.is_relative_to(FOLDER.parent):
        return None
    for node in tree_of(file).body:
        if isinstance(node, ast.FunctionDef) and node.end_lineno:
            first = min([node.lineno, *(each.lineno for each in node.decorator_list)])
            if first <= line <= node.end_lineno:
                return Excerpt(file, first, node.end_lineno, node.name)
    return None


def with_its_arguments(function: FunctionType) -> Iterator[FunctionType]:
    """Many checks are built from a function that says more than they do, so that comes first."""
    for cell in function.__closure__ or ():
        if inspect.isfunction(given := cell.cell_contents) and given is not function:
            yield from with_its_arguments(given)
    yield function


def names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in filter(inspect.iscode, code.co_consts):
        yield from names_in(inner)


def called_by(function: FunctionType) -> Iterator[FunctionType]:
    """The laws that it uses, and the functions of its own module. Other names are definitions."""
    names = [*names_in(function.__code__)]
    for name in names:
        helper = function.__globals__.get(name)
        law = getattr(laws, name, None) if "laws" in names else None
        if inspect.isfunction(law) and law.__module__ == laws.__name__:
            yield law
        elif inspect.isfunction(helper) and helper.__module__ == function.__module__:
            yield helper


def checks_of(statement: Statement) -> list[list[FunctionType]]:
    checks = (form.check for form in statement.forms)
    return [[*with_its_arguments(check)] for check in checks if inspect.isfunction(check)]


def core_of(statement: Statement) -> list[Excerpt]:
    """The functions that are particular to it, as far as one can tell: no frame and no helper."""
    core: list[Excerpt] = []
    for *given, check in checks_of(statement):
        core += [*filter(None, map(definition_of, given))] or filter(None, [definition_of(check)])
    return [*dict.fromkeys(core)]


def code_of(statement: Statement) -> list[Excerpt]:
    """The checks of its forms, and then what they call."""
    functions = [function for check in checks_of(statement) for function in check]
    helpers = [helper for function in functions for helper in called_by(function)]
    helpers += [f for helper in helpers for f in called_by(helper) if f.__module__ == laws.__name__]
    return [*dict.fromkeys(filter(None, map(definition_of, functions + helpers)))]
