"""From the search to verdicts."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from shifted_differential.audit.recorded import known_failures
from shifted_differential.audit.search import FormId, Given, Scope, Task, carry_out, diagnose, plan
from shifted_differential.audit.tally import Tally
from shifted_differential.proofs.recorded import Proof
from shifted_differential.selection import select
from shifted_differential.workers import in_processes
from shifted_fast.running import Progress
from shifted_spec.domains import Case
from shifted_spec.errors import InvalidInput, TooLarge
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Form, Kind, Statement
from shifted_spec.statements.reach import THIRD_STAGE

MAX_DEPTH = 15
MAX_DEPTH_AT_ANY_WIDTH = 11
MAX_SAMPLES = 10**7


@dataclass(frozen=True)
class FormReport:
    id: FormId
    form: Form
    scope: Scope
    tally: Tally

    @property
    def holds(self) -> bool:
        return self.tally.witness is None

    @property
    def cases(self) -> int:
        return self.tally.cases

    @property
    def bound(self) -> int | None:
        """Up to how many cells the check was exhaustive; None for a claim about fixed data."""
        return None if self.form.domain.is_fixed else self.form.domain.bound(self.scope.depth)

    @property
    def none_below(self) -> int:
        """No input with fewer cells fails, by this run or by the recorded longer one."""
        searched = min(self.bound or 0, self.scope.width or self.bound or 0)
        known = known_failures().get(self.id)
        cells = self.tally.witness.case.T.shape.n if self.tally.witness else searched + 1
        return min(cells, max(searched + 1, known.none_below if known else 0))

    @property
    def surprise(self) -> str | None:
        """What makes the audit fail on this form."""
        if not self.cases:
            return "no case met the hypothesis"
        if self.holds == (self.id in known_failures()):
            return (
                "recorded as false, but it holds"
                if self.holds
                else "recorded as true, but it fails"
            )
        return None


@dataclass(frozen=True)
class StatementReport:
    statement: Statement
    forms: list[FormReport]
    proofs: list[Proof]

    def of_kind(self, kind: Kind) -> list[FormReport]:
        return [report for report in self.forms if report.form.kind is kind]

    @property
    def verdict(self) -> str:
        """On the printed text. It is ambiguous if one fair reading holds and another does not."""
        outcomes = {report.holds for report in self.of_kind(Kind.PRINTED)}
        return {0: "unchecked", 1: "holds" if True in outcomes else "false", 2: "ambiguous"}[
            len(outcomes)
        ]

    @property
    def inherits(self) -> tuple[str, ...]:
        """The root defects through which it fails, if it is not one itself."""
        if self.statement.erratum:
            return ()
        found = {
            root
            for form in self.of_kind(Kind.PRINTED)
            for witness in form.tally.in_turn
            for root in witness.causes
        }
        return tuple(name for name in STATEMENTS if name in found)

    @property
    def correction_holds(self) -> bool | None:
        corrected = self.of_kind(Kind.CORRECTED)
        return all(report.holds for report in corrected) if corrected else None

    @property
    def working(self) -> FormReport | None:
        """The form for which the evidence is given: the first that holds, a correction first."""
        candidates = [*self.of_kind(Kind.CORRECTED), *self.of_kind(Kind.PRINTED)]
        return next((report for report in candidates if report.holds), None)

    @property
    def evidence(self) -> str:
        if self.working is None:
            return "none"
        if self.proofs:
            for_all = any(proof.scope == "all integers" for proof in self.proofs)
            return "proved for all inputs" if for_all else "proved for certain shapes"
        return "enumerated" if self.working.tally.listed else "sampled"


def check_scope(scope: Scope) -> None:
    is_narrow = scope.width is not None and scope.width <= 5
    if scope.depth > (MAX_DEPTH if is_narrow else MAX_DEPTH_AT_ANY_WIDTH):
        raise TooLarge(
            f"the depth may be up to {MAX_DEPTH_AT_ANY_WIDTH}, or up to {MAX_DEPTH} with a width "
            "of at most 5; each further cell costs about ten times as much"
        )
    if scope.samples > MAX_SAMPLES:
        raise TooLarge(f"the number of samples may be up to {MAX_SAMPLES:,}")


def forms_of(name: str) -> list[FormId]:
    return [FormId(name, form.label) for form in STATEMENTS[name].forms]


def tallied(
    forms: list[FormId], tasks: list[Task], workers: int | None, progress: Progress | None
) -> dict[FormId, Tally]:
    tallies = {form: Tally() for form in forms}
    for done, found in enumerate(in_processes(carry_out, tasks, workers), 1):
        for form, tally in found.items():
            tallies[form].add(tally)
        if progress:
            progress(done, len(tasks))
    return tallies


def audit(
    ids: Sequence[str],
    scope: Scope,
    proofs: Sequence[Proof] = (),
    workers: int | None = None,
    progress: Progress | None = None,
) -> list[StatementReport]:
    check_scope(scope)
    names = select(ids, STATEMENTS, "statement")
    forms = [form for name in names for form in forms_of(name)]
    # What broke one statement is a good input for all the others.
    witnesses = {known.witness for known in known_failures().values()}
    tasks = list(plan(forms, scope, witnesses))
    # Mixed, so that the share of tasks done says something about the time left.
    Random(0).shuffle(tasks)
    tallies = tallied(forms, tasks, workers, progress)
    jobs = [
        (form, tally.failures)
        for form, tally in tallies.items()
        if tally.failures and form.form.as_printed and not STATEMENTS[form.statement].erratum
    ]
    for form, in_turn in in_processes(diagnose, jobs, workers) if jobs else ():
        tallies[form].in_turn = in_turn
    return [
        StatementReport(
            STATEMENTS[name],
            [FormReport(form, form.form, scope, tallies[form]) for form in forms_of(name)],
            [proof for proof in proofs if name in proof.statements and proof.status == "confirmed"],
        )
        for name in names
    ]


def judge(form: Form, scope: Scope) -> Tally:
    """A form from outside the project, on the audit's inputs. It runs in this process."""
    check_scope(scope)
    statements = {"": Statement("", "", "", [form], reach=THIRD_STAGE.get(form.domain))}
    form_id, tally = FormId("", form.label), Tally()
    witnesses = {known.witness for known in known_failures().values()}
    for task in plan([form_id], scope, witnesses, statements):
        tally.add(carry_out(task, statements)[form_id])
    return tally


def replay(ids: Sequence[str], case: Case) -> dict[FormId, Tally]:
    """Each form of the statements to whose domain the input belongs, on that input alone."""
    every = [form for name in select(ids, STATEMENTS, "statement") for form in forms_of(name)]
    forms = [form for form in every if case in form.form.domain]
    if not forms:
        domains = " or ".join(sorted({form.form.domain.name for form in every})) or "nothing"
        raise InvalidInput(f"this input is outside the statement, which is about {domains}")
    return tallied(forms, [Task((form,), Given((case,))) for form in forms], 1, None)
