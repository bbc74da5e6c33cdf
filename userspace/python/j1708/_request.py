# SPDX-License-Identifier: MIT
"""Asking ECUs for a parameter, through the library's scanner."""
import errno
import time
from contextlib import closing
from ctypes import c_int

from . import _bus_abi as abi
from ._bus_abi import libj1708
from ._convert import bounded, chosen, to_string
from ._device import check, open_device
from ._handle import Handle
from ._j1587 import UNITS, Parameter, Units, parameter_of
from ._waiting import deadline_after, run_aside, slice_ms

MIDS = range(abi.J1587_FIRST_MID, 256)


def _find_pid(pid: int | str) -> int:
    if not isinstance(pid, str):
        return bounded("the PID", pid, 0, abi.J1587_LAST_PID)
    found: int = libj1708.j1587_find_pid(to_string("the name", pid))
    if found < 0:
        raise ValueError(f"no parameter is called {pid!r}; give its name or its number")
    return found


class Request:
    """It opens the port again, so that it neither takes a Bus's frames nor has its filter."""

    def __init__(self, pid: int | str, mid: int | None, source: int, units: Units,
                 timeout: float | None) -> None:
        self.pid = _find_pid(pid)
        self._mid = (abi.J1587_EVERY_MID if mid is None else
                     bounded("the MID", mid, MIDS[0], MIDS[-1]))
        self._source = bounded("the source", source, MIDS[0], MIDS[-1])
        self._units = chosen("units", units, UNITS)
        self._deadline = deadline_after(timeout)

    def ask(self, path: bytes, bus: Handle, of_each: bool) -> list[Parameter]:
        """The answers. Unless one is wanted of each ECU, the best comes first."""
        bus.check_open()
        answers = run_aside(lambda stop: self._converse(path, bus, of_each, stop))
        bus.check_open()
        return answers

    def _converse(self, path: bytes, bus: Handle, of_each: bool, stop: c_int) -> list[Parameter]:
        def receive(device: int, frame: object, timeout_ms: int) -> int:
            if stop.value or bus.closed or time.monotonic() >= self._deadline:
                return -errno.ECANCELED
            return int(libj1708.j1708_recv_frame(device, frame,
                                                 min(timeout_ms, slice_ms(self._deadline))))

        with closing(open_device(path)) as file, file as device:
            link = libj1708.j1587_device_link(device)
            link.receive = abi.receive_fn(receive)
            with Handle("scanner", libj1708.j1587_scanner_new(link, self._source),
                        libj1708.j1587_scanner_free) as scanner:
                result = libj1708.j1587_scanner_ask(scanner, self._mid,
                                                    abi.j1587_question(self.pid, of_each), 1)
                if result != -errno.ECANCELED:
                    check(result)
                return self._answers(libj1708.j1587_scanner_vehicle(scanner), of_each)

    def _answers(self, vehicle: int, of_each: bool) -> list[Parameter]:
        mids = [self._mid]
        if self._mid == abi.J1587_EVERY_MID:
            mids = [*MIDS] if of_each else [*mids, *MIDS]
        readings = (libj1708.j1587_vehicle_find(vehicle, mid, self.pid) for mid in mids)
        return [parameter_of(found.contents.item, self._units) for found in readings if found]
