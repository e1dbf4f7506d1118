"""The syntax tree of a real routine, and whether it is all that a call of the routine runs."""

import __future__

import ast
import inspect
import linecache
import textwrap
from collections.abc import Iterator, Mapping
from functools import cache, cached_property, lru_cache
from types import CodeType, FunctionType
from typing import Any, NamedTuple

from shifted_proofs.checker.mutation import changed_names, check_mutation, nodes_of
from shifted_proofs.checker.terms import Refused
from shifted_reference import contracts

POSTCONDITIONS = ("ensure", "cross_check")
ASSIGNMENT = ast.Assign | ast.AnnAssign | ast.AugAssign
SIMPLE = ASSIGNMENT | ast.Expr | ast.Pass | ast.Return | ast.Break | ast.Raise | ast.Assert
STATEMENT = SIMPLE | ast.If | ast.While | ast.For
# Every wrapper that the contracts make has this code. `assumptions` checks what it does.
WRAPPER = contracts.checked(lambda: None).__code__


class Source(NamedTuple):
    """Line numbers count from 1 at the first decorator."""

    body: list[ast.stmt]
    preconditions: list[ast.expr]
    """In the order in which they are checked."""
    loops: list[ast.AST]
    """From the top. A call of `reduce` is a loop too."""
    local_names: set[str]
    defaults: list[ast.expr]


def is_readable(value: object) -> bool:
    return isinstance(value, FunctionType) and value.__module__.startswith("shifted_")


def without_contracts(routine: FunctionType) -> FunctionType:
    """The function within the contracts' wrapper. Any other wrapper could do what it likes."""
    if "__wrapped__" not in vars(routine):
        return routine
    if routine.__code__ is not WRAPPER:
        raise Refused(f"{routine.__name__} is wrapped in what is no contract")
    held = inspect.getclosurevars(routine).nonlocals
    inner: FunctionType = held["routine"]
    if id(inner) != id(vars(routine)["__wrapped__"]) or "__wrapped__" in vars(inner):
        raise Refused(f"{routine.__name__} is wrapped in more than its own contracts")
    written = source_of(inner).preconditions
    checked = [clause.condition for clause in held["before"]]
    if len(written) != len(checked) or not all(
        _is_written_as(condition, node, inner)
        for condition, node in zip(checked, written, strict=True)
    ):
        raise Refused(f"the preconditions of {routine.__name__} are not those above its `def`")
    if not _has_kept_its_signatures(inner, held):
        raise Refused(f"a signature has changed since {routine.__name__} got its contracts")
    return inner


def _has_kept_its_signatures(routine: FunctionType, held: Mapping[str, Any]) -> bool:
    """The wrapper finds the arguments of a condition by the names and defaults that it once saw."""
    now = inspect.signature(routine).parameters
    defaults = {name: id(p.default) for name, p in now.items() if p.default is not p.empty}
    return (
        [*held["parameters"]] == [*now]
        and {name: id(value) for name, value in held["defaults"].items()} == defaults
        and all(
            x.parameters == [*inspect.signature(x.condition).parameters] for x in held["before"]
        )
    )


def parameters_of_condition(condition: object) -> list[str]:
    """The wrapper passes these by name and the checker by position, which must come to the same."""
    if type(condition) is not FunctionType:
        raise Refused("a precondition is no plain function")
    code, names = without_contracts(condition).__code__, [*inspect.signature(condition).parameters]
    if code.co_posonlyargcount or names != [*code.co_varnames[: code.co_argcount]]:
        raise Refused(
            f"the precondition {condition.__name__} must take each argument by name or by position"
        )
    return names


def _is_written_as(condition: object, node: ast.expr, routine: FunctionType) -> bool:
    match node:
        case ast.Name(name):
            return routine.__globals__.get(name) is condition
        case ast.Attribute(ast.Name(module), name):
            return getattr(routine.__globals__.get(module), name, None) is condition
    is_lambda = isinstance(node, ast.Lambda) and getattr(condition, "__name__", "") == "<lambda>"
    return is_lambda and getattr(condition, "__globals__", None) is routine.__globals__


