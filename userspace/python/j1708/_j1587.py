# SPDX-License-Identifier: MIT
"""J1587's parameters as Python's values."""
import datetime
import threading
from collections.abc import Callable
from ctypes import create_string_buffer, string_at
from dataclasses import dataclass, field
from typing import Literal

from . import _bus_abi as abi
from ._bus_abi import libj1708
from ._convert import bounded, chosen, from_string
from ._frame import Frame, FrameLike, bytes_of
from ._handle import Handle

Units = Literal["metric", "us", "si"]
UNITS = {"metric": abi.J1587_UNITS_METRIC, "us": abi.J1587_UNITS_US, "si": abi.J1587_UNITS_SI}


@dataclass(frozen=True, slots=True)
class Fault:
    """A fault code. Either sid or pid says what is at fault, and fmi says how.

    name and failure are those in words, and empty if they are not known. count is None if the
    ECU gave none. str() gives all of it in a line.
    """

    sid: int | None
    pid: int | None
    name: str
    fmi: int
    failure: str
    active: bool
    count: int | None
    text: str = field(repr=False)

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, slots=True)
class Identity:
    """PID 243. component is a MID, and a part that was not sent is empty."""

    component: int
    make: str
    model: str
    serial: str
    unit_number: str


Value = (float | str | list[float] | dict[str, str | int] | list[Fault] | Identity
         | datetime.time | datetime.date | None)


@dataclass(frozen=True, slots=True)
class Parameter:
    """One parameter, from the ECU with this MID.

    name and unit are empty where there is none, and value is None if it cannot be read.
    data has its bytes, and text says in words what they hold.
    unavailable: the value is all ones, by which an ECU probably means that it has none
    truncated:   its frame ended within it
    """

    mid: int
    pid: int
    name: str
    value: Value
    unit: str
    data: bytes = field(repr=False)
    text: str = field(repr=False)
    unavailable: bool = field(repr=False)
    truncated: bool = field(repr=False)

    def __str__(self) -> str:
        return f"PID {self.pid} {self.name}".rstrip() + f": {self.text}"


def _numbers(item: abi.j1587_item, units: int) -> tuple[list[float], str]:
    value = abi.j1587_value()
    words = create_string_buffer(abi.J1587_STRING_SIZE)
    numbers: list[float] = []
    while libj1708.j1587_value(item.parameter, len(numbers), units, value):
        # The library's digits give 14.05 where the product is 14.050000000000001.
        numbers.append(float(libj1708.j1587_describe_number(value, abi.J1587_EXACT, words,
                                                            len(words))))
    return numbers, from_string(value.unit) if numbers else ""


def _code(item: abi.j1587_item) -> Value:
    expected = libj1708.j1587_pid_info(item.parameter.pid).contents.len
    return libj1708.j1587_number(item.parameter) if item.parameter.len == expected else None


def _fields(item: abi.j1587_item) -> Value:
    raw = abi.j1587_field()
    fields: list[tuple[str, str | int]] = []
    while libj1708.j1587_field(item.parameter, len(fields), raw):
        fields.append((from_string(raw.name), from_string(raw.meaning) or raw.value))
    return dict(fields) or None


def _text(item: abi.j1587_item) -> Value:
    string = create_string_buffer(abi.J1587_STRING_SIZE)
    return string.value.decode("latin-1") if libj1708.j1587_string(item.parameter, string) else None


def _identity(item: abi.j1587_item) -> Value:
    raw = abi.j1587_identity()
    if not libj1708.j1587_identity(item.parameter, raw):
        return None
    parts = raw.make, raw.model, raw.serial, raw.unit_number
    return Identity(raw.mid, *(part.decode("latin-1") for part in parts))


def _clock(item: abi.j1587_item) -> Value:
    raw = abi.j1587_clock()
    if not libj1708.j1587_clock(item.parameter, raw):
        return None
    return datetime.time(raw.hour, raw.minute, *divmod(round(raw.second * 10**6), 10**6))


def _date(item: abi.j1587_item) -> Value:
    raw = abi.j1587_date()
    if not libj1708.j1587_date(item.parameter, raw):
        return None
    try:
        return datetime.date(raw.year, raw.month, raw.day)
    except ValueError:
        # Each field is in its range, as in the 31st of February.
        return None


