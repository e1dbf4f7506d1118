"""Sorts the checker's log of one proof into blocks, and finds what defines each symbol.

    kind          parts                      meaning
    symbol        symbol                     It is new. A later entry must define it.
    fact          name, formula              The checker assumes the formula.
    note          key, value                 If the key is a `Call`, the call returns value[0].
    use           lemma, images              The lemma's symbols stand for these terms here.
    equal         unknown, value             The unknown may be taken to be the value.
    arbitrary     unknowns                   Any values will do.
    witnesses     unknowns, claim            The claim for all values fails for the unknowns.
    first key     unknowns, sequence         They are the key of the first item.
    free key      (key, rank), sequence      The key is unused, and the rank is past all others.
    computed      unknown, function, args    The unknown is what CPython gives for the call.
    pass          position, items            A pass of a loop begins. See `Block`.
    state         unknowns, first values     A loop's variables: before a pass, or after the last.
    next state    values                     The same variables after the pass.
    end of pass

An entry holds for all values of its `indices` that meet its `guards`.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from shifted_proofs.checker import Refused, Term, Theorem
from shifted_proofs.checker.context import Logged
from shifted_proofs.checker.loops import Passes
from shifted_proofs.checker.statements import Call
from shifted_proofs.checker.terms import Symbol
from shifted_proofs.checker.values import Key, Value, leaves, symbols_of


@dataclass(eq=False)
class Block:
    """The top level of a proof, or the pass of a loop."""

    parent: Block | None = None
    guards: tuple[Term, ...] = ()
    position: Key = ()
    items: Value = None
    """What the position runs over: a range, a sequence, or the passes of an earlier block.

    A `while` loop has None.
    """
    state: dict[str, Value] | None = None
    first: dict[Symbol, Term] = field(default_factory=dict)
    """The first value of each symbol of the state."""
    changes: list[tuple[tuple[Term, ...], dict[Symbol, Term]]] = field(default_factory=list)
    """For each way to go round again, its guards and the next values of those symbols."""
    steps: list[Step] = field(default_factory=list)


@dataclass(frozen=True, eq=False)
class Step:
    """An entry of the log, in its block.

    Its kind may also be "call", or "last state", which pairs each symbol of the state after a
    loop with that within the loop's block.
    """

    kind: str
    number: int
    block: Block
    indices: tuple[Symbol, ...]
    guards: tuple[Term, ...]
    parts: tuple[Value, ...]


class Origin(NamedTuple):
    block: Block
    step: Step | None
    """None if the symbol has its value from the start of the block."""


def head_of(leaf: Term) -> Symbol | None:
    """The symbol of an unknown, or of an unknown function."""
    body = leaf.args[0] if leaf.op == "lambda" else leaf
    return body.data if body.op == "app" else None


def paired(unknown: Value, value: Value) -> dict[Symbol, Term]:
    pairs = zip(leaves(unknown), leaves(value), strict=True)
    return {head: image for leaf, image in pairs if (head := head_of(leaf))}


class Outline:
    def __init__(self, theorem: Theorem[Any]) -> None:
        proof = theorem.proof
        self.name, self.top = theorem.name, Block()
        # Two lemmas may share a name, and another process must find the same key.
        self.key = hash((len(proof.context.log), *(x.goal.digest for x in proof.conditions)))
        self.given = symbols_of(proof.parameters)
        self.origins = dict.fromkeys(self.given, Origin(self.top, None))
        self.indices = {x.data for entry in proof.context.log for x in entry.indices}
        self.steps: list[Step] = []
        """The facts, calls, uses and passes of all blocks."""
        self._block = self._last_loop = self.top
        self._undefined: set[Symbol] = set()
        self._loops: dict[Key, Block] = {}
        for number, entry in enumerate(proof.context.log):
            self._read(number, entry)

    def _read(self, number: int, entry: Logged) -> None:
        block, indices = self._block, tuple(x.data for x in entry.indices)

        def step(kind: str, *parts: Value) -> Step:
            return Step(kind, number, block, indices, entry.guards, parts)

        match entry.kind, *entry.parts:
            case "symbol", symbol:
                self._undefined |= {symbol} - self.given - self.indices
            case "fact", name, formula:
                self._add(step("fact", name, formula))
            case "note", key, value:
                if isinstance(key, Call):
                    self._add(step("call", key.routine, key.args, value[0]))
            case "use", lemma, images:
                self._add(use := step("use", lemma, images))
                self._define(tuple(images.values()), Origin(block, use))
            case "pass", position, items:
                if indices:
                    raise Refused(f"{self.name} has a loop within `for_any`")
                items = self._loops[position] if isinstance(items, Passes) else items
                self._block = Block(block, entry.guards, position, items)
                self._loops.setdefault(position, self._block)
                self._add(step("pass", self._block))
                self._define(position, Origin(self._block, None))
            case "state", unknowns, values if self._is_at_the_start_of_a_pass():
                block.state = unknowns
                new = self._define((*unknowns.values(),), Origin(block, None))
                block.first = {x: t for x, t in _state_of(block, values).items() if x in new}
            case "state", unknowns, _:
                last = step("last state", self._last_loop, _state_of(self._last_loop, unknowns))
                self._define((*unknowns.values(),), Origin(block, last))
            case "next state", values:
                images = _state_of(block, values)
                block.changes.append((entry.guards, {x: images[x] for x in block.first}))
            case ("end of pass",):
                self._last_loop, self._block = block, block.parent or block
            case _:
                self._define(entry.parts[0], Origin(block, step(entry.kind, *entry.parts)))

    def _is_at_the_start_of_a_pass(self) -> bool:
        """A loop that undoes another has no state. Any state within it follows an inner loop."""
        has_inner_loop = self._last_loop.parent is self._block
        return self._block is not self.top and self._block.state is None and not has_inner_loop

    def _add(self, step: Step) -> None:
        self.steps.append(step)
        step.block.steps.append(step)

    def _define(self, unknown: Value, origin: Origin) -> set[Symbol]:
        new = self._undefined.intersection(map(head_of, leaves(unknown)))
        self._undefined -= new
        self.origins |= dict.fromkeys(new, origin)
        return new


def _state_of(loop: Block, variables: dict[str, Value]) -> dict[Symbol, Term]:
    state = loop.state or {}
    return paired(tuple(state.values()), tuple(variables[name] for name in state))
