"""What Breve knows of a flavour is in data/flavours/, and none of it in C."""

import re

import breve_test
from breve_test import SOURCE

FLAVOURS = SOURCE / "data/flavours"
FILES = sorted(path for top in ("core", "ui", "app") for path in (SOURCE / top).rglob("*.[ch]"))

# The files that may write a tag, and those that they may write.
ALLOWED = {
    # ISO 2709 itself gives 001 to the identifier.
    "brv-record.h": {"001"},
    # The declarations of an encoding.
    "brv-declaration.c": {"100", "030"},
    "brv-marc8-sets.c": {"066", "880"},
    # The padding of a tag that is too short.
    "brv-format-private.c": {"000"},
}
# These show users how to write a rule.
EXAMPLES = {"brv-change-rule.c", "brv-rule-row.c"}
# Prefixes of ISBNs, and versions of SRU.
NO_TAGS = {"978", "979", "1.1", "1.2", "2.0"}

COMMENT_OR_LITERAL = re.compile(r"""/\*.*?\*/|'(?:\\.|[^'\\])'|"((?:\\.|[^"\\])*)\"""", re.DOTALL)
# A string that starts with a tag or a locator: "245", "7..a 200f", "008/7-10", "001,title".
TAG = re.compile(r"(\d[\d.X]{2})[a-z$]*($|[,/^>\[]| \d)")


def strings_of(path):
    return filter(None, COMMENT_OR_LITERAL.findall(path.read_text()))


class FlavourData(breve_test.TestCase):
    maxDiff = None

    def test_no_tag_is_written_in_c(self):
        wrong = [f"{path.name}: {text}"
                 for path in FILES if path.name not in EXAMPLES
                 for text in strings_of(path)
                 if (tag := TAG.match(text))
                 and tag[1] not in ALLOWED.get(path.name, set()) | NO_TAGS]
        self.assertEqual(wrong, [])

    def test_no_flavour_is_named_in_c(self):
        wrong = [path.name for path in FILES
                 if re.search(r'BRV_FLAVOUR \(|brv_flavour_find \("|flavour->(name|folder), "\w+"\)'
                              r'|flavour->number [!=]= \d', path.read_text())]
        self.assertEqual(wrong, [])

    def test_every_file_of_a_flavour_is_built_in(self):
        present = {str(path.relative_to(FLAVOURS)) for path in FLAVOURS.glob("*/**/*.*")}
        listed = re.findall(r"^  '(.*)',$", (FLAVOURS / "meson.build").read_text(), re.MULTILINE)
        self.assertEqual(set(listed), present)

    def test_every_key_is_documented(self):
        page = (SOURCE / "docs/contributing/flavours.md").read_text()
        keys = set()
        for path in FLAVOURS.glob("*/*.ini"):
            for group in re.split(r"^\[", path.read_text(), flags=re.MULTILINE):
                if not group.startswith(("punctuation:", "Templates]", "Names]")):
                    keys.update(re.findall(r"^([a-z][\w-]*)=", group, re.MULTILINE))
        self.assertIn("non-filing", keys)
        self.assertEqual({key for key in keys if f"`{key}`" not in page}, set())


if __name__ == "__main__":
    breve_test.main()
