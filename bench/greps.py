"""kgrep against the greps that are installed, as whole processes."""

import argparse
import gzip
import random
import shlex
import shutil
import subprocess
import tarfile
import tempfile
import zipfile
from pathlib import Path
from statistics import geometric_mean
from typing import IO, cast

from report import lead_chart, print_table
from timing import Command, Timing, generated_log, peak_mebibytes, race

# The arguments are those of `grep -E`.
SEARCHES = {
    "rare string": "-F 'No space left' {log}",
    "numbered lines": "-n DEBUG {log}",
    "any case": "-i 'connection (reset|refused)' {log}",
    "whole words": "-cw 'WARN|ERROR|FATAL' {log}",
    "context": "-A3 IOException {log}",
    "inverted": "-v 'INFO|DEBUG' {log}",
    "two words": "-c 'WARN.*timeout' {log}",
    "addresses": r"-o '[0-9]+\.[0-9]+\.[0-9]+\.[0-9]+' {log}",
    "UUIDs": "-c '[0-9a-f]{{8}}(-[0-9a-f]{{4}}){{3}}-[0-9a-f]{{12}}' {log}",
    "hashes": r"-c '\b[0-9a-f]{{32}}\b' {log}",
    "line ends": "-c '[a-z]+ [0-9]{{5}}$' {log}",
    "1,000 strings": "-cF -f {list} {log}",
    "gzip": "-c Exception {archive}",
    "many files": "-rn 'Exception|FATAL' {tree}",
    "small file": "-c 'port [0-9]+' {small}",
}

# The goals: kgrep searches a bundle at least this many times as fast as `ugrep -z`.
BUNDLE_GOALS = {"logs.tar.gz": 1.5, "logs.zip": 1.0, "streamed.zip": 1.0}


def random_strings(count: int) -> str:
    generator = random.Random(1)
    return "".join(f"blk_{generator.randrange(10**10)}\n" for _ in range(count))


