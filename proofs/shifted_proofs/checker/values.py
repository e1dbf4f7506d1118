"""Values of a program: trees of tuples and frozen dataclasses, with terms as their leaves."""

from __future__ import annotations

import dataclasses
import sys
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from enum import Enum
from functools import cache
from types import ModuleType
from typing import Any, Generic, TypeVar, cast

from shifted_proofs.checker.classes import check_class, check_enum, fields_of
from shifted_proofs.checker.terms import (
    BOOL,
    ENTRY,
    FALSE,
    INT,
    TRUE,
    Refused,
    Symbol,
    Term,
    all_of,
    application,
    binding,
    bound,
    choice,
    constant,
    equation,
    opened,
    term,
)

Value = Any
V = TypeVar("V")
Key = tuple[Term, ...]
Cell = tuple[Term, Term]


def check_that_the_checker_calls(what: str) -> None:
    """Facts are taken for granted of shapes, tabloids and sequences, so no proof may make one up.

    The caller that counts is the one behind any code that `dataclasses` runs on its behalf.
    """
    frame = sys._getframe(2)
    while frame.f_back and frame.f_code.co_filename in ("<string>", dataclasses.__file__):
        frame = frame.f_back
    if frame.f_globals.get("__package__") != __package__:
        raise Refused(f"a proof cannot make up {what}")


class MadeByTheChecker:
    """The base of a dataclass that a proof can neither call nor `replace`."""

    def __post_init__(self) -> None:
        check_that_the_checker_calls(f"a {type(self).__name__}")


def lifted(value: Value) -> Value:
    """Python's own numbers, truth values and members of enums as terms."""
    if isinstance(value, Enum):
        check_enum(type(value))
        return constant(list(type(value)).index(value), type(value).__qualname__)
    if isinstance(value, int):
        return constant(value, BOOL if isinstance(value, bool) else INT)
    return tuple(map(lifted, value)) if type(value) is tuple else value


def parts_of(value: Value) -> tuple[Value, ...] | None:
    """The items of a tuple, or the fields of a dataclass. No other attribute is part of a value.

    Every walk through a value goes by this, so that no two walks see different things.
    """
    if type(value) is tuple:
        return value
    names = _field_names(cast(Any, type(value)))
    return None if names is None else tuple(getattr(value, name) for name in names)


@cache
def _field_names(kind: type) -> tuple[str, ...] | None:
    if not (issubclass(kind, tuple) or dataclasses.is_dataclass(kind)):
        return None
    if not kind.__module__.startswith(__package__):
        # Its fields must stay what it was made of. A proof may index or call its own dataclass.
        check_class(kind, () if issubclass(kind, tuple) else ("__getitem__", "__call__"))
    return fields_of(kind)


def mapped(change: Callable[..., Term], value: V, *others: Value) -> V:
    """Combines the leaves of some values that have one structure."""
    if any(type(other) is not type(value) for other in others):
        raise Refused(f"values of different types: {[type(v).__name__ for v in (value, *others)]}")
    if isinstance(value, Term):
        return cast(V, change(value, *others))
    if (parts := parts_of(value)) is not None:
        other_parts = [parts_of(other) or () for other in others]
        if any(len(each) != len(parts) for each in other_parts):
            raise Refused("tuples of different lengths")
        items = [mapped(change, *same) for same in zip(parts, *other_parts, strict=True)]
        return cast(V, tuple(items) if type(value) is tuple else type(value)(*items))
    if not (value is None or isinstance(value, str | int | ModuleType) or callable(value)):
        raise Refused(f"a {type(value).__name__} within a value")
    if any(other != value for other in others):
        raise Refused(f"different constants: {(value, *others)}")
    return value


def is_model(value: Value) -> bool:
    """Whether a value is of one of the checker's own classes, and not of a class of the spec."""
    return type(value).__module__.startswith(__package__)


def are_typed_alike(one: Value, other: Value) -> bool:
    """A named tuple equals a plain one with the same items, but a routine can tell them apart."""
    one, other = (x.value if isinstance(x, Maybe) else x for x in (one, other))
    if one is None or other is None or type(one) is not type(other):
        return one is None or other is None
    return all(map(are_typed_alike, parts_of(one) or (), parts_of(other) or ()))


def interchangeable(one: Value, other: Value) -> Term:
    """That two values are equal, and that no routine can tell them apart."""
    if not are_typed_alike(lifted(one), lifted(other)):
        raise Refused(f"a {type(one).__name__} and a {type(other).__name__} have different types")
    return eq(one, other)


def leaves(value: Value) -> list[Term]:
    found: list[Term] = []

    def note(leaf: Term) -> Term:
        found.append(leaf)
        return leaf

    mapped(note, value)
    return found


def matching(template: Value, value: Value, unknowns: Collection[Symbol]) -> dict[Symbol, Term]:
    """The meanings of some unknowns under which a template is this very value."""
    images: dict[Symbol, Term] = {}

    def match(leaf: Term, image: Term) -> Term:
        body = leaf.args[0] if leaf.op == "lambda" else leaf
        plain = tuple(map(application, leaf.data)) if leaf.op == "lambda" else ()
        if body.op == "app" and body.data in unknowns and body.args == plain:
            agrees = leaf.sort == image.sort and images.setdefault(body.data, image) is image
        else:
            agrees = leaf is image and leaf.free.isdisjoint(unknowns)
        if not agrees:
            raise Refused("a value has another sort, shape or set of entries than it should")
        return leaf

    mapped(match, template, value)
    return images


