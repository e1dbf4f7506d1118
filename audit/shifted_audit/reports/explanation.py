"""One statement in full: what `audit ID` prints."""

from collections.abc import Iterator
from textwrap import indent

from shifted_audit.reports import tables
from shifted_audit.reports.evidence import evidence_in_a_sentence
from shifted_audit.reports.summary import Reports, counted, listed
from shifted_audit.reports.worked_text import for_a_terminal
from shifted_audit.tally import Witness
from shifted_audit.verdicts import FormReport, StatementReport
from shifted_audit.verified import Verified
from shifted_audit.worked import worked_example
from shifted_differential.inputs.witnesses import replay_command
from shifted_proofs.results import ProofResult
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Kind, Origin
from shifted_spec.statements.reach import PRINTED_FORM_FAILS, reach_of


def paragraph(text: str, margin: str = "") -> str:
    return tables.paragraph(text, tables.SCREEN, margin)


def how_small(form: FormReport) -> str:
    """Whether a smaller input could fail as well. A statement about fixed data has no such."""
    assert form.tally.witness is not None
    if form.bound is None:
        return ""
    cells = form.tally.witness.case.T.shape.n
    size = f"The input has {counted(cells, 'cell', 'cells')}"
    if cells == form.none_below:
        return f"{size}, and no input with fewer cells fails."
    return f"{size}. No input with fewer than {form.none_below} fails, but one in between may."


def command_for(form: FormReport, witness: Witness) -> str:
    name = form.id.statement
    return replay_command(name, witness.case) if form.bound else f"shifted-hooks audit {name}"


def with_its_command(form: FormReport, witness: Witness) -> str:
    return f"  To run this input again:\n    {command_for(form, witness)}"


def witness_lines(form: FormReport, witness: Witness) -> str:
    return f"{indent(witness.drawing, '    ')}\n{with_its_command(form, witness)}"


def scope_of(form: FormReport) -> str:
    tally = form.tally
    if not form.bound:
        return f"It was checked in {counted(tally.listed, 'case', 'cases')}, on its own data."
    text = f"It was tried on all {form.form.domain.name} with up to {form.bound} cells"
    if form.scope.width:
        text += f" and a first row of up to {form.scope.width}"
    text += f", where its hypothesis held in {counted(tally.listed, 'case', 'cases')}"
    if tally.random:
        text += f", and on random inputs, where it held in {tally.random:,}"
    return f"{text}."


def about_failure(form: FormReport, witness: Witness) -> Iterator[str]:
    opening = "Here is a counterexample."
    if form.tally.in_turn and (causes := form.tally.in_turn[0].causes):
        opening = f"Here is a counterexample, which is due to {listed(causes)}."
    heading = paragraph(f"{opening} {how_small(form)} Brackets mark what is at fault.", "  ")
    if example := worked_example(form):
        yield f"{heading}\n{for_a_terminal(example)}\n{with_its_command(form, witness)}"
    else:
        yield f"{heading}\n{witness_lines(form, witness)}"
    for further in form.tally.in_turn[1:]:
        roots = listed(further.causes) or "a defect of its own"
        heading = paragraph(f"With that corrected it still fails, because of {roots}", "  ")
        yield f"{heading}:\n    {command_for(form, further)}"


def about_form(form: FormReport, outcome: str) -> Iterator[str]:
    tally, name = form.tally, form.id.label
    if form.form.kind is Kind.REJECTED:
        name += " (a reading that we do not take)"
    yield f"{name}: {outcome}\n{paragraph(scope_of(form), '  ')}"
    if tally.witness:
        yield from about_failure(form, tally.witness)
    if tally.breakdown:
        heading = (
            f"On {counted(tally.breakdowns, 'input', 'inputs')} the hypothesis could not be "
            "decided, because it asks what a routine does and the routine cannot go on. Such an "
            "input counts neither for nor against the statement. This is the smallest:"
        )
        yield f"{paragraph(heading, '  ')}\n{witness_lines(form, tally.breakdown)}"


def about_proof(report: StatementReport) -> str:
    """The printed proof, once the definitions are corrected."""
    sentences = []
    if report.steps:
        steps = counted(len(report.steps), "step", "steps")
        false = listed(f"`{name}`" for name in report.false_steps)
        outcome = f"{false} must be corrected" if false else "found none false"
        if unreached := sum(step.was_not_reached for step in report.steps):
            outcome += f", but no input met the hypothesis of {unreached} of them"
        sentences.append(f"We ran {steps}, and {outcome}.")
    return " ".join([*sentences, report.statement.missing]).strip()


def about_reach(report: StatementReport) -> Iterator[str]:
    yield "Many inputs say nothing about it. This run met so many hard ones, which do:"
    for kind in reach_of(report.statement):
        text = f"{kind.name}: {report.reach[kind.name]:,} ({kind.means}"
        if kind.excluded:
            text += ", which the hypothesis turns away"
        yield paragraph(f"{text})", "  ")


def about_reading(name: str) -> str:
    choice = STATEMENTS[name].reading
    return f"{choice.question} Our answer: {choice.taken}" if choice else STATEMENTS[name].says


def about_machine_proof(report: StatementReport, proof: ProofResult) -> str:
    if not (unreached := report.unreached_by(proof)):
        subject = "The correction is" if report.fails else "It is"
        return f"{subject} proved for {proof.scope} (`prove {proof.id}`)."
    means = {kind.name: kind.means for kind in reach_of(report.statement)}
    means[PRINTED_FORM_FAILS] = "the statement fails as printed"
    lacks = ", or where ".join(means[name] for name in unreached)
    return f"`prove {proof.id}` is no evidence here, because it covers no input where {lacks}."


def remarks_on(report: StatementReport) -> Iterator[str]:
    statement = report.statement
    if statement.origin is Origin.OURS:
        yield "This statement is ours, not the paper's."
    if report.causes and not report.is_root:
        yield f"It fails only because of {listed(report.causes)}; see the corrections there."
    if statement.caveat:
        yield f"Caveat: {statement.caveat}."
    if erratum := statement.erratum:
        yield f"What is wrong ({erratum.weight.label}): {erratum.defect}"
        yield f"Correction: {erratum.correction}"
    if statement.note:
        yield statement.note
    for name in report.readings:
        yield f"The verdict depends on how the text is read ({name}). {about_reading(name)}"
    if names := [name for name in report.correction_readings if name not in report.readings]:
        yield f"The correction depends on how the text is read; see {listed(names)}."


def explained(report: StatementReport, verified: Verified | None) -> Iterator[str]:
    statement = report.statement
    yield f"{statement.id}: {report.verdict}\n{statement.place}\n{paragraph(statement.says)}"
    if evidence := evidence_in_a_sentence(report, verified):
        yield paragraph(evidence)
    yield from map(paragraph, remarks_on(report))
    for form in report.forms:
        yield from about_form(form, report.outcome_of(form))
    if report.reach:
        yield "\n".join(about_reach(report))
    if report.printed_proof:
        heading = f"The printed proof, with the definitions corrected: {report.printed_proof}."
        yield paragraph(f"{heading} {about_proof(report)}")
    for proof in report.confirmed:
        yield paragraph(about_machine_proof(report, proof))


def explanation(reports: Reports, verified: Verified | None = None) -> str:
    return tables.RULE.join("\n\n".join(explained(report, verified)) for report in reports)
