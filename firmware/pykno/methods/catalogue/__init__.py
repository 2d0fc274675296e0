"""The methods, one a file. Only the one in use is held in memory."""

from pykno.errors import Refusal
from pykno.modules import member

TYPE_CHECKING = False
if TYPE_CHECKING:
    from pykno.methods.declaration import Method

# The menu: each group, then the id and title of its methods. A method's file is named for
# its id, with "_" for "-". One string takes a fifth of the memory of tuples.
_MENU = """\
Liquids
 pycnometer Pycnometer
 defined-volume Density cup
 plunger Plunger
 plunger-volatile Volatile liquid
 sinker Sinker
 hydrometer Hydrometer
 density-meter Density meter
 u-tube U-tube periods
Pastes and packs
 pycnometer-paste Paste
 putty Putty
 marked-bottle Marked bottle
 brim-container Brim container
 quantity Net quantity
Solids
 buoyancy Buoyancy
 displacement Displacement
 porous Porous solid
 coated Coated solid
 powder Powder
 density-index Density index
 gradient-column Gradient column
 suspension Suspension
Calibration
 calibrate-pycnometer Cal. pycnometer
 calibrate-plunger Cal. plunger
 calibrate-hydrometer Cal. hydrometer
 hydrostatic-volume Body's volume
 hydrostatic-liquid Liquid by body
Water, air, tension
 water Reference fluid
 air Air by weather
 air-by-weights Air by weights
 ring-tension Ring tension"""


def groups() -> list[str]:
    return [line.decode() for line in _MENU.encode().split(b"\n") if not line.startswith(b" ")]


def listing(only: str = "") -> list[tuple[str, str, str]]:
    """Return the group, id and title of each method, or of those of one group, in menu order."""
    found, group = [], ""
    for line in _MENU.encode().split(b"\n"):
        if not line.startswith(b" "):
            group = line.decode()
        elif only in ("", group):
            _, method_id, name = line.split(b" ", 2)
            found.append((group, method_id.decode(), name.decode()))
    return found


def title(method_id: str) -> str | None:
    """Return the method's title, or None if there is no such method."""
    _, found, rest = _MENU.encode().partition(f"\n {method_id} ".encode("utf-8", "replace"))
    is_word = method_id.split() == [method_id]
    return rest[:30].partition(b"\n")[0].decode() if found and is_word else None


def load(method_id: str) -> "Method":
    """Import a method's declaration. It is freed once the caller lets go of it."""
    if title(method_id) is None:
        raise Refusal(method_id, "not a method")
    method: Method = member(__name__ + "." + method_id.replace("-", "_"), "METHOD", False)
    return method
