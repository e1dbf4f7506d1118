"""What an outcome depends on: the root defects, mended in turn, and the readings."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

from shifted_audit.tally import Witness, witness_of
from shifted_differential.engines.editions import Memory, evaluate
from shifted_differential.inputs.witnesses import size
from shifted_spec.domains import Case
from shifted_spec.routines import Passage, Reading
from shifted_spec.shapes import Shape
from shifted_spec.statements.model import Form

# The smallest shape on which each of the readings makes a difference.
TELLING_SHAPE = Shape((3, 2, 1))


def fails(form: Form, as_printed: frozenset[Passage], case: Case, memory: Memory) -> bool:
    return evaluate(replace(form, as_printed=as_printed), case, memory).failure is not None


def enough_to_fail(form: Form, case: Case, memory: Memory) -> frozenset[Passage]:
    """Mend one passage after another, as long as the input goes on failing."""
    left = form.as_printed
    for passage in reversed(Passage):
        if passage in left and fails(form, left - {passage}, case, memory):
            left -= {passage}
    return left


def mended_in_turn(form: Form, failures: Iterable[Case]) -> list[Witness]:
    """A witness with its causes; with those mended, the next that still fails; and so on.

    An input that fails with every passage mended has no cause among them, and ends the list.
    """
    witnesses = []
    for case in sorted(failures, key=size):
        memory: Memory = {}
        while (failure := evaluate(form, case, memory).failure) is not None:
            passages = enough_to_fail(form, case, memory)
            roots = dict.fromkeys(passage.value for passage in Passage if passage in passages)
            witnesses.append(witness_of(form, case, failure)._replace(causes=tuple(roots)))
            if not passages:
                return witnesses
            form = replace(form, as_printed=form.as_printed - passages)
    return witnesses


def read_otherwise(forms: Sequence[tuple[Form, Sequence[Case]]]) -> list[dict[Reading, bool]]:
    """Whether each form fails under each other reading, on its witnesses or on TELLING_SHAPE."""
    outcomes: list[dict[Reading, bool]] = [{} for _ in forms]
    domain = forms[0][0].domain
    cases = [case for frame in domain.frames_of(TELLING_SHAPE) for case in frame.cases()]
    memories: dict[Case, Memory] = defaultdict(dict)
    for outcome, (form, witnesses) in zip(outcomes, forms, strict=True):
        for passage in Reading:
            other = replace(form, otherwise=form.otherwise | {passage})
            outcome[passage] = any(
                evaluate(other, case, memories[case]).failure is not None
                for case in (*witnesses, *cases)
            )
    return outcomes
