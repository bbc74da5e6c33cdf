# SPDX-License-Identifier: MIT
"""A user's program, which is not run: mypy --strict must find the installed package's types."""
import select

import j1708

with j1708.Bus("/dev/j1708-0", filters=[128]) as bus:
    bus.send(bytes.fromhex("ac00ed"), priority=8)
    select.select([bus], [], [])
    for frame in bus:
        names: list[str] = [parameter.name for parameter in j1708.decode(frame.data)]

with j1708.Sign("polnet", "/dev/ttyUSB0", address=5) as sign:
    confirmed: bool = sign.show("Gröna Lund")

times: list[float] = [frame.time for frame in j1708.read_log("engine.log")]

# With --strict, a comment that silences nothing is an error itself.
j1708.Sign("polnet", adress=5)  # type: ignore[call-arg]
j1708.decode(b"\x80", units="imperial")  # type: ignore[arg-type]
