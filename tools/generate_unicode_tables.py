#!/usr/bin/env python3
"""Writes engine/unicode/tables.cpp from the Unicode Character Database.

    tools/generate_unicode_tables.py /usr/share/unicode > engine/unicode/tables.cpp
"""

import re
import sys
import textwrap
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

CodePoints = set[int]
Classes = dict[str, CodePoints]
Ranges = tuple[tuple[int, int], ...]

EVERYTHING = set(range(0x110000))

# The properties that give each code point one value, by their short names.
ENUMERATED_FILES = {
    "bc": "extracted/DerivedBidiClass.txt",
    "gc": "extracted/DerivedGeneralCategory.txt",
    "GCB": "auxiliary/GraphemeBreakProperty.txt",
    "SB": "auxiliary/SentenceBreakProperty.txt",
    "sc": "Scripts.txt",
    "WB": "auxiliary/WordBreakProperty.txt",
}
BINARY_FILES = [
    "DerivedCoreProperties.txt",
    "PropList.txt",
    "emoji/emoji-data.txt",
    "extracted/DerivedBinaryProperties.txt",
]


def records(path: Path, prefix: str = "") -> Iterator[list[str]]:
    """The semicolon-separated fields of each line that starts with `prefix`, less comments."""
    for line in path.read_text(encoding="utf-8").splitlines():
        if line.startswith(prefix) and (data := line[len(prefix) :].partition("#")[0].strip()):
            yield [field.strip() for field in data.split(";")]


def code_points(field: str) -> range:
    """The code points of `0041` or `0041..005A`."""
    first, _, last = field.partition("..")
    return range(int(first, 16), int(last or first, 16) + 1)


def loose(name: str) -> str:
    """The name without case, spaces, underscores and hyphens."""
    return re.sub("[ _-]", "", name).lower()


def listed(path: Path) -> Classes:
    """The code points of each value, from a file of `0041..005A ; Value` lines."""
    found: Classes = defaultdict(set)
    for fields in records(path):
        found[fields[1]].update(code_points(fields[0]))
    return dict(found)


def value_aliases(ucd: Path, name: str) -> list[list[str]]:
    """The names of each value of a property, with the short one first."""
    return [row[1:] for row in records(ucd / "PropertyValueAliases.txt") if row[0] == name]


def enumerated(ucd: Path, name: str) -> Classes:
    """The code points of each value, by its short name. Later lines override `@missing` ones."""
    short = {alias: aliases[0] for aliases in value_aliases(ucd, name) for alias in aliases}
    path = ucd / ENUMERATED_FILES[name]
    value_of: dict[int, str] = {}
    for field, value in [*records(path, "# @missing:"), *records(path)]:
        value_of.update(dict.fromkeys(code_points(field), short[value]))
    found: Classes = {value: set() for value in short.values()}
    for code_point, value in value_of.items():
        found[value].add(code_point)
    return found


def with_unions(category: Classes) -> Classes:
    """Fills in the general categories that are unions of others."""
    found = dict(category)
    for name, members in category.items():
        found[name[0]] = found[name[0]] | members
    return found | {"LC": category["Lu"] | category["Ll"] | category["Lt"]}


def script_extensions(ucd: Path, script: Classes) -> Classes:
    """A character that is listed has the listed scripts in place of its own."""
    shared = listed(ucd / "ScriptExtensions.txt")
    all_shared = set().union(*shared.values())
    found = {name: members - all_shared for name, members in script.items()}
    for names, members in shared.items():
        for name in names.split():
            found[name] |= members
    return found


def binary_properties(ucd: Path) -> Classes:
    """Leaves out the `Other_` properties, which exist only to derive the rest."""
    found = (entry for file in BINARY_FILES for entry in listed(ucd / file).items())
    return {name: members for name, members in found if not name.startswith("Other_")}


