"""A Python function as a worker in a label campaign."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from emptor._api import Api
from emptor._errors import EmptorError
from emptor._frames import to_text

Labeller = Callable[[dict[str, Any]], object]

_WAIT_SECONDS = 1


@dataclass(frozen=True)
class Work:
    """Why a worker stopped, and all that it has done in the campaign."""

    state: str
    """`done`, `budget-spent`, `paused`, `closed` or `dismissed`."""

    answers: int
    earned: float


def work(api: Api, function: Labeller) -> Work:
    """Answers items with a worker's token, until the campaign has no more for it."""
    reply = api.post("/v1/item")
    while reply["state"] in ("item", "wait"):
        if reply["state"] == "wait":
            time.sleep(_WAIT_SECONDS)
            reply = api.post("/v1/item")
        else:
            reply = _answer(api, reply["item"], function)
    return Work(reply["state"], reply["answers"], reply["earned"])


def _answer(api: Api, item: dict[str, Any], function: Labeller) -> dict[str, Any]:
    image = {"image": api.download(item["image"])} if item.get("image") else {}
    answer = _as_request(function(item["record"] | image))
    try:
        return api.post("/v1/item/answer", {"turn": item["turn"], **answer})
    except EmptorError as error:
        # The function took so long that the item went to someone else, or the campaign has ended meanwhile.
        if error.code not in ("offer-expired", "no-offer", "campaign-closed"):
            raise
        return api.post("/v1/item")


def _as_request(answer: Any) -> dict[str, object]:
    match answer:
        case None:
            return {"skip": True}
        case (label, confidence):
            return {"label": to_text(label), "confidence": float(confidence)}
        case _:
            return {"label": to_text(answer)}
