"""Turns the terms of one proof into Python functions.

It shares no code with the checker's substitution or with its queries, whose faults it should show.
"""

from collections.abc import Callable, Collection, Iterable, Sequence
from operator import itemgetter
from typing import Any, Protocol

from shifted_proofs.checker.terms import Symbol, Term

# The values of the variables, by name.
Bound = dict[str, int]


class Valuation(Protocol):
    memo: dict[object, Any]

    def symbol(self, symbol: Symbol) -> Any:
        """A number, a truth value, or a function that gives one."""

    def domain(self, sort: str) -> Iterable[int]:
        """What a quantifier runs over."""


Evaluator = Callable[[Valuation, Bound], Any]


def remembering(function: Callable[..., Any]) -> Callable[..., Any]:
    """As `functools.cache`, through which a long chain of calls would overflow the stack of C."""
    known: dict[tuple[int, ...], Any] = {}

    def remembered(*args: int) -> Any:
        if args not in known:
            known[args] = function(*args)
        return known[args]

    return remembered


class Formulas:
    def __init__(self, indices: Collection[Symbol]) -> None:
        """The indices of `for_any` are variables, like those of a quantifier."""
        self._indices = indices
        self._evaluators: dict[Term, Evaluator] = {}
        self._depths: dict[Term, int] = {}

    def variables_in(self, term: Term) -> set[Symbol]:
        return {x for x in term.free if x.name.startswith(("x#", "x?")) or x in self._indices}

    def depth(self, term: Term) -> int:
        """The most variables that its quantifiers bind at once."""
        if term.height and term not in self._depths:
            own = len(term.data) if term.op == "forall" else 0
            self._depths[term] = own + max(map(self.depth, term.args))
        return self._depths.get(term, 0)

    def evaluator(self, term: Term) -> Evaluator:
        if term not in self._evaluators:
            names = sorted(x.name for x in self.variables_in(term))
            plain = self._plain(term, names)
            # Terms share their parts, so that without a memo the time would be exponential.
            is_worth_it = term.op in ("and", "ite", "forall", "lambda") or (term.args and not names)
            self._evaluators[term] = _with_a_memo(plain, names) if is_worth_it else plain
        return self._evaluators[term]

    def _plain(self, term: Term, names: Sequence[str]) -> Evaluator:
        data = term.data
        if term.op == "forall":
            search = self.search(term.data, term.args[0])
            return lambda v, bound: not search(v, {name: bound[name] for name in names})
        args = [self.evaluator(arg) for arg in term.args]
        match term.op, args:
            case "const", []:
                return lambda v, bound: data
            case "app", [] if names:
                return lambda v, bound, name=data.name: bound[name]  # type: ignore[misc]
            case "app", []:
                return lambda v, bound: v.symbol(data)
            case "app", [one]:
                return lambda v, bound: v.symbol(data)(one(v, bound))
            case "app", [one, two]:
                return lambda v, bound: v.symbol(data)(one(v, bound), two(v, bound))
            case "app", _:
                return lambda v, bound: v.symbol(data)(*[arg(v, bound) for arg in args])
            case "not", [one]:
                return lambda v, bound: not one(v, bound)
            case "le", [one]:
                return lambda v, bound: one(v, bound) <= 0
            case "zero", [one]:
                return lambda v, bound: one(v, bound) == 0
            case "ite", [test, yes, no]:
                return lambda v, bound: (yes if test(v, bound) else no)(v, bound)
            case "and", _:
                return _conjunction(args)
            case "sum", _:
                return _sum([*zip(data[0], args, strict=True)], data[1])
            case "lambda", [body]:
                return _function([x.name for x in data], body, names)
        raise ValueError(f"no rule evaluates a term of the kind {term.op}")

    def search(self, variables: Sequence[Symbol], body: Term) -> Evaluator:
        """Whether a formula fails for some values. If so, they are left among the bound variables.

        Each hypothesis of the formula is tested as soon as its variables have values.
        """
        if body.op == "not" and body.args[0].op == "and":
            due = {part: self.evaluator(part) for part in body.args[0].args}
        else:
            holds = self.evaluator(body)
            due = {body: lambda v, bound: not holds(v, bound)}
        search: list[Evaluator] = []
        for x in reversed(variables):
            tests = [due.pop(part) for part in [*due] if x in part.free]
            search = [_for_some(x, _conjunction([*tests, *search]))]
        return _conjunction([*due.values(), *search])


def _with_a_memo(plain: Evaluator, names: Sequence[str]) -> Evaluator:
    values_of = itemgetter(*names) if names else None

    def evaluate(v: Valuation, bound: Bound) -> Any:
        key = (plain, values_of(bound)) if values_of else plain
        if (value := v.memo.get(key)) is None:
            value = v.memo[key] = plain(v, bound)
        return value

    return evaluate


def _conjunction(parts: Sequence[Evaluator]) -> Evaluator:
    def evaluate(v: Valuation, bound: Bound) -> bool:
        for part in parts:  # noqa: SIM110, since `all` takes twice as long
            if not part(v, bound):
                return False
        return True

    return parts[0] if len(parts) == 1 else evaluate


def _sum(summands: Sequence[tuple[int, Evaluator]], offset: int) -> Evaluator:
    def evaluate(v: Valuation, bound: Bound) -> int:
        total = offset
        for weight, summand in summands:
            total += weight * summand(v, bound)
        return total

    return evaluate


def _function(parameters: Sequence[str], body: Evaluator, names: Sequence[str]) -> Evaluator:
    def evaluate(v: Valuation, bound: Bound) -> Callable[..., Any]:
        outer = {name: bound[name] for name in names}
        return remembering(lambda *args: body(v, outer | dict(zip(parameters, args, strict=True))))

    return evaluate


def _for_some(x: Symbol, test: Evaluator) -> Evaluator:
    name, sort = x.name, x.sort

    def evaluate(v: Valuation, bound: Bound) -> bool:
        for bound[name] in v.domain(sort):  # noqa: SIM110, since `any` is slower
            if test(v, bound):
                return True
        return False

    return evaluate
