"""How a command ends: signals, errors and the exit status."""

import errno
import gc
import os
import signal
import socket
import sys
import threading
import time
import traceback
from collections.abc import Callable
from typing import NoReturn

from shifted_hooks._cli.streams import DRAFTS, say
from shifted_spec.errors import InvalidInput, MachineTrouble

# Status 1 is kept for a check that failed.
BAD_INPUT, MACHINE_TROUBLE, OUR_FAULT, SIGNALLED = 2, 3, 4, 128

STOPS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
SECONDS_TO_UNWIND = 1.5
OBJECTS_BETWEEN_COLLECTIONS = 200_000

# The user named a file that will not do. Any other error of the system is the machine's.
ABOUT_A_NAME = {
    errno.EACCES,
    errno.EEXIST,
    errno.EINVAL,
    errno.EISDIR,
    errno.ELOOP,
    errno.ENAMETOOLONG,
    errno.ENOENT,
    errno.ENOTDIR,
    errno.ENXIO,
    errno.EPERM,
    errno.EROFS,
}


def unwind_on_a_signal() -> None:
    """So that drafts are deleted and child processes ended. An ignored signal stays ignored."""

    def leave(number: int, _: object) -> NoReturn:
        sys.exit(SIGNALLED + number)

    for number in STOPS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, leave)


def end_soon_after_a_signal() -> None:
    """Python handles one only between two of its own steps, and the compiler takes long ones."""
    reader, writer = socket.socketpair()
    writer.setblocking(False)
    signal.set_wakeup_fd(writer.fileno(), warn_on_full_buffer=False)

    def watch() -> None:
        with reader, writer:
            while (number := reader.recv(1)[0]) not in STOPS:
                pass
            time.sleep(SECONDS_TO_UNWIND)
            try:
                for draft in list(DRAFTS):
                    draft.unlink(missing_ok=True)
            finally:
                os._exit(SIGNALLED + number)

    threading.Thread(target=watch, daemon=True).start()


def explained(error: Exception) -> tuple[str, int]:
    match error:
        case InvalidInput():
            return str(error), BAD_INPUT
        case MachineTrouble():
            return str(error), MACHINE_TROUBLE
        case MemoryError():
            return "this job needs more memory than the machine has", MACHINE_TROUBLE
        case OSError():
            status = BAD_INPUT if error.errno in ABOUT_A_NAME else MACHINE_TROUBLE
            return f"{error.filename or 'input or output'}: {error.strerror or error}", status
        case _:
            details = "".join(traceback.format_exception(error)).rstrip()
            return f"this is a fault in shifted-hooks, and no verdict\n{details}", OUR_FAULT


def run_to_an_end(command: Callable[[], object]) -> None:
    # Contracts cost more than the routines do. They are for tests, or for whoever asks.
    os.environ.setdefault("SHIFTED_HOOKS_CONTRACTS", "off")
    # Importing Numba makes very many objects, and hardly any garbage.
    gc.set_threshold(OBJECTS_BETWEEN_COLLECTIONS)
    end_soon_after_a_signal()
    unwind_on_a_signal()
    try:
        command()
    except Exception as error:
        message, status = explained(error)
        say(f"error: {message}")
        sys.exit(status)
    finally:
        # Otherwise Python would go through all those objects once more, only to exit.
        gc.freeze()
