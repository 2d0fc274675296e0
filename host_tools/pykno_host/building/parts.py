"""Groups modules into parts, each of which is loaded in one go.

Part 0 is what the loop needs, and stays. Other modules share a part if whatever loads one also
loads the other, so no part brings in code that its modules would not have imported.
"""

import ast
from collections.abc import Iterable, Iterator

from pykno_host.building.pruning import Modules, name_in
from pykno_host.building.resolving import Lazy, LinkError, module_of


def split(modules: Modules, resident: list[str], by_name: list[str]) -> list[list[str]]:
    """Return each part's modules, in an order in which they can run.

    `resident` start part 0, and those that are found `by_name` are loaded on their own.
    """
    needs = {name: _mentioned(body, False) - {name} for name, body in modules.items()}
    starts = set(by_name).union(*(_mentioned(body, True) for body in modules.values()))
    first = list(_in_order(resident, needs, set(), ()))
    loaded_by: dict[str, list[str]] = {}
    for start in sorted(starts):
        for name in _in_order([start], needs, set(first), ()):
            loaded_by.setdefault(name, []).append(start)
    parts: dict[tuple[str, ...], list[str]] = {}
    for name, loaders in loaded_by.items():
        parts.setdefault(tuple(loaders), []).append(name)
    return [first, *parts.values()]


def _mentioned(body: list[ast.stmt], lazily: bool) -> set[str]:
    return {
        module_of(name_in(node))
        for statement in body
        for node in ast.walk(statement)
        if isinstance(node, ast.Name) and ":" in node.id and isinstance(node, Lazy) == lazily
    }


def _in_order(
    names: Iterable[str], needs: dict[str, set[str]], done: set[str], path: tuple[str, ...]
) -> Iterator[str]:
    for name in names:
        if name in path:
            raise LinkError(" imports ".join((*path, name)))
        if name not in done:
            yield from _in_order(sorted(needs[name]), needs, done, (*path, name))
            done.add(name)
            yield name
