"""breve-cli fetch, against Zebra, yaz-ztest and servers that misbehave."""

import base64
import contextlib
import functools
import re
import signal
import ssl
import subprocess
import threading
import urllib.parse
from xml.sax.saxutils import escape

import breve_test
import servers
from breve_test import CLI, SAMPLES
from fetching import Case, marcxml, one_record, sru_reply
from servers import MARKED

running = contextlib.ExitStack()


@functools.cache
def zebra(encoding):
    records = subprocess.run([CLI, "convert", SAMPLES, "--format", "iso2709", "--to", encoding,
                              "--unmappable", "approximate"], capture_output=True).stdout
    return running.enter_context(servers.zebra(records + MARKED * (encoding == "iso5426"),
                                               encoding))


@functools.cache
def ztest():
    return running.enter_context(servers.ztest())


class Zebra(Case):
    def each_server(self):
        for encoding in "iso5426", "utf-8":
            address = f"{zebra(encoding)}/Default"
            yield [address, "--syntax", "unimarc", "--server-encoding", encoding]
            for version in "1.1", "1.2", "2.0":
                yield [f"http://{address}", "--sru-version", version]

    def test_accented_query_finds_its_record(self):
        for server in self.each_server():
            with self.subTest(server=server):
                # By SRU, Zebra takes only UTF-8, and cannot match that with ISO 5426.
                is_mixed = server[0].startswith(f"http://{zebra('iso5426')}")
                query = "title:obrazy" if is_mixed else "title:Babička author:Němcová"
                text = self.cli("fetch", *server, query, "--format", "mrk",
                                "--normalize", "nfc").stdout.decode()
                self.assertEqual(text.count("=LDR"), 1)
                self.assertIn("$aBabička$eobrazy venkovského života", text)

    def test_no_hits(self):
        for server in self.each_server():
            with self.subTest(server=server):
                self.assert_fails("No records found", *server, "Nothingness")

    def test_iso_5426_is_stored_byte_for_byte(self):
        self.cli("fetch", f"{zebra('iso5426')}/Default", "--syntax", "unimarc", "Łódź id:marked",
                 "--server-encoding", "iso5426", "--to", "iso5426", "-o", "a.mrc")
        self.assertEqual((self.folder / "a.mrc").read_bytes(), MARKED)
        self.cli("import", "a.breve", "a.mrc")
        self.assertEqual(self.cli("export", "a.breve", "--to", "iso5426").stdout, MARKED)

    def test_query_language(self):
        address = zebra("iso5426")
        for server in [f"{address}/Default", "--syntax", "unimarc"], [f"http://{address}/Default"]:
            for query, found in [
                ("isbn:9780306406157", ["MARKED"]), ("0-306-40615-2", ["MARKED"]),
                ("issn:0378-5955", ["MARKED"]), ('title:"du mal"', ["SAMPLE02"]),
                ("author:Baudel*", ["SAMPLE02"]), ("Metai OR Poesii", ["SAMPLE07", "SAMPLE09"]),
                ("-Metai title:Metai OR title:Poesii", ["SAMPLE07"]), ("year:1987", ["MARKED"]),
                ("year:1980..1990", ["MARKED"]), ("Enten - Eller", ["SAMPLE11"]),
            ]:
                with self.subTest(server=server, query=query):
                    self.assertEqual(self.identifiers(*server, "--", query), found)

    def test_words_stay_words(self):
        address = zebra("utf-8")
        for server in [f"{address}/Default", "--syntax", "unimarc"], [f"http://{address}/Default"]:
            for query in ["@or Metai Poesii", "Metai or Poesii", 'Metai\\" or \\"Poesii', "Met?i",
                          "@attr 5=1 Meta", "dc.title=Metai", "Metai) or (Poesii", "Metai&query=x"]:
                with self.subTest(server=server, query=query):
                    self.assert_fails("No records found", *server, query)

    def test_diagnostics(self):
        address = zebra("utf-8")
        self.assert_fails(r"refused the search \(Database unavailable: No", f"{address}/No", "x")
        self.assert_fails(r"refused the search \(Unsupported index", f"http://{address}/Default",
                          "title:x", "--indexes", "title=dc.none")

    def test_listed_server_is_found_by_name(self):
        (self.folder / "breve").mkdir()
        (self.folder / "breve/servers.ini").write_text(
            f"[1]\nname=Our Union\naddress={zebra('iso5426')}\ndatabase=Default\n"
            "syntax=unimarc\nencoding=iso5426\n")
        self.assertEqual(self.identifiers("our union", "Babička"), ["SAMPLE04"])


