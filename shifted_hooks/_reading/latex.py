"""LaTeX: arrays and tables, `ytableau`, Sage's `latex`, and the packages' short forms."""

import re
from collections.abc import Sequence
from itertools import pairwise

from shifted_hooks._reading.columns import is_full_grid
from shifted_hooks._reading.decoding import line_at
from shifted_hooks._reading.document import Document, Form, Row, Title
from shifted_hooks._reading.values import EMPTY_BOX, PADDING, quoted
from shifted_hooks._reading.words import WOULD_MOVE, unknown_in
from shifted_spec.errors import InvalidInput

COMMENT = re.compile(r"(?<!\\)%[^\n]*+")
GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
OPTION = rf"\[(?:[^][{{}}]|{GROUP})*+\]"
TABLES = ("array", "tabular", "longtable", "tblr", "NiceTabular", "NiceArray")
TABLES_WITH_A_WIDTH = ("tabular*", "tabularx")
BOXES = ("ytableau", "Young", "young")
PICTURE = re.compile(
    rf"""\\begin\{{(?P<environment>{"|".join(map(re.escape, TABLES + TABLES_WITH_A_WIDTH + BOXES))}
        |[pbvBV]?(?:matrix|NiceMatrix)|smallmatrix)\}}
    |(?<!command)\\(?P<macro>ytableaushort|g?young|(?:small|s|y)?tableau|(?:Shifted|Skew)?Tableau
        |ytab|p?matrix)
    (?![A-Za-z])\s*+(?:(?<=Tableau)\([^()]*+\))?(?P<options>{OPTION})?\s*+(?=[({{])""",
    re.VERBOSE,
)
SETTINGS = re.compile(rf"\s*+(?:{OPTION})?")
COLUMNS = re.compile(rf"\s*+(?:\[\w\])?\s*+{GROUP}(?:\[[a-z, -]*+\])?")
WIDTH = re.compile(rf"\s*+{GROUP}")
WALLED = re.compile(r"\{\s*+\|(?:\s*+(?:[lcr]\s*+\||\*\{[0-9]+\}\{[lcr]\|\}))++\s*+\}")
CLINE = re.compile(r"\\cline\{([0-9]{1,9})-([0-9]{1,9})\}")
POWER = re.compile(r"(?:\s|\\right.)*+\^")
ROW_END = re.compile(r"\\\\\*?(?:\[[^\]\n]{0,20}\])?|\\(?:cr|tabularnewline)(?![A-Za-z])")
# What Markdown, or a string that is not raw, leaves of the end of a row.
HALF_A_ROW_END = re.compile(r"[0-9})]\s*+\\\s*+&")
MIRROR = re.compile(r"\\(?:reflectbox|rotatebox|scalebox\{-)")
SPAN = re.compile(rf"\\multicolumn\s*+\{{?([0-9]{{1,4}})\}}?\s*+({GROUP})")
RULE = re.compile(
    rf"""\\(?:cline|hhline|noalign|rowcolor|cmidrule(?:{OPTION})?(?:\(\w*\))?)(?:\[\w+\])?{GROUP}
    |\\(?:hline|(?:top|mid|bottom)rule|addlinespace)(?![A-Za-z])(?:{OPTION})?""",
    re.VERBOSE,
)
BOX = re.compile(r"\\(?:lr|boxed|fbox|framebox|square|Box)(?![A-Za-z])|\*\(")
NO_BOX = re.compile(r"\\(?:none(?:\[(?:\\cdot|\.)?\])?|bl|omit|cdot)(?![A-Za-z])")
# What changes the look of a cell and not its value.
DECORATION = re.compile(
    r"""\\(?:color|textcolor|cellcolor|hspace|[hv]?phantom|rotatebox)(?:\[\w+\])?\{[^{}]{0,40}\}
    |\*\([^()]{0,40}\)|\\(?:[,;!\ ]|$)|[{}$~]
    |\\(?:lr|cell|boxed|fbox|framebox|square|Box|mbox|text(?:bf|it|rm)?|math(?:bf|it|rm|sf)|bf|tf|bm
        |boldsymbol|emph|underline|scriptstyle|small|left|right|hfil+|quad)(?![A-Za-z])""",
    re.VERBOSE,
)
# In a short form: a style, which is skipped; the end of a row; or one cell.
SHORT = re.compile(
    rf"""\s++|(?P<style>\*\([^()]*+\)|\*|{OPTION})|(?P<end>,)
    |(?P<cell>(?:\\none(?:{OPTION})?|\\[A-Za-z]++|\\.|{GROUP}|<[^<>]*+>|.)'?)""",
    re.VERBOSE,
)


