# SPDX-License-Identifier: MIT
"""decode() and Decoder, by known values and against j1708dump."""
import dataclasses
import datetime
import json
import os
import random

import j1708
from rig import TOP, Case, output


def one(frame, **options):
    (parameter,) = j1708.decode(bytes.fromhex(frame), **options)
    return parameter


def as_json(parameter):
    """The keys that j1708dump gives it, but for those that the package leaves to the text."""
    keys = {"pid": parameter.pid, "data": parameter.data.hex(), "name": parameter.name,
            "unit": parameter.unit, "unavailable": parameter.unavailable,
            "truncated": parameter.truncated, "text": parameter.text}
    value = parameter.value
    if isinstance(value, j1708.Identity):
        keys.update(dataclasses.asdict(value))
    elif parameter.pid == 194 and value is not None:
        keys["faults"] = [{key: part for key, part in dataclasses.asdict(fault).items()
                           if part is not None and key != "text"} for fault in value]
    elif key := {float: "value", list: "values", dict: "fields", str: "string"}.get(type(value)):
        keys[key] = value
    return {key: part for key, part in keys.items()
            if key == "string" or not (part is False or part == "")}


class Decoding(Case):
    def test_a_number(self):
        parameter = one("80be401f")
        self.assertEqual((parameter.mid, parameter.pid, parameter.name, parameter.value,
                          parameter.unit), (128, 190, "engine speed", 2000, "rpm"))
        self.assertEqual(str(parameter), "PID 190 engine speed: 2000 rpm")

    def test_units(self):
        self.assertEqual([(each.value, each.unit) for each in
                          (one("805464", units="us"), one("805464"), one("806ed4", units="si"))],
                         [(50, "mph"), (80.4672, "km/h"), (100, "°C")])

    def test_a_fault(self):
        (fault,) = one("88c2020235").value
        self.assertEqual((fault.sid, fault.pid, fault.fmi, fault.active, fault.count),
                         (2, None, 5, True, None))
        self.assertIn("axle 1 right wheel sensor: current low", str(fault))

    def test_a_clock_a_date_and_a_code(self):
        self.assertEqual(one("80fb037b2d0d").value, datetime.time(13, 45, 30, 750000))
        self.assertEqual(one("80fc033c0629").value, datetime.date(2026, 6, 15))
        self.assertIsNone(one("80fc037c0229").value)
        self.assertEqual(one("800407").value, 7)

    def test_what_cannot_be_read_has_no_value(self):
        cut = one("80be40")
        self.assertEqual((cut.value, cut.truncated, cut.data), (None, True, b"\x40"))
        self.assertTrue(one("8054ff").unavailable)
        self.assertEqual(j1708.decode(b"\x01\x02\x03"), [])

    def test_a_frame_may_come_in_any_form(self):
        data = bytes.fromhex("80be401f")
        for frame in bytearray(data), memoryview(data), list(data), j1708.Frame(1.0, data):
            self.assertEqual(j1708.decode(frame), [one("80be401f")])

    def test_bad_input_is_refused(self):
        for frame in b"", bytes(255), [128, 256], j1708.Frame(0, b"\x80\x54", error="bad checksum"):
            self.assertRaises(ValueError, j1708.decode, frame)
        for frame in "80be401f", 4, None:
            self.assertRaisesRegex(TypeError, "bytes.fromhex", j1708.decode, frame)
        self.assertRaisesRegex(ValueError, "metric, us, si", j1708.decode, b"\x80", "imperial")
        self.assertRaises(ValueError, j1708.mid_name, 2**32 + 128)
        self.assertEqual((j1708.mid_name(128), j1708.mid_name(100)), ("engine", ""))

    def test_a_decoder_joins_sections_unless_they_are_stale(self):
        first, last = map(bytes.fromhex, ["80c011ed10125445535456494e3030303030303030",
                                          "80c004ed11303120"])
        for pause, expected in (1, ["TESTVIN0000000001"]), (61, []):
            decoder = j1708.Decoder()
            decoder.decode(j1708.Frame(5, first))
            self.assertEqual([each.value for each in decoder.decode(j1708.Frame(5 + pause, last))
                              if each.pid == 237], expected)

    def test_every_pid_reads_as_j1708dump_reads_it(self):
        chance = random.Random(os.environ.get("J1708_SEED", "1"))
        lines = (TOP / "Documentation/truck.log").read_text().splitlines()
        for pid in range(512):
            for length in range(8):
                count = [length] * (pid % 256 >= 192)
                frame = bytes([chance.choice([128, 136]), *[255] * (pid // 256), pid % 256, *count])
                lines.append(f"(9.0) j1708 {(frame + chance.randbytes(length)).hex()}")
        log = self.file("\n".join(lines).encode())

        for units in "metric", "us", "si":
            decoder = j1708.Decoder(units)
            dump = output("j1708dump", "--read", log, "--checksums=no", "--decode", "--json",
                          "--units", units).splitlines()
            self.assertGreater(len(dump), 4096)
            for frame, line in zip(j1708.read_log(log, checksums=False), dump, strict=True):
                expected = [{key: part for key, part in each.items() if key != "short_count" and
                             (key == "string" and "component" not in each or
                              key != "string" and part != "")}
                            for each in json.loads(line).get("parameters", [])]
                self.assertEqual([as_json(each) for each in decoder.decode(frame)], expected, frame)