class Ztest(Case):
    """yaz-ztest finds as many records as the number that it is asked for."""

    def test_pages_up_to_the_limit(self):
        for server in [f"{ztest()}/Default", "--syntax", "usmarc"], [f"http://{ztest()}/Default"]:
            with self.subTest(server=server):
                self.assertEqual(len(self.identifiers(*server, "7")), 7)
                found = self.identifiers(*server, "90", "--limit", "60")
                self.assertEqual(len(found), 60)
                self.assertNotEqual(found[:10], found[50:])
                self.assertIn(b"60 of 90", self.result.stderr)

    def test_dropped_session_is_resumed(self):
        def fetch(relay, limit):
            return self.identifiers(f"{self.start(relay)}/Default", "90", "--syntax", "usmarc",
                                    "--limit", limit)
        replies = []
        fetch(servers.relay(ztest(), spoil=lambda data: replies.append(data) or data), 50)
        one_page = sum(map(len, replies))
        self.assertEqual(len(fetch(servers.relay(ztest(), cut_after=one_page + 100), 60)), 60)

    def test_query_and_login_as_sent(self):
        (self.folder / "secret").write_text("sesame\n")
        for encoding, sent in [("iso5426", b"\xe8\xc2od\xc2z"), ("marc-8", b"\xa1\xe2od\xe2z"),
                               ("windows-1250", b"\xa3\xf3d\x9f"), ("utf-8", "Łódź".encode())]:
            heard = []
            address = self.start(servers.relay(ztest(), heard))
            self.cli("fetch", f"{address}/Default", "3 Łódź", "--server-encoding", encoding,
                     "--syntax", "usmarc", "--user", "ali", "--password-file", "secret")
            self.assertRegex(heard[0], b"(?s)\x03ali.\x06sesame")
            self.assertIn(bytes([len(sent)]) + sent, heard[1])

    def test_records_that_are_not_marc(self):
        result = self.cli("fetch", f"{ztest()}/Default", "1", "--syntax", "sutrs", status=2)
        self.assertRegex(result.stderr, b"record 1: .* check the record syntax")

    def test_one_bad_record_in_a_page(self):
        def blank_one(reply):
            return re.sub(rb"(?s)\d{5}nam  22[^\x1d]*\x1d", lambda found: b"?" * len(found[0]),
                          reply, count=1)
        address = self.start(servers.relay(ztest(), spoil=blank_one))
        found = self.identifiers(f"{address}/Default", "3", "--syntax", "usmarc", status=1)
        self.assertEqual(len(found), 2)
        self.assertRegex(self.result.stderr, b"^warning: .*: record 1: .* no record")


class Failures(Case):
    def both(self, address):
        return f"{address}/Default", f"http://{address}/Default"

    def test_refused_connection(self):
        for server in self.both(f"127.0.0.1:{servers.free_port()}"):
            self.assert_fails("Cannot connect", server, "x")

    def start_silent(self):
        self.is_asked = threading.Event()

        def listen(connection):
            while connection.recv(4096):
                self.is_asked.set()
        return self.start(servers.raw(listen))

    def test_silent_server(self):
        for server in self.both(self.start_silent()):
            self.assert_fails("did not answer in time", server, "x", "--timeout", "1")

    def test_cancel(self):
        for server in self.both(self.start_silent()):
            self.is_asked.clear()
            with subprocess.Popen([CLI, "fetch", server, "x", "--timeout", "3600", "-o", "a.mrc"],
                                  cwd=self.folder, stderr=subprocess.PIPE) as process:
                self.assertTrue(self.is_asked.wait(60))
                process.send_signal(signal.SIGINT)
                self.assertIn(b"cancelled", process.communicate(timeout=60)[1])
            self.assertEqual((process.returncode, list(self.folder.iterdir())), (2, []))

    def test_connection_cut_half_way(self):
        for server in self.both(self.start(servers.relay(ztest(), cut_after=3000))):
            self.assert_fails("connection was cut", server, "20", "--syntax",
                              "marcxml" if "http" in server else "usmarc")
        without_length = servers.web(lambda _: (200, {}, sru_reply(marcxml(1), marcxml(2))[:-99]))
        self.assert_fails("connection was cut", f"http://{self.start(without_length)}/", "x")

    def test_another_kind_of_server(self):
        def greet(connection):
            connection.recv(4096)
            connection.sendall(b"\x02\x01\x00 ready\r\n\r\n")
            connection.recv(4096)
        for server in self.both(self.start(servers.raw(greet))):
            self.assert_fails("makes no sense", server, "x")
        page = self.start(servers.web(lambda request: (int(request.path[1:4]), {}, b"<html/>")))
        self.assert_fails("makes no sense", f"http://{page}/200", "x")
        self.assert_fails("HTTP 404", f"http://{page}/404", "x")

    def test_bad_requests_contact_nothing(self):
        heard = []
        address = self.start(servers.raw(heard.append))
        for message, *arguments in [
            ("neither in the list", "Nowhere", "x"),
            ("address must be", f"ssl:{address}", "x"),
            ("address must be", f"http://ali:sesame@{address}/", "x"),
            ("SRU version", f"http://{address}/", "x", "--sru-version", "3"),
            ("limit", address, "x", "--limit", "0"),
            ("time-out", address, "x", "--timeout=-1"),
            ("word to search for", address, " "),
            ("word to search for", address, "-x"),
            ("“紅樓夢” cannot be written", address, "紅樓夢", "--server-encoding", "iso5426"),
        ]:
            with self.subTest(arguments=arguments):
                self.assert_fails(message, *arguments)
        self.assertEqual(heard, [])


