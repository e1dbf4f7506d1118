"""A condition as a query without quantifiers, in SMT-LIB.

The solver sees a quantified formula as a letter. Two rules tell it more, and both are sound for
any choice of arguments. The search tries its choices on a query of its own; see `closing`.
"""

import re
from typing import NamedTuple

import z3

from shifted_proofs.checker.context import Condition
from shifted_proofs.checker.terms import (
    BOOL,
    Refused,
    Symbol,
    Term,
    application,
    implies,
    opened,
)

LOGIC = "(set-logic QF_UFLIA)"
OPERATORS = {"le": "(<= {} 0)", "zero": "(= {} 0)", "not": "(not {})"}


def _sort(sort: str) -> str:
    return "Bool" if sort == BOOL else "Int"


def _number(value: int) -> str:
    if type(value) is not int:
        raise Refused(f"{value!r} is no integer")
    return str(value) if value >= 0 else f"(- {-value})"


class QueryStep(NamedTuple):
    """A use of a claim for all values.

    If the claim holds, it holds for `args`. Or, with `is_exception`: if the claim does not hold,
    it fails for `args`, which must then be new names.
    """

    claim: Term
    args: tuple[Term, ...]
    is_exception: bool = False


class Query:
    """The facts of a condition, with its goal denied."""

    def __init__(self, condition: Condition) -> None:
        self.commands: list[str] = []
        self.atoms: dict[str, Term] = {}
        self._texts: dict[Term, str] = {}
        self._symbols: dict[Symbol, str] = {}
        self._mentioned: set[Symbol] = set()
        self._serial = self._sent = 0
        self.steps: list[QueryStep] = []
        self._solver = z3.Context()
        self._send(f"(set-option :produce-models true){LOGIC}(push 1)")
        for formula in (*condition.facts, ~condition.goal):
            self._assert(formula)

    def take(self, step: QueryStep) -> Term:
        """Assert what the step says, and return that formula."""
        claim, args, is_exception = step
        if claim.op != "forall":
            raise Refused("a step needs a claim for all values")
        if is_exception:
            names = {x.data for x in args if x.op == "app" and not x.args}
            if len(names) != len(args) or names & self._mentioned or names & claim.free:
                raise Refused("the name of an exception is in use")
        self.steps.append(step)
        instance = opened(claim, args)
        return self._assert(claim | ~instance if is_exception else implies(claim, instance))

    def new_names(self, claim: Term) -> tuple[Term, ...]:
        """One for each variable of the claim."""
        return tuple(application(Symbol(self._name("some@"), (), x.sort)) for x in claim.data)

    def check(self, resources: int) -> str:
        """The solver's answer, within a count of its own steps."""
        unsent, self._sent = self.commands[self._sent :], len(self.commands)
        limit = f"(set-option :rlimit {max(1, resources)})"
        return self._send("".join([*unsent, limit, "(check-sat)(set-option :rlimit 0)"])).strip()

    def spent(self) -> int:
        return int(self._send("(get-info :rlimit)").strip("()\n").split()[1])

    def model(self) -> dict[Term, int]:
        """After "sat": a value for each application and each quantified formula."""
        answer = self._send(f"(get-value ({' '.join(self.atoms)}))") if self.atoms else ""
        values = re.findall(r"\((a\d+) (\(- )?(\w+)", answer)
        truth = {"true": 1, "false": 0}
        return {
            self.atoms[name]: truth[text] if text in truth else -int(text) if minus else int(text)
            for name, minus, text in values
        }

    def script(self) -> str:
        """The whole query, for any solver."""
        return "\n".join([LOGIC, *self.commands, "(check-sat)"])

    def text(self, term: Term) -> str:
        if term not in self._texts:
            self._texts[term] = self._written(term)
        return self._texts[term]

    def _send(self, commands: str) -> str:
        return str(z3.Z3_eval_smtlib2_string(self._solver.ref(), commands))

    def _name(self, prefix: str) -> str:
        self._serial += 1
        return f"{prefix}{self._serial}"

    def _assert(self, formula: Term) -> Term:
        self._mentioned |= formula.free
        self.commands.append(f"(assert {self.text(formula)})")
        return formula

    def _written(self, term: Term) -> str:
        if term.op == "const":
            return str(term.data).lower() if term.sort == BOOL else _number(term.data)
        if term.op == "forall":
            self.atoms[name := self._name("a")] = term
            self.commands.append(f"(declare-const {name} Bool)")
            return name
        args = [self.text(arg) for arg in term.args]
        if term.op == "app":
            if (head := self._symbols.get(term.data)) is None:
                head = self._symbols[term.data] = self._name("f")
                takes = " ".join(map(_sort, term.data.takes))
                self.commands.append(f"(declare-fun {head} ({takes}) {_sort(term.sort)})")
            text = f"({head} {' '.join(args)})" if args else head
        elif term.op == "sum":
            weights, offset = term.data
            pairs = zip(weights, args, strict=True)
            parts = [
                arg if weight == 1 else f"(* {_number(weight)} {arg})" for weight, arg in pairs
            ]
            text = f"(+ {' '.join(parts)} {_number(offset)})"
        elif term.op in OPERATORS:
            text = OPERATORS[term.op].format(*args)
        elif term.op in ("and", "ite"):
            text = f"({term.op} {' '.join(args)})"
        else:
            raise Refused(f"a {term.op} within a formula")
        if term.op != "app" and len(text) < 200:
            return text
        name = self._name("a" if term.op == "app" else "t")
        self.commands.append(f"(define-fun {name} () {_sort(term.sort)} {text})")
        if term.op == "app":
            self.atoms[name] = term
        return name
