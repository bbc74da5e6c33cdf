# SPDX-License-Identifier: MIT
"""Bus, in the guest. Its three ports share one simulated bus, and times are the guest's."""
import asyncio
import contextlib
import errno
import pathlib
import select
import threading
import time

import j1708
from rig import Case, descriptors, output

SPEED, BRAKES = bytes.fromhex("80540a"), bytes.fromhex("883100")
VIN = "VRTJ1708XTEST0001"
BIT_S = 1 / 9600


def sim(command):
    pathlib.Path("/sys/kernel/debug/j1708-sim/control").write_text(command)


def waiting(bus, quiet=0.1):
    return list(iter(lambda: bus.recv(quiet), None))


class BusCase(Case):
    def setUp(self):
        sim("reset")
        # The last test's frames may still be on their way through a UART.
        time.sleep(0.5)

    def bus(self, port=0, **options):
        bus = j1708.Bus(f"/dev/j1708-{port}", **options)
        self.addCleanup(bus.close)
        return bus

    def fill_the_bus(self):
        """With frames so urgent that one of priority 8 never starts."""
        sim("send ecu=0 priority=1 every=1000000 data=8054002c")
        self.addCleanup(sim, "stop ecu=0")
        time.sleep(0.05)

    @contextlib.contextmanager
    def lasts(self, least, most):
        start = time.monotonic()
        yield
        self.assertTrue(least <= time.monotonic() - start <= most, time.monotonic() - start)


class Frames(BusCase):
    def test_a_frame_reaches_another_port_with_its_time(self):
        sender, receiver = self.bus(), self.bus(1)
        before = time.monotonic()
        sender.send(SPEED, priority=8)
        after = time.monotonic()
        frame = next(iter(receiver))
        self.assertEqual((frame.mid, frame.data, frame.local), (128, SPEED, False))
        self.assertTrue(before < frame.time < after)
        self.assertEqual(waiting(sender), [])

    def test_own_and_local_frames(self):
        sender, neighbour = self.bus(receive_own_messages=True), self.bus()
        sender.send(list(SPEED))
        self.assertEqual([(each.own, each.local) for each in waiting(sender) + waiting(neighbour)],
                         [(True, True), (False, True)])

    def test_a_priority_sets_the_wait_after_another_frame(self):
        receiver = self.bus(1)
        bus = self.bus(priority=2)
        for priority, options in (2, {}), (6, {"priority": 6}):
            sim(f"send ecu=0 data=80{'00' * 18}80")
            time.sleep(0.008)
            bus.send(SPEED, **options)
            first, second = waiting(receiver)
            idle_bits = (second.time - first.time) / BIT_S - 200
            self.assertAlmostEqual(idle_bits, 10 + 2 * priority, delta=1)

    def test_filters(self):
        sender, receiver = self.bus(), self.bus(1, filters=[136])

        def passed():
            sender.send(SPEED)
            sender.send(BRAKES)
            return [frame.mid for frame in waiting(receiver)]

        self.assertEqual(passed(), [136])
        for filters, mids in ({128, 130}, [128]), (None, [128, 136]), ([], [128, 136]):
            receiver.set_filters(filters)
            self.assertEqual(passed(), mids)

    def test_bad_frames_come_on_request(self):
        plain, curious = self.bus(), self.bus(errors=True)
        time.sleep(0.01)
        sim("send ecu=0 data=80540a23")
        self.assertEqual([(each.data.hex(), each.error) for each in waiting(curious, 1)],
                         [("80540a23", "bad checksum")])
        self.assertEqual(waiting(plain), [])

    def test_long_frames_go_on_request(self):
        receiver, frame = self.bus(1), bytes(range(128, 178))
        self.assertRaisesRegex(ValueError, "too long", self.bus().send, frame)
        sender = self.bus(long_frames=True)
        sender.send(frame)
        sender.send_periodic(frame, 0.1, count=1).modify_data(frame)
        self.assertEqual([each.data for each in waiting(receiver, 0.3)], [frame] * 2)

    def test_a_slow_reader_is_told_what_it_lost(self):
        reader = self.bus()
        self.fill_the_bus()
        time.sleep(8)
        self.assertTrue(any(reader.recv(1).lost for _ in range(1500)))

    def test_bad_input_sends_nothing(self):
        bus, receiver, before = self.bus(), self.bus(1), descriptors()
        for frame, options in [(b"", {}), (bytes(21), {}), (bytes(65537), {}), ([256], {}),
                               (SPEED, {"priority": 0}), (SPEED, {"priority": 2**32 + 1})]:
            self.assertRaises(ValueError, bus.send, frame, **options)
            self.assertRaises(ValueError, bus.send_periodic, frame, 0.1, **options)
        for period in 0, -1, 0.009, 86401, 2**64 / 1e9 + 0.1, float("nan"), float("inf"):
            self.assertRaisesRegex(ValueError, "10 ms to a day", bus.send_periodic, SPEED, period)
        for options in {"count": 0}, {"duration": 0}, {"duration": 1, "count": 1}:
            self.assertRaises(ValueError, bus.send_periodic, SPEED, 0.1, **options)
        for pid, mid in (512, None), (-1, None), ("warp factor", None), (237, 5), (237, 256):
            self.assertRaises(ValueError, bus.request, pid, mid)
        self.assertRaises(TypeError, bus.send, "80540a")
        self.assertRaises(ValueError, bus.recv, -1)
        self.assertRaises(ValueError, j1708.Bus, filters=[384])
        self.assertEqual((waiting(receiver), descriptors()), ([], before))