class Sru(Case):
    def test_bad_records_cost_only_themselves(self):
        diagnostic = ('<diagnostic xmlns="http://www.loc.gov/zing/srw/diagnostic/">'
                      "<uri>info:srw/diagnostic/1/64</uri></diagnostic>")
        reply = sru_reply(marcxml(1), diagnostic, marcxml(3).replace("</leader>", "<"),
                          escape(marcxml(4)), escape(diagnostic), "<dc/>", marcxml(7))
        address = self.start(servers.web(lambda _: (200, {}, reply)))
        self.assertEqual(self.identifiers(f"http://{address}/", "x", status=1), ["1", "4", "7"])
        self.assertRegex(self.result.stderr.decode(),
                         "^.*record 2: Record temporarily unavailable\n.*record 3: .*\n"
                         ".*record 5: Record temporarily unavailable\n.*record 6: .*\n$")

    def test_namespaces_may_be_missing_or_declared_outside(self):
        bare = re.sub(' xmlns=".*?"', "", marcxml(1))
        reply = sru_reply(bare, re.sub("<(/?)", r"<\1m:", bare)).replace(
            b" xmlns:s", b' xmlns:m="info:lc/xmlns/marcxchange-v2" xmlns:s')
        address = self.start(servers.web(lambda _: (200, {}, reply)))
        self.assertEqual(self.identifiers(f"http://{address}/", "x"), ["1", "1"])

    def test_short_pages_are_followed(self):
        def answer(request):
            asked = urllib.parse.parse_qs(urllib.parse.urlsplit(request.path).query)
            self.assertEqual(asked["key"], ["k"])
            return 200, {}, sru_reply(marcxml(asked["startRecord"][0]), total=3)
        address = self.start(servers.web(answer))
        self.assertEqual(self.identifiers(f"http://{address}/?key=k", "x"), ["1", "2", "3"])

    def test_query_in_the_servers_encoding(self):
        heard = []
        address = self.start(servers.web(lambda request: one_record(heard.append(request.path))))
        self.cli("fetch", f"http://{address}/", "Łódź", "--server-encoding", "iso5426")
        self.assertIn("&query=%22%E8%C2od%C2z%22&", heard[0])

    def test_hits_without_records(self):
        address = self.start(servers.web(lambda _: (200, {}, sru_reply(total=3))))
        self.assert_fails("sent none", f"http://{address}/", "x")

    def test_login(self):
        def answer(request):
            if request.headers["Authorization"] == "Basic " + base64.b64encode(b"ali:ok").decode():
                return one_record(request)
            return 401, {"WWW-Authenticate": 'Basic realm="x"'}, b""
        arguments = [f"http://{self.start(servers.web(answer))}/", "x", "--user", "ali"]
        for password in "ok", "wrong":
            (self.folder / password).write_text(password)
        self.assertEqual(self.identifiers(*arguments, "--password-file", "ok"), ["1"])
        self.assert_fails("refused the login", *arguments, "--password-file", "wrong")
        self.assert_fails("refused the login", *arguments)


class Https(Case):
    def start_secure(self, answer, name="IP:127.0.0.1"):
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                        "ec_paramgen_curve:P-256", "-nodes", "-subj", "/CN=Test", "-addext",
                        f"subjectAltName={name}", "-keyout", "key.pem", "-out", "ca.pem"],
                       cwd=self.folder, check=True, capture_output=True)
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(self.folder / "ca.pem", self.folder / "key.pem")
        return f"https://{self.start(servers.web(answer, context))}/"

    def test_certificate_must_be_trusted(self):
        url = self.start_secure(one_record)
        self.assertEqual(self.identifiers(url, "x", "--ca-file", "ca.pem"), ["1"])
        self.assert_fails("cannot prove who it is", url, "x")

    def test_certificate_must_be_the_hosts(self):
        url = self.start_secure(one_record, "DNS:other.invalid")
        self.assert_fails("cannot prove who it is", url, "x", "--ca-file", "ca.pem")

    def test_redirection_to_https_is_verified(self):
        url = self.start_secure(one_record)
        plain = f"http://{self.start(servers.web(lambda _: (301, {'Location': url}, b'')))}/"
        self.assertEqual(self.identifiers(plain, "x", "--ca-file", "ca.pem"), ["1"])
        self.assert_fails("cannot prove who it is", plain, "x")

    def test_redirection_never_leaves_https(self):
        plain = f"http://{self.start(servers.web(one_record))}/"
        url = self.start_secure(lambda _: (301, {"Location": plain}, b""))
        self.assert_fails("HTTP 301", url, "x", "--ca-file", "ca.pem")


with running:
    breve_test.main()
