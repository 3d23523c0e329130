import http.server
import json
import random
import threading
import unittest

from client import Client, Document, ResponseError, frame
from project import DRIVE, ODD, PROJECT_FILE, SOURCE, XI, ProjectTest, letter, uri_of

REQUESTS = ["completion", "hover", "definition", "references", "prepareRename", "rename", "codeAction", "documentSymbol", "foldingRange"]


class Messages(ProjectTest):
    def test_the_life_cycle(self):
        client = Client(["--offline"], self.top)
        with self.assertRaises(ResponseError) as refusal:
            client.request("shutdown")
        self.assertEqual(refusal.exception.code, -32002)
        self.assertEqual(client.initialize([])["serverInfo"]["name"], "oddsmith")
        client.process.stdin.close()
        self.assertEqual(client.process.wait(timeout=30), 1)

    def test_ill_formed_messages_get_errors(self):
        self.start()
        for body, code in [(b"{", -32700), (b"\xff\xfe", -32700), (b"[1]", -32600), (b'{"id": 1, "method": 2}', -32600),
                           (b"[" * 100_000 + b"]" * 100_000, -32600), (b'{"id": 1, "method": "nothing"}', -32601),
                           (b'{"id": 1, "method": "textDocument/hover", "params": 3}', -32602)]:
            self.client.write(frame(body))
            self.assertEqual(self.client.response()["error"]["code"], code, body[:40])
        self.client.write(b"no header\r\n\r\nContent-Length: -5\r\n\r\nContent-Length: 99999999999999999999\r\n\r\njunk")
        self.assertEqual(self.open(letter("<p/>")).marks(), [])

    def test_no_value_in_any_place_ends_the_server(self):
        text = self.open(letter("<p/>"))
        chance = random.Random(20)
        def spoilt(value):
            if chance.random() < 0.12:
                return chance.choice([None, -1, 2 ** 70, 1.5, "", self.uri("no/where"), "x:%", [], [[]], {}, True])
            if isinstance(value, dict):
                return {key: spoilt(each) for key, each in value.items()}
            return [spoilt(each) for each in value] if isinstance(value, list) else value
        span = text.span(3, 60)
        parameters = {"textDocument": {"uri": text.uri, "version": 5, "text": "<a"}, "position": span["end"], "range": span, "newName": "a",
                      "context": {"only": ["quickfix"], "diagnostics": []}, "contentChanges": [{"range": span, "text": "<"}],
                      "event": {"added": [{"uri": self.uri("texts")}], "removed": []}, "command": "oddsmith.download", "arguments": [text.uri]}
        methods = [f"textDocument/{each}" for each in [*REQUESTS, "didOpen", "didChange", "didSave"]]
        for _ in range(400):
            method = chance.choice([*methods, "workspace/didChangeWorkspaceFolders", "workspace/executeCommand", "initialize", "$/cancelRequest"])
            self.client.notify(method, spoilt(parameters))
            self.client.write(frame({"id": "x", "method": method.replace("$", ""), "params": spoilt(parameters)}))
            self.assertNotEqual(self.client.response().get("error", {}).get("code"), -32603)

    def test_half_a_character_does_not_put_the_text_out_of_step(self):
        text = self.open(letter("<p>ab</p>"))
        at = text.text.index("ab")
        text.replace(at, at, "\ud83d")
        text.text = text.text.replace("\ud83d", "\ufffd")
        text.replace(at + 2, at + 2, "<nam/>")
        self.assertEqual(text.marks(), [("element-not-allowed", "<nam")])

    def test_a_message_may_come_in_pieces(self):
        self.start()
        for byte in b"content-type: a\r\n" + frame(json.dumps({"id": "ü", "method": "x"}, ensure_ascii=False).encode()):
            self.client.write(bytes([byte]))
        self.assertEqual(self.client.response()["id"], "ü")

    def test_a_waiting_request_can_be_cancelled(self):
        text = self.open(letter("<p/>"))
        request = {"id": 7, "method": "textDocument/foldingRange", "params": {"textDocument": {"uri": text.uri}}}
        self.client.write(frame(request) + frame({"method": "$/cancelRequest", "params": {"id": 7}}))
        self.assertEqual(self.client.response()["error"]["code"], -32800)

    def test_a_check_that_gives_way_to_typing_is_done_later(self):
        text = self.open(letter("<p>a <lb/> b</p>\n" * 100_000))
        for _ in range(10):
            text.replace(80, 80, "")
            threading.Event().wait(0.02)
        at = text.text.rindex("<lb")
        text.replace(at, at, "<nam/>")
        self.assertEqual(text.marks(), [("element-not-allowed", "<nam")])

    def test_in_a_long_text_a_fault_is_told_before_the_rest_is_checked(self):
        text = self.open(letter("<p>a & b</p>" + "<p>a <lb/> b</p>\n" * 100_000 + "<p><nam/></p>"))
        self.assertEqual(dict(text.marks()).keys(), {"not-well-formed"})
        text.diagnostics(lambda found: found[-1]["code"] == "element-not-allowed")

    def test_deep_nesting_is_answered(self):
        text = self.open(letter("<div>" * 50_000 + "<p><hi |"))
        self.assertEqual(list(text.completions()), ["rend"])
        self.assertTrue(text.ask("documentSymbol") and text.diagnostics())


