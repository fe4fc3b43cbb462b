"""Times whole processes."""

import hashlib
import os
import signal
import subprocess
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

TIME_LIMIT = 10.0
# A command that takes this many seconds is timed only once.
SLOW = 1.0

Command = Sequence[str | Path]

# os.splice empties a pipe without copying. Debian 12's type stubs lack it, hence the getattr.
splice: Callable[[int, int, int], int] = getattr(os, "splice")


@dataclass(frozen=True)
class Timing:
    seconds: float
    digest: str  # of the output's sorted lines; empty if the command failed or ran out of time


def run(command: Command, keeps_output: bool) -> Timing:
    """The output goes to a pipe, because GNU grep stops at the first match if it is /dev/null."""
    environment = {**os.environ, "LC_ALL": "C.UTF-8", "TZ": "UTC"}
    start = time.perf_counter()
    with subprocess.Popen(
        command, env=environment, stdout=subprocess.PIPE, pipesize=1 << 20, process_group=0
    ) as child:
        assert child.stdout is not None
        timer = threading.Timer(TIME_LIMIT, os.killpg, (child.pid, signal.SIGKILL))
        timer.start()
        output = child.stdout.read() if keeps_output else b""
        with open(os.devnull, "wb") as sink:
            while splice(child.stdout.fileno(), sink.fileno(), 1 << 20):
                pass
        has_worked = child.wait() in (0, 1)
        seconds = time.perf_counter() - start
        timer.cancel()
    lines = sorted((output or b"0\n").split(b"\n"))  # ripgrep leaves out a count of 0
    return Timing(seconds, hashlib.sha1(b"\n".join(lines)).hexdigest() if has_worked else "")


def race(commands: dict[str, Command], rounds: int = 5) -> dict[str, Timing]:
    """The best time of each command. They take turns, so that noise affects all alike."""
    best = {name: run(command, keeps_output=True) for name, command in commands.items()}
    for _ in range(rounds):
        for name, timing in best.items():
            if timing.digest and timing.seconds < SLOW:
                seconds = run(commands[name], keeps_output=False).seconds
                best[name] = Timing(min(seconds, timing.seconds), timing.digest)
    return best


def peak_mebibytes(command: Command) -> float:
    """Resident memory, which includes the pages of mapped files that are in use."""
    timed = ["/usr/bin/time", "--quiet", "--format=%M", *command]
    return int(subprocess.run(timed, capture_output=True).stderr.split()[-1]) / 1024


def generated_log(build: Path, mebibytes: int) -> Path:
    path = build / f"bench/generated-{mebibytes}.log"
    maker = build / "bench/make_log"
    if not path.exists() or path.stat().st_mtime < maker.stat().st_mtime:
        unfinished = path.with_suffix(".part")
        with unfinished.open("wb") as file:
            subprocess.run([maker, str(mebibytes)], stdout=file, check=True)
        unfinished.rename(path)
    return path
