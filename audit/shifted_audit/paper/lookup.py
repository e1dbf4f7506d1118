"""From what a reader of the paper types, such as "Lemma 2" or "§6.2", to statements."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from shifted_audit.paper.outline import NUMBERED, numbered_result, the_outline
from shifted_differential.jobs.selection import select, whole_of
from shifted_spec.errors import InvalidInput
from shifted_spec.statements import STATEMENTS

SPELLINGS = {
    "Section": ["§", "sec", "sect", "subsection"],
    "Theorem": ["th", "thm", "theo"],
    "Lemma": ["lem"],
    "Corollary": ["cor"],
    "Claim": [],
    "Remark": ["rem"],
    "Example": ["ex"],
    "Figure": ["fig"],
}
KINDS = {word: kind for kind, words in SPELLINGS.items() for word in [kind.lower(), *words]}
KIND_AND_NUMBER = re.compile(r"([a-z]+|§)?[-.~_\s]*(\d+)(?:(?:\.|\s*\()(\d+)\)?)?\.?")
REFERENCE = re.compile(r"(?:\w+[~\s]*)?\\?(?:label|ref)\{(.*)\}")


def plain(name: str) -> str:
    return re.sub(r"[-.~_\s]", "", name).lower().replace("variante", "variant")


def in_the_papers_words(text: str) -> str | None:
    """
    >>> [in_the_papers_words(text) for text in ["§ 6.2", "6.2", "thm. 3(1)", "split 3"]]
    ['Section 6.2', 'Section 6.2', 'Theorem 3.1', None]
    """
    if not (found := KIND_AND_NUMBER.fullmatch(text.lower())):
        return None
    kind, number, part = KINDS.get(found[1] or "section"), found[2], found[3]
    return kind and f"{kind} {number}" + (f".{part}" if part else "")


def of_section(section: str) -> list[str]:
    sections = {name: the_outline().place_of(each).section for name, each in STATEMENTS.items()}
    return [name for name in sections if section in (sections[name], whole_of(sections[name]))]


def of_proof(result: str) -> list[str]:
    names = [name for name in STATEMENTS if result in titles_of(name)]
    steps = [step for name in names for step in STATEMENTS[name].steps]
    return steps + mentioning(f"proof of {result}")


def titles_of(name: str) -> tuple[str, ...]:
    title = numbered_result(name)
    return (title, whole_of(title)) if title else ()


def mentioning(landmark: str) -> list[str]:
    """Those whose place is given as in it or after it, such as "after Lemma 2"."""
    mention = re.compile(rf"(?<!before )(?<!variant of )(?<![-\w]){re.escape(landmark)}\b")
    return [name for name, statement in STATEMENTS.items() if mention.search(statement.place)]


def of_result(result: str) -> list[str]:
    """The result itself, the steps of its proof, and the remarks on it."""
    names = [name for name in STATEMENTS if result in titles_of(name)]
    return names and names + of_proof(result) + mentioning(result)


def of_algorithm(landmark: str) -> list[str]:
    place_of = the_outline().place_of
    beside = [
        name
        for name, statement in STATEMENTS.items()
        if (place := place_of(statement)).landmark == landmark and place.passage == 1
    ]
    return beside + mentioning(landmark)


def at(place: str) -> list[str]:
    """The statements at a place that is written as the paper writes it."""
    outline = the_outline()
    if place.startswith("Section "):
        return of_section(place)
    if place.startswith("Figure "):
        figures = enumerate(outline.figures.values(), 1)
        return [name for number, name in figures if place == f"Figure {number}"]
    return of_result(place) if NUMBERED.match(place) else of_algorithm(place)


def no_such(place: str) -> InvalidInput:
    kind, outline = place.split()[0], the_outline()
    if kind == "Figure":
        numbers = f"1 to {len(outline.figures)}"
    elif kind == "Section":
        numbers = ", ".join(name.split()[1] for name in outline.sections)
    else:
        titles = filter(None, map(numbered_result, STATEMENTS))
        numbers = ", ".join(sorted(t.split()[1] for t in titles if t.startswith(kind)))
    return InvalidInput(f"the paper has no {place}; after {kind!r} you can write {numbers}")


class Question(NamedTuple):
    """One thing that the user asked about."""

    place: str
    """As the paper writes it. It is empty if an id was given."""
    names: list[str]

    @property
    def results(self) -> list[str]:
        """The statements that are the numbered result at this place, if it is one."""
        return [name for name in self.names if self.place in titles_of(name)]


def named_by(text: str, notice: Callable[[str], None]) -> Question:
    if text in STATEMENTS or text in map(whole_of, STATEMENTS):
        return Question("", select([text], STATEMENTS, "statement"))
    outline = the_outline()
    reference = REFERENCE.fullmatch(text)
    label = reference[1] if reference else text
    if place := outline.labels.get(label.lower()):
        # The labels of the lemmas are digits, and not their printed numbers.
        notice(f"The LaTeX label {label!r} is {place}.")
        return Question(place, at(place))
    if label in outline.figures:
        place = f"Figure {[*outline.figures].index(label) + 1}"
        notice(f"The LaTeX label {label!r} is {place}.")
        return Question(place, at(place))
    if reference:
        raise InvalidInput(f"the paper has no LaTeX label {label!r}")
    proved = re.sub(r"^(the )?proof of (the )?", "", text, flags=re.IGNORECASE)
    if place := in_the_papers_words(proved):
        if not (names := at(place)):
            raise no_such(place)
        if proved == text:
            return Question(place, names)
        if not (names := of_proof(place)):
            raise InvalidInput(f"the audit has no steps of a proof of {place}; try {place!r}")
        return Question(f"The proof of {place}", names)
    for landmark in outline.landmarks:
        if plain(landmark) == plain(text):
            return Question(landmark, at(landmark))
    try:
        return Question("", select([text.lower()], STATEMENTS, "statement or place"))
    except InvalidInput as error:
        examples = '"Lemma 2", "Section 6.2" or a LaTeX label'
        raise InvalidInput(f"{error} (a place looks like {examples})") from None


def rejoined(words: Sequence[str]) -> Iterator[str]:
    """Without quotes, a shell passes Lemma 2 as two words."""
    waiting = [word.strip() for word in words]
    while waiting:
        word = waiting.pop(0)
        is_half = word.lower().rstrip(".") in (*KINDS, "split", "merge")
        if is_half and waiting and waiting[0][:1].isdecimal():
            word += f" {waiting.pop(0)}"
        yield word


def questions_in(asked: Sequence[str], notice: Callable[[str], None]) -> list[Question]:
    """Ids and places may be mixed."""
    found = (named_by(text, notice) for text in rejoined(asked))
    return [Question(place, the_outline().in_order(names)) for place, names in found]


def statements_for(questions: Sequence[Question]) -> list[str]:
    """In the paper's order. No question means all statements."""
    names = [name for question in questions for name in question.names]
    return the_outline().in_order(names if questions else STATEMENTS)
