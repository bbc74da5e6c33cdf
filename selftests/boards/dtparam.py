#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""dtparam.py IN OUT [NAME[=VALUE]...]: set a Pi overlay's parameters.

The Pi's firmware does this at boot, and fdtoverlay cannot. Only the forms that
our overlays use are known; any other is an error.
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

import libfdt  # type: ignore

MAYBE = [libfdt.NOTFOUND]
SWITCH = {"on": True, "off": False}


class Overlay:
    def __init__(self, blob: bytes) -> None:
        self.fdt = libfdt.Fdt(blob)
        self.fdt.resize(2 * len(blob))
        # The places that wait for a phandle from the board's tree.
        self.fixups = {
            place: label
            for label in self.property_names("/__fixups__")
            for place in self.get("/__fixups__", label).decode().split("\0")
            if place
        }
        # Once a node is renamed, the paths in here are stale.
        self.fdt.del_node(self.fdt.path_offset("/__symbols__"))

    def property_names(self, path: str) -> Iterator[str]:
        at = self.fdt.first_property_offset(self.fdt.path_offset(path))
        while at >= 0:
            yield self.fdt.get_property_by_offset(at).name
            at = self.fdt.next_property_offset(at, MAYBE)

    def has(self, path: str) -> bool:
        return bool(self.fdt.path_offset(path, MAYBE) >= 0)

    def get(self, path: str, name: str) -> bytes:
        value = self.fdt.getprop(self.fdt.path_offset(path), name, MAYBE)
        return b"" if isinstance(value, int) else bytes(value)

    def put(self, path: str, name: str, value: bytes) -> None:
        self.fdt.setprop(self.fdt.path_offset(path), name, value)

    def path_of(self, phandle: int) -> str:
        path = ""
        node = self.fdt.node_offset_by_phandle(phandle)
        while node:
            path = f"/{self.fdt.get_name(node)}{path}"
            node = self.fdt.parent_offset(node)
        return path

    def rename(self, path: str, name: str) -> None:
        for node in filter(self.has, (path, "/__local_fixups__" + path)):
            self.fdt.set_name(self.fdt.path_offset(node), name)
        renamed = path.rpartition("/")[0] + "/" + name
        self.fixups = {
            re.sub(f"^{re.escape(path)}(?=[/:])", renamed, place): label
            for place, label in self.fixups.items()
        }

    def switch_fragments(self, spec: str, value: str) -> None:
        if not re.fullmatch(r"([-+!]\d+)+", spec):
            sys.exit(f"unknown fragment switch '{spec}'")
        for sign, number in re.findall(r"(.)(\d+)", spec):
            on = not SWITCH[value] if sign == "!" else sign == "+"
            wanted = "__overlay__" if on else "__dormant__"
            other = "__dormant__" if on else "__overlay__"
            if not self.has(f"/fragment@{number}/{wanted}"):
                if not self.has(f"/fragment@{number}/{other}"):
                    sys.exit(f"there is no fragment {number}")
                self.rename(f"/fragment@{number}/{other}", wanted)

    def assign(self, path: str, spec: str, value: str) -> None:
        spec, _, literal = spec.partition("=")
        value = literal or value
        if match := re.fullmatch(r"([\w,-]+):(\d+)", spec):
            old, at = self.get(path, match[1]), int(match[2])
            cell = int(value, 0).to_bytes(4, "big")
            self.put(path, match[1],
                     old[:at].ljust(at, b"\0") + cell + old[at + 4:])
        elif spec.endswith("?"):
            self.put(path, spec[:-1], b"")
            if not SWITCH[value]:
                self.fdt.delprop(self.fdt.path_offset(path), spec[:-1])
        elif spec == "name":
            self.rename(path, value)
        elif re.fullmatch(r"[\w,-]+", spec):
            self.put(path, spec, value.encode() + b"\0")
        else:
            sys.exit(f"unknown kind of target '{spec}'")

    def set_parameter(self, name: str, value: str) -> None:
        targets = self.get("/__overrides__", name)
        if not targets:
            sys.exit(f"there is no parameter '{name}'")
        at = 0
        while at < len(targets):
            phandle = int.from_bytes(targets[at:at + 4], "big")
            end = targets.index(0, at + 4)
            spec, at = targets[at + 4:end].decode(), end + 1
            if not phandle:
                self.switch_fragments(spec, value)
            elif spec.endswith("="):
                # The next cell is a reference to the board's tree.
                label = self.fixups[f"/__overrides__:{name}:{at}"]
                self.fixups[f"{self.path_of(phandle)}:{spec[:-1]}"] = label
                at += 4
            else:
                self.assign(self.path_of(phandle), spec, value)

    def blob(self) -> bytes:
        for label in list(self.property_names("/__fixups__")):
            places = [p for p, owner in self.fixups.items() if owner == label]
            self.put("/__fixups__", label, "\0".join(places + [""]).encode())
        self.fdt.pack()
        return bytes(self.fdt.as_bytearray())


def main(source: str, result: str, *parameters: str) -> None:
    overlay = Overlay(Path(source).read_bytes())
    for parameter in parameters:
        name, _, value = parameter.partition("=")
        overlay.set_parameter(name, value or "on")
    Path(result).write_bytes(overlay.blob())


if __name__ == "__main__":
    main(*sys.argv[1:])
