r"""The structure of a LaTeX source: its landmarks, and the passages that follow each.

A *landmark* is a heading, a numbered result, the start of a proof, or a boxed algorithm. A
*passage* ends at the next landmark, at the end of a numbered result or a box, or at a vertical
skip such as `\medskip`. White space, comments, figures and the bibliography play no part, so all
copies of a text have the same structure, however their lines are broken.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from hashlib import sha256

from shifted_spec.errors import InvalidInput

RESULTS = {"theo": "Theorem", "lem": "Lemma", "cor": "Corollary", "rem": "Remark", "ex": "Example"}

# An escaped sign is matched too, so that \% starts no comment.
COMMENT = re.compile(r"\\[\\%]|(?P<ignored>%[^\r\n]*)")
FIGURE = re.compile(r"(?P<ignored>\\begin\s*\{figure\}.*?\\end\s*\{figure\})", re.DOTALL)
BEGINNING = re.compile(r"\\begin\s*\{document\}")
ENDING = re.compile(r"\\end\s*\{document\}|\\begin\s*\{thebibliography\}|\\bibliography")
TOKEN = re.compile(
    r"""
      (?P<section> \\section (?=\s*\{) )
    | \\begin\s*\{center\} \s* \\sc \s+ (?P<subsection> \d+\.\d+ )
    | \\begin\s*\{ (?P<begin> [^{}]* ) \}
    | \\end\s*\{ (?P<end> [^{}]* ) \}
    | \{\s*\\bf \s+ Claim [~\s]+ (?P<claim> \d+ ) \.\s*\}
    | (?P<proof> \{\s*\\it \s+ Proof\.\s*\} )
    | (?P<box> \\fbox ) (?= \s*\{\s*\\parbox\s*\{[^{}]*\}\s*\{ (\s*\{\\bf\s(?P<title>[^{}]*)\})? )
    | (?P<skip> \\(small|med|big)skip\b )
    | (?P<open> \{ ) | (?P<close> \} ) | \\.
    """,
    re.VERBOSE | re.DOTALL,
)


@dataclass
class Structure:
    """Positions count characters from the start of the source."""

    end_of_preamble: int
    first_section: int
    ends: dict[str, list[int]] = field(default_factory=dict)
    """For each landmark, in order, where each of its passages ends."""
    section_ends: dict[str, int] = field(default_factory=dict)
    digests: dict[str, str] = field(default_factory=dict)
    """For each section, a hash of its text."""


def blanked(text: str, pattern: re.Pattern[str]) -> str:
    """What is ignored becomes spaces, so that all else keeps its position."""
    return pattern.sub(lambda found: " " * len(found[0]) if found["ignored"] else found[0], text)


def boundaries(text: str, start: int, end: int) -> Iterator[tuple[int, int, str]]:
    """Where one passage stops, where the next starts, and the landmark there, if there is one.

    Nothing within braces or an environment counts, since a note could not be put there.
    """
    counts, depth, result, is_enclosed = Counter[str](), 0, "", False

    def numbered(kind: str) -> str:
        counts[kind] += 1
        return f"{kind} {counts[kind]}"

    for token in TOKEN.finditer(text, start, end):
        landmark = ""
        if depth == 0:
            if token["section"]:
                landmark = numbered("Section")
            elif token["subsection"]:
                landmark = f"Section {token['subsection']}"
            elif token["begin"] in RESULTS:
                landmark, is_enclosed = numbered(RESULTS[token["begin"]]), True
                result = landmark
            elif token["claim"]:
                landmark = result = f"Claim {token['claim']}"
            elif token["proof"]:
                landmark = f"proof of {result}"
            elif token["box"]:
                title = " ".join((token["title"] or "").replace("~", " ").split()).rstrip(".")
                landmark, is_enclosed = title or numbered("Box"), True
            elif token["skip"]:
                yield token.start(), token.end(), ""
        if landmark:
            yield token.start(), token.start(), landmark
        if token["open"] or token["begin"] or token["subsection"]:
            depth += 1
        elif token["close"] or token["end"]:
            depth -= 1
            if depth == 0 and is_enclosed:
                is_enclosed = False
                yield token.end(), token.end(), ""
    yield end, end, ""


def structure_of(source: str) -> Structure:
    text = blanked(blanked(source, COMMENT), FIGURE)
    if not (beginning := BEGINNING.search(text)):
        raise InvalidInput(r"it has no \begin{document}, so it is not the source of a LaTeX paper")
    if not (ending := ENDING.search(text, beginning.end())):
        raise InvalidInput(r"it has no \end{document}, so it seems to be cut short")
    structure = Structure(beginning.start(), ending.start())
    sections: dict[str, str] = {}
    landmark, section, start = "", "", 0
    for stop, next_start, next_landmark in boundaries(text, beginning.end(), ending.start()):
        if section and (passage := text[start:stop].rstrip()):
            structure.ends.setdefault(landmark, []).append(start + len(passage))
            structure.section_ends[section] = start + len(passage)
            sections[section] = sections.get(section, "") + "".join(passage.split()) + "\n"
        if next_landmark.startswith("Section "):
            section, structure.first_section = next_landmark, min(structure.first_section, stop)
        landmark, start = next_landmark or landmark, next_start
    for section, words in sections.items():
        structure.digests[section] = sha256(words.encode()).hexdigest()[:12]
    return structure
