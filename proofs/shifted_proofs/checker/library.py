"""Models of Python's operators and built-in functions, and of a few members of the spec.

Whatever could raise an exception leaves a condition that it does not.
"""

import ast
from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import Any

from shifted_proofs.checker.containers import (
    ITERATOR,
    LIST,
    TUPLE,
    Cells,
    Family,
    Path,
    Range,
    Table,
    cells_where,
    family,
    table_of,
)
from shifted_proofs.checker.context import AXIOM, Context
from shifted_proofs.checker.fillings import Hooks, Shape, Tabloid, is_injective
from shifted_proofs.checker.terms import (
    BOOL,
    ENTRY,
    FALSE,
    INT,
    TRUE,
    Refused,
    Term,
    all_of,
    any_of,
    choice,
    constant,
    implies,
    number,
    variables,
)
from shifted_proofs.checker.values import (
    Cell,
    Fn,
    Key,
    Maybe,
    Value,
    as_maybe,
    eq,
    for_keys,
    ite,
    precedes,
    some_int,
)
from shifted_spec import events, shapes, tabloids

NO_DEFAULT = object()


def present(context: Context, value: Value) -> Value:
    """A value where None would raise a TypeError."""
    if isinstance(value, Maybe):
        context.require("the value is not None", ~value.absent)
        return value.value
    return value


def as_cell(context: Context, value: Value) -> Cell:
    value = present(context, value)
    if type(value) is not tuple or len(value) != 2:
        raise Refused(f"a {type(value).__name__} where a cell is due")
    return number(present(context, value[0])), number(present(context, value[1]))


def as_key(context: Context, value: Value) -> Key:
    """The key of a dictionary is an integer or a cell."""
    value = present(context, value)
    return (number(value),) if isinstance(value, Term) else as_cell(context, value)


def as_entry(context: Context, value: Value) -> Term:
    if not isinstance(value := present(context, value), Term) or value.sort != ENTRY:
        raise Refused(f"a {type(value).__name__} where an entry is due")
    return value


def truth(value: Value) -> Term:
    match value:
        case None:
            return FALSE
        case Maybe():
            return ~value.absent & truth(value.value)
        case Term():
            return value if value.sort == BOOL else ~eq(number(value), 0)
        case tuple():
            return TRUE if value else FALSE
        case Cells():
            return ~value.is_empty()
    return ~family(value).is_empty()


def equal(context: Context, left: Value, right: Value) -> Term:
    """Of two values that `eq` cannot compare, nothing is known."""
    try:
        return eq(left, right)
    except Refused:
        unknown = context.fresh("unknown", BOOL)
        context.record("computed", unknown, lambda a, b: a == b, (left, right))
        return unknown


def identical(left: Value, right: Value) -> Term:
    """`is`, for None and for the members of an enum."""
    if left is not None and right is not None:
        for side in (left, right):
            member = side.value if isinstance(side, Maybe) else side
            if not isinstance(member, Term) or member.sort in (BOOL, INT, ENTRY):
                raise Refused("`is` on what is not None and not of an enum")
    return eq(left, right)


def contains(context: Context, container: Value, item: Value) -> Term:
    match container := present(context, container):
        case Shape() | Path() | Cells():
            return container.contains(as_cell(context, item))
        case Range():
            return container.contains(number(present(context, item)))
        case Family():
            return container.contains(item)
        case tuple():
            return any_of(equal(context, item, other) for other in container)
    raise Refused(f"`in` on a {type(container).__name__}")


def compare(context: Context, operator: ast.cmpop, left: Value, right: Value) -> Term:
    match operator:
        case ast.Eq() | ast.NotEq():
            holds = equal(context, left, right)
        case ast.Is() | ast.IsNot():
            holds = identical(left, right)
        case ast.In() | ast.NotIn():
            holds = contains(context, right, left)
        case ast.Lt() | ast.GtE():
            holds = less(context, left, right)
        case _:
            holds = less(context, right, left)
    return (
        ~holds
        if isinstance(operator, ast.NotEq | ast.IsNot | ast.NotIn | ast.GtE | ast.LtE)
        else holds
    )


def less(context: Context, left: Value, right: Value) -> Term:
    left, right = present(context, left), present(context, right)
    if isinstance(left, tuple):
        return precedes(as_cell(context, left), as_cell(context, right))
    if not all(isinstance(side, Term) and side.sort in (INT, ENTRY) for side in (left, right)):
        raise Refused("an order on what is no number, no entry and no cell")
    return precedes(left, right)


