"""MicroPython only: faults, random keys and wrong loads, and the search for the way home."""

import os

from soak_bench import ROOT

from pykno_host.sim.physics import Solid

_BALLAST = ROOT + "/ballast"
_KEYS = ("ok",) * 7 + ("down",) * 5 + ("up",) * 3 + ("back",) * 3 + ("pedal",)
_GRAMS = (0.3, 5, 42, 200, 300, 326, 553, 999, 1500, 2199)
_LINES = (b"S I", b"S -", b"ES", b"S S     100.00 oz", b"S D      12.34 g", b"S S 1e99 g")
_WAYS_OUT = ("Throw it away", "Finish the series", "Done", "Go on later")
_MOST_PRESSES = 150

FAULTS = (
    "scale's cable",
    "probe's cable",
    "clock's cable",
    "display's cable",
    "overload",
    "garbage from the balance",
    "strange answers",
    "shorted probe",
    "broken cell",
    "shaking",
    "stuck pedal",
    "laptop's requests",
    "garbage from the laptop",
    "laptop stops reading",
    "stall",
    "no room in flash",
    "power cut",
)


def is_home(screen):
    return screen.rows[0].startswith("PYKNO ") and "OK=Choose" in screen.rows[-1]


def go_home(bench):
    """Press Back, but take a menu's or a confirmation's own way out. False is a dead end."""
    limit = bench.keys + _MOST_PRESSES
    while bench.keys < limit:
        screen = bench.screen()
        if is_home(screen):
            return True
        ways = [way for way in _WAYS_OUT if way in screen.rows[1:-1]]
        if ways and "OK=Choose" in screen.rows[-1]:
            is_on_it = any(screen.rows[row] == ways[0] for row in screen.highlighted)
            bench.press("ok" if is_on_it else "down")
        else:
            bench.press("back")
        if bench.screen() is screen:  # It may be busy.
            bench.wait(0.3)
    return False


class Mischief:
    """`counts` has how often each fault has been thrown in."""

    def __init__(self, bench, laptop, dice):
        self.counts = dict.fromkeys(FAULTS, 0)
        self.random_keys = 0
        self.may_cut = True
        self._bench = bench
        self._laptop = laptop
        self._dice = dice

    def fault(self):
        """Begin one. It lasts until `mend`."""
        bench, rig, dice = self._bench, self._bench.rig, self._dice
        name = dice.pick(FAULTS + FAULTS[-1:] * 4 if self.may_cut else FAULTS[:-1])
        self.counts[name] += 1
        scale = rig.cell if bench.on_cell else rig.balance
        parts = {"scale": scale, "probe": rig.probe, "clock": rig.clock, "display": rig.display}
        if name.endswith("cable"):
            parts[name.split("'")[0]].set_plugged(False)
        elif name == "overload":
            bench.put(Solid(9000.0, 8.0))
        elif name == "garbage from the balance":
            rig.balance.send(self._garbage(), rig.time.us)
            rig.balance.baud = dice.pick((2400, 9600, 19200))
        elif name == "strange answers":
            rig.balance.answer = dice.pick(_LINES)
        elif name == "shorted probe":
            rig.probe.stuck_low = True
        elif name == "broken cell":
            rig.cell.broken = dice.pick(("data-low", "clock"))
        elif name == "shaking":
            rig.pan.vibration = 20.0
        elif name == "stuck pedal":
            rig.buttons["pedal"].hold(True)
        elif name == "garbage from the laptop":
            rig.usb.typed += self._garbage()
        elif "laptop" in name:
            rig.usb.is_reading = name == "laptop's requests"
            self._request()
        elif name == "stall":
            bench.board.skip(dice.pick((2, 60, 4000, 100_000)) * 1_000_000)
        elif name == "no room in flash":
            _fill_flash()
        else:
            bench.power_on()
        bench.wait(dice.pick((0.1, 1, 4)))

    def mend(self):
        rig = self._bench.rig
        for part in (rig.cell, rig.balance, rig.probe, rig.clock):
            part.set_plugged(True)
        self.mend_display()
        rig.balance.become("mettler")
        rig.balance.answer, rig.probe.stuck_low, rig.cell.broken = None, False, ""
        rig.pan.vibration, rig.usb.is_reading = 0.0, True
        rig.buttons["pedal"].hold(False)
        if "ballast" in os.listdir(ROOT):
            os.remove(_BALLAST)

    def mend_display(self):
        """Without it the station takes no key, and nobody could look for a way out."""
        if not self._bench.rig.display.plugged:
            self._bench.rig.display.set_plugged(True)
            self._bench.wait(2)

    def press_at_random(self, count):
        """With wrong loads, pauses and faults between the keys."""
        bench, dice = self._bench, self._dice
        for _ in range(count):
            if dice.chance(0.06):
                bench.put(*[Solid(dice.pick(_GRAMS), 8.0)] * dice.below(2))
                bench.wait(dice.pick((0.2, 2.5)))
            if dice.chance(0.015):
                self.fault()
            elif dice.chance(0.03):
                self.mend()
            screen, key = bench.screen(), dice.pick(_KEYS)
            bench.has_taken_air = bench.has_taken_air or "today's air" in screen
            if "OK=Restart" in screen.rows[-1]:  # On other pins, which the bench is not wired to.
                key = "back"
            elif key == "ok" and "OK=Choose" in screen.rows[-1]:  # Or late items would be rare.
                moves = [dice.pick(("up", "down", "down"))] * dice.below(4)
                self.random_keys += len(moves)
                bench.press(*moves)
            self.random_keys += 1
            bench.hold(key, 1.5 if dice.chance(0.01) else 0.1)

    def _garbage(self):
        return bytes(self._dice.below(256) for _ in range(1 + self._dice.below(300)))

    def _request(self):
        """Nobody waits for the answer."""
        dice = self._dice
        requests = (
            ("hello", {}),
            ("readings", {}),
            ("parts", {}),
            ("files", {"after": 0}),
            ("read", {"file": dice.pick(("records.bin", "products.jsonl", "..")), "at": 7}),
            ("record", {"number": dice.below(12_000)}),
            ("archived", {"through": 1, "hash": "00"}),
            ("put", {"at": dice.below(2), "data": "e30K"}),
            ("commit", {"digest": "00", "replaces": ""}),
            ("time", {"time": "2027-02-30T00:00:00"}),
            ("sample", {"name": f"S{dice.below(100_000)}"}),
            ("sample", {}),
            (f"unknown{dice.below(100_000)}", {f"key{dice.below(100_000)}": 1}),
        )
        do, request = dice.pick(requests)
        self._laptop.send(do, **request)


def _fill_flash():
    """What is not flushed is lost when a write fails, so the last blocks go one at a time."""
    block = bytes(4096)
    try:
        with open(_BALLAST, "ab") as file:
            for _ in range(os.statvfs(ROOT)[3] - 4):
                file.write(block)
            while True:
                file.flush()
                file.write(block)
    except OSError:
        pass
