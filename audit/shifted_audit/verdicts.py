"""From the search to verdicts."""

from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

from shifted_audit.counts import ALL_SHAPES, counted_from
from shifted_audit.remembering import remember_in_this_process
from shifted_audit.search import (
    FormId,
    Given,
    Inquiry,
    Scope,
    Task,
    answer,
    carry_out,
    inquiries,
    plan,
)
from shifted_audit.tally import Tally
from shifted_differential.inputs.known_failures import known_failures, recorded_inputs
from shifted_differential.jobs.selection import select
from shifted_differential.jobs.workers import in_processes
from shifted_fast.running import Progress
from shifted_proofs.results import ProofResult
from shifted_reference.contracts import unchecked
from shifted_spec.domains import Case
from shifted_spec.errors import InvalidInput, TooLarge
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Form, Kind, Statement
from shifted_spec.statements.reach import PRINTED_FORM_FAILS, THIRD_STAGE, reach_of

MAX_DEPTH = 15
MAX_DEPTH_AT_ANY_WIDTH = 11
MAX_SAMPLES = 10**7
# So often should the default audit meet each kind of case that is not trivial.
ENOUGH = 100
FOR_ALL = {"all integers": "proved for all inputs", ALL_SHAPES: "proved for all shapes"}


def in_order(names: set[str]) -> tuple[str, ...]:
    return tuple(name for name in STATEMENTS if name in names)


@dataclass(frozen=True)
class FormReport:
    id: FormId
    form: Form
    scope: Scope
    tally: Tally

    @property
    def holds(self) -> bool:
        """No counterexample was found. That says nothing unless there were `cases`."""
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
    confirmed: list[ProofResult]
    """Whatever their scope; `proofs` are those that count."""
    steps: Sequence["StatementReport"] = ()
    counted_from: Sequence[str] = ()
    """The confirmed obligations from which it follows for all shapes, by a count done by hand."""

    def of_kind(self, kind: Kind) -> list[FormReport]:
        return [report for report in self.forms if report.form.kind is kind]

    def is_checked(self, form: FormReport) -> bool:
        """Whether some input met its hypothesis, or a proof makes up for that.

        A proof is about the corrected forms if there are any, and else about the printed ones.
        """
        proved = Kind.CORRECTED if self.of_kind(Kind.CORRECTED) else Kind.PRINTED
        return bool(form.cases or (self.proved_for and form.form.kind is proved))

    def outcome_of(self, form: FormReport) -> str:
        if not form.holds:
            return "false"
        return "holds" if self.is_checked(form) else "unchecked"

    @property
    def verdict(self) -> str:
        """On the printed text. It is ambiguous if one fair reading fails and another does not."""
        outcomes = {self.outcome_of(form) for form in self.of_kind(Kind.PRINTED)}
        if "false" in outcomes:
            return "false" if len(outcomes) == 1 else "ambiguous"
        return "holds" if outcomes == {"holds"} else "unchecked"

    @property
    def was_not_reached(self) -> bool:
        """It is unchecked in this run only, since no input met its hypothesis."""
        return bool(self.forms) and self.verdict == "unchecked"

    @property
    def fails(self) -> bool:
        """The verdict is false or ambiguous."""
        return not all(form.holds for form in self.of_kind(Kind.PRINTED))

    @property
    def is_root(self) -> bool:
        return self.fails and self.statement.erratum is not None

    @property
    def causes(self) -> tuple[str, ...]:
        """The root defects through which it fails: itself, if it is one."""
        if self.is_root:
            return (self.statement.id,)
        found = {
            root
            for form in self.of_kind(Kind.PRINTED)
            for witness in form.tally.in_turn
            for root in witness.causes
        }
        if (corrected := self.of_kind(Kind.CORRECTED)) and all(each.holds for each in corrected):
            found |= {each.form.repeats for each in self.of_kind(Kind.PRINTED) if not each.holds}
        return in_order(found)

    @property
    def correction_holds(self) -> bool | None:
        """None if there is no corrected form, or if one is unchecked and none fails."""
        outcomes = {self.outcome_of(form) for form in self.of_kind(Kind.CORRECTED)}
        if "false" in outcomes:
            return False
        return True if outcomes == {"holds"} else None

    @property
    def working(self) -> FormReport | None:
        """The form for which the evidence is given: the first without a witness.

        A correction comes before a printed form.
        """
        candidates = [*self.of_kind(Kind.CORRECTED), *self.of_kind(Kind.PRINTED)]
        return next((report for report in candidates if report.holds), None)

    def readings_behind(self, kind: Kind) -> set[str]:
        return {
            passage.value
            for form in self.of_kind(kind)
            for passage, fails in form.tally.fails_otherwise.items()
            if fails == form.holds
        }

    @property
    def readings(self) -> tuple[str, ...]:
        """The readings on which the verdict depends."""
        own = [self.statement.id] if self.statement.reading else []
        return in_order({*own, *self.statement.rests_on, *self.readings_behind(Kind.PRINTED)})

    @property
    def correction_readings(self) -> tuple[str, ...]:
        return in_order(self.readings_behind(Kind.CORRECTED))

    @property
    def reach(self) -> dict[str, int]:
        """How many inputs of each kind that is not trivial stand behind the evidence."""
        form = next((f for f in [self.working, *self.forms] if f and f.bound), None)
        kinds = reach_of(self.statement)
        return {kind.name: form.tally.reach[kind.name] if form else 0 for kind in kinds}

    @property
    def thinly_reached(self) -> list[str]:
        return [name for name, count in self.reach.items() if count < ENOUGH]

    def unreached_by(self, proof: ProofResult) -> list[str]:
        if proof.scope in FOR_ALL:
            return []
        needed = [kind.name for kind in reach_of(self.statement) if not kind.excluded]
        if self.fails:
            # Where the printed form holds too, a proof cannot show that the correction helps.
            needed.append(PRINTED_FORM_FAILS)
        return [name for name in needed if name not in proof.reach.get(self.statement.id, ())]

    @property
    def proofs(self) -> list[ProofResult]:
        """A proof is no evidence if its scope lacks a kind of case that the statement is about."""
        return [proof for proof in self.confirmed if not self.unreached_by(proof)]

    @property
    def proved_for(self) -> list[str]:
        scopes = [proof.scope for proof in self.proofs]
        return [ALL_SHAPES, *scopes] if self.counted_from else scopes

    @property
    def evidence(self) -> str:
        if self.working is None or not self.is_checked(self.working):
            return "none"
        if scopes := self.proved_for:
            return next((FOR_ALL[s] for s in scopes if s in FOR_ALL), "proved for certain shapes")
        return "enumerated" if self.working.tally.listed else "sampled"

    @property
    def false_steps(self) -> list[str]:
        """Those that are false in themselves, and not just through a faulty definition."""
        return [
            step.statement.id
            for step in self.steps
            if step.is_root or any(each.form.repeats and not each.holds for each in step.forms)
        ]

    @property
    def printed_proof(self) -> str | None:
        """How its printed proof fares once the definitions are corrected."""
        if not self.steps and not self.statement.missing:
            return None
        if any(step.forms and step.working is None for step in self.steps):
            return "fails"
        if self.false_steps:
            return "needs repair"
        if any(step.forms and step.evidence == "none" for step in self.steps):
            return "unchecked"
        has_gaps = self.statement.missing or not all(step.forms for step in self.steps)
        return "incomplete" if has_gaps else "works"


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


