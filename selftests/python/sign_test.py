# SPDX-License-Identifier: MIT
"""Sign, against signctl's frames and its virtual signs."""
import dataclasses
import fcntl
import gc
import os
import select
import subprocess
import sys
import threading

import j1708
from rig import Case, descriptors, output

FONT = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf"
CROSS = b"P1 3 3\n1 0 1\n0 1 0\n1 0 0\n"
ADDRESSES = {"nxtp-j1587": 1, "nxtp-j1708": 0xbc, "mobitec": 6, "polnet": 5, "edf": None}

# Each changes the frames, and is checked against the same option of signctl.
TEXT_OPTIONS = [
    ("nxtp-j1587", dict(address=7), dict(font="B"), dict(retention=2.3), dict(scroll=4),
     dict(retention=5, blink_on=0.3, blink_off=1.2), dict(mid=0), dict(copies=2), dict(reset=True),
     dict(transliterate=True), dict(pixels=True)),
    ("nxtp-j1708", dict(address=0), dict(id=9)),
    ("mobitec", dict(address=0), dict(size=(96, 16)), dict(font=0x64), dict(at=(0, 9)),
     dict(invert=True), dict(effect="scroll-left", speed=9, cycles=2, effect_time=7),
     dict(pixels=FONT), dict(pixels=FONT, pixel_height=9), dict(pixels=True, rotate=180)),
    ("polnet", dict(address=5), dict(timers=True), dict(pixels=True, invert=True)),
    ("edf", dict(colour="red"), dict(colour=["reverse", "green"]), dict(at=(3, 1)), dict(keep=True),
     dict(effect="random", step=0.07)),
]


def as_argument(name, value):
    option = "--" + name.replace("_", "-")
    if isinstance(value, (tuple, list)):
        value = ("x" if name == "size" else ",").join(map(str, value))
    return option if value is True else f"{option}={value}"


def signctl_frames(protocol, command, options, *arguments):
    return [bytes.fromhex(line) for line in
            output("signctl", protocol, command, "--dry-run", *arguments,
                   *(as_argument(*each) for each in options.items()), check=True).splitlines()]


def frames_of(protocol, text, **options):
    with j1708.Sign(protocol, dry_run=True, **options) as sign:
        sign.show(text)
        return sign.frames


class Frames(Case):
    def test_each_option_does_what_signctls_does(self):
        for protocol, *choices in TEXT_OPTIONS:
            for options in choices:
                with self.subTest(protocol, **options):
                    frames = frames_of(protocol, "Grøna", **options)
                    self.assertEqual(frames, signctl_frames(protocol, "text", options, "Grøna"))
                    self.assertNotEqual(frames, frames_of(protocol, "Grøna"))

    def test_a_long_text_is_split_on_request(self):
        text = "The doors are closing now. " * 9
        self.assertRaisesRegex(ValueError, "characters", frames_of, "nxtp-j1587", text)
        self.assertEqual(frames_of("nxtp-j1587", text, split=True),
                         signctl_frames("nxtp-j1587", "text", dict(split=True), text))

    def test_rows_are_lines_or_a_list(self):
        expected = signctl_frames("polnet", "text", {}, "42 Zoo", "via City")
        for text in "42 Zoo\nvia City", "42 Zoo\r\nvia City\r\n", ["42 Zoo", "via City"]:
            self.assertEqual(frames_of("polnet", text), expected)
        self.assertEqual(frames_of("mobitec", "42\nZoo", pages=3),
                         signctl_frames("mobitec", "text", dict(pages=3), "42", "Zoo"))

    def test_a_picture_is_a_file_or_its_contents(self):
        path = self.file(CROSS)
        for protocol in ADDRESSES:
            for options in {}, dict(invert=True), dict(rotate=90, scale=True):
                with j1708.Sign(protocol, dry_run=True, **options) as sign:
                    for picture in path, str(path), CROSS:
                        sign.show_picture(picture)
                        self.assertEqual(sign.frames,
                                         signctl_frames(protocol, "image", options, path))

    def test_the_font_and_the_callbacks_last_as_long_as_the_sign(self):
        sign = j1708.Sign("mobitec", dry_run=True, pixels=FONT, size=(96, 16))
        gc.collect()
        sign.show("42")
        self.assertEqual((sign.frames, sign.face),
                         (frames_of("mobitec", "42", pixels=FONT, size=(96, 16)), (96, 16)))


