"""An open condition for a person: its goal as a formula, and values with which that was false.

No verdict depends on this file.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from textwrap import TextWrapper

from shifted_proofs.checker.closing import RESOURCES
from shifted_proofs.checker.context import Condition
from shifted_proofs.checker.fillings import INFINITY
from shifted_proofs.checker.queries import Query
from shifted_proofs.checker.terms import BOOL, ENTRY, INT, Symbol, Term, constant, opened
from shifted_proofs.search import Attempt, Support

WIDTH = 100
LONGEST_FORMULA = 800
MOST_VALUES = 30
VARIABLES = {INT: "abcdghkmnq", ENTRY: "efuvw"}
# How tightly a text binds. A part that binds less tightly than its place needs brackets.
QUANTIFIED, IMPLIES, OR, AND, NOT, COMPARED, SUM, ATOM = range(8)


class Writer:
    """Symbols lose their serial numbers. Those that share a name are told apart as T, T', T''."""

    def __init__(self, symbols: Iterable[Symbol]) -> None:
        self.names: dict[Symbol, str] = {}
        namesakes = defaultdict(list)
        for symbol in symbols:
            name, _, serial = symbol.name.partition("!")
            namesakes[name].append((int(serial or 0), symbol))
        for name, same in namesakes.items():
            self.names |= {x: name + "'" * k for k, (_, x) in enumerate(sorted(same))}
        self.room = LONGEST_FORMULA

    def name_variable(self, symbol: Symbol) -> str:
        if symbol not in self.names:
            letters = VARIABLES.get(symbol.sort, "z")
            names = (letter + "'" * k for k in range(len(self.names) + 1) for letter in letters)
            self.names[symbol] = next(name for name in names if name not in self.names.values())
        return self.names[symbol]

    def formula(self, term: Term) -> str:
        """Written out, a formula with shared parts can be immense, so the text is cut short."""
        self.room = LONGEST_FORMULA
        return self.text(term)

    def text(self, term: Term, place: int = QUANTIFIED) -> str:
        if self.room < 0:
            return "..."
        text, binds = self.written(term)
        self.room -= 0 if term.args else len(text) + 3
        return f"({text})" if binds < place else text

    def joined(self, word: str, parts: Iterable[Term], place: int) -> str:
        texts = [self.text(part, place) for part in parts]
        return word.join(texts[: texts.index("...") + 1] if "..." in texts else texts)

    def written(self, term: Term) -> tuple[str, int]:
        match term.op, term.args:
            case "const", _:
                return str(term.data) if term.sort in (INT, ENTRY, BOOL) else member(term), ATOM
            case "app", args:
                name = self.name_variable(term.data)
                return f"{name}({self.joined(', ', args, QUANTIFIED)})" if args else name, ATOM
            case "sum", args:
                return self.summed(zip(term.data[0], args, strict=True), term.data[1]), SUM
            case (("le" | "zero"), (difference,)):
                return self.compared(difference, "≤" if term.op == "le" else "="), COMPARED
            case "and", args:
                return self.joined(" and ", args, NOT), AND
            case "ite", (_, entry, _) if is_a_look_up(term):
                cell = self.joined(", ", entry.args, QUANTIFIED)
                return f"{self.name_variable(entry.data)}[{cell}]", ATOM
            case "ite", args:
                test, yes, no = (self.text(arg, OR) for arg in args)
                return f"{yes} if {test} else {no}", QUANTIFIED
            case "not", (denied,):
                return self.denial(denied)
        variables = ", ".join(map(self.name_variable, term.data))
        return f"for all {variables}: {self.text(term.args[0])}", QUANTIFIED

    def denial(self, term: Term) -> tuple[str, int]:
        """The checker has only "not", "and" and "for all", so the other words are put back."""
        if term.op in ("le", "zero"):
            return self.compared(term.args[0], ">" if term.op == "le" else "≠"), COMPARED
        if term.op == "forall":
            variables = ", ".join(map(self.name_variable, term.data))
            return f"for some {variables}: {self.text(~term.args[0])}", QUANTIFIED
        if term.op != "and":
            return f"not {self.text(term, ATOM)}", NOT
        *hypotheses, last = term.args
        if all(part.op == "not" for part in term.args):
            return self.joined(" or ", (~part for part in term.args), NOT), OR
        return f"{self.joined(' and ', hypotheses, NOT)} ⇒ {self.text(~last, OR)}", IMPLIES

    def summed(self, summands: Iterable[tuple[int, Term]], offset: int) -> str:
        parts = [
            (weight, ("" if abs(weight) == 1 else f"{abs(weight)}·") + self.text(term, ATOM))
            for weight, term in sorted(summands, key=lambda each: each[0] < 0)
        ]
        parts += [(offset, str(abs(offset)))] if offset or not parts else []
        text = " ".join(f"{'-' if sign < 0 else '+'} {part}" for sign, part in parts)
        return text.removeprefix("+ ") if text[0] == "+" else f"-{text[2:]}"

    def compared(self, difference: Term, sign: str) -> str:
        """The checker compares a sum with 0. Its negative terms go to the other side."""
        weights, offset = difference.data if difference.op == "sum" else ((1,), 0)
        terms = difference.args if difference.op == "sum" else (difference,)
        summands = [*zip(weights, terms, strict=True)]
        if sign in "≤>" and offset == 1 and min(weights) < 0:
            sign, offset = "<" if sign == "≤" else "≥", 0
        left = self.summed([(weight, x) for weight, x in summands if weight > 0], 0)
        right = self.summed([(-weight, x) for weight, x in summands if weight < 0], -offset)
        return f"{left} {sign} {right}"


