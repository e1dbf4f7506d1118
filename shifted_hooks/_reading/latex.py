"""LaTeX: `array`, `tabular`, the matrices, `ytableau`, and what Sage's `latex` prints."""

import re

from shifted_hooks._reading.decoding import line_at
from shifted_hooks._reading.layout import Document, Row, row_from
from shifted_hooks._reading.values import Value, value_of
from shifted_spec.errors import InvalidInput

COMMENT = re.compile(r"(?<!\\)%[^\n]*+")
BEGIN = re.compile(r"\\begin\{(array|tabular|ytableau|Young|[pbvB]?matrix|smallmatrix)\}")
COLUMNS = re.compile(r"\s*+(?:\[\w\])?\s*+\{(?:[^{}]|\{[^{}]*+\})*+\}")
ROW_END = re.compile(r"\\\\(?:\[[^\]\n]{0,20}\])?|\\cr\b")
# What changes the look of a cell and not its value.
DECORATION = re.compile(
    r"""\\(?:cline|color|textcolor|cellcolor|hspace|phantom)\{[^{}]{0,40}\}|\*\([^()]{0,40}\)
    |\\(?:hline|none|lr|mathbf|textbf|bf|boxed|text|mathrm|underline|scriptstyle|small|left|right)
    (?![A-Za-z])|\\[,;!\ ]|[{}$~]""",
    re.VERBOSE,
)


def recognises(text: str) -> bool:
    return (
        "\\" in text
        and re.search(r"\\begin\{|\\emptyset|\\y(?:tab|oung)", COMMENT.sub("", text)) is not None
    )


def cell_value(text: str) -> Value:
    return value_of(DECORATION.sub(" ", text).replace("^ \\prime", "'").strip())


def parse(text: str) -> Document:
    text = COMMENT.sub("", text)
    blocks: list[list[Row]] = []
    end = 0
    while (begin := BEGIN.search(text, end)) and len(blocks) <= 2:
        start, end = begin.end(), text.find(f"\\end{{{begin[1]}}}", begin.end())
        if end < 0:
            raise InvalidInput(f"line {line_at(text, start)}: \\end{{{begin[1]}}} is missing")
        if begin[1] in ("array", "tabular") and (columns := COLUMNS.match(text, start)):
            start = columns.end()
        blocks.append(rows_of(text[start:end], line_at(text, start)))
    if not blocks and "\\emptyset" not in text:
        raise InvalidInput("this LaTeX has no array or ytableau environment")
    return Document(blocks or [[]], is_picture=True)


def rows_of(body: str, line: int) -> list[Row]:
    rows = []
    for source in ROW_END.split(body):
        blank = source[: len(source) - len(source.lstrip())]
        if row := row_from(f"line {line + blank.count(chr(10))}", source.split("&"), cell_value):
            rows.append(row)
        line += source.count("\n")
    return rows
