#!/usr/bin/env python3
"""Checks that includes run down the layers only, and that the programs use public headers alone."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# From the top down. A layer may include itself, those after it, and the public headers.
ENGINE = "api theory meta exec prefilter simd automata syntax unicode util".split()
GREP = "options schedule output select time fields input".split()

INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)


def from_layer(layers: list[str], folder: str, path: Path) -> list[str]:
    """A folder's layer and those below it. A new folder must be given its place in the list."""
    if folder not in layers:
        sys.exit(f"{path.relative_to(ROOT)}: check_layers.py has no layer {folder}")
    return layers[layers.index(folder) :]


def allowed(path: Path) -> list[str]:
    """The folders, as includes spell them, that a file may include from."""
    match path.relative_to(ROOT).parts:
        case ("engine", "include", *_):
            return ["kleene"]
        case ("engine", folder, *_):
            return ["kleene", *from_layer(ENGINE, folder, path)]
        case ("cli", "grep", folder, _, *_):
            return ["kleene", "common", *(f"grep/{it}" for it in from_layer(GREP, folder, path))]
        case parts:
            return ["kleene", "common", parts[1]]


def main() -> int:
    faults = [
        f"{path.relative_to(ROOT)}: may not include {header}"
        for top in ("engine", "cli")
        for path in sorted((ROOT / top).rglob("*.[ch]pp"))
        for header in INCLUDE.findall(path.read_text(encoding="utf-8"))
        if not header.startswith(tuple(f"{folder}/" for folder in allowed(path)))
    ]
    for fault in faults:
        print(fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
