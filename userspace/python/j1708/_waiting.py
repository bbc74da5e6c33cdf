# SPDX-License-Identifier: MIT
"""Waits in C that Ctrl-C ends, and that a signal whose handler returns does not."""
import errno
import math
import signal
import threading
import time
from collections.abc import Callable
from ctypes import c_int
from typing import TypeVar

T = TypeVar("T")

# A signal that comes just before a wait, or a close by another thread, is noticed this soon.
SLICE_S = 0.25


def deadline_after(timeout: float | None) -> float:
    if timeout is None:
        return math.inf
    if not timeout >= 0:
        raise ValueError(f"the timeout is {timeout}; it must be 0 or more seconds, or None")
    return time.monotonic() + timeout


def slice_ms(deadline: float) -> int:
    return math.ceil(1000 * max(0, min(SLICE_S, deadline - time.monotonic())))


def wait_in_slices(call: Callable[[int], int], deadline: float) -> int:
    """Repeat a call that takes a timeout in ms. The result is -ETIMEDOUT only at the deadline."""
    while (result := call(slice_ms(deadline))) in (-errno.ETIMEDOUT, -errno.EINTR):
        if time.monotonic() >= deadline:
            return -errno.ETIMEDOUT
    return result


def run_aside(work: Callable[[c_int], T]) -> T:
    """Run a call that cannot be resumed in a thread that gets no signals, and wait for it.

    If a signal's handler raises, the flag that the work was given is set, and the work is left
    to end by itself. So it must borrow whatever handle it uses.
    """
    stop = c_int(0)
    done = threading.Event()
    results: list[T] = []
    errors: list[BaseException] = []

    def run() -> None:
        signal.pthread_sigmask(signal.SIG_BLOCK, signal.valid_signals())
        try:
            results.append(work(stop))
        except BaseException as error:
            errors.append(error)
        done.set()

    try:
        try:
            threading.Thread(target=run, name="j1708", daemon=True).start()
        except RuntimeError:
            # Python 3.12 starts no thread for a function of atexit.
            return work(stop)
        while not done.wait(SLICE_S):
            pass
    finally:
        stop.value = 1
    if errors:
        raise errors.pop()
    return results[0]
