"""What the guide can lead through, and what to do on the bench at each of the station's prompts.

A step is some words of a prompt, and the actions that answer it. Those before a "=" are done in
turn. Those after it set the pan up, and anything else has to come off it.
"""

from dataclasses import dataclass, field

from pykno.methods import catalogue
from pykno_host.browser.samples import SAMPLES, Sample

_HOLDER = "beaker:bridge holder:hook holder:lower"
_WATER, _SAMPLE = "beaker:clean beaker:water", "beaker:clean beaker:fill"


@dataclass(frozen=True)
class Exercise:
    """`samples` are the ids and forms that suit it. The first is an id. With none, any will do.

    `mark` is words on the screen that show that the station has begun one that is no method.
    """

    id: str
    title: str
    group: str
    samples: tuple[str, ...]
    steps: dict[str, str] = field(default_factory=dict)
    mark: str = ""

    def suits(self, sample: Sample) -> bool:
        return not self.samples or sample.id in self.samples or sample.form in self.samples

    def things(self) -> set[str]:
        words = " ".join(self.steps.values()).split()
        return {word.partition(":")[0] for word in words if ":" in word}


# These read alike in every method.
COMMON_STEPS = {
    "Clear the pan": "=",
    "Lift it off the pan": "=",
    "Leave it in the bath": "probe:bath",
    "Keep the probe in the bath": "probe:bath",
    "Hang the probe in the liquid": "probe:beaker",
    "Hang the dry probe in the air": "probe:air",
    "Put the clean, EMPTY cup": "cup:clean = cup:pan",
    "Put a light load": "= 100g:pan",
}


def _cup(filling: str, more: dict[str, str] | None = None) -> dict[str, str]:
    return (more or {}) | {
        "Clean it with water": "cup:shelf cup:clean",
        "empty pycnometer": "cup:clean = cup:pan",
        "Fill it": f"cup:shelf cup:{filling} cup:bath",
        "Take it out and dry it": "cup:shelf cup:wipe",
        "full pycnometer": "= cup:pan",
    }


def _plunger(liquid: str, beaker: str, plunger: str) -> dict[str, str]:
    immersed = f"= beaker:{beaker} plunger:{plunger} plunger:lower"
    return {
        "Clean the plunger": f"plunger:shelf plunger:dry {liquid} beaker:bath",
        "Stand the beaker beside": "beaker:bridge",
        "Dry the beaker": f"beaker:{'shelf' if beaker == 'pan' else beaker} beaker:wipe =",
        "Put the beaker on the pan": "= beaker:pan",
        "Put the stand": "= plunger:hook plunger:raise",
        "Lower the plunger": immersed,
        "Leave it immersed": immersed,
    }


def _holder(more: dict[str, str] | None = None) -> dict[str, str]:
    return (more or {}) | {
        "Hang the basket": f"{_WATER} = {_HOLDER}",
        "Leave the holder empty": f"= {_HOLDER}",
        "Put the dry sample": f"piece:dry = {_HOLDER} piece:top",
        "Wet it in another": "piece:wet",
        "Put the sample in the basket": f"= {_HOLDER} piece:basket",
    }


def _standard_body(liquid: str) -> dict[str, str]:
    return {
        "Immerse the body": f"{liquid} = {_HOLDER}",
        "Put the counterweight": f"= {_HOLDER} counterweight:basket",
        "Swap it for the body": f"= {_HOLDER} body:basket",
        "Swap the counterweight back": f"= {_HOLDER} counterweight:basket",
    }


_ON_STAND = "beaker:pan holder:stand holder:lower"

