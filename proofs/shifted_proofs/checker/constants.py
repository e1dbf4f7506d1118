"""What a routine may take from outside itself: globals, defaults and members of classes.

The checker uses the value that such a name has now. That is right only if the name has this value
whenever the routine runs, and if the value is of a kind that nothing can change.
"""

import ast
import builtins
import linecache
import sys
from enum import Enum, EnumType
from functools import lru_cache
from inspect import Parameter, getattr_static
from types import BuiltinFunctionType, FunctionType, ModuleType
from typing import Any

from shifted_proofs.checker.classes import check_enum
from shifted_proofs.checker.containers import cells_where
from shifted_proofs.checker.mutation import changed_names
from shifted_proofs.checker.source import source_of
from shifted_proofs.checker.terms import FALSE, Refused
from shifted_proofs.checker.values import Value, lifted

NAMESPACE = type | ModuleType
UNCHANGING = (type(None), bool, int, FunctionType, BuiltinFunctionType, ModuleType, type, EnumType)


def from_python(value: object) -> Value:
    """A subclass of any of these types could behave otherwise, so the type must be exact."""
    if type(value) is frozenset and not value:
        return cells_where(lambda _: FALSE)
    if isinstance(value, Enum):
        check_enum(type(value))
    elif type(value) not in UNCHANGING:
        raise Refused(f"a global of the type {type(value).__name__}")
    return lifted(value)


def global_of(routine: FunctionType, name: str) -> Value:
    space = routine.__globals__
    if type(space) is not dict or getattr(routine, "__builtins__", None) is not vars(builtins):
        raise Refused(f"{routine.__name__} is no plain function")
    if name not in space and name not in vars(builtins):
        raise Refused(f"{name} is not defined")
    value = from_python(space[name] if name in space else vars(builtins)[name])
    _check_bound_once(space, name)
    return value


def default_of(routine: FunctionType | type, parameter: Parameter) -> Value:
    value = from_python(parameter.default)
    if isinstance(routine, FunctionType):
        for written in source_of(routine).defaults:
            _check_constant(routine.__globals__, f"a default of {routine.__name__}", written)
    return value


def member_of(owner: type | ModuleType, name: str) -> Value:
    """A global of a module, a member of an enum, or a method that is named through its class."""
    if isinstance(owner, ModuleType):
        if name in vars(owner):
            value = from_python(vars(owner)[name])
            _check_bound_once(vars(owner), name)
            return value
    elif issubclass(owner, Enum):
        if name in owner.__members__:
            return from_python(owner[name])
    elif type(getattr_static(owner, name, None)) in (FunctionType, classmethod):
        return getattr(owner, name)
    raise Refused(f"the attribute {name} of {owner.__name__}")


def _check_bound_once(space: dict[str, Any], name: str) -> None:
    """By one unconditional statement of its module, or by none if it is Python's own."""
    match bindings_in(space).get(name, []):
        case [] if name not in space:
            return
        case [ast.FunctionDef() | ast.ClassDef() | ast.Import()]:
            return
        case [ast.ImportFrom(str(module), aliases, 0)]:
            (alias,) = (each for each in aliases if (each.asname or each.name) == name)
            if module.startswith("shifted_") and not isinstance(space[name], ModuleType):
                _check_bound_once(vars(sys.modules[module]), alias.name)
            return
        case [ast.Assign(value=value) | ast.AnnAssign(value=ast.expr() as value)]:
            _check_constant(space, name, value)
            return
    raise Refused(f"the global {name} of {space.get('__name__')} is not bound once and for all")


def _check_constant(space: dict[str, Any], name: str, node: ast.expr) -> None:
    """The value must not depend on the environment, the time or a call."""
    match node:
        case ast.Constant() | ast.Call(ast.Name("frozenset"), [], []):
            pass
        case ast.Name(other) if other != name:
            _check_bound_once(space, other)
        case ast.Attribute(ast.Name(owner), member) if isinstance(space.get(owner), NAMESPACE):
            _check_bound_once(space, owner)
            member_of(space[owner], member)
        case ast.Tuple() | ast.UnaryOp() | ast.BinOp():
            for part in ast.iter_child_nodes(node):
                if isinstance(part, ast.expr):
                    _check_constant(space, name, part)
        case _:
            raise Refused(f"{name} is computed by {ast.unparse(node)}")


def bindings_in(space: dict[str, Any]) -> dict[str, list[ast.AST]]:
    return _bindings("".join(linecache.getlines(space.get("__file__", ""))))


@lru_cache(maxsize=256)
def _bindings(text: str) -> dict[str, list[ast.AST]]:
    """For each global of a module, the top-level statements and the `global`s that may bind it."""
    found: dict[str, list[ast.AST]] = {}
    for statement in ast.parse(text).body:
        is_definition = isinstance(statement, ast.FunctionDef | ast.ClassDef)
        names = set() if is_definition else changed_names(statement)
        for node in [statement] if is_definition else ast.walk(statement):
            match node:
                case ast.FunctionDef(name) | ast.ClassDef(name):
                    names.add(name)
                case ast.alias(name, other):
                    names.add(other or name.partition(".")[0])
        for name in names:
            found.setdefault(name, []).append(statement)
        for node in ast.walk(statement):
            for name in node.names if isinstance(node, ast.Global) else ():
                found.setdefault(name, []).append(node)
    return found
