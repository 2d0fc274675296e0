"""A station made from its config file, which gives typed readings the U that it would give them.

The firmware's own instruments and steps work every figure out. This only hands them the readings.
"""

import argparse
import tempfile
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple

from pykno.app.guided_tests import smallest_net
from pykno.errors import Refusal
from pykno.instruments import Instruments
from pykno.maths.number import Number, parse, scaled
from pykno.maths.rounding import decimals_of
from pykno.methods import steps, tools
from pykno.methods.accepted import accepted_by
from pykno.methods.calculation import with_standard
from pykno.methods.captures import measured, take_weighing
from pykno.methods.declaration import Method
from pykno.methods.inputs import subject_of
from pykno.methods.progress import Progress
from pykno.storage.settings import Settings
from pykno.storage.settings_file import NAME
from pykno.storage.tools import OPERATOR, Tool
from pykno.weighing.balance import Balance
from pykno.weighing.reading import Reading
from pykno.weighing.thermometer import typed_temperature
from pykno_host.suggestions import suggestion

_FINEST_PLACES = 6  # A microbalance.
# A sheet that gives one of these inputs needs no usual figure for the first.
_REPLACED_BY = {"air_density": "air_p", "liquid_density": "liquid_density_ref"}


class Supplied(NamedTuple):
    """A row's inputs with the station's, and what a station's record would have beside them."""

    inputs: dict[str, str]
    evidence: dict[str, str]
    noise: dict[str, str]
    warnings: list[str]


class _NoBoard:
    """The instruments want their drivers, but nothing is ever read from those."""

    read = None

    def balance_port(self, *_: object) -> "_NoBoard":
        return self

    ds18b20 = max31865 = balance_port


def add_config_flag(parser: argparse.ArgumentParser) -> None:
    about = "take the instruments' uncertainties from this file, which 'pykno config pull' wrote"
    parser.add_argument("--config", metavar="FILE", type=Path, help=about)


