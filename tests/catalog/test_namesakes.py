"""Which records an import takes for the same."""

import re

import breve_test
from breve_formats import TestCase, titles_of
from breve_test import iso2709


def marc21(title, agency=None, kind=b"a"):
    source = [(b"003", agency)] if agency else []
    fields = [(b"001", b"42"), *source, (b"245", b"10\x1fa" + title)]
    return iso2709(fields, b"00000n" + kind + b"m a2200000   4500")


def unimarc(title, address):
    return iso2709([(b"001", b"42"), (b"003", address), (b"200", b"1 \x1fa" + title)])


class Namesakes(TestCase):
    def titles_after(self, first, second, existing):
        self.cli("import", f"{existing}.breve", stdin=first)
        self.cli("import", f"{existing}.breve", "--existing", existing, stdin=second)
        self.cli("check", f"{existing}.breve")
        return titles_of(self.cli("export", f"{existing}.breve").stdout)

    def test_one_number_for_different_things(self):
        others = (marc21(b"Other agency", b"XxB") + marc21(b"No agency")
                  + marc21(b"Authority", b"XxA", b"z") + marc21(b"Holdings", b"XxA", b"x")
                  + unimarc(b"Other flavour", b"XxA"))
        for existing in "skip", "replace":
            self.assertEqual(self.titles_after(marc21(b"First", b"XxA"), others, existing),
                             ["First", *titles_of(others)])
        self.assertNotIn(b"First", self.cli("duplicates", "skip.breve", status=None).stdout)

    def test_the_same_agency(self):
        first, second = marc21(b"Old", b"XxA"), marc21(b"New", b"XXA ")
        self.assertEqual(self.titles_after(first, second, "replace"), ["New"])
        self.assertEqual(self.titles_after(first, second, "skip"), ["Old"])

    def test_skipped_records_are_told_in_order_with_their_file(self):
        record = marc21(b"Title")
        (self.folder / "again.mrc").write_bytes(record + marc21(b"Bad \xff") + record)
        self.cli("import", "a.breve", stdin=record)
        result = self.cli("import", "a.breve", "again.mrc", "--from", "utf-8", "--existing", "skip",
                          status=1)
        told = re.findall(rb"(\w+): again.mrc: record (\d)", result.stderr)
        self.assertEqual(told, [(b"notice", b"1"), (b"warning", b"2"), (b"notice", b"2"),
                                (b"notice", b"3")])

    def test_unimarc_003_names_no_agency(self):
        first, second = unimarc(b"Old", b"http://example.org/42"), unimarc(b"New", b"urn:x:42")
        self.assertEqual(self.titles_after(first, second, "replace"), ["New"])


breve_test.main()
