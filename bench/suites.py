"""Runs the Google Benchmark programs, and prints their contenders side by side."""

import json
import subprocess
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean

from report import print_table

# For each case and contender, the best time in nanoseconds, or the reason why there is none.
Times = dict[str, dict[str, float | str]]


def measure(program: Path, arguments: list[str]) -> tuple[dict[str, Times], dict[str, float]]:
    """The times under each heading, and the bytes of each case."""
    options = ["format=json", "min_time=0.05", "repetitions=3", "enable_random_interleaving=true"]
    command = [str(program), *(f"--benchmark_{option}" for option in options), *arguments]
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout
    runs = [run for run in json.loads(output)["benchmarks"] if run["run_type"] == "iteration"]

    times: dict[str, Times] = defaultdict(lambda: defaultdict(dict))
    sizes: dict[str, float] = {}
    for run in sorted(runs, key=lambda run: (run["family_index"], -run["real_time"])):
        heading, case, contender = run["name"].split("/", 2)
        times[heading][case][contender] = run.get("error_message") or run["real_time"]
        if "bytes" in run:
            sizes[case] = run["bytes"]
    return times, sizes


def print_times(times: dict[str, Times], sizes: dict[str, float]) -> int:
    """Returns 1 if a count was wrong."""
    for heading, unit in (("search", "MB/s"), ("compile", "µs")):
        rows = [[f"{heading}, {unit}", *next(iter(times[heading].values()), {})]]
        for case, results in times[heading].items():
            rows.append([case])
            for time in results.values():
                if isinstance(time, str):
                    rows[-1].append("-" if time == "cannot" else time)
                else:
                    figure = sizes[case] * 1000 / time if heading == "search" else time / 1000
                    rows[-1].append(f"{figure:,.{1 if figure < 100 else 0}f}")
        print_table(rows)
    return int(any("wrong count" in results.values() for results in times["search"].values()))


def leads(times: Times, peer: str) -> dict[str, float]:
    """How many times as fast as the peer Kleene is, in each case that both can do."""
    pairs = {case: (results.get(peer), results.get("Kleene")) for case, results in times.items()}
    return {
        case: theirs / ours
        for case, (theirs, ours) in pairs.items()
        if isinstance(theirs, float) and isinstance(ours, float)
    }


def engines(build: Path, arguments: list[str]) -> int:
    return print_times(*measure(build / "bench/engines", arguments))


def library(build: Path, arguments: list[str]) -> int:
    times, sizes = measure(build / "bench/library", arguments)
    status = print_times(times, sizes)
    rows = [["Kleene's lead over", "cases", "geometric mean", "worst"]]
    for heading in ("search", "compile"):
        for peer in ("RE2", "PCRE2 JIT", "Hyperscan"):
            if lead := leads(times[heading], peer):
                worst = min(lead, key=lead.__getitem__)
                figures = f"{geometric_mean(lead.values()):.2f}", f"{lead[worst]:.2f} ({worst})"
                rows.append([f"{peer}, {heading}", str(len(lead)), *figures])
    print_table(rows)
    for case, results in times["shared"].items():
        one, two = (float(results[name]) for name in sorted(results))
        print(f"Two threads on one Regex ({case}): {one / two:.2f} times the throughput of one")
    return status