def combine(context: Context, operator: ast.operator, left: Value, right: Value) -> Value:
    left, right = present(context, left), present(context, right)
    match operator, left, right:
        case ast.Add(), Term(), Term():
            return left + (choice(right, constant(1), constant(0)) if right.sort == BOOL else right)
        case ast.Sub(), Term(), Term():
            return left - (choice(right, constant(1), constant(0)) if right.sort == BOOL else right)
        case ast.BitAnd(), Term(), Term():
            return left & right
        case ast.BitOr(), Term(), Term():
            return left | right
        case ast.BitOr(), Cells(), Cells():
            return cells_where(lambda c: left.has(c) | right.has(c))
        case ast.Add(), Family(), Family() if left.kind == right.kind in (LIST, TUPLE):
            return left.followed_by(right)
    raise Refused(f"{type(operator).__name__} on a {type(left).__name__}")


def first_key(context: Context, items: Family) -> Key:
    context.require("the sequence is not empty", ~items.is_empty())
    return items.first_key(context)


def subscript(context: Context, container: Value, index: Value) -> Value:
    container, index = present(context, container), present(context, index)
    at = (
        index.data
        if isinstance(index, Term) and index.op == "const" and index.sort == INT
        else None
    )
    match container:
        case Tabloid() | Hooks():
            return container[as_cell(context, index)]
        case Table():
            context.require("the key is present", container.has(key := as_key(context, index)))
            return container.get(key)
        case tuple() if at is not None and -len(container) <= at < len(container):
            return container[at]
        case Path() if at in (0, -1):
            return container.first if at == 0 else container.last
        case Family() if at in (0, -1):
            return container.item(first_key(context, container.backwards() if at else container))
    raise Refused(f"this index of a {type(container).__name__}")


def key_holding(context: Context, items: Value, item: Value) -> Key:
    if not isinstance(items, Family) or items.kind not in (LIST, TUPLE):
        raise Refused("a search in what is no list")
    return first_key(context, items.where(lambda key: eq(items.item(key), item)))


def mutated(context: Context, container: Value, method: str, item: Value) -> tuple[Value, Value]:
    """The container after a call of the method, and what the call returns."""
    match container, method:
        case Cells(), "add":
            cell = as_cell(context, item)
            return cells_where(lambda c: container.has(c) | eq(c, cell)), None
        case Path(kind="list"), "append":
            return container.appended(context, as_cell(context, item)), None
        case Family(kind="list"), "append":
            return container.appended(context, item), None
        case Family(kind="list"), "remove":
            gone = key_holding(context, container, item)
            return container.where(lambda key: ~eq(key, gone)), None
        case Family(kind="list"), "pop" if item is constant(0):
            gone = first_key(context, container)
            return container.where(lambda key: ~eq(key, gone)), container.item(gone)
    raise Refused(f"this use of {method} on a {type(container).__name__}")


def replaced(context: Context, items: Value, old: Value, new: Value) -> Family:
    """The list after `items[items.index(old)] = new`."""
    place = key_holding(context, items, old)
    if not isinstance(items, Family) or items.kind != LIST:
        raise Refused("an assignment into what is no list")
    item = Fn.of(items.has.sorts, lambda key: ite(eq(key, place), new, items.item(key)))
    return replace(items, item=item)


def stored(table: Value, key: Key, value: Value) -> Table:
    if not isinstance(table, Table):
        raise Refused(f"an assignment into a {type(table).__name__}")
    return table.overlaid(table_of(key, value))


def _check_all_are_cells(items: Family, refusal: str) -> None:
    """A model of a set or a dictionary speaks of cells alone, and would lose any other item."""
    item = items.item(variables(items.has.sorts))
    parts = item if type(item) is tuple else ()
    if len(parts) != 2 or not all(isinstance(x, Term) and x.sort == INT for x in parts):
        raise Refused(refusal)


def table_from(pairs: Family) -> Table:
    """The dictionary of a comprehension, in which each key shows the index that made it."""
    keys = replace(pairs, item=Fn.of(pairs.has.sorts, lambda k: pairs.item(k)[0]))
    _check_all_are_cells(keys, "a comprehension whose keys are no cells")

    def value(cell: Cell) -> Value:
        if (index := keys.key_of(cell)) is None:
            raise Refused("a comprehension whose keys may repeat")
        return pairs.item(index)[1]

    return Table(Fn.of_cell(keys.contains), Fn.of_cell(value))


