# SPDX-License-Identifier: MIT
"""The frames of a log, or of a plain tty."""
import errno
import logging
import threading
from collections.abc import Callable
from ctypes import c_void_p
from typing import Any, Literal, cast

from . import _bus_abi as abi
from ._bus_abi import libj1708_log
from ._convert import BAD_FILE, Path, chosen, failure, from_string, to_path
from ._frame import Frame, from_c
from ._handle import Closing, Handle
from ._waiting import deadline_after, run_aside, wait_in_slices

Format = Literal["auto", "hex", "decimal", "ms-hex", "ms-decimal", "rp1210", "raw"]
FORMATS = {
    "auto": abi.J1708_LOG_GUESS, "hex": abi.J1708_LOG_HEX, "decimal": abi.J1708_LOG_DECIMAL,
    "ms-hex": abi.J1708_LOG_MS_HEX, "ms-decimal": abi.J1708_LOG_MS_DECIMAL,
    "rp1210": abi.J1708_LOG_RP1210, "raw": abi.J1708_LOG_RAW,
}
MAX_COMPLAINTS = 100

logger = logging.getLogger("j1708")


def _open(opener: Callable[[c_void_p], Any]) -> Handle:
    log = c_void_p()
    result = opener(log)
    handle = Handle("log", log.value, libj1708_log.j1708_log_close)
    if result:
        error = failure(result, libj1708_log.j1708_log_message(log), BAD_FILE)
        handle.close()
        raise error
    return handle


class Log(Closing):
    """The iterator over frames that read_log() and listen() return. It closes at its end.

    skipped counts the damaged frames and bad lines that it has passed over.
    """

    def __init__(self, handle: Handle, errors: bool, strict: bool) -> None:
        self.skipped = 0
        self._handle = handle
        self._errors = errors
        self._strict = strict
        self._lock = threading.Lock()

    def __iter__(self) -> "Log":
        return self

    def __next__(self) -> Frame:
        try:
            return cast(Frame, self.recv())
        except EOFError:
            raise StopIteration from None

    def recv(self, timeout: float | None = None) -> Frame | None:
        """The next frame, or None if none comes within that many seconds. EOFError is the end."""
        deadline = deadline_after(timeout)
        raw = abi.j1708_frame()
        message = b""

        def read(timeout_ms: int) -> int:
            nonlocal message
            if self._handle.closed:
                return abi.J1708_LOG_END
            with self._lock, self._handle as log:
                find: int = libj1708_log.j1708_log_read(log, raw, timeout_ms)
                if find != abi.J1708_LOG_FRAME:
                    message = libj1708_log.j1708_log_message(log)
            return find

        while (find := wait_in_slices(read, deadline)) > abi.J1708_LOG_END:
            if find == abi.J1708_LOG_FRAME or (find == abi.J1708_LOG_DAMAGE and self._errors):
                return from_c(raw)
            self._complain(find, from_string(message))
        if find == -errno.ETIMEDOUT:
            return None
        self.close()
        raise failure(find, message, BAD_FILE) if find else EOFError("the log has ended")

    def _complain(self, find: int, message: str) -> None:
        if find == abi.J1708_LOG_BAD_LINE and self._strict:
            raise ValueError(message)
        self.skipped += find != abi.J1708_LOG_WARNING
        if find == abi.J1708_LOG_WARNING or self.skipped < MAX_COMPLAINTS:
            logger.warning("%s", message)
        elif self.skipped == MAX_COMPLAINTS:
            logger.warning("%s; any more like these are only counted", message)


def read_log(path: Path, *, format: Format = "auto", checksums: bool | None = None,
             errors: bool = False, strict: bool = True) -> Log:
    """The frames of a log in any form that j1708dump reads. "-" is standard input.

    format, checksums: what the log has, if the guess is wrong
    errors: give damaged frames too. Otherwise they are skipped, with a warning to the logger.
    strict: raise ValueError at a line that cannot be read. Otherwise it is skipped likewise.
    """
    name = to_path(path)
    if checksums not in (None, True, False):
        raise ValueError(f"checksums is {checksums!r}; it must be True, False or None")
    options = abi.j1708_log_options(
        chosen("format", format, FORMATS),
        {None: abi.J1708_LOG_DETECT, True: abi.J1708_LOG_PRESENT,
         False: abi.J1708_LOG_ABSENT}[checksums])
    # A pipe is waited for until it has some data.
    handle = run_aside(lambda _: _open(lambda log: libj1708_log.j1708_log_open(name, options, log)))
    return Log(handle, errors, strict)


def listen(tty: Path, *, errors: bool = False) -> Log:
    """The frames that a plain tty hears, such as a USB adapter's. It needs no driver.

    The tty is never written to, and gets its settings back when the Log is closed.
    """
    name = to_path(tty)
    return Log(_open(lambda log: libj1708_log.j1708_log_listen(name, log)), errors, strict=False)
