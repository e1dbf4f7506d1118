"""The rules for loops: by an invariant, or by undoing an earlier loop pass by pass."""

from __future__ import annotations

import ast
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from shifted_proofs.checker import library
from shifted_proofs.checker.containers import ITERATOR, Family, Range, family
from shifted_proofs.checker.context import Context, Scope
from shifted_proofs.checker.exits import BREAK, NEXT, RETURN, Exit, joined
from shifted_proofs.checker.expressions import Frame, Variables
from shifted_proofs.checker.fillings import Hooks, Shape, Tabloid
from shifted_proofs.checker.locations import Location
from shifted_proofs.checker.mutation import changed_names, check_generators
from shifted_proofs.checker.terms import (
    FALSE,
    TRUE,
    Refused,
    Term,
    any_of,
    choice,
    number,
    substitution,
)
from shifted_proofs.checker.values import (
    Key,
    Value,
    eq,
    interchangeable,
    leaves,
    lifted,
    mapped,
    matching,
)


class NoSuchVariable(Refused, AttributeError):
    pass


class LoopState:
    """The variables of the routine and the ghosts, by name, and `initial`: those at the start.

    In a loop over a range, the loop variable has the value that is to come next, or would be.
    In any other `for`, and in `reduce`, `done(key)` says which items are behind, and before a
    pass `key` is the key of its item.
    """

    def __init__(self, /, **variables: Value) -> None:
        vars(self).update(variables)

    def __getattr__(self, name: str) -> Value:
        raise NoSuchVariable(
            f"the proof reads the variable `{name}`, but at this loop the routine has only "
            f"{', '.join(sorted(vars(self)))}. If the variable was renamed, rename it in the proof"
        )

    def __setattr__(self, name: str, value: Value) -> None:
        raise Refused(f"a proof cannot assign to the variable `{name}` of a loop")


@dataclass(frozen=True, eq=False)
class Loop:
    """What a proof says about a loop. The checker believes none of it."""

    invariant: Callable[[LoopState], Mapping[str, Term]]
    variant: Callable[[LoopState], Term | Key] | None = None
    """For `while`: each pass that goes round again lowers it, from a value of at least 0.

    Of a tuple, it lowers one part in that way, and keeps those before it.
    """
    ghosts: Callable[[LoopState], Variables] = lambda _: {}
    """Further variables, with their first values."""
    before_pass: Callable[[LoopState], object] = lambda _: None
    after_pass: Callable[[LoopState, LoopState], Variables | Term | None] = lambda _, __: None
    """Steps of the proof, given the states before and after. It may give the ghosts new values."""
    beside: Loop | None = None
    """An earlier loop over the same range. `partner` then holds its variables at the same point.

    In a pass, all is known that was known at the end of the partner pass.
    """


@dataclass(frozen=True, eq=False)
class Undo:
    """This loop runs over the range of an earlier one backwards, and each pass undoes its partner.

    In a pass, all is known that was known at the end of the partner.
    """

    earlier: Loop
    before_pass: Callable[[LoopState, LoopState], object] = lambda _, __: None
    """Steps of the proof, given the states before and after the partner."""


class Passes(NamedTuple):
    """A finished loop over a range: its first and last state, and one arbitrary pass."""

    numbers: Range
    carried: list[str]
    first: Variables
    last: Variables
    position: Term
    before: LoopState
    after: LoopState
    scope: Scope


def unknown_like(context: Context, name: str, value: Value) -> Value:
    """Any value of the same type. A filling keeps its shape, and a tabloid its set of entries."""
    match value:
        case Shape():
            return value
        case Tabloid():
            return Tabloid.arbitrary(context, value.shape, name, value.holds)
        case Hooks():
            return Hooks.arbitrary(context, value.shape, name)
        case tuple():
            items = [unknown_like(context, name, item) for item in value]
            return getattr(type(value), "_make", tuple)(items)
    return mapped(lambda leaf: context.renewed(name, leaf), value)


