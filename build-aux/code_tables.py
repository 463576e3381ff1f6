"""Reads the tables of data/charsets/."""

import csv
from dataclasses import dataclass
from pathlib import Path

Row = dict[str, str]


@dataclass
class Table:
    name: str
    properties: dict[str, str]
    rows: list[Row]

    @property
    def symbol(self) -> str:
        return self.name.replace("-", "_")


def read_table(path: Path) -> Table:
    lines = path.read_text(encoding="utf-8").splitlines()
    properties = dict(x[1:].split("\t") for x in lines if x.startswith("@"))
    body = [x for x in lines if not x.startswith(("#", "@"))]
    rows = csv.DictReader(body, delimiter="\t", quoting=csv.QUOTE_NONE,
                          restval="")
    return Table(path.stem, properties, list(rows))


def code_of(row: Row) -> int:
    column, line = row["position"].split("/")
    return int(column) * 16 + int(line)
