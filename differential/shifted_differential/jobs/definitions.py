"""Finds the top-level definitions on which some code rests, so that a fingerprint can be of those.

A definition rests on every top-level name that it mentions, in its own module or through an import.
A class counts as a whole, and so does whatever a module runs at its top without naming it. Scopes
are ignored, so the search errs towards finding too much.
"""

import ast
import dataclasses
import inspect
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from enum import Enum
from functools import cached_property, partial
from pathlib import Path
from types import FunctionType
from typing import NamedTuple

from shifted_differential.jobs.fingerprint import numbered_code_lines, origin_of, source_of, text_of

# The name under which the statements are filed that bind no plain name.
UNNAMED = ""


class Definition(NamedTuple):
    module: str
    lines: range
    text: str
    """Without docstrings and comments."""
    mentions: frozenset[tuple[str, ...]]
    """Each name that it reads, with the attributes that follow it."""
    attributes: frozenset[str]


def dotted(node: ast.AST) -> tuple[str, ...]:
    if isinstance(node, ast.Attribute):
        owner = dotted(node.value)
        return owner and (*owner, node.attr)
    return (node.id,) if isinstance(node, ast.Name) else ()


def names_bound_by(statement: ast.stmt) -> list[str]:
    match statement:
        case ast.FunctionDef(name) | ast.ClassDef(name) | ast.AnnAssign(ast.Name(name)):
            return [name]
        case ast.Assign([ast.Name(name)]):
            return [name]
        case ast.Assign([ast.Tuple(targets)]) if all(isinstance(x, ast.Name) for x in targets):
            return [ast.unparse(target) for target in targets]
    return [UNNAMED]


def lines_of(node: ast.stmt | ast.expr) -> range:
    first = min(each.lineno for each in [node, *getattr(node, "decorator_list", ())])
    return range(first, (node.end_lineno or first) + 1)


def definition(module: str, tree: ast.AST, lines: range, text: str) -> Definition:
    nodes = list(ast.walk(tree))
    attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
    owners = {node.value for node in attributes}
    mentions = frozenset(dotted(node) for node in nodes if node not in owners) - {()}
    return Definition(module, lines, text, mentions, frozenset(x.attr for x in attributes))


class Module:
    def __init__(self, name: str, source: Path) -> None:
        self.name, self.source, text = name, source, text_of(source)
        tree = ast.parse(text)
        code = dict(numbered_code_lines(text, tree))
        self.imports: dict[str, set[str]] = defaultdict(set)
        self.starred: list[str] = []
        """The modules of which it imports every name."""
        self.definitions: dict[str, list[Definition]] = defaultdict(list)
        self.lambdas: list[Definition] = []
        """Those within tables. One row of a table does not rest on the other rows."""
        for statement in tree.body:
            for node in ast.walk(statement):
                self.note_imports(node)
                if isinstance(node, ast.Lambda) and isinstance(
                    statement, ast.Assign | ast.AnnAssign
                ):
                    own = ast.get_source_segment(text, node) or ""
                    self.lambdas.append(definition(name, node, lines_of(node), own))
            lines = lines_of(statement)
            own = "\n".join(code[number] for number in lines if number in code)
            if own and not isinstance(statement, ast.Import | ast.ImportFrom):
                for bound in names_bound_by(statement):
                    self.definitions[bound].append(definition(name, statement, lines, own))

    def knows(self, name: str) -> bool:
        return name in self.definitions or name in self.imports

    def note_imports(self, node: ast.AST) -> None:
        if isinstance(node, ast.Import):
            for alias in node.names:
                package = alias.name.partition(".")[0]
                self.imports[alias.asname or package].add(alias.name if alias.asname else package)
        elif isinstance(node, ast.ImportFrom):
            origin = origin_of(node, self.name, self.source)
            for alias in node.names:
                if alias.name == "*":
                    self.starred.append(origin)
                else:
                    self.imports[alias.asname or alias.name].add(f"{origin}.{alias.name}")