class _Cut:
    """A loop, cut open at its invariant.

    The proof writes the invariant down once, for an unknown state. Every other use of it is a
    substitution, which also checks that no variable changes its type.
    """

    def __init__(
        self,
        context: Context,
        loop: Loop | Undo,
        start: Variables,
        changed: set[str],
        first: Variables,
    ) -> None:
        """`first` says where the loop is at first: the loop variable, or `done`, or nothing."""
        if not isinstance(loop, Loop):
            raise Refused("only a loop over a range can undo another")
        self.context, self.loop, self.start = context, loop, start
        self.carried = sorted(changed & set(start))
        ghosts = context.step(loop.ghosts, LoopState(**start))
        self.ghosts = {name: context.in_scope(lifted(value)) for name, value in ghosts.items()}
        if not set(start).isdisjoint([*self.ghosts, *first, "initial"]):
            raise Refused("a ghost has the name of a variable")
        self.names, initial = [*self.carried, *self.ghosts, *first], start | self.ghosts | first
        with context.aside():
            count = len(context.symbols)
            unknown = {name: unknown_like(context, name, initial[name]) for name in self.names}
            self.template, self.unknowns = tuple(unknown.values()), set(context.symbols[count:])
            context.record("equal", self.template, tuple(initial[name] for name in self.names))
            self.invariant = dict(loop.invariant(self.state(start | unknown)))
            measure = loop.variant(self.state(start | unknown)) if loop.variant else ()
            self.variant = [number(part) for part in leaves(lifted(measure))]
            # Otherwise they could speak of one pass of an earlier loop, which `beside` takes up.
            context.in_scope((*self.invariant.values(), *self.variant))
        self.require(initial, "at first")

    def state(self, variables: Variables) -> LoopState:
        return LoopState(**{**variables, "initial": LoopState(**self.start)})

    def at(self, variables: Variables) -> Callable[[Term], Term]:
        values = tuple(_after_a_pass(variables, name) for name in self.names)
        return substitution(matching(self.template, values, self.unknowns))

    def require(self, variables: Variables, when: str) -> None:
        instance = self.at(variables)
        for name, formula in self.invariant.items():
            says = f"the part `{name}` of the loop's invariant holds {when}"
            written = _place_of(self.loop.invariant)
            self.context.require(f"{name}, {when}", instance(formula), says=says, written=written)

    def arbitrary(self, position: Variables) -> tuple[Variables, LoopState]:
        """Any state that has the invariant."""
        unknown = {n: unknown_like(self.context, n, self.start[n]) for n in self.carried}
        ghosts = {n: unknown_like(self.context, n, value) for n, value in self.ghosts.items()}
        self.context.record("state", unknown | ghosts, self.start | self.ghosts)
        instance = self.at(unknown | ghosts | position)
        for name, formula in self.invariant.items():
            self.context.assume(name, instance(formula))
        state = self.state(self.start | unknown | ghosts | position)
        self.context.remember(self.loop, state)
        return self.start | unknown, state

    def restore(self, before: LoopState, variables: Variables, position: Variables) -> LoopState:
        """The invariant must hold again after a pass, and the variant must have fallen."""
        ghosts = {name: getattr(before, name) for name in self.ghosts}
        state = self.state(variables | ghosts | position)
        changes = self.context.step(self.loop.after_pass, before, state)
        changes = changes if isinstance(changes, Mapping) else {}
        after = variables | {n: lifted(changes.get(n, old)) for n, old in ghosts.items()} | position
        self.require(after, "after a pass")
        self.context.record("next state", after)
        falls, old, new = FALSE, self.at(vars(before)), self.at(after)
        for part in reversed(self.variant):
            is_lower = (old(part) >= 0) & (new(part) < old(part))
            falls = is_lower | (eq(new(part), old(part)) & falls)
        if self.variant:
            says = "the loop ends, since each pass lowers its variant from a value of at least 0"
            written = _place_of(self.loop.variant)
            self.context.require("the loop ends", falls, says=says, written=written)
        return self.state(after)


def _place_of(part: object) -> Location | None:
    code = getattr(part, "__code__", None)
    return Location.of(code) if code else None


