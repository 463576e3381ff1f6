"""What the unittest scripts share. Each ends with breve_test.main()."""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ["BREVE_SOURCE"])
BUILD = Path(os.environ["BREVE_BUILD"])
CLI = os.environ["BREVE_CLI"]
SHARED = SOURCE.parent / "shared"
SAMPLES = SOURCE / "data/samples/samples.mrk"

needs_shared = unittest.skipUnless(SHARED.is_dir(), "the reference material is not here")

# Root may write anywhere; without these capabilities it obeys permissions as anyone does.
UNPRIVILEGED = (["setpriv", "--bounding-set=-dac_override,-dac_read_search"]
                if os.geteuid() == 0 else [])


def iso2709(fields, leader=b"00000nam  2200000   450 "):
    """A record from (tag, contents) pairs of bytes, built without Breve."""
    directory = data = b""
    for tag, contents in fields:
        directory += b"%s%04d%05d" % (tag, len(contents) + 1, len(data))
        data += contents + b"\x1e"
    base = 24 + len(directory) + 1
    return (b"%05d" % (base + len(data) + 1) + leader[5:12] + b"%05d" % base + leader[17:]
            + directory + b"\x1e" + data + b"\x1d")


def split_iso2709(data):
    """The (leader, fields) of each record, read by its directory, without Breve."""
    records = []
    while data:
        record, data = data[:int(data[:5])], data[int(data[:5]):]
        base = int(record[12:17])
        entries = [record[at:at + 12] for at in range(24, base - 1, 12)]
        fields = [(x[:3], record[base + int(x[7:]):][:int(x[3:7]) - 1]) for x in entries]
        records.append((record[:24], fields))
    return records


class TestCase(unittest.TestCase):
    """Gives each test an empty folder, self.folder, in which breve-cli runs."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def cli(self, *arguments, stdin=b"", status=0, prefix=(), **options):
        """Runs breve-cli and asserts its exit status, unless that is None."""
        result = subprocess.run([*prefix, CLI, *map(str, arguments)], input=stdin,
                                capture_output=True, cwd=self.folder, **options)
        if status is not None:
            self.assertEqual(result.returncode, status, result.stderr.decode(errors="replace"))
        return result


class TapResult(unittest.TestResult):
    def stopTest(self, test):
        super().stopTest(test)
        skips = [reason for _, reason in self.skipped]
        faults = [trace for _, trace in self.errors + self.failures]
        print("not ok" if faults else "ok", self.testsRun, test.id().removeprefix("__main__."),
              *(["# SKIP", skips[0]] if skips else []), flush=True)
        sys.stderr.writelines(faults)
        self.has_failed = getattr(self, "has_failed", False) or bool(faults)
        self.errors, self.failures, self.skipped = [], [], []


def main():
    """Runs the script's tests, or those named on the command line, and reports in TAP."""
    loader, module = unittest.defaultTestLoader, sys.modules["__main__"]
    tests = (loader.loadTestsFromNames(sys.argv[1:], module) if sys.argv[1:]
             else loader.loadTestsFromModule(module))
    result = tests.run(TapResult())
    print(f"1..{result.testsRun}")
    sys.stderr.writelines(trace for _, trace in result.errors)
    sys.exit(bool(result.errors) or getattr(result, "has_failed", False))
