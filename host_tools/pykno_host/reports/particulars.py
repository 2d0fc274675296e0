"""Sorts a record's inputs and evidence into equipment, conditions and readings.

Each figure is taken out as it is placed. What is left goes under `others`, so that nothing that a
later firmware stores can go missing from a report.
"""

from pykno.methods.calculation import Outcome
from pykno.methods.inputs import subject_of
from pykno.methods.terms import Inputs
from pykno.weighing.dialects import makes
from pykno_host.reports import NO_BREAK
from pykno_host.reports.stored import NOT_RECORDED, Stored, recorded, with_unit
from pykno_host.reports.styles import Pair

_VOLUME = ("volume", "tool_expansion")
# By kind, a tool's title and the inputs that it can supply.
_TOOLS = {
    "pycnometer": ("Pycnometer or cup", _VOLUME),
    "plunger": ("Plunger", (*_VOLUME, "stem_diameter")),
    "sinker": ("Sinker", (*_VOLUME, "stem_diameter")),
    "body": ("Standard body", (*_VOLUME, "mass")),
    "hydrometer": (
        "Hydrometer",
        (
            *("correction", "scale_range", "scale_length"),
            *("stem_diameter", "surface_tension_cal", "tool_expansion"),
        ),
    ),
    "hanger": ("Hanger", ("wire_factor", "counterweight")),
    "ring": ("Ring", ("ring_radius", "wire_radius")),
    "weights": ("Weights", ("light_mass", "light_density", "heavy_mass", "heavy_density")),
    "liquid": (
        "Stored liquid",
        (
            *("liquid_density_ref", "liquid_t_ref", "liquid_expansion"),
            *("medium_density", "medium_expansion", "density"),
        ),
    ),
    "tension": ("Surface tension", ("surface_tension",)),
}
TOOL_TITLES = {kind: title for kind, (title, _) in _TOOLS.items()}
_CALIBRATION = {
    "weight": "calibration weight {}~g",
    "zero": "zero {}~counts",
    "span": "span {}~counts",
    "u_span": "u of the span {}~counts",
    "linearity": "linearity ±{}~g",
    "measured_to": "checked up to {}~g",
    "repeatability": "repeatability {}~g",
    "repeats": "{}~repeats",
}
_NOTED = {
    "water_t": ("Check: water at", "°C"),
    "water_reading": ("Check: water read", "g/cm³"),
    "dry_reading": ("Check: dry cell read", "g/cm³"),
    "filling_1": ("Filling 1", "g/cm³"),
    "filling_2": ("Filling 2", "g/cm³"),
    "filling_3": ("Filling 3", "g/cm³"),
    "hanger_test": ("Meniscus from the hanger test of record", ""),
    "known_density": ("Known density", "g/cm³"),
    "known_U": ("U of the known density", "g/cm³"),
    "error_over_U": ("Error over its U", ""),
    "date": ("Due dates checked", ""),
}
_WATER_TABLES = {"cipm": "cipm (Tanaka et al., 2001)", "g14": "g14 (OIML G 14)"}
_TEMPERATURES = ("t", "t_liquid", "air_t")
_TYPED = {"typed": "typed in", "probe": "typed in from the probe"}
_AIR = ("air_p", "air_rh", "air_density", "air_density_cal")
_LINEARITY = ("weighing_range", "preload", "bow", "s_bend")
_STATISTICS = {"mean": "Mean", "s": "Std. deviation s", "minimum": "Minimum", "maximum": "Maximum"}


