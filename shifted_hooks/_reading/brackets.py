"""JSON, and the lists of Python, Sage and Mathematica, as nested lists."""

import json
import re

from shifted_hooks._reading.decoding import line_at
from shifted_hooks._reading.values import quoted
from shifted_spec.errors import InvalidInput

MAX_DEPTH = 6
CLOSERS = {"[": "]", "(": ")", "{": "}"}

COMMENT = r"[\#%][^\n]*+|//[^\n]*+|\(\*[^\n]{0,500}?\*\)"
# A line that opens a list of lists, an object or an empty list, perhaps after `T =` or `Tableau(`.
START = re.compile(
    rf"""^[ \t]*+(?:[A-Za-z>][^\n=:]{{0,40}}[=:>][ \t]*+)?(?P<call>[A-Za-z][\w.]{{0,40}}\()?
    (?=[\[({{](?:\s|{COMMENT}){{0,1000}}+[\[({{"'\])}}])""",
    re.MULTILINE | re.VERBOSE,
)
DATA_LINE = re.compile(r"^[ \t]*+[0-9][0-9 \t,;/]*+$", re.MULTILINE)
TOKEN = re.compile(
    rf"""\s++|{COMMENT}|```|(?P<token>"[^"\n]*+"|'[^'\n]*+'|[^\s\[\](){{}},;:\#]++|.)"""
)


def find(text: str) -> object | None:
    """The nested lists in a text, or None if it is not of this form."""
    start = START.search(text)
    if start is None or DATA_LINE.search(text, 0, start.start()):
        return None
    try:
        # Only a short cut: for anything but plain JSON the tokens decide, and name the line.
        value: object = json.loads(text[start.end() :], parse_float=str, object_pairs_hook=record)
    except InvalidInput:
        raise
    except (ValueError, RecursionError):
        value = nested(text, start.end(), is_in_call=bool(start["call"]))
    return value


def record(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(dict(pairs)) < len(pairs):
        raise InvalidInput("an object has the same key twice")
    return dict(pairs)


def nested(text: str, start: int, is_in_call: bool) -> object:
    stack: list[tuple[str, list[object]]] = [("", [])]
    previous = ""

    def refusal(offset: int, cause: str) -> InvalidInput:
        return InvalidInput(f"line {line_at(text, offset)}: {cause}")

    for match in TOKEN.finditer(text, start):
        if (token := match["token"]) is None:
            continue
        if len(stack) == 1 and stack[0][1]:
            if token == ")" and is_in_call:
                is_in_call = False
            elif token not in ".;,":
                raise refusal(match.start(), f"{quoted(token)} follows the end; give one tableau")
        elif token in CLOSERS:
            if len(stack) > MAX_DEPTH:
                raise refusal(match.start(), "the brackets are nested too deeply for a tableau")
            stack.append((CLOSERS[token], []))
        elif token in CLOSERS.values():
            closer, items = stack.pop()
            if token != closer:
                raise refusal(match.start(), f"found {token!r} where {closer!r} should close")
            stack[-1][1].append(as_record(items) if ":" in items else items)
        elif token in ",;":
            if previous in (",", ";", *CLOSERS):
                raise refusal(match.start(), "an item is missing before a comma")
        else:
            is_quoted = len(token) > 1 and token[0] == token[-1] and token[0] in "\"'"
            stack[-1][1].append(token[1:-1] if is_quoted else TRUTH.get(token.lower(), token))
        previous = token
    if len(stack) > 1:
        raise refusal(len(text.rstrip()), f"a {stack[-1][0]!r} is missing; is the input cut short?")
    return stack[0][1][0]


TRUTH = {"true": True, "false": False}


def as_record(items: list[object]) -> dict[str, object]:
    if len(items) % 3 or any(colon != ":" for colon in items[1::3]):
        raise InvalidInput('an object must consist of pairs such as "tableau": [[1, 2], [3]]')
    return record([(str(key), value) for key, value in zip(items[::3], items[2::3], strict=True)])