def _faults(item: abi.j1587_item) -> Value:
    rest = abi.j1587_parameter.from_buffer_copy(item.parameter)
    words = create_string_buffer(abi.J1587_WORDS_SIZE)
    raw = abi.j1587_fault()
    faults = []
    while libj1708.j1587_next_fault(rest, raw) > 0:
        faults.append(Fault(
            sid=raw.id if raw.is_sid else None, pid=None if raw.is_sid else raw.id,
            name=from_string(libj1708.j1587_fault_name(item.mid, raw)),
            fmi=raw.mode, failure=from_string(libj1708.j1587_fmi_name(raw.mode)),
            active=raw.active, count=raw.count if raw.count >= 0 else None,
            text=from_string(libj1708.j1587_describe_fault(item.mid, raw, words, len(words)))))
    return faults


def _has_cut_fault(item: abi.j1587_item) -> bool:
    rest = abi.j1587_parameter.from_buffer_copy(item.parameter)
    while (result := libj1708.j1587_next_fault(rest, abi.j1587_fault())) > 0:
        pass
    return bool(result)


_READERS: dict[int, Callable[[abi.j1587_item], Value]] = {
    abi.J1587_KIND_CODE: _code,
    abi.J1587_KIND_BITS: _fields,
    abi.J1587_KIND_TEXT: _text,
    abi.J1587_KIND_MESSAGE: _text,
    abi.J1587_KIND_IDENTITY: _identity,
    abi.J1587_KIND_CLOCK: _clock,
    abi.J1587_KIND_DATE: _date,
    abi.J1587_KIND_FAULTS: _faults,
}


def _value_and_unit(item: abi.j1587_item, kind: int, units: int) -> tuple[Value, str]:
    if kind in _READERS:
        return _READERS[kind](item), ""
    numbers, unit = _numbers(item, units)
    if not numbers:
        return None, ""
    return numbers if kind in (abi.J1587_KIND_LIST, abi.J1587_KIND_LIST16) else numbers[0], unit


def parameter_of(item: abi.j1587_item, units: int) -> Parameter:
    raw = item.parameter
    info = libj1708.j1587_pid_info(raw.pid).contents
    is_whole = not item.flags & abi.J1587_ITEM_TRUNCATED
    value, unit = _value_and_unit(item, info.kind, units) if is_whole else (None, "")
    words = create_string_buffer(abi.J1587_WORDS_SIZE)
    return Parameter(
        item.mid, raw.pid, from_string(info.name), value, unit,
        data=string_at(raw.data, raw.len) if raw.len else b"",
        text=from_string(libj1708.j1587_describe(item, units, abi.J1587_EXACT, words, len(words))),
        unavailable=is_whole and libj1708.j1587_is_unavailable(raw),
        truncated=not is_whole or (info.kind == abi.J1587_KIND_FAULTS and _has_cut_fault(item)))


class Decoder:
    """Decodes one bus's frames in order, and so can put long parameters together."""

    def __init__(self, units: Units = "metric") -> None:
        self._units = chosen("units", units, UNITS)
        self._handle = Handle("decoder", libj1708.j1587_decoder_new(), libj1708.j1587_decoder_free)
        self._lock = threading.Lock()

    def decode(self, frame: FrameLike) -> list[Parameter]:
        """The frame's parameters, and then any long one that it completes.

        Give it a Frame and not only its data, so that stale pieces are dropped by their time.
        """
        data = bytes_of(frame)
        bounded("the frame's length", len(data), 1, abi.J1708_MAX_LONG_LEN)
        time_ns = round(frame.time * 1e9) if isinstance(frame, Frame) else 0
        item = abi.j1587_item()
        parameters = []
        with self._lock, self._handle as decoder:
            libj1708.j1587_decoder_take(decoder, data, len(data), time_ns)
            while libj1708.j1587_decoder_next(decoder, item):
                parameters.append(parameter_of(item, self._units))
        return parameters


def decode(frame: FrameLike, units: Units = "metric") -> list[Parameter]:
    """The parameters of one frame, which has its MID and no checksum.

    A frame that is not J1587 has none. One that spans frames, such as a VIN, needs a Decoder.
    """
    return Decoder(units).decode(frame)


def mid_name(mid: int) -> str:
    """What kind of ECU has this MID, such as "engine". It is empty if that is not known."""
    return from_string(libj1708.j1587_mid_name(bounded("the MID", mid, 0, 255)))
