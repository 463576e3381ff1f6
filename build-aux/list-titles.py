#!/usr/bin/python3
"""Writes the titles of flavours, templates and export presets as C, for xgettext to read.

Usage: list-titles.py OUTPUT KEY-FILES...
"""

import configparser
import json
import sys
from collections.abc import Iterator
from pathlib import Path


def find_titles(path: Path) -> Iterator[str]:
    keys = configparser.ConfigParser(delimiters="=", interpolation=None)
    keys.read(path, encoding="utf-8")
    if keys.has_section("Templates"):
        yield from keys["Templates"].values()
    # In a flavour's other groups, "title" says where a record has its title.
    for group in ["Flavour"] if keys.has_section("Flavour") else keys.sections():
        yield keys[group]["title"]


def main() -> None:
    output, *inputs = map(Path, sys.argv[1:])
    titles = dict.fromkeys(title for path in inputs for title in find_titles(path))
    lines = (f"N_ ({json.dumps(title, ensure_ascii=False)});\n" for title in titles)
    output.write_text("".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
