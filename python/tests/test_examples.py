import os
import re
import subprocess
import sys

import httpx
import pandas as pd
import pytest
from conftest import KEY, ROOT, unused_port, wait_for

EXAMPLES = ROOT / "python/examples"


def output_of(example, **environment):
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "python/src"), **environment}
    return subprocess.check_output([sys.executable, EXAMPLES / example], env=environment, text=True)


def test_the_notebook_corrects_the_models_share():
    said, _, low, high = map(float, re.findall(r"([\d.]+)%", output_of("share_from_labels.py")))
    assert low < 30 < high < said


@pytest.mark.parametrize(
    ("example", "expected"),
    [
        ("model_as_worker.py", r"answers=4, earned=0.008.*\n.*\n.* spam .*\n.* ham "),
        ("api_labels.py", r"m1,spam,.*\s+m2,ham,.*\s+m3,spam,"),
        ("api_number.py", r"The share is [\d.]+%, between [\d.]+% and [\d.]+%"),
        ("api_records.py", r"Bought \d\d+ records for .*\s.*glasses"),
    ],
)
def test_each_kind_of_campaign_runs_by_the_api(server, example, expected):
    assert re.search(expected, output_of(example, EMPTOR_SERVER=server, EMPTOR_API_KEY=KEY))


def test_the_receiver_takes_only_signed_events(client):
    campaign = client.create_labels(pd.DataFrame({"text": ["a", "b"]}), classes=["x", "y"], budget=1, price=0.05)
    port = unused_port()
    url = f"http://127.0.0.1:{port}"
    environment = {**os.environ, "EMPTOR_WEBHOOK_SECRET": campaign.add_webhook(url)["secret"]}
    words = [sys.executable, EXAMPLES / "receive_webhooks.py", str(port)]
    with subprocess.Popen(words, env=environment, stdout=subprocess.PIPE, text=True) as receiver:
        try:
            wait_for(receiver, url)
            now = str(int(pd.Timestamp.now("UTC").timestamp()))
            headers = {"webhook-id": "evt_1", "webhook-timestamp": now, "webhook-signature": "v1,AAAA"}
            assert httpx.post(url, json={"id": "evt_1"}, headers=headers).status_code == 401

            campaign.pause()

            assert receiver.stdout.readline().startswith("campaign.paused")
        finally:
            receiver.kill()


def test_the_manuals_code_is_that_of_the_examples():
    examples = "".join(path.read_text(encoding="utf-8") for path in EXAMPLES.glob("*.py"))
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/guides/python.md").read_text(encoding="utf-8"), re.DOTALL)
    assert blocks
    assert [block for block in blocks if block not in examples] == []


def test_the_package_has_the_tools_version():
    version = re.search(r"<Version>(.+)</Version>", (ROOT / "Directory.Build.props").read_text())[1]
    assert f'version = "{version}"' in (ROOT / "python/pyproject.toml").read_text()
