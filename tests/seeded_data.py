"""Writes made-up data in the layout of the outside data, for the CI steps that need some of it.

usage: seeded_data.py FOLDER

Each answer follows from how its case is made, and none from the library.
"""

import json
import random
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path

FOLDER = Path(sys.argv[1])
RANDOM = random.Random(1)

ENDINGS = {
    "deb": ["", "-1", "-2+deb12u1", "~rc1-3", "+dfsg-1"],
    "rpm": ["", "-1.el9", "-12.fc40", "~rc1-1"],
    "apk": ["", "-r0", "-r12", "_rc1-r1"],
    "pypi": ["", "rc1", ".post2", ".dev3"],
    "maven": ["", "-SNAPSHOT", ".Final", "-beta-2"],
    "gem": ["", ".pre", ".rc.1"],
    "generic": ["", "-rc1", "p2", "_77"],
}
RANGES = {
    "pypi": ">={},<99",
    "maven": "[{},99)",
    "gem": ">= {}, < 99",
    "composer": "^{}",
}


def write(path: str, lines: Iterable[str]) -> None:
    (FOLDER / path).parent.mkdir(parents=True, exist_ok=True)
    (FOLDER / path).write_text("".join(f"{line}\n" for line in lines))


def write_table(path: str, header: str, rows: Iterable[Sequence[str]]) -> None:
    write(path, ("\t".join(row) for row in [header.split(), *rows]))


def numbers() -> str:
    return ".".join(str(RANDOM.randrange(most)) for most in (50, 20, 12))


def version() -> str:
    label = f"-{RANDOM.choice(['alpha', 'beta', 'rc'])}.{RANDOM.randrange(12)}"
    return numbers() + (label if RANDOM.random() < 0.3 else "")


def write_versions() -> None:
    write("corpus/electron-versions.txt", sorted({version() for _ in range(2000)}))
    packages = [
        [f"p{index}", " ".join(version() for _ in range(20))] for index in range(400)
    ]
    write_table("corpus/npm-packages.tsv", "package versions", packages)
    starts = [numbers() for _ in range(5000)]
    ranges = [["p", RANDOM.choice("^^^~=") + start, "", start] for start in starts]
    write_table("corpus/npm-resolutions.tsv", "package range count resolved", ranges)


def write_schemes() -> None:
    # The steps take the rows of the kind `real`.
    for scheme, endings in ENDINGS.items():
        versions = [
            [numbers() + RANDOM.choice(endings), "", "real"] for _ in range(2000)
        ]
        write_table(f"schemes/{scheme}-versions.tsv", "version rank kind", versions)
    for scheme, form in RANGES.items():
        starts = [numbers() for _ in range(500)]
        ranges = [[form.format(start), "yes", start, "", "real"] for start in starts]
        write_table(
            f"schemes/{scheme}-ranges.tsv", "range valid inside outside kind", ranges
        )


def write_records() -> None:
    records, cases, verdicts = [], [], []
    for index in range(60):
        ecosystem = ["npm", "PyPI", "Debian:12", "Go", "crates.io"][index % 5]
        record, package, minor = f"SEEDED-{index}", f"p{index}", RANDOM.randrange(1, 30)
        events = [{"introduced": f"1.{minor}.0"}, {"fixed": f"1.{minor + 10}.0"}]
        entry = {
            "package": {"ecosystem": ecosystem, "name": package},
            "ranges": [{"type": "ECOSYSTEM", "events": events}],
        }
        records.append(json.dumps({"id": record, "affected": [entry]}))
        inside = [f"1.{minor}.0", f"1.{minor + 9}.11"]
        outside = [f"1.{minor - 1}.9", f"1.{minor + 10}.0"]
        names = [ecosystem, package]
        cases.append(
            ["seeded.jsonl", record, *names, " ".join(inside), " ".join(outside)]
        )
        verdicts += [
            ["seeded.jsonl", *names, text, "affected", record, ""] for text in inside
        ]
        verdicts += [
            ["seeded.jsonl", *names, text, "not-affected", "", ""] for text in outside
        ]
    write("advisories/seeded.jsonl", records)
    write_table(
        "advisories/expected.tsv", "file id ecosystem package affected other", cases
    )
    write("audit/seeded.jsonl", records)
    header = "file ecosystem package version verdict affected_by unknown_by"
    write_table("audit/expected.tsv", header, verdicts)


write_versions()
write_schemes()
write_records()
