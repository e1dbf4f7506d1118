"""Text beside the rows. Each word of it is understood, or refused, or named in a note."""

import re
from collections.abc import Sequence

from shifted_hooks._reading.document import Document, Title
from shifted_hooks._reading.values import FILLER, quoted
from shifted_spec.errors import InvalidInput
from shifted_spec.shapes import Shape

# Words that only name, hold or typeset the rows, in English, in programs and in LaTeX.
KNOWN = """tableau tableaux tabloid hook hooks shifted standard primed syt pair shape partition
    lambda row rows cells size seed example input output result the an of in is with and sage gap
    out ans sep data np numpy sympy pd sh shk list tuple vec vector any array matrix rbind tensor
    frame table form grid int uint float integer zz mpz pp to tolist end ytableau tabular tabularx
    quad qquad def lr multicolumn hspace raisebox ex em mbox hbox vbox bigskip leavevmode cell font
    cellfont cmr at expandafter csname endcsname macro boxdim yt none null const dimexpr pt relax
    ytableausetup boxsize normal ensuremath emptyset json python text latex"""
# The parts of a name such as `isShifted` or `is_shifted`.
PART = re.compile(r"[A-Z]++(?![a-z])|[^\W\d_][^\W\d_A-Z]*+|[0-9]++")
ORDINARY = re.compile(r"(?:(?:Row|Semi)?standard_?)?(?:Young_?)?Tableaux?", re.IGNORECASE)
MOVES = re.compile(
    r"(?i)transp|conj|[ei]n?vers|flip|rot|sort|cbind|column|^t$|^zip$|promot|evacu|sch(?:ue|u|ü)tz"
    r"|rectif|complement|^rsk|split$|merge$"
)
# What a title may say. It is matched against the parts of its words.
SAYS = re.compile(
    r"\b(?:(?P<ordinary>ordinary|(?:un|non ?|not )shifted|shifted (?:false|no|0))"
    r"|(?P<english>english|not french|french (?:false|no|0))|(?P<french>french(?: true)?)"
    r"|(?P<shifted>shifted(?: true)?))\b"
)
SAYS_COLUMNS = re.compile(r"^\W*+(?:columns|cols)\W*+$|\bby columns?\W*+$", re.IGNORECASE)
WOULD_MOVE = "would move the entries, and nothing is evaluated"
MOST_NAMED = 12

LETTER = r"(?!None|null)[^\W\d_]"
WORDS = re.compile(rf"[\s\"'$*,;|>]*+{LETTER}|.{{0,200}}?(?<![A-Za-z])(?!None|null)[A-Za-z]{{3}}")
ITEM = re.compile(r"\([^()]{0,40}\)|[^\s,;|]++")
NO_WORD = re.compile(rf"[0-9]+(?:\.[0-9e+]*)?|None|null|(?!missing|--){FILLER.pattern}")
SHAPE_WORD = re.compile(r"shape|partition|lambda|λ", re.IGNORECASE)
# The words after which a line of numbers is still a title, as in `shape 5,4,2,1`.
NUMBERED = re.compile(rf"{SHAPE_WORD.pattern}|tabl|example", re.IGNORECASE)
LABEL = re.compile(r"[\s>$*]*+(?P<name>[^\W\d_].{0,80}?)\**(?::=|<-|[:=])\**(?=[^:=]*+$)")
# A label that can only name the tableau itself.
NAME = re.compile(r"(?:[A-Zstuh](?:_?[0-9]+)?'?|(?i:(?:.* )?(?:tableau|tabloid)))\s*")
SIZE = re.compile(r"(?:n|size|cells|seed)\s*", re.IGNORECASE)
DATA = re.compile(rf"(?:None|null|[\W_])*+[0-9](?:None|null|{FILLER.pattern}|[\W\d_])*+")
LAST_WORD = re.compile(r".{0,200}[^\W\d_]\w*+")
NUMBER = r"(?<![\w.:^-])[0-9]{1,9}+(?![\w^]|[.:-][0-9])"
RUN = re.compile(rf"{NUMBER}(?:[ \t,;|/&]++{NUMBER})++")
DATE = re.compile(r"\b[0-9]{1,2}/[0-9]{1,2}/[0-9]{2,4}\b|\b(?:19|20)[0-9]{2}\b")


def parts_of(text: str) -> list[str]:
    return [part.lower() for part in PART.findall(text)]


