"""A trace as one HTML page."""

import json
from collections.abc import Iterable
from dataclasses import asdict
from importlib.resources import files

from shifted_hooks._tracing.steps import Step


def as_data(title: str, steps: Iterable[Step]) -> dict[str, object]:
    return {"title": title, "steps": [asdict(step) for step in steps]}


def page(title: str, steps: Iterable[Step], french: bool) -> str:
    # With no "<" left, no text can end the script element. The page sets all text as text.
    shown = as_data(title, steps) | {"french": french}
    data = json.dumps(shown, separators=(",", ":")).replace("<", "\\u003c")
    template = files("shifted_hooks._tracing").joinpath("page.html").read_text("utf-8")
    return template.replace("TRACE_DATA", data)
