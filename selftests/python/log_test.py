# SPDX-License-Identifier: MIT
"""read_log() and listen()."""
import os
import termios

import j1708
from rig import TOP, Case, descriptors, output

SPEED = bytes.fromhex("80540a")


def data_of(frames):
    return [frame.data for frame in frames]


class Files(Case):
    def assert_read_as_by_j1708dump(self, paths):
        for path in paths:
            with self.subTest(path):
                expected = output("j1708dump", "--read", path, "--errors").splitlines()
                if output("j1708dump", "--read", path):
                    self.assertEqual([*map(str, j1708.read_log(path, errors=True, strict=False))],
                                     expected)
                else:
                    self.assertRaises(ValueError, lambda: list(j1708.read_log(path)))

    def test_what_was_stored_with_a_release_opens(self):
        paths = [*TOP.glob("selftests/stored-logs/v1.*"), TOP / "Documentation/truck.log"]
        self.assertEqual(len(paths), 4)
        self.assert_read_as_by_j1708dump(paths)

    def test_other_loggers_files_open(self):
        paths = list(TOP.glob("../shared/cases/logs/*"))
        if not paths:
            self.skipTest("the other loggers' files are not here")
        self.assert_read_as_by_j1708dump(paths)

    def test_a_frame_has_its_time_and_its_mid(self):
        path = self.file("\ufeff(466.036104) j1708 80540A\r\n".encode("utf-16-le"))
        for name in path, str(path), bytes(path):
            self.assertEqual([(each.time, each.mid, each.data) for each in j1708.read_log(name)],
                             [(466.036104, 128, SPEED)])

    def test_the_guesses_can_be_overridden(self):
        path = self.file(b"80 54 0a 22\n")
        self.assertEqual(data_of(j1708.read_log(path)), [SPEED])
        self.assertEqual(data_of(j1708.read_log(path, checksums=False)), [SPEED + b"\x22"])
        path = self.file(b"80 54 10\n")
        self.assertEqual(data_of(j1708.read_log(path, format="decimal")), [bytes([80, 54, 10])])
        self.assertRaisesRegex(ValueError, "rp1210", j1708.read_log, path, format="octal")
        self.assertRaisesRegex(ValueError, "checksums", j1708.read_log, path, checksums="no")

    def test_a_bad_line_is_an_error_after_which_reading_can_go_on(self):
        path = self.file(b"(1.0) j1708 80540a\n(2.0) j1708 80zz\n(3.0) j1708 883100\n")
        log = j1708.read_log(path)
        self.assertEqual(next(log).data, SPEED)
        self.assertRaisesRegex(ValueError, "tëst file, line 2", next, log)
        self.assertEqual(next(log).mid, 136)

        log = j1708.read_log(path, strict=False)
        with self.assertLogs("j1708") as logged:
            self.assertEqual((len(list(log)), log.skipped), (2, 1))
        self.assertIn("line 2", logged.output[0])

    def test_damage_is_reported_up_to_a_point(self):
        log = j1708.read_log(self.file((b"80540a22\n" * 5 + b"80540a23 BAD\n") * 150))
        with self.assertLogs("j1708") as logged:
            self.assertEqual((data_of(log), log.skipped), ([SPEED] * 750, 150))
        self.assertEqual(len(logged.output), 100)
        self.assertIn("only counted", logged.output[-1])

    def test_what_is_no_log_is_refused_with_the_librarys_words(self):
        self.assertRaisesRegex(FileNotFoundError, "tëst file", j1708.read_log, self.file())
        self.assertRaises(IsADirectoryError, j1708.read_log, "/")
        self.assertRaisesRegex(ValueError, "NUL", j1708.read_log, "/dev/null\0")
        for contents, words in ((b"", "no J1708 frame"), (b"(1.0) can0 123#DEADBEEF\n", "CAN"),
                                (b"PK\3\4" + bytes(99), "compressed")):
            with self.assertRaisesRegex(ValueError, words):
                list(j1708.read_log(self.file(contents)))

    def test_the_file_is_closed_however_the_reading_ends(self):
        path, before = self.file(b"80540a\n883100\n"), descriptors()
        ended = j1708.read_log(path)
        list(ended)
        with j1708.read_log(path) as left:
            next(left)
        next(j1708.read_log(path))
        self.assertEqual((descriptors(), list(ended), list(left)), (before, [], []))
        self.assertRaises(EOFError, ended.recv)


class Waiting(Case):
    def pipe(self):
        reader, writer = os.pipe()
        self.addCleanup(os.close, reader)
        self.addCleanup(os.close, writer)
        return f"/dev/fd/{reader}", writer

    def test_ctrl_c_ends_the_wait_for_a_pipe(self):
        path, writer = self.pipe()
        with self.ends_at_ctrl_c():
            j1708.read_log(path)

        path, writer = self.pipe()
        os.write(writer, b"(1.0) j1708 80540a\n")
        with j1708.read_log(path) as log:
            self.assertEqual(next(log).data, SPEED)
            self.assertIsNone(log.recv(0.05))
            with self.ends_at_ctrl_c():
                next(log)

    def test_other_signals_do_not(self):
        path, writer = self.pipe()
        with self.amid_harmless_signals():
            self.later(0.2, os.write, writer, b"(1.0) j1708 80540a\n")
            with j1708.read_log(path) as log:
                self.later(0.2, os.write, writer, b"(2.0) j1708 883100\n")
                self.assertEqual([next(log).mid, next(log).mid], [128, 136])

    def test_a_tty_is_heard_and_gets_its_settings_back(self):
        adapter, tty = os.openpty()
        self.addCleanup(os.close, adapter)
        self.addCleanup(os.close, tty)
        settings = termios.tcgetattr(tty)
        with j1708.listen(os.ttyname(tty)) as log:
            self.assertIsNone(log.recv(0.05))
            os.write(adapter, bytes.fromhex("80540a22 88310047" * 3))
            frames = [log.recv(30) for _ in range(6)]
        self.assertEqual([(frame.mid, frame.inferred) for frame in frames],
                         [(128, True), (136, True)] * 3)
        self.assertEqual(termios.tcgetattr(tty), settings)
        self.assertRaisesRegex(OSError, "/dev/null: not a tty", j1708.listen, "/dev/null")
