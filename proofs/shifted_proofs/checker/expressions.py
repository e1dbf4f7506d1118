"""The value of a Python expression, as a function of unknowns."""

from __future__ import annotations

import ast
import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial, reduce
from types import BuiltinFunctionType, FunctionType, ModuleType
from typing import Protocol

from shifted_proofs.checker import library
from shifted_proofs.checker.classes import fields_of, is_record
from shifted_proofs.checker.constants import global_of, member_of
from shifted_proofs.checker.containers import (
    ITERATOR,
    LIST,
    TUPLE,
    Family,
    Path,
    Table,
    cells_where,
    family,
    table_of,
)
from shifted_proofs.checker.context import Context
from shifted_proofs.checker.exits import Exit, PartlyBound
from shifted_proofs.checker.fillings import Hooks, Shape, Tabloid
from shifted_proofs.checker.mutation import MUTATORS, changed_names, check_generators
from shifted_proofs.checker.source import is_readable, source_of
from shifted_proofs.checker.terms import (
    FALSE,
    INT,
    TRUE,
    Refused,
    Term,
    all_of,
    any_of,
    number,
)
from shifted_proofs.checker.values import Fn, Key, Value, eq, ite, lifted

Variables = dict[str, Value]
ITERATING_TYPES = (bool, frozenset, list, reversed, set, tuple, zip)


class Machine(Protocol):
    """What expressions and loops need of the `Interpreter`, which is built on them."""

    context: Context

    def call(self, function: Value, /, *args: Value, **named: Value) -> Value: ...

    def fold(self, frame: Frame, node: ast.Call, function: Value, items: Value) -> Value: ...

    def block(
        self, routine: FunctionType, body: Sequence[ast.stmt], variables: Variables
    ) -> list[Exit]: ...


@dataclass(frozen=True)
class Method:
    """A function of a class, with the object on which it is called."""

    function: FunctionType
    owner: Value


@dataclass(frozen=True)
class Lambda:
    """It reads the variables of its frame as they are when it is called, as Python does."""

    frame: Frame
    node: ast.Lambda

    def __call__(self, *args: Value) -> Value:
        names, frame = [each.arg for each in self.node.args.args], self.frame.inner()
        if len(names) != len(args):
            raise Refused(f"a call of {ast.unparse(self.node)} with {len(args)} arguments")
        frame.variables |= dict(zip(names, args, strict=True))
        return frame.value(self.node.body)


