# SPDX-License-Identifier: MIT
"""A passenger sign of any protocol."""
import logging
import threading
from collections.abc import Callable, Sequence
from ctypes import c_int, c_void_p, string_at
from dataclasses import dataclass, field
from typing import Literal

from . import _sign_abi as abi
from ._convert import BAD_FILE, Path, failure, from_string, to_path, to_string, to_utf8
from ._handle import Closing, Handle
from ._sign_abi import libsign, libsign_picture
from ._sign_options import SignOptions, to_c
from ._waiting import run_aside

State = Literal["unknown", "ready", "busy", "fault"]
STATES: dict[int, State] = {
    abi.SIGN_STATE_UNKNOWN: "unknown", abi.SIGN_STATE_READY: "ready",
    abi.SIGN_STATE_BUSY: "busy", abi.SIGN_STATE_FAULT: "fault",
}

logger = logging.getLogger("j1708")


@dataclass(frozen=True, slots=True)
class SignStatus:
    """A sign's state, and its answer in words. The state is unknown if it cannot be asked."""

    state: State
    text: str


def _open_typeface(pixels: Literal[True] | Path) -> Handle:
    typeface, error = c_void_p(), abi.sign_error()
    if libsign_picture.sign_typeface_open(None if pixels is True else to_path(pixels), typeface,
                                          error):
        raise failure(error.code, error.message, BAD_FILE)
    return Handle("typeface", typeface.value, libsign_picture.sign_typeface_close)


def _load_picture(picture: Path, flags: int) -> abi.sign_bitmap:
    bitmap, error = abi.sign_bitmap(), abi.sign_error()
    if isinstance(picture, (bytes, bytearray, memoryview)):
        contents = bytes(picture)
        libsign_picture.sign_picture_decode(b"the picture", contents, len(contents), flags, bitmap,
                                            error)
    else:
        libsign_picture.sign_picture_load(to_path(picture), flags, bitmap, error)
    if error.code:
        raise failure(error.code, error.message, BAD_FILE)
    return bitmap


@dataclass(frozen=True, eq=False, repr=False)
class Sign(SignOptions, Closing):
    """A sign on a serial port or a J1708 device.

    protocol: "nxtp-j1587", "nxtp-j1708", "mobitec", "polnet" or "edf"
    port:     for NXTP it may be left out, and is then /dev/j1708-0

    The keywords are signctl's options. With dry_run, no port is opened.
    Warnings go to the logger "j1708". Threads that share a Sign take turns.
    """

    protocol: str
    port: Path | None = None
    _frames: list[bytes] = field(init=False, default_factory=list)
    _lock: threading.Lock = field(init=False, default_factory=threading.Lock)

    def __post_init__(self) -> None:
        frames = self._frames
        options = to_c(self)
        options.warn = abi.warn_fn(lambda _, message: logger.warning("%s", from_string(message)))
        if self.dry_run:
            options.rehearse = abi.rehearse_fn(
                lambda _, frame, size: frames.append(string_at(frame, size)))
        typeface = _open_typeface(self.pixels) if self.pixels else None
        if typeface:
            with typeface as pointer:
                options.typeface = pointer

        sign, error = c_void_p(), abi.sign_error()
        if libsign.sign_open(sign, to_string("the protocol", self.protocol),
                             None if self.port is None else to_path(self.port), options, error):
            raise failure(error.code, error.message)
        # The library goes on pointing to what was lent to it.
        vars(self).update(_handle=Handle("sign", sign.value, libsign.sign_close),
                          _lent=(options, typeface))

    def __repr__(self) -> str:
        return f"Sign({self.protocol!r}, {self.port!r})"

    @property
    def face(self) -> tuple[int, int]:
        """The width and the height, in dots, that a picture has room for."""
        with self._handle as sign:
            face = libsign.sign_get_face(sign).contents
            return face.width, face.height

    @property
    def frames(self) -> list[bytes]:
        """With dry_run, what the last call would have sent, checksums included."""
        return list(self._frames)

    def _call(self, function: Callable[[int, abi.sign_error], object]) -> bool:
        def work(stop: c_int) -> bool:
            error = abi.sign_error()
            with self._lock, self._handle as sign:
                self._frames.clear()
                libsign.sign_set_stop_flag(sign, stop)
                try:
                    if function(sign, error):
                        raise failure(error.code, error.message)
                finally:
                    libsign.sign_set_stop_flag(sign, None)
                return bool(libsign.sign_is_confirmed(sign))

        return run_aside(work)

    def show(self, text: str | Sequence[str]) -> bool:
        """Show a text, of which each line is a row, or a list of rows.

        It returns True once the sign has answered that it has the message, and False if the
        message was sent and no sign could say so. Of a text that is refused, nothing is sent.
        """
        if isinstance(text, (str, bytes)):
            string = to_string("the text", text)
            return self._call(lambda sign, error: libsign.sign_show_text(sign, string, error))
        rows = (abi.sign_row * len(text))(*(abi.sign_row(row, len(row))
                                            for row in map(to_utf8, text)))
        return self._call(lambda sign, error: libsign.sign_show_rows(sign, rows, len(rows), error))

    def show_picture(self, picture: Path) -> bool:
        """The same for a PNG or a PBM: the path of its file, or as bytes its contents."""
        def load_and_show(sign: int, error: abi.sign_error) -> int:
            has_colours = libsign.sign_get_face(sign).contents.has_colours
            bitmap = _load_picture(picture, (0 if has_colours else abi.SIGN_PICTURE_ONE_COLOUR)
                                   | (abi.SIGN_PICTURE_INVERT if self.invert else 0))
            try:
                return int(libsign.sign_show_picture(sign, bitmap, error))
            finally:
                libsign.sign_bitmap_free(bitmap)

        return self._call(load_and_show)

    def clear(self) -> bool:
        """Turn every dot dark. It returns what show() does."""
        return self._call(libsign.sign_clear)

    def status(self) -> SignStatus:
        """Ask the sign how it is."""
        raw = abi.sign_status()
        self._call(lambda sign, error: libsign.sign_get_status(sign, raw, error))
        return SignStatus(STATES.get(raw.state, "unknown"), from_string(raw.text))

    def wait(self) -> None:
        """Return once an NXTP sign has finished its message. The others need no waiting for."""
        self._call(libsign.sign_wait)
