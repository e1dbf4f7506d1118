"""The table of single steps on which the engines are compared, by Hypothesis and by CrossHair."""

from collections.abc import Callable
from functools import partial

from shifted_differential.engines.stepping import Stepper
from shifted_fast.running import Runner
from shifted_spec.domains import ONE_SLIDE, SPLIT, TABLOIDS, UNSPLIT, cells_from
from shifted_spec.events import StageEnded, events_of, only
from shifted_spec.paths import backward_path
from shifted_spec.routines import Routines
from shifted_spec.statements.model import Check, Comparison, Form, Instances, always, corrected
from shifted_spec.tabloids import HookTabloid, Pair, Tabloid


def targets(run: Runner) -> dict[str, Form]:
    def slide(paper: Routines, T: Tabloid, H: HookTabloid, i: int, j: int) -> Instances:
        wanted = paper.JT(T, T[i, j])
        yield always(lambda: Comparison(Stepper(T, H, run).slide((i, j)), wanted))
        yield always(lambda: Comparison(Stepper(T, H, run).slide_in_a_lane((i, j)), wanted))

    def reverse_slide(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        for cell in cells_from(T.shape, (i, 1)):
            for end in backward_path(T, T[cell], i):
                wanted = paper.RJT(T, T[cell], i, frozenset({end}))
                got = Stepper(T, H, run).slide_back(cell, end)
                yield always(partial(Comparison, got, wanted), start=cell, end=end)

    def row_step(routine: Callable[[Routines], Callable[..., Pair]]) -> Check:
        def check(paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
            stepper = Stepper(T, H, run)
            for end in only(StageEnded, events_of(routine(paper), T, H, i)):
                got = stepper.stage(end.stage, i)
                yield always(partial(Comparison, got, (end.T, end.H)), stage=end.stage.value)

        return check

    forms = [
        corrected(ONE_SLIDE, slide, "slide"),
        corrected(TABLOIDS, reverse_slide, "reverse-slide"),
        corrected(UNSPLIT, row_step(lambda paper: paper.SPLIT_ROW), "split-row"),
        corrected(SPLIT, row_step(lambda paper: paper.MERGE_ROW), "merge-row"),
    ]
    return {form.label: form for form in forms}
