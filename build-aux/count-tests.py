#!/usr/bin/env python3
"""Sum up meson's test logs in one line."""

import json
import sys
from collections import Counter
from pathlib import Path


def main() -> None:
    results = Counter(json.loads(line)["result"]
                      for name in sys.argv[1:]
                      for line in Path(name).read_text().splitlines())
    passed, skipped = results.pop("OK", 0), results.pop("SKIP", 0)
    print(f"{passed} passed, {results.total()} failed, {skipped} skipped")


if __name__ == "__main__":
    main()
