"""A client of the Language Server Protocol, for the tests and the benchmark. ODDSMITH names the program."""

import json
import os
import queue
import subprocess
import threading
from pathlib import Path

PROGRAM = os.environ.get("ODDSMITH", str(Path(__file__).resolve().parents[2] / "build/release/oddsmith"))

CAPABILITIES = {
    "window": {"workDoneProgress": True},
    "textDocument": {
        "completion": {"completionItem": {"snippetSupport": True}},
        "hover": {"contentFormat": ["markdown"]},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    },
}


class ResponseError(Exception):
    def __init__(self, error):
        super().__init__(error["message"])
        self.code = error["code"]


def frame(message):
    body = message if isinstance(message, bytes) else json.dumps({"jsonrpc": "2.0", **message}).encode()
    return b"Content-Length: %d\r\n\r\n%s" % (len(body), body)


def position_of(text, offset):
    before = text[:offset].replace("\r\n", "\n").replace("\r", "\n")
    line = before[before.rfind("\n") + 1:]
    return {"line": before.count("\n"), "character": len(line.encode("utf-16-le", "surrogatepass")) // 2}


def offset_of(text, position):
    lines = text.replace("\r\n", " \n").replace("\r", "\n").split("\n")
    start = sum(len(line) + 1 for line in lines[:position["line"]])
    units = lines[position["line"]].encode("utf-16-le")[:2 * position["character"]]
    return start + len(units.decode("utf-16-le"))


def text_in(text, span):
    return text[offset_of(text, span["start"]):offset_of(text, span["end"])]


def with_edits(text, edits):
    spans = [(offset_of(text, each["range"]["start"]), offset_of(text, each["range"]["end"]), each["newText"]) for each in edits]
    for start, end, new in sorted(spans, reverse=True):
        text = text[:start] + new + text[end:]
    return text


class Client:
    def __init__(self, options, cwd, environment=None):
        self.process = subprocess.Popen([PROGRAM, "lsp", *options], cwd=cwd, env=environment,
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.inbox = queue.Queue()
        self.notifications = []
        self.published = {}
        self.last_id = 0
        threading.Thread(target=self.read, daemon=True).start()

    def read(self):
        with self.process.stdout as stream:
            while header := stream.readline():
                stream.readline()
                self.inbox.put(json.loads(stream.read(int(header.split(b":")[1]))))
        self.inbox.put(None)

    def write(self, data):
        self.process.stdin.write(data)
        self.process.stdin.flush()

    def notify(self, method, params=None):
        self.write(frame({"method": method, "params": params}))

    def receive(self):
        message = self.inbox.get(timeout=60)
        assert message is not None, "the server has ended"
        if "method" in message:
            self.notifications.append(message)
            if message["method"] == "textDocument/publishDiagnostics":
                self.published[message["params"]["uri"]] = message["params"]
            if "id" in message:
                self.write(frame({"id": message["id"], "result": None}))
        return message

    def response(self):
        while "method" in (message := self.receive()):
            pass
        return message

    def wait_until(self, condition):
        while not condition():
            self.receive()

    def request(self, method, params=None):
        self.last_id += 1
        self.write(frame({"id": self.last_id, "method": method, "params": params}))
        message = self.response()
        assert message["id"] == self.last_id, message
        if "error" in message:
            raise ResponseError(message["error"])
        return message["result"]

    def initialize(self, folders, capabilities=CAPABILITIES):
        result = self.request("initialize", {
            "capabilities": capabilities, "initializationOptions": {"notifySchemas": True},
            "workspaceFolders": [{"uri": each, "name": ""} for each in folders]})
        self.notify("initialized", {})
        return result

    def stop(self):
        """Returns the exit status."""
        self.request("shutdown")
        self.notify("exit")
        with self.process.stdin:
            return self.process.wait(timeout=30)


class Document:
    """An open text. A '|' in a text marks the cursor, and two mark a selection."""

    def __init__(self, client, uri, marked):
        self.client, self.uri, self.version = client, uri, 1
        self.take(marked)
        client.published.pop(uri, None)
        client.notify("textDocument/didOpen", {"textDocument": {"uri": uri, "languageId": "xml", "version": 1, "text": self.text}})

    def take(self, marked):
        self.text = marked.replace("|", "")
        self.start = max(marked.find("|"), 0)
        self.end = self.start if marked.count("|") < 2 else marked.rfind("|") - 1

    def send(self, changes):
        self.version += 1
        self.client.notify("textDocument/didChange", {"textDocument": {"uri": self.uri, "version": self.version}, "contentChanges": changes})

    def set(self, marked):
        self.take(marked)
        self.send([{"text": self.text}])
        return self

    def span(self, start, end):
        return {"start": position_of(self.text, start), "end": position_of(self.text, end)}

    def replace(self, start, end, new):
        self.send([{"range": self.span(start, end), "text": new}])
        self.text = self.text[:start] + new + self.text[end:]

    def close(self):
        self.client.notify("textDocument/didClose", {"textDocument": {"uri": self.uri}})

    def diagnostics(self, condition=lambda found: True):
        """Waits for those of this version that meet the condition."""
        def are_there():
            latest = self.client.published.get(self.uri, {})
            return latest.get("version") == self.version and condition(latest["diagnostics"])
        self.client.wait_until(are_there)
        return self.client.published[self.uri]["diagnostics"]

    def marks(self, condition=lambda found: True):
        return [(each["code"], text_in(self.text, each["range"])) for each in self.diagnostics(condition)]

    def ask(self, method, **more):
        return self.client.request(f"textDocument/{method}", {
            "textDocument": {"uri": self.uri}, "position": position_of(self.text, self.start), **more})

    def completions(self, **more):
        return {item["label"]: item for item in sorted(self.ask("completion", **more)["items"], key=lambda item: item["sortText"])}

    def completed(self, label):
        item = self.completions()[label]
        return with_edits(self.text, [item["textEdit"], *item.get("additionalTextEdits", [])])

    def hover(self):
        found = self.ask("hover")
        return found and found["contents"]["value"]

    def actions(self, **context):
        found = self.ask("codeAction", range=self.span(self.start, self.end), context={"diagnostics": [], **context})
        return {action["title"]: action for action in found}

    def after(self, title):
        return with_edits(self.text, self.actions()[title]["edit"]["changes"][self.uri])
