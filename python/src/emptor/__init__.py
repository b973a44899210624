"""Emptor from Python, with data frames in and out.

The functions run the `emptor` tool, which does all the mathematics. `Client` calls a server's API.
"""

from emptor._campaign import Campaign
from emptor._client import Client
from emptor._errors import EmptorError, Notice
from emptor._labels import Inference, infer, simulate_labels, spot_check
from emptor._records import estimate, init, simulate
from emptor._worker import Work

__all__ = [
    "Campaign",
    "Client",
    "EmptorError",
    "Inference",
    "Notice",
    "Work",
    "estimate",
    "infer",
    "init",
    "simulate",
    "simulate_labels",
    "spot_check",
]
