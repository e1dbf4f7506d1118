"""The command line. A command imports what is heavy only when it runs."""

import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable
from typing import Annotated

import typer

from shifted_hooks._cli import audit, bijection, orders, prove, tableaux, verify
from shifted_hooks._cli.streams import say
from shifted_spec.errors import InvalidInput

INTERRUPTED = 130

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
COMMANDS: list[Callable[..., None]] = [
    tableaux.count,
    tableaux.hooks,
    tableaux.tableaux,
    tableaux.sample,
    tableaux.plot,
    bijection.split,
    bijection.merge,
    bijection.trace,
    bijection.compare,
    orders.orders,
    audit.audit,
    prove.prove,
    verify.verify,
]
for command in COMMANDS:
    app.command()(command)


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

    Exit status: 0 fine, 1 a check failed, 2 bad input.
    """


def end_soon_after_an_interrupt() -> None:
    """Python handles Ctrl-C only between two of its own steps, and the compiler takes long ones."""
    reader, writer = socket.socketpair()
    writer.setblocking(False)
    signal.set_wakeup_fd(writer.fileno(), warn_on_full_buffer=False)

    def watch() -> None:
        with reader, writer:
            while reader.recv(1) != bytes([signal.SIGINT]):
                pass
            time.sleep(1.5)
            os._exit(INTERRUPTED)

    threading.Thread(target=watch, daemon=True).start()


def main() -> None:
    # Contracts cost more than the routines do. They are for tests, or for whoever asks.
    os.environ.setdefault("SHIFTED_HOOKS_CONTRACTS", "off")
    end_soon_after_an_interrupt()
    try:
        app(prog_name="shifted-hooks")
    except InvalidInput as error:
        say(f"error: {error}")
    except OSError as error:
        say(f"error: {error.filename or 'input or output'}: {error.strerror or error}")
    except MemoryError:
        say("error: this job needs more memory than the machine has")
    sys.exit(2)
