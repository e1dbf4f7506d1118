"""Which root defects a failure comes from, found by mending them in turn."""

from collections.abc import Iterable
from dataclasses import replace

from shifted_differential.audit.evaluation import Memory, evaluate
from shifted_differential.audit.tally import Witness, witness_of
from shifted_differential.witnesses import size
from shifted_spec.domains import Case
from shifted_spec.routines import Passage
from shifted_spec.statements.model import Form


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
