"""What the tests of breve-cli fetch share."""

import os

import breve_test
from breve_test import split_iso2709

# No proxy, and no bus with a keyring, comes between a test and its servers.
os.environ.update(GIO_USE_PROXY_RESOLVER="dummy", DBUS_SESSION_BUS_ADDRESS="disabled:")


def marcxml(identifier):
    return ('<record xmlns="http://www.loc.gov/MARC21/slim"><leader>00000nam a2200000 a 4500'
            f'</leader><controlfield tag="001">{identifier}</controlfield></record>')


def sru_reply(*records, total=None):
    body = "".join(f"<s:record><s:recordData>{data}</s:recordData></s:record>" for data in records)
    return ('<s:searchRetrieveResponse xmlns:s="http://www.loc.gov/zing/srw/"><s:numberOfRecords>'
            f"{total or len(records)}</s:numberOfRecords><s:records>{body}</s:records>"
            "</s:searchRetrieveResponse>").encode()


def one_record(_):
    return 200, {}, sru_reply(marcxml("1"))


class Case(breve_test.TestCase):
    def setUp(self):
        super().setUp()
        os.environ["XDG_CONFIG_HOME"] = str(self.folder)

    def start(self, server):
        return self.enterContext(server)

    def identifiers(self, *arguments, status=0):
        self.result = self.cli("fetch", *arguments, status=status)
        return [dict(fields)[b"001"].decode() for _, fields in split_iso2709(self.result.stdout)]

    def assert_fails(self, message, *arguments):
        result = self.cli("fetch", *arguments, "-o", "out.mrc", status=2)
        self.assertRegex(result.stderr.decode(), f"^breve-cli: .*{message}.*\n$")
        self.assertEqual(list(self.folder.glob("*out.mrc*")), [])
