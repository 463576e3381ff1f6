#!/usr/bin/env python3
"""Sum up meson's test logs in one line."""

import json
import sys
from collections import Counter
from pathlib import Path


def read_results(log: Path) -> list[str]:
    """A run that has left no log, as when the build fails, counts as one failure."""
    if not log.exists():
        return ["FAIL"]
    return [json.loads(line)["result"] for line in log.read_text().splitlines()]


def main() -> None:
    results = Counter(result for name in sys.argv[1:] for result in read_results(Path(name)))
    passed, skipped = results.pop("OK", 0), results.pop("SKIP", 0)
    print(f"{passed} passed, {results.total()} failed, {skipped} skipped")


if __name__ == "__main__":
    main()
