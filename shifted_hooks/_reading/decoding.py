"""From bytes to text with plain spaces and plain line ends."""

import re
from codecs import BOM_UTF16_BE, BOM_UTF16_LE, BOM_UTF32_BE, BOM_UTF32_LE, getincrementaldecoder

from shifted_spec.errors import InvalidInput, TooLarge

MAX_BYTES = 2**29

# UTF-32's mark begins with UTF-16's, so it comes first.
MARKS = {"utf-32": (BOM_UTF32_LE, BOM_UTF32_BE), "utf-16": (BOM_UTF16_LE, BOM_UTF16_BE)}
PLAIN = {
    **dict.fromkeys([0xA0, *range(0x2000, 0x200B), 0x202F, 0x205F, 0x3000], " "),
    **dict.fromkeys([0xFEFF, *range(0x200B, 0x2010), 0x2060, 0x1A], ""),  # invisible marks
    **dict.fromkeys(map(ord, "\r\x0b\x0c\x85\u2028\u2029"), "\n"),
    **{0xFEE0 + code: chr(code) for code in range(0x21, 0x7F)},  # the full-width forms of ASCII
    ord("\N{MINUS SIGN}"): "-",
}
CONTROL = re.compile("[\x00-\x08\x0e-\x1f]")


def check_length(length: int) -> None:
    if length > MAX_BYTES:
        raise TooLarge(f"the input is larger than the limit of {MAX_BYTES >> 20} MiB")


class Decoder:
    """Decodes an input block by block. Its first bytes say how."""

    def __init__(self, start: bytes) -> None:
        self.encoding = next((name for name, mark in MARKS.items() if start.startswith(mark)), "")
        if not self.encoding and 0 in start[:2]:
            self.encoding = "utf-16-be" if start[0] == 0 else "utf-16-le"
        self.decoder = getincrementaldecoder(self.encoding or "utf-8")()

    def __call__(self, data: bytes, is_last: bool) -> str:
        try:
            return self.decoder.decode(data, is_last)
        except UnicodeDecodeError as error:
            if self.encoding:
                raise InvalidInput(f"this is not valid {self.encoding}: {error.reason}") from error
            # Digits are the same in every code page, so at worst a title is garbled.
            self.decoder = getincrementaldecoder("cp1252")("replace")
            return self.decoder.decode(error.object, is_last)


def decoded(source: str | bytes) -> str:
    check_length(len(source))
    text = source if isinstance(source, str) else Decoder(source)(source, is_last=True)
    return text.replace("\r\n", "\n").removeprefix("\ufeff")


def normalised(text: str) -> str:
    if control := CONTROL.search(text := text.translate(PLAIN)):
        cause = "has a control character, so this is not text; save a spreadsheet as CSV"
        raise InvalidInput(f"line {line_at(text, control.start())} {cause}")
    return text


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1
