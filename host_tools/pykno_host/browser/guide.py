"""Reads the station's screen as a trainer would, and says what to do next."""

import re
from dataclasses import dataclass

from pykno.methods import catalogue
from pykno_host.browser import keys, kit
from pykno_host.browser.exercises import COMMON_STEPS, EXERCISES, Exercise, first_for
from pykno_host.browser.samples import LOT, ROOM_T, SAMPLES, WATER, Sample
from pykno_host.browser.things import Action
from pykno_host.browser.world import WEIGHED_PLACES, World
from pykno_host.sim.screen import Screen
from pykno_host.sim.scripts import WEIGHTS
from pykno_host.sim.shift import COLA, PAINT

_CLEAR = "="

# By the start of the title of a menu that is no step, the item to choose. "" is the one offered.
_ITEMS = {
    "PICK CUP": "",
    "OPERATOR": "",
    "TEST": "",
    "TARE AND BATCH": "",
    "PROBE": "",
    "ITS VALUE IS": "",
    "NEXT": "Done",
    "WHICH MAKE IS IT": "Mettler",
    "Mettler": "Yes",
    "Display": "",
    "Clock found": "Set it",
    "Carry on?": "Carry on",
    "SAMPLE": "No name",
    "BATCH": "No name",
}

# The set-up screens have no step ids. By some words beside their keypad, the number to dial.
_FIRST_WEIGHT = "heaviest standard weight"
_NUMBERS = {"Max on the balance": "2200", "How many packs": "400", _FIRST_WEIGHT: str(WEIGHTS[0])}

# By what the screen says that OK does.
_OK = {
    "OK=Done": "The bench is as the station asks. Press OK.",
    "OK=Zero": "Press OK, and the station reads its zero.",
    "OK=Weigh": "Press OK. The station weighs once the reading is stable.",
    "OK=Read": "Press OK, and the station takes the reading.",
}


@dataclass(frozen=True)
class Hint:
    """`action` is the one that the text asks for. With none, the user waits or chooses."""

    text: str
    action: str | None = None


@dataclass(frozen=True)
class Situation:
    """What a trainer knows beside the screen. `method` and `step_id` may be empty."""

    method: str
    step_id: str
    is_for_product: bool
    has_cell: bool
    has_lot_density: bool