class Folders(ProjectTest):
    def test_each_has_its_own_project(self):
        self.write({"../b/source.xml": SOURCE, "../b/letters.odd": ODD.replace("italic", "red"), "../b/oddsmith.toml": PROJECT_FILE, "../b/texts/x.xml": ""})
        self.start(folders=[self.folder, self.top / "b"])
        red = letter('<p><hi rend="red">a</hi></p>')
        self.assertEqual(len(self.open(red).marks()), 1)
        self.assertEqual(Document(self.client, uri_of(self.top / "b/texts/x.xml"), red).marks(), [])

    def test_a_file_outside_them_finds_its_project(self):
        self.start(folders=[])
        self.assertEqual(self.open(letter("<p><nam/></p>")).marks(), [("element-not-allowed", "<nam")])

    def test_one_may_vanish(self):
        (self.top / "schemas").mkdir()
        self.start(["--offline", "--root", "schemas"])
        text = self.open(letter("<p/>"))
        self.assertEqual(text.marks(), [])
        (self.top / "schemas").rmdir()
        self.write({"../elsewhere/a.xml": ""})
        Document(self.client, uri_of(self.top / "elsewhere/a.xml"), "")
        self.client.wait_until(lambda: "'schemas' is not a folder" in str(self.client.notifications))
        (self.top / "schemas").mkdir()
        self.assertEqual(text.set(letter("<p><nam/></p>")).marks(), [("element-not-allowed", "<nam")])

    def test_a_text_that_is_in_no_file(self):
        self.start()
        self.assertEqual(Document(self.client, "untitled:Untitled-1", '<?xml-model href="letters.odd"?>' + letter("<p/>")).marks(), [])

    @unittest.skipIf(DRIVE, "Wine shows no links")
    def test_the_editor_keeps_its_own_spelling(self):
        (self.top / "link").symlink_to(self.folder)
        self.start(folders=[self.top / "link"])
        text = Document(self.client, uri_of(self.top / "link") + "/texts/%61.xml", letter("<|p/>"))
        self.assertEqual(text.marks(), [])
        self.assertEqual(text.ask("definition")["uri"], uri_of(self.top / "link/letters.odd"))

    def test_nothing_outside_them_is_read(self):
        self.write({"../secret/a.xml": letter('<p xml:id="pin">4711</p>')})
        text = self.open(letter(f'<p><name ref="../../secret/a.xml#p|in"/></p><xi:include {XI} href="../../secret/a.xml"/>'))
        self.assertIn("outside-root", dict(text.marks()))
        self.assertEqual((text.completions(), text.ask("definition")), ({}, None))
        self.assertNotIn("4711", text.hover())
        self.client.notify("workspace/didChangeWorkspaceFolders", {"event": {"added": [{"uri": uri_of(self.top / "secret")}], "removed": []}})
        self.assertIn("4711", text.hover())


class Downloads(ProjectTest):
    def setUp(self):
        super().setUp()
        self.asked = []
        self.may_answer = threading.Event()
        test = self

        class Handler(http.server.BaseHTTPRequestHandler):
            def do_GET(self):
                test.asked.append(self.path)
                test.may_answer.wait(60)
                self.send_response(200 if "4.11.0" in self.path else 404)
                self.send_header("Content-Length", str(len(SOURCE)))
                self.end_headers()
                self.wfile.write(SOURCE.encode())

            def log_message(self, *_):
                pass

        server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        threading.Thread(target=server.serve_forever, daemon=True).start()
        self.addCleanup(server.server_close)
        self.addCleanup(server.shutdown)
        self.write({"letters.odd": ODD.replace("source.xml", "tei:4.11.0")})
        self.start([], ODDSMITH_TEI_MIRROR=f"http://127.0.0.1:{server.server_port}", no_proxy="127.0.0.1")

    def progress(self):
        return [each["params"]["value"]["kind"] for each in self.client.notifications if each["method"] == "$/progress"]

    def test_one_shows_progress_and_blocks_nothing(self):
        text = self.open(letter("<p><nam/></|"))
        self.assertEqual([each["severity"] for each in text.diagnostics()], [3])
        self.assertEqual(list(text.completions()), ["p>"])
        self.assertEqual(self.progress(), ["begin"])
        self.may_answer.set()
        text.set(letter("<p><nam/></p>")).diagnostics(lambda found: found[0]["code"] == "element-not-allowed")
        self.assertEqual((self.progress()[-1], len(self.asked)), ("end", 1))
        self.assertIn("/cache/", text.set(letter('<p |n=""/>')).ask("definition")["uri"])

    def test_a_failure_is_told(self):
        self.may_answer.set()
        odd = self.open(ODD.replace("source.xml", "tei:4.10.0"), "letters.odd")
        self.assertIn("404", odd.diagnostics(lambda found: found[0]["severity"] == 1)[0]["message"])

    def test_a_document_causes_none_until_the_user_asks(self):
        self.may_answer.set()
        text = self.open('<?xml-model href="letters.odd"?>' + letter("<p/>"), "a.xml")
        [action] = text.actions().values()
        self.assertRegex(action["title"], "^Download http.*4.11.0")
        self.assertEqual(self.asked, [])
        self.client.request("workspace/executeCommand", action["command"])
        text.diagnostics(lambda found: not found)


if __name__ == "__main__":
    unittest.main()
