import codecs
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shifted_hooks as sh
from shifted_hooks._reading import decoding

pytestmark = pytest.mark.filterwarnings("ignore::shifted_hooks.InputWarning")

ROWS = [[7, 10, 2, 5], [1, 3, 4], [6, 9], [8]]
ALIGNED = " 7 10  2  5\n    1  3  4\n       6  9\n          8\n"
CSV = "7,10,2,5\n,1,3,4\n,,6,9\n,,,8\n"

FORMS = {
    "aligned": ALIGNED,
    "flush left": "7 10 2 5\n1 3 4\n6 9\n8",
    "loosely spaced": "7 10 2 5\n  1 3 4\n    6 9\n      8",
    "French": "\n".join(reversed(ALIGNED.splitlines())),
    "slashes": "7 10 2 5 / 1 3 4 / 6 9 / 8",
    "slashes and commas": "7,10,2,5/1,3,4/6,9/8",
    "semicolons between rows": "7 10 2 5; 1 3 4; 6 9; 8",
    "dots": "7 10 2 5\n. 1 3 4\n. . 6 9\n. . . 8",
    "named": "T = 7 10 2 5 / 1 3 4 / 6 9 / 8",
    "JSON": str(ROWS),
    "JSON object": f'{{"shape": [4, 3, 2, 1], "tabloid": {ROWS}}}',
    "Python dict": f"{{'tabloid': {ROWS}, 'shifted': True,}}",
    "tuples": "t = [(7, 10, 2, 5), (1, 3, 4), (6, 9), (8,)]  # mine",
    "None": "[[7,10,2,5],[None,1,3,4],[None,None,6,9],[None,None,None,8]]",
    "Sage call": f"sage: SkewTableau({ROWS})",
    "Mathematica": "Out[3]= {{7, 10, 2, 5}, (* two *) {1, 3, 4}, {6, 9}, {8}};",
    "a list a line": "[7, 10, 2, 5]\n[1, 3, 4]\n[6, 9]\n[8]",
    "CSV": CSV,
    "quoted CSV": '"a","b","c","d"\n"7","10","2","5"\n"","1","3","4"\n,,"6","9"\n,,,"8"\n,,,\n',
    "semicolons": "sep=;\n" + CSV.replace(",", ";"),
    "TSV": CSV.replace(",", "\t"),
    "tabs for spaces": "\t7\t10\t2\t5\n\t1\t3\t4\n\t6\t9\n\t8",
    "tabs before spaces": "7 10 2 5\n\t1 3 4\n\t\t6 9\n\t\t\t8",
    "ASCII boxes": "+---+----+---+---+\n| 7 | 10 | 2 | 5 |\n+---+----+---+---+\n    |  1 | 3 | 4 |\n"
    "    +----+---+---+\n         | 6 | 9 |\n         +---+---+\n             | 8 |\n             +---+",
    "array": r"$$ T= \begin{array}{cccc} 7 & 10 & 2 & 5 \\ & 1 & 3 & 4 \\ & & 6 & 9 \\ & & & 8 \\ \end{array}. $$",
    "ytableau": "\\begin{ytableau}\n*(red) 7 & 10 & 2 & \\mathbf{5} \\\\ % & 11\n\\none & 1 & 3 & 4 \\\\[2pt]\n"
    "\\none & \\none & 6 & 9 \\\\ \\none & \\none & \\none & 8\n\\end{ytableau}",
    "Sage LaTeX": r"{\def\lr#1{\multicolumn{1}{|c|}{$#1$}} \raisebox{-.6ex}{$\begin{array}[b]{*{4}c}\cline{1-4}"
    r"\lr{7}&\lr{10}&\lr{2}&\lr{5}\\\cline{1-4}&\lr{1}&\lr{3}&\lr{4}\\&&\lr{6}&\lr{9}\\&&&\lr{8}\\\cline{4-4}\end{array}$}}",
}