def unknown_in(text: str, understood: Sequence[str] = ()) -> list[str]:
    """A single letter is a variable. "Young" might mean ordinary, unless the text settles that."""
    known = {*KNOWN.split(), *understood, *(["young"] if "shifted" in parts_of(text) else [])}
    names = dict.fromkeys(re.findall(r"\b(?!(?<=\\)(?:left|right)\b)\w++", text))
    return [x for x in names if any(y[1:].isalpha() and y not in known for y in parts_of(x))]


def are_ordinary(names: Sequence[str]) -> bool:
    """By the names of classes, or of functions: Sage's `StandardTableau` is never shifted."""
    return any(map(ORDINARY.fullmatch, names)) and "shifted" not in " ".join(names).lower()


def with_names(document: Document, names: Sequence[str]) -> Document:
    """Heed the names of the functions or classes that hold the rows."""
    understood = parts_of(" ".join(filter(ORDINARY.fullmatch, names)))
    unknown = [*document.unknown, *unknown_in(" ".join(names), understood)]
    is_ordinary = document.is_ordinary_by_name or are_ordinary(names)
    return document._replace(unknown=unknown, is_ordinary_by_name=is_ordinary)


def function_in(label: str, place: str) -> list[str]:
    """The word right before the rows may be applied to them, as in `f rows` or `f @ rows`."""
    # Words such as `Tableau`, `T`, `sorted` or `sorting` rather describe the rows.
    found = re.findall(r"(?i)\b(?!(?:tableau|\w|\w+ed|\w+ing) *$)(\w++) ?/?@*+ *$", label[-200:])
    if found and MOVES.search(found[0]):
        raise InvalidInput(f"{place}: {quoted(found[0])} {WOULD_MOVE}")
    return found


def heeded(document: Document) -> Document:
    """A title may say that the shape is ordinary, or that the notation is French."""
    said, unknown = set(), [*document.unknown]
    for place, text, is_prose in document.titles:
        if SAYS_COLUMNS.search(text):
            raise InvalidInput(f"{place}: this seems to list the columns; give the rows")
        phrases = [] if is_prose else list(SAYS.finditer(" ".join(parts_of(text))))
        said |= {str(phrase.lastgroup) for phrase in phrases}
        understood = [word for phrase in phrases for word in phrase[0].split()]
        unknown += unknown_in(text, understood + ["young"] * document.is_ordinary_by_name)
    is_ordinary = document.is_ordinary_by_name or "ordinary" in said
    # Of two words that contradict each other, the one that is not followed gets a note.
    unknown += said & {"french" if "english" in said else "", "shifted" if is_ordinary else ""}
    is_french = "french" in said and "english" not in said and document.french is None
    french = True if is_french else document.french
    return document._replace(is_ordinary_by_name=is_ordinary, unknown=unknown, french=french)


def note_on(unknown: Sequence[str]) -> str:
    """Those that might move the entries come first, since a long list is cut short."""
    words = sorted(dict.fromkeys(unknown), key=lambda word: not MOVES.search(word))
    more = f" and {len(words) - MOST_NAMED} more" if len(words) > MOST_NAMED else ""
    named = ", ".join(map(quoted, words[:MOST_NAMED]))
    return f"did not understand {named}{more}, and read the rows as they stand" if words else ""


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
    place, text = title.place, DATE.sub("date", title.text)
    row, label = row_after(text) or ("", "")
    if not title.is_prose and NAME.fullmatch(label) and row.strip() == str(shape.n + 1):
        raise InvalidInput(f"{place}: {shape.n + 1} looks like a row, but does not fit")
    for run in RUN.finditer(text):
        numbers = [number for number in map(int, re.findall("[0-9]+", run[0])) if number]
        if sorted(numbers, reverse=True) == list(shape.parts) or "^" in text:
            continue
        if not title.is_prose and announces_shape(text[: run.start()]):
            raise InvalidInput(f"{place}: the shape is {quoted(run[0])}, but the rows have {shape}")
        is_last = not title.is_prose and not re.search(r"\w", text[run.end() :])
        # A lost row would hold the next entries after n.
        following = [x for x in numbers if 0 < x - shape.n <= len(text.split()) + len(numbers)]
        if is_last or len(following) > 1:
            cause = "is neither a row nor the shape; begin a comment with #"
            raise InvalidInput(f"{place}: {quoted(run[0])} {cause}")
