"""Words beside a tableau: a title, or a label with the first row after it."""

import re
from dataclasses import replace

from shifted_hooks._reading.document import Document, Title
from shifted_hooks._reading.values import quoted
from shifted_spec.errors import InvalidInput
from shifted_spec.shapes import Shape

WORDS = re.compile(
    r"[\s\"'$*,;|>]*+(?!None|null)[^\W\d_]|.{0,200}?(?<![A-Za-z])(?!None|null)[A-Za-z]{3}"
)
ITEM = re.compile(r"\([^()]{0,40}\)|[^\s,;|]++")
NO_WORD = re.compile(r"[0-9]+(?:\.[0-9e+]*)?|NaN|nan|<?NA>?|None|null")
SHAPE_WORD = re.compile(r"shape|partition|lambda|λ", re.IGNORECASE)
# The words after which a line of numbers is still a title, as in `shape 5,4,2,1`.
NUMBERED = re.compile(rf"{SHAPE_WORD.pattern}|tabl|example", re.IGNORECASE)
LABEL = re.compile(r"[\s>$*]*+(?P<name>[^\W\d_].{0,80}?)\**(?::=|<-|[:=])\**(?=[^:=]*+$)")
# A label that can only name the tableau itself.
NAME = re.compile(r"(?:[A-Zstuh](?:_?[0-9]+)?'?|(?i:(?:.* )?(?:tableau|tabloid)))\s*")
SIZE = re.compile(r"(?:n|size|cells|seed)\s*", re.IGNORECASE)
DATA = re.compile(r"(?:[\W_]|None|null)*+[0-9](?:[\W\d_]|None|null)*+")
LAST_WORD = re.compile(r".{0,200}[^\W\d_]\w*+")

NUMBER = r"(?<![\w.:^-])[0-9]{1,9}+(?![\w^]|[.:-][0-9])"
RUN = re.compile(rf"{NUMBER}(?:[ \t,;|/&]++{NUMBER})++")
DATE = re.compile(r"\b[0-9]{1,2}/[0-9]{1,2}/[0-9]{2,4}\b|\b(?:19|20)[0-9]{2}\b")

SAYS_ORDINARY = re.compile(r"\b(?:ordinary|(?:un|non-?|not )shifted|shifted ?[:=] ?false)\b")
SAYS_COLUMNS = re.compile(r"^\W*+(?:columns|cols)\W*+$|\bby columns?\W*+$", re.IGNORECASE)


def heeded(document: Document) -> Document:
    """A title may say that the shape is ordinary, or that the notation is French."""
    for title in document.titles:
        if SAYS_COLUMNS.search(title.text):
            raise InvalidInput(f"{title.place}: this seems to list the columns; give the rows")
    words = " ".join(title.text for title in document.titles if not title.is_prose).lower()
    if SAYS_ORDINARY.search(words):
        document = replace(document, is_ordinary_by_name=True)
    says_french = re.search(r"\bfrench\b(?! ?[:=] ?false)", words) and "english" not in words
    return replace(document, french=True) if says_french and document.french is None else document


def is_title(text: str) -> bool:
    """Words, and not a row with one spoilt cell, as in `n/a,4,2`."""
    if not WORDS.match(text):
        return False
    items = ITEM.findall(text[:200].replace('"', ""))
    is_mostly_numbers = 2 * sum(bool(NO_WORD.fullmatch(item)) for item in items) > len(items)
    return not is_mostly_numbers or bool(NUMBERED.match(items[0]) or LABEL.match(text))


def row_after(title: str) -> tuple[str, str] | None:
    """What could be a row at the end of a title, in its place; and its label, if it has one."""
    label = LABEL.match(title)
    words = label or LAST_WORD.match(title)
    if not words or not DATA.fullmatch(title, words.end()) or announces_shape(words[0]):
        return None
    if DATE.fullmatch(title[words.end() :].strip()) or (label and SIZE.fullmatch(label["name"])):
        return None
    return " " * words.end() + title[words.end() :], label["name"] if label else ""


def announces_shape(words: str) -> bool:
    """As `shape:` does, but not `shape (3,1):`, after which the rows may come."""
    word = SHAPE_WORD.search(words)
    return word is not None and not re.search("[0-9]", words[word.end() :])


def check_title(title: Title, shape: Shape) -> None:
    """Several numbers together are the shape, or else they might be a row that got lost."""
    text = DATE.sub("date", title.text)
    row, label = row_after(text) or ("", "")
    if not title.is_prose and NAME.fullmatch(label) and row.strip() == str(shape.n + 1):
        raise InvalidInput(f"{title.place}: {shape.n + 1} looks like a row, but does not fit")
    for run in RUN.finditer(text):
        numbers = [number for number in map(int, re.findall("[0-9]+", run[0])) if number]
        if sorted(numbers, reverse=True) == list(shape.parts) or "^" in text:
            continue
        is_shape = not title.is_prose and announces_shape(text[: run.start()])
        is_last = not title.is_prose and not re.search(r"\w", text[run.end() :])
        if is_shape:
            raise InvalidInput(
                f"{title.place}: the shape is {quoted(run[0])}, but the rows have {shape}"
            )
        # A lost row would hold the next entries after n.
        if (
            is_last
            or sum(0 < number - shape.n <= len(text.split()) + len(numbers) for number in numbers)
            > 1
        ):
            raise InvalidInput(
                f"{title.place}: {quoted(run[0])} is neither a row nor the shape; begin a comment "
                "with #"
            )
