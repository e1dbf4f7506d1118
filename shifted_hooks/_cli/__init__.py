"""The command line. A command imports what is heavy only when it runs."""

from collections.abc import Callable
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from shifted_hooks._cli import (
    audit,
    bijection,
    check,
    compare,
    orders,
    prove,
    tableaux,
    trace,
    verify,
)
from shifted_hooks._cli.command import register
from shifted_hooks._cli.running import run_to_an_end

# The checks are grouped as in the table of docs/checks.md.
GROUPS: dict[str, list[Callable[..., None]]] = {
    "Work with tableaux": [
        tableaux.count,
        tableaux.hooks,
        tableaux.tableaux,
        tableaux.sample,
        tableaux.plot,
        orders.orders,
    ],
    "Run the bijection": [bijection.split, bijection.merge, trace.trace],
    "Check the mathematics": [audit.audit, prove.prove, verify.verify],
    "Check a program": [compare.compare, check.check, check.vectors],
}


class GroupedHelp(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        for title, commands in GROUPS.items():
            names = [command.__name__ for command in commands]
            with formatter.section(title):
                formatter.write_dl(
                    [(f"{name:8}", self.commands[name].short_help) for name in names]
                )


app = typer.Typer(
    cls=GroupedHelp,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
for group in GROUPS.values():
    for command in group:
        register(app, command)


def show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(version("shifted-hooks"))
        raise typer.Exit


@app.callback()
def about(
    version: Annotated[
        bool,
        typer.Option("--version", help="Print the version.", is_eager=True, callback=show_version),
    ] = False,
) -> None:
    """Fischer's bijection for shifted standard tableaux: run it, watch it, and audit its proof.

    Exit status: 0 fine, 1 a check failed, 2 bad input, 3 trouble with the machine.
    COMMAND --help shows its options and an example.
    """


def main() -> None:
    run_to_an_end(lambda: app(prog_name="shifted-hooks"))