def recognises(text: str) -> bool:
    text = COMMENT.sub("", text) if "\\" in text else ""
    signs = re.search(r"\\begin\{|\\emptyset|\\y(?:tab|oung|diagram)|[0-9]\s*+&\s*+[0-9]", text)
    return bool(signs or PICTURE.search(text))


def parse(text: str) -> Document:
    text = COMMENT.sub("", text)
    found: list[Document] = []
    prose, options, end = [], "", 0
    while (start := PICTURE.search(text, end)) and len(found) <= 2:
        prose.append(Title(f"line {line_at(text, end)}", text[end : start.start()], is_prose=True))
        if mirror := MIRROR.search(prose[-1].text):
            raise InvalidInput(f"{prose[-1].place}: {mirror[0]} would move the entries")
        document, end = (environment if start["environment"] else short_form)(text, start)
        found.append(document)
        settings = SETTINGS.match(text, start.end()) if start["environment"] in BOXES else None
        options += f" {settings[0] if settings else start['options'] or ''}"
        if POWER.match(text, text.index("}", end) + 1 if start["environment"] else end):
            raise InvalidInput(f"line {line_at(text, end)}: a superscript would move the entries")
    if not found:
        if "\\emptyset" in text:
            return Document([[]], titles=[Title("line 1", text, is_prose=True)])
        if "\\ydiagram" in text:
            raise InvalidInput("the boxes of \\ydiagram are empty, but each needs an entry")
        if "&" not in text or "\\begin" in text:
            raise InvalidInput("this LaTeX has no array, ytableau, \\young or \\tableau")
        return table(text, 1)
    prose.append(Title(f"line {line_at(text, end)}", text[end:], is_prose=True))
    blocks = [rows for document in found for rows in document.blocks]
    titles = [*prose, *(title for document in found for title in document.titles)]
    return found[0]._replace(blocks=blocks, titles=titles, unknown=unknown_in(options))


def environment(text: str, begin: re.Match[str]) -> tuple[Document, int]:
    name, start = begin["environment"], begin.end()
    if (end := text.find(f"\\end{{{name}}}", start)) < 0:
        raise InvalidInput(f"line {line_at(text, start)}: \\end{{{name}}} is missing")
    if name in TABLES_WITH_A_WIDTH and (width := WIDTH.match(text, start)):
        start = width.end()
    settings = (COLUMNS if name in TABLES + TABLES_WITH_A_WIDTH else SETTINGS).match(text, start)
    start = settings.end() if settings else start
    document = table(text[start:end], line_at(text, start), draws_boxes=name in BOXES)
    if settings and WALLED.search(settings[0]):
        check_no_box_is_ruled_empty(text[start:end], document.blocks[0], line_at(text, start))
    if settings and "\\lr{" in text[start:end]:
        # Sage hangs a French or a Russian tableau from its top, and lists an English one.
        if "[t]" in settings[0]:
            return document._replace(french=True), end
        return document._replace(form=Form.LISTED), end
    return document._replace(form=Form.DRAWN if name == "ytableau" else Form.PADDED), end


def check_no_box_is_ruled_empty(body: str, rows: Sequence[Row], line: int) -> None:
    """In a table with a line beside every column, one above and one below make a box."""

    def is_ruled(source: str, column: int) -> bool:
        spans = CLINE.findall(source)
        return "\\hline" in source or any(int(a) <= column <= int(b) for a, b in spans)

    if "\\cline" not in body and is_full_grid(rows):
        return
    for k, (source, following) in enumerate(pairwise(ROW_END.split(body)), 1):
        column = 0
        for cell in RULE.sub("", source).split("&"):
            column += len(items := items_in(cell, False, False))
            is_blank = items == [None] and not SPAN.search(cell)
            if is_blank and is_ruled(source, column) and is_ruled(following, column):
                raise InvalidInput(f"line {line}, row {k}: a box is drawn, but it is empty")


