"""What all commands have alike: their help, the format that a file's name asks for, the ticker."""

import inspect
import re
from collections.abc import Callable
from pathlib import Path
from typing import Any

from typer import Typer
from typer.core import TyperCommand

from shifted_hooks._cli.ticker import ticking
from shifted_spec.errors import InvalidInput

EXAMPLE = re.compile(r"^Example: (.*)\n?", re.MULTILINE)
FORMATS = {
    ".svg": "svg",
    ".tex": "latex",
    ".json": "json",
    ".jsonl": "json",
    ".html": "html",
    ".htm": "html",
    ".png": "png",
    ".pdf": "pdf",
}
# A value out of range gets its own message.
RANGE = re.compile(r"(?:; )?(?:[-0-9.e+]+<=?)?\bx[<>]=?[-0-9.e+]+")
# For the names of Python's types, which Typer would show.
PLACEHOLDERS = {"int": "N", "integer": "N", "float": "NUMBER", "path": "FILE"}


def register(app: Typer, function: Callable[..., None]) -> None:
    """The docstring gives the summary, the help, and each line that begins with `Example:`."""
    text = inspect.getdoc(function) or ""
    app.command(
        cls=Command,
        help=EXAMPLE.sub("", text).strip(),
        short_help=" ".join(text.split("\n\n")[0].split()),
        epilog="\n".join(EXAMPLE.findall(text)),
    )(function)


def argument_name(parameter: Any) -> str:
    name = str(parameter.metavar or parameter.name.upper())
    return name if parameter.required or name.startswith("[") else f"[{name}]"


def option_names(parameter: Any, names: str) -> str:
    def placeholder(match: re.Match[str]) -> str:
        if "|" in match[1]:
            return match[1]
        return PLACEHOLDERS.get(match[1].split()[0], str(parameter.name).upper())

    return re.sub(r"<(.*)>(?:\.\.\.)?", placeholder, names)


class Command(TyperCommand):
    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        arguments = (each for each in self.params if each.param_type_name == "argument")
        return ["[OPTIONS]", *map(argument_name, arguments)]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for parameter in self.get_params(ctx):
            if record := parameter.get_help_record(ctx):
                text = RANGE.sub("", record[1]).replace("  []", "")
                if parameter.param_type_name == "argument":
                    sections["Arguments"].append((argument_name(parameter).strip("[]."), text))
                else:
                    sections["Options"].append((option_names(parameter, record[0]), text))
        for title, records in sections.items():
            if records:
                with formatter.section(title):
                    formatter.write_dl(records)

    def format_epilog(self, ctx: Any, formatter: Any) -> None:
        if examples := (self.epilog or "").splitlines():
            with formatter.section("Examples" if len(examples) > 1 else "Example"):
                # Not wrapped, so that each can be pasted.
                formatter.write("".join(f"  {example}\n" for example in examples))

    def invoke(self, ctx: Any) -> Any:
        source, output = ctx.get_parameter_source("style"), ctx.params.get("output")
        if output and source and source.name == "DEFAULT":
            self.choose_format(ctx.params, Path(output))
        with ticking(f"{self.name}: working"):
            return super().invoke(ctx)

    def choose_format(self, values: dict[str, Any], output: Path) -> None:
        if (style := FORMATS.get(output.suffix.lower())) is None or self.callback is None:
            return
        choices: Any = type(inspect.signature(self.callback).parameters["style"].default)
        if style not in list(choices):
            raise InvalidInput(
                f"{output}: {self.name} writes {', '.join(choices)}, but not {style}; choose "
                "another name, or give --format"
            )
        values["style"] = choices(style)