class Refusals(Case):
    def test_bad_options(self):
        for protocol, options, words in [
            ("hanover", {}, "unknown protocol 'hanover'"), ("polnet\0", {}, "NUL"),
            ("polnet", dict(address=256), "0 to 255"),
            ("polnet", dict(address=-1), "address is -1"),
            ("polnet", dict(address=2**32 + 5), "address is"),
            ("polnet", dict(baud=0), "baud is 0"), ("polnet", dict(timeout=-1), "timeout"),
            ("mobitec", dict(effect="wobble"), "wobble"),
            ("mobitec", dict(pages=1.5), "multiple of 1 s"),
            ("edf", dict(colour="blue"), "red, green"), ("edf", dict(colour=["red"] * 5), "0 to 4"),
            ("nxtp-j1587", dict(font=FONT), "pixels"),
            ("nxtp-j1587", dict(retention=float("nan")), "retention"),
            ("mobitec", dict(pixels=__file__), "font"),
        ]:
            self.assertRaisesRegex(ValueError, words, j1708.Sign, protocol, dry_run=True, **options)
        self.assertRaises(TypeError, j1708.Sign, "polnet", dry_run=True, address="5")
        self.assertRaises(TypeError, j1708.Sign, "polnet", dry_run=True, adress=5)

    def test_an_option_cannot_seem_to_change(self):
        sign = j1708.Sign("polnet", dry_run=True)
        self.assertRaises(dataclasses.FrozenInstanceError, setattr, sign, "address", 3)

    def test_bad_ports(self):
        self.assertRaisesRegex(FileNotFoundError, "tëst file", j1708.Sign, "polnet", self.file())
        self.assertRaisesRegex(OSError, "/dev/null", j1708.Sign, "polnet", "/dev/null")
        self.assertRaisesRegex(ValueError, "needs a port", j1708.Sign, "polnet")

    def test_bad_texts_and_pictures(self):
        with j1708.Sign("polnet", dry_run=True) as sign:
            for text, words in [("雪", "U\\+96EA"), ("a\0b", "NUL"), (["a\0b"], "U\\+0000"),
                                ("a\x1bb", "U\\+001B"), ("\ud800", "UTF-8"), ([], "no row"),
                                ("a\n" * 65, "64 rows")]:
                self.assertRaisesRegex(ValueError, words, sign.show, text)
                self.assertEqual(sign.frames, [])
            for text in b"bytes", 42, [42]:
                self.assertRaises(TypeError, sign.show, text)
            self.assertRaisesRegex(ValueError, "GIF", sign.show_picture, b"GIF89a" + bytes(20))
            self.assertRaises(ValueError, sign.show_picture, CROSS[:-6])
            self.assertRaises(FileNotFoundError, sign.show_picture, self.file())
        self.assertRaisesRegex(ValueError, "closed", sign.show, "late")


