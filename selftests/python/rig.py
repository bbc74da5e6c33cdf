# SPDX-License-Identifier: MIT
"""What the tests share."""
import contextlib
import gc
import logging
import os
import pathlib
import signal
import subprocess
import tempfile
import threading
import unittest

TOP = pathlib.Path(__file__).resolve().parent.joinpath("..", "..")

logging.getLogger("j1708").addHandler(logging.NullHandler())


def output(*command, **options):
    return subprocess.run([*map(str, command)], capture_output=True, text=True, **options).stdout


class Case(unittest.TestCase):
    maxDiff = None

    def file(self, contents=None):
        """A new file with these bytes, or with none, a path that is free."""
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        path = pathlib.Path(folder.name, "tëst file")
        if contents is not None:
            path.write_bytes(contents)
        return path

    def start(self, *command):
        """A program that runs until the test ends, and the line that says it is ready."""
        process = subprocess.Popen([*map(str, command)], stdout=subprocess.PIPE, text=True)
        self.addCleanup(process.communicate)
        self.addCleanup(process.terminate)
        return process, process.stdout.readline()

    def later(self, seconds, function, *arguments):
        timer = threading.Timer(seconds, function, arguments)
        self.addCleanup(timer.join)
        timer.start()

    @contextlib.contextmanager
    def ends_at_ctrl_c(self, after=0.3):
        self.addCleanup(signal.signal, signal.SIGINT,
                        signal.signal(signal.SIGINT, signal.default_int_handler))
        with self.assertRaises(KeyboardInterrupt):
            self.later(after, os.kill, os.getpid(), signal.SIGINT)
            yield

    @contextlib.contextmanager
    def amid_harmless_signals(self):
        caught = []
        previous = signal.signal(signal.SIGALRM, lambda *_: caught.append(1))
        signal.setitimer(signal.ITIMER_REAL, 0.02, 0.02)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, previous)
        self.assertGreater(len(caught), 2)


def descriptors():
    # What an earlier test left for the collector must not go between two counts.
    gc.collect()
    return len(os.listdir("/proc/self/fd"))
