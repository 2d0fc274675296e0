import pytest

from pykno.errors import Refusal
from pykno.methods import catalogue
from pykno.methods.calculation import calculate

GOOD = {
    "pycnometer": "empty=30 full=130 volume=100",
    "buoyancy": "in_air=78.5 in_liquid=68.5",
    "pycnometer-paste": "empty=30 part_liquid=60 with_sample=130 topped_up=140 volume=100",
    "plunger": "before=500 immersed=604 volume=100 stem_diameter=3 surface_tension=40",
    "marked-bottle": "with_sample=1970 with_water=1927 empty=928",
    "brim-container": "with_sample=438 topped_up=505 empty=94 with_water=490",
    "putty": "strip_air=10 strip_liquid=9 loaded_air=30 loaded_liquid=16",
    "hydrometer": "reading=0.998",
    "density-meter": "reading=1.04",
    "u-tube": "period=2600 period_air=2000 period_liquid=2700",
    "porous": "dry=200 immersed=120 soaked=220",
    "coated": "in_air=80 coated_air=83 coated_liquid=30 coating_density=0.9",
    "powder": "empty=30 with_liquid=80 with_sample=40 with_both=87",
    "density-index": "open_air=80 open_liquid=50 vacuum_air=80 vacuum_liquid=48",
    "gradient-column": "height=3 lower_height=2 lower_density=1 upper_height=4 upper_density=0.9",
    "hydrostatic-volume": "mass=137 in_liquid=120",
    "calibrate-plunger": "before=500 immersed=600 stem_diameter=3",
    "calibrate-hydrometer": "reading=1.2 surface_tension_cal=0 in_air=60 in_liquid=10",
    "ring-tension": "pull=0.95 ring_radius=9.55 wire_radius=0.185 density=1",
    "quantity": "gross=1000 tare=30 density=0.92",
    "water": "",
    "air": "air_t=20 air_p=1013 air_rh=50",
    "air-by-weights": "light_mass=100 light_density=2.7 heavy_mass=100 heavy_density=8 "
    "light_reading=100 heavy_reading=100",
}


def work_out(method_id, changes=""):
    given = dict(word.split("=") for word in f"{GOOD[method_id]} {changes}".split())
    return calculate(catalogue.load(method_id), {k: v for k, v in given.items() if v != "none"})


