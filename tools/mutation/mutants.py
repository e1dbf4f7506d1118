"""The mutants of a function, each of which can take its place in this process."""

import inspect
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, fields
from itertools import zip_longest
from textwrap import dedent
from types import FunctionType

import libcst as cst
import libcst.matchers as m
from libcst.metadata import MetadataWrapper, PositionProvider

from mutation.operators import changes
from mutation.planting import decorators_and_definition

# These do not make the result: contracts, types, documentation, assertions, the trace, and
# requests to the processor's cache.
LEFT_ALONE = (
    m.Decorator()
    | m.Annotation()
    | m.Assert()
    | m.Expr(m.SimpleString())
    | m.Expr(m.Call(m.Name("emit") | m.Name("emit_slide") | m.Name("fetch_soon")))
)


@dataclass(frozen=True)
class Mutant:
    function: FunctionType
    change: str
    """The line as it then reads. It names the mutant, wherever the function moves."""
    source: str
    lines: range
    """A run that executes none of these cannot tell the mutant from the function."""


def name_of(function: FunctionType) -> str:
    return f"{function.__module__}.{function.__qualname__}"


def variants(
    node: cst.CSTNode, statement: cst.CSTNode
) -> Iterator[tuple[cst.CSTNode, cst.CSTNode]]:
    """The node with one change somewhere in it, and the statement that has the change."""
    if isinstance(node, cst.BaseParenthesizableWhitespace) or m.matches(node, LEFT_ALONE):
        return
    statement = node if isinstance(node, cst.BaseStatement) else statement
    yield from ((changed, statement) for changed in changes(node))
    for field in fields(node):
        value = getattr(node, field.name)
        is_single = not isinstance(value, list | tuple)
        for k, child in enumerate([value] if is_single else value):
            for changed, at in variants(child, statement) if isinstance(child, cst.CSTNode) else ():
                new = changed if is_single else [*value[:k], changed, *value[k + 1 :]]
                yield node.with_changes(**{field.name: new}), at


def normal_source(module: cst.CSTNode) -> str:
    assert isinstance(module, cst.Module)
    return decorators_and_definition(module.code)[1]


def difference(source: str, changed: str) -> str:
    old, new = ([line.strip() for line in text.splitlines()] for text in (source, changed))
    at = next(k for k, lines in enumerate(zip_longest(old, new)) if lines[0] != lines[1])
    if len(new) > len(old) and new[at] == "break":
        return f"break after: {new[at - 1]}"
    if at == len(new) or new[at] == "pass":
        return f"without: {old[at]}"
    if new[at].endswith(("if True:", "if False:")):
        return f"{'always' if 'True' in new[at] else 'never'}: {old[at]}"
    return new[at]


def mutants_of(function: FunctionType) -> Iterator[Mutant]:
    lines, first = inspect.getsourcelines(function)
    wrapper = MetadataWrapper(cst.parse_module(dedent("".join(lines))))
    module, places = wrapper.module, wrapper.resolve(PositionProvider)
    source = normal_source(module)
    made, named = {source}, Counter[str]()
    for variant, statement in variants(module, module):
        if (changed := normal_source(variant)) not in made:
            made.add(changed)
            named[change := difference(source, changed)] += 1
            place = places[statement]
            yield Mutant(
                function,
                f"{change} (number {named[change]})" if named[change] > 1 else change,
                changed,
                range(first + place.start.line - 1, first + place.end.line),
            )
