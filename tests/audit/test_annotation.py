"""`audit --annotate`, on a small paper of our own whose outline is given here."""

import gzip
import re
import shutil
import subprocess
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest
from typer.testing import CliRunner

from command import run
from shifted_audit import verdicts
from shifted_audit.paper import outline
from shifted_audit.paper.source import structure_of
from shifted_audit.reports.annotation import BEGIN, END, annotated, words
from shifted_audit.search import Scope
from shifted_hooks._cli import app
from shifted_hooks._cli.audit import audit, read_paper
from shifted_spec.errors import InvalidInput
from shifted_spec.statements import STATEMENTS

SOURCE = Path(__file__).with_name("small_paper.tex").read_text("utf-8")
DIGESTS = structure_of(SOURCE).digests
OUTLINE = outline.Outline(f"""
    ["Section 1"]
    topic = "Kettles"
    digest = "{DIGESTS["Section 1"]}"
    ["BOIL 1"]
    1 = ["sorting-box"]
    ["Section 2"]
    topic = "Teapots"
    digest = "{DIGESTS["Section 2"]}"
    ["Section 2.1"]
    topic = "Spouts"
    digest = "{DIGESTS["Section 2.1"]}"
    ["Lemma 1"]
    1 = ["lemma-2"]
    ["proof of Lemma 1"]
    1 = ["lemma-2-proof.2"]
    2 = ["lemma-2-note"]
""")
# `history` is not in this outline, and names Section 1.
LAST_WORDS = {
    "sorting-box": "sings.}}",
    "history": "ofcups.",
    "lemma-2": r"aspout.\end{lem}",
    "lemma-2-proof.2": "sidehasit.",
    "lemma-2-note": "israre.",
}
ADDED = re.compile(rf"(?:\r\n?|\n){BEGIN}(.*?){END}(?:\r\n?|\n)", re.S)

COPIES = {
    "as it is": SOURCE,
    "Windows": SOURCE.replace("\n", "\r\n"),
    "old Mac": SOURCE.replace("\n", "\r"),
    "a word to a line": SOURCE.replace(" ", "\n  "),
    "a paragraph to a line": re.sub(r"(?<!\n)\n(?!\n)", " ", SOURCE),
    "comments": SOURCE.replace(".\n", ". % \\medskip { \\section{No}\n"),
    "another figure": SOURCE.replace(r"\rule{1cm}{1cm}", "Lost."),
    "bibliography": SOURCE.replace(
        r"\end{doc", r"\begin{thebibliography}{9}\bibitem{a} Tea.\end{thebibliography}\end{doc"
    ),
}


@cache
def reports():
    return verdicts.audit([*LAST_WORDS], Scope(3, None, 0, 0), workers=1)


def test_the_landmarks_and_their_passages():
    assert {name: len(ends) for name, ends in structure_of(SOURCE).ends.items()} == {
        **{"Section 1": 1, "BOIL 1": 2, "Section 2": 1, "Section 2.1": 1},
        **{"Lemma 1": 1, "proof of Lemma 1": 2, "Claim 1": 1},
    }


@pytest.mark.parametrize("source", COPIES.values(), ids=COPIES)
def test_each_note_follows_its_passage_and_the_source_is_kept(source):
    text = annotated(source, reports(), OUTLINE)
    assert ADDED.sub("", text) == source and text.isascii()
    assert len(set(re.findall(r"\r\n?|\n", text))) == 1
    for name, last_words in LAST_WORDS.items():
        (note,) = (note for note in ADDED.finditer(text) if f"[\\texttt{{{name}}}]" in note[1])
        before = re.sub(r"% [^\r\n]*|\s", "", text[: note.start()])
        assert before.endswith(last_words), name


