# SPDX-License-Identifier: MIT
"""Read and write an SAE J1708 vehicle bus, decode J1587, and drive passenger signs.

    with j1708.Bus("/dev/j1708-0") as bus:
        for frame in bus:
            print(frame.time, frame.mid, j1708.decode(frame.data))

The work is done by the project's C libraries. A port that fails raises OSError,
and bad input raises ValueError.
"""
from ._bus import Bus
from ._frame import Frame
from ._j1587 import Decoder, Fault, Identity, Parameter, Units, Value, decode, mid_name
from ._log import Log, listen, read_log
from ._periodic import PeriodicStatus, PeriodicTask
from ._sign import Sign, SignStatus

__version__ = "0.1.0"

__all__ = [
    "Bus", "Decoder", "Fault", "Frame", "Identity", "Log", "Parameter", "PeriodicStatus",
    "PeriodicTask", "Sign", "SignStatus", "Units", "Value", "decode", "listen", "mid_name",
    "read_log",
]
