"""MicroPython only: the honest work of a soak. Each task starts at the home screen.

It prints what each record should hold, for the laptop's side to check.
"""

import json

import soak_laptop
from soak_bench import say

from pykno_host.sim import scenarios, shift
from pykno_host.sim.bench import Stuck
from pykno_host.sim.physics import standard_weight
from pykno_host.sim.scripts import WATER_AT_20, Operator

# Their loads suit a 1 kg cell.
ON_CELL = ("pycnometer", "defined-volume", "plunger", "buoyancy", "displacement", "quantity")
# A repeat asks for nothing again.
IN_SERIES = ("buoyancy", "displacement", "defined-volume", "density-index")

_BUSY = ("Hold still", "the zero", "Waiting for the probe")


class Work:
    """`done` counts what has been stored, by kind. Nothing is expected once it `is_disturbed`."""

    def __init__(self, bench, laptop, dice, folder):
        self.done = dict.fromkeys(("method", "series", "spot check", "lot", "daily check"), 0)
        self.results = 0
        self.is_disturbed = self._is_calibrated = False
        self._bench = bench
        self._laptop = laptop
        self._dice = dice
        self._folder = folder

    def change_scale(self):
        bench = self._bench
        bench.on_cell = not bench.on_cell
        if self._is_calibrated:
            bench.choose("Settings", "Weigh with", "Load cell" if bench.on_cell else "Balance")
        else:
            Operator(bench).set_up_load_cell(1000, 300)
            self._is_calibrated = True
        self._laptop.remember()

    def method(self, group, method_id, title, repeats=0):
        bench, scenario = self._bench, scenarios.find(group, method_id)
        old_tools, truth = soak_laptop.tools(), scenario.truth
        is_first = self._use_old_tools(method_id, scenario)
        bench.rig.room.air_density = scenario.air_density
        bench.rig.balance.decimals = scenario.decimals
        bench.choose("Measure", group, title)
        self._name("No name")
        self._stored("method", scenarios.play(bench, scenario), truth, scenario.tolerance)
        if is_first and not self.is_disturbed:
            with open(f"{self._folder}/{method_id}", "w") as file:
                json.dump([tool for tool in soak_laptop.tools() if tool not in old_tools], file)
            self._laptop.remember()
        for _ in range(repeats):
            bench.press("ok")
            bench.choose("Repeat")
            screen = scenarios.play(bench, scenarios.find(group, method_id))
            self._stored("method", screen, truth, scenario.tolerance)
        if repeats:
            bench.press("ok")
            bench.choose("Finish the series")
            self._stored("series", scenarios.play(bench, scenario), truth, scenario.tolerance)

    def daily_check(self):
        bench = self._bench
        self._at_20()
        bench.choose("Daily check")
        if "PICK CUP" in bench.screen():
            bench.choose("Cup 100")
        self._place(standard_weight(200))
        self._place_empty_cup()
        self._place(shift.cup(WATER_AT_20))
        self._stored("daily check", self._see("water off by"), "passed")

    def spot_checks(self, count, product=None):
        """Densities pass and fail, unless they are for a lot of this `product`."""
        bench, dice = self._bench, self._dice
        self._at_20()
        self._pick("Spot check", product or 1 + dice.below(200))
        self._name("No name")
        if "OK=Set zero" in bench.screen():  # That hint stands where "Options" would.
            self._clear_pan()
        if "Options" in bench.screen().rows[-1]:  # Mischief may have left a wrong empty weight.
            bench.press("down")
            bench.choose("Weigh the empty")
        self._place_empty_cup()
        for _ in range(count):
            density = shift.COLA_DENSITY + (0 if product else 0.03 * (dice.uniform() - 0.5))
            self._place(shift.cup(density))
            self._stored("spot check", self._see("Lift it OK"), {"density": density}, 1e-6)

    def lot(self):
        bench, dice = self._bench, self._dice
        product, is_short = 1 + dice.below(200), dice.chance(0.3)
        self.spot_checks(1, product)
        bench.press("back")
        bench.put()
        self._pick("Net contents", product)
        self._see("OK=Use it")
        bench.press("ok")
        bench.type_number("400")
        bench.choose("Non-destructive", "Stored")
        for _ in range(12):
            if "Before you go on" in bench.screen():
                bench.press("ok")
        for _ in range(30):
            self._place(shift.bottle((326 if is_short else 331) + 2 * dice.uniform()))
        self._see("Sample complete")
        bench.press("ok")
        self._stored("lot", self._see("of 30 defective"), "reject" if is_short else "accept")

    def _stored(self, kind, screen, truth, tolerance=0):
        corner = screen.rows[0].split()[-2:]
        if corner[0] != "No.":
            raise Stuck("It was not stored.")
        self.done[kind] += 1
        self.results += kind in ("method", "spot check")
        if not self.is_disturbed:
            say("expect", int(corner[1]), truth, tolerance)

    def _use_old_tools(self, method_id, scenario):
        """Choose those that were typed in the first time. Return True if this is that time."""
        try:
            with open(f"{self._folder}/{method_id}") as file:
                tools = json.load(file)
        except OSError:
            return True
        for tool in tools:
            at = scenario.answers.index("New " + tool["kind"])
            scenario.answers[at : at + 1 + len(tool["figures"])] = [tool["name"]]
        return False

    def _at_20(self):
        bench = self._bench
        if bench.rig.room.probe_t != 20:
            bench.rig.room.probe_t = 20.0
            bench.skip(2)

    def _pick(self, entry, number):
        bench = self._bench
        bench.choose(entry, f"From Syrup {number - (number - 1) % 15:03d}", f"Syrup {number:03d}")

    def _name(self, answer):
        if self._bench.screen().rows[0] in ("SAMPLE", "BATCH"):
            self._bench.choose(answer)

    def _place_empty_cup(self):
        self._place(shift.cup())
        if "The empty cup weighs" in self._bench.screen():
            self._bench.choose("Record it")

    def _place(self, load):
        self._clear_pan()
        self._settle((load,), "")

    def _clear_pan(self):
        bench = self._bench
        if "Clear the pan." in self._settle((), "on the pan") and bench.on_cell:
            # In weeks, the modelled cell's zero wanders by more than the station's 5 g.
            bench.press("ok")
            bench.choose("It is empty")
            bench.wait(2)

    def _settle(self, loads, words):
        """Put the loads on the pan, and return the screen's text when it has the words."""
        bench = self._bench
        bench.put(*loads)
        bench.wait(1.8 if bench.on_cell else 0.88)
        for _ in range(100):
            text = bench.screen().text
            if words in text and not any(busy in text for busy in _BUSY):
                break
            bench.wait(0.2)
        return text

    def _see(self, words):
        for _ in range(200):
            if words in self._bench.screen():
                return self._bench.screen()
            self._bench.wait(0.2)
        raise Stuck(f"'{words}' did not appear.")
