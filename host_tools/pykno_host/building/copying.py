"""Gives a part its own copy of the few functions that it wants from another.

That saves loading the other part, and all else in it. It takes flash from the records, so it is
only for parts that are loaded while the heap is fullest, or a result is awaited.
"""

import ast
import copy

from pykno_host.building.pruning import Modules
from pykno_host.building.resolving import Lazy, bound_in, module_of

_LEAN = """
    ui.keeping ui.calculate methods.calculation reference.water reference.ethanol ui.result_page
    methods.tools.volumes methods.tools.hydrometer methods.tools.liquid
"""
_NUMBERS = "pykno.maths.number:"
_CONTAINERS = (ast.List, ast.Dict, ast.Set, ast.comprehension)


def copy_small_needs(modules: Modules, parts: list[list[str]]) -> None:
    """A part's copies from the module "m" go into a module "m@" and the part's number."""
    homes = {name: node for body in modules.values() for node in body for name in bound_in([node])}
    lean = {"pykno." + name for name in _LEAN.split()}
    for number, part in ((n, part) for n, part in enumerate(parts) if lean & set(part)):
        users, seen = list(part), {*parts[0], *part}
        while others := sorted({module_of(name) for name in _needs(modules, users)} - seen):
            other = others[0]
            seen.add(other)
            wanted = _closure(
                {name for name in _needs(modules, users) if module_of(name) == other}, homes
            )
            nodes = [homes[name] for name in homes if name in wanted]
            if all(map(_is_stateless, nodes)):
                home = f"{other}@{number}"
                modules[home] = copy.deepcopy(nodes)
                seen.add(home)
                users.append(home)
                _move(modules, users, wanted, home)


def _needs(modules: Modules, users: list[str]) -> set[str]:
    return {name for user in users for node in modules[user] for name in _globals_in(node)}


def _globals_in(top: ast.AST) -> set[str]:
    names = (n.id for n in ast.walk(top) if isinstance(n, ast.Name) and not isinstance(n, Lazy))
    return {name for name in names if ":" in name}


def _closure(names: set[str], homes: dict[str, ast.stmt]) -> set[str]:
    """Add what they need of their own module."""
    more = {
        n for name in names for n in _globals_in(homes[name]) if module_of(n) == module_of(name)
    }
    return names if more <= names else _closure(names | more, homes)


def _is_stateless(node: ast.stmt) -> bool:
    """Tell whether nothing could tell a copy from the original."""
    if not isinstance(node, ast.Assign):
        return isinstance(node, ast.FunctionDef | ast.Import)
    calls = [ast.unparse(n.func) for n in ast.walk(node) if isinstance(n, ast.Call)]
    is_container = any(isinstance(n, _CONTAINERS) for n in ast.walk(node))
    is_single = len(list(bound_in([node]))) == 1
    return is_single and not is_container and all(name.startswith(_NUMBERS) for name in calls)


def _move(modules: Modules, users: list[str], names: set[str], home: str) -> None:
    for node in (node for user in users for top in modules[user] for node in ast.walk(top)):
        for field in ("id", "name", "asname"):
            name = getattr(node, field, None)
            if isinstance(name, str) and name in names and not isinstance(node, Lazy):
                setattr(node, field, home + ":" + name.partition(":")[2])
