"""usage: ./dev bench [SUITE [ARGUMENTS]]

  engines [LOG]  NFA, lazy DFA, minimal DFA, auto and RE2 side by side (the default)
  library        the library against RE2, PCRE2 and Hyperscan
  grep [LOG]     kgrep against GNU grep, ripgrep and ugrep; see `./dev bench grep --help`
  scaling        kgrep on hostile input, at one size and at ten times that
  times          a time range on 256 MiB, in several layouts
  workbench      determinizing and minimizing against foma

The first two take Google Benchmark's options, such as --benchmark_filter=uuid.
"""

import subprocess
import sys
from collections.abc import Callable
from pathlib import Path

import greps
import scaling
import suites
import times
import workbench

SUITES: dict[str, Callable[[Path, list[str]], int]] = {
    "engines": suites.engines,
    "library": suites.library,
    "grep": greps.main,
    "scaling": scaling.main,
    "times": times.main,
    "workbench": workbench.main,
}


def main(build: str, suite: str = "engines", *arguments: str) -> int:
    if suite not in SUITES:
        print(__doc__, end="", file=sys.stdout if suite == "help" else sys.stderr)
        return 0 if suite == "help" else 2
    try:
        return SUITES[suite](Path(build), list(arguments))
    except subprocess.CalledProcessError as error:
        return error.returncode  # the program has said why


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
