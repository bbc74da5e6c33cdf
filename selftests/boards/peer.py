#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""peer.py CONVERSATION PIPE: be the bus at the far end of a QEMU serial pipe.

Echoes every byte, answers the frames that it knows, and prints all it hears.
"""

import sys
from pathlib import Path


def read_answers(conversation: str) -> dict[bytes, bytes]:
    answers = {}
    for line in Path(conversation).read_text().splitlines():
        if line and not line.startswith("#"):
            request, _, answer = line.replace("!", "").partition(" ")
            answers[bytes.fromhex(request)] = bytes.fromhex(answer)
    return answers


def main(conversation: str, pipe: str) -> None:
    answers = read_answers(conversation)
    heard = b""
    with open(pipe + ".out", "rb", buffering=0) as from_guest, \
            open(pipe + ".in", "wb", buffering=0) as to_guest:
        while byte := from_guest.read(1):
            print(byte.hex(), end="", flush=True)
            heard += byte
            to_guest.write(byte + answers.get(heard, b""))
            if heard in answers:
                heard = b""


if __name__ == "__main__":
    main(*sys.argv[1:])
