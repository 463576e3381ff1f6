#!/usr/bin/env python3
"""Prints breve-cli's man page: a template, filled in from the program's own --help.

Usage: generate-manual.py PROGRAM TEMPLATE
"""

import os
import re
import subprocess
import sys
from pathlib import Path


def read_help(*command: str) -> list[str]:
    """The paragraphs of a command's help, in English."""
    environment = {**os.environ, "LC_ALL": "C.UTF-8", "LANGUAGE": ""}
    text = subprocess.check_output([*command, "--help"], env=environment, encoding="utf-8")
    return text.strip().split("\n\n")


def escape(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("…", "...")
    return r"\&" + re.sub(r"[^ -~]", lambda match: rf"\[u{ord(match[0]):04X}]", text)


def describe_command(program: str, name: str) -> list[str]:
    usage, summary, *sections = read_help(program, name)
    lines = [".SS " + escape(usage.split("breve-cli ", 1)[1]), escape(summary + ".")]
    for option, text in re.findall(r"^  (-.*?)  +(.*)", "\n".join(sections), re.MULTILINE):
        if "--help" not in option:
            lines += [".TP", ".B " + escape(option), escape(text + ".")]
    return lines


def list_names(paragraph: str) -> str:
    """The words under a paragraph's heading."""
    return ",\n".join(map(escape, paragraph.split("\n", 1)[1].split()))


def main(program: str, template: str) -> None:
    _, commands, formats, encodings, *_ = read_help(program)
    lines = [line for row in commands.splitlines()
             for line in describe_command(program, row.split()[0])]
    page = Path(template).read_text(encoding="utf-8")
    sys.stdout.write(page.replace("@COMMANDS@", "\n".join(lines))
                     .replace("@FORMATS@", list_names(formats))
                     .replace("@ENCODINGS@", list_names(encodings)))


if __name__ == "__main__":
    main(*sys.argv[1:])