class Project:
    """Reads each module once. Make a new one after the files have changed."""

    def __init__(self) -> None:
        self.modules: dict[str, Module | None] = {}

    def module(self, name: str) -> Module | None:
        if name not in self.modules:
            source = source_of(name)
            module = self.modules[name] = Module(name, source) if source else None
            if module:
                self._spell_out_stars(module)
        return self.modules[name]

    def _spell_out_stars(self, module: Module) -> None:
        for origin in filter(None, map(self.module, module.starred)):
            for name in {*origin.definitions, *origin.imports} - {UNNAMED}:
                module.imports[name].add(f"{origin.name}.{name}")

    def definition_of(self, function: FunctionType) -> list[Definition]:
        """The one that the function is, or stands in. A library has none."""
        if not (module := self.module(function.__globals__["__name__"])):
            return []
        line = function.__code__.co_firstlineno
        whole = [x for same in module.definitions.values() for x in same if line in x.lines]
        return [each for each in module.lambdas if line in each.lines] or whole


class Dependencies:
    """Grows from what is added to it. It does not go into the names that are `left_out`."""

    def __init__(self, project: Project, left_out: Collection[str] = ()) -> None:
        self.project, self.left_out = project, left_out
        self.definitions: set[Definition] = set()
        self._imports: set[str] = set()
        self._data: list[str] = []
        self._waiting: list[tuple[str, tuple[str, ...]]] = []
        self._followed: set[tuple[str, tuple[str, ...]]] = set()
        self._passed_around: set[str] = set()

    def add_name(self, name: str) -> None:
        package, *parts = name.split(".")
        self._waiting.append((package, tuple(parts)))

    def add_value(self, value: object) -> None:
        """A row of a table, say: its plain data, and the code of the functions within it."""
        self._data += self._described(value, ())

    def lines(self) -> list[str]:
        """The text to hash. It does not depend on where in its file a definition stands."""
        while self._waiting:
            while self._waiting:
                self._follow(*self._waiting.pop())
            # Any attribute that is read anywhere may be one of a module that is passed as a value.
            attributes = {(name,) for each in self.definitions for name in each.attributes}
            for module in self._passed_around:
                self._look_up(module, attributes)
        code = sorted(f"{each.module}\n{each.text}" for each in self.definitions)
        return [*self._data, *sorted(self._imports), *code]

    def _take(self, definitions: Iterable[Definition]) -> None:
        for each in definitions:
            if each not in self.definitions:
                self.definitions.add(each)
                self._look_up(each.module, [*each.mentions, (UNNAMED,)])

    def _look_up(self, owner: str, mentions: Iterable[tuple[str, ...]]) -> None:
        if module := self.project.module(owner):
            known = {(owner, names) for names in mentions if module.knows(names[0])}
            self._waiting += known - self._followed

    def _follow(self, owner: str, names: tuple[str, ...]) -> None:
        if (owner, names) in self._followed or not (module := self.project.module(owner)):
            return
        self._followed.add((owner, names))
        if not names:
            self._passed_around.add(owner)
            return
        name, rest = names[0], names[1:]
        if f"{owner}.{name}" in self.left_out:
            return
        self._take(module.definitions.get(name, ()))
        for target in module.imports.get(name, ()):
            self._imports.add(f"{owner}.{name} is {target}")
            self.add_name(".".join([target, *rest]))
        if name != UNNAMED and self.project.module(f"{owner}.{name}"):
            self._waiting.append((f"{owner}.{name}", rest))

    def _described(self, value: object, within: tuple[int, ...]) -> Iterator[str]:
        if id(value) in within:
            return
        kind = value if isinstance(value, type) else type(value)
        self.add_name(f"{kind.__module__}.{kind.__qualname__}")
        if isinstance(value, FunctionType):
            value = function = inspect.unwrap(value)
            self._take(self.project.definition_of(function))
        if value is None or isinstance(value, int | float | str | range | Enum):
            yield repr(value)
            return
        yield f"{getattr(value, '__qualname__', kind.__qualname__)}("
        parts = [list(self._described(part, (*within, id(value)))) for part in parts_of(value)]
        for lines in sorted(parts) if isinstance(value, set | frozenset) else parts:
            yield from lines
        yield ")"


def parts_of(value: object) -> Iterable[object]:
    match value:
        case type():
            return ()
        case FunctionType():
            return [value.__defaults__, *(cell.cell_contents for cell in value.__closure__ or ())]
        case partial():
            return value.func, value.args, value.keywords
        case Mapping():
            return value.items()
        case tuple() | list() | set() | frozenset():
            return value
    if inspect.ismethod(value):
        return value.__func__, value.__self__
    if dataclasses.is_dataclass(value):
        return [getattr(value, field.name) for field in dataclasses.fields(value)]
    return [
        part
        for name, part in getattr(value, "__dict__", {}).items()
        if not isinstance(getattr(type(value), name, None), cached_property)
    ]
