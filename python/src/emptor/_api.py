"""Requests to a server, repeated until they get an answer."""

import json
import random
import time
import uuid
from collections.abc import Mapping
from typing import Any

import httpx
import numpy as np

from emptor._errors import EmptorError

# Emptor's own 429 and 503, and what a proxy answers while the server restarts.
_TRY_AGAIN = (429, 502, 503, 504)
_FIRST_WAIT_SECONDS = 0.25
_LONGEST_WAIT_SECONDS = 5.0

# An export waits for a fit, which can take minutes.
_TIMEOUT = httpx.Timeout(600, connect=10)


class Api:
    """A server and a key. Each of its routes is safe to repeat, if need be by an idempotency key."""

    def __init__(self, url: str, key: str, retry_seconds: float) -> None:
        if not url.startswith(("http://", "https://")):
            raise EmptorError(f"The server's address must start with http:// or https://, and '{url}' does not.")
        key = key.strip()
        if not (key and key.isascii() and key.isprintable()):
            raise EmptorError("Give the key that the server printed, or set EMPTOR_API_KEY to it.")
        self.url = url
        self.key = key
        self.retry_seconds = retry_seconds
        headers = {"Authorization": f"Bearer {key}", "Content-Type": "application/json"}
        self._http = httpx.Client(base_url=url, headers=headers, timeout=_TIMEOUT)

    @property
    def environment(self) -> dict[str, str]:
        """How the tool gets the key. Other users of a machine can read a command's arguments."""
        return {"EMPTOR_SERVER": self.url, "EMPTOR_API_KEY": self.key}

    def close(self) -> None:
        self._http.close()

    def get(self, path: str, **query: str | None) -> dict[str, Any]:
        return self._document(self._send("GET", path, query=query))

    def download(self, path: str, **query: str | None) -> bytes:
        return self._send("GET", path, query=query).content

    def post(self, path: str, body: Mapping[str, Any] | None = None) -> dict[str, Any]:
        return self._document(self._send("POST", path, body=body or {}))

    def post_once(self, path: str, body: Mapping[str, Any], idempotency_key: str | None) -> dict[str, Any]:
        """For a route that would otherwise make a second thing when it is repeated."""
        headers = {"Idempotency-Key": idempotency_key or uuid.uuid4().hex}
        return self._document(self._send("POST", path, body=body, headers=headers))

    def _send(
        self,
        method: str,
        path: str,
        query: Mapping[str, str | None] | None = None,
        body: Mapping[str, Any] | None = None,
        headers: Mapping[str, str] | None = None,
    ) -> httpx.Response:
        given = {name: value for name, value in (query or {}).items() if value is not None}
        content = None if body is None else json.dumps(body, default=_plain_value)
        request = self._http.build_request(method, path, params=given or None, content=content, headers=headers)
        waited = 0.0
        backoff = _FIRST_WAIT_SECONDS
        while True:
            wait = backoff * random.uniform(0.5, 1)
            try:
                response = self._http.send(request)
            except httpx.TransportError as error:
                if waited >= self.retry_seconds:
                    raise EmptorError(f"Got no answer from {self.url}: {error}. Is the server running?") from error
            else:
                if response.is_success:
                    return response
                if response.status_code not in _TRY_AGAIN or waited >= self.retry_seconds:
                    raise self._refusal(response)
                asked = response.headers.get("Retry-After", "")
                wait = max(wait, int(asked) if asked.isdecimal() else 0)
            time.sleep(wait)
            waited += wait
            backoff = min(2 * backoff, _LONGEST_WAIT_SECONDS)

    def _refusal(self, response: httpx.Response) -> EmptorError:
        problem = self._document(response)
        message = problem.get("detail", f"{self.url} answered {response.status_code}.")
        return EmptorError(message, response.status_code, problem.get("code"), problem.get("field"))

    def _document(self, response: httpx.Response) -> dict[str, Any]:
        try:
            document = response.json()
        except ValueError:
            document = None
        if not isinstance(document, dict):
            message = f"{self.url} answered {response.status_code}, and not as Emptor does. Check the address."
            raise EmptorError(message, response.status_code)
        return document


def _plain_value(value: object) -> object:
    """A number that was taken from a frame has one of NumPy's types."""
    if isinstance(value, np.generic):
        return value.item()
    raise TypeError(f"A request cannot hold a {type(value).__name__}.")
