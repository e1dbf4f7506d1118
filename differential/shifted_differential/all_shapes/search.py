"""Chooses the instances that close a condition. A fault here can only leave one open.

Each round asks the solver for a model, and finds the terms on which the truth of the query rests
in that model. It matches the quantified facts against those terms, and adds the instances that
the model breaks, and the nearest of those that it does not decide.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from shifted_differential.all_shapes.checker.context import Condition
from shifted_differential.all_shapes.checker.queries import Query
from shifted_differential.all_shapes.checker.terms import Symbol, Term, constant, linear

# All limits are counts, so that no result depends on the machine.
RESOURCES = 40_000_000
ROUNDS = 150
INSTANCES = 4000
INSTANCES_IN_A_ROUND = 150
FURTHEST = 7
MATCHES = 4000

Values = Sequence[int | None]
Reader = Callable[["Support", Values], int | None]


class Outcome(NamedTuple):
    closed: bool
    reason: str
    query: Query
    rounds: int


class Support:
    """The part of a model that makes some formulas true.

    The distance of a term is the number of instances by which it is removed from the condition.
    """

    def __init__(self, model: dict[Term, int]) -> None:
        self.values = model
        self.distances: dict[Term, int] = {}
        self.tables: dict[Symbol, dict[tuple[int, ...], int]] = defaultdict(dict)
        self.terms: dict[Symbol, list[tuple[tuple[int, ...], Term, int]]] = defaultdict(list)
        self.claims: list[Term] = []
        self.ground: dict[Term, int | None] = {}

    def value(self, term: Term) -> int:
        if (value := self.values.get(term)) is None:
            value = self.values[term] = self._computed(term)
        return value

    def _computed(self, term: Term) -> int:
        args, value = term.args, self.value
        match term.op:
            case "not":
                return 1 - value(args[0])
            case "and":
                return int(all(map(value, args)))
            case "sum":
                weights, offset = term.data
                return int(offset + sum(w * value(x) for w, x in zip(weights, args, strict=True)))
            case "le":
                return int(value(args[0]) <= 0)
            case "zero":
                return int(value(args[0]) == 0)
            case "ite":
                return value(args[1] if value(args[0]) else args[2])
        return int(term.data)

    def add(self, term: Term, distance: int) -> None:
        if term in self.distances:
            return
        self.distances[term] = distance
        needed: Sequence[Term] = term.args
        if term.op == "forall":
            needed = ()
            self.claims.append(term)
        elif term.op == "ite":
            needed = term.args[0], term.args[1 if self.value(term.args[0]) else 2]
        elif term.op == "and" and not self.value(term):
            false = [arg for arg in term.args if not self.value(arg)]
            needed = [next((arg for arg in false if arg in self.distances), false[0])]
        elif term.op == "app" and term.args:
            key = tuple(map(self.value, term.args))
            if key not in self.tables[term.data]:
                self.tables[term.data][key] = self.value(term)
                self.terms[term.data].append((key, term, distance))
        for arg in needed:
            self.add(arg, distance)


def _reader(term: Term, xs: Sequence[Symbol], made: dict[Term, Reader]) -> Reader:
    """Evaluates a term for values of the variables. None stands for "not decided"."""
    if term not in made:
        read = _new_reader(term, xs, made)

        def read_once(support: Support, values: Values) -> int | None:
            if term not in support.ground:
                support.ground[term] = read(support, values)
            return support.ground[term]

        made[term] = read_once if term.args and term.free.isdisjoint(xs) else read
    return made[term]


def _new_reader(term: Term, xs: Sequence[Symbol], made: dict[Term, Reader]) -> Reader:
    if term.op == "const":
        number = int(term.data)
        return lambda _, __: number
    if term.op == "app" and term.data in xs:
        position = xs.index(term.data)
        return lambda _, values: values[position]
    if term.op == "forall" or not term.args:
        return lambda support, _: support.values.get(term)
    args = [_reader(arg, xs, made) for arg in term.args]
    first = args[0]

    def applied(support: Support, values: Values) -> int | None:
        return support.tables[term.data].get(tuple([a(support, values) for a in args]))  # type: ignore[arg-type]

    def summed(support: Support, values: Values) -> int | None:
        total: int = term.data[1]
        for weight, arg in zip(term.data[0], args, strict=False):
            if (value := arg(support, values)) is None:
                return None
            total += weight * value
        return total

    def conjoined(support: Support, values: Values) -> int | None:
        result: int | None = 1
        for arg in args:
            if (value := arg(support, values)) == 0:
                return 0
            if value is None:
                result = None
        return result

    def chosen(support: Support, values: Values) -> int | None:
        if (test := first(support, values)) is not None:
            return args[1 if test else 2](support, values)
        return yes if (yes := args[1](support, values)) == args[2](support, values) else None

    readers: dict[str, Reader] = {
        "app": applied,
        "sum": summed,
        "and": conjoined,
        "ite": chosen,
        "not": lambda s, v: None if (x := first(s, v)) is None else 1 - x,
        "le": lambda s, v: None if (x := first(s, v)) is None else x <= 0,
        "zero": lambda s, v: None if (x := first(s, v)) is None else x == 0,
    }
    return readers[term.op]


class Slot(NamedTuple):
    """An argument of a pattern: `sign * variable + rest`, or just `rest` if the sign is 0."""

    position: int
    variable: int
    sign: int
    rest: Term
    read_rest: Reader


class Pattern(NamedTuple):
    symbol: Symbol | None
    """None for a comparison, which suggests the value at which it turns."""
    slots: tuple[Slot, ...]
    penalty: int


class Match(NamedTuple):
    values: tuple[int | None, ...]
    sources: tuple[tuple[Pattern, Term | None], ...]
    distance: int


class Claim:
    """A quantified formula, prepared for matching."""

    def __init__(self, formula: Term) -> None:
        self.xs: tuple[Symbol, ...] = formula.data
        self._readers: dict[Term, Reader] = {}
        self.read = _reader(formula.args[0], self.xs, self._readers)
        groups: dict[frozenset[int], dict[object, Pattern]] = defaultdict(dict)
        limits: dict[frozenset[int], dict[object, Pattern]] = defaultdict(dict)
        for term, inner in _subterms(formula.args[0], frozenset(), set()):
            slots = tuple(filter(None, (self._slot(k, x, inner) for k, x in enumerate(term.args))))
            if covered := frozenset(slot.variable for slot in slots if slot.sign):
                key = (term.data, *(slot[:4] for slot in slots))
                if term.op == "app":
                    is_offset = any(s.sign and s.rest is not constant(0) for s in slots)
                    groups[covered][key] = Pattern(term.data, slots, int(is_offset))
                elif term.op in ("le", "zero"):
                    limits[covered][key] = Pattern(None, slots, 0)
                    if term.op == "le":
                        past = slots[0]._replace(rest=linear([(1, slots[0].rest)], -1))
                        past = past._replace(read_rest=_reader(past.rest, self.xs, self._readers))
                        limits[covered][key, 1] = Pattern(None, (past,), 0)
        self.groups = {g: [*groups[g].values()] for g in groups if not any(g < h for h in groups)}
        for k in range(len(self.xs)):
            if not any(k in group for group in self.groups):
                anything = Slot(0, k, 1, constant(0), lambda _, __: 0)
                suggested = [*limits[frozenset([k])].values()] or [Pattern(None, (anything,), 0)]
                self.groups[frozenset([k])] = suggested

    def _slot(self, position: int, arg: Term, inner: frozenset[Symbol]) -> Slot | None:
        if not arg.free.isdisjoint(inner) or arg.sort == "bool":
            return None
        parts = zip(arg.data[0], arg.args, strict=True) if arg.op == "sum" else [(1, arg)]
        match [(weight, x) for weight, x in parts if not x.free.isdisjoint(self.xs)]:
            case []:
                return Slot(position, 0, 0, arg, _reader(arg, self.xs, self._readers))
            case [(1 | -1 as sign, x)] if x.op == "app" and x.data in self.xs:
                rest = linear([(1, arg), (-sign, x)])
                read = _reader(rest, self.xs, self._readers)
                return Slot(position, self.xs.index(x.data), sign, rest, read)
        return None

    def _matches_of(self, patterns: list[Pattern], support: Support) -> list[Match]:
        best: dict[tuple[int | None, ...], Match] = {}
        for pattern in patterns:
            rests = [slot.read_rest(support, ()) for slot in pattern.slots]
            terms = support.terms[pattern.symbol] if pattern.symbol else [((0,), None, 0)]
            for key, term, distance in terms:
                values: list[int | None] = [None] * len(self.xs)
                for slot, rest in zip(pattern.slots, rests, strict=False):
                    if rest is None:
                        if slot.sign:
                            break
                    elif not slot.sign:
                        if key[slot.position] != rest:
                            break
                    elif values[slot.variable] in (
                        None,
                        x := slot.sign * (key[slot.position] - rest),
                    ):
                        values[slot.variable] = x
                    else:
                        break
                else:
                    found, distance = tuple(values), distance + pattern.penalty
                    if found not in best or distance < best[found].distance:
                        best[found] = Match(found, ((pattern, term),), distance)
        return [*best.values()]

    def open_matches(self, support: Support) -> Iterator[tuple[Match, bool]]:
        """Values for which the body is not known to hold, and whether it is known to fail."""
        tables = {group: self._matches_of(each, support) for group, each in self.groups.items()}
        if len(tables) > 1:
            for group, matches in tables.items():
                tables[group] = [m for m in matches if self.read(support, m.values) != 1]
        budget, seen = MATCHES, set()
        pending = [Match((None,) * len(self.xs), (), 0)]
        while pending and budget > 0:
            partial = pending.pop()
            missing = partial.values.index(None)
            for match in (m for group in tables if missing in group for m in tables[group]):
                if partial.sources:
                    pairs = [*zip(partial.values, match.values, strict=False)]
                    if any(a != b and a is not None and b is not None for a, b in pairs):
                        continue
                    values = tuple([b if a is None else a for a, b in pairs])
                    distance = max(partial.distance, match.distance)
                    match = Match(values, partial.sources + match.sources, distance)
                if match.values not in seen:
                    seen.add(match.values)
                    budget -= 1
                    if (holds := self.read(support, match.values)) != 1:
                        if None in match.values:
                            pending.append(match)
                        else:
                            yield match, holds == 0

    def arguments(self, match: Match) -> tuple[Term, ...]:
        args: dict[int, Term] = {}
        for pattern, term in match.sources:
            for slot in pattern.slots:
                if slot.sign and slot.variable not in args:
                    source = constant(0) if term is None else term.args[slot.position]
                    args[slot.variable] = linear([(slot.sign, source), (-slot.sign, slot.rest)])
        return tuple(
            constant(args[k].data, x.sort) if args[k].op == "const" else args[k]
            for k, x in enumerate(self.xs)
        )


def _subterms(
    term: Term, inner: frozenset[Symbol], seen: set[Term]
) -> Iterator[tuple[Term, frozenset[Symbol]]]:
    """With each, the variables that are bound around it."""
    if term not in seen and term.args:
        seen.add(term)
        yield term, inner
        for arg in term.args:
            yield from _subterms(
                arg, inner | set(term.data) if term.op == "forall" else inner, seen
            )


_prepared = lru_cache(maxsize=4096)(Claim)


def settle(condition: Condition, resources: int = RESOURCES) -> Outcome:
    query = Query(condition)
    seeds = [hint for hint in condition.hints if isinstance(hint, Term)]
    keys = [hint for hint in condition.hints if isinstance(hint, tuple)]
    for seed in seeds:
        query.text(seed)
    layers: list[list[Term]] = [[~condition.goal, *seeds, *condition.facts]]
    layers += [[] for _ in range(FURTHEST + 1)]
    added: set[tuple[Term, tuple[Term, ...]]] = set()

    def instantiate(claim: Term, args: tuple[Term, ...], distance: int) -> bool:
        if (claim, args) in added or [x.sort for x in claim.data] != [x.sort for x in args]:
            return False
        added.add((claim, args))
        layers[min(distance, FURTHEST + 1)].append(query.instantiate(claim, args))
        return True

    for rounds in range(1, ROUNDS + 1):
        answer = query.check(resources - query.spent())
        if answer != "sat":
            return Outcome(answer == "unsat", "the solver ran out of resources", query, rounds)
        support = Support(query.model())
        for distance, layer in enumerate(layers):
            for formula in layer:
                support.add(formula, distance)
        size = len(added)
        for claim in support.claims:
            if not support.value(claim) and (claim, ()) not in added:
                added.add((claim, ()))
                layers[support.distances[claim]].append(query.name_exception(claim))
            elif support.value(claim):
                for key in keys:
                    instantiate(claim, key, 1)
        if len(added) == size:
            for batch in _batches(support):
                for distance, claim, match in batch:
                    if len(added) < size + INSTANCES_IN_A_ROUND:
                        instantiate(claim, _prepared(claim).arguments(match), distance)
                if len(added) > size:
                    break
        if len(added) == size:
            for claim, args in _last_resorts(support):
                instantiate(claim, args, 1)
        if len(added) == size:
            return Outcome(False, "no instance refutes the solver's counterexample", query, rounds)
        if len(added) > INSTANCES:
            break
    return Outcome(False, "the search for instances ran out of resources", query, rounds)


def _batches(support: Support) -> Iterator[list[tuple[int, Term, Match]]]:
    """What to add, the most promising first."""
    broken: list[tuple[int, Term, Match]] = []
    undecided: dict[int, list[tuple[int, Term, Match]]] = defaultdict(list)
    for claim in support.claims:
        if support.value(claim):
            for match, fails in _prepared(claim).open_matches(support):
                distance = 1 + max(match.distance, support.distances[claim] - 1)
                if fails:
                    broken.append((distance, claim, match))
                else:
                    undecided[distance + len(match.sources) - 1].append((distance, claim, match))
    broken.sort(key=lambda each: each[0])
    yield broken + undecided[1]
    yield from (undecided[distance] for distance in range(2, FURTHEST + 1))


def _last_resorts(support: Support) -> Iterator[tuple[Term, tuple[Term, ...]]]:
    """A fact about cells in which no function takes a cell is tried at the cells of the query."""
    applied = [term for term in support.values if term.op == "app" and len(term.args) == 2]
    near = [term.args for term in applied if not any(x.op == "app" and x.args for x in term.args)]
    for claim in support.claims:
        if support.value(claim) and len(claim.data) == len(_prepared(claim).groups) == 2:
            yield from ((claim, cell) for cell in near)
