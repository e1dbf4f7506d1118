"""Formulas of first-order logic over the integers.

Equal terms are one object, so `==` compares syntax and `eq` makes an equation. Sums are kept in
a normal form, and bound variables have canonical names.
"""

from __future__ import annotations

import itertools
import sys
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple
from weakref import WeakValueDictionary

# An entry can be compared with another entry, and that is all. Each enum is a sort as well.
BOOL, INT, ENTRY = "bool", "int", "entry"
# The owners of the symbols that no proof has made. Proofs have positive numbers.
NO_PROOF, EVERY_PROOF = 0, -1


class Refused(Exception):
    """The checker has no rule for something. The theorem is then not proved."""


class Symbol(NamedTuple):
    name: str
    takes: tuple[str, ...]
    sort: str
    owner: int = NO_PROOF
    """The number of the proof that made it. Two proofs may use one name for different things."""

    def __repr__(self) -> str:
        """Digests are made from this, so it must not depend on which proofs were built before."""
        return f"Symbol(name={self.name!r}, takes={self.takes!r}, sort={self.sort!r})"


def _height_of(symbol: Symbol) -> int:
    """A bound variable is called x#height#position, and is higher than any within its binder."""
    return int(symbol.name.split("#")[1]) if symbol.name.startswith("x#") else 0


class Term:
    """`data` is the symbol of an "app", the value of a "const", the coefficients and constant of
    a "sum", or the variables of a "forall" or "lambda". "le" and "zero" compare a sum with 0.
    """

    __slots__ = ("__weakref__", "args", "data", "digest", "free", "height", "op", "sort")

    op: str
    data: Any
    args: tuple[Term, ...]
    sort: str
    digest: int
    """A hash that is the same in every process, unlike the hash of a string."""
    free: frozenset[Symbol]
    height: int

    def __new__(cls, op: str, data: Any, args: tuple[Term, ...], sort: str) -> Term:
        # The rules take it that equal terms are one object, which only `_make` sees to.
        if sys._getframe(1).f_code is not _make.__code__:
            raise Refused("a proof cannot make up a Term")
        free: frozenset[Symbol] = frozenset().union(*[arg.free for arg in args])
        height = max([arg.height for arg in args], default=0)
        if op == "app":
            free |= {data}
        elif op in ("forall", "lambda"):
            free -= set(data)
            height = max(height, _height_of(data[0]))
        label = zlib.crc32(f"{op}{data}".encode())
        made, put = object.__new__(cls), object.__setattr__
        put(made, "op", op)
        put(made, "data", data)
        put(made, "args", args)
        put(made, "sort", sort)
        put(made, "digest", hash((label, *[arg.digest for arg in args])))
        put(made, "free", free)
        put(made, "height", height)
        return made

    def __setattr__(self, name: str, value: object) -> None:
        raise Refused("a formula cannot be changed")

    def __bool__(self) -> bool:
        raise TypeError("a formula has no truth value in Python: use &, | and ~")

    def __repr__(self) -> str:
        if self.op == "const":
            return str(self.data)
        head = self.data.name if self.op == "app" else f"{self.op}{self.data or ''}"
        return f"{head}({', '.join(map(repr, self.args))})" if self.args else head

    def __add__(self, other: Term | int) -> Term:
        return linear([(1, number(self)), (1, number(other))])

    def __sub__(self, other: Term | int) -> Term:
        return linear([(1, number(self)), (-1, number(other))])

    def __neg__(self) -> Term:
        return linear([(-1, number(self))])

    def __le__(self, other: Term | int) -> Term:
        return _compared("le", _difference(self, other))

    def __gt__(self, other: Term | int) -> Term:
        return ~(self <= other)

    def __ge__(self, other: Term | int) -> Term:
        return term(other) <= self

    def __lt__(self, other: Term | int) -> Term:
        return ~(self >= other)

    def __invert__(self) -> Term:
        if _formula(self).op == "const":
            return constant(not self.data, BOOL)
        return self.args[0] if self.op == "not" else _make("not", None, (self,), BOOL)

    def __and__(self, other: Term) -> Term:
        return all_of([self, other])

    def __or__(self, other: Term) -> Term:
        return any_of([self, other])


_terms: WeakValueDictionary[tuple[Any, ...], Term] = WeakValueDictionary()
_serial = itertools.count()
_being_bound: set[Symbol] = set()


