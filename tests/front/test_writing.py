import shutil
import subprocess
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import shifted_hooks as sh
from strategies import tabloids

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


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="needs pdflatex with ytableau")
def test_latex_compiles(tmp_path):
    if subprocess.run(["kpsewhich", "ytableau.sty"], capture_output=True).returncode:
        pytest.skip("needs the package ytableau")
    body = "\n\n".join([PAIR.format("latex"), sh.Tabloid([]).format("latex")])
    preamble = r"\documentclass{article}\usepackage{ytableau}"
    source = f"{preamble}\\begin{{document}}\n{body}\n\\end{{document}}"
    (tmp_path / "pair.tex").write_text(source)
    subprocess.run(
        ["pdflatex", "-halt-on-error", "pair"], cwd=tmp_path, check=True, capture_output=True
    )
    assert "Overfull" not in (tmp_path / "pair.log").read_text()
