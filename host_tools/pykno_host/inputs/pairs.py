"""A method's inputs as NAME=VALUE words."""

import re
from typing import NamedTuple

from pykno.errors import Refusal
from pykno.maths.quantity import Choice, Quantity
from pykno.methods.accepted import accepted_by
from pykno.methods.calculation import with_standard
from pykno.methods.declaration import Method
from pykno.methods.inputs import subject_of
from pykno_host.inputs.method_fields import method_fields, u_unit
from pykno_host.inputs.standard_names import standard_named
from pykno_host.inputs.typed import Typing
from pykno_host.sheets.headings import Headings
from pykno_host.sheets.vocabulary import liquid_in
from pykno_host.suggestions import suggestion

# A strength by mass is another figure, so it is not taken.
_STRENGTH = re.compile(r"(\d+(?:[.,]\d+)?)\s*%(?!\s*\(?(?:w|m|by (?:w|m)|gew))", re.I)


class Pairs(NamedTuple):
    """`with_unit` names the inputs that were typed with a unit."""

    given: dict[str, str]
    with_unit: set[str]
    warnings: list[str]


def typed_inputs(method: Method, pairs: dict[str, str]) -> Pairs:
    """Return each input under its own name, as checked text in its own unit."""
    for typed_name, text in pairs.items():
        if typed_name.lower() == "standard":  # A mean of its results has inputs of their own.
            method = with_standard(method, {"standard": standard_named(text)})
    declared = {item.name: item for item in accepted_by(method)}
    typing = Typing(pairs.values())
    found = Pairs({}, set(), typing.warnings)
    for typed_name, text in pairs.items():
        name = _own_name(method, typed_name)
        item = declared[subject_of(name)]
        if name in found.given:
            raise Refusal(name, "this input is given twice")
        if name == "standard":
            found.given[name] = standard_named(text)
        elif isinstance(item, Choice):
            found.given[name] = item.read(text.strip().lower())
        elif name.startswith("dof_") and text.lower() == "inf":
            found.given[name] = "inf"
        else:
            if name != item.name:
                unit = u_unit(item.unit) if name.startswith("u_") else ""
                item = Quantity(name, "", unit, "0 1000000000000")
            typed = typing.read(item, text)
            found.given[name] = typed.text
            found.with_unit.update([name] * typed.has_unit)
    return found._replace(given=with_liquid_named(found.given))


def with_liquid_named(given: dict[str, str]) -> dict[str, str]:
    """Return the inputs with a liquid such as "Wasser" or "EtOH 96 %" under its own name."""
    text = given.get("liquid", "")
    name = liquid_in(text) if text else ""
    if name not in ("water", "ethanol"):
        return given
    named = given | {"liquid": name}
    if name == "ethanol" and (stated := _STRENGTH.search(text)):
        strength = stated[1].replace(",", ".")
        if float(named.setdefault("ethanol_strength", strength)) != float(strength):
            reason = f"it is {named['ethanol_strength']} % vol, but the liquid is '{text}'"
            raise Refusal("ethanol_strength", reason)
    return named


def _own_name(method: Method, typed: str) -> str:
    fields = method_fields(method)
    names = [field.name for field in fields]
    name = typed.lower().replace("-", "_")
    if typed.startswith("U_") and name in names:
        raise Refusal(
            typed,
            "A capital U is an expanded uncertainty, and this command takes a standard one. "
            f"Divide the figure by its k, which is usually 2, and give the result as {name}.",
        )
    if name in names:
        return name
    meant = Headings(fields).match(typed)[0]
    advice = f" Did you mean {meant[0].name}?" if len(meant) == 1 else suggestion(typed, names)
    raise Refusal(typed, f"not an input of {method.id}.{advice} See 'pykno methods {method.id}'.")