class Guide:
    """It follows the station: `exercise` changes when another one is begun there."""

    def __init__(self, world: World) -> None:
        self.exercise = first_for(world.supply.sample)
        self._world = world
        self._step = ("", "")
        self._done = 0
        self._zero = _CLEAR
        self._weights = 1
        self._search = keys.Search()
        self._new_tool = self._begun = ""

    def pick_sample(self, sample: Sample) -> None:
        self._world.pick(sample)
        if sample == LOT or not (self.exercise.samples and self.exercise.suits(sample)):
            self.exercise = first_for(sample)

    def pick_exercise(self, exercise: Exercise) -> None:
        self.exercise = exercise
        if not exercise.suits(self._world.supply.sample):
            self._world.pick(SAMPLES[exercise.samples[0]])

    def hint(self, screen: Screen, now: Situation, actions: dict[str, Action]) -> Hint:
        self._follow(screen, now)
        exercise, hints = EXERCISES.get(now.method, self.exercise), screen.rows[-1]

        if re.search(r"(No\.|VOID) \d+$", screen.rows[0]) and not hints.startswith("Lift it"):
            return Hint(
                "The result is stored. Compare it with the true value, and press Back.", "key:back"
            )
        if "^^" in screen:
            return self._dial(screen, exercise, now.step_id)
        if "OK=Choose" in hints:
            return self._choose(screen, now)
        if not now.method and self._begun not in ("", exercise.id):
            return Hint("Press Back on the station, to leave what it is doing.", "key:back")
        if now.method and now.method not in EXERCISES:
            return Hint("This method weighs nothing. Answer the station with your own figures.")
        if (now.method or self._begun) and not exercise.suits(self._world.supply.sample):
            sample = SAMPLES[exercise.samples[0]]
            return Hint(f"This needs another sample: {sample.name.lower()}.", "sample:" + sample.id)
        step = None if "Hold still" in hints else self._step_for(screen, exercise, now.step_id)
        action = None if step is None else self._on_the_bench(screen, step, actions)
        if action is not None:
            name = action.partition(":")[0]
            thing = "Probe" if name == "probe" else self._world.things[name].name
            label = actions[action].label
            return Hint(f"{thing}: {label[0].lower()}{label[1:]}.", action)
        is_cooling = self._world.probe == "beaker" and self._world.probe_t() > ROOM_T + 0.3
        if is_cooling and "OK=Read" in hints:
            return Hint("The liquid is still cooling. Skip some time.", "time:bath")
        return _on_the_station(screen)

    def _follow(self, screen: Screen, now: Situation) -> None:
        """Only a beginning counts, so that the next exercise can be picked before this one ends."""
        marked = [name for name, each in EXERCISES.items() if each.mark == now.step_id != ""]
        marked += ["cell"] * (_FIRST_WEIGHT in screen)
        is_own = now.method in EXERCISES and not now.is_for_product
        begun = now.method if is_own else next(iter(marked), self._begun)
        if begun != self._begun:
            self.exercise = EXERCISES[begun]
        is_in_a_menu = screen.rows[0].startswith(("PYKNO", "MEASURE"))
        self._begun = "" if is_in_a_menu else begun

    def _on_the_bench(
        self, screen: Screen, step: tuple[str, str], actions: dict[str, Action]
    ) -> str | None:
        """Return the next action that the step calls for, if one is left."""
        if step != self._step:
            self._step, self._done = step, 0
        in_turn, sets_up, on_pan = (part.split() for part in step[1].partition("="))
        if sets_up and "OK=Zero" in screen:
            self._zero = " ".join(sets_up + on_pan)

        def is_open(name: str) -> bool:
            return name in actions and actions[name].is_open

        for name, following in list(zip(in_turn, in_turn[1:] + [""]))[self._done :]:
            is_filled = following.endswith((":fill", ":water")) and not is_open(following)
            if is_open(name) and not (name.endswith(":clean") and is_filled):
                return name
            self._done += 1
        wanted = {name.partition(":")[0] for name in on_pan}
        in_the_way = [
            name + ":shelf"
            for name, thing in self._world.things.items()
            if sets_up and thing.place in WEIGHED_PLACES and name not in wanted
        ]
        return next(filter(is_open, in_the_way + on_pan), None)

    def _step_for(self, screen: Screen, exercise: Exercise, step_id: str) -> tuple[str, str] | None:
        """Return a name for the step, and its actions. A weight's mass is read off the screen."""
        if mass := re.search(r"Put the (\d+) g weight", screen.text):
            left, weights = int(mass[1]), ""
            for grams in kit.WEIGHTS:
                if grams <= left:
                    left, weights = left - grams, f"{weights} {grams}g:pan"
            return None if left else (mass[0], "=" + weights)
        if "Put a light load" in screen:
            return "light load", "= 100g:pan"
        if not step_id:  # The calibration of the load cell is no method, and has no step ids.
            return ("clear_pan", _CLEAR) if "Clear the pan" in screen else None
        actions = (COMMON_STEPS | {"same_zero": self._zero} | exercise.steps).get(step_id)
        return None if actions is None else (step_id, actions)

    def _choose(self, screen: Screen, now: Situation) -> Hint:
        title = screen.rows[0]
        if counted := re.match(r"WEIGHTS +(\d)/", title):
            self._weights = int(counted[1])
        if screen.rows[keys.selected(screen)].startswith("New "):
            self._new_tool = screen.rows[keys.selected(screen)].split()[1]
        items = self._items(screen, now) | _ITEMS
        label = next((items[start] for start in items if title.startswith(start)), None)
        if label is None and now.method and now.step_id:
            label = self._answer_to(now)
        if label is None:
            return Hint("Up and Down move, OK chooses, and Back leaves this menu.")
        if self._search.is_in_vain(screen, label):
            return Hint(f"This station has no “{label}”. Start with a new station that is set up.")
        key = keys.towards_item(screen, label)
        row = keys.row_of(screen, label) if label else keys.selected(screen)
        shown = label if row is None else screen.rows[row].split("  ")[0]
        return Hint(f"On the station, choose “{shown}”: press {_named(key)}.", "key:" + key)

    def _answer_to(self, now: Situation) -> str | None:
        """Return the item to choose, if the method's step is a choice. "" is the one offered."""
        if now.step_id == "tension":
            tension = (self._world.supply.sample if self.exercise.samples else WATER).tension
            return "Clean" if tension > 60 else "Paint" if tension > 33 else "Oil"
        choices = [step.id for step in catalogue.load(now.method).steps if step.kind == "choose"]
        return "" if now.step_id in choices else None

    def _items(self, screen: Screen, now: Situation) -> dict[str, str]:
        """Return the way through the menus to the exercise."""
        exercise = self.exercise
        items = {
            "WEIGHTS": "Add a lighter" if self._weights < len(WEIGHTS) else "No more",
            "WEIGH WITH": "Load cell" if exercise.id == "cell" else "Balance",
        }
        if exercise.id == "cell":
            items["SETTINGS"] = "Load cell" if now.has_cell else "Weigh with"
            return items | {"PYKNO": "Settings", "LOAD CELL": "Calibrate cell"}
        if exercise.id == "daily-check":
            return items | {"PYKNO": "Daily check"}
        if exercise.id == "spot-check":
            return items | {"PYKNO": "Spot check", "PRODUCT": PAINT["name"]}
        if exercise.id == "lot":  # Packs that are sold by volume need their density first.
            entry = "Net contents" if now.has_lot_density else "Spot check"
            is_begun = "Carry on the lot" in screen
            return items | {"PYKNO": "Carry on" if is_begun else entry, "PRODUCT": COLA["name"]}
        last = "Last: " + exercise.title
        is_last = last in screen.rows
        items |= {"PYKNO": "Measure", "MEASURE": last if is_last else exercise.group}
        return items | {exercise.group.upper(): exercise.title}

    def _dial(self, screen: Screen, exercise: Exercise, step_id: str) -> Hint:
        sample = self._world.supply.sample
        by_step = {"expansion": f"{sample.expansion:f}", "density": f"{sample.density:.3f}"}
        by_step |= exercise.of_method.numbers if exercise.of_method else {}
        numbers = kit.answers(self._new_tool) | _NUMBERS
        numbers["Mass of the next"] = str(WEIGHTS[min(self._weights, len(WEIGHTS) - 1)])
        by_words = next((numbers[words] for words in numbers if words in screen), None)
        number = by_step.get(step_id, by_words)
        key = number and keys.towards_number(screen, number)
        if not key:
            return Hint("Up and Down change a digit, and OK goes on to the next.", "key:ok")
        return Hint(f"Enter {number} on the station: press {_named(key)}.", "key:" + key)


def _on_the_station(screen: Screen) -> Hint:
    """The bench is as the prompt wants it."""
    hints = screen.rows[-1]
    if "OK=End early" in hints:
        return Hint("The bath takes 20 minutes. Here you can skip them.", "time:bath")
    if "PRINT" in screen:
        return Hint("Press the balance's PRINT key.", "balance:print")
    if "Pass the peak" in hints and "Stable" in screen:
        return Hint("Ring: lower the liquid a step.", "ring:draw")
    if "Waiting for the probe" in screen or ("Hold still" in hints and "°C" in screen.rows[5]):
        return Hint(
            "The temperature must be steady for a while. Wait, or skip 30 s.", "time:moment"
        )
    if "row's key" in screen:
        return Hint("Press the key of the row that has your character. END is under OK.")
    if "OK" in hints and "OK=Set zero" not in hints:  # The cleared pan is still settling.
        return Hint(_OK.get(hints.split()[-1], "Read the screen, and press OK."), "key:ok")
    return Hint("Wait for the station.")


def _named(key: str) -> str:
    return "OK" if key == "ok" else key.capitalize()