def _after_a_pass(variables: Variables, name: str) -> Value:
    if name not in variables:
        raise Refused(f"after a pass, {name} may be unbound, or have no one type")
    return variables[name]


def while_loop(frame: Frame, node: ast.While, loop: Loop | Undo) -> list[Exit]:
    """Since the variant falls, some pass is the last. What follows the loop sees that one."""
    context = frame.context
    cut = _Cut(context, loop, frame.variables, changed_names(node), {})
    if not cut.variant:
        raise Refused("a while loop has no variant, so it may not end")
    context.record("pass", (), None)
    frame.variables, before = cut.arbitrary({})
    holds = frame.test(node.test)

    def one_pass() -> list[Exit]:
        with context.supposing(holds):
            context.step(cut.loop.before_pass, before)
            exits = frame.machine.block(frame.routine, node.body, frame.variables)
            for each in exits:
                if each.kind == NEXT:
                    with context.supposing(each.when), context.aside():
                        cut.restore(before, each.variables, {})
        context.record("end of pass")
        return [each.only_if(holds) for each in exits]

    if any(isinstance(inner, ast.Break | ast.Return) for inner in ast.walk(node)):
        exits = one_pass()
        context.assume("last_pass", ~any_of(x.when for x in exits if x.kind == NEXT))
    else:
        with context.aside():
            one_pass()
        context.assume("last_pass", ~holds)
        exits, holds = [], FALSE
    leaving = [each._replace(kind=NEXT) for each in exits if each.kind == BREAK]
    leaving += [each for each in exits if each.kind == RETURN]
    return leaving if holds is TRUE else [*leaving, Exit(NEXT, ~holds, frame.variables)]


def _one_pass(frame: Frame, node: ast.For, variables: Variables, item: Value) -> Variables:
    inner = Frame(frame.machine, frame.routine, dict(variables))
    inner.bind(node.target, item)
    exits = frame.machine.block(frame.routine, node.body, inner.variables)
    if not exits or any(each.kind != NEXT for each in exits):
        raise Refused("a for loop that is left early")
    return joined(exits)


def for_loop(frame: Frame, node: ast.For, loop: Loop | Undo) -> None:
    context, items = frame.context, frame.iterable(node.iter)
    if getattr(items, "kind", "") == ITERATOR:
        check_generators(node.iter, meanwhile=node)
    start = {n: v for n, v in frame.variables.items() if n not in changed_names(node.target)}

    def one_pass(variables: Variables, item: Value) -> Variables:
        return _one_pass(frame, node, variables, item)

    changed = changed_names(*node.body)
    if not isinstance(items, Range) or not isinstance(node.target, ast.Name):
        members = family(items)
        cut = _Cut(context, loop, start, changed, _done(members, lambda _: FALSE))
        frame.variables = _over_family(cut, members, one_pass, lambda _: FALSE)
    elif isinstance(loop, Undo):
        frame.variables = _undone(
            context, loop, items, start, sorted(changed & set(start)), one_pass
        )
    elif loop.beside:
        frame.variables = _beside(context, loop, items, start, changed, node.target.id, one_pass)
    else:
        cut = _Cut(context, loop, start, changed, {node.target.id: items.start})
        frame.variables = _over_range(cut, items, node.target.id, one_pass)


Pass = Callable[[Variables, Value], Variables]


def _over_range(cut: _Cut, numbers: Range, name: str, one_pass: Pass) -> Variables:
    context = cut.context
    with context.aside() as scope:
        index = context.fresh(name)
        context.record("pass", (index,), numbers)
        context.assume(name, numbers.contains(index))
        variables, before = cut.arbitrary({name: index})
        context.step(cut.loop.before_pass, before)
        after = cut.restore(before, one_pass(variables, index), {name: index + numbers.step})
    context.record("end of pass")
    last, _ = cut.arbitrary({name: _end_of(numbers)})
    passes = Passes(numbers, cut.carried, cut.start, last, index, before, after, scope)
    context.remember((Passes, cut.loop), passes)
    return last


