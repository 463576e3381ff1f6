#!/usr/bin/python3
"""Join the manual's pages into the one HTML file that F1 opens.

The pictures go inside it, since a sandbox hands a browser one file and not its folder.
"""

import argparse
import base64
import re
from pathlib import Path

import markdown  # type: ignore

HEAD = """<!DOCTYPE html>
<html lang="en"><meta charset="utf-8"><title>Breve</title>
<meta name="viewport" content="width=device-width">
<style>
:root { color-scheme: light dark; font: 16px/1.5 Cantarell, sans-serif; }
body { max-width: 52em; margin: 2em auto; padding: 0 1em; }
section { border-top: 1px solid #8886; margin-top: 3em; }
dt { font-weight: bold; margin-top: 0.6em; }
dd { font-size: 0.9em; }
dl a { text-decoration: none; }
img { max-width: 100%; border: 1px solid #8886; }
pre { background: #8882; padding: 0.7em; overflow-x: auto; }
table { border-collapse: collapse; margin: 1em 0; }
td, th { border: 1px solid #8886; padding: 0.2em 0.6em; text-align: left; vertical-align: top; }
#charts td { font-family: "Gentium Plus", serif; font-size: 1.15em; }
</style>
<h1>Breve</h1>
"""


def render(page: Path, pictures: list[Path]) -> str:
    def anchor(heading: str, separator: str) -> str:
        words = re.sub(r"[^\w\s-]", "", heading.lower()).split()
        return separator.join([page.stem, *words])

    def link(match: re.Match[str]) -> str:
        return f'href="#{"-".join(filter(None, [match[1] or page.stem, match[2]]))}"'

    def embed(match: re.Match[str]) -> str:
        pictures.append(page.parent / match[1])
        encoded = base64.b64encode(pictures[-1].read_bytes()).decode()
        return f'src="data:image/png;base64,{encoded}"'

    html = markdown.markdown(page.read_text(encoding="utf-8"),
                             extensions=["tables", "fenced_code", "toc"],
                             extension_configs={"toc": {"slugify": anchor}})
    html = re.sub(r'href="(?:([\w-]+)\.md)?(?:#([\w-]+))?"', link, html)
    html = re.sub(r'src="([^"]+\.png)"', embed, html)
    return f'<section id="{page.stem}">\n{html}\n</section>\n'


def list_entry(page: Path, section: str) -> str:
    """The page's title, and under it the tasks that it covers."""
    title = page.read_text(encoding="utf-8").split("\n", 1)[0].removeprefix("# ")
    headings = re.findall(r'<h2 id="([^"]+)">(.*?)</h2>', section)
    links = " · ".join(f'<a href="#{anchor}">{heading}</a>' for anchor, heading in headings)
    return f'<dt><a href="#{page.stem}">{title}</a></dt>\n<dd>{links}</dd>\n'


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("depfile", type=Path)
    parser.add_argument("pages", type=Path, nargs="+")
    arguments = parser.parse_args()

    pictures: list[Path] = []
    sections = [render(page, pictures) for page in arguments.pages]
    contents = "".join(map(list_entry, arguments.pages, sections))
    body = "".join(sections)
    arguments.output.write_text(f"{HEAD}<dl>\n{contents}</dl>\n{body}</html>\n", encoding="utf-8")
    names = " ".join(str(path).replace(" ", "\\ ") for path in pictures)
    arguments.depfile.write_text(f"{arguments.output}: {names}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
