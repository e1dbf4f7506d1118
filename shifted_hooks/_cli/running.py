"""How a command ends: signals, errors and the exit status."""

import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable

from shifted_hooks._cli.streams import say
from shifted_spec.errors import InvalidInput, MachineTrouble

BAD_INPUT, MACHINE_TROUBLE, INTERRUPTED = 2, 3, 130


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


def run_to_an_end(command: Callable[[], object]) -> None:
    # Contracts cost more than the routines do. They are for tests, or for whoever asks.
    os.environ.setdefault("SHIFTED_HOOKS_CONTRACTS", "off")
    end_soon_after_an_interrupt()
    try:
        command()
    except InvalidInput as error:
        say(f"error: {error}")
    except MachineTrouble as error:
        say(f"error: {error}")
        sys.exit(MACHINE_TROUBLE)
    except OSError as error:
        say(f"error: {error.filename or 'input or output'}: {error.strerror or error}")
    except MemoryError:
        say("error: this job needs more memory than the machine has")
    sys.exit(BAD_INPUT)
