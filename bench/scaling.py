"""Time and memory of kgrep on hostile input, at one size and at ten times that."""

import random
import tempfile
from collections.abc import Callable
from pathlib import Path

from report import print_table
from timing import Command, generated_log, peak_mebibytes, race

SIZE = 4 << 20


def noise(size: int) -> bytes:
    """Lines in which every fourth letter is an x."""
    letters = bytes(b"\n"[0] if byte == 0 else b"abcx"[byte % 4] for byte in range(256))
    return random.Random(1).randbytes(size).translate(letters)


def main(build: Path, arguments: list[str]) -> int:
    if arguments:
        raise SystemExit("usage: ./dev bench scaling")
    log = generated_log(build, 256)
    cases: dict[str, tuple[list[str], Callable[[int], bytes]]] = {
        "`(a*)*b`, one line": (["-Ec", "(a*)*b"], lambda size: b"a" * size),
        "`(x+x+)+y`, one line": (["-Ec", "(x+x+)+y"], lambda size: b"x" * size + b"zy"),
        "`.{0,80}x.{0,80}` with `-o`": (["-Eo", ".{0,80}x.{0,80}"], lambda size: noise(size // 32)),
        r"`.*[^A-Z]\|[A-Z]` with `-o`, one line": (
            ["-Po", ".*[^A-Z]|[A-Z]"],
            lambda size: b"A" * (size // 32),
        ),
        "every position passes the filter": (
            ["-Pc", "a{70}(?<!aa)"],
            lambda size: (b"a" * 999 + b"\n") * (size // 4000),
        ),
        "a log, with `-n`": (["-n", "INFO"], lambda size: log.read_bytes()[: 6 * size]),
    }
    rows = [["one thread", "ms", "ms at 10×", "ratio", "MiB", "MiB at 10×"]]
    has_failed = False
    with tempfile.TemporaryDirectory() as folder:
        for name, (words, make) in cases.items():
            commands: dict[str, Command] = {}
            for factor in (1, 10):
                path = Path(folder, str(factor))
                path.write_bytes(make(factor * SIZE))
                commands[path.name] = [build / "kgrep", "-j1", *words, path]
            small, large = race(commands).values()
            has_failed |= not (small.digest and large.digest)
            times = [f"{timing.seconds * 1000:,.1f}" if timing.digest else "no answer" for timing in (small, large)]
            peaks = [f"{peak_mebibytes(command):.0f}" for command in commands.values()]
            rows.append([name, *times, f"{large.seconds / small.seconds:.1f}", *peaks])
    print_table(rows)
    return int(has_failed)
