"""What a model of a query rests on, and how far it decides a formula."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from shifted_proofs.checker.terms import Symbol, Term

Values = Sequence[int | None]
Reader = Callable[["Support", Values], int | None]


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


def reader(term: Term, xs: Sequence[Symbol], made: dict[Term, Reader]) -> Reader:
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
    args = [reader(arg, xs, made) for arg in term.args]
    first = args[0]

    def applied(support: Support, values: Values) -> int | None:
        return support.tables[term.data].get(tuple([a(support, values) for a in args]))  # type: ignore[misc]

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
