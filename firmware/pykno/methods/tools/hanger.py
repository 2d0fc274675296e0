"""A holder that carries a sample into a liquid on wires."""

from pykno.maths.number import Number
from pykno.maths.quantity import OPTIONAL, Quantity
from pykno.maths.rounding import significant
from pykno.methods.tools import ToolKind, due
from pykno.weighing.tested import REPEATS


def _inputs(figures: dict[str, Number]) -> dict[str, str]:
    inputs = {
        "wire_factor": str(figures["wire_factor"]),
        "u_wire_factor": significant(abs(1 - figures["wire_factor"]) / 10, 3),
        "u_each_meniscus": str(figures["meniscus"]),
        "u_counterweight": str(figures["counterweight"]),
    }
    if "test_record" in figures:
        inputs.update(dof_each_meniscus=str(REPEATS - 1), _hanger_test=str(figures["test_record"]))
    return inputs


KIND = ToolKind(
    [
        (
            Quantity("wire_factor", "Wire factor", "", "0.5 1", "1", "0.00000"),
            "1-n·d²/D²: n wires of d mm, beaker of D mm. 1 = no correction.",
        ),
        (
            Quantity("meniscus", "Meniscus", "g", "0 0.9", "0.003", "0.00000"),
            "Standard deviation of the liquid's pull on the wires.",
        ),
        (
            Quantity("counterweight", "Counterweight", "g", "0 0.9", "0", "0.00000"),
            "Standard uncertainty of its match to the support. 0 if none.",
        ),
        due(),
        (
            Quantity("test_record", "Hanger test", "", "1 999999999", OPTIONAL, "000000000"),
            "Record of the test that measured this meniscus.",
        ),
    ],
    _inputs,
    lambda name, figures: name != "test_record" or name in figures,
)
