"""Starts the command by a fork from a process that has imported it, which saves most of its time.

The command still runs its own script in a process of its own, on pipes, and ends with its status.
"""

import atexit
import json
import os
import runpy
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path


def serve(line):
    """Returns only in a child, with the words of its command."""
    while True:
        length, streams, *_ = socket.recv_fds(line, 8, 3)
        if not length:
            sys.exit()
        words, folder, environment = json.loads(line.recv(int(length), socket.MSG_WAITALL))
        child = os.fork()
        for number, stream in enumerate(streams):
            if not child:
                os.dup2(stream, number)
            os.close(stream)
        if not child:
            line.close()
            os.chdir(folder)
            os.environ.clear()
            os.environ.update(environment)
            return words
        line.sendall(b"%8d" % child)
        line.sendall(b"%8d" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))


def feed(stream, text):
    with suppress(BrokenPipeError), os.fdopen(stream, "w", encoding="utf-8") as file:
        file.write(text)


def drain(stream):
    with os.fdopen(stream, encoding="utf-8") as file:
        return file.read()


class Forker:
    """It runs one command at a time."""

    def __init__(self, environment):
        self.environment = environment
        self.line, far_end = socket.socketpair()
        # Python sets up its streams by their kind, so these are pipes like those of a command.
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        with far_end:
            words = [sys.executable, __file__, str(far_end.fileno())]
            self.process = subprocess.Popen(
                words, env=environment, pass_fds=[far_end.fileno()], text=True, **pipes
            )
        atexit.register(self.close)
        assert self.line.recv(1), self.process.stderr.read()

    def close(self):
        self.line.close()
        self.process.communicate()

    def next_number(self):
        return int(self.line.recv(8, socket.MSG_WAITALL))

    def run(self, words, stdin, timeout):
        request = json.dumps([words, str(Path.cwd()), self.environment]).encode()
        ours, theirs = zip(os.pipe()[::-1], os.pipe(), os.pipe(), strict=True)
        socket.send_fds(self.line, [b"%8d" % len(request)], theirs)
        self.line.sendall(request)
        for stream in theirs:
            os.close(stream)
        child = self.next_number()
        with ThreadPoolExecutor(3) as threads:
            fed = threads.submit(feed, ours[0], stdin)
            reading = [threads.submit(drain, stream) for stream in ours[1:]]
            try:
                texts = [each.result(timeout) for each in reading]
            except BaseException:
                with suppress(ProcessLookupError):
                    os.kill(child, signal.SIGKILL)
                raise
            finally:
                status = self.next_number()
            fed.result()
        return subprocess.CompletedProcess(words, status, *texts)


if __name__ == "__main__":
    del sys.path[0]
    # Only what reads no setting of ours on import, and changes no choice of the command.
    import numba  # noqa: F401

    import shifted_hooks._cli  # noqa: F401

    line = socket.socket(fileno=int(sys.argv[1]))
    line.sendall(b"!")
    sys.argv = serve(line)
    runpy.run_path(sys.argv[0], run_name="__main__")