def uts18_classes(category: Classes, binary: Classes) -> Classes:
    """What UTS #18 adds in RL1.2 and Annex C. Its other names are aliases in the database."""
    alnum = binary["Alphabetic"] | category["Nd"]
    blank = category["Zs"] | {0x09}
    graph = EVERYTHING - binary["White_Space"] - category["Cc"] - category["Cs"] - category["Cn"]
    return {
        "Any": EVERYTHING,
        "ASCII": set(range(0x80)),
        "Assigned": EVERYTHING - category["Cn"],
        "Alnum": alnum,
        "Blank": blank,
        "Graph": graph,
        "Print": (graph | blank) - category["Cc"],
        "Word": alnum | category["M"] | category["Pc"] | binary["Join_Control"],
        "XDigit": category["Nd"] | binary["Hex_Digit"],
    }


def pcre_properties(category: Classes, binary: Classes) -> Classes:
    """PCRE2's own properties. It still takes the Mongolian vowel separator for a space."""
    alnum = category["L"] | category["N"]
    space = binary["White_Space"] | {0x180E}
    return {
        "Xan": alnum,
        "Xps": space,
        "Xsp": space,
        "Xuc": set(b"$@`") | set(range(0xA0, 0x110000)) - category["Cs"],
        "Xwd": alnum | category["Mn"] | category["Pc"],
    }


def ucp_classes(category: Classes, binary: Classes) -> Classes:
    """The bracket classes as PCRE2 defines them under (*UCP), but with the words of UTS #18."""
    visible = set().union(*(category[name] for name in ("L", "M", "N", "P", "S", "Cf")))
    printable = (visible | category["Zs"]) - {0x061C, 0x2066, 0x2067, 0x2068, 0x2069}
    return {
        "alnum": binary["Xan"],
        "alpha": category["L"],
        "blank": binary["Blank"] | {0x180E},
        "cntrl": category["Cc"],
        "digit": category["Nd"],
        "graph": printable - binary["Xps"],
        "lower": category["Ll"],
        "print": printable,
        "punct": category["P"] | category["S"] & binary["ASCII"],
        "space": binary["Xps"],
        "upper": category["Lu"],
        "word": binary["Word"],
        "xdigit": binary["Hex_Digit"],
    }


def simple_mapping(ucd: Path, column: int) -> dict[int, int]:
    rows = records(ucd / "UnicodeData.txt")
    return {int(row[0], 16): int(row[column], 16) for row in rows if row[column]}


def posix_classes(ucd: Path, category: Classes, binary: Classes) -> Classes:
    """The bracket classes as the GNU C library defines them for UTF-8 locales."""
    digit = set(range(ord("0"), ord("9") + 1))
    spaces = category["Zs"] - {0x00A0, 0x2007, 0x202F}  # no-break spaces join words
    alnum = binary["Alphabetic"] | category["Nd"]
    space = spaces | category["Zl"] | category["Zp"] | set(range(0x09, 0x0E))
    cntrl = category["Cc"] | category["Zl"] | category["Zp"]
    printable = EVERYTHING - category["Cn"] - category["Cs"] - cntrl
    return {
        "alnum": alnum,
        "alpha": alnum - digit,
        "blank": spaces | {0x09},
        "cntrl": cntrl,
        "digit": digit,
        "graph": printable - space,
        "lower": binary["Lowercase"] | set(simple_mapping(ucd, 12)),
        "print": printable,
        "punct": printable - space - alnum,
        "space": space,
        "upper": binary["Uppercase"] | set(simple_mapping(ucd, 13)),
        "xdigit": digit | set(b"abcdefABCDEF"),
    }


def ranges(members: CodePoints) -> Ranges:
    firsts = sorted(c for c in members if c - 1 not in members)
    lasts = sorted(c for c in members if c + 1 not in members)
    return tuple(zip(firsts, lasts))


