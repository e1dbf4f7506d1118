"""Inputs that are easy to misread, each with what it means."""

import io

import numpy as np
import pytest

import shifted_hooks as sh

pytestmark = pytest.mark.filterwarnings("ignore::shifted_hooks.InputWarning")

ROWS = [[6, 2, 4], [3, 5], [1]]
GRID = "+---+---+---+\n| 6 | 2 | 4 |\n+---+---+---+\n|   | 3 | 5 |\n+---+---+---+\n|   |   | 1 |\n+---+---+---+"

SHIFTED = [
    "6,2,4;3,5;1",
    "[6, 2, 4; 3, 5; 1]",
    "6,2,4;\n3,5;\n1",
    "6 2 4 | 3 5 | 1",
    "|6 2 4|3 5|1|",
    "6,2,4|3,5|1",
    "6 2 4, 3 5, 1",
    "6,2,4 3,5 1",
    r"6 2 4 \\ 3 5 \\ 1",
    r"6 & 2 & 4 \\ & 3 & 5 \\ & & 1",
    "(6 2 4)(3 5)(1)",
    "(6,2,4)\n(3,5)\n(1)",
    "[6,2,4],[3,5],[1]",
    "| 6 2 4 |\n| 3 5 |\n| 1 |",
    "624/35/1",
    "624,35,1",
    "624\n 35\n  1",
    "624|.35|..1",
    "tableau: 6 2 4\n3 5\n1",
    "Example 2: 6 2 4\n3 5\n1",
    "Tableau 6 2 4\n3 5\n1",
    "shape (3,2,1): 6 2 4 / 3 5 / 1",
    "input:,6,2,4\n,,3,5\n,,,1",
    "P := 6,2,4\n3,5\n1",
    "    6 2 4\nS =   3 5\n        1",
    "tableau: 1\n3 5\n6 2 4",
    "shape: 3,2,1\nn = 6\nDate: 2024-01-05 12:30\n6 2 4\n3 5\n1",
    "Tableau: 3 2 1\n6 2 4\n3 5\n1",
    "Row 1: 6 2 4\nRow 2: 3 5\nRow 3: 1",
    "6 2 4 / 3 5 / 1.",
    "t := [ [ 6, 2, 4 ], [ 3, 5 ], [ 1 ] ];;",
    "const t: number[][] = [[6,2,4],[3,5],[1]];",
    ">>> rows = ((6,2,4),(3,5),(1,))",
    "ShiftedPrimedTableau([[6,2,4],[3,5],[1]]).pp()",
    "Tableau([[6,2,4],[None,3,5],[None,None,1]])",
    "matrix(ZZ, [[6,2,4],[0,3,5],[0,0,1]])",
    "rbind(c(6,2,4), c(NA,3,5), c(NA,NA,1))",
    "array([[6, 2, 4],\n       [3, 5, 0],\n       [1, 0, 0]], dtype=int32)",
    "[array([6, 2, 4]), array([3, 5]), array([1])]",
    "[[np.int32(6), np.int32(2), np.int32(4)], [3, 5], [1]]",
    "[[6;2;4];[3;5];[1]]",
    "[6 2 4 0]\n[0 3 5 0]\n[0 0 1 0]\n[0 0 0 0]",
    "ans =\n\n     6     2     4\n     0     3     5\n     0     0     1\n",
    "3×3 Matrix{Int64}:\n 6  2  4\n 0  3  5\n 0  0  1",
    "     [,1] [,2] [,3]\n[1,]    6    2    4\n[2,]   NA    3    5\n[3,]   NA   NA    1",
    "6.000e+00 2.000e+00 4.000e+00\n0.000e+00 3.000e+00 5.000e+00\n0.0 0.0 1.0",
    "6,0;2,0;4,0\n;3,0;5,0\n;;1,0",
    "0,1,2\n6.0,2.0,4\n,3.0,5\n,,1",
    "0,6,2,4\n1,,3,5\n2,,,1",
    ",a,b,c\n0,6,2,4\n1,,3,5\n2,,,1",
    '"","V1","V2","V3"\n"1",6,2,4\n"2",NA,3,5\n"3",NA,NA,1',
    "      0     1  2\n0     6     2  4\n1  <NA>     3  5\n2  <NA>  <NA>  1",
    "|    |   0 |   1 | 2 |\n|---:|----:|----:|--:|\n|  0 |   6 |   2 | 4 |\n|  1 | nan |   3 | 5 |\n|  2 | nan | nan | 1 |",
    "6 | 2 | **4**\n--|---|--\n  | 3 | 5\n  |   | 1",
    GRID,
    ",0,1,2,\n0,6E+00,2,4,\n1,,3,5,\n2,,,1,",
    ";0;1;2\n0;6,0;2,0;4\n1;;3,0;5\n2;;;1",
    "Tableau #1: 6 2 4\n3 5\n1",
    "T := 624|35|1;",
    "T = $624/35/1$.",
    r"\[ 6\,2\,4 \mid 3\,5 \mid 1 \]",
    r"\left[\left[6, 2, 4\right], \left[3, 5\right], \left[1\right]\right]",
    r"\{\{6,2,4\},\{3,5\},\{1\}\}",
    "6&2&4\n&3&5\n&&1",
    "> 6 2 4\n>   3 5\n>     1",
    "tabloid:\n  - [6, 2, 4]\n  - [3, 5]\n  - [1]",
    "[[1]]\n[1] 6 2 4\n\n[[2]]\n[1] 3 5\n\n[[3]]\n[1] 1\n",
    ">>> t = [[6, 2, 4],\n...      [3, 5], [1]]",
    "sage: ShiftedPrimedTableau([[6,2,4],[3,5],[1]])\n[(6, 2, 4), (3, 5), (1,)]",
    "[[6,2,4],[3,5,-1],[1,-1,-1]]",
    "{{6,2,4},{3,5},{1}} // TableForm",
    '{"rows": [[6,2,4],[3,5],[1]], "skew": null}',
    ",a,b,c\ntop,6,2,4\nmiddle,,3,5\nbottom,,,1",
    "     a    b  c\nx  6.0  2.0  4\ny  NaN  3.0  5\nz  NaN  NaN  1",
    "Unnamed: 0,0,1,2\n0,6,2,4\n1,,3,5\n2,,,1",
    r"\begin{tabularx}{3cm}{XXX} 6&2&4 \\ \ &3&5 \\ &&1 \end{tabularx}",
    r"\begin{tabular}{|c|c|c|}\hline 6&2&4\\\hline &3&5\\\hline &&1\\\hline\end{tabular}",
    r"$\ytableaushort[\mathbf]{6 *(red)2 4, \none 35, \none\none{1}}$",
    r"\Yvcentermath1 T = \young(624,:35,::1).",
    r"\gyoung(;6;2;4,:;3;5,::;1)",
    r"\newcommand{\tableau}[1]{#1} \tableau{6&2&4\\&3&5\\&&1\\}",
    r"\tableau[scY]{6,2,4|\bl,3,5|\bl,\bl,1}",
    r"\ShiftedTableau(0,1)[french, scale=2]{6*24, [red]35, 1}",
    r"\Tableau[shifted]{624,35,1}",
    r"\begin{ytableau}[\bf] 6&2&4 \\ &3&5 \\ &&1 \end{ytableau}",
    r"\begin{tabular}{lrrr}\toprule & a & b & c \\ \midrule 0&6.000000&2&4 \\ 1&NaN&3&5 \\ 2&NaN&NaN&1 \\ \bottomrule\end{tabular}",
    r"\begin{tabular}{ccc}\multicolumn{3}{c}{Input}\\ \multicolumn{1}{|c|}{6}&2&4 \\ &3&5 \\ \multicolumn{2}{c|}{}&1\end{tabular}",
    np.array([[6, 2, 4], [0, 3, 5], [0, 0, 1]]),
    np.array([[6, 2, 4], [np.nan, 3, 5], [np.nan, np.nan, 1]]),
    np.ma.masked_equal([[6, 2, 4], [9, 3, 5], [9, 9, 1]], 9),
]
ORDINARY = [
    "Tableau([[6,2,4],[3,5],[1]])",
    "sage: T = StandardTableau([[6,2,4],[3,5],[1]])",
    "In[1]:= YoungTableau[{{6,2,4},{3,5},{1}}]",
    "shifted_hooks.Tabloid([[6, 2, 4], [3, 5], [1]], shifted=False)",
    r"\Tableau{624,35,1}",
    "sage: T = Tableau([[6,2,4],[3,5],[1]]); T",
    "sage: T = Tableau([[6,2,4],[3,5],[1]])\nsage: T.pp()\n  6  2  4\n  3  5\n  1",
    "sage: StandardTableaux([3,2,1]).random_element()\n[[6, 2, 4], [3, 5], [1]]",
    "An unshifted tableau\n6 2 4\n3 5\n1",
]