def is_a_look_up(choice: Term) -> bool:
    """T[c] is the entry T(c) if the shape has the cell c, and otherwise infinity."""
    test, entry, otherwise = choice.args
    tested = {symbol.name.partition("!")[0] for symbol in test.free - entry.free} - {"shifted"}
    return otherwise is INFINITY and entry.op == "app" and tested == {"r", "last"}


def member(constant: Term) -> str:
    return f"{constant.sort}[{constant.data}]"


def values_in(formula: Term, model: Support, writer: Writer) -> Iterator[str]:
    """Those on which the truth of the formula rests in the model: numbers first."""
    (needed := Support(dict(model.values))).add(formula, 0)
    applied = [term for term in needed.distances if term.op == "app"]
    for term in sorted(applied, key=lambda term: bool(term.args)):
        args = ", ".join(str(needed.value(arg)) for arg in term.args)
        name = writer.name_variable(term.data) + (f"({args})" if args else "")
        yield f"{name} = {bool(needed.value(term)) if term.sort == BOOL else needed.value(term)}"


def is_up_to(largest: int, x: Term) -> Term:
    return (constant(0, x.sort) <= x) & (x <= constant(largest, x.sort))


def last_model(condition: Condition, attempt: Attempt) -> Support | None:
    """Values that meet every instance which the search tried, and make the goal false.

    Left to itself the solver picks numbers with many digits, so it is first asked for small ones.
    """
    replayed = Query(condition)
    facts = (*condition.facts, *map(replayed.take, attempt.steps))
    numbers = [term for term in replayed.atoms.values() if term.sort in (INT, ENTRY)]
    small = [[is_up_to(largest, x) for x in numbers] for largest in (9, 99)]
    for ranges in *small, []:
        query = Query(replace(condition, facts=(*facts, *ranges)))
        if query.check(RESOURCES // 10) == "sat":
            return Support(query.model())
    return None


def explanation(condition: Condition, attempt: Attempt) -> str:
    """Indented lines, to follow the checker's own message."""
    goal, writer = condition.goal, Writer(condition.goal.free)
    lines = [f"goal:    {writer.formula(goal)}"]
    if model := last_model(condition, attempt):
        for claim, names, is_exception in attempt.steps:
            # The model says where a claim for all values fails, under the names of an exception.
            if is_exception and claim is goal:
                pairs = zip(names, goal.data, strict=True)
                writer.names |= {name.data: writer.name_variable(x) for name, x in pairs}
                goal = opened(goal, names)
        if values := [*dict.fromkeys(values_in(goal, model, writer))]:
            shown = ", ".join(value.replace(" ", "\0") for value in values[:MOST_VALUES])
            lines.append(f"last found false for: {shown}{', ...' if values[MOST_VALUES:] else ''}")
    wrapper = TextWrapper(WIDTH, "    ", " " * 13, break_long_words=False, break_on_hyphens=False)
    return "".join(f"\n{wrapper.fill(line)}" for line in lines).replace("\0", " ")