def in_a_worker(work: Task | Inquiry) -> dict[FormId, Tally]:
    remember_in_this_process()
    return carry_out(work) if isinstance(work, Task) else answer(work)


def tallied(
    forms: list[FormId], tasks: list[Task], workers: int | None, progress: Progress | None
) -> dict[FormId, Tally]:
    tallies = {form: Tally() for form in forms}
    for done, found in enumerate(in_processes(in_a_worker, tasks, workers), 1):
        for form, tally in found.items():
            tallies[form].add(tally)
        if progress:
            progress(done, len(tasks))
    return tallies


def audit(
    ids: Sequence[str],
    scope: Scope,
    proofs: Sequence[ProofResult] = (),
    workers: int | None = None,
    progress: Progress | None = None,
) -> list[StatementReport]:
    check_scope(scope)
    names = select(ids, STATEMENTS, "statement")
    steps = [step for name in names for step in STATEMENTS[name].steps]
    forms = [form for name in dict.fromkeys(names + steps) for form in forms_of(name)]
    tasks = list(plan(forms, scope, recorded_inputs()))
    # Mixed, so that the share of tasks done says something about the time left.
    Random(0).shuffle(tasks)
    tallies = tallied(forms, tasks, workers, progress)
    questions = list(inquiries(tallies))[::-1]
    for found in in_processes(in_a_worker, questions, workers) if questions else ():
        for form, tally in found.items():
            tallies[form].add(tally)

    def report_on(name: str, steps: Sequence[str] = ()) -> StatementReport:
        return StatementReport(
            STATEMENTS[name],
            [FormReport(form, form.form, scope, tallies[form]) for form in forms_of(name)],
            [proof for proof in proofs if name in proof.statements and proof.status == "confirmed"],
            [report_on(step) for step in steps],
            counted_from(name, proofs),
        )

    return [report_on(name, STATEMENTS[name].steps) for name in names]


def findings(names: Sequence[str], scope: Scope) -> list[StatementReport]:
    """The root defects among these, each run on its stored witnesses, with no search."""

    def on_its_witness(form: FormId) -> FormReport:
        known = known_failures().get(form)
        task = Task((form,), Given((known.witness,) if known else ()))
        return FormReport(form, form.form, scope, carry_out(task)[form])

    with unchecked():
        return [
            StatementReport(STATEMENTS[name], [*map(on_its_witness, forms_of(name))], [])
            for name in select(names, STATEMENTS, "statement")
            if STATEMENTS[name].erratum
        ]


def judge(form: Form, scope: Scope) -> Tally:
    """A form from outside the project, on the audit's inputs. It runs in this process."""
    check_scope(scope)
    statements = {"": Statement("", "", "", [form], reach=THIRD_STAGE.get(form.domain))}
    form_id, tally = FormId("", form.label), Tally()
    for task in plan([form_id], scope, recorded_inputs(), statements):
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
