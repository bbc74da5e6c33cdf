# SPDX-License-Identifier: MIT
"""A port of the driver."""
import errno
import itertools
import math
import os
import threading
import time
from collections.abc import AsyncIterator, Iterable, Iterator

from . import _bus_abi as abi
from ._bus_abi import libj1708
from ._convert import Path, bounded, to_path
from ._device import check, open_device, priority_of
from ._frame import Frame, FrameLike, bytes_of, from_c
from ._handle import Closing
from ._j1587 import Parameter, Units
from ._periodic import PeriodicTask
from ._request import Request
from ._waiting import SLICE_S, deadline_after, wait_in_slices

NS_MAX = 2**63 - 1


def _to_ns(seconds: float) -> int:
    return round(min(seconds * 1e9, NS_MAX)) if seconds > 0 else 0


class Bus(Closing):
    """An open port, such as /dev/j1708-0. Iterating over it gives each frame as it comes.

    filters:              receive only these MIDs
    priority:             for what it sends, from 1 (most urgent) to 8; by default, the port's
    receive_own_messages: also receive what this Bus sends
    errors:               also receive bad frames, whatever the filters say
    long_frames:          allow sending over 20 bytes, which is lawful only at a standstill

    Any thread may send, and one at a time may receive.
    """

    def __init__(self, channel: Path = "/dev/j1708-0", *, filters: Iterable[int] | None = None,
                 priority: int | None = None, receive_own_messages: bool = False,
                 errors: bool = False, long_frames: bool = False) -> None:
        options = abi.j1708_options(priority=priority_of(priority), flags=(
            (abi.J1708_OPT_RECV_OWN if receive_own_messages else 0)
            | (abi.J1708_OPT_RECV_BAD if errors else 0)
            | (abi.J1708_OPT_SEND_LONG if long_frames else 0)))
        self.channel = os.fsdecode(channel)
        self._path = os.path.abspath(to_path(channel))
        self._tasks: list[PeriodicTask] = []
        self._task_ids = itertools.count()
        self._tasks_lock = threading.RLock()
        self._handle = open_device(to_path(channel))
        try:
            with self._handle as device:
                check(libj1708.j1708_set_options(device, options))
            if filters:
                self.set_filters(filters)
                # What came since the opening has passed no filter.
                while self.recv(0):
                    pass
        except BaseException:
            self.close()
            raise

    def __repr__(self) -> str:
        return f"Bus({self.channel!r})"

    def fileno(self) -> int:
        """The descriptor, which is readable while a frame is waiting."""
        with self._handle as device:
            return int(libj1708.j1708_get_fd(device))

    def set_filters(self, filters: Iterable[int] | None = None) -> None:
        """From now on receive only these MIDs, or with none, all. Waiting frames stay."""
        wanted = abi.j1708_filter()
        for mid in list(filters or ()) or range(256):
            libj1708.j1708_filter_add(wanted, bounded("a MID", mid, 0, 255))
        with self._handle as device:
            check(libj1708.j1708_set_filter(device, wanted))

    def recv(self, timeout: float | None = None) -> Frame | None:
        """The next frame, or None if none comes within that many seconds."""
        raw = abi.j1708_frame()

        def receive(timeout_ms: int) -> int:
            with self._handle as device:
                return int(libj1708.j1708_recv_frame(device, raw, timeout_ms))

        result = wait_in_slices(receive, deadline_after(timeout))
        if result == -errno.ETIMEDOUT:
            return None
        check(result)
        return from_c(raw)

    def _recv_unless_closed(self, timeout: float | None) -> Frame | None:
        try:
            return self.recv(timeout)
        except ValueError:
            if self._handle.closed:
                return None
            raise

    def __iter__(self) -> Iterator[Frame]:
        """Each frame, until the Bus is closed."""
        while frame := self._recv_unless_closed(None):
            yield frame

    async def __aiter__(self) -> AsyncIterator[Frame]:
        """The same for asyncio."""
        import asyncio

        loop = asyncio.get_running_loop()
        while not self._handle.closed:
            if frame := self._recv_unless_closed(0):
                yield frame
                await asyncio.sleep(0)
                continue
            woken = asyncio.Event()
            # Borrowing the handle keeps the descriptor open for as long as the loop watches it.
            with self._handle:
                descriptor = self.fileno()
                timer = loop.call_later(SLICE_S, woken.set)
                loop.add_reader(descriptor, woken.set)
                try:
                    await woken.wait()
                finally:
                    loop.remove_reader(descriptor)
                    timer.cancel()

    def send(self, frame: FrameLike, timeout: float | None = None, *,
             priority: int | None = None) -> None:
        """Send the MID and the data, and return once they have been on the wire.

        The driver adds the checksum. TimeoutError means that the frame could not start within
        the timeout, or within the port's own limit, and that it was not sent.
        """
        data = bytes_of(frame)
        start, deadline = time.monotonic(), deadline_after(timeout)
        status = abi.j1708_status()
        with self._handle as device:
            while (result := libj1708.j1708_send_before(device, data, len(data),
                                                        priority_of(priority),
                                                        _to_ns(deadline))) == -errno.EINTR:
                # A signal withdraws the frame, and the port's limit would then begin anew.
                check(libj1708.j1708_get_status(device, status))
                deadline = min(deadline, start + status.timeout_ms / 1000)
        check(result)

    def send_periodic(self, frame: FrameLike, period: float, duration: float | None = None, *,
                      count: int | None = None, priority: int | None = None) -> PeriodicTask:
        """Have the driver send a frame every period seconds, starting now.

        It goes on until it is stopped, the Bus is closed, or it has been sent count times.
        A duration in seconds stands for the count that fills it.
        """
        data = bytes_of(frame)
        if len(data) > abi.J1708_MAX_LONG_LEN:
            check(-errno.EMSGSIZE)
        raw = abi.j1708_period(interval_ns=_to_ns(period), len=len(data),
                               priority=priority_of(priority), data=tuple(data))
        if duration is not None:
            if count is not None or not duration > 0:
                raise ValueError("give either a duration of more than 0 seconds or a count")
            count = math.ceil(_to_ns(duration) / max(raw.interval_ns, 1))
        if count is not None:
            raw.count = bounded("the count", count, 1, 2**64 - 1)

        with self._tasks_lock:
            # One that has ended holds its place in the driver until it is stopped.
            for task in [task for task in self._tasks if not task.status().running]:
                task.stop()
                self._tasks.remove(task)
            raw.id = next(self._task_ids)
            task = PeriodicTask(self._handle, raw)
            self._tasks.append(task)
        return task

    def stop_all_periodic_tasks(self) -> None:
        """Stop each frame that send_periodic() began."""
        with self._tasks_lock:
            while self._tasks:
                self._tasks.pop().stop()

    def request(self, pid: int | str, mid: int | None = None, *, timeout: float | None = None,
                units: Units = "metric", source: int = abi.J1587_MID_TOOL) -> Parameter:
        """Ask one ECU or all for a parameter, by number or name, and return its whole answer.

        Of several answers, it is that of the lowest MID that has a value. It asks up to three
        times, as the MID source, and raises TimeoutError if no answer comes.
        """
        request = Request(pid, mid, source, units, timeout)
        if answers := request.ask(self._path, self._handle, of_each=False):
            return answers[0]
        who = "no ECU answered" if mid is None else f"MID {mid} did not answer"
        raise TimeoutError(errno.ETIMEDOUT, f"{who} the request for PID {request.pid}")

    def request_all(self, pid: int | str, *, timeout: float | None = None,
                    units: Units = "metric", source: int = abi.J1587_MID_TOOL) -> list[Parameter]:
        """Ask every ECU for a parameter, and return the answers that come, in order of MID."""
        request = Request(pid, None, source, units, timeout)
        return request.ask(self._path, self._handle, of_each=True)

    def close(self) -> None:
        """Stop the periodic frames, and close the port. This ends another thread's iteration."""
        with self._tasks_lock:
            try:
                self.stop_all_periodic_tasks()
            finally:
                super().close()

    def shutdown(self) -> None:
        """python-can's name for close()."""
        self.close()
