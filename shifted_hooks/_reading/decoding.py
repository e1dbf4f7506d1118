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


class Decoder:
    """Decodes an input block by block. Its first bytes say how."""

    def __init__(self, start: bytes) -> None:
        self.encoding = next((name for mark, name in MARKS.items() if start.startswith(mark)), "")
        if not self.encoding and 0 in start[:2]:
            self.encoding = "utf-16-be" if start[0] == 0 else "utf-16-le"
        self.decoder = codecs.getincrementaldecoder(self.encoding or "utf-8")()

    def __call__(self, data: bytes, is_last: bool) -> str:
        try:
            return self.decoder.decode(data, is_last)
        except UnicodeDecodeError as error:
            if self.encoding:
                cause = f"the input is not valid {self.encoding}: {error.reason}"
                raise InvalidInput(cause) from error
            # Digits are the same in every code page, so at worst a title is garbled.
            self.decoder = codecs.getincrementaldecoder("cp1252")("replace")
            return self.decoder.decode(error.object, is_last)


def normalised(source: str | bytes) -> str:
    check_length(len(source))
    text = source if isinstance(source, str) else Decoder(source)(source, is_last=True)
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
