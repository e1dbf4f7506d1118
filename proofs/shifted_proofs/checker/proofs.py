"""Theorems, and the steps that a proof may take. Only `admit` adds a fact that nobody proves."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, suppress
from functools import cached_property
from typing import Generic, NamedTuple, cast

from shifted_proofs.checker.assumptions import check_assumptions
from shifted_proofs.checker.containers import LIST, TUPLE, Cells, Family, Path
from shifted_proofs.checker.context import AXIOM, Condition, Context, Hints
from shifted_proofs.checker.fillings import INFINITY, Hooks, Shape, Tabloid
from shifted_proofs.checker.hints import Places, Suggestions, hints_at
from shifted_proofs.checker.library import truth
from shifted_proofs.checker.locations import Location, step_that_raised
from shifted_proofs.checker.loops import Loop, LoopState, Undo, unknown_like
from shifted_proofs.checker.statements import (
    Annotation,
    Call,
    Interpreter,
    Routine,
)
from shifted_proofs.checker.terms import (
    BOOL,
    ENTRY,
    INT,
    TRUE,
    Refused,
    Symbol,
    Term,
    all_of,
    check_outside_binders,
    implies,
    number,
    opened,
    substitution,
    variables,
)
from shifted_proofs.checker.values import (
    Cell,
    Fn,
    Key,
    V,
    Value,
    eq,
    for_keys,
    interchangeable,
    lifted,
    mapped,
    matching,
    parts_of,
    symbols_of,
)

# Facts, each as its formula or by its name. Several names may share one string.
Using = str | Collection[str | Term]
# What a proof raises if it meets a value that it was not written for.
MISFITS = (AttributeError, LookupError, TypeError, ValueError)
Steps = Mapping[Routine, Callable[..., object]]
Loops = Mapping[Routine, Annotation | Sequence[Annotation]]


class Situation(NamedTuple):
    """A formula that an example must meet, lest the theorem be about nothing."""

    name: str
    facts: tuple[Term, ...]
    formula: Term


class RefusedAt(Refused):
    """A refusal that names its theorem, and the lines of the routine and the proof."""


class Theorem(Generic[V]):
    """Decorates a proof. The theorem is: for all that is `given`, each call that the proof `run`s
    ends and raises nothing, and the values that it returns satisfy what it `conclude`s.
    """

    def __init__(self, write: Callable[[Proof], V]) -> None:
        self.write, self.name, self.__doc__ = write, write.__name__, write.__doc__
        self._is_being_written = False

    @cached_property
    def proof(self) -> Proof:
        """Written out, with its conditions."""
        if self._is_being_written:
            raise Refused(f"the proof of {self.name} is circular")
        check_assumptions()
        proof, self._is_being_written = Proof(), True
        try:
            proof.returned = proof.context.in_scope(lifted(proof.context.step(self.write, proof)))
        except RefusedAt:
            raise
        except (Refused, *MISFITS) as error:
            cause = error if isinstance(error, Refused) else f"the proof does not fit: {error!r}"
            places = proof.context.places(step_that_raised(error))
            raise RefusedAt(f"{self.name}: {cause}.{places}") from error
        finally:
            self._is_being_written, proof.context.is_finished = False, True
        if proof.parameters is None:
            raise Refused(f"{self.name} does not say what is given")
        return proof


class Proof:
    def __init__(self) -> None:
        self.context = Context()
        self.parameters: tuple[Value, ...] | None = None
        self.hypotheses: dict[str, Term] = {}
        self.conclusions: list[tuple[str, Term]] = []
        self.calls: list[tuple[Call, Value]] = []
        self.returned: Value = None
        self._unknowns: set[Symbol] = set()
        self._wholes: set[Value] = set()
        # Within a routine, a step may lean on what holds only there: that a loop has a pass, say.
        self._routines_entered = 0
        self.used: dict[Theorem[Value], None] = {}
        self.admitted: list[str] = []
        self.situations: list[Situation] = []

    @property
    def conditions(self) -> list[Condition]:
        return self.context.conditions

    # Unknowns, to be given. All that is known of them is true of every value of their type.

    def _declared(self, make: Callable[[Context], V]) -> V:
        count = len(self.context.symbols)
        value = make(self.context)
        self._unknowns |= set(self.context.symbols[count:])
        self._wholes |= set(_wholes_in(value))
        return value

    def shape(self, shifted: bool | None = None) -> Shape:
        """Any shape: of both kinds, unless told."""
        kind = self.unknown("shifted", BOOL) if shifted is None else lifted(shifted)
        return self._declared(lambda context: Shape.arbitrary(context, kind))

    def tabloid(self, S: Shape) -> Tabloid:
        return self._declared(lambda context: Tabloid.arbitrary(context, S, "T"))

    def hooks(self, S: Shape) -> Hooks:
        return self._declared(lambda context: Hooks.arbitrary(context, S, "H"))

    def like(self, name: str, value: V) -> V:
        """Any value of the same type, with the same shape and the same set of entries."""
        return self._declared(lambda context: cast(V, unknown_like(context, name, lifted(value))))

    def unknown(self, name: str, sort: str = INT) -> Term:
        return self._declared(lambda context: context.fresh(name, sort))

    def function(self, name: str, arity: int, sort: str = BOOL) -> Fn[Term]:
        return self._declared(lambda context: context.fresh_function(name, [INT] * arity, sort))

    def integers(self, names: str) -> Key:
        return tuple(map(self.unknown, names.split()))

    def cell(self, name: str) -> Cell:
        return self.unknown(f"{name}_row"), self.unknown(f"{name}_column")

    def cells(self, name: str) -> Cells:
        return Cells(self.function(name, 2))

    def path(self, name: str) -> Path:
        """Any path as a tuple. Nothing is known of it, not even that it has its ends."""
        ends = self.cell(f"{name}0"), self.cell(f"{name}1")
        return self._declared(lambda _: Path(TUPLE, *ends, self.function(name, 2)))

    def entries(self, name: str, arity: int = 1, ranks: int = 1, kind: str = LIST) -> Family:
        """Any list, or tuple, of entries whose keys and ranks have these lengths."""
        rank = tuple(self.function(f"{name}_rank", arity, INT).tree for _ in range(ranks))
        has, item = self.function(f"{name}_has", arity), self.function(name, arity, ENTRY)
        return self._declared(lambda _: Family(kind, has, item, Fn(has.sorts, rank)))

    # The statement.

    def given(self, *parameters: Value, **hypotheses: Term) -> None:
        """The parameters are made of the unknowns, and the hypotheses speak of nothing else."""
        check_outside_binders()
        context, whole = self.context, all_of(hypotheses.values())
        if self.parameters is not None or context.guards or self._routines_entered:
            raise Refused("`given` comes once, and outside every block")
        if not whole.free - {INFINITY.data} <= symbols_of(parameters) == self._unknowns:
            raise Refused("the parameters must be made of all the unknowns, and of nothing else")
        if not self._wholes <= set(_wholes_in(parameters)):
            raise Refused("a shape, a tabloid or a sequence must be given whole")
        self.parameters, self.hypotheses = parameters, hypotheses
        self.situations.append(Situation("the hypotheses", context.known(), whole))
        for name, formula in hypotheses.items():
            context.assume(name, formula)

    def conclude(self, **claims: Term) -> None:
        """Show these, and make them part of the theorem.

        Whatever is supposed here is a hypothesis of theirs, which an example must meet too.
        """
        if self._routines_entered:
            raise Refused("nothing can be concluded from within a routine")
        guards = all_of(self.context.guards)
        if guards is not TRUE and guards not in (each.formula for each in self.situations):
            name = f"what is supposed for {', '.join(claims)}"
            self.situations.append(Situation(name, self.context.known(guards=()), guards))
        self.show_all(claims)
        self.conclusions += [(name, implies(guards, claim)) for name, claim in claims.items()]

    # Steps.

    def show(
        self,
        using: Using | None = None,
        hints: Callable[..., Suggestions] | None = None,
        induction: Callable[..., Term] | None = None,
        at: Places | None = None,
        **claims: Term,
    ) -> Term:
        """`show_all`, with the claims as keywords."""
        return self.show_all(claims, using, hints, induction, at)

    def show_all(
        self,
        claims: Mapping[str, Term],
        using: Using | None = None,
        hints: Callable[..., Suggestions] | None = None,
        induction: Callable[..., Term] | None = None,
        at: Places | None = None,
    ) -> Term:
        """Prove some claims in turn, keep them under their names, and return them as one formula.

        `using` lists the facts to use: formulas that were shown or given, or their names.
        `at` lists the values at which to use them. `SAME`, `K` and `CELL` are the claim's own.
        `hints` is the general form of `at`, a function of the variables of the claim.
        `induction` is a measure on those variables: the claim may be used wherever the measure
        is smaller and not negative.
        """
        if at is not None:
            if hints:
                raise Refused("a step takes `at` or `hints`, and not both")
            hints = hints_at(at)
        using = using.split() if isinstance(using, str) else using
        context = self.context
        for name, claim in claims.items():
            says = f"the claim `{name}` of the proof holds"
            if claim.op != "forall" or not (hints or induction):
                context.require(name, claim, using, self._hinted(hints, ()), says)
            else:
                with context.aside():
                    xs = tuple(context.fresh("x", x.sort) for x in claim.data)
                    context.record("arbitrary", xs)
                    if induction:
                        context.assume(AXIOM, _below(claim, induction, xs))
                    context.require(name, opened(claim, xs), using, self._hinted(hints, xs), says)
            context.assume(name, claim)
        return all_of(claims.values())

    def _hinted(self, hints: Callable[..., Suggestions] | None, xs: Key) -> Hints:
        """A hint may take no step, since the hypothesis of an induction may be in force."""
        count = len(self.conclusions), len(self.calls)
        found: Hints = lifted((*self.context.step(hints, *xs),)) if hints else ()
        if count != (len(self.conclusions), len(self.calls)):
            raise Refused("nothing can be concluded or run from within a hint")
        return found

    def define(self, name: str, definition: Fn[Term]) -> Fn[Term]:
        """A name for a function. The solver then unfolds it only where it meets the name."""
        sort = definition(*variables(definition.sorts)).sort
        named = self.context.fresh_function(name, definition.sorts, sort)
        self.context.record("equal", named, definition)
        self.context.assume(AXIOM, for_keys(named.sorts, lambda k: eq(named(k), definition(k))))
        return named

    def obtain(self, name: str, claim: Term) -> Key:
        """Prove that something exists, and name it."""
        return self.context.witnesses(name, claim)

    def first(self, items: Family) -> Value:
        """The first item of a sequence, if there is any."""
        return items.item(items.first_key(self.context))

    def supposing(self, formula: Term) -> AbstractContextManager[None]:
        return self.context.supposing(formula)

    def aside(self) -> AbstractContextManager[object]:
        """What is shown within is forgotten afterwards, unless it is concluded."""
        return self.context.aside()

    def for_any(self, sorts: Sequence[str], steps: Callable[..., V]) -> Fn[V]:
        """Take some steps for arbitrary values. What they show then holds for all."""
        return self.context.for_any(sorts, lambda key: steps(*key))

    def evaluate(
        self,
        routine: Routine,
        *args: Value,
        before: Steps | None = None,
        loops: Loops | None = None,
    ) -> Value:
        """The result of a real function, read from its source. See `Interpreter`.

        Within a quantifier, the reading may make no unknown and learn no fact. What it requires
        and notes is then true of any value of the variable.
        """
        machine = Interpreter(self.context, before or {}, loops or {})
        args = self.context.in_scope(lifted(args))
        self._routines_entered += 1
        with self.context.block():
            result = machine.call(routine, *args)
        self._routines_entered -= 1
        return result

    def holds(self, predicate: Routine, *args: Value, before: Steps | None = None) -> Term:
        """Whether a real predicate holds."""
        return truth(self.evaluate(predicate, *args, before=before))

    def run(
        self,
        routine: Routine,
        *args: Value,
        before: Steps | None = None,
        loops: Loops | None = None,
    ) -> Value:
        """`evaluate`, with every argument written out. The call is part of the theorem."""
        check_outside_binders()
        result = self.evaluate(routine, *args, before=before, loops=loops)
        self._note_call(routine)
        if not self.context.guards and not self._routines_entered:
            self.calls.append((Call(inspect.unwrap(routine), lifted(args)), result))
        return result

    def _note_call(self, routine: Routine) -> None:
        if code := getattr(inspect.unwrap(routine), "__code__", None):
            self.context.last_call = [Location.of(code)]

    def restate(self, routine: Routine, *args: Value, result: Value) -> None:
        """Show that a call, which is known or can be read, returns this. It then stands for it."""
        check_outside_binders()
        found = self.evaluate(routine, *args)
        says = f"{routine.__name__} returns what the proof says"
        same = interchangeable(found, result)
        self.context.require(f"the result of {routine.__name__}", same, says=says)
        self.context.remember(Call(inspect.unwrap(routine), lifted(args)), (lifted(result),))

    def use(self, theorem: Theorem[V], *args: Value) -> V:
        """Prove the hypotheses of a theorem for these arguments, and learn the rest of it."""
        check_outside_binders()
        context, args = self.context, self.context.in_scope(lifted(args))
        if (known := context.recall((theorem, args))) is None:
            known = (self._instance(theorem, args),)
            context.remember((theorem, args), known)
        context.remember(theorem, known)
        return cast(V, known[0])

    def by(self, theorem: Theorem[Value]) -> Callable[..., object]:
        """For `before`: use the theorem on the arguments of the call."""
        return lambda *args: self.use(theorem, *args)

    def latest(self, theorem: Theorem[V]) -> V:
        """What the theorem returned when it was last used, on the way here."""
        if (known := self.context.recall(theorem)) is None:
            raise Refused(
                f"the proof needs the result of the lemma {theorem.name}, but has not used the "
                "lemma by now. Perhaps the routine no longer makes the call that it is about"
            )
        return cast(V, known[0])

    def final(self, loop: Loop | Undo) -> LoopState:
        """The state in which the invariant held last; within an `Undo`, that after the partner."""
        if (state := self.context.recall(loop)) is None:
            raise Refused("the proof needs the state of a loop that the routine has not run by now")
        return cast(LoopState, state)

    def admit(self, **claims: Term) -> None:
        """Assume these. A theorem that rests on one is never reported as proved."""
        for name, claim in claims.items():
            self.admitted.append(name)
            self.context.assume(name, claim)

    def _instance(self, theorem: Theorem[Value], args: tuple[Value, ...]) -> Value:
        context, proof = self.context, theorem.proof
        self.used[theorem] = None
        given = symbols_of(proof.parameters)
        images = matching(proof.parameters, args, given)
        stated = proof.context.in_scope((proof.returned, *proof.conclusions, *proof.calls))
        made = symbols_of(stated) - given - {INFINITY.data}
        for symbol in sorted(made):
            name = symbol.name.partition("!")[0]
            new = context.fresh_function(name, symbol.takes, symbol.sort) if symbol.takes else None
            images[symbol] = context.fresh(name, symbol.sort) if new is None else new.tree
        context.record("use", theorem, images)
        instance = substitution(images)
        for name, formula in proof.hypotheses.items():
            says = f"the hypothesis `{name}` of the lemma {theorem.name} holds here"
            context.require(f"{theorem.name} needs {name}", instance(formula), says=says)
        for name, guards, formula in proof.context.facts:
            is_about_results = formula.free & made and formula.free <= {*images, INFINITY.data}
            if name == AXIOM and not guards and is_about_results:
                context.assume(name, instance(formula))
        for name, formula in proof.conclusions:
            context.assume(name, instance(formula))
        for call, result in mapped(instance, tuple(proof.calls)):
            if (known := context.recall(call)) is not None:
                with suppress(Refused):  # one call has one result, if `eq` can say so
                    context.assume("same_call", eq(known[0], result))
            context.remember(call, (result,))
            self._note_call(call.routine)
        return mapped(instance, proof.returned)


def _wholes_in(value: Value) -> Iterator[Value]:
    """Of these something is taken for granted: their axioms, or that they are finite."""
    match value:
        case Shape() | Tabloid():
            yield value
        case Path():
            yield value.has
        case Family():
            yield value.has, value.rank
    for part in parts_of(value) or ():
        yield from _wholes_in(part)


def _below(claim: Term, measure: Callable[..., Term], xs: Key) -> Term:
    """The hypothesis of an induction."""
    size = Fn.of([x.sort for x in xs], lambda key: number(measure(*key)))
    return for_keys(
        size.sorts, lambda k: implies((size(k) >= 0) & (size(k) < size(xs)), opened(claim, k))
    )
