#!/usr/bin/python3
"""Times an import against zebraidx, then builds a large catalogue and times its use."""

import argparse
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from collections import namedtuple
from pathlib import Path

Cost = namedtuple("Cost", "seconds cpu megabytes")

BASE_COUNT = 100_000
ZEBRA_CONFIG = """\
profilePath: .:/usr/share/idzebra-2.0/tab
attset: bib1.att
recordType: grs.marc.usmarc
"""


def run(command, folder):
    """What a command costs. It must succeed, though it may have notices to give."""
    start = time.monotonic()
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) != 0:
        raise SystemExit(f"failed: {command}")
    return Cost(time.monotonic() - start, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def show(title, costs):
    cost = Cost(*map(statistics.median, zip(*costs)))
    print(f"{title:32} {cost.seconds:7.2f} s {cost.cpu:7.2f} s of CPU {cost.megabytes:5.0f} MB",
          flush=True)
    return cost


def make_records(options, count, path):
    with path.open("wb") as file:
        subprocess.run([options.build / "tests/benchmark/make-catalog-records", str(count)],
                       stdout=file, check=True)
    return path


def repeat_records(source, path):
    data = source.read_bytes()
    with path.open("wb") as file:
        for _ in range(-(-BASE_COUNT // data.count(b"\x1d"))):
            file.write(data)
    return path


def time_import(options, records, catalog):
    catalog.unlink(missing_ok=True)
    return run([options.build / "app/breve-cli", "import", catalog, records], catalog.parent)


def time_zebra(records):
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "zebra.cfg").write_text(ZEBRA_CONFIG)
        return run(["zebraidx", "update", records], folder)


def compare_with_zebra(options, folder):
    records = folder / "records.mrc"
    if options.file:
        repeat_records(options.file, records)
    else:
        make_records(options, BASE_COUNT, records)
    pairs = [(time_import(options, records, folder / "a.breve"), time_zebra(records))
             for _ in range(options.runs)]
    ours, theirs = map(show, ["breve-cli import", "zebraidx update"], zip(*pairs))
    print(f"ratio: {theirs.seconds / ours.seconds:.1f}x ({theirs.cpu / ours.cpu:.1f}x by CPU)")


def measure_huge_records(options, folder):
    """Three records just within the size that Breve reads, of words that all differ."""
    records = folder / "huge.mrk"
    with records.open("w") as file:
        for start in range(0, 6_000_000, 2_000_000):
            file.write("=LDR  00000nam a2200000 a 4500\n=520  \\\\$a")
            file.writelines(f"{i:07} " for i in range(start, start + 2_000_000))
            file.write("\n\n")
    show("import of 16 MB records", [time_import(options, records, folder / "a.breve")])


def measure_growth(options, folder):
    catalog = options.keep or folder / "large.breve"
    rates = []
    for count, runs in (BASE_COUNT, options.runs), (options.records, 1):
        records = make_records(options, count, folder / "records.mrc")
        cost = show(f"import of {count:,}",
                    [time_import(options, records, catalog) for _ in range(runs)])
        rates.append([x / count for x in (cost.seconds, cost.cpu, catalog.stat().st_size)])
    seconds, cpu, size = (large / small for small, large in zip(*rates))
    print(f"for each record: {seconds:.2f}x the time, {cpu:.2f}x the CPU, {size:.2f}x the size "
          f"({rates[1][2]:.0f} bytes, from {records.stat().st_size / count:.0f})", flush=True)
    subprocess.run([options.build / "tests/benchmark/time-catalog", catalog], check=True)
    for program in "time-window", "time-commands":
        subprocess.run([Path(__file__).parent / "../ui/with-display",
                        options.build / "tests/benchmark" / program, catalog], check=True)


def main():
    def absolute(text):
        return Path(text).resolve()

    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=absolute, help="the build folder")
    parser.add_argument("--only", choices=["zebra", "growth"])
    parser.add_argument("--file", type=absolute, help="ISO 2709 records to repeat for zebraidx")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--records", type=int, default=1_000_000, help="of the large catalogue")
    parser.add_argument("--keep", type=absolute, help="where to leave the large catalogue")
    options = parser.parse_args()
    if options.keep and options.keep.exists():
        parser.error(f"{options.keep} is there already")

    with tempfile.TemporaryDirectory() as folder:
        if not shutil.which("zebraidx"):
            print("zebraidx is missing: install idzebra-2.0 to compare with it")
        elif options.only != "growth":
            compare_with_zebra(options, Path(folder))
        if options.only != "zebra":
            measure_huge_records(options, Path(folder))
            measure_growth(options, Path(folder))


main()