def _make(op: str, data: Any, args: tuple[Term, ...], sort: str) -> Term:
    key = (op, data, args, sort)
    if (made := _terms.get(key)) is None:
        made = _terms[key] = Term(op, data, args, sort)
    return made


def check_genuine(terms: Iterable[Term]) -> None:
    """Refuses an object that only looks like a term, and could pass itself off as another."""
    pending, seen = [*terms], set()
    while pending:
        if id(each := pending.pop()) not in seen:
            seen.add(id(each))
            if type(each) is not Term or not _is_plain((each.op, each.data, each.sort)):
                raise Refused("a term is made of more than integers and names")
            if _terms.get((each.op, each.data, each.args, each.sort)) is not each:
                raise Refused("a term was not made by the checker")
            pending += each.args


def _is_plain(data: Any) -> bool:
    if type(data) in (tuple, Symbol):
        return all(map(_is_plain, data))
    return data is None or type(data) in (bool, int, str)


def constant(value: int, sort: str = INT) -> Term:
    if type(value) is not (bool if sort == BOOL else int):
        raise Refused(f"{value!r} is no constant of the sort {sort}")
    return _make("const", value, (), sort)


def application(symbol: Symbol, *args: Term) -> Term:
    assert len(args) == len(symbol.takes)
    return _make("app", symbol, args, symbol.sort)


TRUE, FALSE = constant(True, BOOL), constant(False, BOOL)


def term(value: Term | int) -> Term:
    if isinstance(value, Term):
        return value
    if type(value) is not int:
        raise Refused(f"{value!r} is no term")
    return constant(value)


def number(value: Term | int) -> Term:
    if (made := term(value)).sort != INT:
        raise Refused(f"arithmetic on a value of the sort {made.sort}")
    return made


def _formula(value: Term) -> Term:
    if not isinstance(value, Term) or value.sort != BOOL:
        raise Refused(f"{value!r} is no formula")
    return value


def linear(summands: Iterable[tuple[int, Term]], offset: int = 0) -> Term:
    """The sum of some multiples of terms."""
    weights: dict[Term, int] = {}
    for factor, summand in summands:
        if summand.op == "const":
            offset += factor * summand.data
        elif summand.op == "sum":
            offset += factor * summand.data[1]
            for weight, atom in zip(summand.data[0], summand.args, strict=True):
                weights[atom] = weights.get(atom, 0) + factor * weight
        else:
            weights[summand] = weights.get(summand, 0) + factor
    atoms = sorted((atom for atom in weights if weights[atom]), key=lambda atom: atom.digest)
    if not atoms:
        return constant(offset)
    if len(atoms) == 1 and weights[atoms[0]] == 1 and offset == 0:
        return atoms[0]
    return _make("sum", (tuple(weights[atom] for atom in atoms), offset), tuple(atoms), INT)


def _difference(left: Term, right: Term | int) -> Term:
    right = term(right)
    if left.sort != right.sort or left.sort == BOOL:
        raise Refused(f"a comparison of the sorts {left.sort} and {right.sort}")
    return linear([(1, left), (-1, right)])


def _compared(op: str, difference: Term) -> Term:
    if difference.op == "const":
        return constant(difference.data <= 0 if op == "le" else difference.data == 0, BOOL)
    if difference.op == "sum" and difference.data[0][0] < 0:
        # One atom for a comparison and its mirror image: d <= 0 just if not 1 - d <= 0.
        mirrored = _make(op, None, (linear([(-1, difference)], int(op == "le")),), BOOL)
        return ~mirrored if op == "le" else mirrored
    return _make(op, None, (difference,), BOOL)


def equation(left: Term, right: Term) -> Term:
    if left.sort == right.sort == BOOL:
        return TRUE if left is right else choice(left, right, ~right)
    return _compared("zero", _difference(left, right))


def conjuncts(formula: Term) -> tuple[Term, ...]:
    return formula.args if formula.op == "and" else () if formula is TRUE else (formula,)


def all_of(formulas: Iterable[Term]) -> Term:
    parts = dict.fromkeys(part for each in formulas for part in conjuncts(_formula(each)))
    if FALSE in parts or any(part.op == "not" and part.args[0] in parts for part in parts):
        return FALSE
    return _make("and", None, tuple(parts), BOOL) if len(parts) > 1 else next(iter(parts), TRUE)


def any_of(formulas: Iterable[Term]) -> Term:
    return ~all_of(~_formula(each) for each in formulas)


def implies(hypothesis: Term, conclusion: Term) -> Term:
    return any_of([~_formula(hypothesis), conclusion])


