"""What balances send, one family of formats a file. docs/balances.md has the sources."""

from pykno.errors import Refusal
from pykno.modules import member
from pykno.weighing.frame import Dialect

# By id, the make as the station names it.
_MAKES = (
    "sics=Mettler or Kern KCP|sbi=Sartorius|and=A&D|radwag=Radwag|kern=Kern|ohaus=Ohaus"
    "|shimadzu=Shimadzu|adam=Adam|generic=Another make"
)
# By id, the serial settings that the make leaves the factory with. Today's models come first.
_FACTORY = (
    "|sics=9600 8N1,2400 7E1|sbi=9600 8O1,1200 7O1|and=2400 7E1|radwag=9600 8N1"
    "|kern=9600 8N1,1200 8N1|ohaus=9600 8N1,2400 7N2|shimadzu=1200 8N1|adam=4800 8N1"
)


def makes() -> list[tuple[str, str]]:
    """Return each dialect's id and make. The generic one comes last."""
    return [(item.partition("=")[0], item.partition("=")[2]) for item in _MAKES.split("|")]


def factory_settings(dialect_id: str) -> list[tuple[str, str]]:
    """Return each baud rate and framing. The generic dialect has none."""
    listed = _FACTORY.partition(f"|{dialect_id}=")[2].partition("|")[0]
    return [(item[:-4], item[-3:]) for item in listed.split(",") if item]


def load(dialect_id: str) -> Dialect:
    if dialect_id not in dict(makes()):
        raise Refusal(dialect_id, "not a dialect")
    name = __name__ + "." + ("a_and_d" if dialect_id == "and" else dialect_id)
    dialect: Dialect = member(name, "DIALECT")
    return dialect