def short(value):
    return str(value)[:30]


@pytest.mark.parametrize("source", SHIFTED, ids=short)
def test_a_shifted_tableau(source):
    assert sh.read(source) == sh.Tabloid(ROWS)


@pytest.mark.parametrize("source", ORDINARY, ids=short)
def test_an_ordinary_tableau_by_its_name(source):
    assert sh.read(source) == sh.Tabloid(ROWS, shifted=False)


def test_signed_integers_as_the_pointers_of_an_ordinary_shape():
    pair = {"shifted": False, "tableau": [[1, 2], [3, 4]], "hook_tabloid": [[1, -1], [0, 0]]}
    assert sh.read(pair).hook_tabloid.tolist() == [[[1, 2], [2, 2]], [[2, 1], [2, 2]]]


def test_the_caller_overrules_a_name():
    assert sh.read(ORDINARY[0], shifted=True) == sh.Tabloid(ROWS)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("[[None, 3], [1, 2]]", r'skew tableau "\. 3 / 1 2".* "1 2 / 3" in French'),
        ([[None, None, 1], [None, 3, 4], [2, 5, 6]], "skew"),
        ("[[None, 1, 2], [3, 4]]", "skew"),
        ("[[None], [1, 2]]", "skew"),
        ("[[0, 0, 1], [0, 2, 3], [4, 5, 6]]", "skew"),
        ("  .  2\n  1  3", "skew"),
        (r"\young(:2,13)", "skew"),
        (r"\SkewTableau{1}{2,13}", "skew"),
        (r"\Tableau[skew={1}]{2,13}", "skew"),
        ("ShiftedPrimedTableau([[1, 2], [3]], skew=[1])", "skew"),
        (r"\begin{array}[b]{cc}&\lr{3}\\\lr{2}&\lr{1}\end{array}", "skew"),
        (r"\begin{ytableau} 1 & 2 & \\ \none & 3 \end{ytableau}", "item 3: .*empty"),
        (r"\begin{ytableau} 1 & 2 \\ {} & 3 \end{ytableau}", "empty"),
        (r"\begin{ytableau} 1 & 2 \\ *(gray) \end{ytableau}", "empty"),
        (r"\begin{array}{ccc} \lr{1} & \lr{2} & \lr{} \end{array}", "empty"),
        (r"\ytableaushort{12{},\none3}", "empty"),
        (r"\ytableaushort{12,\none3}*{3,2}", "empty"),
        (r"\young(12~,:3)", "empty"),
        (r"\gyoung(;1;2;,:;3)", "empty"),
        (r"\tableau{1&2&{}\\&3}", "empty"),
        ("+---+---+---+\n| 1 | 2 |   |\n+---+---+---+\n    | 3 |\n    +---+", "empty"),
        ("+---+---+\n| 1 | 2 |\n+---+---+\n    |   |\n    +---+", "empty"),
        ("| 1 |   | 2 |", "empty"),
        ("1   2 4\n  3 5", "empty"),
        ("[[1, 0, 2], [0, 3, 0]]", "empty"),
        (r"\begin{tabular}{cc}\multicolumn{2}{c}{1}\end{tabular}", "across 2 columns"),
        (r"\young(12,:3) \young(12,:3)", "2 tableaux"),
        (r"\young(12,3)", "flush left"),
        (r"\ShiftedTableau{12',3}", "primed"),
        (r"\Tableau[conjugate]{12,3}", "would move"),
        ("Transpose[{{1,2},{3}}]", "would move"),
        (r"\reflectbox{\young(12,:3)}", "would move"),
        (r"\rotatebox{90}{\young(12,:3)}", "would move"),
        ("columns: [[1,2,4],[3,5]]", "list the columns"),
        ("Read by columns\n1 2 4\n3 5", "list the columns"),
        (r"\begin{array}{ccc} 5&2&4 \ &3&1 \end{array}", "single backslash"),
        (r"\begin{ytableau}5&2&4\&3&1\end{ytableau}", "single backslash"),
        ("\\tableau{5 & 2 & 4 \\\n & 3 & 1}", "single backslash"),
        ("5 & 2 & 4 \\\n & 3 & 1", "single backslash"),
        ("5 2 4. 3 1", "full stop"),
        ('{"tableau": [[1, 2], [3]], "hook_tabloid": [[1, 0], [0]]}', "signed integers need"),
        ("Tableau([[1,2],[3]]).conjugate()", "follows the end"),
        ("[[1,2],[3]].T", "follows the end"),
        ("{{1,2},{3}} // Transpose", "would move"),
        ("Reverse /@ {{1,2},{3}}", "would move"),
        ("promotion([[1,2],[3]])", "would move"),
        (r"\left(\begin{array}{cc}1&2\\&3\end{array}\right)^T", "would move"),
        ('{"tabloid": [[1,2],[3]], "inner_shape": [1]}', "inner_shape"),
        ("[[None, 1, 2], [None, 3]]", "skew"),
        ("[[1, 2, None], [3]]", "empty"),
        ("1 2 _\n  3", "empty"),
        (r"\young(12*,:3)", "empty"),
        (r"\young(123,:::,:45)", "empty"),
        ("+-+-+-+\n|1|2|.|\n+-+-+-+\n  |3|\n  +-+", "empty"),
        ("|1|2|3|\n|-|-|-|\n| | | |\n| |4|5|", "line 4: the row above is empty"),
        (
            r"\begin{tabular}{|c|c|c|}\hline 1&2&\\\hline\multicolumn{1}{c|}{}&3\\\cline{2-2}\end{tabular}",
            "empty",
        ),
        ("5 2 4   3 1", "two readings"),
        ("5,2,4, 3,1", "two readings"),
        ("$5 2 4$ $3 1$", "not a whole number"),
        (r"5 2 4 \quad 3 1", "not a whole number"),
        ("f([[1,2],[3]], 4)", "more arguments"),
        ("[[1,2,4;3,5]]", "semicolon"),
        ("[[1 2 4, 3 5]]", "commas and spaces"),
        ("tableau: 6 5 x\n3 2\n1", "line 1: '6 5' is neither"),
        ("tableau: 9 9 9\n3 2\n1", "9"),
        ("[6, 5, 4]\n[[3, 2], [1]]", "line 1"),
        ("shape (3,2,1)\n1 2 3\n4 5", r"the rows have \(3,2\)"),
        ("1 2 3\n1 2", "repeats"),
        ("12 3", 'two readings: "1 2 / 3" .* or "1 2 3"'),
        ("3 1, 2", "two readings"),
        ("3 1\t2", "two readings"),
        ("Example 3\n2 1", "two readings"),
        ("[[1, 2, 3], [0, 4]]", "two readings.*count from 0"),
        ("0 1\n2 3", "row 2"),
        (" 3    2  \n    1  ", 'two readings: "3 2 / 1" or "1 2 / 3" .*Russian'),
        ("  ╱ ╲\n ╲ 1 ╱", "Russian"),
    ],
    ids=short,
)
def test_what_could_be_misread_is_refused(source, cause):
    with pytest.raises(sh.InvalidInput, match=cause):
        sh.read(source)


