"""Runs the steps that are named, or else all of them."""

import importlib
import sys

from tools.hardware import ROOT, Problem

# Each is a module whose `files` returns what it makes.
STEPS = ("parts", "wiring", "uncertainty", "models")


def main(steps: list[str]) -> int:
    try:
        for step in steps:
            if step not in STEPS:
                raise Problem(f"There is no step '{step}'. Choose among: {', '.join(STEPS)}.")
        for step in steps or STEPS:
            for path, content in importlib.import_module("tools.hardware." + step).files().items():
                data = content.encode() if isinstance(content, str) else content
                is_same = path.exists() and path.read_bytes() == data
                path.parent.mkdir(exist_ok=True)
                path.write_bytes(data)
                print("same   " if is_same else "changed", path.relative_to(ROOT))
    except Problem as problem:
        print(problem, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
