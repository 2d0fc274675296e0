"""What the laptop, reports and the manual say about each standard."""

from typing import NamedTuple

_NO_AIR = (
    "The standard divides one balance reading by another, and makes no allowance for the air's "
    "buoyancy or for the wires of the hanger. The true density allows for both."
)
_WATER_IS_ONE = (
    "The standard takes water as 1 g/cm³ at any temperature, and makes no allowance for the air's "
    "buoyancy. Its density is therefore a few tenths of a percent above the true density."
)
_AGAINST_WATER = (
    "A specific gravity is a ratio to water, which is lighter than 1 g/cm³, and the standard makes "
    "no allowance for the air's buoyancy. The figure is therefore a few tenths of a percent above "
    "the true density in g/cm³."
)
_CUP = (
    "The standard divides the balance's reading by the cup's volume, and makes no allowance for "
    "the air's buoyancy. Its density is therefore about 0.001 g/cm³ below the true density."
)
_CERAMIC = (
    "standard_density = dry / (soaked - immersed)",
    "apparent_porosity = 100 · (soaked - dry) / (soaked - immersed)",
    "water_absorption = 100 · (soaked - dry) / dry",
    "apparent_sg = dry / (dry - immersed)",
)
_NO_SOURCE = "No published source was found for the formula or for the digits."
_CERAMIC_BASIS = (
    "Bulk density, porosity and absorption agree with one public program for ASTM C373. "
    "No published source was found for the apparent specific gravity, or for the digits."
)

# The full names of the results, for a report. The station's labels have only 12 characters.
FULL_NAMES = {
    "standard_density": "Density",
    "specific_gravity": "Specific gravity",
    "specific_gravity_20": "Specific gravity at 20 °C",
    "bulk_sg": "Bulk specific gravity",
    "ssd_sg": "Bulk specific gravity, SSD",
    "apparent_sg": "Apparent specific gravity",
    "apparent_porosity": "Apparent porosity",
    "water_absorption": "Water absorption",
    "water_by_volume": "Water absorbed, by volume",
    "impregnated_density": "Impregnated density",
    "weight_per_gallon": "Weight per US gallon",
}


class StandardNote(NamedTuple):
    """`warned` lists the conditions that give a warning, and `left` those that Pykno cannot see.

    `difference` says why the standard's figure is not the true density.
    `basis` says what the formula and the conditions rest on. Only with `is_checked` was the
    formula compared with the standard's own text.
    `names` has the full names of results for which the standard has words of its own.
    """

    suits: str
    equations: tuple[str, ...]
    digits: str
    warned: str
    left: str
    difference: str
    basis: str
    is_checked: bool = False
    names: dict[str, str] = {}  # noqa: RUF012

    def checking(self) -> str:
        """Return the sentence that must stand beside the standard's figures."""
        checked = "checked" if self.is_checked else "not checked"
        return f"The formula was {checked} against the text of the standard."


