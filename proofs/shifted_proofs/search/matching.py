"""Finds the values at which a quantified formula meets the terms of a model."""

from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from shifted_proofs.checker.terms import Symbol, Term, constant, linear
from shifted_proofs.search.support import Reader, Support, reader

MATCHES = 4000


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
        self.read = reader(formula.args[0], self.xs, self._readers)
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
                        past = past._replace(read_rest=reader(past.rest, self.xs, self._readers))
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
                return Slot(position, 0, 0, arg, reader(arg, self.xs, self._readers))
            case [(1 | -1 as sign, x)] if x.op == "app" and x.data in self.xs:
                rest = linear([(1, arg), (-sign, x)])
                read = reader(rest, self.xs, self._readers)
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


prepared = lru_cache(maxsize=4096)(Claim)
