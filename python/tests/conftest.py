"""The tests run the real tool and its server, from the Release build unless EMPTOR_TOOL names another."""

import os
import socket
import subprocess
import time
from pathlib import Path

import httpx
import pandas as pd
import pytest

import emptor

ROOT = Path(__file__).parents[2]
KEY = "a-key-for-these-tests-only-0123456789"

os.environ.setdefault("EMPTOR_TOOL", str(ROOT / "artifacts/bin/Emptor.Cli/release/Emptor.Cli"))


def unused_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def wait_for(process, url):
    while process.poll() is None:
        try:
            return httpx.get(url)
        except httpx.TransportError:
            time.sleep(0.1)
    pytest.fail(f"{process.args} ended with {process.returncode}.")


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    url = f"http://127.0.0.1:{unused_port()}"
    data = tmp_path_factory.mktemp("store")
    words = [os.environ["EMPTOR_TOOL"], "serve", "--urls", url, "--data", data, "--allow-private-webhooks"]
    with subprocess.Popen(words, env={**os.environ, "EMPTOR_API_KEY": KEY}, stdout=subprocess.DEVNULL) as process:
        try:
            wait_for(process, f"{url}/readyz")
            yield url
        finally:
            process.kill()


@pytest.fixture
def client(server):
    with emptor.Client(server, KEY) as client:
        yield client


@pytest.fixture(scope="session")
def clinic():
    return pd.read_csv(ROOT / "examples/clinic.csv", nrows=400).drop(columns=["patient_id", "asking_price"])