def _range(context: Context, *bounds: Value) -> Range:
    match [number(present(context, bound)) for bound in bounds]:
        case [stop]:
            return Range(constant(0), stop - 1)
        case [start, stop]:
            return Range(start, stop - 1)
        case [start, stop, step] if step is constant(-1):
            return Range(stop + 1, start, -1)
    raise Refused("this form of range")


def _reversed(context: Context, items: Value) -> Range | Family:
    if family(items).kind == ITERATOR:
        raise Refused("an iterator cannot be reversed")
    if isinstance(items, Range):
        return Range(items.low, items.high, -items.step, ITERATOR)
    return replace(family(items).backwards(), kind=ITERATOR)


def _sequence(kind: str) -> Callable[[Context, Value], Value]:
    return lambda _, items: replace(items if isinstance(items, Path) else family(items), kind=kind)


def _cells(context: Context, items: Value = ()) -> Cells:
    if items == () or isinstance(items, Cells):
        return items or cells_where(lambda _: FALSE)
    _check_all_are_cells(members := family(items), "a set of what are no cells")
    return cells_where(members.contains)


def _in_step(context: Context, one: Family, other: Family) -> None:
    if one.rank != other.rank:
        raise Refused("two sequences that are not indexed alike")
    same = for_keys(one.has.sorts, lambda key: eq(one.has(key), other.has(key)))
    context.require("the sequences have one length", same)


def _zip(context: Context, left: Value, right: Value, *, strict: Value) -> Family:
    one, other = family(left), family(right)
    _in_step(context, one, other)
    item = Fn.of(one.has.sorts, lambda key: (one.item(key), other.item(key)))
    return replace(one, kind=ITERATOR, item=item)


def _sorted(context: Context, items: Value, *, key: Value = None, sign: int = 1) -> Family:
    members = family(items)

    def weight(index: Key) -> Key:
        with context.supposing(members.has(index)):
            value = members.item(index) if key is None else key(members.item(index))
            parts = as_cell(context, value) if isinstance(value, tuple) else (number(value),)
        return parts if sign == 1 else tuple(-part for part in parts)

    return replace(members.sorted_by(context.for_any(members.has.sorts, weight)), kind=LIST)


def _extreme(sign: int) -> Callable[..., Value]:
    def model(
        context: Context, *args: Value, key: Value = None, default: Value = NO_DEFAULT
    ) -> Value:
        if len(args) == 2 and key is None and default is NO_DEFAULT:
            a, b = (present(context, arg) for arg in args)
            return ite(less(context, *(b, a)[::sign]), b, a)
        if len(args) != 1:
            raise Refused("this form of min or max")
        ranked = _sorted(context, args[0], key=key, sign=sign)
        if default is NO_DEFAULT:
            return ranked.item(first_key(context, ranked))
        best = ranked.first_key(context)
        return ite(ranked.has(best), ranked.item(best), default)

    return model


def _next(context: Context, items: Value) -> Value:
    if not isinstance(items, Family) or items.kind != ITERATOR:
        raise Refused("`next` on what is no iterator")
    return items.item(first_key(context, items))


def _len(context: Context, items: Value) -> Term:
    """All that is known of a length: if the keys are an interval, it is the interval's."""
    members = family(items)
    if members.arity != 1 or members.kind == ITERATOR:
        raise Refused("this use of len")
    length = context.fresh("length")
    context.record("computed", length, len, (members,))
    (low,), (high,) = members.first_key(context), members.backwards().first_key(context)
    gap = some_int(lambda k: (low <= k) & (k <= high) & ~members.has(k))
    if members.rank == Fn.of([INT], lambda key: key):
        context.assume("length", implies(members.has(low) & ~gap, eq(length, high - low + 1)))
    context.assume("length", implies(~members.has(low), eq(length, 0)))
    return length


def _filling(context: Context, S: Shape, values: Value) -> Fn[Value]:
    if not isinstance(values, Family) or values.kind != TUPLE:
        raise Refused("a filling of what is no tuple")
    _in_step(context, S.cells, values)
    return values.item


