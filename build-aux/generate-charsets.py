#!/usr/bin/env python3
"""Turn the code tables in data/charsets/ into C arrays."""

import argparse
import unicodedata
from pathlib import Path

from code_tables import Row, Table, code_of, read_table

BANNER = "/* Generated from data/charsets/: edit the tables, not this. */\n"


def literal(text: str | None, translatable: bool = False) -> str:
    if not text:
        return "NULL"
    quoted = '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'
    return f"N_ ({quoted})" if translatable else quoted


def composed(row: Row) -> int:
    """The cell's character in NFC, the form in which text is looked up."""
    character = chr(int(row["code_point"], 16))
    return ord(unicodedata.normalize("NFC", character))


def cell(row: Row) -> str:
    members = [
        f"BRV_CELL_{row['kind'].upper()}",
        f"0x{row['code_point']}",
        literal(row.get("name"), translatable=True),
        literal(row.get("example")),
        literal(row.get("note"), translatable=True),
        literal(row.get("base")),
    ]
    return f"  [0x{code_of(row):02X}] = {{ {', '.join(members)} }},\n"


def index(table: Table) -> list[str]:
    entries: dict[int, str] = {}
    for row in table.rows:
        entries.setdefault(composed(row), f"0x{code_of(row):02X}, FALSE")
    for row in table.rows:
        for near in row["near"].split():
            entries.setdefault(int(near, 16), f"0x{code_of(row):02X}, TRUE")
    return [f"  {{ 0x{point:04X}, {entries[point]} }},\n"
            for point in sorted(entries)]


def arrays(table: Table) -> str:
    return (f"\nstatic const BrvCell {table.symbol}_cells[128] = {{\n"
            + "".join(map(cell, table.rows)) + "};\n"
            + f"\nstatic const BrvCellIndex {table.symbol}_index[] = {{\n"
            + "".join(index(table)) + "};\n")


def charset(table: Table) -> str:
    label = table.properties.get("label")
    members = [
        literal(table.name),
        literal(label),
        literal(table.properties["title"], translatable=bool(label)),
        f"'{table.properties['final']}'",
        literal(table.properties.get("unimarc")),
        f"{table.symbol}_cells",
        f"{table.symbol}_index",
        f"G_N_ELEMENTS ({table.symbol}_index)",
    ]
    return (f"  [BRV_SET_{table.symbol.upper()}] = "
            f"{{ {', '.join(members)} }},\n")


def language(row: Row) -> str:
    umlaut = "TRUE" if row["dots"] == "umlaut" else "FALSE"
    return (f"  {{ {literal(row['language'], translatable=True)}, "
            f"{literal(row['letters'])}, {umlaut} }},\n")


def source(tables: list[Table], languages: Table) -> str:
    return (BANNER + '#include "charset/brv-charset.h"\n'
            + "#include <glib/gi18n.h>\n"
            + "".join(map(arrays, tables))
            + "\nconst BrvCharset brv_charsets[BRV_N_SETS] = {\n"
            + "".join(map(charset, tables)) + "};\n"
            + "\nconst BrvLanguage brv_languages[] = {\n"
            + "".join(map(language, languages.rows))
            + "  { NULL, NULL, FALSE },\n};\n")


def header(tables: list[Table]) -> str:
    names = "".join(f"  BRV_SET_{x.symbol.upper()},\n" for x in tables)
    return (BANNER + "#pragma once\n\ntypedef enum\n{\n  BRV_SET_NONE,\n"
            + names + "  BRV_N_SETS\n} BrvSet;\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("source", "header", "languages"):
        parser.add_argument(name, type=Path)
    parser.add_argument("tables", type=Path, nargs="+")
    arguments = parser.parse_args()
    tables = [read_table(path) for path in arguments.tables]
    languages = read_table(arguments.languages)
    arguments.source.write_text(source(tables, languages), encoding="utf-8")
    arguments.header.write_text(header(tables), encoding="utf-8")


if __name__ == "__main__":
    main()
