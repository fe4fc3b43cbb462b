#!/usr/bin/env python3
"""Checks that includes run down the layers only, and that the programs use public headers alone."""

import re
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# From the top down. A layer may include itself, those after it, and the public headers.
ENGINE = [
    "api", "theory", "meta", "exec", "prefilter", "simd", "automata", "syntax", "unicode", "util",
]
GREP = ["grep/options", "grep/search", "grep/output", "grep/input"]

INCLUDE = re.compile(r'^#include "([^"]+)"', re.MULTILINE)


def allowed(path: Path) -> list[str]:
    """The folders, as includes spell them, that a file may include from."""
    top, folder, *rest = path.relative_to(ROOT).parts
    if top == "engine":
        return ["kleene", *(ENGINE[ENGINE.index(folder) :] if folder in ENGINE else [])]
    layer = f"{folder}/{rest[0]}"
    return ["kleene", "common", *(GREP[GREP.index(layer) :] if layer in GREP else [folder])]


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