# By method: the samples that suit it, and its steps.
_METHODS: dict[str, tuple[str, dict[str, str]]] = {
    "pycnometer": ("paint liquid", _cup("fill")),
    "defined-volume": (
        "paint liquid paste powder",
        {
            "clean, dry cup": "cup:clean = cup:pan",
            "Hold the probe in the sample": "probe:jar",
            "Fill the cup": "cup:shelf cup:fill cup:wipe",
            "Put the full cup": "= cup:pan",
        },
    ),
    "plunger": ("paint liquid", _plunger(_SAMPLE, "pan", "stand")),
    "plunger-volatile": ("solvent liquid", _plunger(_SAMPLE, "bridge", "hook")),
    "sinker": (
        "solvent liquid",
        {
            "Stand the empty beaker": "beaker:bridge beaker:clean =",
            "dry sinker": "sinker:dry = beaker:bridge sinker:hook sinker:lower",
            "Fill the beaker": "beaker:fill",
            "hang still": "= beaker:bridge sinker:hook sinker:lower",
        },
    ),
    "pycnometer-paste": (
        "putty paste",
        _cup(
            "fill",
            {
                "The liquid must not mix": "cup:shelf cup:clean",
                "Fill a third": "cup:third = cup:pan",
                "Add paste": "cup:add = cup:pan",
                "Top it up": "cup:shelf cup:top-up cup:bath",
            },
        ),
    ),
    "putty": (
        "putty paste",
        {
            "Leave the hook": "=",
            "Hang the dry strip": "strip:scrape strip:dry = strip:hook strip:raise",
            "the strip is fully": f"{_WATER} = beaker:bridge strip:hook strip:lower",
            "Dry the strip": "strip:raise strip:dry strip:spread",
            "Hang the loaded strip": "= strip:hook strip:raise",
            "all the putty": "= beaker:bridge strip:hook strip:lower",
        },
    ),
    "marked-bottle": (
        "cola liquid",
        {
            "Take a rigid": "bottle:clean bottle:fill bottle:bath",
            "Dry it and stand it level": "bottle:shelf bottle:wipe bottle:mark",
            "closed bottle": "= bottle:pan",
            "Empty and clean it": "bottle:shelf bottle:clean bottle:water",
            "Hold the probe in the water": "probe:bottle",
            "Take the probe out": "probe:air",
            "bottle of water": "= bottle:pan",
            "Empty it, and dry it": "bottle:shelf bottle:clean",
            "empty bottle": "= bottle:pan",
        },
    ),
    "brim-container": (
        "paint liquid paste",
        {
            "It must be rigid": "can:clean can:fill can:bath",
            "Dry it and open it": "can:shelf can:wipe",
            "Add water from the bath": "can:shelf can:top-up",
            "Empty, clean and dry it": "can:shelf can:clean",
            "Fill it to 10 mm": "can:shelf can:water probe:can",
            "Take the probe out": "probe:air",
            "Put it on the pan": "= can:pan",
        },
    ),
    "quantity": (
        "cola",
        {
            "Put the product": "bottle:clean bottle:fill = bottle:pan",
            "emptied, dry pack": "bottle:clean = bottle:pan",
        },
    ),
    "buoyancy": ("steel solid", _holder()),
    "displacement": (
        "steel solid",
        {
            "Hold the probe in the liquid": f"{_WATER} probe:beaker",
            "Put the beaker on the pan": f"probe:air = {_ON_STAND}",
            "Leave the beaker on the pan": f"= {_ON_STAND}",
            "Lay the dry sample": f"piece:dry = {_ON_STAND} piece:pan",
            "Put the sample in the holder": f"piece:wet = {_ON_STAND} piece:basket",
        },
    ),
    "porous": (
        "brick",
        _holder(
            {
                "Dry the sample at": "piece:shelf piece:dry",
                "Evacuate it": "piece:shelf piece:soak",
                "Lift it out": "piece:shelf piece:wipe",
                "soaked sample": f"= {_HOLDER} piece:top",
            }
        ),
    ),
    "coated": (
        "brick solid",
        _holder(
            {
                "bare sample": f"piece:dry = {_HOLDER} piece:top",
                "Seal it all over": "piece:shelf piece:coat",
                "coated sample": f"= {_HOLDER} piece:top",
            }
        ),
    ),
    "powder": (
        "powder",
        {
            "clean, dry flask": "flask:clean = flask:pan",
            "Fill it with the liquid": "flask:shelf flask:water flask:bath",
            "Fill it to the top": "flask:shelf flask:wipe",
            "Put the flask of": "= flask:pan",
            "Pour it out": "flask:pour = flask:pan",
            "Empty, clean and dry": "flask:shelf flask:clean",
            "Add the powder": "flask:add = flask:pan",
            "Cover the powder": "flask:shelf flask:top-up flask:bath",
        },
    ),
    "density-index": (
        "melt",
        _holder(
            {
                "open sample": f"piece:dry = {_HOLDER} piece:top",
                "open one": f"piece:wet = {_HOLDER} piece:basket",
                "vacuum sample": f"vacuum-piece:dry = {_HOLDER} vacuum-piece:top",
                "vacuum one": f"vacuum-piece:wet = {_HOLDER} vacuum-piece:basket",
            }
        ),
    ),
    "calibrate-pycnometer": ("", _cup("water")),
    "calibrate-plunger": ("", _plunger(_WATER, "pan", "stand")),
    "calibrate-hydrometer": (
        "",
        {
            "Leave the clamp": "=",
            "dry hydrometer": "hydrometer:dry = hydrometer:hook hydrometer:raise",
            "Hang the probe": f"{_WATER} probe:beaker",
            "Raise the liquid": "= beaker:bridge hydrometer:hook hydrometer:lower",
            "Leave it immersed": "= beaker:bridge hydrometer:hook hydrometer:lower",
        },
    ),
    "hydrostatic-volume": ("", _standard_body(_WATER)),
    "hydrostatic-liquid": ("solvent liquid", _standard_body(_SAMPLE)),
    "air-by-weights": (
        "",
        {"the aluminium weight": "= aluminium:pan", "the steel weight": "= 200g:pan"},
    ),
    "ring-tension": (
        "water liquid",
        {
            "Hold the probe in the liquid": f"{_SAMPLE} probe:beaker",
            "Hang the ring": "probe:air = beaker:bridge ring:hook ring:raise",
            "Wet the ring": "= beaker:bridge ring:hook ring:lower",
            "Pass the peak": "= beaker:bridge ring:hook ring:lower",
        },
    ),
}

