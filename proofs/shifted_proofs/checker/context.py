"""What is known at a point of a proof, and the conditions that are left to the solver.

Whatever is assumed here is true of some meaning of the new symbols in it, so long as the
conditions before it hold. That is the whole argument for soundness.
"""

import itertools
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import lru_cache
from typing import NamedTuple

from shifted_proofs.checker.locations import Location, current_step, listing
from shifted_proofs.checker.terms import (
    FALSE,
    INT,
    TRUE,
    Refused,
    Symbol,
    Term,
    all_of,
    application,
    bound,
    check_outside_binders,
    conjuncts,
    foreign_symbols,
    implies,
    opened,
)
from shifted_proofs.checker.values import Fn, Key, V, Value, are_typed_alike, leaves

# The name of the facts that hold of every value of some type, or that define a symbol.
AXIOM = "axiom"

Hints = Sequence[Term | Key]

_owners = itertools.count(1)


class Fact(NamedTuple):
    name: str
    guards: tuple[Term, ...]
    formula: Term


class Note(NamedTuple):
    """Something to remember for as long as its guards hold, such as the result of a call."""

    key: Hashable
    guards: tuple[Term, ...]
    value: Value


class Logged(NamedTuple):
    """Something that the checker did. `evaluation.outline` lists the kinds and their parts."""

    kind: str
    indices: Key
    guards: tuple[Term, ...]
    parts: tuple[Value, ...]


@dataclass(frozen=True)
class Condition:
    """The facts must imply the goal. The hints only suggest where to use them."""

    name: str
    facts: tuple[Term, ...]
    goal: Term
    hints: Hints = ()
    explanation: str = field(default="", compare=False)
    """For a reader: the goal in words, and the lines of the routine and the proof."""


@dataclass
class Scope:
    """What a block had learnt when it was left."""

    facts: Sequence[Fact] = ()
    notes: Sequence[Note] = ()
    symbols: Sequence[Symbol] = ()


@lru_cache(maxsize=4096)
def guarded(guards: tuple[Term, ...], formula: Term) -> Term:
    return implies(all_of(guards), formula) if guards else formula


