"""The linker renames attributes by their names alone. The type checker knows whose they are."""

import pytest
from mypy import build
from mypy.main import process_options
from mypy.nodes import MemberExpr, MypyFile, NameExpr
from mypy.server.subexpr import get_subexpressions
from mypy.types import (
    FunctionLike,
    Instance,
    TupleType,
    TypeType,
    TypeVarType,
    UnionType,
    get_proper_type,
)

from pykno_host.building.compile import linked
from tests.support.paths import ROOT


def classes_of(kind):
    """Yield each class that something of this type may be, or be one of. None is unknown."""
    kind = get_proper_type(kind)
    if isinstance(kind, UnionType):
        for item in kind.items:
            yield from classes_of(item)
    elif isinstance(kind, TypeType):
        yield from classes_of(kind.item)
    elif isinstance(kind, TypeVarType):
        yield from classes_of(kind.upper_bound)
    elif isinstance(kind, TupleType):
        yield kind.partial_fallback.type
    elif isinstance(kind, FunctionLike) and kind.is_type_obj():
        yield kind.type_object()
    else:
        yield kind.type if isinstance(kind, Instance) else None


def owner_of(attribute, kind):
    """An attribute that only `__getattr__` answers to is asked for by its text, so is foreign."""
    if kind is None:
        return "unknown"
    homes = [base.fullname for base in kind.mro if attribute in base.names]
    return "ours" if homes and all(home.startswith("pykno.") for home in homes) else "foreign"


def is_in_module(expression):
    """Our modules' members are globals. The linker leaves alone all that is reached from others."""
    root = expression.expr
    while isinstance(root, MemberExpr):
        root = root.expr
    if not (isinstance(root, NameExpr) and isinstance(root.node, MypyFile)):
        return False
    return root is expression.expr or not root.fullname.startswith("pykno")


def uses():
    """Yield the owner, the name and the place of each attribute in the firmware."""
    sources, options = process_options(["--config-file", "firmware/mypy.ini", "firmware/pykno"])
    options.export_types = options.preserve_asts = True
    options.incremental = False
    built = build.build(sources, options)
    for source in sources:
        for node in get_subexpressions(built.files[source.module]):
            if isinstance(node, MemberExpr) and not is_in_module(node):
                for kind in classes_of(built.types.get(node.expr)):
                    yield owner_of(node.name, kind), node.name, f"{source.module}:{node.line}"


def test_no_attribute_of_an_object_that_is_not_ours_is_renamed(monkeypatch):
    if not (ROOT / ".venv/stubs/rp2").is_dir():
        pytest.skip("no MicroPython stubs; `make check` installs them")
    monkeypatch.chdir(ROOT)
    spellings, found = linked(ROOT / "firmware").attributes, set(uses())
    foreign = {name for owner, name, _ in found if owner == "foreign"}
    assert {"IN", "writeto", "pack_ctrl", "append", "tool_expansion"} <= foreign
    renamed = {use for use in found if spellings.get(use[1], use[1]) != use[1]}
    assert len(renamed) > 1000
    assert sorted(use for use in renamed if use[0] != "ours") == []
