# SPDX-License-Identifier: MIT
"""A frame that the driver repeats."""
import threading
from dataclasses import dataclass

from . import _bus_abi as abi
from ._bus_abi import libj1708
from ._convert import failure
from ._device import check
from ._frame import FrameLike, bytes_of
from ._handle import Handle


@dataclass(frozen=True, slots=True)
class PeriodicStatus:
    """How a periodic frame has fared.

    replaced: how often it had not gone out when it was due again
    error:    why it last failed, or None
    """

    running: bool
    sent: int
    failed: int
    replaced: int
    error: Exception | None


class PeriodicTask:
    """What Bus.send_periodic() returns. The frame goes on whether or not this is kept."""

    def __init__(self, handle: Handle, period: abi.j1708_period) -> None:
        self._handle = handle
        self._id = period.id
        self._final: abi.j1708_period_status | None = None
        self._lock = threading.RLock()
        with handle as device:
            check(libj1708.j1708_start_period(device, period))

    def modify_data(self, frame: FrameLike) -> None:
        """Send this frame from now on, at the same times."""
        data = bytes_of(frame)
        with self._handle as device:
            check(libj1708.j1708_update_period(device, self._id, data, len(data)))

    def stop(self) -> None:
        """End it, once any frame that has begun is out. This may be called again."""
        raw = abi.j1708_period_status()
        with self._lock:
            if self._final is None:
                with self._handle as device:
                    check(libj1708.j1708_stop_period(device, self._id, raw))
                self._final = raw

    def status(self) -> PeriodicStatus:
        """Its counts so far. They can still be read once it has stopped."""
        with self._lock:
            raw = self._final
            if raw is None:
                raw = abi.j1708_period_status()
                with self._handle as device:
                    check(libj1708.j1708_get_period(device, self._id, raw))
        error = failure(-raw.error, libj1708.j1708_send_strerror(-raw.error)) if raw.error else None
        return PeriodicStatus(bool(raw.running), raw.sent, raw.failed, raw.replaced, error)
