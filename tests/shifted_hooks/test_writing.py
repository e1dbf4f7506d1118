import re
import shutil
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import shifted_hooks as sh
from shifted_differential.inputs.strategies import tabloids
from shifted_hooks._writing import large_grids

STYLES = ["text", "boxed", "json", "latex"]
PAIR = sh.split("7 10 2 5 / 1 3 4 / 6 9 / 8")


@given(tabloids() | tabloids(shifted=False), st.sampled_from(STYLES), st.booleans())
def test_what_is_written_reads_back_equal(T, style, french):
    tabloid = sh.Tabloid(T.rows, shifted=T.shape.shifted)
    pair = sh.split(tabloid)
    assert sh.Tabloid(tabloid.format(style, french=french)) == tabloid
    assert sh.HookTabloid(pair.hook_tabloid.format(style, french=french)) == pair.hook_tabloid
    assert sh.merge(pair.format(style, french=french)) == tabloid


def test_boxes_join_up_in_french_too():
    assert sh.Tabloid("1 2 4 / 3").format("boxed", french=True).splitlines() == [
        "    ┌───┐",
        "    │ 3 │",
        "┌───┼───┼───┐",
        "│ 1 │ 2 │ 4 │",
        "└───┴───┴───┘",
    ]


@pytest.mark.parametrize("french", [False, True])
def test_svg_has_each_value_in_its_place(french):
    root = ElementTree.fromstring(PAIR.format("svg", french=french))
    places = {
        text.text: (int(text.get("x")), int(text.get("y"))) for text in root.findall(".//{*}text")
    }
    assert len(root.findall(".//{*}rect")) == 20
    (x1, y1), (x2, _), (x3, y3) = (places[str(e)] for e in (1, 2, PAIR.tableau[2, 2]))
    assert x1 < x2 == x3 and (y3 < y1) == french


def test_results_draw_themselves_in_a_notebook_unless_they_are_large():
    assert all(each._repr_svg_().startswith("<svg") for each in (PAIR, *PAIR, sh.hook_lengths([2])))
    assert sh.sample("staircase:100")._repr_svg_() is None


def test_sage_gets_latex_that_reads_back():
    ordinary = sh.Tabloid("1 2 / 3", shifted=False)
    for each in (PAIR, *PAIR, ordinary):
        assert sh.read(each._latex_()) == each


def test_a_picture_that_was_made_to_fit_reads_back():
    for shape in ("9,7,5,2", "staircase:16"):
        pair = sh.split(sh.random_tabloid(shape, seed=1))
        assert sh.read(pair.format("latex")) == sh.read(pair.format("latex", french=True)) == pair


def log_of(body, folder):
    if not shutil.which("pdflatex"):
        pytest.skip("needs pdflatex")
    if subprocess.run(["kpsewhich", "ytableau.sty"], capture_output=True).returncode:
        pytest.skip("needs the package ytableau")
    preamble = r"\documentclass{article}\usepackage{ytableau}"
    (folder / "page.tex").write_text(f"{preamble}\\begin{{document}}\n{body}\n\\end{{document}}")
    subprocess.run(
        ["pdflatex", "-halt-on-error", "page"], cwd=folder, check=True, capture_output=True
    )
    return (folder / "page.log").read_text()


def test_latex_fits_the_page_and_leaves_the_size_of_boxes_alone(tmp_path):
    shapes = ["", "4,3,2,1", "7,5,2", "staircase:11", "30,4", "staircase:25"]
    pairs = [sh.split(sh.random_tabloid(shape, seed=1)).format("latex") for shape in shapes]
    measure = r"\sbox0{\ytableaushort{1}}\typeout{box: \the\wd0}"
    pieces = [r"\ytableausetup{boxsize=1.1em}", measure, *pairs, measure]
    log = log_of("\n\n".join([*pieces, *(f"\\[{text}\\]" for text in pairs)]), tmp_path)
    before, after = re.findall("^box: .*", log, re.MULTILINE)
    assert before == after and "Overfull" not in log


def test_a_trace_and_what_sage_gets_compile(tmp_path):
    trace = replace(sh.trace("c-prime", as_printed=True), title=r"\undefined{ 100% & a_b^c #")
    for_sage = [f"${x._latex_()}$" for x in (PAIR, sh.hook_lengths([]), sh.trace("3 1 / 2"))]
    body = [trace.to_latex(), sh.trace("example-2", french=True).to_latex(), *for_sage]
    assert "Overfull" not in log_of("\n\n".join(body), tmp_path)


@pytest.mark.parametrize("style", ["text", "json"])
@pytest.mark.parametrize(
    ("shape", "shifted"),
    [([1], True), ([4, 3, 2, 1], True), ([101, 12, 9], True), ([3] * 11, False)],
)
def test_a_large_grid_is_written_as_a_small_one_is(shape, shifted, style, monkeypatch):
    pair = sh.split(sh.random_tabloid(shape, shifted=shifted, seed=3))
    wanted = [pair.format(style, french=french) for french in (False, style == "text")]
    monkeypatch.setattr(large_grids, "CELLS_WORTH_ARRAYS", 1)
    assert [pair.format(style, french=french) for french in (False, style == "text")] == wanted
