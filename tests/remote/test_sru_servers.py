"""breve-cli fetch, against SRU servers that are busy, fail half way, or have ways of their own."""

import email.utils
import signal
import subprocess
import time
import urllib.parse

import breve_test
import servers
from breve_test import CLI, SOURCE
from fetching import Case, marcxml, sru_reply


def page(*identifiers, total=None):
    return 200, {}, sru_reply(*map(marcxml, identifiers), total=total)


def busy(retry_after, status=503):
    return status, {"Retry-After": retry_after}, b"<html>Later</html>"


def diagnosed(reply, *diagnostics, is_flat=False):
    """Adds (number, message) pairs to a reply; Sudoc's are flat, with no element for each."""
    parts = [f"<uri>info:srw/diagnostic/1/{x}</uri><message>{y}</message>" for x, y in diagnostics]
    text = "".join(x if is_flat else f"<diagnostic>{x}</diagnostic>" for x in parts)
    text = f'<diagnostics xmlns="http://www.loc.gov/zing/srw/diagnostic/">{text}</diagnostics>'
    return 200, {}, reply[2].replace(b"</s:records>", b"</s:records>" + text.encode())


class Scripted(Case):
    def serve(self, *replies):
        """A server that gives these replies in turn, and then repeats the last."""
        self.asked, self.times = [], []

        def answer(request):
            self.asked.append(urllib.parse.parse_qs(urllib.parse.urlsplit(request.path).query))
            self.times.append(time.monotonic())
            reply = replies[min(len(self.asked), len(replies)) - 1]
            return reply() if callable(reply) else reply
        return f"http://{self.start(servers.web(answer))}/"


class Busy(Scripted):
    def test_seconds(self):
        url = self.serve(page(1, total=2), busy("2", 429), page(2, total=2))
        self.assertEqual(self.identifiers(url, "x"), ["1", "2"])
        self.assertIn(b"busy; waiting 2 seconds", self.result.stderr)
        self.assertEqual(self.asked[1], self.asked[2])
        self.assertGreaterEqual(self.times[2] - self.times[1], 2)

    def test_date(self):
        url = self.serve(lambda: busy(email.utils.formatdate(time.time() + 3, usegmt=True)),
                         busy("Sun, 06 Nov 1994 08:49:37 GMT"), page(1))
        self.assertEqual(self.identifiers(url, "x"), ["1"])
        self.assertGreaterEqual(self.times[1] - self.times[0], 2)

    def test_too_long_a_wait(self):
        for value in "3600", "9" * 30, "Fri, 31 Dec 2100 23:59:59 GMT":
            self.assert_fails("busy; try again later", self.serve(busy(value)), "x")
            self.assertEqual(len(self.asked), 1)

    def test_too_many_waits(self):
        result = self.cli("fetch", self.serve(busy("0")), "x", status=2)
        self.assertIn(b"busy; try again later", result.stderr)
        self.assertEqual(len(self.asked), 6)

    def test_no_time_named(self):
        for reply in busy("soon"), busy("-1"), (503, {}, b""):
            self.assert_fails("HTTP 503", self.serve(reply), "x")

    def test_cancel(self):
        with subprocess.Popen([CLI, "fetch", self.serve(busy("300")), "x", "-o", "a.mrc"],
                              cwd=self.folder, stderr=subprocess.PIPE) as process:
            self.assertIn(b"waiting 300 seconds", process.stderr.readline())
            process.send_signal(signal.SIGINT)
            self.assertIn(b"cancelled", process.communicate(timeout=60)[1])
        self.assertEqual((process.returncode, list(self.folder.iterdir())), (2, []))


class LaterPage(Scripted):
    def test_earlier_pages_are_kept(self):
        for failure, cause in [((500, {}, b""), "HTTP 500"), (busy("3600"), "busy"),
                               ((200, {}, page(3)[2][:-40]), "cut"), (page(), "sent none"),
                               (diagnosed(page(), (61, "Gone")), "Gone")]:
            with self.subTest(cause):
                url = self.serve(page(1, 2, total=5), failure)
                result = self.cli("fetch", url, "x", "-o", "out.xml", status=1)
                self.assertRegex(result.stderr.decode(), f"^warning: .*only 2 of 5.*{cause}")
                kept = self.cli("convert", "out.xml", "--format", "iso2709").stdout
                self.assertEqual(len(breve_test.split_iso2709(kept)), 2)


class Diagnostics(Scripted):
    def test_an_error_in_either_shape(self):
        for is_flat in True, False:
            url = self.serve(diagnosed(page(), (2, "Down for repairs"), is_flat=is_flat))
            self.assert_fails("refused the search .Down for repairs", url, "x")

    def test_an_error_after_a_harmless_one(self):
        url = self.serve(diagnosed(page(), (0, "Fine"), (16, "")))
        self.assert_fails("Unsupported index", url, "x")

    def test_success_is_not_remarked_on(self):
        url = self.serve(diagnosed(page(1), (0, "Fine"), is_flat=True))
        self.assertEqual((self.identifiers(url, "x"), self.result.stderr), (["1"], b""))

    def test_no_hits_is_no_error(self):
        for number, is_flat in (0, True), (61, True), (61, False):
            url = self.serve(diagnosed(page(), (number, "Out of range"), is_flat=is_flat))
            self.assert_fails("No records found", url, "x")

    def test_out_of_range_with_hits_is_one(self):
        url = self.serve(diagnosed(page(total=3), (61, "Out of range")))
        self.assert_fails("Out of range", url, "x")


class Sudoc(Scripted):
    def save_list(self, text):
        (self.folder / "breve").mkdir(exist_ok=True)
        (self.folder / "breve/servers.ini").write_text(text)

    def each_copy(self):
        """The preset, and a copy saved without its newer keys, both pointed at a mock."""
        preset = (SOURCE / "data/servers.ini").read_text().split("[Sudoc]")[1].split("\n[")[0]
        for left_out in ("address=",), ("address=", "split-indexes=", "filters="):
            lines = [x for x in preset.splitlines() if not x.startswith(left_out)]
            self.save_list("\n".join(["[Mine]", f"address={self.serve(page(1))}", *lines]))
            yield

    def test_languages(self):
        for _ in self.each_copy():
            for query, sent in [
                ("x lang:fre", 'tou="x" and lan="fre"'), ("x lang:chi", 'tou="x" and lai="chi"'),
                ("x lang:DUT OR lang:bre", 'tou="x" and (lan="DUT" or lai="bre")'),
                ("x -lang:swe", 'tou="x" not lai="swe"'),
                ("title:x year:1985", 'mti="x" and apu="1985"'),
            ]:
                self.cli("fetch", "Sudoc", query)
                self.assertEqual(self.asked[-1]["query"], [sent])

    def test_filters_are_not_asked_alone(self):
        for _ in self.each_copy():
            for query, name in [("lang:fre", "lang"), ("lang:chi", "lang"), ("year:1985..", "year"),
                                ("lang:fre year:1985", "year"), ("year:1985 -x", "year"),
                                ("x OR lang:fre", "lang"), ("lang:fre ...", "lang")]:
                self.assert_fails(f"cannot search by “{name}:” alone", "Sudoc", query)
            self.assertEqual(self.asked, [])

    def test_other_servers_are_asked_as_before(self):
        self.cli("fetch", self.serve(page(1)), "lang:chi", "--indexes", "lang=lan")
        self.assertEqual(self.asked[0]["query"], ['lan="chi"'])


breve_test.main()