def _beside(
    context: Context,
    loop: Loop,
    numbers: Range,
    start: Variables,
    changed: set[str],
    name: str,
    one_pass: Pass,
) -> Variables:
    """The two loops as one, whose pass is a pass of each."""
    partner: Passes | None = context.recall((Passes, loop.beside))
    if partner is None or partner.numbers.step != numbers.step:
        raise Refused("the loop to run beside has not run, or has the other direction")
    same = eq((numbers.low, numbers.high), (partner.numbers.low, partner.numbers.high))
    context.require("the two loops have one range", same)

    def at(k: Term, variables: Variables) -> Variables:
        return {name: k, "partner": tuple(variables[each] for each in partner.carried)}

    cut, k = _Cut(context, loop, start, changed, at(numbers.start, partner.first)), partner.position
    with context.aside(partner.scope):
        context.record("pass", (k,), partner)
        variables, before = cut.arbitrary(at(k, vars(partner.before)))
        context.step(loop.before_pass, before)
        cut.restore(before, one_pass(variables, k), at(k + numbers.step, vars(partner.after)))
    context.record("end of pass")
    return cut.arbitrary(at(_end_of(numbers), partner.last))[0]


def _end_of(numbers: Range) -> Term:
    return choice(numbers.low <= numbers.high + 1, numbers.stop, numbers.start)


def _undone(
    context: Context,
    undo: Undo,
    numbers: Range,
    start: Variables,
    carried: list[str],
    one_pass: Pass,
) -> Variables:
    """Equal values behave alike, so the passes go back through the states of the earlier loop."""
    partner: Passes | None = context.recall((Passes, undo.earlier))
    if partner is None or partner.carried != carried or partner.numbers.step == numbers.step:
        raise Refused("the loop to be undone has not run, or has other variables or this direction")
    same = eq((numbers.low, numbers.high), (partner.numbers.low, partner.numbers.high))
    context.require("the two loops have one range", same)
    for name in carried:
        context.require(
            f"{name} is as the earlier loop left it",
            interchangeable(start[name], partner.last[name]),
        )
    with context.aside(partner.scope):
        context.record("pass", (partner.position,), partner)
        context.remember(undo, partner.after)
        context.step(undo.before_pass, partner.before, partner.after)
        after = one_pass(
            start | {name: getattr(partner.after, name) for name in carried}, partner.position
        )
        for name in carried:
            same = interchangeable(_after_a_pass(after, name), getattr(partner.before, name))
            context.require(f"a pass restores {name}", same)
    context.record("end of pass")
    return start | {name: partner.first[name] for name in carried}


def _done(members: Family, test: Callable[[Key], Term]) -> Variables:
    return {"done": members.where(test).has}


def _over_family(
    cut: _Cut, members: Family, one_pass: Pass, skipped: Callable[[Key], Term]
) -> Variables:
    """`skipped` is true of no key, or of the first alone, which then counts as done."""
    context = cut.context
    with context.aside():
        key = tuple(context.fresh("key") for _ in range(members.arity))
        context.record("pass", key, members.where(lambda k: ~skipped(k)))
        context.assume("key", members.has(key) & ~skipped(key))
        variables, before = cut.arbitrary(_done(members, lambda k: members.before(k, key)))
        if "key" in vars(before):
            raise Refused("a variable or a ghost of this loop is called `key`")
        vars(before)["key"] = key
        context.step(cut.loop.before_pass, before)
        variables = one_pass(variables, members.item(key))
        cut.restore(before, variables, _done(members, lambda k: before.done(k) | eq(k, key)))
    context.record("end of pass")
    last, _ = cut.arbitrary({"done": members.has})
    return last


def fold(frame: Frame, loop: Loop | Undo, function: Callable[..., Value], items: Value) -> Value:
    """`reduce` is a loop over all but the first item, and its variable is called `best`."""
    first = library.first_key(frame.context, members := family(items))
    start = frame.variables | {"best": members.item(first)}
    cut = _Cut(frame.context, loop, start, {"best"}, _done(members, lambda key: eq(key, first)))

    def one_pass(variables: Variables, item: Value) -> Variables:
        return variables | {"best": function(variables["best"], item)}

    return _over_family(cut, members, one_pass, lambda key: eq(key, first))["best"]
