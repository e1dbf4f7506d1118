"""JSON, and the lists of Python, Sage, Mathematica, GAP and R, with any heads round them.

value = atom | [head] opener item ... closer        item = [key (":" | "=")] value
"""

import json
import re
from dataclasses import dataclass, field

from shifted_hooks._reading import objects, words
from shifted_hooks._reading.decoding import line_at
from shifted_hooks._reading.document import Document, Title
from shifted_hooks._reading.values import quoted
from shifted_spec.errors import InvalidInput

MAX_DEPTH = 8
CLOSERS = {"[": "]", "(": ")", "{": "}"}
TRUTH = {"true": True, "false": False}

COMMENT = r"[\#%][^\n]*+|//[^\n]*+|\(\*[^\n]{0,500}?\*\)"
BLANK = rf"(?:\s|{COMMENT}){{0,1000}}+"
HEAD = r"[A-Za-z_][\w.!]{0,40}+"
# A line that opens a list of lists, an object or an empty list, perhaps after `T =` and heads.
START = re.compile(
    rf"""^[ \t]*+
    (?:[A-Za-z>$\u0391-\u03c9][^\n\#%]{{0,80}}?
        (?:[=:>]|<-|[ ](?=(?:{HEAD}[\[(])?(?:\[\[|\{{\{{)))[ \t]*+)??
    (?P<value>(?:{HEAD}[\[(]\s*+(?:\w++[ ]?[=,]\s*+)?){{0,4}}
        [\[({{]{BLANK}(?:[\[({{"'\])}}]|(?:array|list|List|tuple|vector|vec!)[\[(])
      |{HEAD}[\[(]\s*+(?:{HEAD})?[\[({{][^][(){{}}]*+[\])}}]\s*+,\s*+(?:{HEAD})?[\[({{]
      |list\(c\()""",
    re.MULTILINE | re.VERBOSE,
)
DATA_LINE = re.compile(r"^[ \t]*+[0-9][0-9 \t,;/|]*+$", re.MULTILINE)
TOKEN = re.compile(
    rf"""\s++|{COMMENT}|```|(?P<head>{HEAD})?(?P<opener>[\[({{])
    |(?P<token>"[^"\n]*+"|'[^'\n]*+'|[^\s\[\](){{}},;:=\#]++|.)""",
    re.VERBOSE,
)
ENDING = re.compile(
    r"\w*\.(?:pp|tolist|to_list)\(\)|(?:; ?|sage: |>>> )[A-Za-z]\w*(?:\.pp\(\))? *$"
    r"|[;,:]|[.$]++(?!\w)",
    re.MULTILINE,
)
# Mathematica's `rows // f`, which looks like a comment.
POSTFIX = re.compile(r"// ?([A-Z]\w*+)[ ;]*+(?=//|\[|$)")

# Heads that list their arguments, and heads that stand for one number.
LISTS = re.compile(r"c|any|list|tuple|vec(?:tor|!)|rbind|matrix|pair|.*tableau", re.IGNORECASE)
NUMBERS = re.compile(r"u?int[0-9]*|float[0-9]*|Integer|ZZ|mpz")
ROWS = frozenset(["tableau", "hook_tabloid", "tabloid", "source", "rows", "data"])
HARMLESS = frozenset(["dtype", "check", "copy"])


@dataclass
class Bracket:
    head: str
    closer: str
    items: list[object] = field(default_factory=list)
    gaps: set[str] = field(default_factory=set)  # commas, semicolons or spaces between its items


def parse(text: str) -> Document | None:
    """None if the text is not of this form."""
    start = START.search(text)
    if start is None or DATA_LINE.search(text, 0, start.start()):
        return None
    at, parser = start.start("value"), Parser(text)
    above = enumerate(re.sub(COMMENT, "", text[:at]).split("\n"), 1)
    titles = [Title(f"line {number}", line) for number, line in above]
    parser.heads += words.function_in(titles[-1].text, titles[-1].place)
    for comment in re.finditer(r"\} ?(//.*)", text):
        parser.at = comment.start()
        parser.heads += [comment[1], *map(parser.harmless, POSTFIX.findall(comment[1]))]
    try:
        # Only a short cut: for anything but plain JSON the tokens decide, and name the line.
        value: object = json.loads(text[at:], parse_float=str, object_pairs_hook=record)
    except (ValueError, RecursionError):
        value = parser.value_at(at)
    document = objects.parse(value)._replace(titles=[x for x in titles if x.text.strip()])
    document = document if parser.shifted is None else document._replace(shifted=parser.shifted)
    return words.with_names(document, ".".join(dict.fromkeys(parser.heads)).split("."))


