#!/usr/bin/env python3
"""Prints the manifest with the stand-ins of make-stand-in for its runtime and its downloads.

Usage: derive-manifest.py MANIFEST SOURCES
"""

import json
import sys
from pathlib import Path


def main(path: Path, sources: Path) -> None:
    manifest = json.loads(path.read_text())
    manifest.update({"runtime": "org.debian.Sdk", "sdk": "org.debian.Sdk",
                     "runtime-version": "stand-in"})
    # Debian 12's flatpak-builder would look in the SDK for a tool that Debian has since dropped.
    manifest["appstream-compose"] = False
    modules = {module["name"]: module for module in manifest["modules"]}
    modules["yaz"]["sources"] = [{"type": "archive", "path": str(sources / "yaz.tar.gz")}]
    modules["gentium-plus"]["sources"] = [{"type": "dir", "path": str(sources / "gentium")}]
    modules["breve"]["sources"][0]["path"] = str(path.parent.parent)
    json.dump(manifest, sys.stdout, indent=2)


if __name__ == "__main__":
    main(*(Path(argument).resolve() for argument in sys.argv[1:]))
