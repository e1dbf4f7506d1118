"""Each routine of the reference, against the states that the kernels go through."""

from collections.abc import Callable, Iterator
from functools import partial
from unittest.mock import Mock

import shifted_reference as reference
from shifted_differential.engines.stepping import Stepper, by_rows, split_by_kernels
from shifted_differential.inputs.corpus import Example
from shifted_fast.running import INTERPRETED
from shifted_reference.lookahead import contacts_after_split_1
from shifted_reference.passages import Wording, stops_as_printed
from shifted_reference.split_2 import choose_case, end_of_run
from shifted_spec.candidates import lowest_vertical_row
from shifted_spec.events import Stage
from shifted_spec.paths import backward_path
from shifted_spec.sets import sets_corrected
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid
from single_runs import SingleRun
from single_runs.stages import (
    Effects,
    effect_in_the_reference,
    effects_in_the_kernels,
    start_of,
)


def split_3(T: Tabloid, H: HookTabloid, i: int) -> Pair:
    return reference.SPLIT_3(T, H, i, sets_corrected(T, H, i))


ROUTINES: dict[Stage, Callable[[Tabloid, HookTabloid, int], Pair]] = {
    stage: split_3 if stage is Stage.SPLIT_3 else getattr(reference, stage.name) for stage in Stage
}


def call(name: str, *arguments: object, wanted: object) -> SingleRun:
    fillings = tuple(x for x in arguments if isinstance(x, Tabloid | HookTabloid))
    given = fillings if len(fillings) > 1 else fillings[0]
    rest = "".join(f", {x}" for x in arguments[len(fillings) :])
    run = partial(getattr(reference, name), *arguments)
    return SingleRun(f"the reference's {name}(input{rest})", given, run, wanted)


def whole_maps(example: Example) -> Iterator[SingleRun]:
    T, S, H = example
    prefix = "" if T.shape.shifted else "NPS_"
    yield call(f"{prefix}SPLIT", T, wanted=(S, H))
    yield call(f"{prefix}MERGE", S, H, wanted=T)
    yield call(f"{prefix}STAND_SPLIT", T, wanted=S)


def section_6(effects: Effects, i: int) -> Iterator[SingleRun]:
    """The variants stop where MERGE does, on its way back."""
    after = {stage: effects[i, stage].pair for stage in Stage}
    start, first, second = after[Stage.MERGE_1], after[Stage.MERGE_2], after[Stage.MERGE_3]
    yield call("VARIANT_SPLIT_1", *start, i, wanted=first)
    yield call("POST_SPLIT_1", *after[Stage.SPLIT_1], i, wanted=first)
    yield call("PRE_MERGE_1", *first, i, wanted=after[Stage.SPLIT_1])
    yield call("VARIANT_SPLIT_2", *first, i, wanted=second)
    choice = choose_case(*after[Stage.SPLIT_1], i)
    early, has_run = Wording(stops=stops_as_printed), end_of_run(*first, i) > i
    yield call("VARIANT_SPLIT_2", *first, i, early, wanted=second if has_run else first)
    given = (*after[Stage.SPLIT_2], i, choice.case, choice.i_prime)
    rows = range(i, lowest_vertical_row(*second, i))

    def post_split_2() -> object:
        T, H = reference.POST_SPLIT_2(*given)
        return given[:2] == (T, H), [H[i, g] for g in rows], split_3(T, H, i)

    # As printed, it advances only the vertical candidates that SPLIT 2 did not make.
    vertical = [(given if g < choice.i_prime else second)[1][i, g] for g in rows]
    name = f"the reference's POST_SPLIT_2, and then SPLIT 3, in row {i}"
    yield SingleRun(
        name, given[:2], post_split_2, (rows.stop == choice.i_prime, vertical, after[Stage.SPLIT_3])
    )


def chooses(name: str, pair: Pair) -> bool:
    """Whether a routine that looks ahead does so with the sets that it is given."""
    choose = Mock(wraps=sets_corrected)
    getattr(reference, name)(*pair, 1, choose)
    return choose.called


def small_routines(example: Example, effects: Effects) -> Iterator[SingleRun]:
    T, S, H = example
    start = effects[1, Stage.MERGE_1].pair
    yield call("HOOK_SPLIT", *start, 1, wanted=H)
    yield call("SPLIT_AS_PRINTED", T, wanted=split_by_kernels(T, INTERPRETED, as_printed=True))
    # The sort that forgets (1, 1) is one slide short, and that slide can be taken back.
    yield call("STAND_SPLIT_AS_PRINTED", T, wanted=reference.RJT(S, T[1, 1], 1))
    for name, pair in [
        ("VARIANT_SPLIT_1", start),
        ("POST_SPLIT_1", effects[1, Stage.SPLIT_1].pair),
    ]:
        yield SingleRun(f"the use of `choose` in {name}", pair, partial(chooses, name, pair), True)
    contacts = partial(contacts_after_split_1, *effects[1, Stage.MERGE_2].pair, 1)
    wanted = contacts_after_split_1(*effects[1, Stage.SPLIT_1].pair, 1)
    yield SingleRun("the look ahead from the variant of SPLIT 1", start, contacts, wanted)
    path = backward_path(S, T.shape.n, 1)
    halfway = path[len(path) // 2]
    yield call("CRJT", S, T.shape.n, 1, frozenset({halfway}), wanted=halfway)


def runs_of_the_reference(example: Example) -> Iterator[SingleRun]:
    """Stage by stage first, so that the first to fail is the one at fault."""
    S, H = by_rows(example.S, example.H)
    effects: Effects = {}
    for merging in (False, True):
        pair = start_of(example, merging)
        found = effects_in_the_kernels(example, INTERPRETED, merging)
        for (i, stage), effect in found.items():
            run = partial(effect_in_the_reference, ROUTINES[stage], pair, i)
            yield SingleRun(
                f"{stage} of row {i}, in the reference against the kernels", pair, run, effect
            )
            pair = effect.pair
        effects |= found
    yield from whole_maps(example)
    back = Stepper(S, H, INTERPRETED).slide_back(S.cell_of(S.shape.n), (1, 1))
    yield call("RJT", S, S.shape.n, 1, wanted=back)
    if S.shape.shifted:
        yield from small_routines(example, effects)
        for i in range(1, S.shape.r + 1):
            yield from section_6(effects, i)