def record(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(dict(pairs)) < len(pairs):
        raise InvalidInput("an object has the same key twice")
    return dict(pairs)


class Parser:
    def __init__(self, text: str) -> None:
        self.text, self.at = text, 0
        self.heads: list[str] = []  # and any other words among or after the brackets
        self.shifted: bool | None = None

    def refusal(self, cause: str) -> InvalidInput:
        return InvalidInput(f"line {line_at(self.text, self.at)}: {cause}")

    def harmless(self, function: str) -> str:
        if words.MOVES.search(function):
            raise self.refusal(f"{quoted(function)} {words.WOULD_MOVE}")
        return function

    def value_at(self, start: int) -> object:
        stack, gap, done = [Bracket("", "")], "", start
        for match in TOKEN.finditer(self.text, start):
            token, top = match["token"] or match["opener"], stack[-1]
            if token is None or match.start() < done:
                continue
            self.at = match.start()
            if len(stack) == 1 and top.items:
                if not (ending := ENDING.match(self.text, self.at)):
                    raise self.refusal(f"{quoted(match[0])} follows the end; give one tableau")
                done = ending.end()
                self.heads.append(ending[0])
            elif token in CLOSERS.values():
                if token != top.closer:
                    raise self.refusal(f"found {token!r} where {top.closer!r} should close")
                stack.pop()
                stack[-1].items.append(self.closed(top))
                gap = ""
            elif token in ",;":
                if gap or not top.items:
                    raise self.refusal("an item is missing before a comma")
                gap = token
            else:
                if top.items:
                    top.gaps.add(gap or " ")
                gap = ""
                if not match["opener"]:
                    top.items.append(atom(token))
                elif len(stack) > MAX_DEPTH:
                    raise self.refusal("the brackets are nested too deeply for a tableau")
                else:
                    stack.append(Bracket(match["head"] or "", CLOSERS[token]))
        if len(stack) > 1:
            self.at = len(self.text.rstrip())
            raise self.refusal(f"a {stack[-1].closer!r} is missing; is the input cut short?")
        return stack[0].items[0]

    def closed(self, bracket: Bracket) -> object:
        items = bracket.items
        if bracket.head:
            return self.applied(bracket.head, self.arguments(items))
        if ":" in items:
            if len(items) % 3 or any(colon != ":" for colon in items[1::3]):
                raise InvalidInput('an object consists of pairs such as "tableau": [[1, 2], [3]]')
            return record([*zip(map(str, items[::3]), items[2::3], strict=True)])
        if len(items) == 1 and isinstance(items[0], Uneven):
            raise self.refusal("a row has both commas and spaces; put each row in its own brackets")
        if len(bracket.gaps) < 2 or any(isinstance(item, list) for item in items):
            return items
        if ";" in bracket.gaps:
            raise self.refusal("a semicolon stands inside a row; put each row in its own brackets")
        return Uneven(items)

    def arguments(self, items: list[object]) -> list[object]:
        """Those that hold rows. Any other must be known to leave them as they are."""
        while "=" in items[1:-1]:
            k = items.index("=", 1)
            key, value = str(items[k - 1]), items[k + 1]
            if key == "shifted" and isinstance(value, bool) and self.shifted in (None, value):
                self.shifted = value
            elif key not in ROWS | HARMLESS:
                skew = "; skew shapes are not covered" if key == "skew" else ""
                raise self.refusal(f"the argument {quoted(key)} is not understood{skew}")
            items[k - 1 : k + 2] = [value] * (key in ROWS)
        return items[1:] if items[:1] in (["ZZ"], ["QQ"]) else items

    def applied(self, head: str, arguments: list[object]) -> object:
        name = self.harmless(head.rpartition(".")[2])
        has_lists = any(isinstance(argument, list | dict) for argument in arguments)
        self.heads.append(head)
        if name == "list" and "list(c(" in self.text:
            # In R, a number is a vector of length one.
            return [x if isinstance(x, list) or not has_lists else [x] for x in arguments]
        if len(arguments) == 1 and (has_lists or NUMBERS.fullmatch(name)):
            return arguments[0]
        if LISTS.fullmatch(name):
            return arguments
        if has_lists:
            raise self.refusal(f"{quoted(head)} has more arguments than the rows")
        return f"{head}(...)"


class Uneven(list[object]):
    """A row with commas and spaces between its items. If it is the only one, it may be several."""


def atom(token: str) -> object:
    is_quoted = len(token) > 1 and token[0] == token[-1] and token[0] in "\"'"
    return token[1:-1] if is_quoted else TRUTH.get(token.lower(), token)