def symbols_of(value: Value) -> set[Symbol]:
    return {symbol for leaf in leaves(value) for symbol in leaf.free}


@dataclass(frozen=True)
class Fn(Generic[V]):
    """A function from terms to values. A cell may stand for its two coordinates."""

    sorts: tuple[str, ...]
    tree: V

    @staticmethod
    def over(xs: Sequence[Term], value: V) -> Fn[V]:
        check_that_the_checker_calls("a function by binding its unknowns")
        tree = mapped(lambda leaf: bound("lambda", xs, leaf), lifted(value))
        return Fn(tuple(x.sort for x in xs), tree)

    @staticmethod
    def of(sorts: Sequence[str], function: Callable[[Key], V]) -> Fn[V]:
        with binding(sorts) as xs:
            return Fn.over(xs, function(xs))

    @staticmethod
    def of_cell(function: Callable[[Cell], V]) -> Fn[V]:
        return Fn.of([INT, INT], lambda key: function((key[0], key[1])))

    def __call__(self, *args: Value) -> V:
        flat = leaves(lifted(args))
        return mapped(lambda leaf: opened(leaf, flat), self.tree)


@dataclass(frozen=True)
class Maybe(Generic[V]):
    """None if `absent` holds, and otherwise `value`."""

    absent: Term
    value: V


def as_maybe(value: Value, like: Value) -> Maybe[Value]:
    if value is None:
        return Maybe(TRUE, like.value if isinstance(like, Maybe) else like)
    return value if isinstance(value, Maybe) else Maybe(FALSE, value)


def _is_optional(value: Value) -> bool:
    return value is None or isinstance(value, Maybe)


def ite(test: Term, yes: Value, no: Value) -> Value:
    """`yes if test else no`, for any two values of one type."""
    yes, no = lifted(yes), lifted(no)
    if test is TRUE or test is FALSE or yes is no:
        return no if test is FALSE else yes
    if _is_optional(yes) or _is_optional(no):
        yes, no = as_maybe(yes, no), as_maybe(no, yes)
    elif type(yes) is type(no) and isinstance(yes, tuple) and len(yes) == len(no):
        parts = [ite(test, a, b) for a, b in zip(yes, no, strict=True)]
        return tuple(parts) if type(yes) is tuple else type(yes)(*parts)
    return mapped(lambda a, b: choice(test, a, b), yes, no)


def eq(left: Value, right: Value) -> Term:
    """Python's `==`."""
    left, right = lifted(left), lifted(right)
    if left == right:
        return TRUE
    if _is_optional(left) or _is_optional(right):
        one, other = as_maybe(left, right), as_maybe(right, left)
        return (one.absent & other.absent) | (
            ~one.absent & ~other.absent & eq(one.value, other.value)
        )
    if isinstance(left, Term) and isinstance(right, Term):
        return equation(left, right)
    if isinstance(left, tuple) and isinstance(right, tuple) and len(left) == len(right):
        return all_of(map(eq, left, right))
    if type(left) is type(right) and hasattr(left, "equals") and is_model(left):
        return cast(Term, left.equals(right))
    raise Refused(f"an equation between a {type(left).__name__} and a {type(right).__name__}")


def precedes(left: Value, right: Value) -> Term:
    """Python's `<`, on terms and on tuples of one length."""
    if not isinstance(left, tuple):
        return term(left) < term(right)
    if not isinstance(right, tuple) or len(left) != len(right):
        raise Refused("a comparison of a tuple with something else")
    if len(left) < 2:
        return precedes(left[0], right[0]) if left else FALSE
    return precedes(left[0], right[0]) | (eq(left[0], right[0]) & precedes(left[1:], right[1:]))


def for_keys(sorts: Sequence[str], body: Callable[[Key], Term]) -> Term:
    with binding(sorts) as xs:
        return bound("forall", xs, body(xs))


def for_ints(body: Callable[..., Term]) -> Term:
    """For all integers, one for each parameter of `body`."""
    return for_keys([INT] * body.__code__.co_argcount, lambda xs: body(*xs))


def for_entries(body: Callable[..., Term]) -> Term:
    return for_keys([ENTRY] * body.__code__.co_argcount, lambda xs: body(*xs))


def for_cells(body: Callable[..., Term]) -> Term:
    """For all pairs of integers, within the diagram or not: one for each parameter of `body`."""
    sorts = [INT, INT] * body.__code__.co_argcount
    return for_keys(sorts, lambda xs: body(*zip(xs[::2], xs[1::2], strict=True)))


def some_int(body: Callable[[Term], Term]) -> Term:
    return ~for_ints(lambda k: ~body(k))


def some_cell(body: Callable[[Cell], Term]) -> Term:
    return ~for_cells(lambda c: ~body(c))
