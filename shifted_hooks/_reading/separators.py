"""The grammar of one line: which separators part its rows, and which its items.

A slash binds least, then a semicolon or a bar, then a comma, a tab or a space. Between two of one
strength the text does not decide, so each is tried.
"""

import re
from collections.abc import Iterable

STRONG, WEAK = ";|", ",\t "
SEPARATORS = "/" + STRONG + WEAK
GAP = re.compile(r"(?<=[^/;|,\t ])[/;|,\t ]++(?=.)")
# A separator is none inside a pointer, inside quotes, or in `n/a`. Stand-ins keep the columns.
WHOLE_ITEM = re.compile(r'\([^()]{0,40}\)|"[^"]{0,40}"|(?<=[A-Za-z])/|(?<=[0-9]),(?=0+(?:[;\t]|$))')
HIDDEN = {ord(sign): 0xE000 + k for k, sign in enumerate(SEPARATORS)}
SHOWN = {hidden: sign for sign, hidden in HIDDEN.items()}
DECIMAL_COMMAS = re.compile(r"[;\t ]*+(?:[0-9]++(?:,0++)?(?:[;\t ]*[;\t][ ]*|$))++")


def masked(line: str, has_decimal_commas: bool) -> str:
    kept = "" if has_decimal_commas else ","
    return WHOLE_ITEM.sub(lambda item: kept if item[0] == kept else item[0].translate(HIDDEN), line)


def item_of(field: str) -> str:
    if field.isdigit():
        return field
    item = field.strip().translate(SHOWN).strip('"').strip()
    # Markdown's bold and mathematics, and a decimal comma.
    if match := re.fullmatch(r"(\*\*|[*$`])(.+)\1|([0-9]+),0+", item):
        return match[2] or match[3]
    return item


def kinds_in(lines: Iterable[str]) -> str:
    """The strongest sign of each gap between two items."""
    gaps = {gap for line in lines for gap in GAP.findall(line)}
    found = {next(sign for sign in SEPARATORS if sign in gap) for gap in gaps}
    return "".join(sign for sign in SEPARATORS if sign in found)


def row_separators(kinds: str, is_one_line: bool, is_table: bool) -> list[str]:
    """For each reading, the sign that parts rows besides the slash; "" if there is none."""
    strong = [sign for sign in STRONG if sign in kinds and not (is_table and sign == "|")]
    weak = [sign for sign in WEAK if sign in kinds]
    if strong and weak:
        return strong
    if "/" in kinds or not is_one_line or is_table:
        return [""]
    if len(strong) == 1:
        return ["", *strong]
    if weak == ["\t", " "]:
        return ["", "\t"]
    return signs if len(signs := strong or weak) > 1 else [""]


def rows_in(line: str, sign: str) -> list[str]:
    if sign == " ":
        return re.split(r"(?<=[^,\t ]) +(?=[^,\t ])", line)
    pieces = line.replace(sign, "/").split("/") if sign else line.split("/")
    return [piece for piece in pieces if piece.strip()]


def fields_in(row: str) -> tuple[list[str], str]:
    """What stands between its strongest separators, and that sign; none if spaces part it."""
    sign = next((sign for sign in "|;,\t" if sign in row), "")
    fields = row.split(sign) if sign else []
    filled = [field.strip() for field in fields if field.strip()]
    if sign == "\t" and any(" " in field for field in filled):
        return [], ""
    if len(filled) == 1 and re.search("[;,\t ]", filled[0]):
        # The sign only frames the row or ends it.
        return fields_in(filled[0])
    return fields, sign
