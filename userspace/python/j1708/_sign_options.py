# SPDX-License-Identifier: MIT
"""A sign's options, as a caller writes them and as the library takes them."""
import math
from collections.abc import Sequence
from dataclasses import dataclass

from . import _sign_abi as abi
from ._convert import INT_MAX, Path, bounded, chosen, to_string

COLOURS = {"red": abi.SIGN_EDF_RED, "green": abi.SIGN_EDF_GREEN, "yellow": abi.SIGN_EDF_YELLOW,
           "reverse": abi.SIGN_EDF_REVERSE_YELLOW}
FLAGS = {
    "transliterate": abi.SIGN_TRANSLITERATE, "scale": abi.SIGN_SCALE, "no_poll": abi.SIGN_NO_POLL,
    "invert": abi.SIGN_INVERT_TEXT, "split": abi.SIGN_SPLIT, "reset": abi.SIGN_RESET_FIRST,
    "timers": abi.SIGN_TIMERS, "keep": abi.SIGN_KEEP, "force": abi.SIGN_FORCE,
}


def _literal(name: str, number: int | None) -> int:
    """To the library 0 is the default, and 0 itself has another spelling."""
    return 0 if number is None else bounded(name, number, 0, INT_MAX) or abi.SIGN_ZERO


def _positive(name: str, number: int | None) -> int:
    return 0 if number is None else bounded(name, number, 1, INT_MAX)


def _steps(name: str, seconds: float | None, step: float) -> int:
    if seconds is None:
        return 0
    if not 0 < seconds <= step * INT_MAX or not math.isclose(round(seconds / step) * step, seconds):
        raise ValueError(f"{name} is {seconds} s; it must be a multiple of {step} s, above 0")
    return round(seconds / step)


@dataclass(frozen=True, kw_only=True, eq=False)
class SignOptions:
    """The keywords of Sign. They have the names and the units of signctl's options."""

    address: int | None = None
    baud: int | None = None
    size: tuple[int, int] | None = None
    timeout: float | None = None
    dry_run: bool = False
    no_poll: bool = False
    copies: int | None = None
    transliterate: bool = False
    pixels: bool | Path = False
    pixel_height: int | None = None
    rotate: int = 0
    scale: bool = False
    invert: bool = False
    font: int | str | None = None
    at: tuple[int, int] | None = None
    effect: str | None = None
    # NXTP
    retention: float | None = None
    scroll: int | None = None
    blink_on: float | None = None
    blink_off: float | None = None
    split: bool = False
    reset: bool = False
    mid: int | None = None
    watch: int | None = None
    id: int | None = None
    # Mobitec
    pages: float | None = None
    speed: int | None = None
    cycles: int | None = None
    effect_time: float | None = None
    # POLNET
    timers: bool = False
    # EDF
    colour: str | Sequence[str] = ()
    flash: int = 0
    step: float | None = None
    keep: bool = False
    force: bool = False


def _timeout_ms(timeout: float | None) -> int:
    if timeout is not None and not timeout >= 0:
        raise ValueError(f"timeout is {timeout}; it must be 0 or more seconds")
    return 0 if timeout is None else max(1, round(min(timeout * 1000, INT_MAX)))


def _font(font: int | str | None) -> int:
    if not isinstance(font, str):
        return _literal("font", font)
    if len(font) != 1:
        raise ValueError(f"font is {font!r}; give a letter or a number, or pixels for a file")
    return ord(font)


def _colours(colour: str | Sequence[str]) -> tuple[int, ...]:
    names = [colour] if isinstance(colour, str) else colour
    bounded("the number of colours", len(names), 0, abi.SIGN_EDF_ROWS)
    return tuple(_literal("colour", chosen("colour", name, COLOURS)) for name in names)


def to_c(given: SignOptions) -> abi.sign_options:
    """All but the typeface and the callbacks. The library checks each against its protocol."""
    width, height = given.size or (None, None)
    x, y = given.at or (None, None)
    return abi.sign_options(
        width=_positive("the width", width), height=_positive("the height", height),
        x=_literal("at's x", x), y=_literal("at's y", y),
        timeout_ms=_timeout_ms(given.timeout),
        flags=sum(flag for name, flag in FLAGS.items() if getattr(given, name)),
        rotate=bounded("rotate", given.rotate, 0, INT_MAX),
        flash=bounded("flash", given.flash, 0, INT_MAX),
        font=_font(given.font), colours=_colours(given.colour),
        effect=None if given.effect is None else to_string("effect", given.effect),
        step_ms=_steps("step", given.step, 0.001),
        effect_seconds=_steps("effect_time", given.effect_time, 1),
        page_seconds=_steps("pages", given.pages, 1),
        **{name: _steps(name, getattr(given, name), 0.1)
           for name in ("retention", "blink_on", "blink_off")},
        **{name: _literal(name, getattr(given, name))
           for name in ("address", "mid", "id", "speed", "cycles")},
        **{name: _positive(name, getattr(given, name))
           for name in ("baud", "copies", "pixel_height", "scroll", "watch")})