def test_a_note_has_the_verdict_of_this_run_and_the_correction():
    text = annotated(SOURCE, reports(), OUTLINE)
    assert r"\textbf{Lemma~2: holds.}" in text
    assert r"\textbf{False (slip).}" in text and r"\textbf{Unchecked.}" in text
    assert words(STATEMENTS["sorting-box"].erratum.correction) in text
    assert "Only some statements were audited" in text
    box, lemma = (r for r in reports() if r.statement.id in ("sorting-box", "lemma-2"))
    refuted = replace(lemma, forms=box.forms[:1])
    assert r"\textbf{Lemma~2: false.}" in annotated(SOURCE, [refuted], OUTLINE)


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        (SOURCE.replace("is rare", "is common"), "differs in Section 2.1. Give"),
        (SOURCE.replace("\\smallskip\n\nA second", "A second"), "differs in Section 2.1"),
        (SOURCE.replace(r"\end{doc", r"\section{More} Text. \end{doc"), "differs in Section 3"),
        (r"\begin{document} Hello \end{document}", "not the text that was audited. Give"),
        (SOURCE[:400], "cut short"),
        ("", "not the source of a LaTeX paper"),
    ],
    ids=range(6),
)
def test_another_text_is_refused(source, cause):
    with pytest.raises(InvalidInput, match=cause):
        annotated(source, reports(), OUTLINE)


@pytest.fixture
def paper(tmp_path, monkeypatch):
    """A file for the small paper, whose outline the command then uses."""
    monkeypatch.setattr(outline, "the_outline", lambda: OUTLINE)
    return tmp_path / "paper.tex"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
def test_bytes_are_kept_unless_pdflatex_could_not_read_them(paper, encoding):
    text = SOURCE.replace("On teapots", "Über Teekännchen …")
    paper.write_bytes(text.encode(encoding))
    source, written_in = read_paper(paper, None)
    kept = ADDED.sub("", annotated(source, reports(), OUTLINE)).encode(written_in)
    assert kept == text.encode("utf-8" if "16" in encoding else encoding)


def test_the_command_refuses_before_it_audits_and_loses_nothing(paper, tmp_path, monkeypatch):
    monkeypatch.setattr(verdicts, "audit", lambda *_: pytest.fail("the audit has begun"))
    (link := tmp_path / "link.tex").symlink_to(paper)
    (out := tmp_path / "out.tex").write_text("earlier")
    for data, options, cause in [
        (f"{BEGIN}\n{SOURCE}".encode(), {}, "annotated already"),
        (SOURCE.replace("wet", "dry").encode(), {}, "paper.tex: it is not the text"),
        (gzip.compress(SOURCE.encode()), {}, "unpacked .tex file"),
        (SOURCE.encode(), {"output": paper}, "must be another file"),
        (SOURCE.encode(), {"output": link}, "must be another file"),
        (SOURCE.encode(), {"listing": True}, "does not go with"),
    ]:
        paper.write_bytes(data)
        with pytest.raises(InvalidInput, match=cause):
            audit(**{"annotate": paper, "output": out, **options})
        assert (paper.read_bytes(), out.read_text()) == (data, "earlier")


@pytest.mark.slow
def test_the_command_writes_the_annotated_source(paper, tmp_path):
    paper.write_bytes(data := SOURCE.replace("On teapots", "Über Tee").encode("cp1252"))
    scope = ["--depth", "3", "--samples", "0", "--workers", "1"]
    files = ["--annotate", str(paper), "--output", str(tmp_path / "out.tex")]
    result = CliRunner().invoke(app, ["audit", "lemma-2", *scope, *files])
    assert result.exit_code == 0, result.exception
    written = (tmp_path / "out.tex").read_bytes().decode("cp1252")
    assert r"\textbf{Lemma~2: holds.}" in written
    assert ADDED.sub("", written).encode("cp1252") == data


@pytest.mark.slow
def test_the_small_paper_is_not_taken_for_the_real_one(tmp_path):
    small = Path(__file__).with_name("small_paper.tex")
    result = run("audit", "--annotate", small, "--output", tmp_path / "out.tex")
    assert (result.returncode, result.stdout, result.stderr.count("\n")) == (2, "", 1)
    assert "small_paper.tex: it is not the text that was audited" in result.stderr


@pytest.mark.skipif(not shutil.which("pdflatex"), reason="there is no pdflatex")
def test_it_compiles_with_all_our_words_in_it(tmp_path):
    texts = [r"\input{x} 5% & #1 $ ~ ^ _ { `a_b --c`"]
    for each in STATEMENTS.values():
        texts += [each.says, each.note, each.caveat, each.missing, *(each.erratum or [0])[1:]]
    everything = "\n\n".join(map(words, texts))
    assert everything.isascii()
    text = annotated(SOURCE, reports(), OUTLINE)
    text = text.replace(r"\end{auditnote}", everything + r"\end{auditnote}", 1)
    (tmp_path / "out.tex").write_text(text)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "out.tex"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=300)
    assert result.returncode == 0, result.stdout