class SheetStation:
    """Call `set_readability` before it weighs. `day` is that of the readings, if it is known."""

    def __init__(self, path: Path, tool_names: Iterable[str] = (), day: str = "") -> None:
        """Raises Refusal."""
        from pykno_host.config.merging import merged
        from pykno_host.config.reading import read_config
        from pykno_host.config.snapshot import Snapshot

        if path.suffix.lower() != ".toml":
            raise Refusal(str(path), "Give the .toml file that 'pykno config pull' writes.")
        wanted = read_config(path)
        if "instrument" not in wanted.values or "probe" not in wanted.values:
            reason = "The file does not name the instrument and the probe. Use 'pykno config pull'."
            raise Refusal(path.name, reason)
        if wanted.values["instrument"] != "balance":
            reason = (
                "That station has a load cell. A load cell's U depends on the noise and drift "
                "that the station measures, and a spreadsheet does not have those. Give each u "
                "yourself."
            )
            raise Refusal(path.name, reason)
        # The file is taken as the station's own, so that nothing in it is held back.
        snapshot, _ = merged(Snapshot(wanted.values), wanted.station, wanted, True, True)
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, NAME).write_bytes(snapshot.checked_file())
            self.settings = Settings(folder)
        board: Any = _NoBoard()
        self.instruments = Instruments(board, self.settings, 0)
        self.path, self.id, self.name = path, wanted.station, self.settings.text("name")
        self._day, self._digit = day, Number(0)
        self._stored = [tool for tool in snapshot.tools if tool.kind != OPERATOR]
        self._chosen = [self._tool(name) for name in tool_names]

    def set_readability(self, given: str | None, weights: Iterable[str]) -> str:
        """Take the balance's step in g, or else find it from the weights. Return a note on it.

        A spreadsheet drops the zeros at a weight's end, and one weight may have a digit too many.
        So the last digit is the finest one that a third of the weights have.
        """
        steps_by = int(self.settings.text("balance_step"))
        if given is not None:
            if parse(given) <= 0:
                raise Refusal("readability", "It must be more than 0 g.")
            self._digit = parse(given) / steps_by
            return f"The balance reads to {given} g."
        found = sorted((decimals_of(parse(text)) for text in weights), reverse=True) or [0]
        places = found[(len(found) - 1) // 3]
        tested = self.instruments.tested
        if tested is not None and tested.digit >= scaled(steps_by, places):
            self._digit = tested.digit / steps_by
            return f"By its balance test, the balance reads to {tested.digit} g."
        if places > _FINEST_PLACES:
            reason = (
                f"The weights have {places} decimals in g, so they do not show the balance's step."
            )
            raise Refusal("readability", f"{reason} Give the readability yourself.")
        self._digit = scaled(1, places)
        step = self._digit * steps_by
        return (
            f"The weights suggest that the balance reads to {step} g. If not, give its readability."
        )

    def account(self, method: Method) -> list[str]:
        """Return notes on what the file supplies. Raises Refusal for a tool that has no use."""
        kinds = [step.tool for step in method.steps if isinstance(step, steps.Choose)]
        for at, tool in enumerate(self._chosen):
            if tool.kind not in kinds or tool.kind in [each.kind for each in self._chosen[:at]]:
                reason = f"The method {method.id} has no use for this {tool.kind}."
                raise Refusal(f"--tool {tool.name}", reason)
        notes = [f"The uncertainties that you did not give come from {self.path.name}."]
        if any(isinstance(step, steps.TakeTemperature) for step in method.steps):
            which = "its probe" if self._has_probe() else "a typed reading"
            notes.append(f"A temperature gets the uncertainty of {which}.")
        open_kinds = set(kinds) - {tool.kind for tool in self._chosen}
        if unused := [tool.name for tool in self._stored if tool.kind in open_kinds]:
            notes.append(f"These tools are not used, unless --tool names one: {', '.join(unused)}.")
        return notes

    def tool_inputs(self, method: Method) -> list[str]:
        """Return the names of the inputs that the chosen tools give. They need no column."""
        known = self.supply(method, {}).inputs
        return list(known.keys() - self.instruments.inputs().keys())

    def today(self) -> str | None:
        return self._day or None

    def balance_warnings(self, net: Number | None) -> list[str]:
        """Warn as the station does of an overdue test, or a `net` weight below its minimum."""
        tested = self.instruments.tested
        return tested.warnings(self.today(), net) if tested else []

    def reading(self, grams: Number) -> Reading:
        balance = self.instruments.scale
        assert isinstance(balance, Balance)
        return balance.reading_of(grams, self._digit)

    def supply(self, method: Method, given: dict[str, str]) -> Supplied:
        """Go through the method's steps with a row's inputs. Those always stand. Raises Refusal."""
        method = with_standard(method, given)
        accepted = {item.name: item for item in accepted_by(method)}
        progress = Progress(given, [], False, self.instruments.traits())
        noise: dict[str, str] = {}

        def offer(found: dict[str, str], of_given: Iterable[str] = ()) -> None:
            """A u holds only for the station's own value, or for one that is `of_given`."""
            for name, text in found.items():
                subject = subject_of(name)
                is_replaced = subject in given or _REPLACED_BY.get(subject) in given
                has_u = name != subject and "u_" + subject in given
                if not (name in given or has_u or (is_replaced and subject not in of_given)):
                    progress.learn(name, text)

        offer(self.instruments.inputs())
        for step in method.steps:
            known = {name: item.default for name, item in accepted.items() if item.default}
            known |= progress.gathered()
            if isinstance(step, steps.Weigh) and step.id in given:
                step.may_vanish = True  # A sheet has 0 for a vessel that was tared.
                zero = parse(given.get("preload", "0"))
                load = self.reading(zero + parse(given[step.id]))
                found = take_weighing(step, load, self.reading(zero), progress)
                inputs = {name: text for name, text in found.known.items() if name[0] != "_"}
                offer(inputs, [step.id, "meniscus_" + step.id])
                noise |= {} if "u_" + step.id in given else found.noise
            elif isinstance(step, steps.Choose):
                answer = self._choice(step, known, given, progress.cautions)
                # A preset's u of the liquid is that of its table, and not of a typed density.
                offer(answer, {*map(subject_of, answer)} - {"liquid_density"})
            elif isinstance(step, steps.Instruct):
                answer = steps.pairs(step.supplies)
                offer(answer, {*map(subject_of, answer)} - given.keys())
            elif isinstance(step, steps.TakeTemperature) and step.name in given:
                offer(self._temperature(step.name, given[step.name]), [step.name])
            elif isinstance(step, steps.Enter) and step.quantity.name in given:
                name = step.quantity.name
                more = step.supplies(parse(given[name]), known) if step.supplies else {}
                if u := more.get("u_" + name, step.u):
                    offer({"u_" + name: u}, [name])
        gathered = progress.gathered()
        inputs = {name: gathered[name] for name in gathered if subject_of(name) in accepted}
        progress.cautions += [
            f"U does not include the meniscus of {name}. Give u_meniscus_{name}."
            for name in (each.name for each in method.weighings if each.wet)
            if name in given and "u_meniscus_" + name not in inputs
        ]
        if any(weighing.name in given for weighing in method.weighings):
            progress.cautions += self.balance_warnings(smallest_net(method, inputs))
        return Supplied(inputs, progress.evidence(), noise, progress.cautions)

    def _tool(self, name: str) -> Tool:
        found = [tool for tool in self._stored if tool.name == name]
        if not found:
            names = [tool.name for tool in self._stored]
            reason = f"{self.path.name} has no tool with this name.{suggestion(name, names)}"
            raise Refusal(f"--tool {name}", reason)
        return found[0]

    def _choice(
        self, step: steps.Choose, known: dict[str, str], given: dict[str, str], warnings: list[str]
    ) -> dict[str, str]:
        """Return the inputs of the chosen tool, or of the preset that the row agrees with."""
        for tool in self._chosen:
            if tool.kind == step.tool:
                kind = tools.load(tool.kind)
                figures = kind.numbers(tool.figures)
                found = step.supplies(figures, known) if step.supplies else kind.supplies(figures)
                # The name of a liquid may well be in a heading, and changes no figure.
                if twice := [n for n in found if n in given and subject_of(n) == n != "liquid"]:
                    raise Refusal(
                        twice[0], f"You gave this input, but --tool {tool.name} gives it too."
                    )
                if not step.calibrated:
                    warnings += tools.cautions(tool.name, tool.figures, self.today())
                return found | {"_" + tool.kind: tool.name}
        for _, text in step.presets:
            preset = steps.pairs(text)
            if all(known.get(name) == preset[name] for name in preset if subject_of(name) == name):
                return preset
        return {}

    def _has_probe(self) -> bool:
        return self.settings.text("probe") != "none"

    def _temperature(self, name: str, text: str) -> dict[str, str]:
        """The value stays as it was typed: the station shows a probe's reading corrected."""
        reading = typed_temperature(parse(text), self.settings.number("typed_tolerance"), 0)
        if self._has_probe():
            reading = self.instruments.thermometer.reading_of(parse(text))
        return measured(name, text, reading.error()) | {"_" + name: reading.raw}