STANDARD_NOTES = {
    "astm-d792": StandardNote(
        "Solid plastics, by displacement in water (method A) or in another liquid (method B)",
        (
            "specific_gravity = in_air / (in_air - in_liquid), in water",
            "specific_gravity = in_air / (in_air - in_liquid) · liquid_density / 0.9975, otherwise",
            "standard_density = specific_gravity · 0.9975",
        ),
        "Results have three significant digits",
        "The liquid is at 21 to 25 °C. The specimen weighs 1 to 50 g, and has at least 1 cm³",
        "The specimen is conditioned. The water is free of gas",
        _NO_AIR + " The standard also takes water as 0.9975 g/cm³, its density at 23 °C.",
        "Infinita Lab's summary of the standard gives the ratio, with a factor of 0.9976. "
        "UL Prospector's summary gives method B, and the factor 0.9975 that Pykno uses. "
        "No published source was found for the digits or the limits.",
        names={"specific_gravity": "Specific gravity, 23/23 °C"},
    ),
    "iso-1183-1": StandardNote(
        "Non-cellular plastics, by immersion (method A)",
        ("standard_density = in_air · liquid_density / (in_air - in_liquid)",),
        "0.001 g/cm³",
        "The liquid is within 2 °C of 23 or 27 °C",
        "The result is the mean of three specimens. Measure them as a series",
        _NO_AIR + " If your edition requires the correction for air, report the true density.",
        "The formula agrees with one public program. No published source was found for the "
        "digits, for 27 °C, or for the clause on the air's buoyancy.",
    ),
    "astm-b311": StandardNote(
        "Sintered metal with under 2 % porosity, and cemented carbide (hard metal)",
        ("standard_density = in_air · liquid_density / (in_air - in_liquid)",),
        "0.01 g/cm³",
        "The liquid is water. The balance reads to 0.01 % of the part's weight. If you give "
        "solid_density, the porosity is under 2 %",
        "The part gains no weight in the water",
        _NO_AIR + " The standard's figure is about 0.008 g/cm³ higher for steel.",
        _NO_SOURCE + " The scope is from the standard. The balance's limit is that of ASTM B962.",
    ),
    "astm-b962": StandardNote(
        "Green and sintered powder-metal parts, whose open pores are filled with oil",
        (
            "standard_density = dry · liquid_density / (soaked - immersed)",
            "impregnated_density = soaked · liquid_density / (soaked - immersed)",
        ),
        "0.01 g/cm³",
        "The liquid is water. The balance reads to 0.01 % of the part's weight",
        "The water holds 0.05 to 0.1 % of wetting agent by volume. The part has at least the "
        "weight that the standard requires",
        _NO_AIR + " The standard's figure is about 0.1 % higher.",
        _NO_SOURCE + " The balance's limit and the oil are from ASTM B962-15, 6 and 7.",
        names={"standard_density": "Green or sintered density"},
    ),
    "astm-c20": StandardNote(
        "Burned refractory brick and shapes, boiled in water",
        _CERAMIC,
        "0.01 for density and specific gravity, and 0.1 for percentages",
        "The liquid is water. The specimen is a quarter of a brick, which Pykno takes as 400 to "
        "500 cm³. The balance reads to 0.1 g",
        "The specimen is dried at 105 to 110 °C. It is boiled and soaked for the times that the "
        "standard requires",
        _WATER_IS_ONE,
        _CERAMIC_BASIS + " The conditions are from the opening clauses of ASTM C20.",
        names={"standard_density": "Bulk density"},
    ),
    "astm-c373": StandardNote(
        "Fired whiteware, ceramic tiles and glass tiles",
        _CERAMIC,
        "0.01 for density and specific gravity, and 0.1 for percentages",
        "The liquid is water. The specimen weighs at least 50 g. The balance reads to 0.01 g",
        "You test five specimens. The specimens are dried at 150 °C. They are soaked by boiling, "
        "or under vacuum if they are pressed tiles or glass tiles",
        _WATER_IS_ONE,
        _CERAMIC_BASIS + " The conditions are from ASTM C373-18, 4 and 5.",
        names={"standard_density": "Bulk density"},
    ),
    "aashto-t85": StandardNote(
        "Coarse aggregate, over 4.75 mm",
        (
            "bulk_sg = dry / (soaked - immersed)",
            "ssd_sg = soaked / (soaked - immersed)",
            "apparent_sg = dry / (dry - immersed)",
            "water_absorption = 100 · (soaked - dry) / dry",
        ),
        "0.001 for specific gravity, and 0.1 for absorption",
        "The liquid is water at 21.3 to 24.7 °C. The sample weighs at least 2 kg",
        "The sample is soaked for 15 to 19 hours. Stones over 12.5 mm need a larger sample. The "
        "standard takes the dry weight last, and the station takes it first",
        _AGAINST_WATER,
        "The formulas reproduce two worked examples from teaching material. The soaking time is "
        "from the scope of AASHTO T 85-14. The digits and the limits were not checked either.",
    ),
    "aashto-t166": StandardNote(
        "Compacted asphalt, as cores or moulded specimens (method A)",
        (
            "bulk_sg = dry / (soaked - immersed)",
            "water_by_volume = 100 · (soaked - dry) / (soaked - immersed)",
        ),
        "0.001 for specific gravity, and 0.01 for the water absorbed",
        "The liquid is water at 24 to 26 °C. The specimen absorbs at most 2.00 % of water. The "
        "balance reads to 0.1 % of the specimen's weight",
        "The specimen is dried at 52 °C, and is immersed for 3 to 5 minutes. The specimen has "
        "the size that the standard requires",
        _AGAINST_WATER,
        "The formulas are the usual ones for the weights A, B and C that the standard defines. "
        "The conditions are from sections 5 and 6 of AASHTO T 166-16, and from the WAQTC's "
        "procedure for it.",
        names={"bulk_sg": "Bulk specific gravity, Gmb"},
    ),
    "astm-d854": StandardNote(
        "Oven-dry soil under 4.75 mm, in a water pycnometer (method B)",
        (
            "soil = with_sample - empty",
            "specific_gravity = soil / (with_liquid + soil - with_both)",
            "specific_gravity_20 = specific_gravity · liquid_density / 0.9982063",
        ),
        "0.01",
        "The liquid is water at 15 to 30 °C. The balance reads to 0.01 g",
        "The air is removed from the soil. Both fillings have the same temperature",
        _AGAINST_WATER,
        "The formulas agree with those of the R package soiltestr, and reproduce a worked "
        "example from teaching material. "
        "No published source was found for the digits or the limits.",
        names={"specific_gravity": "Specific gravity at test temperature"},
    ),
    "iso-2811-1": StandardNote(
        "Paint and varnish, in a metal or glass pycnometer",
        ("standard_density = (full - empty) / V",),
        "0.001 g/cm³",
        "The sample is at 22.5 to 23.5 °C",
        "The cup was calibrated with air-free water",
        _CUP,
        "Zehntner, which makes such cups, gives the same formula, with no correction for air. "
        "No published source was found for the digits or for the temperature's limits.",
    ),
    "astm-d1475": StandardNote(
        "Liquid coatings, inks and paint, in a weight-per-gallon cup",
        (
            "standard_density = (full - empty) / V",
            "weight_per_gallon = standard_density · 8.3454",
        ),
        "0.001 g/cm³, and 0.01 lb/gal",
        "The sample is at 25 °C, which Pykno takes as 24.5 to 25.5 °C",
        "V is the cup's calibrated volume. Cups that are marked 83.2 hold 83.2 or 83.5 ml",
        _CUP,
        "Infinita Lab's summary of the standard gives the factor 8.3454. The temperature is from "
        "ASTM D1475-13, 3.1.1. No published source was found for the digits.",
    ),
    "usp-841": StandardNote(
        "Pharmaceutical liquids, by pycnometer (method I) or oscillating tube (method II)",
        ("specific_gravity = (density - air_density) / (water's density at t - air_density)",),
        "0.0001. The chapter sets no digits, so round the result again to the digits of the "
        "monograph",
        "The sample is at 25 °C, which Pykno takes as 24.5 to 25.5 °C",
        "The pycnometer is filled at about 20 °C. Pykno takes the water's weight from the "
        "pycnometer's volume",
        "The specific gravity is the liquid's weight in air, divided by the weight in air of the "
        "same volume of water at the same temperature. It is about 0.3 % above the true density "
        "in g/cm³.",
        "The definition is in the first paragraph of the chapter, in USP 37 and USP 38.",
        is_checked=True,
    ),
}


def full_name(standard_id: str, result_name: str) -> str:
    """Return what a report calls a result of the standard, or "" if it is no such result."""
    note = STANDARD_NOTES.get(standard_id)
    return note.names.get(result_name, FULL_NAMES.get(result_name, "")) if note else ""
