# SPDX-License-Identifier: MIT
"""What is used of libsign's and libsign-picture's headers, under its names in C."""
from ctypes import (
    CFUNCTYPE, POINTER, Structure, c_bool, c_char, c_char_p, c_int, c_size_t, c_uint, c_uint32,
    c_void_p,
)

from ._loader import Library

SIGN_ZERO = -1
SIGN_ERROR_SIZE = 256

SIGN_TRANSLITERATE = 1 << 0
SIGN_SCALE = 1 << 1
SIGN_NO_POLL = 1 << 2
SIGN_FORCE = 1 << 3
SIGN_SPLIT = 1 << 5
SIGN_RESET_FIRST = 1 << 6
SIGN_TIMERS = 1 << 9
SIGN_KEEP = 1 << 10
SIGN_INVERT_TEXT = 1 << 11

SIGN_STATE_UNKNOWN = 0
SIGN_STATE_READY = 1
SIGN_STATE_BUSY = 2
SIGN_STATE_FAULT = 3

SIGN_PICTURE_ONE_COLOUR = 1 << 0
SIGN_PICTURE_INVERT = 1 << 1

SIGN_EDF_ROWS = 4
SIGN_EDF_REVERSE_YELLOW = 0
SIGN_EDF_RED = 1
SIGN_EDF_GREEN = 2
SIGN_EDF_YELLOW = 3

warn_fn = CFUNCTYPE(None, c_void_p, c_char_p)
rehearse_fn = CFUNCTYPE(None, c_void_p, c_void_p, c_size_t)


class sign_options(Structure):
    _fields_ = [
        ("address", c_int), ("baud", c_int), ("width", c_int), ("height", c_int),
        ("timeout_ms", c_int), ("flags", c_uint), ("rotate", c_int), ("pixel_height", c_int),
        ("typeface", c_void_p), ("warn", warn_fn), ("rehearse", rehearse_fn),
        ("context", c_void_p), ("x", c_int), ("y", c_int), ("font", c_int), ("copies", c_int),
        ("mid", c_int), ("watch", c_int), ("id", c_int), ("retention", c_int), ("scroll", c_int),
        ("blink_on", c_int), ("blink_off", c_int), ("planes", c_int), ("flash", c_int),
        ("colours", c_int * SIGN_EDF_ROWS), ("step_ms", c_int), ("effect", c_char_p),
        ("speed", c_int), ("cycles", c_int), ("effect_seconds", c_int), ("page_seconds", c_int),
        ("reserved", c_uint32 * 44),
    ]


class sign_error(Structure):
    _fields_ = [("code", c_int), ("offset", c_size_t), ("message", c_char * SIGN_ERROR_SIZE)]


class sign_status(Structure):
    _fields_ = [("state", c_uint), ("text", c_char * SIGN_ERROR_SIZE)]


class sign_face(Structure):
    _fields_ = [("width", c_int), ("height", c_int), ("has_colours", c_bool)]


class sign_row(Structure):
    _fields_ = [("text", c_char_p), ("len", c_size_t)]


class sign_bitmap(Structure):
    _fields_ = [("pixels", c_void_p), ("width", c_int), ("height", c_int)]


_error = POINTER(sign_error)
_bitmap = POINTER(sign_bitmap)

libsign = Library(
    "libsign", "libsign0",
    sign_open=(c_int, POINTER(c_void_p), c_char_p, c_char_p, POINTER(sign_options), _error),
    sign_close=(None, c_void_p),
    sign_set_stop_flag=(None, c_void_p, POINTER(c_int)),
    sign_show_text=(c_int, c_void_p, c_char_p, _error),
    sign_show_rows=(c_int, c_void_p, POINTER(sign_row), c_size_t, _error),
    sign_show_picture=(c_int, c_void_p, _bitmap, _error),
    sign_clear=(c_int, c_void_p, _error),
    sign_get_status=(c_int, c_void_p, POINTER(sign_status), _error),
    sign_wait=(c_int, c_void_p, _error),
    sign_is_confirmed=(c_bool, c_void_p),
    sign_get_face=(POINTER(sign_face), c_void_p),
    sign_bitmap_free=(None, _bitmap),
)

libsign_picture = Library(
    "libsign-picture", "libsign-picture0",
    sign_picture_load=(c_int, c_char_p, c_uint, _bitmap, _error),
    sign_picture_decode=(c_int, c_char_p, c_void_p, c_size_t, c_uint, _bitmap, _error),
    sign_typeface_open=(c_int, c_char_p, POINTER(c_void_p), _error),
    sign_typeface_close=(None, c_void_p),
)
