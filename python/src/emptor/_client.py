"""A server's campaigns."""

import os
from collections.abc import Mapping
from typing import Any

import pandas as pd

from emptor._api import Api
from emptor._campaign import Campaign
from emptor._frames import from_documents
from emptor._labels import named
from emptor._tool import Table, command
from emptor._worker import Labeller, Work, work


class Client:
    """Runs campaigns on a server.

    Args:
        url: The server's address. By default EMPTOR_SERVER, or that of `emptor serve` on this machine.
        key: The operator's key, a buyer's, or a worker's token. By default EMPTOR_API_KEY.
        retry_seconds: How long to wait in all, between repeats, for a server that is busy or away.
    """

    def __init__(self, url: str | None = None, key: str | None = None, *, retry_seconds: float = 30) -> None:
        url = url or os.environ.get("EMPTOR_SERVER") or "http://127.0.0.1:5380"
        self._api = Api(url, key or os.environ.get("EMPTOR_API_KEY", ""), retry_seconds)

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *exception: object) -> None:
        self._api.close()

    def create(self, file: Mapping[str, Any], *, idempotency_key: str | None = None) -> Campaign:
        """Creates a campaign of any kind from its file, such as `emptor.init` gives.

        With the same `idempotency_key`, running a cell again gives the same campaign.
        """
        return self.campaign(self._api.post_once("/v1/campaigns", file, idempotency_key)["id"])

    def create_labels(self, items: Table, **options: object) -> Campaign:
        """Creates a campaign that buys labels for these items, by `emptor labels create`, with the same options."""
        with command("labels", "create") as run:
            run.add_table("items", named(items))
            return self.campaign(run.run_for_json(options, self._api.environment)["id"])

    def campaign(self, id: str) -> Campaign:
        return Campaign(self._api, id)

    def campaigns(self) -> pd.DataFrame:
        return from_documents(self._api.get("/v1/campaigns")["campaigns"])

    def work(self, function: Labeller) -> Work:
        """As `Campaign.work`, for a client whose key is the token of an invited worker."""
        return work(self._api, function)

    def request(self, path: str, body: Mapping[str, Any] | None = None) -> dict[str, Any]:
        """Calls any other route that answers in JSON: a GET or, with a body, a POST with an idempotency key."""
        return self._api.get(path) if body is None else self._api.post_once(path, body, idempotency_key=None)