def make_inputs(log: Path, folder: Path) -> dict[str, str]:
    """Makes the other inputs from the log, and returns their paths by the names in SEARCHES."""
    paths = {name: folder / name for name in ("list", "tree", "small")}
    paths |= {"log": log, "archive": folder / "log.gz"}
    with log.open("rb") as file:
        lines = file.readlines(32 << 20)
    paths["list"].write_text(random_strings(1000))
    paths["archive"].write_bytes(gzip.compress(b"".join(lines), 6))
    paths["small"].write_bytes(b"".join(lines[:200]))
    for number, first in enumerate(range(0, len(lines), 150)):
        part = paths["tree"] / str(number // 50) / f"{number}.log"
        part.parent.mkdir(parents=True, exist_ok=True)
        part.write_bytes(b"".join(lines[first : first + 150]))
    return {name: shlex.quote(str(path)) for name, path in paths.items()}


def commands(kgrep: Path, ripgrep: str, arguments: list[str]) -> dict[str, Command]:
    extended = [] if any("F" in word for word in arguments if word.startswith("-")) else ["-E"]
    is_archive = arguments[-1].endswith(".gz")
    unzip = ["-z"] if is_archive else []
    always_recursive = ["-n" if word == "-rn" else word for word in arguments]
    everyone: dict[str, Command] = {
        "grep": ["zgrep" if is_archive else "grep", *extended, *arguments],
        "ripgrep": [ripgrep, "--no-config", "-uu", *unzip, *always_recursive],
        "ugrep": ["ugrep", *unzip, *extended, *arguments],
        "kgrep -j1": [kgrep, "-j1", *extended, *arguments],
        "kgrep": [kgrep, *extended, *arguments],
    }
    return {name: command for name, command in everyone.items() if shutil.which(command[0])}


def cell(timing: Timing, expected: str) -> str:
    if timing.digest != expected:
        return "differs" if timing.digest else "no answer"
    return f"{timing.seconds * 1000:,.1f}"


def compare(kgrep: Path, ripgrep: str, inputs: dict[str, str]) -> dict[str, dict[str, float]]:
    """Prints the times, and returns the leads over the best peer that gives the same answer."""
    leads: dict[str, dict[str, float]] = {"kgrep": {}, "kgrep -j1": {}}
    rows: list[list[str]] = []
    for case, template in SEARCHES.items():
        timings = race(commands(kgrep, ripgrep, shlex.split(template.format(**inputs))))
        expected = timings["kgrep"].digest
        peers = [t.seconds for n, t in timings.items() if n not in leads and t.digest == expected]
        rows = rows or [["ms", *timings, "lead"]]
        rows.append([case, *(cell(timing, expected) for timing in timings.values()), "-"])
        if expected and peers:
            for name, lead in leads.items():
                lead[case] = min(peers) / timings[name].seconds
            rows[-1][-1] = f"{leads['kgrep'][case]:.2f}"
    print_table(rows)
    for name, lead in leads.items():
        mean, worst = geometric_mean(lead.values()), min(lead.values())
        print(f"{name}: mean lead {mean:.2f}, worst {worst:.2f}")
    print()
    return leads


def copy_as_if_logged(log: Path, copy: Path) -> Path:
    """Small writes put the copy in small pages of the page cache, as they do with a real log."""
    with log.open("rb") as source, copy.open("wb", buffering=0) as target:
        shutil.copyfileobj(source, target, 4096)
    return copy


def compare_questions(kgrep: Path, ripgrep: str, log: Path, folder: Path) -> None:
    """Times special inputs, and features for which other greps need a pipeline or have nothing."""
    address = r"[0-9]+\.[0-9]+\.[0-9]+\.[0-9]+"
    uuid = "[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}"
    strings = folder / "million"
    strings.write_text(random_strings(1_000_000))
    listed: Command = ["-cF", "-f", strings, log]
    logged: Command = ["-F", "No space left", copy_as_if_logged(log, folder / "logged")]
    pipeline = '"$0" -o "$1" "$2" | sort | uniq -c | sort -rn'
    pairs: dict[str, tuple[Command, Command]] = {
        "rare string, small pages; ripgrep": ([kgrep, *logged], [ripgrep, *logged]),
        "the same; kgrep --access=map": ([kgrep, *logged], [kgrep, "--access=map", *logged]),
        "-o --tally; ripgrep, sort, uniq and sort": (
            [kgrep, "-Eo", "--tally", address, log],
            ["sh", "-c", pipeline, ripgrep, address, log],
        ),
        "--records; the same search for lines": (
            [kgrep, "--records", "FATAL", log],
            [kgrep, "FATAL", log],
        ),
        "UUIDs with --no-filter -j1; ripgrep": (
            [kgrep, "--no-filter", "-j1", "-Ec", uuid, log],
            [ripgrep, "-c", uuid, log],
        ),
        "1,000,000 strings; GNU grep": ([kgrep, *listed], ["grep", *listed]),
    }
    rows = [["kgrep; its rival", "ms", "rival's ms", "MiB", "rival's MiB"]]
    for name, pair in pairs.items():
        if ripgrep in pair[1] and not shutil.which(ripgrep):
            continue
        timings = race({"ours": pair[0], "theirs": pair[1]}).values()
        times = [cell(timing, timing.digest or "any") for timing in timings]
        rows.append([name, *times, *(f"{peak_mebibytes(command):.0f}" for command in pair)])
    print_table(rows)


def make_bundles(log: Path, folder: Path) -> None:
    """Packs the log's first 64 MiB, as 16 members, into each file of BUNDLE_GOALS.

    A zip that is written to a pipe has each member's sizes after its data, as Java's and Go's do.
    """
    with (
        log.open("rb") as source,
        (folder / "streamed.zip").open("wb") as sink,
        subprocess.Popen("cat", stdin=subprocess.PIPE, stdout=sink) as pipe,
        zipfile.ZipFile(cast(IO[bytes], pipe.stdin), "w", zipfile.ZIP_DEFLATED) as streamed,
        tarfile.open(folder / "logs.tar.gz", "w:gz", compresslevel=6) as tar,
        zipfile.ZipFile(folder / "logs.zip", "w", zipfile.ZIP_DEFLATED) as zipped,
    ):
        member = folder / "member"
        for number in range(16):
            member.write_bytes(b"".join(source.readlines(4 << 20)))
            tar.add(member, f"app/{number}.log")
            zipped.write(member, f"app/{number}.log")
            streamed.write(member, f"app/{number}.log")


def compare_bundles(kgrep: Path, log: Path, folder: Path) -> bool:
    """Prints the times, and tells whether the goals are met."""
    if not shutil.which("ugrep"):
        print("bundles are not timed, as ugrep is not installed")
        return True
    make_bundles(log, folder)
    rows = [["ms", "ugrep -z", "kgrep", "lead", "goal"]]
    meets_goals = True
    for name, goal in BUNDLE_GOALS.items():
        search: Command = ["-Hn", "Exception", folder / name]
        theirs, ours = race({"ugrep": ["ugrep", "-z", *search], "kgrep": [kgrep, *search]}).values()
        lead = theirs.seconds / ours.seconds
        meets_goals &= bool(ours.digest) and ours.digest == theirs.digest and lead >= goal
        times = [cell(timing, ours.digest or "any") for timing in (theirs, ours)]
        rows.append([name, *times, f"{lead:.2f}", f"{goal:.2f}"])
    print_table(rows)
    return meets_goals


def main(build: Path, arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="./dev bench grep", description=__doc__)
    parser.add_argument("log", nargs="?", type=Path, help="by default 256 MiB are generated")
    parser.add_argument("--ripgrep", default="rg", help="the name of its program")
    parser.add_argument("--chart", type=Path, help="draw the leads into this SVG file")
    parser.add_argument("--bundles", action="store_true", help="time only the zip and tar files")
    options = parser.parse_args(arguments)
    if options.log and not options.log.is_file():
        parser.error(f"{options.log} is not a file")
    log = options.log or generated_log(build, 256)
    with tempfile.TemporaryDirectory() as folder:
        if options.bundles:
            return int(not compare_bundles(build / "kgrep", log, Path(folder)))
        leads = compare(build / "kgrep", options.ripgrep, make_inputs(log, Path(folder)))
        compare_questions(build / "kgrep", options.ripgrep, log, Path(folder))
        meets_goals = compare_bundles(build / "kgrep", log, Path(folder))
    if options.chart:
        title = "How many times as fast as the best of GNU grep, ripgrep and ugrep"
        options.chart.write_text(lead_chart(title, leads), encoding="utf-8")
    return int(len(leads["kgrep"]) < len(SEARCHES) or not meets_goals)
