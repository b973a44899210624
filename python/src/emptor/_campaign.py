"""One campaign on a server."""

import io
import json
from collections.abc import Iterable
from contextlib import closing
from typing import Any
from urllib.parse import quote

import pandas as pd

from emptor._api import Api
from emptor._errors import EmptorError
from emptor._frames import from_documents, read_csv, to_text
from emptor._labels import named
from emptor._tool import Table, command
from emptor._worker import Labeller, Work, work


class Campaign:
    """A campaign, which `Client` gives you. Its dictionaries are the API's own documents."""

    def __init__(self, api: Api, id: str) -> None:
        self.id = id
        self._api = api
        self._path = f"/v1/campaigns/{quote(id, safe='')}"

    def __repr__(self) -> str:
        return f"Campaign({self.id!r})"

    def status(self) -> dict[str, Any]:
        """Its `state`, `budget`, `spent` and so on. `finished` is true once it can buy nothing more as it stands."""
        return self._api.get(self._path)

    def invite(self, sellers: Iterable[object] | str, tier: str | None = None) -> pd.DataFrame:
        """Invites sellers or workers by your own names for them, and gives each one's `token` and `url`."""
        names = [sellers] if isinstance(sellers, str) else [to_text(seller) for seller in sellers]
        return from_documents(self._api.post(f"{self._path}/invites", {"sellers": names, "tier": tier})["invites"])

    def pause(self) -> dict[str, Any]:
        return self._api.post(f"{self._path}/pause")

    def resume(self) -> dict[str, Any]:
        return self._api.post(f"{self._path}/resume")

    def top_up(self, budget: float) -> dict[str, Any]:
        """Raises the budget to this new total."""
        return self._api.post(f"{self._path}/top-up", {"budget": budget})

    def close(self) -> dict[str, Any]:
        """Closes the campaign for good."""
        return self._api.post(f"{self._path}/close")

    def events(self, after: str | None = None) -> tuple[list[dict[str, Any]], str]:
        """All the events since a cursor, and the cursor to give next time."""
        events: list[dict[str, Any]] = []
        while True:
            page = self._api.get(f"{self._path}/events", after=after, limit="1000")
            events += page["events"]
            if page["cursor"] == after:
                return events, page["cursor"]
            after = page["cursor"]

    def add_webhook(self, url: str) -> dict[str, Any]:
        """Has each later event sent to this address. The reply has the `secret` that signs them."""
        return self._api.post(f"{self._path}/webhooks", {"url": url})

    def statistics(self) -> pd.DataFrame:
        """The number that it buys, or the class shares, with 95% intervals."""
        return from_documents(self._api.get(f"{self._path}/statistics")["statistics"])

    def records(self) -> pd.DataFrame:
        """The records that were bought, with the weights that `emptor.estimate` needs."""
        lines = self._api.download(f"{self._path}/records", format="jsonl").splitlines()
        return pd.DataFrame([json.loads(line) for line in lines])

    def add_items(self, items: Table, **options: object) -> None:
        """Adds items to a label campaign, by `emptor labels add`. Those that it has are passed over."""
        with command("labels", "add", self.id) as run:
            run.add_table("items", named(items))
            run.run(options, self._api.environment)

    def import_answers(self, answers: Table, **options: object) -> None:
        """Gives a label campaign answers that were got elsewhere, by `emptor labels import`. They cost nothing."""
        with command("labels", "import", self.id) as run:
            run.add_table("answers", answers)
            run.run(options, self._api.environment)

    def pool(self) -> dict[str, Any]:
        """A label campaign's progress and workers and, after a spot check, its `measuredAccuracy`."""
        return self._api.get(f"{self._path}/pool")

    def labels(self) -> pd.DataFrame:
        """Each item's label and probabilities. The server keeps items' names and labels as text."""
        return read_csv(io.BytesIO(self._api.download(f"{self._path}/labels")), ["item", "label"])

    def answers(self) -> pd.DataFrame:
        return read_csv(io.BytesIO(self._api.download(f"{self._path}/answers")), ["item", "worker", "label"])

    def work(self, function: Labeller, tier: str | None = None, name: str | None = None) -> Work:
        """Makes a function a worker at a tier's price, until the campaign has nothing more to ask of it.

        Args:
            function: Gets an item's values as text, and any picture's bytes as `image`. It returns a label, or a
                label and a confidence, or None to skip the item. If it raises, nothing is paid for that item, and
                another call of `work` goes on from there.
            tier: By default the campaign's tier of machines or, if it has none, the usual one.
            name: The worker's name, by default the function's. Give each model a name of its own.
        """
        name = name or getattr(function, "__name__", type(function).__name__)
        token = self.invite([name], tier or self._machine_tier())["token"].iloc[0]
        with closing(Api(self._api.url, token, self._api.retry_seconds)) as api:
            return work(api, function)

    def _machine_tier(self) -> str | None:
        pool = self._api.get(f"{self._path}/file").get("pool")
        if pool is None:
            raise EmptorError(f"The campaign {self.id} buys records. Only one that buys labels has workers.")
        machines: list[str] = [tier["name"] for tier in pool.get("tiers") or [] if tier.get("machine")]
        if len(machines) > 1:
            raise EmptorError(f"Say which tier the function works in: {', '.join(machines)}.")
        return machines[0] if machines else None
