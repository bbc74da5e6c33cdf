# SPDX-License-Identifier: MIT
"""Values on their way to C and back. ctypes would wrap a number or cut a string in silence."""
import errno
import operator
import os
from collections.abc import Mapping
from typing import TypeVar

Path = str | bytes | os.PathLike[str]
T = TypeVar("T")

INT_MAX = 2**31 - 1

# The libraries' codes that blame the caller's input, and not a port or a file.
BAD_INPUT = {errno.EINVAL, errno.EMSGSIZE, errno.ERANGE, errno.EILSEQ, errno.EDESTADDRREQ}
BAD_FILE = BAD_INPUT | {errno.EBADMSG, errno.ENOTSUP, errno.ENODATA, errno.EMEDIUMTYPE}


def bounded(name: str, number: int, low: int, high: int) -> int:
    if not hasattr(number, "__index__"):
        raise TypeError(f"{name} is {number!r}; it must be an integer")
    if not low <= number <= high:
        raise ValueError(f"{name} is {number}; it must be {low} to {high}")
    return operator.index(number)


def chosen(name: str, key: str, choices: Mapping[str, T]) -> T:
    if key not in choices:
        raise ValueError(f"{name} is {key!r}; it must be one of {', '.join(choices)}")
    return choices[key]


def to_utf8(text: str) -> bytes:
    """A lone surrogate is kept, for the library to refuse by name."""
    if not isinstance(text, str):
        raise TypeError(f"a text must be a str, not {type(text).__name__}")
    return text.encode(errors="surrogatepass")


def to_string(name: str, text: str) -> bytes:
    string = to_utf8(text)
    if "\0" in text:
        raise ValueError(f"{name} has a NUL character, at position {text.index(chr(0)) + 1}")
    return string


def to_path(path: Path) -> bytes:
    string = os.fsencode(path)
    if b"\0" in string:
        raise ValueError("the path has a NUL character")
    return string


def from_string(string: bytes | None) -> str:
    return (string or b"").decode(errors="backslashreplace")


def failure(result: int, message: bytes, bad_input: set[int] = BAD_INPUT) -> Exception:
    """The exception for a library's negative errno and its message."""
    if -result in bad_input:
        return ValueError(from_string(message))
    if -result == errno.ETIME:
        return TimeoutError(-result, from_string(message))
    return OSError(-result, from_string(message))