def choice(test: Term, yes: Term, no: Term) -> Term:
    """`yes if test else no`. For two functions, the function that chooses."""
    if yes.sort != no.sort:
        raise Refused(f"a choice between the sorts {yes.sort} and {no.sort}")
    if _formula(test).op == "const" or yes is no:
        return no if test is FALSE else yes
    if yes.op == "lambda":
        xs = variables([x.sort for x in yes.data])
        return bound("lambda", xs, choice(test, opened(yes, xs), opened(no, xs)))
    if yes.sort == BOOL and "const" in (yes.op, no.op):
        return (test & yes) | (~test & no)
    return _make("ite", None, (test, yes, no), yes.sort)


def variables(sorts: Iterable[str]) -> tuple[Term, ...]:
    """New constants, which are about to be bound."""
    return tuple(application(Symbol(f"x?{next(_serial)}", (), sort)) for sort in sorts)


@contextmanager
def binding(sorts: Iterable[str]) -> Iterator[tuple[Term, ...]]:
    """Variables that a proof gets to see. It may use them only within this block."""
    xs = variables(sorts)
    _being_bound.update(symbols := [x.data for x in xs])
    try:
        yield xs
    finally:
        _being_bound.difference_update(symbols)


def check_outside_binders() -> None:
    """An unknown or a fact that was made there would be one for all values of the variable."""
    if _being_bound:
        raise Refused("a step within a quantifier or a function needs `for_any`")


def foreign_symbols(value: Term, owner: int) -> list[Symbol]:
    """Those that mean nothing in this proof: another's, or variables outside their binder."""
    return [x for x in value.free if x.owner not in (owner, EVERY_PROOF) and x not in _being_bound]


def bound(op: str, xs: Sequence[Term], body: Term) -> Term:
    """The "forall" or the "lambda" that binds some constants."""
    if op == "forall":
        if _formula(body).free.isdisjoint(x.data for x in xs):
            return body
        if body.op == "forall":
            inner = variables(x.sort for x in body.data)
            return bound(op, [*xs, *inner], opened(body, inner))
    height = 1 + max([body.height, *map(_height_of, body.free)])
    names = tuple(Symbol(f"x#{height}#{k}", (), x.sort) for k, x in enumerate(xs))
    body = substitution({x.data: application(n) for x, n in zip(xs, names, strict=True)})(body)
    sort = BOOL if op == "forall" else f"{[x.sort for x in xs]} -> {body.sort}"
    return _make(op, names, (body,), sort)


def opened(binder: Term, args: Sequence[Term]) -> Term:
    """An instance of a "forall", or a value of a "lambda"."""
    if [x.sort for x in binder.data] != [arg.sort for arg in args]:
        raise Refused(f"{args} are not of the sorts {[x.sort for x in binder.data]}")
    return substitution(dict(zip(binder.data, args, strict=True)))(binder.args[0])


def substitution(images: Mapping[Symbol, Term]) -> Callable[[Term], Term]:
    """Replaces symbols, all at once. The image of a function symbol is a "lambda"."""
    replaced = frozenset(images)
    in_use = replaced.union(*(image.free for image in images.values()))
    # A binder that comes to hold another is named anew, so that equal formulas stay one object.
    brings_binders = any(image.height > (image.op == "lambda") for image in images.values())
    done: dict[Term, Term] = {}

    def visit(old: Term) -> Term:
        if old.free.isdisjoint(replaced):
            return old
        if old not in done:
            done[old] = rebuilt(old)
        return done[old]

    def rebuilt(old: Term) -> Term:
        if old.op in ("forall", "lambda"):
            if brings_binders or not in_use.isdisjoint(old.data):
                xs = variables(x.sort for x in old.data)  # or a variable would be captured
                return bound(old.op, xs, visit(opened(old, xs)))
            body = visit(old.args[0])
            if old.op == "forall" and body.free.isdisjoint(old.data):
                return body
            return _make(old.op, old.data, (body,), old.sort)
        args = [visit(arg) for arg in old.args]
        match old.op:
            case "app" if old.data in replaced:
                return opened(images[old.data], args) if args else images[old.data]
            case "app":
                return application(old.data, *args)
            case "sum":
                return linear(zip(old.data[0], args, strict=True), old.data[1])
            case "le" | "zero":
                return _compared(old.op, args[0])
            case "not":
                return ~args[0]
            case "and":
                return all_of(args)
        return choice(*args)

    return visit
