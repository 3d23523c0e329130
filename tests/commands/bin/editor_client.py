"""Starts `oddsmith edit` and talks to it as its page does."""

import http.client
import json
import os
import signal
import subprocess
from urllib.parse import urlsplit


class Refused(Exception):
    pass


class Editor:
    def __init__(self, *arguments, program="oddsmith"):
        self.process = subprocess.Popen([program, "edit", "--offline", "--no-browser", *arguments],
                                        stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.address = urlsplit(self.process.stdout.readline().strip())
        assert self.address.hostname == "127.0.0.1", f"the editor did not start with {arguments}"

    def __enter__(self):
        return self

    def __exit__(self, *_):
        # Wine passes on only this signal, as Ctrl-C.
        self.process.send_signal(signal.SIGINT if os.environ.get("PACKAGE") == "windows" else signal.SIGTERM)
        self.last_words = self.process.communicate()[0]
        assert self.process.returncode == 0, self.process.returncode

    def request(self, method, path, body=None, headers=None):
        connection = http.client.HTTPConnection("127.0.0.1", self.address.port)
        connection.request(method, path, body, headers or {})
        response = connection.getresponse()
        return response.status, response.read()

    def send(self, route, body):
        status, answer = self.request("POST", f"{self.address.path}api/{route}", body)
        if status != 200:
            raise Refused(json.loads(answer)["message"])
        return answer

    def __call__(self, route, **arguments):
        return json.loads(self.send(route, json.dumps(arguments)))

    def edit(self, action, **arguments):
        return self("edit", action=action, **{name.rstrip("_").replace("_", "-"): value for name, value in arguments.items()})

    def bytes(self, form="source"):
        return self.send("download", json.dumps({"format": form}))