def text_of(routine: FunctionType) -> str:
    return _text_of(routine.__code__, routine.__code__.co_filename)


@cache
def _text_of(code: CodeType, file: str) -> str:
    """The source, which must compile to the code that runs."""
    try:
        text = inspect.getsource(code)
    except OSError as error:
        raise Refused(f"{code.co_name} has no source") from error
    flags = code.co_flags & __future__.annotations.compiler_flag
    compiled = _codes_in(_compiled("".join(linecache.getlines(file)), flags))
    place = code.co_name, code.co_firstlineno
    found = [each for each in compiled if (each.co_name, each.co_firstlineno) == place]
    if behaviour_of(code) not in map(behaviour_of, found):
        raise Refused(f"the code that runs as {code.co_name} is not that of its source")
    return text


@lru_cache(maxsize=64)
def _compiled(text: str, flags: int) -> CodeType:
    code: CodeType = compile(text, "", "exec", flags, dont_inherit=True)
    return code


def _codes_in(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from (constant, *_codes_in(constant))


def behaviour_of(code: CodeType) -> tuple[object, ...]:
    """All that decides what a code object does, without its name and its place."""
    constants = [
        behaviour_of(x) if isinstance(x, CodeType) else (type(x), x) for x in code.co_consts
    ]
    names = code.co_names, code.co_varnames, code.co_freevars, code.co_cellvars
    counts = code.co_argcount, code.co_posonlyargcount, code.co_kwonlyargcount
    return code.co_code, code.co_exceptiontable, constants, names, counts


def definition_of(routine: FunctionType) -> ast.FunctionDef:
    if routine.__code__.co_name == "<lambda>":
        raise Refused("a lambda that is kept is no plain function")
    definition = ast.parse(textwrap.dedent(text_of(routine))).body[0]
    if not isinstance(definition, ast.FunctionDef):
        raise Refused(f"{routine.__name__} is no plain function")
    return definition


def source_of(routine: FunctionType) -> Source:
    # `inspect` believes such attributes as `__signature__`, and Python does not.
    if any(name.startswith("__") for name in vars(routine)):
        raise Refused(f"{routine.__name__} is no plain function")
    return _parsed(routine, routine.__code__)


@cache
def _parsed(routine: FunctionType, code: CodeType) -> Source:
    definition = definition_of(routine)
    if code.co_freevars or inspect.isgeneratorfunction(routine):
        raise Refused(f"{routine.__name__} is no plain function")
    for node in nodes_of(definition.body):
        _check_node(node)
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
    check_mutation(routine, definition)
    loops = [node for node in nodes_of(definition.body) if _is_loop(node)]
    loops.sort(key=lambda node: getattr(node, "lineno", 0))
    defaults = [*definition.args.defaults, *filter(None, definition.args.kw_defaults)]
    return Source(definition.body, preconditions, loops, changed_names(*definition.body), defaults)


def _check_node(node: ast.AST) -> None:
    """Even what is never reached can change what a name means."""
    match node:
        case ast.stmt() if not isinstance(node, STATEMENT):
            raise Refused(f"the statement {ast.unparse(node).splitlines()[0]}")
        case ast.Name(name) | ast.Attribute(_, name) if name.startswith("__"):
            raise Refused(f"the name {name}, which means something else within a class")
        case ast.Assert() if changed_names(node):
            raise Refused("an effect within `assert`, which `python -O` would skip")


def _is_contract(routine: FunctionType, name: str) -> bool:
    known = name in ("require", *POSTCONDITIONS)
    return known and routine.__globals__.get(name) is getattr(contracts, name, contracts)


def _is_loop(node: ast.AST) -> bool:
    is_fold = isinstance(node, ast.Call) and ast.unparse(node.func) == "reduce"
    return is_fold or isinstance(node, ast.For | ast.While)
