"""The audit as JSON. `docs/api.md` gives the keys."""

from collections import Counter
from typing import Any

from shifted_audit.reports.explanation import command_for
from shifted_audit.reports.summary import Reports, roots
from shifted_audit.tally import Witness
from shifted_audit.verdicts import FormReport, StatementReport
from shifted_differential.inputs.witnesses import Json, to_json
from shifted_differential.jobs.selection import whole_of
from shifted_spec.statements import STATEMENTS
from shifted_spec.statements.model import Kind, Origin, Weight

# From the one that decides the verdict on a whole, given those on its parts.
VERDICTS = ["false", "ambiguous", "unchecked", "holds"]


def witness_as_json(form: FormReport, witness: Witness) -> Json:
    replay = command_for(form, witness)
    return {"input": to_json(witness.case), "drawing": witness.drawing, "replay": replay}


def form_as_json(form: FormReport, outcome: str) -> Json:
    tally = form.tally
    return {
        "label": form.id.label,
        "kind": form.form.kind,
        "outcome": outcome,
        "holds": form.holds,
        "cases": form.cases,
        "random_cases": tally.random,
        "exhaustive_up_to": form.bound,
        "witness": tally.witness
        and witness_as_json(form, tally.witness) | {"none_below": form.none_below},
        "in_turn": [witness_as_json(form, w) | {"causes": w.causes} for w in tally.in_turn],
        "breakdowns": tally.breakdowns,
        "breakdown": tally.breakdown and witness_as_json(form, tally.breakdown),
    }


def statement_as_json(report: StatementReport) -> Json:
    statement = report.statement
    forms = [form_as_json(form, report.outcome_of(form)) for form in report.forms]
    printed = [form for form in forms if form["kind"] is Kind.PRINTED]
    return {
        "id": statement.id,
        "verdict": report.verdict,
        "cases": min((form["cases"] for form in printed), default=0),
        "witness": next((form["witness"] for form in printed if form["witness"]), None),
        "origin": statement.origin,
        "causes": report.causes,
        "reach": report.reach,
        "weight": statement.erratum.weight.label if statement.erratum else None,
        "readings": report.readings,
        "correction_readings": report.correction_readings,
        "breakdowns": max((form["breakdowns"] for form in forms), default=0),
        "place": statement.place,
        "says": statement.says,
        "note": statement.note,
        "caveat": statement.caveat,
        "correction_holds": report.correction_holds,
        "evidence": report.evidence,
        "proved_for": report.proved_for,
        "counted_by_hand_from": list(report.counted_from),
        "printed_proof": report.printed_proof
        and {
            "status": report.printed_proof,
            "steps": statement.steps,
            "false_steps": report.false_steps,
            "missing": statement.missing,
        },
        "forms": forms,
    }


def whole_as_json(whole: str, parts: list[Json]) -> Json:
    worst = min(parts, key=lambda part: VERDICTS.index(part["verdict"]))
    reach: Counter[str] = Counter()
    for part in parts:
        reach.update(part["reach"])
    return {
        "id": whole,
        "verdict": worst["verdict"],
        "witness": worst["witness"],
        "cases": sum(part["cases"] for part in parts),
        "origin": Origin.OURS if all(p["origin"] is Origin.OURS for p in parts) else Origin.PAPER,
        "causes": [*dict.fromkeys(cause for part in parts for cause in part["causes"])],
        "reach": dict(reach),
        "parts": [part["id"] for part in parts],
    }


def as_json(reports: Reports) -> dict[str, Any]:
    """A statement with parts gets a record of its own too, if all of them were audited."""
    wholes: dict[str, list[Json]] = {}
    for report in reports:
        wholes.setdefault(whole_of(report.statement.id), []).append(statement_as_json(report))
    records = []
    for whole, parts in wholes.items():
        names = [name for name in STATEMENTS if whole_of(name) == whole]
        if whole not in names and len(parts) == len(names):
            records.append(whole_as_json(whole, parts))
        records += parts
    found = roots(reports)
    by_weight = {w.label: [r.statement.id for r, _ in found.get(w, [])] for w in Weight}
    return {"root_defects": by_weight, "statements": records}