class Particulars:
    """Labels with their values, for each part of the report. `outcome` is None unless it holds.

    `weighings` has a row for each: its label, and its cells by the title of their column.
    """

    def __init__(self, stored: Stored, outcome: Outcome | None) -> None:
        self._stored = stored
        self._outcome = outcome
        self._inputs = dict(stored.inputs)
        self._evidence = dict(stored.evidence)
        self._instrument = dict(stored.instrument)
        if stored.standard:
            del self._inputs["standard"]  # It has a section of its own.
        self._weighed = stored.method.weighings if stored.method else []

        self.equipment = [self._scale(), self._probe(), *self._tools()]
        self.equipment += self._instrument.items()
        self.conditions = self._temperatures() + self._bath_and_air() + self._liquid()
        self.weighings = self._weighings()
        self.series = self._series() if stored.is_series else []
        self.others = self._others()
        self.exact = [stored.label(name) for name in self._exact()]

    def _take(self, name: str, *remarks: str) -> str:
        """Return an input with its unit and its u, or "" if the record has neither."""
        unit = self._stored.unit(name)
        value, u = self._inputs.pop(name, ""), self._inputs.pop("u_" + name, "")
        self._inputs.pop("dof_" + name, "")  # The budget gives it.
        # A declared default is never shown for a missing value: a formula may have used another.
        parts = [f"u{NO_BREAK}={NO_BREAK}{with_unit(u, unit)}"] if u else []
        detail = "; ".join(parts + list(remarks))
        if not value:
            return detail
        return with_unit(value, unit) + (f" ({detail})" if detail else "")

    def _is_computed(self, name: str) -> bool:
        """Tell whether an input follows from others, whose uncertainty it then carries."""
        given = self._stored.inputs
        derived = name == "liquid_density" or (name == "air_density" and "air_p" in given)
        return derived and name not in given

    def _exact(self) -> list[str]:
        """The reference temperature is left out: it is agreed, not measured."""
        names = self._outcome.exact if self._outcome else []
        return [name for name in names if name != "t_ref" and not self._is_computed(name)]

    def _pairs(self, *names: str) -> list[Pair]:
        found = [(self._stored.label(name), self._take(name)) for name in names]
        return [(label, text) for label, text in found if text]

    def _phrases(self, *names: str) -> list[str]:
        return [f"{label[0].lower()}{label[1:]} {text}" for label, text in self._pairs(*names)]

    def _scale(self) -> Pair:
        figures = self._instrument
        kind, dialect = figures.pop("kind", ""), figures.pop("dialect", "")
        test = figures.pop("test_record", "")
        parts = [data_format(dialect)] if dialect else []
        for name, phrase in _CALIBRATION.items():
            if name in figures:
                parts.append(phrase.replace("~", NO_BREAK).format(figures.pop(name)))
        title = {"balance": "Balance", "load-cell": "Load cell"}.get(
            kind, kind or "Weighing instrument"
        )
        if self._stored.method and not self._weighed:
            return title, "not used by this method"
        parts += self._phrases("readability", "span", "weight_density", *_LINEARITY)
        if kind in ("balance", "load-cell"):
            parts.append(f"u from the balance test of record {test}" if test else "u from settings")
        return title, "; ".join(parts) or NOT_RECORDED

    def _probe(self) -> Pair:
        probe = self._instrument.pop("probe", "")
        if probe in ("", "none"):
            return "Probe", probe or NOT_RECORDED
        was_read = any(self._evidence.get(name, "typed") != "typed" for name in _TEMPERATURES)
        # A series' record keeps no raw readings, so it cannot tell.
        remark = "" if was_read or self._stored.is_series else "; no reading of it is recorded"
        return "Probe", probe.upper() + remark

    def _tools(self) -> list[Pair]:
        found = []
        for kind, (title, names) in _TOOLS.items():
            if kind in self._evidence:
                menisci = ["meniscus_" + w.name for w in self._weighed if kind == "hanger"]
                name, figures = self._evidence.pop(kind), "; ".join(self._phrases(*names, *menisci))
                found.append((title, recorded(name) + (f": {figures}" if figures else "")))
        return found

    def _temperatures(self) -> list[Pair]:
        found = []
        for name in _TEMPERATURES:
            if name not in self._inputs:
                continue
            raw = self._evidence.pop(name, "")
            if raw:
                remarks = [_TYPED.get(raw) or "raw" + NO_BREAK + with_unit(raw, "°C")]
            else:
                # Whatever the station reads or is told, it gives an uncertainty.
                remarks = [] if "u_" + name in self._inputs else ["stated, not measured"]
            found.append((self._stored.label(name), self._take(name, *remarks)))
        return (found or [("Temperature", NOT_RECORDED)]) + self._pairs("t_ref")

    def _bath_and_air(self) -> list[Pair]:
        found = []
        if "bath_minutes" in self._evidence:
            found.append(("Time in the bath", with_unit(self._evidence.pop("bath_minutes"), "min")))
        if "weather" in self._evidence or "air_p" not in self._inputs:
            found.append(("Room air", recorded(self._evidence.pop("weather", ""))))
        if self._is_computed("air_density"):
            self._take("air_density")  # That u is only the equation's own. The budget has it.
        return found + self._pairs(*_AIR)

    def _liquid(self) -> list[Pair]:
        outcome = self._outcome
        is_used = outcome and (
            "liquid_density" in outcome.exact or "u_liquid_density" in outcome.inputs
        )
        if outcome and is_used and self._is_computed("liquid_density"):
            density = Inputs(outcome.method, self._stored.inputs).liquid_density
            # Its own u leaves out the temperature's part, which is far larger. See the budget.
            self._take("liquid_density")
            computed = [("Liquid density", with_unit(density.fixed(6), "g/cm³") + " (computed)")]
        else:
            computed = self._pairs("liquid_density")
        tables = [
            (label, _WATER_TABLES.get(table, table)) for label, table in self._pairs("water_model")
        ]
        return self._pairs("liquid", "ethanol_strength") + tables + computed

    def _weighings(self) -> list[tuple[str, dict[str, str]]]:
        rows = []
        for weighing in self._weighed:
            name = weighing.name
            cells = self._raw(name) | {
                "Net (g)": self._inputs.pop(name, ""),
                "u (g)": self._inputs.pop("u_" + name, ""),
                "Correction (g)": self._inputs.pop("c_" + name, ""),
                "u of correction (g)": self._inputs.pop("u_c_" + name, ""),
            }
            rows.append((weighing.label, cells))
            if name + "_standard" in self._evidence:
                weights = with_unit(self._evidence.pop(name + "_standard"), "g")
                rows.append((f"Check with {weights}", self._raw(name + "_check")))
        return [(label, cells) for label, cells in rows if any(cells.values())]

    def _raw(self, name: str) -> dict[str, str]:
        kind = self._stored.instrument.get("kind", "")
        unit = {"balance": " (g)", "load-cell": " (counts)"}.get(kind, "")
        columns = {"Raw zero": "_zero", "Raw load": "", "Zero after": "_zero_after"}
        return {title + unit: self._evidence.pop(name + end, "") for title, end in columns.items()}

    def _series(self) -> list[Pair]:
        def noted(name: str, unit: str = "") -> str:
            text = self._evidence.pop("series_" + name, "")
            return with_unit(text, unit) if text else NOT_RECORDED

        # They are of the method's first result, which need not be the report's first.
        method, unit = self._stored.method, self._stored.unit("scatter")
        name = self._stored.result_label(method.outputs[0].name) if method else "First result"
        # The value of a scatter only moves one repeat to the mean. The budget has its u.
        for scatter in [each for each in self._inputs if each.startswith("scatter")]:
            self._take(scatter)
        return [
            ("Quantity", f"{name}, {noted('t', '°C')}"),
            ("Repeats", f"n = {noted('n')}: records {', '.join(noted('records').split(' '))}"),
            *[(label, noted(key, unit)) for key, label in _STATISTICS.items()],
        ]

    def _others(self) -> list[Pair]:
        found = []
        for name, text in self._evidence.items():
            label, unit = _NOTED.get(name, (name, ""))
            found.append((label, with_unit(text, unit)))
        return found + self._pairs(*dict.fromkeys(subject_of(name) for name in self._inputs))


def data_format(dialect: str) -> str:
    """Name a balance's dialect, with the make that uses it."""
    return f"data format {dialect} ({dict(makes()).get(dialect, 'unknown')})"
