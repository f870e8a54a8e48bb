"""Asks packaging. See main.rs for the lines."""

import sys

from packaging.specifiers import InvalidSpecifier, SpecifierSet
from packaging.version import InvalidVersion, Version


def answer(question: str, first: str, second: str) -> int:
    if question == "contains":
        return int(SpecifierSet(first).contains(Version(second), prereleases=True))
    left, right = Version(first), Version(second)
    return int(left > right) - int(left < right)


for line in sys.stdin:
    try:
        print(answer(*line.rstrip("\n").split("\t")))
    except (InvalidSpecifier, InvalidVersion):
        print("invalid")
