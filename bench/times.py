"""A time range with an empty pattern, on one log in several layouts."""

import argparse
import json
import os
import tempfile
from collections.abc import Callable
from pathlib import Path

from report import print_table
from timing import Command, generated_log, race

MEBIBYTES = 256
SEARCH = ["-c", "--since=2024-03-01T02:00Z", "--until=2024-03-01T06:00Z", ""]
# The generated log starts on 2024-03-01, and timestamps without a year are dated by their file.
LAST_CHANGE = 1_709_600_000


def as_json(day: str, clock: str, message: str) -> str:
    fields = {"level": "info", "host": "web-1", "msg": message, "time": f"{day}T{clock}Z"}
    return json.dumps(fields, separators=(",", ":"))


# Each writes a line from a day in March 2024, a clock with milliseconds, and a message.
LAYOUTS: dict[str, Callable[[str, str, str], str]] = {
    "ISO 8601": lambda day, clock, message: f"{day} {clock} {message}",
    "syslog": lambda day, clock, message: f"Mar {int(day[8:]):2} {clock[:8]} web-1 {message}",
    "after a prefix": lambda day, clock, message: f"INFO  [main] {day} {clock} {message}",
    "access log": lambda day, clock, message: (
        f"192.0.2.7 - - [{day[8:]}/Mar/2024:{clock[:8]} +0000] {message}"
    ),
    "logfmt": lambda day, clock, message: f"level=info ts={day}T{clock}Z {message}",
    "JSON, the time last": as_json,
}


def rewrite(log: Path, layout: Callable[[str, str, str], str], path: Path) -> None:
    """Writes the log's stamped lines in another layout, up to the same size."""
    left = MEBIBYTES << 20
    with path.open("w", encoding="ascii", buffering=4 << 20) as out:
        while left > 0:
            with log.open(encoding="ascii") as lines:
                for line in lines:
                    if left > 0 and line.startswith("2024-"):
                        clock = line[11:23].replace(",", ".")
                        left -= out.write(layout(line[:10], clock, line[24:-1]) + "\n")
    os.utime(path, (LAST_CHANGE, LAST_CHANGE))


def main(build: Path, arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="./dev bench times", description=__doc__)
    parser.add_argument("--other", type=Path, help="another build of kgrep, to time beside this")
    options = parser.parse_args(arguments)
    programs = {"kgrep": build / "kgrep"} | ({"other": options.other} if options.other else {})
    log = generated_log(build, MEBIBYTES)
    with tempfile.TemporaryDirectory() as folder:
        commands: dict[str, Command] = {}
        for number, (name, layout) in enumerate(LAYOUTS.items()):
            path = Path(folder, str(number))
            rewrite(log, layout, path)
            for who, program in programs.items():
                commands[f"{name}/{who}"] = [program, *SEARCH, path]
        timings = race(commands, rounds=9)
    rows = [["ms", *programs]]
    for name in LAYOUTS:
        row = [timings[f"{name}/{who}"] for who in programs]
        is_right = [timing.digest and timing.digest == row[0].digest for timing in row]
        cells = (f"{t.seconds * 1000:.1f}" if right else "-" for t, right in zip(row, is_right))
        rows.append([name, *cells])
    print_table(rows)
    return int(not all(timings[f"{name}/kgrep"].digest for name in LAYOUTS))
