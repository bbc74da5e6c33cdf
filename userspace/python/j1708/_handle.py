# SPDX-License-Identifier: MIT
"""The life of an object in C."""
import threading
from collections.abc import Callable
from typing import TypeVar

Self = TypeVar("Self", bound="Closing")


class Handle:
    """A pointer that "with" lends out. Once closed, it is freed as soon as nobody has it."""

    def __init__(self, name: str, pointer: int | None, free: Callable[[int], None]) -> None:
        self.name = name
        self.closed = False
        self._pointer = pointer
        self._free = free
        self._users = 0
        # A signal's handler may close it while its own thread is in here.
        self._lock = threading.RLock()
        if not pointer:
            raise MemoryError(f"no memory for a {name}")

    def __enter__(self) -> int:
        with self._lock:
            self._users += 1
            if not self.closed and self._pointer:
                return self._pointer
            self.__exit__()
        raise ValueError(f"the {self.name} is closed")

    def __exit__(self, *exception: object) -> None:
        with self._lock:
            self._users -= 1
            if self.closed and not self._users:
                self.__del__()

    def check_open(self) -> None:
        with self:
            pass

    def close(self) -> None:
        with self._lock:
            self._users += 1
            self.closed = True
            self.__exit__()

    def __del__(self) -> None:
        pointer, self._pointer = self._pointer, None
        if pointer:
            self._free(pointer)


class Closing:
    """What "with" closes."""

    _handle: Handle

    def close(self) -> None:
        """Close it. This may be called again, and from another thread."""
        self._handle.close()

    def __enter__(self: Self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