def test_the_russian_convention_as_sage_prints_it():
    text = " 9                  11\n    8    7   12   10\n       6    5    4\n          3    2\n             1"
    rows = [[1, 2, 4, 10, 11], [3, 5, 12], [6, 7], [8], [9]]
    assert sh.read(text) == sh.Tabloid(rows, shifted=False)
    assert sh.read(" 3    2\n    1", french=False).tolist() == [[3, 2], [1]]
    assert sh.read("3 2\n 1").tolist() == [[3, 2], [1]]


def test_the_caller_settles_the_convention():
    for french, rows in [(None, [[1, 2], [3, 4]]), (True, [[3, 4], [1, 2]])]:
        assert sh.read("1 2\n3 4", shifted=False, french=french).tolist() == rows
    assert sh.read([[1, 2], [3, 4]], shifted=False, french=True).tolist() == [[1, 2], [3, 4]]
    assert sh.read("[[None, 2], [1, 3]]", french=True).tolist() == [[1, 3], [2]]
    assert sh.read("In French:\n3 4\n1 2", shifted=False).tolist() == [[1, 2], [3, 4]]
    with pytest.raises(sh.InvalidInput, match="longest first"):
        sh.read("3\n1 2", french=False)
    with pytest.raises(sh.InvalidInput, match='"1 2" or "1 / 2"'):
        sh.read("1;2", shifted=False)


