"""Turns data frames into the text that Emptor reads, and its replies into data frames."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import IO, Any

import numpy as np
import pandas as pd

from emptor._errors import EmptorError

# The apostrophe that Emptor's CSV files put before a cell that a spreadsheet would run.
_FORMULA_GUARD = re.compile(r"^'(?=[=+\-@\t\r].*[^']\Z)", re.DOTALL)


def to_text(value: object) -> str:
    """A cell or an option as Emptor reads it. pandas turns 1 into 1.0 beside a missing value, so both are "1"."""
    if isinstance(value, float | np.floating) and float(value).is_integer():
        return str(int(value))
    return str(value)


def write_csv(frame: pd.DataFrame, path: Path) -> None:
    """Writes a frame's columns, and its index if that has a name."""
    if frame.columns.nlevels > 1:
        raise EmptorError(f"The columns of {path.stem} have several levels. Give each column one name.")
    named_levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    table = frame.reset_index(level=named_levels) if named_levels else frame
    cells = [_column_as_text(column, path.stem) for _, column in table.items()]
    if not cells:
        raise EmptorError(f"The frame of {path.stem} has no columns.")
    pd.concat(cells, axis="columns").to_csv(path, index=False, lineterminator="\r\n")


def _column_as_text(column: "pd.Series[Any]", table: str) -> "pd.Series[Any]":
    values = column.astype(object)
    if column.dtype == object and any(isinstance(value, list | tuple | dict | np.ndarray) for value in values):
        raise EmptorError(
            f"The column '{column.name}' of {table} holds lists or arrays. "
            "Drop it or, if they are embeddings, pass numpy.stack of them as `features`."
        )
    return values.map(to_text, na_action="ignore")


def read_csv(source: Path | IO[bytes], text_columns: Iterable[str]) -> pd.DataFrame:
    """Reads one of Emptor's files. Only an empty cell is missing, so "NA" and "007" can be labels."""
    frame = pd.read_csv(source, dtype=dict.fromkeys(text_columns, object), keep_default_na=False, na_values=[""])
    for name in frame.columns:
        if not pd.api.types.is_numeric_dtype(frame[name]):
            frame[name] = frame[name].map(_without_guard, na_action="ignore")
    return frame.rename(columns=_without_guard)


def _without_guard(cell: Any) -> Any:
    return _FORMULA_GUARD.sub("", cell) if isinstance(cell, str) else cell


def from_documents(documents: Sequence[Mapping[str, Any]]) -> pd.DataFrame:
    """A row for each JSON object. Its field `measuredAccuracy.low` becomes the column `measured_accuracy_low`."""
    frame = pd.json_normalize([dict(document) for document in documents], sep="_")
    return frame.rename(columns=lambda name: re.sub(r"(?=[A-Z])", "_", str(name)).lower())


def restore(texts: "pd.Series[Any]", tables: Iterable[object], names: Iterable[object]) -> "pd.Series[Any]":
    """Gives back the caller's own values, such as 7 for "7", so that a result can be joined to their frames.

    The values are looked up in each of the tables, under the first of the names that it has.
    """
    wanted = [str(name).lower() for name in names if name is not None]
    originals: dict[str, object] = {}
    for table in tables:
        if isinstance(table, pd.DataFrame):
            originals |= {to_text(value).strip(): value for value in _values_under(table, wanted)}
    return texts.map(lambda text: originals.get(text, text), na_action="ignore")


def _values_under(table: pd.DataFrame, names: Sequence[str]) -> list[object]:
    levels = enumerate(table.index.names)
    columns: dict[str, Any] = {str(name).lower(): table.index.get_level_values(level) for level, name in levels if name}
    columns |= {str(name).lower(): column for name, column in table.items()}
    found = next((columns[name] for name in names if name in columns), None)
    return [] if found is None else list(found.dropna().drop_duplicates())
