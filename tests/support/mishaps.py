"""Work that goes wrong in a worker."""

import signal


def dies_for_good(_):
    signal.raise_signal(signal.SIGKILL)


def dies_at_first(marker):
    if not marker.exists():
        marker.touch()
        dies_for_good(marker)
    return marker


def raises(error):
    raise error
