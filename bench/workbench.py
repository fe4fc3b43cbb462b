"""Determinizes and minimizes "the n-th letter from the end is a", beside foma."""

import argparse
import re
import subprocess
from collections.abc import Callable
from pathlib import Path

from report import print_table
from timing import TIME_LIMIT, Command, peak_mebibytes, run

# The goals: at the default size, Kleene takes at most these fractions of foma's time and memory.
TIME_GOAL = 0.5
MEMORY_GOAL = 1.0
DEFAULT_N = 20


def kleene_states(output: bytes) -> int:
    """Counts the moves on b, of which each state has one."""
    return output.count(b" b ")


def foma_states(output: bytes) -> int:
    found = re.search(rb"(\d+) states?", output)
    return int(found[1]) if found else 0


def main(build: Path, arguments: list[str]) -> int:
    """Returns 1 if a number of states is wrong or a goal is missed."""
    parser = argparse.ArgumentParser(prog="./dev bench workbench", description=__doc__)
    parser.add_argument("n", type=int, nargs="?", default=DEFAULT_N, help="the DFA has 2^n states")
    parser.add_argument("--rounds", type=int, default=3, help="the best time of these counts")
    options = parser.parse_args(arguments)
    n = options.n
    if n < 2 or options.rounds < 1:
        parser.error("n is at least 2, and there is at least one round")

    # Kleene also writes its automaton out, which foma does not.
    contenders: dict[str, tuple[Command, Callable[[bytes], int]]] = {
        "kleene": ([build / "kleene", "minimize", f"(a+b)*a(a+b)^{n - 1}"], kleene_states),
        "foma": (["foma", "-e", f"regex [a|b]* a [a|b]^{n - 1};", "-s"], foma_states),
    }
    seconds = dict.fromkeys(contenders, TIME_LIMIT)
    for _ in range(options.rounds):  # they take turns, so that noise affects both alike
        for name, (command, _) in contenders.items():
            timing = run(command, keeps_output=False)
            if not timing.digest:
                raise SystemExit(f"{name} failed, or took more than {TIME_LIMIT:.0f} seconds")
            seconds[name] = min(seconds[name], timing.seconds)
    memory = {name: peak_mebibytes(command) for name, (command, _) in contenders.items()}
    states = {
        name: count_states(subprocess.check_output(command))
        for name, (command, count_states) in contenders.items()
    }

    time_share = seconds["kleene"] / seconds["foma"]
    memory_share = memory["kleene"] / memory["foma"]
    print_table(
        [
            [f"n = {n}", "states", "seconds", "peak MiB"],
            *([name, f"{states[name]:,}", f"{seconds[name]:.2f}", f"{memory[name]:.0f}"] for name in states),
            ["kleene / foma", "", f"{time_share:.2f}", f"{memory_share:.2f}"],
        ]
    )
    is_right = all(count == 2**n for count in states.values())
    meets_goals = n != DEFAULT_N or (time_share <= TIME_GOAL and memory_share <= MEMORY_GOAL)
    return 0 if is_right and meets_goals else 1
