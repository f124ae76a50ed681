"""The least client of the Language Server Protocol that tests and benchmarks need."""
import json
import subprocess
from typing import Any

Json = dict[str, Any]


class Client:
    def __init__(self, drsc: str, root: str | None = None, **params: object) -> None:
        self.server = subprocess.Popen([drsc, "lsp"], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        assert self.server.stdin and self.server.stdout
        self.input, self.output = self.server.stdin, self.server.stdout
        self.diagnostics: dict[str, list[Json]] = {}
        self.requests = 0
        self.request("initialize", {"rootUri": root, **params})

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        self.server.communicate(timeout=60)

    def write(self, data: bytes) -> None:
        self.input.write(data)
        self.input.flush()

    def send(self, body: bytes) -> None:
        self.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))

    def receive(self) -> Json:
        length = int(self.output.readline().split(b":")[1])
        self.output.readline()
        message: Json = json.loads(self.output.read(length))
        if message.get("method") == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = message["params"]["diagnostics"]
        return message

    def notify(self, method: str, params: Json) -> None:
        self.send(json.dumps({"jsonrpc": "2.0", "method": method, "params": params}).encode())

    def request(self, method: str, params: Json) -> Json:
        """Return the whole reply."""
        self.requests += 1
        self.send(json.dumps({"id": self.requests, "method": method, "params": params}).encode())
        while (message := self.receive()).get("id") != self.requests:
            pass
        return message

    def open(self, uri: str, text: str) -> list[Json]:
        self.notify("textDocument/didOpen", {"textDocument": {"uri": uri, "text": text}})
        return self.await_diagnostics(uri)

    def change(self, uri: str, text: str, **where: Json) -> list[Json]:
        self.notify("textDocument/didChange",
                    {"textDocument": {"uri": uri}, "contentChanges": [{"text": text, **where}]})
        return self.await_diagnostics(uri)

    def await_diagnostics(self, uri: str) -> list[Json]:
        while self.receive().get("params", {}).get("uri") != uri:
            pass
        return self.diagnostics[uri]
