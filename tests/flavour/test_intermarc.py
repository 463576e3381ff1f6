"""INTERMARC is a flavour of data alone, which older catalogues hold as `other`."""

import json

import breve_test
from breve_test import iso2709

LEADER = b"00000c0 m 2200000   45a "


def book(title="La marée", leader=LEADER):
    return iso2709([(b"001", b"FRBNF123456780000000"),
                    (b"008", b"010203s 2001                 frfre m     a    "),
                    (b"100", b"  \x1f312345678\x1faMorvan\x1fmLise\x1fd1950-...."),
                    (b"245", f"1 \x1fa{title}\x1fdTexte imprimé\x1feroman".encode()),
                    (b"260", b"  \x1faBrest\x1fcAtelier 1984\x1fd2001")], leader)


class Intermarc(breve_test.TestCase):
    def count_flavours(self, *arguments, stdin=b""):
        return json.loads(self.cli("inspect", "--json", *arguments, stdin=stdin).stdout)["flavours"]

    def count(self, query):
        return int(self.cli("search", "--count", "a.breve", query, status=None).stdout)

    def test_it_is_recognised_however_its_leader_ends(self):
        data = book() + book(leader=b"00000c0 m 2200000   4500")
        self.assertEqual(self.count_flavours(stdin=data), {"intermarc": 2})

    def test_it_is_listed(self):
        table = self.cli("convert", "--format=csv", "--columns=title,author,year", stdin=book())
        self.assertEqual(table.stdout.decode().splitlines()[1],
                         'La marée : roman,"Morvan, Lise",2001')

    def test_it_is_found_and_leaves_a_catalogue_as_it_came(self):
        self.cli("import", "a.breve", stdin=book())
        for query in "flavour:intermarc", "author:lise", "title:roman", "year:2001", "lang:fre":
            self.assertEqual(self.count(query), 1, query)
        self.assertEqual(self.cli("export", "--format=iso2709", "a.breve").stdout, book())

    def test_a_replacing_import_finds_it_among_the_others(self):
        self.cli("import", "--flavour=other", "a.breve", stdin=book())
        self.assertEqual(self.count("flavour:other"), 1)
        self.cli("import", "--existing=replace", "a.breve", stdin=book("Le jusant"))
        self.assertEqual(self.cli("export", "--format=iso2709", "a.breve").stdout,
                         book("Le jusant"))
        self.cli("check", "a.breve")

    @breve_test.needs_shared
    def test_real_records(self):
        path = breve_test.SHARED / "conversion/pairs/bnf-utf8.intermarc.mrc"
        self.assertEqual(self.count_flavours(path), {"intermarc": 149})


breve_test.main()