def case_cycles(canonical: dict[int, int]) -> list[tuple[int, int]]:
    """Links the characters that share a canonical form into ascending cycles."""
    groups: dict[int, CodePoints] = defaultdict(set)
    for letter, form in canonical.items():
        groups[form] |= {letter, form}
    cycles = [sorted(group) for group in groups.values()]
    return sorted(link for cycle in cycles for link in zip(cycle, cycle[1:] + cycle[:1]))


def print_array(element: str, name: str, items: Iterable[str]) -> None:
    body = textwrap.fill(" ".join(f"{item}," for item in items), 100)
    print(f"constexpr {element} {name}[] = {{\n{body}\n}};\n")


def hex_pairs(pairs: Iterable[tuple[int, int]]) -> Iterator[str]:
    return (f"{{{a:#x},{b:#x}}}" for a, b in pairs)


def print_classes(tables: dict[str, Classes]) -> None:
    """Prints each table, and then their ranges. Equal classes share theirs."""
    pool: list[tuple[int, int]] = []
    starts: dict[Ranges, int] = {}
    for table, classes in tables.items():
        entries = []
        for name, members in sorted(classes.items()):
            own = ranges(members)
            if own not in starts:
                starts[own] = len(pool)
                pool += own
            entries.append(f'{{"{name}",{starts[own]},{len(own)}}}')
        print_array("NamedClass", f"{table}_data", entries)
    print_array("Range", "ranges_data", hex_pairs(pool))


def main() -> None:
    ucd = Path(sys.argv[1])
    version = (ucd / "Scripts.txt").read_text(encoding="utf-8").split("-")[1].partition(".txt")[0]
    values = {name: enumerated(ucd, name) for name in ENUMERATED_FILES}
    values["gc"] = category = with_unions(values["gc"])
    values["scx"] = script_extensions(ucd, values["sc"])
    binary = binary_properties(ucd)
    binary |= uts18_classes(category, binary) | pcre_properties(category, binary)

    names = {name: row for row in records(ucd / "PropertyAliases.txt") for name in row}
    long_names = {loose(names[name][1]): loose(name) for name in values}
    property_values = {
        loose(f"{name}={alias}"): values[name][aliases[0]]
        for name in values
        for aliases in value_aliases(ucd, "sc" if name == "scx" else name)
        for alias in aliases
    }
    classes = {
        "posix_classes": posix_classes(ucd, category, binary),
        "ucp_classes": ucp_classes(category, binary),
        "property_values": property_values | {"gc=l&": category["LC"]},
        "binary_properties": {
            loose(alias): binary[name] for name in binary for alias in names.get(name, [name])
        },
    }
    folding = {
        int(row[0], 16): int(row[2], 16)
        for row in records(ucd / "CaseFolding.txt")
        if row[1] in ("C", "S")
    }
    cycles = {"folding_cycles": folding, "uppercase_cycles": simple_mapping(ucd, 12)}

    print(f"// Generated by tools/generate_unicode_tables.py from Unicode {version}. Do not edit.")
    print("// The data is Unicode, Inc.'s; its notice is in LICENSE.")
    print('// clang-format off\n#include "unicode/tables.hpp"\n')
    print("namespace kleene::detail::ucd {\nnamespace {\n")
    aliases = (f'{{"{name}","{short}"}}' for name, short in sorted(long_names.items()))
    print_array("Alias", "property_aliases_data", aliases)
    print_classes(classes)
    for table, mapping in cycles.items():
        print_array("CaseLink", f"{table}_data", hex_pairs(case_cycles(mapping)))
    print("}  // namespace\n")
    for element, tables in (
        ("Alias", ["property_aliases"]),
        ("NamedClass", list(classes)),
        ("Range", ["ranges"]),
        ("CaseLink", list(cycles)),
    ):
        for table in tables:
            print(f"std::span<const {element}> {table}() {{ return {table}_data; }}")
    print("\n}  // namespace kleene::detail::ucd")


if __name__ == "__main__":
    main()
