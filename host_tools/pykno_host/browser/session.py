"""One station on its bench: every action that the page can send, and all that it shows."""

import base64
from collections.abc import Callable
from functools import partial
from typing import Any

from pykno.errors import Fault, Refusal
from pykno.storage.records import Records
from pykno_host.browser import accessories, samples, truth
from pykno_host.browser.commissioning import STATIONS, commission, new_bench
from pykno_host.browser.exercises import EXERCISES
from pykno_host.browser.guide import Guide, Hint, Situation
from pykno_host.browser.running import CABLES, KEYS, Running
from pykno_host.browser.things import Action
from pykno_host.browser.world import PROBE_PLACES, World
from pykno_host.folder import Folder
from pykno_host.sim.physics import standard_weight
from pykno_host.sim.shift import COLA

_REACTS_S = 0.3
_COOLS_EVERY_S = 1.0


class Session:
    """Time passes only in `run` and `act`. `result` is the newest, beside its true value."""

    def __init__(self, folder: Folder, station: str | None = None) -> None:
        """With a `station`, any that the folder has is set aside for a new one of that kind."""
        self.folder = folder
        self._start(station)

    def _start(self, station: str | None) -> None:
        folder = self.folder
        is_new = station is not None or not folder.flash.is_dir()
        self.set_aside = commission(folder, station or "balance") if is_new else None
        self.world = World()
        self.guide = Guide(self.world)
        self.station = Running(new_bench(folder.flash))
        self.result: dict[str, Any] | None = None
        self._cooled_at = 0.0
        self._last_record, self._has_lot_density = 0, False
        self._read_new_records(is_new=False)

    def run(self, seconds: float) -> None:
        self.station.run(seconds)
        self._catch_up()

    def act(self, request: dict[str, Any]) -> None:
        """Do what the page asks. Raises Refusal."""
        name = request.get("do")
        if name == "own":
            form, density = str(request.get("form")), str(request.get("density"))
            self.guide.pick_sample(samples.own(form, density))
        elif name == "scan":
            self.station.bench.rig.scanner.scan(accessories.typed_code(request.get("code")))
        else:
            action = self._actions().get(name) if isinstance(name, str) else None
            if action is None:
                raise Refusal("do", "there is no such action")
            if not action.is_open:
                raise Refusal(action.label, "that cannot be done now")
            action.do()
        if not str(name).startswith(("key:", "hold:", "release:")):
            self._settle()
            self.station.run(_REACTS_S)
        self._catch_up()

    def view(self) -> dict[str, Any]:
        """Return all that the page shows."""
        station, world, actions = self.station, self.world, self._actions()
        screen, sample = station.screen(), world.supply.sample
        hint = self._hint(actions)
        wanted = EXERCISES.get(self._situation().method, self.guide.exercise).things()
        wanted |= {(hint.action or "").partition(":")[0], world.probe, "crate", "piece"}
        if self.guide.exercise.id in ("cell", "daily-check"):
            wanted |= {name for name in world.things if name[0].isdigit()}
        things = [
            looks | {"is_out": looks["id"] in wanted or looks["place"] != "shelf"}
            for looks in world.looks()
        ]
        force = sum(load.force(samples.AIR_DENSITY) for load in world.loads())
        return {
            "pixels": base64.b64encode(screen.pixels).decode(),
            "is_dim": station.bench.rig.display.is_dim(),
            "rows": screen.rows,
            "selected": [row for row in screen.highlighted if row and "OK=Choose" in screen],
            "beeps": station.beeps,
            "hint": {"text": hint.text, "action": hint.action},
            "actions": {name: [action.label, action.is_open] for name, action in actions.items()},
            "things": things,
            "raised_by": round(world.raised_by(), 3),
            "probe": {"place": world.probe, "words": "in " + PROBE_PLACES[world.probe]},
            "sample": {"id": sample.id, "name": sample.name, "form": sample.form}
            | {"colour": sample.colour, "t": world.supply.t, "is_warm": world.supply.is_warm},
            "exercise": self.guide.exercise.id,
            "groups": {name: exercise.group for name, exercise in EXERCISES.items()},
            "grams": f"{force / standard_weight(1.0).force(samples.AIR_DENSITY):.3f}",
            "has_cell": station.has_cell,
            "capacity": station.bench.rig.balance.capacity,
            "is_on": station.is_on,
            "pulled": [name for name in CABLES if not station.is_plugged(name)],
            "result": self.result,
            "ticket": accessories.last_ticket(station.bench.rig.printer),
        }

    def _actions(self) -> dict[str, Action]:
        station, supply, guide = self.station, self.world.supply, self.guide
        found = self.world.actions()

        def offer(
            name: str, label: str, is_open: bool, do: Callable[..., object], *args: Any
        ) -> None:
            found[name] = Action(label, is_open, partial(do, *args))

        for key in KEYS:
            offer("key:" + key, key, True, station.press, key)
            offer("hold:" + key, key, True, station.keep_holding, key)
            offer("release:" + key, key, True, station.release, key)
        for name, label in CABLES.items():
            is_in = station.is_plugged(name)
            offer("pull:" + name, label, is_in, station.plug, name, False)
            offer("plug:" + name, label, not is_in, station.plug, name, True)
        offer("power:cut", "Cut the power", station.is_on, station.cut_power)
        offer("power:restore", "Switch it on", not station.is_on, station.power_on)
        offer(
            "balance:print",
            "Press the balance's PRINT",
            True,
            station.bench.rig.balance.press_print,
        )
        for name, (label, code) in accessories.LABELS.items():
            offer("scan:" + name, label, True, station.bench.rig.scanner.scan, code)
        offer("time:moment", "Skip 30 s", True, self._skip, 30)
        offer("time:bath", "Skip 20 min", True, self._skip, 1200)
        for name, is_warm in (("jar:warm", True), ("jar:cool", False)):
            offer(name, "", True, setattr, supply, "is_warm", is_warm)
        for name, sample in samples.SAMPLES.items():
            offer("sample:" + name, sample.name, True, guide.pick_sample, sample)
        for name, exercise in EXERCISES.items():
            offer("exercise:" + name, exercise.title, True, guide.pick_exercise, exercise)
        for name, label in STATIONS.items():
            offer("new:" + name, label, True, self._start, name)
        return found

    def _situation(self) -> Situation:
        job = self.station.job
        method, is_for_product = (job.method_id, bool(job.product)) if job else ("", False)
        station = self.station
        return Situation(
            method, station.step_id, is_for_product, station.has_cell, self._has_lot_density
        )

    def _hint(self, actions: dict[str, Action]) -> Hint:
        station, screen = self.station, self.station.screen()
        if not station.is_on:
            return Hint(
                "The power is off. The station keeps the unfinished measurement.", "power:restore"
            )
        is_faulty = "Retrying…" in screen or "Type it in" in screen
        causes = ["cell" if station.has_cell else "balance", "probe"] if is_faulty else []
        for name in ["display", *causes]:
            if not station.is_plugged(name):
                return Hint(f"{CABLES[name]}: its cable is out. Plug it in again.", "plug:" + name)
        if is_faulty:
            return Hint(
                "The station shows a fault. Do what the screen says, and the fault clears by "
                "itself."
            )
        return self.guide.hint(screen, self._situation(), actions)

    def _skip(self, seconds: float) -> None:
        """The last half minute passes at its own pace, for the probe to count as steady."""
        for _ in range(round((seconds - 30) / 10)):
            self.station.hurry(10)
            self._settle()
        for _ in range(10):
            self.run(3)

    def _settle(self) -> None:
        rig, world = self.station.bench.rig, self.world
        world.settle(rig.time.seconds - self._cooled_at)
        self._cooled_at, rig.room.probe_t = rig.time.seconds, world.probe_t()
        self.station.bench.put(*world.loads())

    def _catch_up(self) -> None:
        if self.station.bench.rig.time.seconds - self._cooled_at >= _COOLS_EVERY_S:
            self._settle()
        if self.station.last_record != self._last_record:
            self._read_new_records()

    def _read_new_records(self, is_new: bool = True) -> None:
        records, cell = Records(str(self.folder.flash)), self.station.bench.rig.cell
        numbers = range(max(self._last_record, records.last - 200) + 1, records.last + 1)
        self._last_record = self.station.last_record
        for number in numbers:
            try:
                record = records.read(number)
            except Fault:
                continue
            self._has_lot_density |= "results" in record and record.get("product") == COLA["name"]
            if is_new and (found := truth.compare(record, self.world, cell.counts_per_gram)):
                self.result = found | {"number": number}