@pytest.mark.parametrize(
    ("method_id", "changes", "name", "reason"),
    [
        ("pycnometer", "full=30", "full", "not more than empty"),
        ("pycnometer", "c_full=-100.1", "full", "29.9 g is not more than empty, 30 g"),
        ("pycnometer", "volume=0", "volume", "outside"),
        ("pycnometer", "volume=none full=none", "full, volume", "missing"),
        ("pycnometer", "full=abc", "full", "'abc' is not a number"),
        ("pycnometer", "ful=1", "ful", "not an input"),
        ("pycnometer", "u_in_air=1", "u_in_air", "not an input"),
        ("pycnometer", "c_volume=1", "c_volume", "not an input"),
        ("pycnometer", "u_full=-0.1", "u_full", "outside"),
        ("pycnometer", "u_full=0.1 dof_full=0.5", "dof_full", "outside"),
        ("pycnometer", "dof_full=5", "dof_full", "without u_full"),
        ("pycnometer", "u_expansion=1e-5", "expansion", "u_expansion is given without it"),
        ("pycnometer", "air_density=1.2", "air_density", "outside 0 to 0.01 g/cm³"),
        ("pycnometer", "scatter=-2", "density", "none above zero"),
        ("pycnometer", "expansion=0.01 t=-90", "expansion", "too large"),
        ("buoyancy", "in_liquid=78.5", "in_liquid", "not less than in_air"),
        ("buoyancy", "in_air=0 in_liquid=-1", "in_air", "outside"),
        ("buoyancy", "c_in_air=-80 in_liquid=-9", "in_air", "no weight"),
        ("buoyancy", "t=41", "t", "0 to 40"),
        ("buoyancy", "t_liquid=-1", "t_liquid", "0 to 40"),
        ("buoyancy", "liquid=ethanol", "ethanol_strength", "missing"),
        ("buoyancy", "liquid=ethanol ethanol_strength=5 t=-5", "t", "0 to 40"),
        ("buoyancy", "liquid=oil", "liquid", "'oil' is not water"),
        ("buoyancy", "liquid=oil liquid_density_ref=0.9", "liquid_expansion", "missing"),
        ("buoyancy", "water_model=kell", "water_model", "not one of cipm, g14"),
        ("buoyancy", "u_liquid=1", "u_liquid", "not an input"),
        ("buoyancy", "air_t=20 air_p=1000", "air_rh", "missing"),
        ("air", "air_density=0.0012", "air_density", "not both"),
        ("air", "air_p=101325", "air_p", "outside 300 to 1500 hPa"),
        ("pycnometer-paste", "topped_up=129", "topped_up", "less than with_sample"),
        ("pycnometer-paste", "topped_up=240", "topped_up", "liquid alone would fill"),
        ("plunger", "stem_diameter=none", "stem_diameter", "nothing to pull on"),
        ("plunger", "stem_diameter=0", "stem_diameter", "nothing to pull on"),
        ("plunger", "immersed=500", "immersed", "not more than before"),
        ("marked-bottle", "with_water=928", "empty", "not less than with_water"),
        ("brim-container", "topped_up=900", "topped_up", "no volume"),
        ("putty", "loaded_liquid=29", "loaded_liquid", "no volume"),
        (
            "hydrometer",
            "surface_tension_cal=35",
            "surface_tension, stem_diameter, scale_length, scale_range",
            "missing",
        ),
        (
            "hydrometer",
            "meniscus=top surface_tension=35 stem_diameter=5",
            "scale_length, scale_range",
            "missing",
        ),
        ("hydrometer", "meniscus=middle", "meniscus", "not one of"),
        ("u-tube", "period_liquid=2000", "period_liquid", "not longer than period_air"),
        ("porous", "soaked=199", "soaked", "less than dry"),
        ("coated", "coated_air=140 coated_liquid=87", "coating_density", "whole volume"),
        ("powder", "with_both=90", "with_both", "no volume"),
        ("powder", "wet_empty=41", "with_sample", "not more than wet_empty"),
        ("gradient-column", "height=4.1", "height", "not between the beads"),
        ("gradient-column", "upper_height=2", "upper_height", "same height"),
        ("hydrostatic-volume", "in_liquid=138", "in_liquid", "not less than mass"),
        ("hydrostatic-volume", "expansion=0.00005", "expansion", "at 20 °C"),
        ("calibrate-hydrometer", "expansion=0.00005", "expansion", "at 20 °C"),
        ("ring-tension", "wire_radius=2", "wire_radius", "too thick"),
        ("quantity", "tare=1000", "tare", "not less than gross"),
        ("air-by-weights", "light_density=8", "light_density", "not below"),
        ("air-by-weights", "light_reading=101", "light_reading", "too high"),
    ],
)
def test_refusals_name_the_input_and_the_cause(method_id, changes, name, reason):
    with pytest.raises(Refusal, match=reason) as caught:
        work_out(method_id, changes)
    assert caught.value.name == name