class Frame:
    """Evaluates within one routine. An assignment expression changes `variables`."""

    def __init__(self, machine: Machine, routine: FunctionType, variables: Variables) -> None:
        self.machine, self.context = machine, machine.context
        self.routine, self.variables = routine, variables

    def inner(self) -> Frame:
        return Frame(self.machine, self.routine, dict(self.variables))

    def bind(self, target: ast.expr, value: Value) -> None:
        match target:
            case ast.Name(name):
                self.variables[name] = value
            case ast.Tuple(targets):
                items = library.present(self.context, value)
                if not isinstance(items, tuple) or len(items) != len(targets):
                    raise Refused(f"unpacking into {ast.unparse(target)}")
                for each, item in zip(targets, items, strict=True):
                    self.bind(each, item)
            case ast.Subscript(
                ast.Name(name) as base, ast.Call(ast.Attribute(ast.Name(same), "index"), [old], [])
            ) if name == same:
                sought = self.value(old)
                self.variables[name] = library.replaced(
                    self.context, self.value(base), sought, value
                )
            case ast.Subscript(ast.Name(name) as base, key):
                self.variables[name] = library.stored(self.value(base), self.key(key), value)
            case _:
                raise Refused(f"an assignment to {ast.unparse(target)}")

    def key(self, node: ast.expr) -> Key:
        return library.as_key(self.context, self.value(node))

    def name(self, name: str) -> Value:
        if name in self.variables:
            if isinstance(value := self.variables[name], PartlyBound):
                self.context.require(f"{name} is bound", value.when)
                return value.value
            return value
        if name not in source_of(self.routine).local_names:
            return global_of(self.routine, name)
        raise Refused(f"{name} may be unbound, or have no one type")

    def only_if(self, guard: Term, read: Callable[[Frame], Value]) -> Value:
        """Evaluate an operand that Python may skip."""
        frame = self.inner()
        with self.context.supposing(guard):
            value = read(frame)
        for name, new in frame.variables.items():
            if new is not self.variables.get(name, self):
                when, new = (new.when, new.value) if isinstance(new, PartlyBound) else (TRUE, new)
                self.variables[name] = (
                    new if guard & when is TRUE else PartlyBound(guard & when, new)
                )
        return value

    def test(self, node: ast.expr) -> Term:
        if not isinstance(node, ast.BoolOp):
            return library.truth(self.value(node))
        is_and, goes_on = isinstance(node.op, ast.And), TRUE
        for operand in node.values:
            if goes_on is not FALSE:
                holds = self.only_if(goes_on, partial(Frame.test, node=operand))
                goes_on &= holds if is_and else ~holds
        return goes_on if is_and else ~goes_on

    def either(
        self, test: Term, yes: Callable[[Frame], Value], no: Callable[[Frame], Value]
    ) -> Value:
        if test is TRUE or test is FALSE:
            return (yes if test is TRUE else no)(self)
        return ite(test, self.only_if(test, yes), self.only_if(~test, no))

    def value(self, node: ast.expr) -> Value:
        """A value that may be kept. An iterator may not, since one use spends it.

        Nor may a lambda or a method, which hold on to more than they show.
        """
        value = self.iterable(node)
        if getattr(value, "kind", "") == ITERATOR or isinstance(value, Lambda | Method):
            raise Refused(f"{ast.unparse(node)} is not used at once")
        return value

    def iterable(self, node: ast.expr) -> Value:
        context, value = self.context, self.value
        match node:
            case ast.Constant(None | int() as literal):
                return lifted(literal)
            case ast.Name(name):
                return self.name(name)
            case ast.NamedExpr(target, source):
                self.bind(target, result := value(source))
                return result
            case ast.Tuple(items) if not any(isinstance(item, ast.Starred) for item in items):
                return tuple(map(value, items))
            case ast.List([item]) if not isinstance(item, ast.Starred):
                cell = library.as_cell(context, value(item))
                return Path(LIST, cell, cell, Fn.of_cell(lambda c: eq(c, cell)))
            case ast.Tuple(items) | ast.List(items) if items:
                parts = [
                    family(self.iterable(x.value) if isinstance(x, ast.Starred) else (value(x),))
                    for x in items
                ]
                kind = LIST if isinstance(node, ast.List) else TUPLE
                return replace(reduce(Family.followed_by, parts), kind=kind)
            case ast.Set(items):
                cells = [library.as_cell(context, value(item)) for item in items]
                return cells_where(lambda c: any_of(eq(c, cell) for cell in cells))
            case ast.Dict([], []):
                # It is taken to be one from integers to cells. Any other use is refused later.
                return Table(Fn.of([INT], lambda _: FALSE), Fn.of([INT], lambda k: (k[0], k[0])))
            case ast.Dict(keys, items):
                tables = [
                    value(item) if key is None else table_of(self.key(key), value(item))
                    for key, item in zip(keys, items, strict=True)
                ]
                if all(isinstance(table, Table) for table in tables):
                    return reduce(Table.overlaid, tables)
            case ast.ListComp(item, sources):
                return self.comprehension(LIST, item, sources)
            case ast.GeneratorExp(item, sources):
                return self.comprehension(ITERATOR, item, sources)
            case ast.DictComp(key, item, [source]):
                pair = ast.Tuple([key, item], ast.Load())
                return library.table_from(self.comprehension(LIST, pair, [source]))
            case ast.Attribute(owner, name):
                return self.attribute(library.present(context, value(owner)), name)
            case ast.Subscript(container, index):
                return library.subscript(context, value(container), value(index))
            case ast.Slice():
                raise Refused("slices are not supported")
            case ast.UnaryOp(ast.Not(), operand):
                return ~self.test(operand)
            case ast.UnaryOp(ast.USub(), operand):
                return -number(value(operand))
            case ast.BinOp(left, operator, right):
                return library.combine(context, operator, value(left), value(right))
            case ast.Compare(left, operators, rights):
                return self.comparison(value(left), operators, rights)
            case ast.BoolOp(operator, [head, *tail]):
                first, rest = value(head), ast.BoolOp(operator, tail) if tail[1:] else tail[0]
                holds = library.truth(first)
                goes_on = holds if isinstance(operator, ast.And) else ~holds
                if first is holds:
                    first = lifted(isinstance(operator, ast.Or))
                return self.either(goes_on, lambda frame: frame.value(rest), lambda _: first)
            case ast.IfExp(test, yes, no):
                return self.either(self.test(test), lambda f: f.value(yes), lambda f: f.value(no))
            case ast.Lambda():
                return self.closure(node)
            case ast.Call():
                return self.call(node)
        raise Refused(f"the expression {ast.unparse(node)}")

    def comparison(self, left: Value, operators: list[ast.cmpop], rights: list[ast.expr]) -> Term:
        match operators, rights:
            case [ast.In()], [ast.Attribute(ast.Name() as owner, "values")] if isinstance(
                T := self.value(owner), Tabloid
            ):
                return T.holds(library.as_entry(self.context, left))
        holds = library.compare(self.context, operators[0], left, right := self.value(rights[0]))
        if not operators[1:] or holds is FALSE:
            return holds
        later = self.only_if(holds, lambda f: f.comparison(right, operators[1:], rights[1:]))
        return all_of([holds, later])

    def comprehension(self, kind: str, item: ast.expr, sources: list[ast.comprehension]) -> Family:
        """Every item is evaluated, even those that Python would never get to."""
        source, *later = sources
        if source.is_async or changed_names(item, *sources):
            raise Refused(f"an effect within the comprehension of {ast.unparse(item)}")
        if not changed_names(source.target).isdisjoint(changed_names(*(x.target for x in later))):
            raise Refused(f"the comprehension of {ast.unparse(item)} has one variable twice")
        items = family(self.iterable(source.iter))
        # The variables of the later loops hide those outside from the start.
        unbound = dict.fromkeys(changed_names(*(x.target for x in later)), PartlyBound(FALSE, None))

        def read(frame: Frame) -> Value:
            return frame.comprehension(kind, item, later) if later else frame.value(item)

        def one(key: Key) -> tuple[Term, Value]:
            frame, kept = self.inner(), items.has(key)
            with self.context.supposing(kept):
                frame.variables |= unbound
                frame.bind(source.target, items.item(key))
            for test in source.ifs:
                kept &= frame.only_if(kept, partial(Frame.test, node=test))
            return kept, frame.only_if(kept, read)

        each = self.context.for_any(items.has.sorts, one)
        has, value = each.tree
        made = Family(kind, Fn(each.sorts, has), Fn(each.sorts, value), items.rank)
        return made.flattened() if later else made

    def closure(self, node: ast.Lambda) -> Lambda:
        names = [argument.arg for argument in node.args.args]
        if ast.unparse(node.args) != ", ".join(names) or changed_names(node.body):
            raise Refused(f"the function {ast.unparse(node)}")
        return Lambda(self, node)

    def attribute(self, owner: Value, name: str) -> Value:
        is_filling = isinstance(owner, Shape | Tabloid | Hooks)
        if model := library.ATTRIBUTES.get((type(owner), name)):
            if getattr(owner, "kind", "") != ITERATOR:
                return model(self.context, owner)
        elif isinstance(owner, type | ModuleType):
            return member_of(owner, name)
        elif is_filling or is_record(type(owner)):
            if not is_filling and name in fields_of(type(owner)):
                return getattr(owner, name)
            member = inspect.getattr_static(owner.real if is_filling else type(owner), name, None)
            if type(member) is property:
                return self.machine.call(member.fget, owner)
            # A cached value is kept in the object under its own name, so it needs a __dict__.
            is_cached = type(member) is cached_property and member.attrname == name
            if is_cached and hasattr(owner, "__dict__"):
                return self.machine.call(member.func, owner)
            if is_readable(member):
                return Method(member, owner)
        raise Refused(f"the attribute {name} of a {type(owner).__name__}")

    def call(self, node: ast.Call) -> Value:
        match node:
            case ast.Call(ast.IfExp(test, yes, no), given, keywords):
                calls = (ast.Call(each, given, keywords) for each in (yes, no))
                return self.iterable(ast.IfExp(test, *calls))
            case ast.Call(ast.Attribute(ast.Name(name), method), [item], []) if method in MUTATORS:
                argument = self.value(item)
                changed, result = library.mutated(self.context, self.name(name), method, argument)
                self.variables[name] = changed
                return result
        check_generators(node, meanwhile=node)
        function = self.iterable(node.func)
        is_built_in = isinstance(function, BuiltinFunctionType) or function in ITERATING_TYPES
        read = self.iterable if is_built_in else self.value
        args: list[Value] = []
        for arg in node.args:
            values = self.value(arg.value) if isinstance(arg, ast.Starred) else (read(arg),)
            if not isinstance(values, tuple):
                raise Refused(f"the arguments {ast.unparse(arg)}")
            args += values
        named = {}
        for keyword in node.keywords:
            if keyword.arg is None:
                raise Refused(f"the arguments {ast.unparse(keyword)}")
            if is_built_in and keyword.arg == "key":
                named["key"] = self.as_callable(self.iterable(keyword.value))
            else:
                named[keyword.arg] = self.value(keyword.value)
        if function is reduce and len(args) == 2 and not named:
            return self.machine.fold(self, node, self.as_callable(args[0]), args[1])
        return self.machine.call(function, *args, **named)

    def as_callable(self, function: Value) -> Callable[..., Value]:
        return function if isinstance(function, Lambda) else partial(self.machine.call, function)
