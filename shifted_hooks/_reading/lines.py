"""Forms without nesting: aligned text, rows on one line, boxes, Markdown, CSV and TSV."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import NamedTuple

from shifted_hooks._reading import columns, separators, words
from shifted_hooks._reading.document import Document, Form, Row, Standing, Title
from shifted_hooks._reading.values import POINTER, quoted
from shifted_spec.errors import InvalidInput

# A spreadsheet's error, such as #N/A or #REF!, begins no comment; nor does `Tableau #1:`.
COMMENT = re.compile(
    r"#(?!N/A|[A-Z/0]{3,6}[!?]|(?<=[A-Za-z] #)[0-9]+ ?[:=]).*"
    r"|(?<![0-9])%.*|//(?=\s*+[A-Za-z]).*|^\s*+(?://|```).*"
)
BORDER = re.compile(r"[\s+=|:\u2500-\u257f-]*+|(?:\s*+\[,[0-9]+\])++\s*+")
WALLS = str.maketrans("│┃║⎡⎢⎣⎤⎥⎦", "|||      ")
ROW_NUMBER = re.compile(r"(?i)\s*+(?:(?:row ?|r)?([0-9]{1,9})(?:[:)]| ?->| ?→)|\[([0-9]{1,9}),\]) ")
GROUP = r"\[[^][(){}]*+\]|\{[^][(){}]*+\}|\([^][(){}]*+\)"
GROUPS = re.compile(rf"\s*+(?:(?:{GROUP})[\s,;./]*+)++")
DIGITS = re.compile(r"[.:_*-]{0,8}[1-9]{1,9}")
SIGNS = {";": "semicolons", "|": "bars", ",": "commas", "\t": "tabs", " ": "spaces"}
# Sage sets the items of a Russian diagram this far apart.
RUSSIAN_PITCH = 5


class Line(NamedTuple):
    place: str
    text: str

    @property
    def has_pointers(self) -> bool:
        return "(" in self.text and POINTER.search(self.text) is not None


@dataclass
class Page:
    """The lines of a text, sorted by their job."""

    data: list[Line] = field(default_factory=list)
    heads: list[Title] = field(default_factory=list)  # the titles above all rows
    others: list[Title] = field(default_factory=list)
    labels: list[str] = field(default_factory=list)  # lines with a label before their row
    french: bool | None = None
    is_boxed: bool = False
    has_rules: bool = False


def parse(text: str) -> list[Document]:
    if re.search("[╱╲╳]", text):
        raise InvalidInput("boxes in the Russian convention are not read; print them in English")
    page = page_of(text)
    as_title = list(readings(page))
    if not page.heads or not (found := words.row_after(page.heads[-1].text)):
        return as_title
    (row, label), place = found, page.heads[-1].place
    end = len(page.heads[-1].text) - len(row.lstrip()) - 1
    before, is_run = page.heads[-1].text[: end + 1], words.RUN.search(row) is not None
    is_unaligned = any(line.text[:end].strip() for line in page.data)
    row = row.strip(" ") if is_unaligned else row
    heads = [*page.heads[:-1], Title(place, label, is_prose=True)] if label else page.heads[:-1]
    as_row = list(readings(replace(page, data=[Line(place, row), *page.data], heads=heads)))
    for k, document in enumerate(as_row):
        if is_unaligned:
            (first, *rows), *blocks = document.blocks
            document = document._replace(blocks=[[first._replace(offset=None), *rows], *blocks])
        as_row[k] = words.with_names(document, [before])
    if words.NAME.fullmatch(label):
        return as_row + [each.ranked(Standing.FALLBACK) for each in as_title]
    as_title = [x._replace(how=(*x.how, f"if {place} is a title")) for x in as_title]
    if is_run or (label and not page.data):
        return as_row + as_title
    return as_title + [each.ranked(Standing.RIVAL) for each in as_row]


def page_of(text: str) -> Page:
    sources = [COMMENT.sub("", source) for source in text.split("\n")]
    page, stray, rules = Page(french=strip_row_numbers(sources)), None, ""
    for number, source in enumerate(sources, 1):
        place, source = f"line {number}", source if source.isascii() else source.translate(WALLS)
        if BORDER.fullmatch(source):
            page.is_boxed = page.is_boxed or "+-" in source or not source.isascii()
            page.has_rules = page.has_rules or "--" in source
            rules += "-" if re.search("[-=─━═]", source) else "|" * ("|" in source)
            if page.is_boxed and re.search(r"-\|+-$", rules):
                raise InvalidInput(f"{place}: the boxes above it are drawn, but empty")
            continue
        follows_a_gap = bool(page.data) and not page.is_boxed and rules.endswith("|")
        line, rules = Line(place, source), ""
        if words.is_title(source):
            if not page.data and page.heads and (first := named_row(Line(*page.heads[-1][:2]))):
                second = named_row(line)
                if second and second.has_pointers != first.has_pointers:
                    page.labels.append(page.heads.pop().text)
                    page.data.append(first)
            if not page.data:
                page.heads.append(Title(place, source))
                continue
            if not (labelled := later_row(page, line)):
                page.others.append(stray := Title(place, source))
                continue
            line = labelled
            page.labels.append(source)
        if not re.search(r"[^\s,;]", line.text):
            continue
        # Words are a title before a tableau. Anywhere else they may be a mistyped row.
        if stray and line.has_pointers == page.data[-1].has_pointers:
            break
        if follows_a_gap and line.has_pointers == page.data[-1].has_pointers:
            raise InvalidInput(f"{place}: the row above is empty, but a tableau has no gaps")
        page.data.append(line)
        stray = None
    if stray:
        cause = "is not a row of numbers; begin a comment with #"
        raise InvalidInput(f"{stray.place}: {quoted(stray.text.strip())} {cause}")
    return page


def strip_row_numbers(sources: list[str]) -> bool | None:
    """Blanks labels such as `row 2:`, if they count the rows. Says whether they count upwards."""
    found = {k: match for k, source in enumerate(sources) if (match := ROW_NUMBER.match(source))}
    numbers = [int(match[1] or match[2]) for match in found.values()]
    steps = {b - a for a, b in pairwise(numbers)}
    if not numbers or min(numbers) > 1 or steps not in (set(), {1}, {-1}):
        return None
    for k, match in found.items():
        sources[k] = " " * match.end() + sources[k][match.end() :]
    return True if steps == {-1} else None


def named_row(line: Line) -> Line | None:
    row, label = words.row_after(line.text) or ("", "")
    return Line(line.place, row) if words.NAME.fullmatch(label) else None


def later_row(page: Page, line: Line) -> Line | None:
    """A label may begin the other half of a pair, or stand halfway down an indented tableau."""
    if not (found := named_row(line)):
        return None
    above = page.data[-1]
    is_beside = "=" in line.text and not above.text[: line.text.index("=") + 1].strip()
    return found if is_beside or found.has_pointers != above.has_pointers else None


def unwrapped(lines: list[Line]) -> list[Line]:
    """Without brackets or quotes round each row, or round them all."""
    texts = [re.sub(r'^(\s*)"([^"]*)"[\s;]*$', r"\1 \2", line.text) for line in lines]
    texts = [text.replace("\\\\", " /") for text in texts]
    groups = [re.findall(GROUP, text) if GROUPS.fullmatch(text) else [] for text in texts]
    are_rows = any(x[0] == "(" and not POINTER.fullmatch(x) for found in groups for x in found)
    for k, found in enumerate(groups):
        if found and (are_rows or found[0][0] != "("):
            indent = " " * (texts[k].index(found[0]) + 1)
            texts[k] = indent + "/".join(group[1:-1] for group in found)
    if texts and texts[0].lstrip()[:1] + texts[-1].rstrip(" ;.")[-1:] in ("[]", "{}"):
        texts[0] = re.sub(r"[\[{]", " ", texts[0], count=1)
        texts[-1] = texts[-1].rstrip(" ;.")[:-1]
    # NumPy writes a point after every entry. After some, it may end a row.
    if len(texts) == 1 and re.search(r"(?<![0-9.])[0-9]++[ ,].*[0-9]\. +[0-9]", texts[0]):
        raise InvalidInput(f"{lines[0].place}: a full stop follows an entry; part rows with /")
    if len(texts) == 1 and (end := texts[0].rstrip()[-1:]) in ";." and texts[0].count(end) == 1:
        texts[0] = texts[0].replace(end, "")  # it only ends a statement or a sentence
    return [Line(x.place, text) for x, text in zip(lines, texts, strict=True) if text.strip()]


def blocks_of(lines: list[Line]) -> tuple[list[list[Line]], str]:
    """The lines of entries apart from those of pointers, and the separators that they have."""
    has_decimals = all(separators.DECIMAL_COMMAS.fullmatch(line.text) for line in lines)
    blocks = [
        [Line(place, separators.masked(text, has_decimals)) for place, text in block]
        for _, block in groupby(lines, lambda line: line.has_pointers)
    ]
    kinds = separators.kinds_in(line.text for block in blocks for line in block)
    if kinds and "|" not in kinds:
        # Bars that only frame the rows.
        blocks = [[Line(place, text.replace("|", " ")) for place, text in b] for b in blocks]
    return blocks, kinds


def readings(page: Page) -> Iterator[Document]:
    """One for each sign that might part the rows, and then the rarer ways to take those rows."""
    blocks, kinds = blocks_of(lines := unwrapped(page.data))
    is_one_line = all(len(block) == 1 for block in blocks)
    has_wall = [line.text.lstrip().startswith("|") for line in lines]
    is_table = page.is_boxed or page.has_rules or (any(has_wall) and not is_one_line)
    signs = separators.row_separators(kinds, is_one_line, is_table)
    for sign in (signs := [""] if signs == ["", "|"] and has_wall[0] else signs):
        cut = [list(pieces_of(block, sign)) for block in blocks]
        is_aligned = [len(a) for a in cut] == [len(b) for b in blocks]
        how = (f"with {SIGNS[sign]} between rows",) if sign and len(signs) > 1 else ()
        yield (document := document_of(page, cut, is_aligned)._replace(how=how))
        if len(document.blocks) == 1 and cut[0]:
            yield from digit_by_digit(document, cut[0], kinds, is_aligned)
            if is_aligned and kinds in ("", " ") and not is_table:
                yield from russian(document, cut[0])
            if is_one_line and kinds in (" ", ","):
                yield from cut_at_wide_gaps(document, cut[0][0])


def document_of(page: Page, cut: list[list[Line]], is_aligned: bool) -> Document:
    blocks = [columns.rows_of(texts, is_aligned, page.is_boxed) for texts in cut if texts]
    first = blocks[0][0].items[0] if blocks and blocks[0][0].items else ""
    form = Form.DRAWN if str(first).isdigit() else Form.PADDED
    if first in ("None", "null", "Null", "nothing") and "[" in page.data[0].text:
        form = Form.LISTED
    document = Document(blocks, form, page.is_boxed, page.heads + page.others, french=page.french)
    return words.with_names(document, page.labels)


def pieces_of(block: list[Line], sign: str) -> Iterator[Line]:
    for place, text in block:
        pieces = separators.rows_in(text, sign)
        for k, piece in enumerate(pieces, 1):
            yield Line(f"{place}, row {k}" if len(pieces) > 1 else place, piece)


def digit_by_digit(
    document: Document, texts: list[Line], kinds: str, is_aligned: bool
) -> Iterator[Document]:
    """Up to nine cells need no separator, as in `524/31`."""
    (rows,) = document.blocks
    if len(rows) > 9 or any(len(row.items) > (9 if len(rows) == 1 else 1) for row in rows):
        return
    runs = [(row.place, str(item)) for row in rows for item in row.items]
    sizes = [sum(map(str.isdigit, word)) for _, word in runs]
    if not all(DIGITS.fullmatch(word) for _, word in runs) or not len(runs) < sum(sizes) <= 9:
        return
    offsets = [0] * len(runs)
    if is_aligned and len(rows) > 1:
        offsets = [len(text) - len(text.lstrip()) for _, text in texts]
    is_placed = len(set(offsets)) == 1 or {abs(b - a) for a, b in pairwise(offsets)} == {1}
    exploded = [
        Row(place, list(word.replace(":", ".")), offset if is_placed else None)
        for (place, word), offset in zip(runs, offsets, strict=True)
    ]
    form = document.form if runs[0][1].isdigit() else Form.PADDED
    plain = document._replace(form=form, is_picture=False)
    standing = Standing.LIKELY if len(rows) > 1 else Standing.PLAIN
    yield plain.varied(exploded, "with each digit as an entry", standing)
    if len(rows) == 1 and kinds in separators.WEAK and sum(sizes) == len(runs) + 1:
        row = Row(rows[0].place, list("".join(word for _, word in runs)))
        yield plain.varied([row], "if a separator is missing", Standing.RIVAL)


def cut_at_wide_gaps(document: Document, line: Line) -> Iterator[Document]:
    """As in `5 2 4   3 1`. The gaps of a row that is set in columns differ too."""
    spans = columns.spans_in(line.text)
    if any(len({b[edge] - a[edge] for a, b in pairwise(spans)}) < 2 for edge in (0, 1)):
        return
    least = min(b[0] - a[1] for a, b in pairwise(spans))
    pieces = re.split(f"[, ]{{{least + 1},}}", line.text.strip(", "))
    if len(pieces) > 1:
        rows = columns.rows_of([(line.place, x) for x in pieces], is_aligned=False, is_boxed=False)
        yield document.varied(rows, "if the wider gaps part rows", Standing.RIVAL)


def russian(document: Document, texts: list[Line]) -> Iterator[Document]:
    if not (found := columns.turned(texts)):
        return
    rows, pitch = found
    numbers = [[int(str(item)[:10]) for item in row.items] for row in rows]
    down = (pair for a, b in pairwise(numbers) for pair in zip(a, b, strict=False))
    is_standard = all(row == sorted(row) for row in numbers) and all(a < b for a, b in down)
    if pitch >= RUSSIAN_PITCH - is_standard:
        how = "as an ordinary tableau in the Russian convention"
        turned = document._replace(form=Form.LISTED, is_ordinary_by_name=True, is_turned=True)
        yield turned.varied(rows, how, Standing.PLAIN if is_standard else Standing.RIVAL)
