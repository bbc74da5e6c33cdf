# SPDX-License-Identifier: MIT
"""Finding the C libraries and their functions."""
import ctypes
from collections.abc import Callable
from typing import Any

SOVERSION = 0


class Library:
    """A C library, loaded when it is first used.

    Each prototype is the function's result, and then its arguments.
    """

    def __init__(self, name: str, package: str, **prototypes: tuple[Any, ...]) -> None:
        self.file = f"{name}.so.{SOVERSION}"
        self.package = package
        self.prototypes = prototypes

    def load(self) -> None:
        try:
            library = ctypes.CDLL(self.file)
            for name, (result, *arguments) in self.prototypes.items():
                setattr(self, name, ctypes.CFUNCTYPE(result, *arguments)((name, library)))
        except (OSError, AttributeError) as cause:
            raise ImportError(
                f"j1708 needs the C library {self.file}, of this release or a later one "
                f"({cause}). Install the Debian package {self.package}, or run "
                "'sudo make install' in the j1708 source. If it is installed where the dynamic "
                "loader does not look, add that folder to LD_LIBRARY_PATH.",
                name="j1708") from None

    def __getattr__(self, name: str) -> Callable[..., Any]:
        if name not in self.prototypes:
            raise AttributeError(name)
        self.load()
        function: Callable[..., Any] = vars(self)[name]
        return function
