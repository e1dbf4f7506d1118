import io
import json
import subprocess

import pytest

import shifted_hooks as sh
from command import COMMAND, OPTIONS, output, run, shell
from shifted_hooks._reading.streaming import items
from shifted_hooks._results import result_of

TABLOIDS = [
    sh.Tabloid("1 2 4 / 3"),
    sh.Tabloid("1"),
    sh.Tabloid("3 1 2 / 5 4 / 6"),
    sh.Tabloid("4 1 / 2 3", shifted=False),
    sh.Tabloid([]),
    sh.Tabloid("2 1 3"),
]


class Pipe(io.BufferedIOBase):
    """Hands over one write at a time, and counts them."""

    def __init__(self, *writes):
        self.writes, self.taken = [x.encode() if isinstance(x, str) else x for x in writes], 0

    def read1(self, size):
        self.taken += 1
        return b"".join(self.writes[self.taken - 1 : self.taken])


def found_in(*writes, pairs=False):
    return [result_of(grids) for _, grids in items(Pipe(*writes), None, pairs)]


@pytest.mark.parametrize("style", ["text", "boxed", "json", "latex"])
@pytest.mark.parametrize("pairs", [False, True])
def test_each_item_is_given_before_the_next_is_asked_for(style, pairs):
    sent = [sh.split(T) if pairs else T for T in TABLOIDS]
    end = "\n" if style == "json" else "\n\n"
    writes = [f"\n{x.format(style)}\n" if pairs else x.format(style) + end for x in sent]
    pipe = Pipe(*writes)
    found = [(pipe.taken, result_of(grids)) for _, grids in items(pipe, None, pairs)]
    assert [taken for taken, _ in found] == [1, 2, 3, 4, 5, 6]
    assert [x for _, x in found if x != TABLOIDS[4]] == [x for x in sent if x is not sent[4]]
    assert found_in("".join(writes), pairs=pairs) == [x for _, x in found]


@pytest.mark.parametrize(
    "text",
    [
        "1 2 4 / 3\n2 1 3",
        "[[1, 2, 4], [3]]\n[[2, 1, 3]]\n",
        "Tableau 1\n\n1 2 4\n3\n\nTableau 2\n\n2 1 3\n\n# the end\n",
        '{\n "tabloid": [[1, 2, 4],\n\n [3]]\n}\n{\n "tabloid": [[2, 1, 3]]\n}\n',
        "1 2 4\r\n  3\r\n\r\n2 1 3\r\n".encode("utf-16"),
        "1 2 4\r  3\r\r2 1 3\r",
        "[[[1, 2, 4], [3]], [[2, 1, 3]]]",
        '[\n {"tabloid": [[1, 2, 4], [3]]},\n {"tabloid": [[2, 1, 3]]}\n]\n',
    ],
)
def test_other_ways_to_set_items_apart(text):
    assert found_in(text) == [TABLOIDS[0], TABLOIDS[5]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("[[1, 2], [1]]", "^(?!item)"),
        ("[[[1, 2], [3]], [[1, 2], [2]]]", "^item 2"),
        ('[{"tabloid": [[2]]}, {"tabloid": [[1]]}]', "^item 1"),
    ],
)
def test_an_error_in_an_array_names_the_item_but_a_row_is_none(text, cause):
    with pytest.raises(sh.InvalidInput, match=cause):
        found_in(text)


@pytest.mark.parametrize("rows", ["1 2 3|4 5|6", "6 5 4|3 2|1", "6|4 5|1 2 3", "6 5 4|2 1|3"])
def test_blank_lines_inside_one_tabloid_do_not_cut_it(rows):
    for end in ("", "\n", "\n\n"):
        assert found_in(rows.replace("|", "\n\n") + end) == [sh.read(rows.replace("|", "\n"))]


def test_a_pair_may_have_a_blank_line_in_it():
    pair = sh.split(TABLOIDS[0])
    text = f"{pair.tableau}\n\n{pair.hook_tabloid}\n\n"
    assert found_in(text * 3, pairs=True) == [pair] * 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2 1\n\n1 2\n3\n\n1 x\n2\n\n1\n", "item 3: line 6, item 2: 'x'"),
        ("1 1\n2\n\n1 2\n3\n", r"item 1: cell \(1,2\) repeats"),
        ("1 1\n2\n\n1 1\n3\n", r"item 1: cell \(1,2\) repeats"),
        ('{"tabloid": [[1]]}\n{"tabloid": [[2]]}\n{"tabloid": [[1]]}\n', "item 2: cell"),
        ('{"tabloid": [[1]]}\n{"tabloid": [[1\n', "item 2: .*cut short"),
    ],
)
def test_an_error_names_the_item(text, cause):
    with pytest.raises(sh.InvalidInput, match=cause):
        found_in(text)


@pytest.mark.parametrize("style", ["text", "json"])
def test_samples_go_through_split_and_merge(style):
    sample = f"shifted-hooks sample 4,2,1 --tabloid --count 200 --seed 1 --format {style}"
    there_and_back = " | ".join(f"shifted-hooks {x} --format {style}" for x in ("split", "merge"))
    result = shell(f"{sample} | {there_and_back}")
    assert (result.stdout, result.returncode) == (shell(sample).stdout, 0)


def test_a_program_can_wait_for_each_answer():
    words, pipes = [COMMAND, "split", "--format", "json"], subprocess.PIPE
    with subprocess.Popen(words, stdin=pipes, stdout=pipes, **OPTIONS) as process:
        for T in TABLOIDS:
            print(T.format("json"), file=process.stdin, flush=True)
            assert sh.merge(json.loads(process.stdout.readline())) == T


def test_the_items_before_a_bad_one_are_answered():
    good = output("split", stdin="2 1")
    result = run("merge", stdin=f"{good}\n{good.replace('1 2', '2 1')}")
    assert (result.returncode, result.stdout) == (2, "2 1\n")
    assert "item 2: the tableau is not standard" in result.stderr
