# SPDX-License-Identifier: MIT
"""An open file of a port, and what the calls on one have in common."""
import os
from ctypes import c_void_p

from . import _bus_abi as abi
from ._bus_abi import libj1708
from ._convert import bounded, failure
from ._handle import Handle


def open_device(path: bytes) -> Handle:
    device = c_void_p()
    result = libj1708.j1708_open(path, os.O_RDWR, device)
    if result:
        raise failure(result, path + b": " + libj1708.j1708_open_strerror(result))
    return Handle("bus", device.value, libj1708.j1708_close)


def check(result: int) -> None:
    if result:
        raise failure(result, libj1708.j1708_send_strerror(result))


def priority_of(priority: int | None) -> int:
    """To the library 0 is the default, which one who writes it as the most urgent does not want."""
    if priority is None:
        return 0
    return bounded("the priority", priority, abi.J1708_PRIORITY_HIGHEST, abi.J1708_PRIORITY_LOWEST)
