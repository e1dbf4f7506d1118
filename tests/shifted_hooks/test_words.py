"""A word in the input is understood, or refused, or named in a note; and so are other paddings."""

import io
import json
import math

import numpy as np
import pytest

import shifted_hooks as sh
from shifted_hooks._conformance.samples import grids_in
from shifted_hooks._reading.streaming import items

pytestmark = pytest.mark.filterwarnings("error::shifted_hooks.InputWarning")

ROWS = [[6, 2, 4], [3, 5], [1]]
LISTS, BRACES, YOUNG = str(ROWS), "{{6,2,4},{3,5},{1}}", r"\young(624,:35,::1)"
POINTERS = "(1,1) (1,2) (1,3) / (2,2) (2,3) / (3,3)"

# Every place in which a word can stand. It takes the place of WORD.
PLACES = [
    "WORD\n6 2 4\n3 5\n1",
    "Example WORD 6 2 4\n3 5\n1",
    "WORD: 6 2 4\n3 5\n1",
    "WORD tableau: 6 2 4\n3 5\n1",
    "WORD = yes\n6 2 4\n3 5\n1",
    f"6 2 4 / 3 5 / 1\nWORD\n{POINTERS}",
    f"6 2 4 / 3 5 / 1\nWORD tabloid: {POINTERS}",
    f"WORD tableau: 6 2 4 / 3 5 / 1\nH = {POINTERS}",
    "WORD,b,c\n6,2,4\n,3,5\n,,1",
    f"WORD {BRACES}",
    f"WORD @ {BRACES}",
    f"WORD Grid[{BRACES}]",
    f"{BRACES} // WORD",
    f"{BRACES} // TableForm // WORD",
    f"WORD\n{LISTS}",
    f"WORD({LISTS})",
    f"WORD_tableau({LISTS})",
    f"WORD.array({LISTS})",
    f"{LISTS}; WORD",
    "[[6, 2, 4], WORD([3, 5]), [1]]",
    f'{{"tabloid": {LISTS}, "WORD": true}}',
    f"{{'WORD': 'yes', 'rows': {LISTS}}}",
    f"WORD {YOUNG}",
    f"{YOUNG} WORD",
    rf"\WORD{{{YOUNG}}}",
    rf"{YOUNG}_{{\mathrm{{WORD}}}}",
    r"\ShiftedTableau[WORD]{624,35,1}",
    r"\begin{ytableau}[\WORD] 6&2&4 \\ \none&3&5 \\ \none&\none&1 \end{ytableau}",
    r"\begin{tabular}{ccc}\multicolumn{3}{c}{WORD}\\ 6&2&4 \\ &3&5 \\ &&1\end{tabular}",
]


@pytest.mark.parametrize("place", PLACES)
def test_an_unknown_word_is_named_and_the_rows_are_read(place):
    with pytest.warns(sh.InputWarning, match="mirrored"):
        found = sh.read(place.replace("WORD", "mirrored"))
    assert (found.tableau if isinstance(found, sh.Pair) else found) == sh.Tabloid(ROWS)


@pytest.mark.parametrize("word", ["transpose", "Rotate", "qx", "gespiegelt", "転置"])
def test_no_word_is_passed_over(word):
    for place in [*PLACES, "WORD 6 2 4 / 3 5 / 1", r"WORD \emptyset"]:
        with pytest.raises((sh.InputWarning, sh.InvalidInput)):
            sh.read(place.replace("WORD", word))


@pytest.mark.parametrize(
    "source",
    [
        f"conjugate {BRACES}",
        f"x = reverse {LISTS}",
        f"{BRACES} // Grid // Transpose",
    ],
)
def test_a_function_that_moves_entries_is_refused_without_brackets_too(source):
    with pytest.raises(sh.InvalidInput, match="would move"):
        sh.read(source)


