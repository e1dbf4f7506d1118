"""Gives each symbol of a proof its value on one input, when that value is first needed.

A loop is run by the checker's own reading of its pass, ghosts included. A lemma is entered with
the values of its arguments, and a witness is searched for.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import repeat
from typing import Any, NamedTuple

from shifted_proofs.checker import INT, Range, Term, Theorem
from shifted_proofs.checker.fillings import INFINITY
from shifted_proofs.checker.terms import Symbol
from shifted_proofs.evaluation.formulas import Bound, Formulas, remembering
from shifted_proofs.evaluation.objects import Box, Reader, values_for
from shifted_proofs.evaluation.outline import Block, Outline, Step, head_of, paired

MOST_PASSES = 500

Values = Mapping[Symbol, Any]


class NoValue(Exception):
    """The checker has made up a symbol to which no value can be given."""


class Lemma(NamedTuple):
    outline: Outline
    formulas: Formulas


@cache
def prepared(theorem: Theorem[Any]) -> Lemma:
    outline = Outline(theorem)
    return Lemma(outline, Formulas(outline.indices))


class Iteration(NamedTuple):
    passes: list[Environment]
    last_state: Values


class Environment:
    """One visit to a block: a use of a lemma, or a pass of a loop.

    A visit is idle if the input does not lead there. No step is then taken and no loop makes a
    pass, but a tabloid that comes out is still a tabloid, as other lemmas may take for granted.
    """

    def __init__(
        self,
        lemma: Lemma,
        box: Box,
        block: Block,
        values: Values,
        around: Mapping[Block, Environment] | None = None,
        is_idle: bool = False,
    ) -> None:
        self.lemma, self.box, self.block, self.domain = lemma, box, block, box.domain
        self.is_idle = is_idle
        self.memo: dict[object, Any] = {}
        self._values = {x.name: value for x, value in values.items()}
        self._values[INFINITY.data.name] = box.infinity
        self._around = {**(around or {}), block: self}

    def value(self, term: Term, bound: Bound) -> Any:
        return self.lemma.formulas.evaluator(term)(self, bound)

    def holds(self, guards: Iterable[Term], bound: Bound) -> bool:
        return not self.is_idle and all(self.value(guard, bound) for guard in guards)

    def reader(self, bound: Bound) -> Reader:
        return Reader(lambda term: self.value(term, bound), self.box)

    def symbol(self, symbol: Symbol) -> Any:
        if (value := self._values.get(symbol.name)) is None:
            value = self._values[symbol.name] = self._found(symbol)
        return value

    def _found(self, symbol: Symbol) -> Any:
        if symbol not in self.lemma.outline.origins:
            raise NoValue(f"{symbol.name} is neither given nor defined")
        block, step = self.lemma.outline.origins[symbol]
        if (home := self._visit_to(block)) is not self:
            return home.symbol(symbol)
        if step is None:
            raise NoValue(f"{symbol.name} is given, but no argument matches it")
        if not (count := len(step.indices)):
            return self._defined(step, ())(symbol)

        def at(*args: int) -> Any:
            value = self._defined(step, args[:count])(symbol)
            return value(*args[count:]) if args[count:] else value

        return remembering(at)

    def _visit_to(self, block: Block) -> Environment:
        """What follows a `while` loop may still speak of its last pass."""
        if block in self._around:
            return self._around[block]
        if block.parent is None or block.items is not None:
            raise NoValue("a symbol of a pass is used outside its loop")
        return self._visit_to(block.parent).iteration(block).passes[-1]

    def _once(self, key: object, compute: Callable[[], Any]) -> Any:
        if key not in self.memo:
            self.memo[key] = compute()
        return self.memo[key]

    def _defined(self, step: Step, indices: Sequence[int]) -> Callable[[Symbol], Any]:
        """The values of the symbols that a step defines. Where it is not taken, any will do."""
        bound = _AtZero(zip((x.name for x in step.indices), indices, strict=True))

        def compute() -> Callable[[Symbol], Any]:
            is_idle = step.kind not in ("use", "last state") and not self.holds(step.guards, bound)
            if is_idle or step.kind == "arbitrary":
                return lambda x: (lambda *_: 0) if x.takes[len(indices) :] else 0
            return self._definition(step, bound)

        return self._once((step, indices), compute)  # type: ignore[no-any-return]

    def _definition(self, step: Step, bound: Bound) -> Callable[[Symbol], Any]:
        reader = self.reader(bound)
        real: object
        match step.kind, *step.parts:
            case "use", _, images:
                theirs = {head_of(image): x for x, image in images.items()}
                return lambda x: self.entered(step, bound).symbol(theirs[x])
            case "equal", unknown, value:
                images = paired(unknown, value)
                return lambda x: self.value(images[x], bound)
            case "last state", loop, unknowns:
                within = {head_of(unknown): x for x, unknown in unknowns.items()}
                return lambda x: self.iteration(loop).last_state[within[x]]
            case "witnesses", _, claim:
                real = self._exception_to(claim, bound)
            case "first key", _, items:
                real = [*reader.keys(items), (0,) * items.arity][0]
            case "free key", (_, rank), items:
                keys = reader.keys(items)
                free = next(key for key in self.box.keys(items.arity) if key not in keys)
                top = reader.applied(items.rank, keys[-1])[0] if keys else 0
                real = free, (top + 1,) * len(rank)
            case "computed", _, function, args:
                real = function(*reader.real(args))
            case _:
                raise NoValue(f"no rule reads an entry of the log of the kind {step.kind}")
        return values_for(step.parts[0], real).__getitem__

    def _exception_to(self, claim: Term, bound: Bound) -> tuple[int, ...]:
        """If there is none, any values will do to show that the fact about them is false."""
        found = _AtZero(bound)
        if [x.sort for x in claim.data] == [INT]:
            name, body = claim.data[0].name, claim.args[0]
            counts = (
                k for k in self.box.counts if not self.value(body, _AtZero(found, **{name: k}))
            )
            return (next(counts, 0),)
        self.lemma.formulas.search(claim.data, claim.args[0])(self, found)
        return tuple(found[x.name] for x in claim.data)

    def entered(self, use: Step, bound: Bound) -> Environment:
        """The top level of the lemma that a step uses."""
        lemma, images = prepared(use.parts[0]), use.parts[1]

        def enter() -> Environment:
            values = {x: self.value(images[x], bound) for x in lemma.outline.given & {*images}}
            is_idle = not self.holds(use.guards, bound)
            return Environment(lemma, self.box, lemma.outline.top, values, is_idle=is_idle)

        return self._once(("entered", use, *bound.values()), enter)  # type: ignore[no-any-return]

    def iteration(self, loop: Block) -> Iteration:
        return self._once(loop, lambda: self._iterate(loop))  # type: ignore[no-any-return]

    def _iterate(self, loop: Block) -> Iteration:
        state, passes = {x: self.value(term, {}) for x, term in loop.first.items()}, []
        if not self.holds(loop.guards, {}):
            idle = Environment(self.lemma, self.box, loop, state, self._around, is_idle=True)
            return Iteration([idle], state)
        for position, around in self._positions(loop):
            visit = Environment(self.lemma, self.box, loop, {**state, **position}, around)
            passes.append(visit)
            change = next((new for guards, new in loop.changes if visit.holds(guards, {})), None)
            if change is None and loop.items is None:
                break
            state = {x: visit.value(term, {}) for x, term in (change or {}).items()}
        return Iteration(passes, state)

    def _positions(self, loop: Block) -> Iterator[tuple[Values, Mapping[Block, Environment]]]:
        """For each pass, the value of its position and the visits that it can see."""
        items, reader = loop.items, self.reader({})
        if items is None:
            yield from repeat(({}, self._around), MOST_PASSES)
            raise NoValue(f"a loop has not ended after {MOST_PASSES} passes")
        if isinstance(items, Block):
            for partner in self._visit_to(items.parent or items).iteration(items).passes:
                yield {}, self._around | partner._around
        else:
            keys = zip(reader.real(items)) if isinstance(items, Range) else reader.keys(items)
            yield from ((values_for(loop.position, key), self._around) for key in keys)


class _AtZero(dict[str, int]):
    """A symbol has one value for all values of a variable that is not among its indices."""

    def __missing__(self, name: str) -> int:
        return 0