class Context:
    def __init__(self) -> None:
        self.conditions: list[Condition] = []
        self.facts: list[Fact] = []
        self.notes: list[Note] = []
        self.guards: tuple[Term, ...] = ()
        self.symbols: list[Symbol] = []
        self.place = ""
        self.lines: list[Location] = []
        """The line that is being read in each routine that has been entered, outermost first."""
        self.last_call: list[Location] = []
        """The routine on whose result the proof is working, for messages outside any routine."""
        self.open_blocks = 0
        """A block that an exception has left stays open, and its proof is then refused."""
        self.is_finished = False
        self.log: list[Logged] = []
        """For evaluating the proof on real inputs. The checker never reads it."""
        self._owner = next(_owners)
        self._counts: Counter[str] = Counter()
        self._expired: set[Symbol] = set()
        self._indices: Key = ()

    def record(self, kind: str, *parts: Value) -> None:
        self.log.append(Logged(kind, self._indices, self.guards, parts))

    def _check_unfinished(self) -> None:
        if self.is_finished:
            raise Refused("a step is taken in another proof, which is finished")

    def _symbol(self, name: str, sorts: Sequence[str], sort: str) -> Symbol:
        self._check_unfinished()
        check_outside_binders()
        self._counts[name] += 1
        self.symbols.append(Symbol(f"{name}!{self._counts[name]}", tuple(sorts), sort, self._owner))
        self.record("symbol", self.symbols[-1])
        return self.symbols[-1]

    def fresh(self, name: str, sort: str = INT) -> Term:
        """An unknown. Within `for_any` it depends on the index."""
        return application(
            self._symbol(name, [x.sort for x in self._indices], sort), *self._indices
        )

    def fresh_function(self, name: str, sorts: Sequence[str], sort: str) -> Fn[Term]:
        symbol = self._symbol(name, [*(x.sort for x in self._indices), *sorts], sort)
        return Fn.of(sorts, lambda key: application(symbol, *self._indices, *key))

    def in_scope(self, value: V) -> V:
        for leaf in leaves(value):
            if lost := leaf.free & self._expired:
                raise Refused(f"{min(lost).name} is used outside the block that made it")
            if foreign := foreign_symbols(leaf, self._owner):
                raise Refused(
                    f"{min(foreign).name} does not belong to this proof. It was kept from another "
                    "proof, or from within a quantifier or a function"
                )
        return value

    def assume(self, name: str, formula: Term) -> None:
        self._check_unfinished()
        check_outside_binders()
        for part in conjuncts(self.in_scope(formula)):
            self.facts.append(Fact(name, self.guards, part))
            self.record("fact", name, part)

    def known(
        self,
        wanted: Callable[[Fact], bool] = lambda _: True,
        guards: tuple[Term, ...] | None = None,
    ) -> tuple[Term, ...]:
        """The facts, with `guards` supposed: by default, all that is supposed here."""
        supposed = self.guards if guards is None else guards
        formulas = []
        for fact in filter(wanted, self.facts):
            others = tuple(guard for guard in fact.guards if guard not in supposed)
            formulas.append(guarded(others, fact.formula))
        return tuple(dict.fromkeys([*supposed, *formulas]))

    def require(
        self,
        name: str,
        goal: Term,
        using: Collection[str | Term] | None = None,
        hints: Hints = (),
        says: str = "",
        written: Location | None = None,
    ) -> None:
        """Leave a goal to the solver, unless it is a fact word for word or was left before.

        The solver gets every fact. If there is a list `using`, then of the facts with a quantifier
        it gets only the axioms, those in the list, and those that have the name of the goal.

        For messages, `says` is the goal in words if the name is not, and `written` is where the
        proof states the goal if that is not the current step.
        """
        self._check_unfinished()
        if goal is TRUE or FALSE in self.guards:
            return
        listed = {AXIOM, name, *self._listed(using or ())}

        def is_wanted(fact: Fact) -> bool:
            is_listed = fact.name in listed or fact.formula in listed
            return using is None or is_listed or fact.formula.height == 0

        known = {part for formula in self.known() for part in conjuncts(formula)}
        parts = [p for p in conjuncts(self.in_scope(goal)) if p not in known and not self.recall(p)]
        plain = all_of(part for part in parts if part.height == 0)
        for part in (plain, *(part for part in parts if part.height > 0)):
            if part is not TRUE:
                places = self.places([written] if written else current_step())
                words = f"\n    It could not be shown that {says or name}.{places}"
                facts = self.known(is_wanted)
                self.conditions.append(Condition(self.place + name, facts, part, (*hints,), words))
        for part in parts:
            self.remember(part, True)

    def places(self, steps: Sequence[Location]) -> str:
        return listing(self.lines[::-1] or self.last_call, steps)

    def _listed(self, using: Collection[str | Term]) -> set[str | Term]:
        """The names and the formulas of the facts that a step asks for."""
        names = {each for each in using if isinstance(each, str)}
        known = {fact.name for fact in self.facts}
        if unknown := names - known:
            similar = ", ".join(get_close_matches(min(unknown), sorted(known))) or "none"
            raise Refused(f"no fact is called {min(unknown)} here (similar names: {similar})")
        parts = {part for each in using if isinstance(each, Term) for part in conjuncts(each)}
        if not parts <= {*self.guards, *(fact.formula for fact in self.facts)}:
            raise Refused("`using` lists a formula that has not been shown or given here")
        return {*names, *parts}

    def witnesses(self, name: str, claim: Term) -> Key:
        """Values for the variables of an existential claim, which must be proved."""
        self.require(name, claim, says=f"what the proof calls `{name}` exists")
        if (denial := ~claim).op != "forall":
            raise Refused(f"{name} does not say that something exists")
        xs = tuple(self.fresh(name, x.sort) for x in denial.data)
        self.record("witnesses", xs, denial)
        self.assume(name, ~opened(denial, xs))
        return xs

    def remember(self, key: Hashable, value: Value) -> None:
        self.notes.append(Note(key, self.guards, value))
        self.record("note", key, value)

    def recall(self, key: Hashable) -> Value:
        """The latest note under a key that holds here, or None."""
        for note in reversed(self.notes):
            is_same = note.key == key and are_typed_alike(note.key, key)
            if is_same and all(guard in self.guards for guard in note.guards):
                return note.value
        return None

    @contextmanager
    def block(self) -> Iterator[None]:
        """Refuses a proof that opens a block within this one and does not leave it properly.

        What that block supposed would otherwise hide the conditions that come after it.
        """
        self.open_blocks = depth = self.open_blocks + 1
        yield
        if self.open_blocks != depth:
            raise Refused("a block of the proof was not left, or was left by an exception")
        self.open_blocks -= 1

    def step(self, steps: Callable[..., V], *args: Value) -> V:
        """Let the proof take some steps."""
        with self.block():
            return steps(*args)

    @contextmanager
    def supposing(self, guard: Term) -> Iterator[None]:
        """What is learnt within is kept, as an implication."""
        outer, self.guards = self.guards, (*self.guards, *conjuncts(self.in_scope(guard)))
        with self.block():
            yield
        self.guards = outer

    @contextmanager
    def aside(self, resumed: Scope | None = None) -> Iterator[Scope]:
        """What is learnt within is forgotten. It can be taken up again in a later block."""
        facts, notes, symbols = len(self.facts), len(self.notes), len(self.symbols)
        resumed, left = resumed or Scope(), Scope()
        if not self._expired.issuperset(resumed.symbols):
            raise Refused("a block is taken up again within itself")
        self.facts += resumed.facts
        self.notes += resumed.notes
        self._expired -= set(resumed.symbols)
        with self.block():
            yield left
        left.facts, left.notes = self.facts[facts:], self.notes[notes:]
        left.symbols = [s for s in self.symbols[symbols:] if s not in self._expired]
        self._expired |= {*left.symbols, *resumed.symbols}
        del self.facts[facts:], self.notes[notes:]

    def for_any(self, sorts: Sequence[str], body: Callable[[Key], V]) -> Fn[V]:
        """Go through `body` for an arbitrary index. What it learns holds for every index."""
        facts, notes, outer = len(self.facts), len(self.notes), self._indices
        xs = tuple(application(self._symbol("k", (), sort)) for sort in sorts)
        self._indices += xs
        value = self.step(body, xs)
        self._indices = outer
        for k, (name, guards, formula) in enumerate(self.facts[facts:], facts):
            inner = implies(all_of(guards[len(self.guards) :]), formula)
            self.facts[k] = Fact(name, self.guards, bound("forall", xs, inner))
        del self.notes[notes:]
        self._expired |= {x.data for x in xs}
        return Fn.over(xs, value)

    def renewed(self, name: str, leaf: Term) -> Term:
        """An unknown of the same sort as a term or a function."""
        if leaf.op != "lambda":
            return self.fresh(name, leaf.sort)
        if leaf.args[0].op == "lambda":
            raise Refused(f"{name} is a container of containers")
        return self.fresh_function(name, [x.sort for x in leaf.data], leaf.args[0].sort).tree
