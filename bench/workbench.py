"""Determinizes and minimizes "the n-th letter from the end is a", beside foma."""

import argparse
import os
import re
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from report import print_table

# Kleene is to take at most these shares of foma's time and memory, at the default size.
TIME_GOAL = 0.5
MEMORY_GOAL = 1.0
DEFAULT_N = 20


@dataclass(frozen=True)
class Cost:
    seconds: float
    mebibytes: float


def measure(command: list[str], output: Path) -> Cost:
    with output.open("wb") as file:
        start = time.perf_counter()
        child = subprocess.Popen(command, stdout=file)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
    child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode != 0:
        raise subprocess.CalledProcessError(child.returncode, command)
    return Cost(seconds, usage.ru_maxrss / 1024)


def kleene_states(output: Path) -> int:
    """Each state has one move on b. Line by line, as a child's peak includes this process's."""
    with output.open("rb") as file:
        return sum(b" b " in line for line in file)


def foma_states(output: Path) -> int:
    found = re.search(r"(\d+) states?", output.read_text(encoding="utf-8"))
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

    # Kleene also writes its automaton out, which foma is spared.
    contenders: dict[str, tuple[list[str], Callable[[Path], int]]] = {
        "kleene": ([str(build / "kleene"), "minimize", f"(a+b)*a(a+b)^{n - 1}"], kleene_states),
        "foma": (["foma", "-e", f"regex [a|b]* a [a|b]^{n - 1};", "-s"], foma_states),
    }
    costs: dict[str, list[Cost]] = {name: [] for name in contenders}
    states: dict[str, int] = {}
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder) / "output"
        for _ in range(options.rounds):  # they take turns, so that noise meets both alike
            for name, (command, count_states) in contenders.items():
                costs[name].append(measure(command, output))
                states[name] = count_states(output)

    seconds = {name: min(cost.seconds for cost in runs) for name, runs in costs.items()}
    memory = {name: max(cost.mebibytes for cost in runs) for name, runs in costs.items()}
    time_share = seconds["kleene"] / seconds["foma"]
    memory_share = memory["kleene"] / memory["foma"]
    print_table(
        [
            [f"n = {n}", "states", "seconds", "peak MiB"],
            *([name, f"{states[name]:,}", f"{seconds[name]:.2f}", f"{memory[name]:.0f}"] for name in costs),
            ["kleene / foma", "", f"{time_share:.2f}", f"{memory_share:.2f}"],
        ]
    )
    is_right = all(count == 2**n for count in states.values())
    meets_goals = n != DEFAULT_N or (time_share <= TIME_GOAL and memory_share <= MEMORY_GOAL)
    return 0 if is_right and meets_goals else 1
