"""The syntax tree of a real routine, and the checks that need nothing else."""

import ast
import inspect
import textwrap
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from types import FunctionType
from typing import NamedTuple

from shifted_proofs.checker.terms import Refused
from shifted_reference import contracts

MUTATORS = ("append", "pop", "remove", "add")
MAKERS = ("list", "sorted", "set")
READERS = (*MAKERS, "tuple", "reversed", "len", "bool", "max", "min")
POSTCONDITIONS = ("ensure", "cross_check")
SIMPLE = ast.Expr | ast.Assign | ast.AugAssign | ast.Return | ast.Break | ast.Raise | ast.Assert
STATEMENT = SIMPLE | ast.If | ast.While | ast.For


class Source(NamedTuple):
    body: list[ast.stmt]
    preconditions: list[ast.expr]
    """In the order in which they are checked."""
    loops: list[ast.AST]
    """From the top. A call of `reduce` is a loop too."""


def is_readable(value: object) -> bool:
    return isinstance(value, FunctionType) and value.__module__.startswith("shifted_")


def without_contracts(routine: FunctionType) -> FunctionType:
    """Any other wrapper could do what it likes."""
    while (inner := vars(routine).get("__wrapped__")) is not None:
        if routine.__globals__ is not vars(contracts):
            raise Refused(f"{routine.__name__} is wrapped in what is no contract")
        routine = inner
    return routine


def text_of(routine: FunctionType) -> str:
    try:
        return inspect.getsource(routine.__code__)
    except OSError as error:
        raise Refused(f"{routine.__name__} has no source") from error


def source_of(routine: FunctionType) -> Source:
    return _parsed(routine, text_of(routine))


@cache
def _parsed(routine: FunctionType, text: str) -> Source:
    definition = ast.parse(textwrap.dedent(text)).body[0]
    is_plain = not routine.__closure__ and not inspect.isgeneratorfunction(routine)
    if not (is_plain and isinstance(definition, ast.FunctionDef)):
        raise Refused(f"{routine.__name__} is no plain function")
    if definition.name != routine.__code__.co_name:
        raise Refused(f"a lambda in {definition.name} is no plain function")
    for node in _nodes(definition.body):
        # Even one that is never reached can change what a name means.
        if isinstance(node, ast.stmt) and not isinstance(node, STATEMENT):
            raise Refused(f"the statement {ast.unparse(node).splitlines()[0]}")
    preconditions = []
    for decorator in reversed(definition.decorator_list):
        match decorator:
            case ast.Call(ast.Name(name), [condition], []) if _is_contract(routine, name):
                if name == "require":
                    preconditions.append(condition)
            case ast.Name(name) if name in (property.__name__, cached_property.__name__):
                pass
            case _:
                raise Refused(f"the decorator {ast.unparse(decorator)}")
    _check_mutation(routine, definition)
    loops = [node for node in _nodes(definition.body) if _is_loop(node)]
    loops.sort(key=lambda node: getattr(node, "lineno", 0))
    return Source(definition.body, preconditions, loops)


def _is_contract(routine: FunctionType, name: str) -> bool:
    known = name in ("require", *POSTCONDITIONS)
    return known and routine.__globals__.get(name) is getattr(contracts, name, contracts)


def _is_loop(node: ast.AST) -> bool:
    is_fold = isinstance(node, ast.Call) and ast.unparse(node.func) == "reduce"
    return is_fold or isinstance(node, ast.For | ast.While)


def _nodes(trees: Iterable[ast.AST]) -> Iterator[ast.AST]:
    return (node for tree in trees for node in ast.walk(tree))


def mutated_names(*trees: ast.AST) -> set[str]:
    names = set()
    for node in _nodes(trees):
        match node:
            case ast.Attribute(ast.Name(name), method) if method in MUTATORS:
                names.add(name)
            case ast.Subscript(ast.Name(name), _, ast.Store()):
                names.add(name)
    return names


def changed_names(*trees: ast.AST) -> set[str]:
    """The variable of a comprehension is its own, and does not count."""
    own = set(_nodes(node.target for node in _nodes(trees) if isinstance(node, ast.comprehension)))
    names = (node for node in _nodes(trees) if isinstance(node, ast.Name) and node not in own)
    return {name.id for name in names if isinstance(name.ctx, ast.Store)} | mutated_names(*trees)


def check_generators(expression: ast.expr, meanwhile: ast.AST) -> None:
    """A generator is modelled as if it ran at once. That is right if what it reads stays."""
    lazy = (node for node in ast.walk(expression) if isinstance(node, ast.GeneratorExp))
    read = {node.id for node in _nodes(lazy) if isinstance(node, ast.Name)}
    if read and (changed := read & changed_names(meanwhile)):
        raise Refused(f"{min(changed)} changes while a generator may read it")


def _check_mutation(routine: FunctionType, definition: ast.FunctionDef) -> None:
    """A mutation is modelled as an assignment. That is right if the object has no other name."""
    mutated = mutated_names(*definition.body)
    code = routine.__code__
    bound = {*routine.__globals__, *code.co_varnames, *code.co_cellvars}
    if mutated and (hidden := bound.intersection(READERS)):
        raise Refused(f"{min(hidden)} is not Python's own in {definition.name}")
    parents = {child: node for node in ast.walk(definition) for child in ast.iter_child_nodes(node)}

    def is_made_here(name: ast.Name) -> bool:
        match parents[name], parents[parents[name]]:
            case ast.Assign([_], value), _:
                pass
            case ast.Tuple(names), ast.Assign([_], ast.Tuple(values)) if len(names) == len(values):
                value = values[names.index(name)]
            case _:
                return False
        is_maker = isinstance(value, ast.Call) and ast.unparse(value.func) in MAKERS
        return is_maker or isinstance(value, ast.List | ast.ListComp | ast.Dict)

    def is_only_read(node: ast.AST) -> bool:
        match parent := parents[node]:
            case ast.Attribute(_, method) if method in MUTATORS:
                # Within a larger statement, nothing else may hold on to the object.
                if isinstance(parents[parents[parent]], ast.Expr):
                    return True
                while not isinstance(parent, ast.stmt):
                    parent = parents[parent]
                return sum(ast.dump(other) == ast.dump(node) for other in ast.walk(parent)) == 1
            case ast.Attribute() | ast.Compare() | ast.UnaryOp() | ast.Return() | ast.Starred():
                return True
            case ast.Subscript(value) | ast.If(value) | ast.IfExp(value) | ast.While(value):
                return value is node
            case ast.Call(ast.Name("reversed")) | ast.BoolOp() | ast.Tuple():
                return is_only_read(parent)
            case ast.Call(ast.Name(function)):
                return function in READERS and len(parent.args) == 1
        return isinstance(parent, ast.comprehension)

    for node in ast.walk(definition):
        if isinstance(node, ast.arg) and node.arg in mutated:
            raise Refused(f"{definition.name} changes its argument {node.arg}")
        if isinstance(node, ast.Name) and node.id in mutated:
            check = is_made_here if isinstance(node.ctx, ast.Store) else is_only_read
            if not check(node):
                raise Refused(f"{node.id} is changed in {definition.name}, and may be shared")
