"""The tool keeps a hint or a list only where it is needed, and edits nothing else."""

from dataclasses import replace

from pruning.advice import Help, least_help, names_needed, tried
from pruning.building import goals_of
from pruning.editing import follow, is_followed
from shifted_proofs.all_shapes.vocabulary import ensures, for_ints, given, have, lemma, requires


def steps():
    @lemma
    def sample(p):
        given(p, f := p.function("f", 1), g := p.function("g", 1))
        requires(p, all_f=for_ints(lambda k: f(k)), all_g=for_ints(lambda k: g(k)))
        ensures(p)
        have(p, true=f(3), by="all_f all_g", at=[3])
        have(p, false=~g(3))

    return [(step, goals) for step, goals in goals_of({"sample": sample}).items() if goals]


def test_needless_help_is_reported_and_an_open_step_gets_no_advice():
    (step, (goal,)), (_, false) = steps()
    advice = least_help([goal], slow=60, limit=60)
    assert advice[:2] == (None, False) and not is_followed(step, advice)
    assert is_followed(step, Help({"all_f", "all_g"}, True, 0))
    assert names_needed(goal, tried(replace(goal.condition, hints=()), 60)) == {"all_f"}
    assert [trial.is_closed for trial in least_help(false, slow=60, limit=60)] == [False]


def test_the_advice_is_written_into_the_calls(tmp_path):
    file = tmp_path / "lemmas.py"
    text = 'have(p, a=x, by="u", at=[1])  # ≺\nif x:\n    have(\n p, b, at=[2]\n)\n'
    file.write_text(text, "utf-8")
    follow(file, {1: Help(None, False, 0), 3: Help({"w", "v"}, True, 0)})
    wanted = 'have(p, a=x)  # ≺\nif x:\n    have(p, b, at=[2], by="v w")\n'
    assert file.read_text("utf-8") == wanted