class Ports(BusCase):
    def test_what_is_no_port_is_refused_with_the_librarys_words(self):
        self.assertRaisesRegex(FileNotFoundError, "j1708-9: .*module", j1708.Bus, "/dev/j1708-9")
        self.assertRaisesRegex(OSError, "not a J1708 device", j1708.Bus, "/dev/null")

    def test_a_listen_only_port(self):
        output("j1708ctl", "set", 0, "--listen-only=on", check=True)
        self.addCleanup(output, "j1708ctl", "set", 0, "--listen-only=off", check=True)
        bus = self.bus()
        self.assertRaisesRegex(PermissionError, "listen-only", bus.send, SPEED)
        self.assertRaisesRegex(PermissionError, "listen-only", bus.request, "VIN")

    def test_a_port_that_goes(self):
        bus = self.bus(2)
        task = bus.send_periodic(SPEED, 0.1)
        device = pathlib.Path("/sys/class/j1708/j1708-2/device").resolve()
        driver = (device / "driver").resolve()
        self.addCleanup((driver / "bind").write_text, device.name)
        self.later(0.3, (driver / "unbind").write_text, device.name)
        self.assertRaisesRegex(OSError, "the port is gone", list, bus)
        bus.close()
        self.assertEqual(task.status().error.errno, errno.ENODEV)

    def test_closing(self):
        before = descriptors()
        with j1708.Bus() as bus:
            self.later(0.1, bus.shutdown)
            with self.lasts(0.1, 0.4):
                self.assertEqual(list(bus), [])
        self.assertEqual(descriptors(), before)
        for call in bus.fileno, bus.recv, lambda: bus.send(SPEED), lambda: bus.request(237):
            self.assertRaisesRegex(ValueError, "closed", call)

    def test_a_sign_on_the_bus(self):
        process, _ = self.start("signctl", "nxtp-j1587", "emulate", "--port=/dev/j1708-1",
                                "--address=1", "--count=1", "--timeout=60")
        with j1708.Sign("nxtp-j1587", address=1) as sign:
            self.assertTrue(sign.show("NEXT STOP"))
        self.assertIn(output("signctl", "nxtp-j1587", "text", "--preview", "NEXT STOP", check=True),
                      process.stdout.read())


