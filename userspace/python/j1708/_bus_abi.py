# SPDX-License-Identifier: MIT
"""What is used of libj1708's and libj1708-log's headers, under its names in C."""
from ctypes import (
    CFUNCTYPE, POINTER, Structure, c_bool, c_char, c_char_p, c_double, c_int, c_int64, c_size_t,
    c_uint, c_uint8, c_uint16, c_uint32, c_uint64, c_void_p,
)

from ._loader import Library

J1708_MAX_LONG_LEN = 254
J1708_DATA_SIZE = 256
J1708_PRIORITY_HIGHEST = 1
J1708_PRIORITY_LOWEST = 8
J1708_FRAME_LOCAL = 1 << 1
J1708_FRAME_OWN = 1 << 2
J1708_FRAME_INFERRED = 1 << 3
J1708_FRAME_BAD = 1 << 4
J1708_OPT_RECV_BAD = 1 << 0
J1708_OPT_RECV_OWN = 1 << 1
J1708_OPT_SEND_LONG = 1 << 2

J1587_FIRST_MID = 128
J1587_MID_TOOL = 172
J1587_EVERY_MID = -1
J1587_LAST_PID = 511
J1587_WORDS_SIZE = 16384
J1587_STRING_SIZE = 256
J1587_UNITS_METRIC = 0
J1587_UNITS_US = 1
J1587_UNITS_SI = 2
J1587_KIND_LIST = 3
J1587_KIND_LIST16 = 4
J1587_KIND_CODE = 5
J1587_KIND_BITS = 6
J1587_KIND_TEXT = 7
J1587_KIND_MESSAGE = 8
J1587_KIND_IDENTITY = 9
J1587_KIND_CLOCK = 10
J1587_KIND_DATE = 11
J1587_KIND_FAULTS = 12
J1587_ITEM_TRUNCATED = 1 << 0
J1587_EXACT = 0

J1708_LOG_GUESS = 0
J1708_LOG_HEX = 1
J1708_LOG_DECIMAL = 2
J1708_LOG_MS_HEX = 3
J1708_LOG_MS_DECIMAL = 4
J1708_LOG_RP1210 = 5
J1708_LOG_RAW = 6
J1708_LOG_DETECT = 0
J1708_LOG_PRESENT = 1
J1708_LOG_ABSENT = 2
J1708_LOG_END = 0
J1708_LOG_FRAME = 1
J1708_LOG_DAMAGE = 2
J1708_LOG_BAD_LINE = 3
J1708_LOG_WARNING = 4


class j1708_frame(Structure):
    _fields_ = [("timestamp_ns", c_uint64), ("seq", c_uint64), ("flags", c_uint32),
                ("lost", c_uint32), ("len", c_uint32), ("reserved", c_uint32 * 5),
                ("data", c_uint8 * J1708_DATA_SIZE)]


class j1708_options(Structure):
    _fields_ = [("flags", c_uint32), ("priority", c_uint32), ("max_attempts", c_uint32),
                ("timeout_ms", c_uint32), ("reserved", c_uint32 * 4)]


class j1708_status(Structure):
    _fields_ = [("rx_lost", c_uint64), ("tx_pending", c_uint32), ("mode", c_uint32),
                ("faults", c_uint32), ("flags", c_uint32), ("priority", c_uint32),
                ("max_attempts", c_uint32), ("timeout_ms", c_uint32), ("reserved", c_uint32 * 7)]


class j1708_filter(Structure):
    _fields_ = [("mids", c_uint8 * 32), ("reserved", c_uint32 * 4)]


class j1708_period(Structure):
    _fields_ = [("interval_ns", c_uint64), ("start_ns", c_uint64), ("count", c_uint64),
                ("id", c_uint32), ("flags", c_uint32), ("len", c_uint16), ("priority", c_uint16),
                ("reserved", c_uint32 * 7), ("data", c_uint8 * J1708_DATA_SIZE)]


class j1708_period_status(Structure):
    _fields_ = [("id", c_uint32), ("running", c_uint32), ("sent", c_uint64),
                ("failed", c_uint64), ("replaced", c_uint64), ("timestamp_ns", c_uint64),
                ("error", c_uint32), ("reserved", c_uint32 * 5)]


class j1587_parameter(Structure):
    _fields_ = [("pid", c_uint), ("data", c_void_p), ("len", c_size_t)]


class j1587_item(Structure):
    _fields_ = [("parameter", j1587_parameter), ("mid", c_uint), ("flags", c_uint)]


class j1587_reading(Structure):
    _fields_ = [("item", j1587_item), ("time_ns", c_int64), ("count", c_uint64),
                ("interval_s", c_double)]


class j1587_pid_info(Structure):
    _fields_ = [("name", c_char_p), ("kind", c_uint), ("len", c_size_t), ("period_ms", c_uint),
                ("priority", c_uint)]


class j1587_value(Structure):
    _fields_ = [("number", c_double), ("step", c_double), ("unit", c_char_p)]


class j1587_field(Structure):
    _fields_ = [("name", c_char_p), ("value", c_uint), ("meaning", c_char_p)]


class j1587_fault(Structure):
    _fields_ = [("id", c_uint), ("is_sid", c_bool), ("mode", c_uint), ("active", c_bool),
                ("count", c_int)]