@pytest.mark.parametrize(
    ("source", "word"),
    [
        (f"sorted {LISTS}", "sorted"),
        ("After the split\n6 2 4\n3 5\n1", "split"),
        ("Rows right to left\n6 2 4\n3 5\n1", "right"),
        ("Young tableau\n6 2 4\n3 5\n1", "Young"),
        (f"shifted youngTableau {BRACES}", "shifted"),
        (f"{' '.join('x' * k for k in range(2, 30))} flipped\n{LISTS}", "flipped.* 17 more"),
        ({"tableau": ROWS, "rows": [[1]]}, "rows"),
        (type("RibbonTableau", (list,), {})(ROWS), "RibbonTableau"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_word_that_may_only_describe_the_rows_is_named(source, word):
    with pytest.warns(sh.InputWarning, match=word):
        assert sh.read(source).tolist() == ROWS


@pytest.mark.parametrize(
    "source",
    [
        f"standardTableau {BRACES}",
        f'{{"rows": {LISTS}, "isShifted": false}}',
        f"is_shifted: false\ntableau: {LISTS}",
        {"tabloid": ROWS, "is_shifted": False},
        {"tabloid": sh.Tabloid(ROWS, shifted=False)},
    ],
    ids=str,
)
def test_words_that_mean_ordinary_are_understood(source):
    assert sh.read(source) == sh.Tabloid(ROWS, shifted=False)


@pytest.mark.parametrize(
    "source",
    [
        "A shifted Young tableau of shape (3,2,1)\n6 2 4\n3 5\n1",
        f"T = np.array({LISTS}, dtype=int)",
        rf"\left( {YOUNG} \right)",
        "# Whatever a comment says\n6 2 4\n3 5\n1",
        "1 -> 6 2 4\n2 -> 3 5\n3 -> 1",
        "list(c(6,2,4), c(3,5), 1)",
        "6 2 4\n3 5 Inf\n1 Inf Inf",
        "  6   2   4\ninf   3   5\ninf inf   1\ninf inf inf",
        "T = 6 2 4 / 3 5 ∞ / 1 ∞ ∞",
        "[[6, 2, 4], [3, 5, +Infinity], [1, oo, np.inf]]",
        json.dumps([[6, 2, 4], [3, 5, math.inf], [1, math.inf, math.inf]]),
        r"\begin{array}{cccc} 6&2&4&\infty \\ &3&5&\infty \\ &&1&\infty \end{array}",
        np.array([[6, 2, 4], [np.inf, 3, 5], [np.inf, np.inf, 1]]),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_is_understood_gets_no_warning(source):
    assert sh.read(source) == sh.Tabloid(ROWS)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("1 inf 2\n3", "inf|empty"),
        ("1 2 4\n3 5 -inf", "-inf"),
        ("{(1,1): 2, (1,2): 1}", "dictionary from cells"),
        ({(0, 0): 2, (0, 1): 1}, "dictionary from cells"),
        ({"tabloid": ROWS, "shifted": True, "is_shifted": False}, "either true or false"),
    ],
    ids=str,
)
def test_a_refusal_names_its_cause(source, cause):
    with pytest.raises(sh.InvalidInput, match=cause):
        sh.read(source)


@pytest.mark.parametrize("shifted", [True, False])
def test_our_own_output_gets_no_warning(shifted):
    for shape in ([3, 1], [40, 2], []):
        pair = sh.split(sh.random_tabloid(shape, seed=1, shifted=shifted))
        texts = [pair.format(style) for style in ("text", "boxed", "json", "latex")]
        for text in [*texts, repr(pair), pair._latex_()]:
            assert sh.merge(text) == sh.merge(pair)


def test_the_warning_points_at_the_caller():
    with pytest.warns(sh.InputWarning) as caught:
        sh.split(f"dual {LISTS}")
    assert [warning.filename for warning in caught] == [__file__]


def test_the_commands_give_it_as_a_note(capsys):
    text, notes = f"dual {LISTS}\n".encode(), []
    list(items(io.BytesIO(text * 2), None, note=notes.append))
    assert notes == ["item 1: did not understand 'dual', and read the rows as they stand"]
    list(grids_in(io.BytesIO(text), None))
    assert "note: did not understand 'dual'" in capsys.readouterr().err