class VirtualSigns(Case):
    def emulate(self, protocol, *options):
        address = ADDRESSES[protocol]
        process, line = self.start("signctl", protocol, "emulate", "--timeout=60", *options,
                                   *[f"--address={address}"] * (address is not None))
        return process, line.split()[-1]

    def silent_port(self):
        far_end, tty = os.openpty()
        self.addCleanup(os.close, far_end)
        self.addCleanup(os.close, tty)
        return far_end, os.ttyname(tty)

    def join_the_call(self):
        for thread in threading.enumerate():
            if thread.name == "j1708":
                thread.join(20)
                self.assertFalse(thread.is_alive())

    def test_each_protocol_shows_a_text(self):
        for protocol, address in ADDRESSES.items():
            with self.subTest(protocol):
                process, port = self.emulate(protocol, "--count=1")
                with j1708.Sign(protocol, port, address=address) as sign:
                    self.assertEqual(sign.show("Gröna Lund"), protocol != "mobitec")
                self.assertIn(output("signctl", protocol, "text", "--preview", "Gröna Lund",
                                     check=True), process.stdout.read())

    def test_status_wait_and_clear(self):
        before = descriptors()
        with j1708.Sign("nxtp-j1587", self.emulate("nxtp-j1587")[1], address=1) as sign:
            sign.show("STOP")
            sign.wait()
            self.assertEqual(sign.status().state, "ready")
            self.assertTrue(sign.clear())
        self.doCleanups()
        self.assertEqual(descriptors(), before)

    def test_a_warning_goes_to_the_logger(self):
        _, port = self.silent_port()
        with j1708.Sign("mobitec", port) as sign, self.assertLogs("j1708") as logged:
            self.assertFalse(sign.show("42"))
            self.assertEqual(sign.status().state, "unknown")
        self.assertIn("nothing was confirmed", logged.output[0])

    def test_a_sign_that_does_not_answer(self):
        far_end, port = self.silent_port()
        with j1708.Sign("polnet", port, address=5, timeout=0.5) as sign:
            self.assertRaisesRegex(TimeoutError, "answer", sign.show, "42")
        os.read(far_end, 4096)
        with j1708.Sign("polnet", port, address=5, no_poll=True) as sign:
            self.assertFalse(sign.show("42"))
        self.assertEqual([os.read(far_end, 4096)], frames_of("polnet", "42", address=5))

    def test_ctrl_c_ends_the_wait_for_a_port_and_nothing_is_sent_later(self):
        far_end, port = self.silent_port()
        with j1708.Sign("mobitec", port) as sign, open(port, "rb", opener=no_terminal) as rival:
            fcntl.flock(rival, fcntl.LOCK_EX)
            with self.ends_at_ctrl_c():
                sign.show("42")
            self.join_the_call()
            fcntl.flock(rival, fcntl.LOCK_UN)
            self.assertEqual(select.select([far_end], [], [], 0.1)[0], [])
            sign.show("43")
            self.assertEqual([os.read(far_end, 4096)], frames_of("mobitec", "43"))

    def test_ctrl_c_ends_the_wait_for_a_busy_sign(self):
        before = descriptors()
        with j1708.Sign("nxtp-j1587", self.emulate("nxtp-j1587")[1], address=1, scroll=40) as sign:
            sign.show("This text scrolls for a long time. " * 4)
            self.assertEqual(sign.status().state, "busy")
            with self.ends_at_ctrl_c():
                sign.show("NEXT")
        self.join_the_call()
        self.doCleanups()
        self.assertEqual(descriptors(), before)

    def test_other_signals_do_not_end_a_conversation(self):
        process, port = self.emulate("polnet", "--count=1")
        with j1708.Sign("polnet", port, address=5) as sign, open(port, opener=no_terminal) as rival:
            fcntl.flock(rival, fcntl.LOCK_EX)
            with self.amid_harmless_signals():
                self.later(0.5, fcntl.flock, rival, fcntl.LOCK_UN)
                self.assertTrue(sign.show("42"))

    def test_a_sign_can_be_cleared_at_exit(self):
        far_end, port = self.silent_port()
        subprocess.run([sys.executable, "-c", "import atexit, j1708\n"
                        f"atexit.register(j1708.Sign('polnet', '{port}').clear)"],
                       capture_output=True, check=True)
        self.assertTrue(select.select([far_end], [], [], 0)[0])
        self.assertEqual([os.read(far_end, 4096)], signctl_frames("polnet", "clear", {}))


def no_terminal(path, flags):
    return os.open(path, flags | os.O_NOCTTY)