def table(body: str, line: int, draws_boxes: bool = False, is_macro: bool = False) -> Document:
    rows: list[Row] = []
    titles, sources = [], ROW_END.split(body)
    if len(sources) == 1 and HALF_A_ROW_END.search(RULE.sub("", body)):
        raise InvalidInput(f"line {line}: a single backslash follows a cell; a row ends with two")
    for source, following in zip(sources, [*sources[1:], ""], strict=True):
        blank = source[: len(source) - len(source.lstrip())]
        place, line = f"line {line + blank.count(chr(10))}", line + source.count("\n")
        if not (source := RULE.sub("", source)).strip(" \n\t$"):
            continue
        cells = source.split("&")
        # Some leave out \none, and mean the boxes before the diagonal as padding.
        first_box = 0 if any(map(str.strip, cells[: len(rows)])) else len(rows)
        items: list[object] = []
        for k, cell in enumerate(cells):
            items += items_in(cell, draws_boxes and k >= first_box, draws_boxes or is_macro)
        words = " ".join(str(item) for item in items if item)
        is_heading = "\\midrule" in following or (len(cells) == 1 and "\\multicolumn" in source)
        if not rows and is_heading and re.match(r"[^\W\d_]", words):
            titles.append(Title(place, ",".join(str(item or "") for item in items)))
        else:
            rows.append(Row(place, items))
    return Document([rows], is_picture=True, titles=titles)


def items_in(cell: str, is_box: bool, is_box_if_written: bool) -> list[object]:
    """The item of a cell, or those of the columns that it spans."""
    if (cell := cell.strip()).isdigit():
        return [cell]
    width, is_box = 1, is_box or bool(BOX.search(cell) or (is_box_if_written and cell))
    if span := SPAN.search(cell):
        width, is_box = int(span[1]), is_box or span[2].count("|") > 1
        cell = cell.replace(span[0], "")
    item = DECORATION.sub(" ", cell).replace("^ \\prime", "'").strip()
    if is_box and (item in PADDING or item == "\\cdot"):
        return [EMPTY_BOX]
    if NO_BOX.fullmatch(item) or not item:
        return [None] * width
    return [f"{item} across {width} columns" if width > 1 and item.isdigit() else item]


def short_form(text: str, start: re.Match[str]) -> tuple[Document, int]:
    name, options, place = start["macro"], start["options"] or "", line_at(text, start.start())
    argument = re.compile(rf"{GROUP}|\((?:[^(){{}}]|{GROUP})*+\)").match(text, start.end())
    if not argument:
        raise InvalidInput(f"line {place}: the argument of \\{name} is not closed")
    if name == "SkewTableau" or re.search(r"\bskew\s*=", options):
        raise InvalidInput(f"line {place}: skew shapes are not covered")
    if "conjugate" in options:
        raise InvalidInput(f"line {place}: 'conjugate' {WOULD_MOVE}")
    if more := re.compile(r"\s*+\*[\[{].*|[({][0-9].*").match(text, argument.end()):
        raise InvalidInput(f"line {place}: {quoted(more[0])} may add boxes, which would be empty")
    body = argument[0][1:-1]
    if name.endswith("matrix"):
        return table(body, place), argument.end()
    if "&" in body or ROW_END.search(body):
        return table(body, place, draws_boxes=name == "young", is_macro=True), argument.end()
    cut = [row.split(",") for row in body.split("|")] if "|" in body else short_rows(body, name)
    rows = [
        Row(f"line {place}, row {k}", [x for cell in row for x in items_in(cell, True, True)])
        for k, row in enumerate(cut, 1)
        if row
    ]
    if not name.endswith("Tableau"):
        return Document([rows], is_picture=True), argument.end()
    # aTableau lists the rows from the first, however it draws them.
    shifted = True if name == "ShiftedTableau" or re.search(r"\bshifted\b", options) else None
    document = Document([rows], Form.LISTED, shifted=shifted, french=False)
    return document._replace(is_ordinary_by_name=True), argument.end()


def short_rows(body: str, name: str) -> list[list[str]]:
    """Commas part the rows, and each character or group is a cell."""
    if name == "gyoung":
        # A semicolon opens a box, and a colon a place without one, which may still hold a label.
        body = re.sub(r";(?=\s*+(?:[;:,]|$))", "{}", re.sub(r":(\w)", r"{:\1}", body))
        body = body.replace(";", "")
    rows: list[list[str]] = [[]]
    for token in SHORT.finditer(body):
        if token["end"]:
            rows.append([])
        elif token["style"] == "*" and not name.endswith("Tableau"):
            rows[-1].append("*")
        elif cell := token["cell"]:
            rows[-1].append("\\none" if cell == ":" else cell.strip("<>"))
    return rows
