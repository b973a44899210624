"""Prints each event once, if its signature is right. Run it as `EMPTOR_WEBHOOK_SECRET=whsec_… python FILE PORT`."""

import base64
import hmac
import json
import os
import sys
import time
from http.server import BaseHTTPRequestHandler, HTTPServer

KEY = base64.b64decode(os.environ["EMPTOR_WEBHOOK_SECRET"].removeprefix("whsec_"))
TOLERANCE_SECONDS = 300
MOST_BYTES = 10_000

# An event can come twice. A real receiver keeps these ids in its database.
seen: set[str] = set()


class Receiver(BaseHTTPRequestHandler):
    def do_POST(self) -> None:
        length = int(self.headers.get("Content-Length", 0))
        body = self.rfile.read(min(max(length, 0), MOST_BYTES))
        if not self.is_signed(body):
            self.send_error(401)
            return
        event = json.loads(body)
        if event["id"] not in seen:
            seen.add(event["id"])
            print(event["type"], event["data"], flush=True)
        self.send_response(204)
        self.end_headers()

    def is_signed(self, body: bytes) -> bool:
        sent = self.headers.get("webhook-timestamp", "")
        if not sent.isdecimal() or abs(time.time() - int(sent)) > TOLERANCE_SECONDS:
            return False
        content = f"{self.headers.get('webhook-id')}.{sent}.".encode() + body
        expected = b"v1," + base64.b64encode(hmac.digest(KEY, content, "sha256"))
        signatures = self.headers.get("webhook-signature", "").encode().split()
        return any(hmac.compare_digest(signature, expected) for signature in signatures)


HTTPServer(("127.0.0.1", int(sys.argv[1])), Receiver).serve_forever()