j1587_string = c_char * J1587_STRING_SIZE


class j1587_identity(Structure):
    _fields_ = [("mid", c_uint), ("make", j1587_string), ("model", j1587_string),
                ("serial", j1587_string), ("unit_number", j1587_string)]


class j1587_clock(Structure):
    _fields_ = [("hour", c_uint), ("minute", c_uint), ("second", c_double)]


class j1587_date(Structure):
    _fields_ = [("year", c_uint), ("month", c_uint), ("day", c_uint)]


receive_fn = CFUNCTYPE(c_int, c_void_p, POINTER(j1708_frame), c_int)


class j1587_link(Structure):
    _fields_ = [("send", c_void_p), ("receive", receive_fn), ("now", c_void_p),
                ("context", c_void_p)]


class j1587_question(Structure):
    _fields_ = [("pid", c_uint), ("of_each", c_bool)]


class j1708_log_options(Structure):
    _fields_ = [("format", c_uint), ("checksums", c_uint), ("reserved", c_uint32 * 6)]


_parameter = POINTER(j1587_parameter)
_fault = POINTER(j1587_fault)

libj1708 = Library(
    "libj1708", "libj1708-0",
    j1708_open=(c_int, c_char_p, c_int, POINTER(c_void_p)),
    j1708_open_strerror=(c_char_p, c_int),
    j1708_close=(None, c_void_p),
    j1708_get_fd=(c_int, c_void_p),
    j1708_send_before=(c_int, c_void_p, c_void_p, c_size_t, c_uint, c_uint64),
    j1708_send_strerror=(c_char_p, c_int),
    j1708_recv_frame=(c_int, c_void_p, POINTER(j1708_frame), c_int),
    j1708_start_period=(c_int, c_void_p, POINTER(j1708_period)),
    j1708_update_period=(c_int, c_void_p, c_uint32, c_void_p, c_size_t),
    j1708_get_period=(c_int, c_void_p, c_uint32, POINTER(j1708_period_status)),
    j1708_stop_period=(c_int, c_void_p, c_uint32, POINTER(j1708_period_status)),
    j1708_filter_add=(None, POINTER(j1708_filter), c_uint8),
    j1708_set_filter=(c_int, c_void_p, POINTER(j1708_filter)),
    j1708_set_options=(c_int, c_void_p, POINTER(j1708_options)),
    j1708_get_status=(c_int, c_void_p, POINTER(j1708_status)),
    j1587_mid_name=(c_char_p, c_uint),
    j1587_find_pid=(c_int, c_char_p),
    j1587_pid_info=(POINTER(j1587_pid_info), c_uint),
    j1587_number=(c_uint32, _parameter),
    j1587_value=(c_bool, _parameter, c_size_t, c_uint, POINTER(j1587_value)),
    j1587_is_unavailable=(c_bool, _parameter),
    j1587_field=(c_bool, _parameter, c_size_t, POINTER(j1587_field)),
    j1587_string=(c_bool, _parameter, c_char_p),
    j1587_identity=(c_bool, _parameter, POINTER(j1587_identity)),
    j1587_clock=(c_bool, _parameter, POINTER(j1587_clock)),
    j1587_date=(c_bool, _parameter, POINTER(j1587_date)),
    j1587_next_fault=(c_int, _parameter, _fault),
    j1587_fault_name=(c_char_p, c_uint, _fault),
    j1587_fmi_name=(c_char_p, c_uint),
    j1587_describe=(c_char_p, POINTER(j1587_item), c_uint, c_uint, c_char_p, c_size_t),
    j1587_describe_fault=(c_char_p, c_uint, _fault, c_char_p, c_size_t),
    j1587_describe_number=(c_char_p, POINTER(j1587_value), c_uint, c_char_p, c_size_t),
    j1587_decoder_new=(c_void_p,),
    j1587_decoder_free=(None, c_void_p),
    j1587_decoder_take=(None, c_void_p, c_void_p, c_size_t, c_int64),
    j1587_decoder_next=(c_bool, c_void_p, POINTER(j1587_item)),
    j1587_device_link=(j1587_link, c_void_p),
    j1587_scanner_new=(c_void_p, POINTER(j1587_link), c_uint8),
    j1587_scanner_free=(None, c_void_p),
    j1587_scanner_ask=(c_int, c_void_p, c_int, POINTER(j1587_question), c_size_t),
    j1587_scanner_vehicle=(c_void_p, c_void_p),
    j1587_vehicle_find=(POINTER(j1587_reading), c_void_p, c_int, c_uint),
)

# All the rest needs this one, so its absence is reported by the import.
libj1708.load()

libj1708_log = Library(
    "libj1708-log", "libj1708-log0",
    j1708_log_open=(c_int, c_char_p, POINTER(j1708_log_options), POINTER(c_void_p)),
    j1708_log_listen=(c_int, c_char_p, POINTER(c_void_p)),
    j1708_log_close=(None, c_void_p),
    j1708_log_read=(c_int, c_void_p, POINTER(j1708_frame), c_int),
    j1708_log_message=(c_char_p, c_void_p),
    j1708_log_damage=(c_char_p, POINTER(j1708_frame)),
)
