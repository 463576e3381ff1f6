"""What the tests of encodings and file formats share."""

import csv
import hashlib
import json
import os
import subprocess
import unicodedata
from pathlib import Path

import breve_test
from breve_test import iso2709, split_iso2709


def nfc(text):
    return unicodedata.normalize("NFC", text)


def nfd(text):
    return unicodedata.normalize("NFD", text)


def read_table(path):
    with open(path, encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))


def run(*command, stdin=b""):
    """The output of another program, which must succeed without a word."""
    result = subprocess.run(command, input=stdin, capture_output=True)
    assert (result.returncode, result.stderr) == (0, b""), (command, result.stderr)
    return result.stdout


def marc21(title, *fields, coding=b"a"):
    return iso2709([(b"001", b"1"), (b"245", b"10\x1fa" + title), *fields],
                   b"00000nam " + coding + b"2200000   4500")


def unimarc(title, *fields, sets=b"0103"):
    processing = b"  \x1fa20200101d1900    k  y0frey" + sets.ljust(8) + b"ba"
    return iso2709([(b"001", b"1"), (b"100", processing), (b"200", b"1 \x1fa" + title), *fields])


def mab2(title, *fields, coding=b"d"):
    data = b"".join(x + b"\x1e" for x in [b"001 1", b"030 a|1" + coding, b"331 " + title, *fields])
    return b"%05dnM2.01200024      h" % (len(data) + 25) + data + b"\x1d\n"


def field_of(data, tag):
    """The contents of a field of the first record in ISO 2709."""
    return dict(split_iso2709(data)[0][1])[tag]


def fields_of(data):
    return [fields for _, fields in split_iso2709(data)]


def titles_of(data):
    return [(dict(x).get(b"245") or dict(x)[b"200"])[4:].decode() for x in fields_of(data)]


class TestCase(breve_test.TestCase):
    def cli(self, *arguments, stdin=b"", **options):
        if "BREVE_SEEDS" in os.environ and 0 < len(stdin) < 4096:
            Path(os.environ["BREVE_SEEDS"], hashlib.sha1(stdin).hexdigest()).write_bytes(stdin)
        result = super().cli(*arguments, stdin=stdin, **options)
        self.messages = result.stderr.decode()
        return result

    def text(self, data, source, target, *arguments, **options):
        return self.cli("text", "--from", source, "--to", target, *arguments, stdin=data,
                        **options).stdout

    def convert(self, data, *arguments, **options):
        return self.cli("convert", *arguments, stdin=data, **options).stdout

    def to_marc(self, data, *arguments, **options):
        return self.convert(data, "--format", "iso2709", *arguments, **options)

    def inspect(self, data, *arguments, **options):
        return json.loads(self.cli("inspect", "--json", *arguments, stdin=data, **options).stdout)

    def through_catalogue(self, data, *arguments, status=0):
        for old in self.folder.glob("through.breve*"):
            old.unlink()
        self.cli("import", "through.breve", stdin=data)
        return self.cli("export", "through.breve", *arguments, status=status).stdout

    def yaz(self, data, *arguments):
        (self.folder / "for-yaz").write_bytes(data)
        return run("yaz-marcdump", *arguments, self.folder / "for-yaz")

    def read_with_yaz(self, values, encoding):
        """Gives each value a field, since YAZ parts a mark from its letter in long text."""
        record = iso2709([(b"500", b"  \x1fa" + x) for x in values])
        read = self.yaz(record, "-f", encoding, "-t", "utf8", "-o", "marc")
        return [nfc(contents[4:].decode()) for _, contents in fields_of(read)[0]]

    def assertSaid(self, *parts):
        """Asserts what the last run wrote to standard error."""
        for part in parts:
            self.assertIn(part, self.messages)