DISGUISES = {
    "plain": lambda text: text,
    "BOM": lambda text: codecs.BOM_UTF8 + text.encode(),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "full-width": lambda text: text.replace("7", "７"),
    "shape as a title": lambda text: f"Shape 4 3 2 1\n{text}",
    "CR": lambda text: text.replace("\n", "\r"),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode("cp1252"),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "comments": lambda text: f"# 1 2 / 3\n{text}\n# [[1]]\n",
    "title": lambda text: f"Tableau 2, shape (4,3,2,1)\n{text}",
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_is_read_in_each_disguise(form):
    for name, disguise in DISGUISES.items():
        assert sh.read(disguise(FORMS[form])).tolist() == ROWS, name


def test_the_api_takes_other_libraries_integers():
    for convert in (np.int8, np.uint64, Fraction, str):
        assert sh.Tabloid([[convert(e) for e in row] for row in ROWS]).tolist() == ROWS
    assert sh.Tabloid(np.array(row) for row in ROWS).tolist() == ROWS
    assert sh.Tabloid(np.array([[1, 2], [3, 4]]), shifted=False).shape == (2, 2)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("1 2' 3 / 4", "line 1, row 1, item 2: .*primed"),
        ([[1, "2'"]], "row 1, item 2: .*primed"),
        (r"\begin{ytableau}1 & 2^\prime\end{ytableau}", "primed"),
        ("0 1 / 2", r"cell \(1,1\) holds 0.*add 1 to each"),
        ("[[1, 1.5], [2]]", "row 1, item 2: '1.5' is not a whole number"),
        ([[True, 2]], "'True' is not a whole number"),
        ("1 2\n3 4", "row 2 has length 2.*not strict.*--ordinary"),
        ("1 2\n3 4 5\n6", "put the longest first"),
        ("1 3 / 3", r"cell \(2,2\) repeats the 3 of cell \(1,2\), and 2 is missing"),
        ("1 2 / 4", r"cell \(2,2\) holds 4.*3 is missing"),
        ("1 -2 / 3", r"cell \(1,2\) holds -2"),
        ("1,,2\n,3", "line 1, item 2: the cell is empty"),
        ("1 2 3 4\n  5   6", "line 2: a cell is empty"),
        ("1 2 3 4\n    5 6", "line 2: row 2 is indented by 2"),
        ("[[1,2,3],[None,None,4]]", "indented by 2"),
        (r"\begin{ytableau}1&2\\3\end{ytableau}", "flush left"),
        (r"\begin{array}{cc}1&2", r"\\end\{array\} is missing"),
        ("1 2\nl", "line 2: 'l' is not a row of numbers"),
        ("1 2 3\noops\n4", "line 2: 'oops'"),
        ("6,5,NaN\n,1,2\n,,3", "line 1, item 3: 'NaN'"),
        ("n/a,6,5\n,1,2\n,,3", "line 1, item 1: 'n/a'"),
        ("about 6,5,4\n,1,2\n,,3", "line 1, item 1: 'about 6'"),
        ("#REF!,6,5\n,1,2\n,,3", "line 1, item 1: '#REF!'"),
        ("1 ² / 3", "not a whole number"),
        ("[[1, 2], [3]", "is the input cut short"),
        ("[[1, 2}, [3]]", "should close"),
        ("[[1,, 2], [3]]", "an item is missing"),
        ("[[1, 2], [], [3]]", "row 2 is empty"),
        ("[[1, 2], [3]]\n[[1, 2], [3]]", "line 2: .* give one tableau"),
        ([1, 2, 3], "row 1 must be a list"),
        ([{1, 2}, {3}], "row 1 must be a list"),
        (None, "must be a list"),
        ('{"tabloid": [[1]], "tabloid": [[1]]}', "the same key twice"),
        ('{"shape": [2], "tabloid": [[1]]}', "not the given"),
        ('{"cells": [[1]]}', "none of the keys"),
        ("[[__import__('os').getpid()]]", "not a whole number"),
        ("[[" + "9" * 5000 + "]]", "not a whole number"),
        ("1 99999999999", "larger than"),
        ("[" * 100_000, "nested too deeply"),
        ("[" * 50 + "1" + "]" * 50, "nested too deeply"),
        ("", "holds no tableau"),
        (b"PK\x03\x04\x14\x00", "not text"),
        ("(1,1) (1,3)\n(2,2)", r"cell \(1,2\) of the hook tabloid points at \(1,3\), outside"),
        ("(1,1) (1,1)\n(2,2)", r"cell \(1,2\) .* outside its hook$"),
        ("(0,0) (0,1)\n(1,1)", "count from 1"),
        ("1 2\n3\n(1,1) (1,2)", r"has shape \(2,1\), but the hook tabloid has \(2\)"),
        ("1 (1,2)", "mixed"),
        ("/\n2 (1,2)", "mixed"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_what_is_wrong_gets_its_place_and_cause(source, cause):
    with pytest.raises(sh.InvalidInput, match=cause) as caught:
        sh.read(source)
    assert "\n" not in str(caught.value) and len(str(caught.value)) < 250


def test_a_shifted_picture_is_not_read_as_ordinary():
    for source in (ALIGNED, CSV, '{"tabloid": [[1]], "shifted": true}', sh.Tabloid(ROWS)):
        with pytest.raises(sh.InvalidInput, match="shifted"):
            sh.read(source, shifted=False)


def test_an_absurdly_large_input_is_refused(monkeypatch):
    monkeypatch.setattr(decoding, "MAX_BYTES", 10)
    with pytest.raises(sh.TooLarge):
        sh.read(ALIGNED)


@settings(max_examples=1500)
@given(
    st.lists(
        st.sampled_from(
            [
                *"123 \n\t,;/()[]{}&|-.:#'\"",
                "\\\\",
                "\\begin{array}",
                "\\end{array}",
                "None",
                "tabloid",
            ]
        ),
        max_size=16,
    )
)
def test_no_text_causes_anything_but_a_refusal(pieces):
    try:
        found = sh.read("".join(pieces))
    except sh.InvalidInput:
        return
    assert sh.read(found.format("json")) == found


@pytest.mark.parametrize(
    "shape",
    ["5,4,2,1", "5 4 2 1", "(5, 4, 2, 1)", "[5,4,2,1,0]", "{5,4,2,1}", np.array([5, 4, 2, 1])],
)
def test_a_shape_in_each_form(shape):
    assert sh.count(shape) == 176


@pytest.mark.parametrize("shape", ["", "()", "[]", "0", [], "staircase:0"])
def test_the_empty_shape_in_each_form(shape):
    assert sh.count(shape) == 1 and sh.sample(shape).tolist() == []


@pytest.mark.parametrize(
    "shape",
    [
        "3,3",
        "1,2",
        "3,0,1",
        "3,,1",
        "3,-1",
        "2.5",
        "a",
        "stair:3",
        "staircase:-1",
        "staircase:99999",
        5,
        {2, 1},
        [10**9, 1],
    ],
    ids=str,
)
def test_a_bad_shape_is_refused(shape):
    with pytest.raises(sh.InvalidInput):
        sh.count(shape)
