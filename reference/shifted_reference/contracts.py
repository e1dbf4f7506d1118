"""The decorators that give the routines their contracts.

Contracts are on unless the environment has SHIFTED_HOOKS_CONTRACTS=off at import. They are
checked from the `def` upward, so the one that the others rely on stands last.

They read like those of icontract, but are checked here, for two reasons. CrossHair switches
icontract's checking off, and drops in silence each path on which a callee's postcondition is
false; here a broken contract always raises. And a contract that runs routines must not have those
checked in turn.
"""

import inspect
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import partial, wraps
from typing import Any, NamedTuple, TypeVar

import icontract

from shifted_spec.crosshair_internals import forbid_confirmation, is_traced
from shifted_spec.drawing import labelled
from shifted_spec.events import recording

ENABLED = os.environ.get("SHIFTED_HOOKS_CONTRACTS", "on").lower() not in {"off", "0", "false", "no"}

Routine = TypeVar("Routine", bound=Callable[..., Any])
Condition = Callable[..., object]
Values = dict[str, Any]

PRECONDITION, POSTCONDITION, CROSS_CHECK = "precondition", "postcondition", "cross-check"


class Violation(icontract.ViolationError):
    """`routine` is the one at fault. It is None if the user broke a precondition."""

    def __init__(self, message: str, routine: str | None = None) -> None:
        super().__init__(message)
        self.routine = routine


class CallContext(NamedTuple):
    """What a broken contract needs to know to name the routine at fault."""

    caller: str | None = None
    partners: list[str] | None = None
    """While a failure is traced to its source: the routines whose cross-checks were left out."""


# None while contracts are off.
_context: ContextVar[CallContext | None] = ContextVar("calls", default=CallContext())  # noqa: B039


@contextmanager
def in_context(context: CallContext | None) -> Iterator[None]:
    token = _context.set(context)
    try:
        yield
    finally:
        _context.reset(token)


unchecked = partial(in_context, None)
"""A block in which the routines run without their contracts."""


class Clause:
    """One condition of the routine that is named."""

    def __init__(self, kind: str, routine: str, condition: Condition) -> None:
        self.kind, self.routine, self.condition = kind, routine, condition
        self.parameters = [*inspect.signature(condition).parameters]

    def check(self, known: Values, context: CallContext) -> None:
        if self.kind is CROSS_CHECK and context.partners is not None:
            context.partners.append(self.routine)
            return
        values = {name: known[name] for name in self.parameters}
        token = _context.set(None)
        try:
            holds = self.agrees(values) if self.kind is CROSS_CHECK else self.condition(**values)
        finally:
            _context.reset(token)
        if not holds:
            raise self.violation(values, context)

    def agrees(self, values: Values) -> object:
        """The other routines leave no events, and if they break down, that is no agreement."""
        with recording(), suppress(Exception):
            return self.condition(**values)
        return False

    def violation(self, values: Values, context: CallContext) -> Violation:
        """A condition that runs routines may have failed through them, so they are tried first."""
        partners: list[str] = []
        if context.partners is None:
            with in_context(CallContext(None, partners)), recording(), suppress(Exception):
                try:
                    self.condition(**values)
                except Violation as deeper:
                    if deeper.routine:
                        return deeper
        place = f"in line {self.condition.__code__.co_firstlineno}"
        label = f"{self.kind} {self.condition.__name__.replace('<lambda>', place)}"
        if self.kind is PRECONDITION:
            culprit = context.caller
            summary = f"{culprit or 'the call'} breaks the {label} of {self.routine}"
        else:
            within = f", called by {context.caller}," if context.caller else ""
            culprit, summary = self.routine, f"{self.routine}{within} breaks its {label}"
        if others := [other for other in dict.fromkeys(partners) if other != self.routine]:
            summary += f", unless the fault is in what that runs: {', '.join(others)}"
        return Violation(f"{summary}\n{labelled(values)}", culprit)


def checked(routine: Callable[..., Any]) -> Any:
    """The routine in a wrapper, which checks the clauses in its lists `before` and `after`."""
    parameters = inspect.signature(routine).parameters
    defaults = {name: p.default for name, p in parameters.items() if p.default is not p.empty}
    before: list[Clause] = []
    after: list[Clause] = []

    @wraps(routine)
    def wrapper(*arguments: Any, **named: Any) -> Any:
        if (context := _context.get()) is None:
            return routine(*arguments, **named)
        values = {**defaults, **dict(zip(parameters, arguments, strict=False)), **named}
        if len(values) != len(parameters) or any(name not in parameters for name in named):
            return routine(*arguments, **named)  # Python says what is wrong with the call.
        for clause in before:
            clause.check(values, context)

        def run(inside: CallContext | None) -> Any:
            token = _context.set(inside)
            try:
                values["result"] = routine(*arguments, **named)
            finally:
                _context.reset(token)
            for clause in after:
                clause.check(values, context)
            return values["result"]

        inside = CallContext(routine.__name__, context.partners)
        if context.caller or context.partners is not None or not is_traced():
            return run(inside)
        # Tracing is slow, and the outermost contract decides. The inner ones find the culprit.
        with suppress(Exception):
            return run(None)
        # CrossHair skips a path that raises in a harness's precondition, and a harness may catch
        # the exception. Neither may end in a confirmation.
        forbid_confirmation()
        return run(inside)

    vars(wrapper).update(before=before, after=after)
    return wrapper


def contract(kind: str, condition: Condition) -> Callable[[Routine], Routine]:
    def decorate(routine: Any) -> Any:
        if not ENABLED:
            return routine
        is_wrapped = getattr(routine, "__globals__", None) is globals()
        wrapper = routine if is_wrapped else checked(routine)
        clause = Clause(kind, routine.__name__, condition)
        (wrapper.before if kind is PRECONDITION else wrapper.after).append(clause)
        return wrapper

    return decorate


def require(condition: Condition) -> Callable[[Routine], Routine]:
    return contract(PRECONDITION, condition)


def ensure(condition: Condition) -> Callable[[Routine], Routine]:
    return contract(POSTCONDITION, condition)


def cross_check(condition: Condition) -> Callable[[Routine], Routine]:
    """A postcondition that holds the result against other routines, such as the inverse."""
    return contract(CROSS_CHECK, condition)
