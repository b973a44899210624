"""Runs the `emptor` tool on data frames."""

import json
import os
import re
import shutil
import subprocess
import tempfile
import traceback
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from emptor._errors import EmptorError, Notice
from emptor._frames import to_text, write_csv

Table = pd.DataFrame | str | os.PathLike[str]

_HOW_TO_INSTALL = """Install the .NET 10 SDK and, in a clone of Emptor's repository, run:
  dotnet pack -c Release -o artifacts/packages
  dotnet tool install --global Emptor.Cli --source artifacts/packages
If the tool is installed but not on the PATH, set EMPTOR_TOOL to its path."""

# A frame's layout is known, so the tool is left nothing to guess about it.
_FRAME_LAYOUT = {
    "input_format": "csv",
    "encoding": "utf-8",
    "delimiter": "comma",
    "decimal": "point",
    "header": "yes",
    "skip_first": 0,
    "skip_last": 0,
}

# To these, True and False are labels. To any other option they mean on and off.
_OPTIONS_FOR_A_CLASS = ("positive", "negative", "share")

_PROGRESS = re.compile(r", \d+% done\.$")


class Command:
    """One run of the tool, with a temporary folder for its files."""

    def __init__(self, words: Iterable[str], folder: Path) -> None:
        self.folder = folder
        self._arguments = list(words)
        self._has_only_frames = True

    def add_table(self, name: str, table: Table | None, option: str | None = None) -> None:
        """Gives a frame or a file as the command's argument, or as an option. Messages call a frame by `name`."""
        if table is None:
            return
        if isinstance(table, pd.DataFrame):
            path = self.folder / name
            write_csv(table, path)
        elif isinstance(table, str | os.PathLike):
            path = Path(table).absolute()
            self._has_only_frames = False
        else:
            raise TypeError(f"{name} must be a pandas DataFrame or a file's path, and not {type(table).__name__}.")
        self._arguments.append(f"{option}={path}" if option else str(path))

    def run(self, options: Mapping[str, object], environment: Mapping[str, str] | None = None) -> str:
        """Gives the tool's output. Its notes become warnings, and its error an exception."""
        options = {**_FRAME_LAYOUT, **options} if self._has_only_frames else options
        flags = [flag for name, value in options.items() for flag in _flags(name, self._stored(name, value))]
        finished = subprocess.run(
            [_find_tool(), *self._arguments, *flags],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            env={**os.environ, **(environment or {})},
            check=False,
        )
        faults = []
        for line in finished.stderr.replace(f"{self.folder}{os.sep}", "").splitlines():
            if not line.startswith("note: "):
                faults.append(line.removeprefix("error: "))
            elif not _PROGRESS.search(line):
                warnings.warn(line.removeprefix("note: "), Notice, stacklevel=_caller_level())
        if finished.returncode != 0:
            raise EmptorError("\n".join(faults) or f"The tool ended with the status {finished.returncode}.")
        return finished.stdout

    def run_for_json(self, options: Mapping[str, object], environment: Mapping[str, str] | None = None) -> Any:
        return json.loads(self.run({**options, "json": True}, environment))

    def _stored(self, name: str, value: object) -> object:
        """An array of features goes by a file."""
        if name != "features" or value is None or isinstance(value, str | os.PathLike):
            return value
        path = self.folder / "features.npy"
        np.save(path, np.asarray(value))
        return path


@contextmanager
def command(*words: str) -> Iterator[Command]:
    with tempfile.TemporaryDirectory(prefix="emptor-") as folder:
        yield Command(words, Path(folder))


def _find_tool() -> str:
    if named := os.environ.get("EMPTOR_TOOL"):
        if found := shutil.which(named):
            return found
        raise EmptorError(f"EMPTOR_TOOL is '{named}', which is not a program. {_HOW_TO_INSTALL}")
    # A notebook often starts without the folder of .NET's global tools on its PATH.
    if found := shutil.which("emptor") or shutil.which("emptor", path=Path.home() / ".dotnet" / "tools"):
        return found
    raise EmptorError(f"The emptor tool was not found. {_HOW_TO_INSTALL}")


def _flags(name: str, value: object) -> list[str]:
    """`max_price=2` is `--max-price=2`, and `share={"a": [1, 2]}` is `--share=a=1,2`."""
    flag = "--" + name.replace("_", "-")
    if value is None:
        return []
    if isinstance(value, bool) and name not in _OPTIONS_FOR_A_CLASS:
        return [flag] if value else []
    if isinstance(value, Mapping):
        return [f"{flag}={column}={_comma_list(values)}" for column, values in value.items()]
    if _is_list(value):
        return [f"{flag}={joined}"] if (joined := _comma_list(value)) else []
    return [f"{flag}={to_text(value)}"]


def _is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _comma_list(values: Any) -> str:
    return ",".join(to_text(value).replace(",", "\\,") for value in (values if _is_list(values) else [values]))


def _caller_level() -> int:
    """The `stacklevel` at which a warning points to the user's own line."""
    package = str(Path(__file__).parent)
    frames = reversed(traceback.extract_stack()[:-1])
    return next((level for level, frame in enumerate(frames, 1) if not frame.filename.startswith(package)), 1)
