# SPDX-License-Identifier: MIT
"""A frame, as it is received and as a caller may give it."""
from collections.abc import Sequence
from ctypes import c_int64
from dataclasses import dataclass

from . import _bus_abi as abi
from ._convert import from_string


@dataclass(frozen=True, slots=True)
class Frame:
    """One frame of the bus.

    time:     of its start bit in seconds, as time.monotonic() counts, or as its log gives it
    data:     the MID and the data, without the checksum. A bad frame has every byte.
    local:    it was sent through this port
    own:      it was sent by this Bus
    inferred: its ends were worked out from its bytes, and not seen on the wire
    lost:     how many frames were lost just before it, because they were read too slowly
    error:    why it is bad, or None. Bad frames come only to those who ask for them.
    """

    time: float
    data: bytes
    local: bool = False
    own: bool = False
    inferred: bool = False
    lost: int = 0
    error: str | None = None

    @property
    def mid(self) -> int:
        """The first byte, which names the sender. It is -1 in a bad frame that has no byte."""
        return self.data[0] if self.data else -1

    def __str__(self) -> str:
        """The frame as a line of a log."""
        if self.error:
            return f"# ({self.time:.6f}) {self.error}: {self.data.hex()}"
        return f"({self.time:.6f}) j1708 {self.data.hex()}"


FrameLike = Frame | bytes | bytearray | memoryview | Sequence[int]


def from_c(raw: abi.j1708_frame) -> Frame:
    flags = raw.flags
    return Frame(
        c_int64(raw.timestamp_ns).value / 1e9, bytes(raw.data)[:raw.len],
        bool(flags & abi.J1708_FRAME_LOCAL), bool(flags & abi.J1708_FRAME_OWN),
        bool(flags & abi.J1708_FRAME_INFERRED), raw.lost,
        from_string(abi.libj1708_log.j1708_log_damage(raw))
        if flags & abi.J1708_FRAME_BAD else None)


def bytes_of(frame: FrameLike) -> bytes:
    if isinstance(frame, Frame):
        if frame.error:
            raise ValueError(f"the frame is bad: {frame.error}")
        return frame.data
    # bytes() would make that many zeroes of a number.
    if isinstance(frame, str) or not hasattr(frame, "__iter__"):
        raise TypeError(f"a frame must be bytes, such as bytes.fromhex('80540a'), not {frame!r}")
    return bytes(frame)
