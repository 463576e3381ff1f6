#!/usr/bin/python3
"""Writes the names in the field definitions as C, for xgettext to read.

Usage: list-field-names.py OUTPUT DEFINITIONS...
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

KEYWORDS_WITHOUT_NAMES = {"also", "coded", "like", "partial", "when"}
ISO_3166_CODE = re.compile(r"[A-Z]{2}(-\w+)?")


def drop_word(text: str) -> str:
    return text.strip().partition(" ")[2]


def find_phrases(line: str) -> list[str]:
    """The parts of a line that are each a code, tag or position, and then a name."""
    keyword = line.partition(" ")[0]
    if not line or line[0] in "#%" or keyword in KEYWORDS_WITHOUT_NAMES:
        return []
    phrases = re.split(r"[|$]", drop_word(line) if keyword == "at" else line)
    return phrases[1:] if keyword == "list" else phrases


def find_names(path: Path) -> Iterator[str]:
    for line in path.read_text(encoding="utf-8").splitlines():
        for phrase in find_phrases(line.strip()):
            name = drop_word(phrase.partition("{")[0])
            if name and not ISO_3166_CODE.fullmatch(name):
                yield name


def main() -> None:
    output, *inputs = map(Path, sys.argv[1:])
    names = dict.fromkeys(name for path in inputs for name in find_names(path))
    output.write_text("".join(f'N_ ("{name}");\n' for name in names), encoding="utf-8")


if __name__ == "__main__":
    main()
