"""Each statement that holds is false under some planted bug, so none holds for lack of content.

If a conclusion is replaced by `True`, no bug can refute it, and its test here fails.
"""

import pytest

from planting import bugs_for, planted
from refuting import conclusion_fails, holding_forms, is_refuted, stored_inputs
from shifted_differential.inputs.witnesses import from_json
from shifted_reference.contracts import unchecked
from shifted_spec.statements import STATEMENTS

FORMS, INPUTS = holding_forms(), stored_inputs()
ADVICE = "see the key `statements` in tests/planted_bugs/README.md"


def test_every_form_that_holds_has_a_bug_and_an_input():
    assert set(INPUTS) == set(FORMS), ADVICE
    named = {name for bug in bugs_for("statements") for name in bug.checks["statements"]}
    assert named == {name for name, statement in STATEMENTS.items() if statement.forms}, ADVICE


@pytest.mark.parametrize(("name", "label"), INPUTS)
def test_the_conclusion_fails_under_its_bug_and_not_without(name, label):
    form, case = FORMS[name, label], INPUTS[name, label]
    assert case in form.domain
    assert is_refuted(name, form, case), ADVICE
    # A statement about fixed data has no small input. The audit runs it without the bug.
    if not form.domain.is_fixed:
        with unchecked():
            assert not conclusion_fails(form, case)


@pytest.mark.parametrize("bug", bugs_for("one_part"), ids=str)
def test_a_bug_that_breaks_only_one_part_of_a_conclusion_is_caught(bug):
    wanted = bug.checks["one_part"]
    case = from_json(wanted["input"])
    (form,) = (form for (name, _), form in FORMS.items() if name == wanted["statement"])
    assert case in form.domain
    with unchecked():
        assert not conclusion_fails(form, case)
        with planted(bug):
            assert conclusion_fails(form, case)