class Waiting(BusCase):
    def test_timeouts_hold_amid_signals(self):
        bus, receiver = self.bus(filters=[1]), self.bus(1, filters=[136])
        self.fill_the_bus()
        with self.amid_harmless_signals():
            with self.lasts(0, 0.01):
                self.assertIsNone(bus.recv(0))
            with self.lasts(0.6, 0.62):
                self.assertIsNone(bus.recv(0.6))
            with self.lasts(0.29, 0.32), self.assertRaises(TimeoutError):
                bus.send(BRAKES, timeout=0.3)
            with self.lasts(4.99, 5.02), self.assertRaises(TimeoutError):
                bus.send(BRAKES)
            self.later(0.2, sim, "stop ecu=0")
            bus.send(BRAKES)
        self.assertEqual(len(waiting(receiver)), 1)

    def test_ctrl_c_ends_each_wait(self):
        bus, receiver = self.bus(filters=[1]), self.bus(1, filters=[136, 172])
        self.fill_the_bus()
        for wait in bus.recv, lambda: list(bus), lambda: bus.send(BRAKES):
            with self.lasts(0.3, 0.4), self.ends_at_ctrl_c():
                wait()
        sim("stop ecu=0")
        self.assertEqual(waiting(receiver), [])

        with self.lasts(0.3, 0.4), self.ends_at_ctrl_c():
            bus.request("VIN")
        self.assertEqual(len(waiting(receiver, 2)), 1)
        self.assertNotIn("j1708", [thread.name for thread in threading.enumerate()])

    def test_select(self):
        sender, receiver = self.bus(), self.bus(1)
        self.assertEqual(select.select([receiver], [], [], 0.05)[0], [])
        sender.send(SPEED)
        self.assertEqual(select.select([receiver], [], [], 1)[0], [receiver])
        self.assertEqual(receiver.recv(0).data, SPEED)

    def test_asyncio(self):
        sender, receiver = self.bus(), self.bus(1)

        async def delays():
            return [time.monotonic() - frame.time async for frame in receiver]

        async def main():
            reader = asyncio.create_task(delays())
            for _ in range(3):
                await asyncio.sleep(0.1)
                await asyncio.to_thread(sender.send, SPEED)
            await asyncio.sleep(0.1)
            receiver.close()
            return await reader

        delays_s = asyncio.run(main())
        self.assertEqual(len(delays_s), 3)
        self.assertLess(max(delays_s), 0.05)


class Periods(BusCase):
    def test_it_keeps_its_grid_through_new_data_until_it_is_stopped(self):
        receiver = self.bus(1)
        task = self.bus().send_periodic(SPEED, 0.1, priority=3)
        time.sleep(0.25)
        task.modify_data(BRAKES)
        time.sleep(0.2)
        self.assertTrue(task.status().running)
        task.stop()
        task.stop()
        frames = waiting(receiver, 0.3)
        self.assertEqual([frame.mid for frame in frames], [128] * 3 + [136] * 2)
        self.assertAlmostEqual(frames[4].time - frames[1].time, 0.3, delta=BIT_S)
        self.assertEqual(task.status(), j1708.PeriodicStatus(False, 5, 0, 0, None))

    def test_a_count_or_a_duration_ends_it(self):
        sender, receiver = self.bus(), self.bus(1)
        sender.send_periodic(SPEED, 0.05, count=3)
        sender.send_periodic(BRAKES, 0.07, 0.35)
        self.assertEqual(sorted(frame.mid for frame in waiting(receiver, 0.3)),
                         [128] * 3 + [136] * 5)

    def test_those_that_have_ended_make_room(self):
        bus = self.bus()
        for _ in range(70):
            bus.send_periodic(SPEED, 0.01, count=1)
            time.sleep(0.02)
        for _ in range(64):
            bus.send_periodic(SPEED, 60)
        self.assertRaisesRegex(OSError, "only 64 periods", bus.send_periodic, SPEED, 60)

    def test_closing_ends_it(self):
        receiver = self.bus(1)
        with j1708.Bus() as bus:
            task = bus.send_periodic(SPEED, 0.1)
            time.sleep(0.15)
        self.assertEqual((len(waiting(receiver, 0.3)), task.status().sent), (2, 2))


class Requests(BusCase):
    def start_truck(self):
        self.start("j1708diag", "emulate", "--device=/dev/j1708-2")

    def test_a_long_answer_comes_whole_whatever_the_filter(self):
        self.start_truck()
        bus = self.bus(filters=[130])
        with self.amid_harmless_signals():
            self.assertEqual(bus.request("VIN").value, VIN)
        self.assertEqual(bus.request(234, mid=128).value, "engine 4.2.1, calibration 430-1650")
        self.assertEqual(bus.request(243, 136).value.serial, "B0024680")
        self.assertEqual(bus.request("odometer", 128, units="us").unit, "mi")
        self.assertEqual(bus.recv(0).mid, 130)

    def test_every_ecu_is_asked(self):
        self.start_truck()
        self.assertEqual({answer.mid: [fault.active for fault in answer.value]
                          for answer in self.bus().request_all(194)},
                         {128: [True, False], 130: [], 136: [True, False]})

    def test_no_answer(self):
        bus, receiver = self.bus(), self.bus(1)
        self.assertRaisesRegex(TimeoutError, "MID 128 did not answer", bus.request, 237, 128,
                               source=180)
        self.assertEqual([frame.data.hex() for frame in waiting(receiver)], ["b480ed80"] * 3)
        with self.lasts(0.5, 0.55):
            self.assertEqual(bus.request_all(237, timeout=0.5), [])
