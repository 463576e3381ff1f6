#!/usr/bin/env python3
"""Print docs/charts.md: the code tables as the palette lays them out, with their legends."""

import re
from pathlib import Path

from code_tables import Row, Table, code_of, read_table

FOLDER = Path(__file__).parent.parent / "data/charsets"
NAMES = ["iso5426", "iso5428", "iso6438", "iso5427", "iso5427-ext"]
COLUMNS = range(2, 8)


def glyph(row: Row) -> str:
    character = re.sub(r"[\[\]_*<>&]", lambda match: f"&#{ord(match[0])};",
                       chr(int(row["code_point"], 16)))
    return "◌" + character if row["kind"] == "diacritic" else character


def print_table(head: list[str], rows: list[list[str]]) -> None:
    print()
    for cells in [head, ["---"] * len(head), *rows]:
        print("|", " | ".join(cells), "|")


def print_set(table: Table) -> None:
    glyphs = {code_of(row): glyph(row) for row in table.rows}
    print(f"\n## {table.properties['title']}")
    print_table(["", *map(str, COLUMNS)],
                [[f"**{line}**", *(glyphs.get(column * 16 + line, "") for column in COLUMNS)]
                 for line in range(16)])
    print_table(["Position", "Byte", "Character", "Unicode", "Name", "Example"],
                [[row["position"], f"{code_of(row) | 0x80:02X}", glyph(row),
                  "U+" + row["code_point"], row["name"], row["example"]] for row in table.rows])


def main() -> None:
    print("# Charts\n\nA position is a column and a row. This page is generated from the tables in "
          "`data/charsets/`.")
    for name in NAMES:
        print_set(read_table(FOLDER / f"{name}.tsv"))


if __name__ == "__main__":
    main()
