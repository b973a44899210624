"""Labels from answers that you have, and how good they are."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from emptor._frames import from_documents, read_csv, restore
from emptor._records import results_of
from emptor._tool import Table, command

_ITEM_COLUMNS = ("item", "task", "id")


@dataclass(frozen=True, eq=False)
class Inference:
    """What `infer` found."""

    labels: pd.DataFrame
    """Each `item` with its `label`, that label's `confidence`, and the probability of each class."""

    workers: pd.DataFrame
    """Each `worker` with a guess of their `accuracy`, and what any spot check measures."""

    estimated_accuracy: float | None
    """A guess, which can be far off. Only a spot check measures the accuracy."""

    measured_accuracy: dict[str, float] | None
    """With a spot check: its `estimate`, the `low` and `high` ends of a 95% interval, and the items `checked`."""

    class_shares: pd.DataFrame | None
    """With a spot check: the `estimate`, `low` and `high` of each `class`'s true share."""

    next: list[Any]
    """The items that are most worth another answer."""


def infer(
    answers: Table,
    items: Table | None = None,
    trusted: Iterable[object] = (),
    *,
    spot_check: Table | None = None,
    **options: object,
) -> Inference:
    """Combines answers into labels, as `emptor labels infer` does, with the same options.

    Args:
        answers: The columns `item`, `worker` and `label`, and perhaps `confidence`. A model is a worker.
        items: The column `item`, or else an index that names the items, and any features.
        trusted: Workers whose answers are taken as true.
        spot_check: The frame from `emptor.spot_check`, with its labels filled in.
    """
    items = named(items)
    with command("labels", "infer") as run:
        run.add_table("items", items)
        run.add_table("answers", answers, "--answers")
        run.add_table("spot_check", spot_check, "--spot-check")
        found = run.run_for_json({"trusted": trusted, **options})

    own = _OwnValues([spot_check, answers, items], options)
    labels = _labels_in(found)
    shares = from_documents(found["classShares"]) if found.get("classShares") else None
    workers = from_documents(found["workers"])
    return Inference(
        labels=labels.assign(item=own.items(labels["item"]), label=own.labels(labels["label"])),
        workers=workers if workers.empty else workers.assign(worker=own.workers(workers["worker"])),
        estimated_accuracy=found.get("estimatedAccuracy"),
        measured_accuracy=found.get("measuredAccuracy"),
        class_shares=None if shares is None else shares.assign(**{"class": own.labels(shares["class"])}),
        next=list(own.items(pd.Series(found["next"], dtype=object))),
    )


def spot_check(
    answers: Table, items: Table | None = None, trusted: Iterable[object] = (), **options: object
) -> pd.DataFrame:
    """Draws random items, as `emptor labels spot-check` does, with the same options, such as `count` and `seed`.

    Have someone whom you trust fill in the column `label`. Then give the frame to `infer`, with the same arguments.
    """
    items = named(items)
    with command("labels", "spot-check") as run:
        run.add_table("items", items)
        run.add_table("answers", answers, "--answers")
        path = run.folder / "drawn.csv"
        run.run({"trusted": trusted, **options, "out": path})
        drawn = read_csv(path, text_columns=["item", "label"])

    own = _OwnValues([answers, items], options)
    return drawn.assign(item=own.items(drawn["item"]), label=None)


def simulate_labels(items: Table, answers: Table | None = None, **options: object) -> pd.DataFrame:
    """Shows how good the labels get for a budget, as `emptor labels simulate` does, with the same options."""
    with command("labels", "simulate") as run:
        run.add_table("items", named(items))
        run.add_table("answers", answers, "--answers")
        return results_of(run.run_for_json(options), options)


def named(items: Table | None) -> Table | None:
    """Items without a column of names are named by their index. The tool would number them from 1."""
    if not isinstance(items, pd.DataFrame):
        return items
    has_names = any(str(name).lower() in _ITEM_COLUMNS for name in [*items.columns, *items.index.names])
    return items if has_names or items.index.nlevels > 1 else items.rename_axis("item")


def _labels_in(found: Mapping[str, Any]) -> pd.DataFrame:
    labels = pd.DataFrame(found["labels"], columns=["item", "label", "confidence", "answers", "gain", "probabilities"])
    columns = [f"probability_{name}" for name in found["classes"]]
    return labels.join(pd.DataFrame(list(labels.pop("probabilities")), columns=columns))


@dataclass(frozen=True)
class _OwnValues:
    """Turns the tool's texts back into the values that the caller's frames have."""

    tables: list[Table | None]
    options: Mapping[str, object]

    def items(self, texts: "pd.Series[Any]") -> "pd.Series[Any]":
        return restore(texts, self.tables, [self.options.get("item_column"), *_ITEM_COLUMNS])

    def labels(self, texts: "pd.Series[Any]") -> "pd.Series[Any]":
        return restore(texts, self.tables, [self.options.get("label_column"), self.options.get("known"), "label"])

    def workers(self, texts: "pd.Series[Any]") -> "pd.Series[Any]":
        return restore(texts, self.tables, [self.options.get("worker_column"), "worker"])
