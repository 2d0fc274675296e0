"""Usage: soak.py FOLDER MEASUREMENTS SEED MOST_FAILURES. tools/benchmark/soak.py runs and reads it.

FOLDER takes the flash. Its plan.json has the menu's methods, the firmware's modules, and whether
to run the linked firmware in the working folder or else those modules.
"""

import json
import sys

from soak_bench import ROOT, Crashed, Dice, SoakBench, say
from soak_laptop import Laptop, print_records
from soak_mischief import Mischief, go_home, is_home
from soak_work import IN_SERIES, ON_CELL, Work

from pykno_host.sim import scenarios, shift
from pykno_host.sim.bench import Stuck

_CUTS_UNTIL = 0.15  # Of the run. The rest is one stretch, in which a leak would add up.
_ROUND, _CELL_TASKS = 60, (1, 6)  # In each round of tasks, the cell has its turn between these.
_CELL_FROM = 12  # Measurements. A shorter run would end before it came to the balance.
_HEAP_SAMPLES = 200


class BrokenOff(Exception):
    """The operator has lost interest in the task."""


class Soak:
    def __init__(self, folder, wanted, seed, most_failures):
        with open(folder + "/plan.json") as file:
            plan = json.load(file)
        self.most_failures = most_failures
        self.wanted, self.methods = wanted, plan["methods"]
        self.bench = bench = SoakBench(folder + "/flash", seed, plan["is_linked"])
        self.dice = Dice(seed)
        self.laptop = Laptop(bench, folder)
        self.work = Work(bench, self.laptop, self.dice, folder)
        self.mischief = Mischief(bench, self.laptop, self.dice)
        self.tasks = self.searches = self.fillings = self.sampled_at = 0
        self.next_method = self.dice.below(len(self.methods))
        self.checked_us = None
        bench.surprise = self.surprise
        bench.rig.balance.repeatability = 0.0
        _stock(bench)
        self.laptop.remember(("settings", "products"))
        for group, method_id, _ in self.methods:
            scenarios.find(group, method_id)
        bench.intern_names(plan["modules"])
        self.own_heap = bench.live_heap()

    def run(self):
        bench = self.bench
        bench.power_on()
        while self.work.results < self.wanted and bench.failures < self.most_failures:
            self.mischief.may_cut = self.work.results < _CUTS_UNTIL * self.wanted
            self.work.is_disturbed = False
            self.attempt(self.sample_heap)
            self.attempt(self.task)
            bench.surprise_in = 0
            self.attempt(self.tidy)
            if self.dice.chance(0.5):
                self.attempt(self.wander)
                self.attempt(self.tidy)
        print_records()

    def attempt(self, action):
        if self.bench.failures >= self.most_failures:
            return
        try:
            action()
        except (Crashed, BrokenOff):
            self.work.is_disturbed = True
        except (Stuck, IndexError) as stuck:  # A scenario can run out of weighings.
            if "Flash is full" in self.bench.screen() and not self.work.is_disturbed:
                self.fillings += 1
                self.attempt(self.wander)
                self.attempt(self.laptop.pull)
            elif not self.work.is_disturbed:
                self.bench.fail("unfinished", str(stuck).split("\n")[0], stuck)
            self.work.is_disturbed = True

    def task(self):
        bench, dice, work = self.bench, self.dice, self.work
        self.tasks += 1
        if self.tasks % _ROUND == _CELL_TASKS[bench.on_cell] and self.wanted >= _CELL_FROM:
            return work.change_scale()
        is_old = self.checked_us is None or bench.rig.time.us - self.checked_us > 20 * 3600e6
        if is_old or "OVERDUE" in bench.screen() or "FAILED" in bench.screen():
            self.checked_us = bench.rig.time.us
            return work.daily_check()
        if dice.chance(0.3):
            bench.surprise_in = 1 + dice.below(dice.pick((20, 60)))
        kind = dice.uniform()
        if kind < 0.22:
            count = 1 + dice.below(min(30 if bench.on_cell else 150, 3 + self.wanted // 20))
            return work.spot_checks(min(count, self.wanted - work.results))
        if kind < 0.24:
            return work.lot()
        if kind < 0.25:
            return work.daily_check()
        if bench.on_cell or kind < 0.3:
            name = dice.pick(ON_CELL if bench.on_cell else IN_SERIES)
            method = next(method for method in self.methods if method[1] == name)
            return work.method(*method, repeats=(name in IN_SERIES) * (1 + dice.below(3)))
        self.next_method += 7  # It is prime to their number, and mixes the groups.
        return work.method(*self.methods[self.next_method % len(self.methods)])

    def surprise(self):
        """In the middle of a task: a fault that passes, or random keys from that screen on."""
        self.work.is_disturbed = True
        if self.dice.chance(0.7):
            self.wander()
            raise BrokenOff
        loads = self.bench.rig.pan.loads
        self.mischief.fault()
        self.mischief.mend()
        self.bench.put(*loads)

    def wander(self):
        """The way home is then sought with every fault but the display's still there."""
        self.work.is_disturbed = True
        if self.dice.chance(0.6):
            self.mischief.fault()
        self.mischief.press_at_random(self.dice.pick((3, 15, 40, 100)))
        self.mischief.mend_display()
        self.find_home()

    def find_home(self):
        self.searches += not is_home(self.bench.screen())
        if not go_home(self.bench):
            self.bench.fail("dead end", "There is no way to the home screen.")
            self.bench.power_on()
            go_home(self.bench)

    def tidy(self):
        """Leave the bench and the station as the next task needs them."""
        bench = self.bench
        was_disturbed, self.work.is_disturbed = self.work.is_disturbed, False
        self.mischief.mend()
        bench.put()
        bench.rig.room.air_density, bench.rig.balance.decimals = 0.0012, 6
        self.find_home()
        if not was_disturbed:
            return
        if bench.has_taken_air:
            bench.has_taken_air = False
            bench.skip(4 * 60)
        self.laptop.put_back()
        bench.wait(3)
        self.find_home()
        self.renew_home()
        if "Carry on the lot" in bench.screen():
            self.give_lot_up()

    def renew_home(self):
        self.bench.choose("Records")
        self.find_home()

    def give_lot_up(self):
        bench = self.bench
        if "OVERDUE" in bench.screen() or "FAILED" in bench.screen():
            self.work.daily_check()
            bench.put()
            self.find_home()
        bench.choose("Carry on the lot")
        for _ in range(5):
            screen = bench.screen()
            if "Give the test up" not in screen:
                is_message = screen.rows[-1].endswith(("OK", "Verdict", "OK=More"))
                bench.press("back" if is_message else "down")
        bench.choose("Give the test up", "Give it up")
        self.find_home()

    def sample_heap(self):
        results = self.work.results
        if not self.bench.on_cell and results - self.sampled_at >= self.wanted // _HEAP_SAMPLES:
            self.sampled_at = results
            self.renew_home()  # So that it holds nothing over from one task or another.
            self.bench.wait(40)  # The laptop is let go, and the probe's window fills.
            say("heap", results, self.bench.live_heap() - self.own_heap, self.mischief.may_cut)

    def report(self):
        faults = dict(self.mischief.counts, **{"flash full of records": self.fillings})
        keys = {"keys": self.bench.keys, "random_keys": self.mischief.random_keys}
        days = self.bench.rig.time.us / 86_400e6
        say(
            "end",
            dict(keys, faults=faults, work=self.work.done, ways_home=self.searches, days=days),
        )


def _stock(bench):
    from pykno.storage import files, products

    shift.set_up_plant(bench, ROOT)
    syrup = dict(shift.COLA, tool="Cup 100")
    del syrup["method"]
    lines = [products.line_of(dict(syrup, name=f"Syrup {n:03d}")) for n in range(1, 201)]
    files.write(ROOT + "/" + products.NAME, [products.HEAD] + lines)


soak = Soak(sys.argv[1], *map(int, sys.argv[2:]))
try:
    soak.run()
except KeyboardInterrupt as interrupt:
    soak.bench.fail("crash", "It ran out of time, and may have hung.", interrupt)
finally:
    soak.report()
