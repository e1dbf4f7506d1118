"""Reads and rewrites the options of the calls of `have` in a file."""

import ast
from collections.abc import Mapping
from pathlib import Path

from pruning.advice import Help
from pruning.building import Step


def calls_in(text: str) -> dict[int, ast.Call]:
    calls = (node for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Call))
    return {call.lineno: call for call in calls if ast.unparse(call.func) == "have"}


def is_followed(step: Step, advice: Help) -> bool:
    call = calls_in(Path(step.file).read_text("utf-8"))[step.line]
    written = {each.arg: ast.unparse(each.value) for each in call.keywords}
    if ("by" in written, "at" in written) != (advice.by is not None, advice.keeps_its_hints):
        return False
    # Another list that is no longer will do as well.
    return advice.by is None or len(written["by"].split()) <= max(1, len(advice.by))


def follow(file: Path, advice: Mapping[int, Help]) -> None:
    """The advice goes by line. Each changed call needs `ruff format` afterwards."""
    text = file.read_text("utf-8")
    lines, calls = text.encode().splitlines(keepends=True), calls_in(text)
    for line in sorted(advice, reverse=True):
        call, (by, keeps_its_hints, _) = calls[line], advice[line]
        dropped = {"by"} if keeps_its_hints else {"by", "at"}
        kept = [*call.args, *(each for each in call.keywords if each.arg not in dropped)]
        parts = [str(ast.get_source_segment(text, each)) for each in kept]
        parts += [] if by is None else [f'by="{" ".join(sorted(by))}"']
        last = call.end_lineno or line
        before, after = lines[line - 1][: call.col_offset], lines[last - 1][call.end_col_offset :]
        lines[line - 1 : last] = [before + f"have({', '.join(parts)})".encode() + after]
    file.write_bytes(b"".join(lines))
