"""What comes along when a tableau is copied from a session, a mail, or a line of mathematics."""

import re

PROMPT = re.compile(r"^[ \t]*+(?:sage:|>>>|gap>|julia>|In ?\[[0-9]+\]:=?)(?P<input>.*)", re.M)
RESULT = re.compile(r"^(?![ \t]*//)[^#%\n]*?[0-9]", re.MULTILINE)
QUOTED_LINES = re.compile(r"(?:[ \t]*+(?:>(?: .*+)?)?(?:\n|\Z))++")
# An item of YAML, and pandas' name for an index that it has read back.
LEADS = re.compile(r"^[ \t]*+- (?=\[)|^Unnamed: 0(?=[,;\t])", re.M)
R_ROW = re.compile(r"^\[\[[0-9]+\]\]\n *\[1\] +", re.MULTILINE)
FRAME_HEADER = re.compile(r'(?:(?:"")?(?P<sign>[,;\t])|  +)"?(?:[^\W\d_]|0\b).*\n')
ROW_NAME = re.compile(r'^"?(?!(?i:nan|na|none|null)\b)[^\W\d_]\w*"?(?=[,;\t ])')
# Two on one line are left as they are, since the marks might be what parts their rows.
DELIMITED = re.compile(
    r"^([^$`\\\n]*+)(?<!\w)(\$\$?|`|\\[(\[])((?:[^$`\\]|\\[^()\[\]])++)(\2|\\[)\]])(?=\W*?$)",
    re.MULTILINE,
)
SPACE = r"\\(?:[,; ]|quad)"
SPACES_BETWEEN_ENTRIES = re.compile(rf"(?<=[0-9])(?: |{SPACE})++(?=[0-9])")
COMMAND = re.compile(r"\\(?:[A-Za-z]++|.)")
SIZES = [r"\left", r"\right", r"\bigl", r"\bigr", r"\big"]
PLAIN = dict.fromkeys(SIZES, "") | {r"\{": "{", r"\}": "}", r"\mid": "|"}


def without_inputs(text: str) -> tuple[str, list[str]]:
    """Of a session that shows a result, only that; and the names that its inputs call."""
    prompts = list(PROMPT.finditer(text))
    inputs = " ".join(prompt["input"] for prompt in prompts)
    is_whole = sum(map(inputs.count, "([{")) == sum(map(inputs.count, ")]}"))
    if not (prompts and is_whole and RESULT.search(text, prompts[-1].end())):
        return text, []
    # Without brackets, what follows a prompt may be the first row.
    shown = PROMPT.sub(lambda line: "" if re.search(r"[\[({]", line[0]) else line[0], text)
    return shown, re.findall(r"\w+(?=[\[(])", inputs)


def with_numbered_index(text: str) -> str:
    """A data frame may name its rows. Its header is then one field short, or has an empty one."""
    if not (header := FRAME_HEADER.match(text)):
        return text
    sign, lines = header["sign"], text[header.end() :].rstrip("\n").split("\n")
    width = len(header[0].split(sign)) + (sign is None)
    names = [ROW_NAME.match(line) for line in lines]
    if not all(names) or any(len(line.split(sign)) != width for line in lines):
        return text
    numbered = (ROW_NAME.sub(str(k), line, count=1) for k, line in enumerate(lines))
    return header[0] + "\n".join(numbered)


def unquoted(text: str) -> str:
    if "..." in text and PROMPT.search(text):
        text = re.sub(r"(?m)^(?:\.{3}|\.{4}:)(?= +[\[(])", "", text)
    if text.lstrip().startswith(">") and QUOTED_LINES.fullmatch(text):
        text = re.sub(r"(?m)^[ \t]*> ?", "", text)
    if "[[1]]\n[1] " in text:
        return R_ROW.sub("", text)
    return with_numbered_index(LEADS.sub("", text) if "- [" in text or "Unnamed" in text else text)


def without_markup(text: str) -> str:
    """For a text that has no picture in LaTeX. The columns stay under one another."""
    if any(mark in text for mark in "$`\\"):
        text = DELIMITED.sub(lambda match: match[1] + " " * len(match[2]) + match[3], text)
    if "\\" in text and len(set(SPACES_BETWEEN_ENTRIES.findall(text))) < 2:
        text = re.sub(rf"(?<!\\){SPACE}", " ", text)
    if "&" in text and not re.search("[,;|A-Za-z]", text):
        text = text.replace("&", ",")
    return COMMAND.sub(lambda match: PLAIN.get(match[0], match[0]), text)
