"""From bytes to text with plain spaces and plain line ends."""

import codecs
import re

from shifted_spec.errors import InvalidInput, TooLarge

MAX_BYTES = 2**29

# UTF-32's mark begins with UTF-16's, so it comes first.
MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
# The minus sign, and the full-width forms of ASCII.
LOOKALIKES = {0x2212: ord("-"), **{0xFEE0 + code: code for code in range(0x21, 0x7F)}}
INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u2060\x1a]")
LINE_END = re.compile("[\r\x0b\x0c\x85\u2028\u2029]")
CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")


def check_length(length: int) -> None:
    if length > MAX_BYTES:
        raise TooLarge(f"the input is larger than the limit of {MAX_BYTES >> 20} MiB")


def decoded(data: bytes) -> str:
    encoding = next((name for mark, name in MARKS.items() if data.startswith(mark)), None)
    if encoding is None and 0 in data[:2]:
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        return data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InvalidInput(f"the input is not valid {encoding}: {error.reason}") from error
        # Digits are the same in every code page, so at worst a title is garbled.
        return data.decode("cp1252", errors="replace")


def normalised(source: str | bytes) -> str:
    check_length(len(source))
    text = source if isinstance(source, str) else decoded(source)
    if not text.isascii():
        text = ODD_SPACE.sub(" ", text).translate(LOOKALIKES)
    text = LINE_END.sub("\n", INVISIBLE.sub("", text).replace("\r\n", "\n"))
    if control := CONTROL.search(text):
        raise InvalidInput(
            f"line {line_at(text, control.start())} has a control character, so this is not "
            "text; save a spreadsheet as CSV"
        )
    return text


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1