@pytest.mark.parametrize(
    ("method_id", "changes", "warning"),
    [
        ("pycnometer", "t=20.5", None),
        ("pycnometer", "t=20.51", "holds at 20.51 °C, not at the reference 20 °C"),
        ("pycnometer", "t=25 t_ref=25", None),
        ("pycnometer", "t=25 expansion=0.0002", None),
        ("pycnometer", "full=3030", "no likely density"),
        ("pycnometer", "full=30.01", "no likely density"),
        ("buoyancy", "t=60 t_ref=60 liquid_density=0.98", None),
        ("pycnometer", "readability=0.01", None),
        ("pycnometer", "readability=0.1", "needs 0.01 g"),
        ("pycnometer", "volume=24.9 readability=0.001", None),
        ("pycnometer", "volume=24.9 readability=0.01", "needs 0.001 g"),
        ("pycnometer", "volume=10", "under 25 ml"),
        ("plunger", "", None),
        ("plunger", "readability=0.1", "needs 0.01 g"),
        ("plunger", "volume=10", "A small plunger"),
        ("plunger", "surface_tension=none", "0.0007"),
        ("calibrate-plunger", "", None),
        ("calibrate-plunger", "liquid=ethanol ethanol_strength=96", "0.0007"),
        ("putty", "readability=0.01", "needs 0.001 g"),
        ("marked-bottle", "readability=0.1 neck_diameter=35", None),
        ("marked-bottle", "readability=1", "needs 0.1 g"),
        ("marked-bottle", "readability=0.1 capacity=500", "needs 0.01 g"),
        ("marked-bottle", "neck_diameter=36", "over 35 mm"),
        ("brim-container", "readability=0.1", "needs 0.01 g"),
        ("density-meter", "", None),
        ("density-meter", "reading=1.21", "0.7 to 1.2"),
        ("density-meter", "reading=0.69", "0.7 to 1.2"),
        ("density-meter", "t=31 t_ref=31", "10 to 30 °C"),
        ("density-meter", "reading=1.5 meter=laboratory", None),
        ("porous", "solid_density=2.6", None),
        ("porous", "solid_density=2.494", "Read it as none"),
        ("porous", "solid_density=2.2", "Check solid_density"),
        ("coated", "in_air=5 coated_air=8 coated_liquid=-45", "below 0.2"),
        ("density-index", "", None),
        ("density-index", "vacuum_liquid=52", "swapped"),
        ("water", "t=30", None),
        ("quantity", "t=25", "The volume holds at 25 °C"),
        ("water", "t=31 liquid_density_ref=0.8 liquid_expansion=0.001", "over 10 K"),
        ("air", "", None),
        ("air", "air_t=28", "stated only for 15 to 27"),
        ("air", "air_p=590", "600 to 1100"),
        ("air-by-weights", "", None),
        ("air-by-weights", "light_reading=99.9", "no likely density for air"),
    ],
)
def test_warnings(method_id, changes, warning):
    warnings = work_out(method_id, changes).warnings
    assert [warning in text for text in warnings] == ([True] if warning else [])


def test_a_span_error_is_counted_once_and_cancels_in_a_ratio():
    outcome = work_out("buoyancy", "u_span=0.001")
    volume = outcome.result("volume").estimate
    assert outcome.result("density").estimate.u == 0
    assert (volume.u / volume.value).fixed(12) == "0.001000000000"


def test_t_liquid_left_out_is_t_itself():
    # Water shrinks by 0.000207 a kelvin at 20 °C, so this sample's density_ref ignores t.
    joined = work_out("buoyancy", "expansion=0.000207 u_t=1").result("density_ref").estimate
    apart = work_out("buoyancy", "expansion=0.000207 u_t=1 t_liquid=20 u_t_liquid=1")
    assert [term.name for term in joined.budget] == ["t"]
    assert joined.u * 100 < apart.result("density_ref").estimate.u


def test_u_liquid_density_adds_to_what_temperature_contributes():
    estimate = work_out("buoyancy", "u_t=0.1 u_liquid_density=0.00001").result("density").estimate
    assert [term.name for term in estimate.budget] == ["t", "liquid_density"]


def test_inputs_without_effect_are_named_and_not_kept():
    outcome = work_out("pycnometer", "liquid_density=0.8 u_gravity=0.01")
    assert outcome.unused == ["liquid_density", "u_gravity"]
    assert set(outcome.inputs) == {"empty", "full", "volume"}


def test_exact_inputs_are_listed():
    exact = work_out("pycnometer", "u_full=0.01 u_t=0.1").exact
    assert {"empty", "volume", "air_density"} <= set(exact)
    assert not {"full", "t", "liquid_density"} & set(exact)


def test_a_porous_solid_has_its_true_bulk_density_beside_the_standards():
    """A brick of 1.976 g/cm³, with 20 % open pores. Air makes the standard's figure 0.0014 high."""
    weighings = {"dry": "197.5336", "immersed": "117.7611", "soaked": "217.4767"}
    outcome = calculate(catalogue.load("porous"), weighings | {"u_" + n: "1e-3" for n in weighings})
    standard, true = (float(str(result.estimate.value)) for result in outcome.results[:2])
    assert (standard, true) == pytest.approx((1.9774, 1.976), abs=2e-5)
    assert outcome.warnings == []
