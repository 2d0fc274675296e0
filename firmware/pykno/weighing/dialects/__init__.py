"""What balances send, one family of formats a file. docs/balances.md has the sources."""

from pykno.errors import Refusal
from pykno.modules import member
from pykno.weighing.frame import Frame

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

# By id, the make as the station names it.
_MAKES = (
    "sics=Mettler, Kern KCP|sbi=Sartorius|and=A&D|radwag=Radwag|kern=Kern|ohaus=Ohaus"
    "|shimadzu=Shimadzu|adam=Adam|generic=Another make"
)


class Dialect:
    """`decode` gives a line's meaning, or None if the line is not of this dialect.

    `requests` ask for the weight now; a second one is for the make's older models. Nothing else
    is ever sent. `width` is set where columns cannot show that a line has lost its start: it is
    the length to expect at first. `patience` is how many milliseconds an answer may take.
    """

    def __init__(
        self,
        decode: "Callable[[str], Frame | None]",
        requests: tuple[bytes, ...] = (),
        width: int | None = None,
        patience: int = 2500,
    ) -> None:
        self.decode = decode
        self.requests = requests
        self.width = width
        self.patience = patience


def makes() -> list[tuple[str, str]]:
    """Return each dialect's id and make. The generic one comes last."""
    return [(item.partition("=")[0], item.partition("=")[2]) for item in _MAKES.split("|")]


def load(dialect_id: str) -> Dialect:
    if dialect_id not in dict(makes()):
        raise Refusal(dialect_id, "not a dialect")
    name = __name__ + "." + ("a_and_d" if dialect_id == "and" else dialect_id)
    dialect: Dialect = member(name, "DIALECT")
    return dialect
