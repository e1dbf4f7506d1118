"""One statement in full: what `audit ID` prints."""

from collections.abc import Iterator
from textwrap import indent

from shifted_audit.reports import tables
from shifted_audit.reports.summary import Reports, counted, listed
from shifted_audit.tally import Witness
from shifted_audit.verdicts import ENOUGH, FormReport, StatementReport
from shifted_differential.inputs.witnesses import replay_command
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Kind, Origin
from shifted_spec.statements.reach import reach_of


def paragraph(text: str, margin: str = "") -> str:
    return tables.paragraph(text, tables.SCREEN, margin)


def how_small(form: FormReport) -> str:
    assert form.tally.witness is not None
    if form.bound is None:
        return "Witness"
    cells = form.tally.witness.case.T.shape.n
    if cells == form.none_below:
        return f"A smallest witness, with {cells} cells"
    return f"A witness with {cells} cells (none has fewer than {form.none_below})"


def command_for(form: FormReport, witness: Witness) -> str:
    name = form.id.statement
    return replay_command(name, witness.case) if form.bound else f"shifted-hooks audit {name}"


def witness_lines(form: FormReport, witness: Witness | None) -> str:
    assert witness is not None
    return f"{witness.drawing}\n\n{command_for(form, witness)}"


def scope_of(form: FormReport) -> str:
    tally = form.tally
    if not form.bound:
        return f"It was checked in {counted(tally.listed, 'case', 'cases')}, on its own data."
    return (
        f"The hypothesis held in {tally.listed:,} cases from {form.form.domain.name} with up to "
        f"{form.bound} cells"
        + f" and a first row of up to {form.scope.width}" * bool(form.scope.width)
        + f", and in {tally.random:,} random ones" * bool(tally.random)
        + "."
    )


def about_form(form: FormReport) -> Iterator[str]:
    tally, not_taken = form.tally, " (not taken)" * (form.form.kind is Kind.REJECTED)
    outcome = "false" if not form.holds else "holds" if form.cases else "no case to go by"
    yield f"{form.id.label}{not_taken}: {outcome}\n{paragraph(scope_of(form), '  ')}"
    if tally.witness:
        through = tally.in_turn[0].causes if tally.in_turn else ()
        heading = how_small(form) + f", through {listed([*through])}" * bool(through)
        yield f"{paragraph(heading, '  ')}:\n{indent(witness_lines(form, tally.witness), '    ')}"
    for witness in tally.in_turn[1:]:
        roots = listed([*witness.causes]) or "a defect of its own"
        heading = paragraph(f"With that mended it still fails, through {roots}", "  ")
        yield f"{heading}:\n    {command_for(form, witness)}"
    if tally.breakdown:
        inputs = counted(tally.breakdowns, "input", "inputs")
        heading = f"On {inputs} the hypothesis could not be decided. The smallest"
        yield f"{paragraph(heading, '  ')}:\n{indent(witness_lines(form, tally.breakdown), '    ')}"


def about_proof(report: StatementReport) -> str:
    """The printed proof, once the definitions are corrected."""
    steps = counted(len(report.steps), "step", "steps")
    false = listed([f"`{name}`" for name in report.false_steps])
    found = f"Of {steps} run, {false} must be corrected." if false else f"{steps} run, none false."
    return " ".join(filter(None, [found * bool(report.steps), report.statement.missing]))


def about_reach(report: StatementReport) -> Iterator[str]:
    for kind in reach_of(report.statement):
        remarks = ", which the hypothesis turns away" * kind.excluded
        remarks += f"; that is fewer than {ENOUGH}" * (kind.name in report.thinly_reached)
        yield paragraph(f"{kind.name}: {report.reach[kind.name]:,} ({kind.means}{remarks})", "  ")


def about_reading(name: str) -> str:
    choice = STATEMENTS[name].reading
    return f"{choice.question} We read: {choice.taken}" if choice else STATEMENTS[name].says


def explained(report: StatementReport) -> Iterator[str]:
    statement = report.statement
    yield f"{statement.id}: {report.verdict}\n{statement.place}\n{paragraph(statement.says)}"
    remarks = ["This sentence is ours, not the paper's."] * (statement.origin is Origin.OURS)
    if report.causes and not report.is_root:
        remarks.append(
            f"It needs no change of its own: it fails through {listed([*report.causes])}."
        )
    remarks += [f"Caveat: {statement.caveat}."] * bool(statement.caveat)
    yield from map(paragraph, filter(None, [" ".join(remarks)]))
    if erratum := statement.erratum:
        yield paragraph(f"Defect ({erratum.weight.label}): {erratum.defect}")
        yield paragraph(f"Correction: {erratum.correction}")
    if statement.note:
        yield paragraph(statement.note)
    for name in report.readings:
        yield paragraph(f"It depends on a reading ({name}). {about_reading(name)}")
    if names := [name for name in report.correction_readings if name not in report.readings]:
        yield paragraph(
            f"The correction depends on how {listed(names)} {'are' if names[1:] else 'is'} read."
        )
    for form in report.forms:
        yield from about_form(form)
    if report.reach:
        yield "\n".join(["Inputs that are not trivial for it:", *about_reach(report)])
    if report.printed_proof:
        heading = f"The printed proof, with the definitions corrected: {report.printed_proof}."
        yield paragraph(f"{heading} {about_proof(report)}")
    for proof in report.confirmed:
        if unreached := report.unreached_by(proof):
            lacks = " or ".join(unreached)
            text = f"`prove {proof.id}` is no evidence here: its scope has no {lacks} case."
        else:
            subject = "The correction is" if report.of_kind(Kind.CORRECTED) else "It is"
            text = f"{subject} proved for {proof.scope} (`prove {proof.id}`)."
        yield paragraph(text)


def explanation(reports: Reports) -> str:
    return f"\n\n{'-' * tables.SCREEN}\n".join("\n\n".join(explained(r)) for r in reports)