_PLANT = "Plant floor"
_OTHERS = (
    Exercise(
        "spot-check",
        "Spot check",
        _PLANT,
        ("paint", "bad-paint"),
        {"Probe in the sample": "probe:jar cup:pour cup:clean cup:fill cup:wipe = cup:pan"},
        "Probe in the sample",
    ),
    Exercise(
        "daily-check",
        "Daily check",
        _PLANT,
        (),
        {"Probe in pure water": "cup:water cup:wipe probe:cup = cup:pan"},
        "Daily check Put the",
    ),
    Exercise(
        "lot",
        "Net contents of a lot",
        _PLANT,
        ("lot",),
        {
            "EMPTIED": "crate:empty = crate:pan",
            "next EMPTY pack": "crate:next-empty = crate:pan",
            "Put pack": "crate:next = crate:pan",
        },
        "Put pack",
    ),
    Exercise("cell", "Load cell", "Calibration", (), {}, "Heaviest standard weight"),
)

EXERCISES = {
    method_id: Exercise(
        method_id, title, group, tuple(_METHODS[method_id][0].split()), _METHODS[method_id][1]
    )
    for group, method_id, title in catalogue.listing()
    if method_id in _METHODS
} | {exercise.id: exercise for exercise in _OTHERS}


def first_for(sample: Sample) -> Exercise:
    """Return the exercise that is made for this sample, or else for one of its form."""
    fitting = [each for each in EXERCISES.values() if each.samples and each.suits(sample)]
    alike = [each for each in fitting if SAMPLES[each.samples[0]].form == sample.form]
    return next((each for each in alike if each.samples[0] == sample.id), alike[0])
