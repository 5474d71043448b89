"""As much of the Language Server Protocol as it takes to ask rust-analyzer about one crate."""

import json
import os
import queue
import subprocess
import threading

TIMEOUT_SECONDS = 600
# The server's answer while it is still taking in a change.
CONTENT_MODIFIED = -32801


class Client:
    def __init__(self, root):
        environment = dict(os.environ)
        if libraries := environment.get("RUST_ANALYZER_LIBRARIES"):
            environment["LD_LIBRARY_PATH"] = libraries
        self.server = subprocess.Popen(
            [environment["RUST_ANALYZER"]],
            cwd=root,
            env=environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
        )
        self.inbox = queue.Queue()
        self.last_id = 0
        threading.Thread(target=self._read, daemon=True).start()
        self.request(
            "initialize",
            {
                "rootUri": root.as_uri(),
                "capabilities": {"experimental": {"serverStatusNotification": True}},
                "initializationOptions": {"checkOnSave": False, "cachePriming": {"enable": False}},
            },
        )
        self._send({"method": "initialized", "params": {}})
        self._wait(
            lambda message: message.get("method") == "experimental/serverStatus"
            and message["params"]["quiescent"]
        )

    def request(self, method, params):
        while True:
            self.last_id += 1
            self._send({"id": self.last_id, "method": method, "params": params})
            answer = self._wait(lambda it: it.get("id") == self.last_id and "method" not in it)
            if "error" not in answer:
                return answer["result"]
            if answer["error"]["code"] != CONTENT_MODIFIED:
                raise RuntimeError(answer["error"])

    def close(self):
        self.request("shutdown", None)
        self._send({"method": "exit"})
        self.server.stdin.close()
        self.server.wait(TIMEOUT_SECONDS)

    def _send(self, message):
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def _read(self):
        with self.server.stdout as stream:
            while line := stream.readline():
                if line.startswith(b"Content-Length:"):
                    length = int(line.split(b":")[1])
                elif line == b"\r\n":
                    self.inbox.put(json.loads(stream.read(length)))
        self.inbox.put(None)

    def _wait(self, is_wanted):
        while message := self.inbox.get(timeout=TIMEOUT_SECONDS):
            if is_wanted(message):
                return message
        raise RuntimeError("rust-analyzer has ended")
