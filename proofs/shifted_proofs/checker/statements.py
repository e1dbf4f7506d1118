"""Runs the statements of real routines on unknowns. Branches are joined again by `ite`."""

from __future__ import annotations

import ast
import inspect
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import partial
from types import BuiltinFunctionType, FunctionType, MethodType
from typing import NamedTuple

from shifted_proofs.checker import library, loops
from shifted_proofs.checker.classes import is_record
from shifted_proofs.checker.constants import default_of
from shifted_proofs.checker.context import Context
from shifted_proofs.checker.exits import BREAK, NEXT, RETURN, Exit, joined
from shifted_proofs.checker.expressions import Frame, Method, Variables
from shifted_proofs.checker.locations import Location
from shifted_proofs.checker.source import (
    is_readable,
    parameters_of_condition,
    source_of,
    without_contracts,
)
from shifted_proofs.checker.terms import FALSE, TRUE, Refused, Term, any_of
from shifted_proofs.checker.values import Value, ite

Routine = Callable[..., object]
Annotation = loops.Loop | loops.Undo


class Call(NamedTuple):
    """The key of a note that this call ends, raises nothing, and returns the note's value."""

    routine: Routine
    args: tuple[Value, ...]


class Interpreter:
    """`before` and `loops` come from a proof, and are not trusted.

    A function in `before` gets the arguments of each call of its routine. If it makes the result
    of that call known, by a theorem say, the body of the routine is not read again.
    """

    def __init__(
        self,
        context: Context,
        before: Mapping[Routine, Callable[..., object]],
        annotations: Mapping[Routine, Annotation | Sequence[Annotation]],
    ) -> None:
        self.context = context
        self.before = {inspect.unwrap(routine): step for routine, step in before.items()}
        self.annotations = {inspect.unwrap(r): each for r, each in annotations.items()}
        self.stack: list[FunctionType] = []

    def call(self, function: Value, /, *args: Value, **named: Value) -> Value:
        if isinstance(function, Method):
            return self.call(function.function, function.owner, *args, **named)
        if type(function) not in (FunctionType, BuiltinFunctionType, MethodType, type):
            raise Refused(f"a call of a {type(function).__name__}")
        function = without_contracts(function) if isinstance(function, FunctionType) else function
        model = library.FUNCTIONS.get(function)
        if model is None and not is_readable(function) and not is_record(function):
            raise Refused(f"a call of {function.__name__}")
        if model and (unknown := set(named) - library.KEYWORDS):
            raise Refused(f"a call of {function.__name__} with the keyword {min(unknown)}")
        try:
            signature = inspect.signature(partial(model, self.context) if model else function)
            given = signature.bind(*args, **named).arguments
        except TypeError as error:
            raise Refused(f"a call of {function.__name__}: {error}") from error
        if model is None:
            parameters = signature.parameters.values()
            if any(p.kind in (p.VAR_POSITIONAL, p.VAR_KEYWORD) for p in parameters):
                raise Refused(f"{function.__name__} takes any number of arguments")
            args = tuple(
                given[p.name] if p.name in given else default_of(function, p) for p in parameters
            )
        if step := self.before.get(function):
            self.context.step(step, *args)
        if model:
            return model(self.context, *args, **named)
        return function(*args) if isinstance(function, type) else self.result(function, args)

    def result(self, routine: FunctionType, args: tuple[Value, ...]) -> Value:
        if (known := self.context.recall(Call(routine, args))) is None:
            known = (self.run(routine, args),)
            self.context.remember(Call(routine, args), known)
        return known[0]

    def run(self, routine: FunctionType, args: tuple[Value, ...]) -> Value:
        if routine in self.stack:
            raise Refused(f"{routine.__name__} is recursive")
        self.context.lines.append(Location.of(routine.__code__))
        source, place = source_of(routine), self.context.place
        variables = dict(zip(inspect.signature(routine).parameters, args, strict=True))
        self.stack.append(routine)
        self.context.place += f"{routine.__name__}: "
        for condition in source.preconditions:
            self.check(routine, condition, variables)
        exits = self.block(routine, source.body, variables)
        if not exits:
            raise Refused(f"{routine.__name__} can only raise")
        result = exits[-1].value
        for each in reversed(exits[:-1]):
            result = ite(each.when, each.value, result)
        self.context.place = place
        self.context.lines.pop()
        self.stack.pop()
        return result

    def go_to(self, routine: FunctionType, node: ast.stmt | ast.expr) -> None:
        """Note the line, for messages."""
        code = routine.__code__
        self.context.lines[-1] = Location.of(code, code.co_firstlineno + node.lineno - 1)

    def check(self, routine: FunctionType, condition: ast.expr, variables: Variables) -> None:
        """A precondition, which takes the arguments that it names."""
        self.go_to(routine, condition)
        function = Frame(self, routine, {}).iterable(condition)
        if isinstance(condition, ast.Lambda):
            names = [argument.arg for argument in condition.args.args]
        else:
            names, function = parameters_of_condition(function), partial(self.call, function)
        if not set(names) <= set(variables):
            raise Refused(f"the precondition {ast.unparse(condition)} names no argument")
        holds = library.truth(function(*(variables[name] for name in names)))
        text = ast.unparse(condition).split(": ")[-1]
        says = f"the call of {routine.__name__} meets its precondition `{text}`"
        self.context.require(f"requires {text}", holds, says=says)

    def annotation(self, routine: FunctionType, loop: ast.AST) -> Annotation:
        given = self.annotations.get(routine, ())
        listed = given if isinstance(given, Sequence) else [given]
        with suppress(IndexError, ValueError):
            return listed[source_of(routine).loops.index(loop)]
        raise Refused(f"a loop of {routine.__name__} has no invariant, so it may not end")

    def fold(self, frame: Frame, node: ast.Call, function: Value, items: Value) -> Value:
        annotation = self.annotation(frame.routine, node)
        return loops.fold(frame, annotation, function, items)

    def block(
        self, routine: FunctionType, body: Sequence[ast.stmt], variables: Variables
    ) -> list[Exit]:
        """The ways out. Their conditions exclude each other, and one of them holds."""
        if not body:
            return [Exit(NEXT, TRUE, variables)]
        outer = self.context.lines[-1]
        self.go_to(routine, body[0])
        exits = self.statement(Frame(self, routine, dict(variables)), body[0])
        self.context.lines[-1] = outer
        going_on = [each for each in exits if each.kind == NEXT]
        if len(body) == 1 or not going_on:
            return exits
        leaving = [each for each in exits if each.kind != NEXT]
        live = any_of(each.when for each in going_on) if leaving else TRUE
        with self.context.supposing(live):
            later = self.block(routine, body[1:], joined(going_on))
        return leaving + [each.only_if(live) for each in later]

    def statement(self, frame: Frame, node: ast.stmt) -> list[Exit]:
        match node:
            case ast.Expr(ast.Constant()) | ast.Pass() | ast.AnnAssign(ast.Name(), value=None):
                pass
            case ast.Expr(ast.Call() as call):
                frame.value(call)
            case ast.Assign(targets, source):
                value = frame.value(source)
                for target in targets:
                    frame.bind(target, value)
            case ast.AnnAssign(ast.Name() as target, _, ast.expr() as source):
                # Python does not evaluate the annotation of a local variable.
                frame.bind(target, frame.value(source))
            case ast.AugAssign(ast.Name(name), ast.Add() | ast.Sub() as operator, source):
                old, change = frame.name(name), frame.value(source)
                if not isinstance(library.present(self.context, old), Term):
                    raise Refused(f"{ast.unparse(node)} may change an object in place")
                frame.variables[name] = library.combine(self.context, operator, old, change)
            case ast.Return(result):
                return [Exit(RETURN, TRUE, {}, result and frame.value(result))]
            case ast.Break():
                return [Exit(BREAK, TRUE, frame.variables)]
            case ast.Raise():
                name = f"never gets to `{ast.unparse(node)}`"
                self.context.require(name, FALSE, says=f"the routine {name}")
                return []
            case ast.Assert(test):
                text = ast.unparse(test)
                says = f"the assertion `{text}` holds"
                self.context.require(f"asserts {text}", frame.test(test), says=says)
            case ast.If(test, yes, no):
                holds, exits = frame.test(test), []
                for guard, body in ((holds, yes), (~holds, no)):
                    if guard is not FALSE:
                        with self.context.supposing(guard):
                            inner = self.block(frame.routine, body, frame.variables)
                        exits += [each.only_if(guard) for each in inner]
                return exits
            case ast.While(orelse=[]):
                return loops.while_loop(frame, node, self.annotation(frame.routine, node))
            case ast.For(orelse=[]):
                loops.for_loop(frame, node, self.annotation(frame.routine, node))
            case _:
                raise Refused(f"the statement {ast.unparse(node).splitlines()[0]}")
        return [Exit(NEXT, TRUE, frame.variables)]
