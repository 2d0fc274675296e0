"""All of a station's settings, as its own file holds them."""

import base64
import hashlib
from dataclasses import dataclass, field
from typing import Any

from pykno.errors import Refusal
from pykno.link.pushing import LARGEST
from pykno.plant.products import checked, whole
from pykno.storage import products
from pykno.storage.checking import Checker
from pykno.storage.options import option
from pykno.storage.settings_changes import IN_PASSING
from pykno.storage.settings_file import NAME, head_line, read_head
from pykno.storage.tools import Tool, key_of, tool_in, tool_line
from pykno_host.config.products import Product, products_file
from pykno_host.station.link import Link

_PIECE = 126  # As base64, it leaves a request within its limit.


@dataclass
class Snapshot:
    """`tools` has the operators too. `digest` is that of the file that it was read from."""

    values: dict[str, str] = field(default_factory=dict)
    calibration: dict[str, str] | None = None
    tools: list[Tool] = field(default_factory=list)
    unreadable: list[bytes] = field(default_factory=list)
    digest: str = ""
    products: list[Product] = field(default_factory=list)
    products_digest: str = ""

    def text(self, name: str) -> str:
        return self.values.get(name, option(name).default or "")

    def checked_file(self) -> bytes:
        """Return the file, having checked it as the station will. Raises Refusal."""
        lines, checker = [head_line(self.values, self.calibration)], Checker()
        lines += map(tool_line, self.tools)
        for line in lines:
            checker.take(line)
        if sum(map(len, lines)) > LARGEST:
            raise Refusal("settings", f"all settings together can have at most {LARGEST} bytes")
        products_file(self.products)
        return b"".join(lines)


def read_snapshot(link: Link) -> Snapshot:
    snapshot, data = Snapshot(), _read_steady(link, products.NAME)
    if data is not None:
        if data and not data.startswith(products.HEAD):
            raise Refusal(products.NAME, "the station's file is damaged, or needs a newer pykno")
        snapshot.products_digest = _digest(data)
        for line in filter(bytes.strip, data.split(b"\n")[1:]):
            try:
                product = checked(products.product_in(line) or {})
                snapshot.products.append(product | {"name": product["name"]})
            except (Refusal, KeyError):
                snapshot.unreadable.append(line)
    data = _read_steady(link, NAME)
    if not data:
        return snapshot
    head, *lines = data.split(b"\n")
    snapshot.values, calibration = read_head(head)
    snapshot.calibration, snapshot.digest = (
        calibration.figures if calibration else None,
        _digest(data),
    )
    for line in filter(bytes.strip, lines):
        tool = tool_in(line)
        if tool is None:
            snapshot.unreadable.append(line)
        else:
            snapshot.tools.append(tool)
    return snapshot


def push_snapshot(link: Link, new: Snapshot, old: Snapshot) -> int:
    """Return the number of the record that the change got."""
    request: dict[str, Any] = {"digest": upload(link, new.checked_file()), "replaces": old.digest}
    data = products_file(new.products)
    if _digest(data) != old.products_digest and (new.products or old.products_digest):
        request["products"] = [upload(link, data, products=True), old.products_digest]
    return int(link.ask("commit", slowness=16, **request)["last"])


def upload(link: Link, data: bytes, **fields: Any) -> str:
    """Send a file in pieces, and return its digest."""
    for at in range(0, len(data), _PIECE):
        link.ask("put", at=at, data=base64.b64encode(data[at : at + _PIECE]).decode(), **fields)
    return _digest(data)


def _read_steady(link: Link, name: str) -> bytes | None:
    """It is read until two agree, since the operator may change something meanwhile."""
    data, again = None, link.read_file(name)
    while data != again:
        data, again = again, link.read_file(name)
    return data


def differences(old: Snapshot, new: Snapshot) -> list[tuple[str, str, str]]:
    """Return what differs, with what it was and what it would be."""
    found = []
    for name in sorted(set(old.values) | set(new.values)):
        before, after = old.text(name), new.text(name)
        if before != after and name == "supervisor_pin":
            found.append((name, "set" if before else "", "a new one" if after else ""))
        elif before != after and name not in IN_PASSING:
            found.append((name, before, after))
    found += _figure_differences("calibration", old.calibration or {}, new.calibration or {})
    had, has = (
        {key_of(tool): tool.figures | {"kind": tool.kind} for tool in side.tools}
        | {"product " + product["name"]: whole(product) for product in side.products}
        for side in (old, new)
    )
    for key in had | has:
        if key in had and key in has:
            found += _figure_differences(key, had[key], has[key])
        else:
            found.append((key, "stored", "") if key in had else (key, "", "new"))
    return found


def _figure_differences(
    owner: str, old: dict[str, str], new: dict[str, str]
) -> list[tuple[str, str, str]]:
    pairs = ((name, old.get(name, ""), new.get(name, "")) for name in old | new)
    return [(f"{owner}, {name}", was, now) for name, was, now in pairs if not same(was, now)]


def same(one: str, other: str) -> bool:
    """Tell whether two figures differ in no more than trailing zeros."""
    return (
        len({text.rstrip("0").rstrip(".") if "." in text else text for text in (one, other)}) == 1
    )


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:16]