@pytest.mark.parametrize("shifted", [True, False])
@pytest.mark.parametrize("rows", [ROWS, [[2, 1]], []])
def test_a_repr_reads_back(rows, shifted):
    T = sh.Tabloid(rows, shifted=shifted)
    pair = sh.split(T)
    assert sh.Tabloid(repr(T)) == sh.merge(repr(pair)) == T
    assert sh.HookTabloid(repr(pair.hook_tabloid)) == pair.hook_tabloid


def test_a_label_may_begin_each_half_of_a_pair():
    for text in [
        "S = 1 2 / 3\nH = (1,2) (2,2) / (2,2)",
        "tableau: 1 2\n3\nhook tabloid: (1,2) (2,2)\n(2,2)",
    ]:
        assert sh.merge(text).tolist() == [[3, 1], [2]]


def test_a_path_or_an_open_file(tmp_path):
    (path := tmp_path / "T").write_text("6 2 4 / 3 5 / 1", "utf-16")
    with path.open("rb") as binary, path.open(encoding="utf-16") as text:
        for source in (path, binary, text, io.StringIO("624/35/1")):
            assert sh.read(source).tolist() == ROWS


def test_a_flat_array_with_a_shape():
    array = sh.sample_array("4,2,1", 2, seed=1)
    T = sh.Tabloid(array[0], shape="4,2,1")
    array[0] = 0
    assert sh.sample("4,2,1", seed=1) == T
    assert sh.Tabloid([1, 2, 3, 4], (2, 2), shifted=False).tolist() == [[1, 2], [3, 4]]
    H = sh.split(ROWS).hook_tabloid
    assert sh.HookTabloid(H.to_numpy(), H.shape) == sh.HookTabloid(H.tolist(), H.shape) == H
    for values, cause in [([1, 2], "cannot fill"), ([1, 1, 2], "repeats"), (ROWS, "was given")]:
        with pytest.raises(sh.InvalidInput, match=cause):
            sh.Tabloid(values, shape=[2, 1])


@pytest.mark.parametrize(
    "shape", ["3^2,1", "(3^{2}, 1)", "3²1", "1 3^2", "λ = (3,3,1)", "Partition([3, 3, 1])"]
)
def test_a_shape_with_repeated_rows(shape):
    assert sh.count(shape, shifted=False) == 21
