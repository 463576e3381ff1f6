"""Times breve-cli convert on 100,000 records, side by side with yaz-marcdump."""

import argparse
import os
import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path

COUNT = 100_000
CYRILLIC = str.maketrans("abcdefghijklmnopqrstuvwxyz", "абцдефгхийклмнопчрстувшжыз")


def measure(command):
    """Seconds, seconds of CPU and megabytes. The output is thrown away, so no disk is timed."""
    start = time.monotonic()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        raise SystemExit(f"failed: {command}")
    return time.monotonic() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def compare(title, ours, theirs, runs):
    """The two take turns, so that a busy spell slows both."""
    costs = zip(*[(measure(ours), measure(theirs)) for _ in range(runs)])
    our, their = ([statistics.median(x) for x in zip(*cost)] for cost in costs)
    print(f"{title:22} {our[0]:6.2f} s {their[0]:6.2f} s {their[0] / our[0]:7.1f}x"
          f" {their[1] / our[1]:7.1f}x {our[2]:5.0f} MB", flush=True)


def save(command, path):
    with path.open("wb") as file:
        subprocess.run(command, stdout=file, stderr=subprocess.DEVNULL, check=False)
    return path


def repeat(source, path):
    data = source.read_bytes()
    with path.open("wb") as file:
        for _ in range(round(COUNT / data.count(b"\x1d"))):
            file.write(data)
    return path


def make_cyrillic(convert, source, path):
    """The same records in MARC-8, with their words of four letters or more in Cyrillic."""
    latin, cyrillic = path.with_suffix(".latin"), path.with_suffix(".mrk")
    save([*convert, "--format=mrk", source], latin)
    with latin.open(encoding="utf-8") as lines, cyrillic.open("w", encoding="utf-8") as file:
        for line in lines:
            file.write(line if line.startswith(("=LDR", "=00")) else
                       re.sub(r"(?<![${])[a-z]{4,}", lambda x: x[0].translate(CYRILLIC), line))
    return save([*convert, "--format=iso2709", "--to=marc-8", "--unmappable=reference", cyrillic],
                path)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build folder")
    parser.add_argument("--iso5426", type=Path, help="ISO 2709 records in ISO 5426, to repeat")
    parser.add_argument("--marc8", type=Path, help="the same in MARC-8")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    convert = [options.build / "app/breve-cli", "convert"]
    make = [options.build / "tests/benchmark/make-catalog-records", str(COUNT)]

    with tempfile.TemporaryDirectory() as folder:
        marc8, iso5426, utf8 = (Path(folder, x) for x in ("marc8", "iso5426", "utf8"))
        if options.marc8:
            repeat(options.marc8, marc8)
        else:
            save(make, marc8)
        if options.iso5426:
            repeat(options.iso5426, iso5426)
        else:
            save([*convert, "--to=iso5426", "--unmappable=approximate", marc8], iso5426)
        save([*convert, iso5426], utf8)
        cyrillic = make_cyrillic(convert, marc8, Path(folder, "cyrillic"))

        yaz = ["yaz-marcdump", "-t", "utf8"]
        print(f"{'':22} {'Breve':>8} {'Peer':>8} {'Faster':>8} {'By CPU':>8} {'Memory':>8}")
        for title, ours, theirs in [
            ("ISO 5426 to UTF-8", [iso5426], [*yaz, "-f", "iso5426", "-o", "marc", iso5426]),
            ("ISO 5426 to MARCXML", ["--format=marcxml", iso5426],
             [*yaz, "-f", "iso5426", "-o", "marcxml", iso5426]),
            ("MARC-8 to UTF-8", [marc8], [*yaz, "-f", "marc8", "-o", "marc", marc8]),
            ("UTF-8 to ISO 5426", ["--to=iso5426", utf8], [*convert, iso5426]),
            ("The MARC-8 in Cyrillic", [cyrillic], [*yaz, "-f", "marc8", "-o", "marc", cyrillic]),
        ]:
            compare(title, convert + ours, theirs, options.runs)


main()
