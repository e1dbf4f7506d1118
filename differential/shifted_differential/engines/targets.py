"""The table of single steps on which the engines are compared, by Hypothesis and by CrossHair."""

from functools import partial

from shifted_differential.engines.stepping import Stepper
from shifted_fast.running import Runner
from shifted_spec.domains import ONE_SLIDE, SPLIT, TABLOIDS, UNSPLIT, cells_from
from shifted_spec.events import StageEnded, events_of, only
from shifted_spec.paths import backward_path
from shifted_spec.routines import Routines
from shifted_spec.statements.model import Comparison, Form, Instances, always, corrected
from shifted_spec.tabloids import HookTabloid, Tabloid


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

    def row_step(merging: bool, paper: Routines, T: Tabloid, H: HookTabloid, i: int) -> Instances:
        events = events_of(paper.MERGE_ROW if merging else paper.SPLIT_ROW, T, H, i)
        fast = Stepper(T, H, run).stages(merging, [i])
        for wanted, got in zip(only(StageEnded, events), fast, strict=True):
            pairs = (got.T, got.H), (wanted.T, wanted.H)
            yield always(partial(Comparison, *pairs), stage=wanted.stage.value)

    forms = [
        corrected(ONE_SLIDE, slide, "slide"),
        corrected(TABLOIDS, reverse_slide, "reverse-slide"),
        corrected(UNSPLIT, partial(row_step, False), "split-row"),
        corrected(SPLIT, partial(row_step, True), "merge-row"),
    ]
    return {form.label: form for form in forms}