def _tabloid(context: Context, S: Shape, values: Value) -> Tabloid:
    at = _filling(context, S, values)
    context.require("the entries are distinct", is_injective(S, at))
    T = Tabloid.arbitrary(context, S, "T")
    context.record("computed", T, tabloids.Tabloid, (S, values))
    context.assume(AXIOM, S.cells.every(lambda c: eq(T.at(c), at(c))))
    return T


def _hooks(context: Context, S: Shape, values: Value) -> Hooks:
    at = _filling(context, S, values)
    return Hooks(S, Fn.of_cell(lambda c: as_maybe(at(c), c)))


def _cell_of(context: Context, T: Tabloid, e: Value) -> Cell:
    context.require("the entry is in the tabloid", T.holds(e := as_entry(context, e)))
    return T.cell_of(e)


def _row(context: Context, F: Tabloid | Hooks, row: Value) -> Family:
    i = number(present(context, row))
    return Family.of(TUPLE, 1, lambda k: F.shape.columns(i).contains(k[0]), lambda k: F.at(i, k))


def _values(context: Context, F: Tabloid | Hooks) -> Family:
    return replace(F.shape.cells, item=F.at)


def _updated(context: Context, H: Value, changes: Value) -> Hooks:
    if not isinstance(H, Hooks) or not isinstance(changes, Table):
        raise Refused("`updated` on anything but a hook tabloid and a dictionary")
    return H.updated(context, changes)


def _of(kinds: Any, model: Callable[..., Value]) -> Callable[..., Value]:
    """The model, for a first argument of these types alone."""

    @wraps(model)
    def checked(context: Context, first: Value, *others: Value) -> Value:
        if not isinstance(first, kinds):
            raise Refused(f"this call on a {type(first).__name__}")
        return model(context, first, *others)

    return checked


def _exchanged(context: Context, T: Tabloid, one: Value, other: Value) -> Tabloid:
    return T.exchanged(context, as_cell(context, one), as_cell(context, other))


def _all(context: Context, items: Value) -> Term:
    return all_of(map(truth, items)) if isinstance(items, tuple) else family(items).every(truth)


# Each model takes the context, and then what the real thing takes. Only these may come by name.
KEYWORDS = {"key", "default", "strict"}
FUNCTIONS: dict[Any, Callable[..., Value]] = {
    all: _all,
    any: lambda _, items: family(items).some(truth),
    bool: lambda _, value: truth(value) if getattr(value, "kind", "") != ITERATOR else TRUE,
    frozenset: _cells,
    len: _len,
    list: _sequence(LIST),
    max: _extreme(-1),
    min: _extreme(1),
    next: _next,
    range: _range,
    reversed: _reversed,
    set: _cells,
    sorted: lambda context, items, *, key=None: _sorted(context, items, key=key),
    tuple: _sequence(TUPLE),
    zip: _zip,
    events.emit: lambda _, event: None,
    events.emit_slide: lambda _, before, T, H, i, e, role=None, D=None: None,
    tabloids.HookTabloid: _of(Shape, _hooks),
    tabloids.HookTabloid.empty: _of(Shape, lambda _, S: Hooks.empty(S)),
    tabloids.Tabloid: _of(Shape, _tabloid),
    tabloids.has_distinct_entries: _of(Tabloid, lambda _, T: TRUE),
    shapes.Shape.columns: _of(Shape, lambda context, S, i: S.columns(number(present(context, i)))),
    shapes.Shape.conjugate: _of(Shape, lambda context, S: S.conjugate(context)),
    tabloids.Filling.row: _of(Tabloid | Hooks, _row),
    tabloids.Filling.updated: _updated,
    tabloids.Tabloid.cell_of: _of(Tabloid, _cell_of),
    tabloids.Tabloid.exchanged: _of(Tabloid, _exchanged),
}

ATTRIBUTES: dict[tuple[type, str], Callable[[Context, Any], Value]] = {
    (Range, "start"): lambda _, numbers: numbers.start,
    (Range, "stop"): lambda _, numbers: numbers.stop,
    (Shape, "cells"): lambda _, S: S.cells,
    (Shape, "r"): lambda _, S: S.r,
    (Shape, "shifted"): lambda _, S: S.shifted,
    (Shape, "total_order"): lambda _, S: S.cells.backwards(),
    (Tabloid, "shape"): lambda _, T: T.shape,
    (Tabloid, "values"): _values,
    (Hooks, "shape"): lambda _, H: H.shape,
    (Hooks, "values"): _values,
}
