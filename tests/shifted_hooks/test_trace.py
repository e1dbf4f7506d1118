import json
import os
import shutil
from dataclasses import replace

import pytest

import shifted_hooks as sh
from command import output, run
from shifted_differential.inputs.known_failures import known_failures

CHROMIUM = next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)

NOTHING_IS_CLIPPED = """[...document.querySelectorAll("html, #frame, td")].every(
    x => x.scrollWidth <= x.clientWidth + 1 && x.getBoundingClientRect().right <= innerWidth)"""


def test_french_turns_the_pictures_over():
    english, french = (str(sh.trace("3 1 / 2", french=x)).splitlines()[4:6] for x in (False, True))
    assert [line.split() for line in french] == [["2"], ["3", "1"]] and english == french[::-1]


def test_a_trace_runs_from_the_input_to_the_output():
    T = sh.random_tabloid([5, 4, 2, 1], seed=3)
    pair = sh.split(T)
    there, back = sh.trace(T).steps, sh.trace(pair).steps
    assert sh.Tabloid(there[0].tabloid) == T == sh.Tabloid(back[-1].tabloid)
    assert sh.Tabloid(there[-1].tabloid) == pair.tableau == sh.Tabloid(back[0].tabloid)
    assert sh.trace(T, merge=True).steps == back
    assert {step.row for step in sh.trace(T, row=2).steps} == {2}


def test_the_text_shows_stage_case_path_roles_and_sets():
    text = str(sh.trace("example-2"))
    assert "row 1, SPLIT 3, Case 2: e = 62 (horizontal) touches e' = 65 from above." in text
    assert "(7,7)h" in text and "(8,8)v (8,8)h" in text and "[54]" in text and "·53·" in text
    assert "C' = {63, 64, 61, 41, 34}   C = {62, 65}" in text


def test_as_printed_shows_where_it_goes_wrong():
    result = run("trace", "c-prime", "--as-printed")
    assert result.returncode == 1
    assert (
        "Here the printed text goes wrong. 10 is unstable" in result.stdout
        and "!10!" in result.stdout
    )
    assert "goes wrong" not in output("trace", "c-prime")


def test_every_witness_can_be_named():
    for name in {name for name, _ in known_failures()}:
        assert str(sh.trace(name)).count("row ") > 0, name


def test_an_ordinary_trace_says_that_it_is_mirrored():
    data = json.loads(output("trace", "--ordinary", "--format", "json", stdin="2 1"))
    assert "mirrored" in data["title"] and data["steps"][-1]["tabloid"] == [[1], [2]]


@pytest.mark.parametrize(
    ("source", "options", "cause"),
    [
        ("example-9", {}, "no example or erratum"),
        ("example-1", {"row": 9}, "no step for row 9"),
        ("example-1", {"merge": True, "as_printed": True}, "only SPLIT"),
        ([], {}, "no step"),
        (sh.sample("staircase:30"), {}, "up to 300 cells"),
    ],
)
def test_what_cannot_be_traced_is_refused(source, options, cause):
    with pytest.raises(sh.InvalidInput, match=cause):
        sh.trace(source, **options)


@pytest.mark.slow
@pytest.mark.skipif(not CHROMIUM and not os.environ.get("CI"), reason="needs Chromium")
def test_the_page_in_a_browser(tmp_path):
    from playwright.sync_api import sync_playwright

    title = "</script><script>document.title = 'run'</script> & <b>"
    trace = replace(sh.trace("c-prime", as_printed=True), title=title)
    (file := tmp_path / "trace.html").write_text(trace.to_html(), "utf-8")
    last, requests, errors = len(trace.steps), [], []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page = browser.new_page(offline=True)
        page.on("request", lambda request: requests.append(request.url))
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(file.as_uri())
        assert page.title() == page.inner_text("h1") == title
        assert page.is_disabled("#previous") and page.inner_text("#counter") == f"1 / {last}"
        page.click("#next")
        for key in ["ArrowRight", "ArrowRight", "ArrowLeft"]:
            page.keyboard.press(key)
        assert page.inner_text("#counter") == f"3 / {last}"
        assert page.inner_text("td.moving") == str(trace.steps[2].entry)
        page.keyboard.press("End")
        assert page.inner_text("td.wrong") == "10" and page.is_disabled("#next")
        assert page.locator("td.pointer.vertical").all_inner_texts() == ["(2,4)"]
        page.click("#previous")
        assert "C′ = {8}" in page.inner_text("#sets")
        page.set_viewport_size({"width": 360, "height": 700})
        for large in (sh.trace("example-2", french=True), sh.trace(sh.sample("24,23,9"), row=1)):
            file.write_text(large.to_html(), "utf-8")
            page.reload()
            page.keyboard.press("End")
            assert page.evaluate(NOTHING_IS_CLIPPED)
            first, last = (page.locator("td.cell").nth(k).inner_text() for k in (0, -1))
            rows = large.steps[-1].tabloid[:: -1 if large.french else 1]
            assert (int(first), int(last)) == (rows[0][0], rows[-1][-1])
        browser.close()
    assert (requests, errors) == ([file.as_uri()] * 3, [])
