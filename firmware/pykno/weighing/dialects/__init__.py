"""What balances send, one family of formats a file. docs/balances.md has the sources."""

from pykno.errors import Refusal
from pykno.modules import member
from pykno.weighing.frame import Dialect

# By id, the make as the station names it.
_MAKES = (
    "sics=Mettler, Kern KCP|sbi=Sartorius|and=A&D|radwag=Radwag|kern=Kern|ohaus=Ohaus"
    "|shimadzu=Shimadzu|adam=Adam|generic=Another make"
)


def makes() -> list[tuple[str, str]]:
    """Return each dialect's id and make. The generic one comes last."""
    return [(item.partition("=")[0], item.partition("=")[2]) for item in _MAKES.split("|")]


def load(dialect_id: str) -> Dialect:
    if dialect_id not in dict(makes()):
        raise Refusal(dialect_id, "not a dialect")
    name = __name__ + "." + ("a_and_d" if dialect_id == "and" else dialect_id)
    dialect: Dialect = member(name, "DIALECT")
    return dialect
