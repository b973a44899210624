"""Plans for buying records, and estimates from those that were bought."""

import json
from typing import Any

import pandas as pd

from emptor._frames import from_documents
from emptor._tool import Table, command


def simulate(data: Table, **options: object) -> pd.DataFrame:
    """Shows what a budget buys from sellers like these rows, as `emptor simulate` does, with the same options.

    There is a row for each strategy and budget. Without a budget, a row has the one that reaches the target.
    """
    with command("simulate") as run:
        run.add_table("data", data)
        return results_of(run.run_for_json(options), options)


def estimate(records: Table, **options: object) -> pd.DataFrame:
    """Estimates shares, means and coefficients with 95% intervals, as `emptor estimate` does, with the same options."""
    with command("estimate") as run:
        run.add_table("records", records)
        return from_documents(run.run_for_json(options)["statistics"])


def init(pilot: Table, **options: object) -> dict[str, Any]:
    """Gives a campaign file for records like these, as `emptor init` does. Edit it, and pass it to `Client.create`."""
    with command("init") as run:
        run.add_table("pilot", pilot)
        file: dict[str, Any] = json.loads(run.run(options))
        return file


def results_of(simulation: dict[str, Any], options: dict[str, object]) -> pd.DataFrame:
    is_planned = options.get("budget") is None and "plans" in simulation
    return from_documents(simulation["plans" if is_planned else "results"])
