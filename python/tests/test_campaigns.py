import httpx
import numpy as np
import pandas as pd
import pytest
from conftest import KEY, unused_port

import emptor

NUMBERS = pd.DataFrame({"item": [f"n{number}" for number in range(12)], "number": range(12)})
PNG = b"\x89PNG\r\n\x1a\n" + bytes(32)


def parity(record):
    return ["even", "odd"][int(record["number"]) % 2]


def for_numbers(client, **options):
    return client.create_labels(NUMBERS, classes=["even", "odd"], budget=5, price=0.05, **options)


@pytest.fixture(scope="module")
def file(clinic):
    return emptor.init(clinic, label="diagnosis", budget=100, max_price=1, arrivals=40, protocol="broker")


@pytest.fixture
def lossy(monkeypatch):
    """Loses the reply to every other request, after the server has carried it out."""
    send = httpx.Client.send
    replies = []

    def send_and_lose(self, request):
        replies.append(send(self, request))
        if len(replies) % 2:
            raise httpx.ReadError("lost")
        return replies[-1]

    monkeypatch.setattr(httpx.Client, "send", send_and_lose)
    monkeypatch.setattr("emptor._api._FIRST_WAIT_SECONDS", 0.001)


def test_a_function_is_asked_and_paid_once_for_each_item_though_replies_are_lost(client, lossy):
    campaign = for_numbers(client, tier="model:0.002", features=np.eye(12))
    asked = []

    def model(record):
        asked.append(record)
        return parity(record), 0.9

    work = campaign.work(model)

    assert work == emptor.Work("done", answers=12, earned=0.024)
    assert sorted(int(record.pop("number")) for record in asked) == list(range(12))
    assert not any(asked), "a worker sees no embedding"
    assert campaign.status()["spent"] == 0.024
    assert campaign.labels()["label"].tolist() == ["even", "odd"] * 6
    assert campaign.answers()["confidence"].tolist() == [0.9] * 12


def test_work_goes_on_after_the_function_fails_and_skips_are_free(client, server):
    campaign = for_numbers(client)
    with pytest.raises(ZeroDivisionError):
        campaign.work(lambda _: 1 / 0, name="model")
    with pytest.raises(emptor.EmptorError, match="'maybe'"):
        campaign.work(lambda _: "maybe", name="model")
    assert campaign.status()["spent"] == 0

    with emptor.Client(server, campaign.invite("model")["token"][0]) as worker:
        work = worker.work(lambda record: None if record["number"] == "3" else parity(record))

    assert (work.answers, work.earned) == (11, 0.55)


@pytest.mark.parametrize(("change", "state"), [("pause", "paused"), ("close", "closed")])
def test_work_stops_when_the_campaign_does(client, change, state):
    campaign = for_numbers(client)

    def model(record):
        getattr(campaign, change)()
        return parity(record)

    assert campaign.work(model).state == state


def test_a_function_gets_an_items_picture(client, tmp_path):
    (tmp_path / "a.png").write_bytes(PNG)
    items = pd.DataFrame({"file": ["a.png"]})
    campaign = client.create_labels(items, classes=["x", "y"], budget=1, price=0.05, images=tmp_path)
    campaign.work(lambda record: "x" if record["image"] == PNG else "y")
    assert campaign.answers()["label"].tolist() == ["x"]


def test_a_budget_can_be_raised_to_a_number_from_a_frame(client):
    assert for_numbers(client).top_up(NUMBERS["number"].max())["budget"] == 11


def test_items_and_answers_can_be_added(client):
    campaign = for_numbers(client)
    campaign.add_items(pd.DataFrame({"item": ["=13"], "number": [13]}))
    campaign.import_answers(pd.DataFrame({"item": ["=13"], "worker": ["model"], "label": ["odd"]}))
    assert (campaign.pool()["items"], campaign.pool()["imported"]) == (13, 1)
    assert campaign.labels().set_index("item")["label"]["=13"] == "odd"


def test_a_lost_reply_or_a_repeated_key_makes_no_second_campaign(client, file, lossy):
    before = len(client.campaigns())
    client.create(file)
    assert client.create(file, idempotency_key="study").id == client.create(file, idempotency_key="study").id
    assert len(client.campaigns()) == before + 2


def test_a_campaign_for_records_goes_from_its_file_to_estimates_and_a_payout(client, server, file, clinic):
    campaign = client.create(file)
    _, start = campaign.events()
    rows = clinic.head(40).astype(object).where(clinic.notna(), None).to_dict("records")
    for token, row in zip(campaign.invite(range(40))["token"], rows, strict=True):
        with emptor.Client(server, token) as seller:
            seller.request("/v1/bid", {"record": row, "cost": 0})

    status = campaign.close()
    events, cursor = campaign.events(after=start)

    assert status["finished"]
    assert [event["type"] for event in events].count("purchase.made") == len(campaign.records()) == 40
    assert campaign.events(after=cursor) == ([], cursor)
    share = emptor.estimate(campaign.records(), share={"diagnosis": "diabetes"})["estimate"][0]
    assert share == pytest.approx((clinic["diagnosis"].head(40) == "diabetes").mean())
    assert client.request(f"/v1/campaigns/{campaign.id}/payouts", {})["total"] == status["spent"]


def test_refusals_are_emptors_own(client, server, file):
    with pytest.raises(emptor.EmptorError, match="budget") as refusal:
        client.create(file | {"budget": -1})
    assert (refusal.value.status, refusal.value.code, refusal.value.field) == (422, "invalid", "budget")
    with pytest.raises(emptor.EmptorError) as refusal:
        emptor.Client(server, "wrong").campaigns()
    assert refusal.value.code == "unknown-key"
    with pytest.raises(emptor.EmptorError, match="buys records"):
        client.create(file).work(parity)
    with pytest.raises(emptor.EmptorError, match="Is the server running"):
        emptor.Client(f"http://127.0.0.1:{unused_port()}", KEY, retry_seconds=0.1).campaigns()


def test_a_busy_server_gets_the_time_that_it_asks_for(client, monkeypatch):
    busy = httpx.Response(503, headers={"Retry-After": "20"}, json={"code": "busy", "detail": "It is busy."})
    waits = []
    monkeypatch.setattr(httpx.Client, "send", lambda *_: busy)
    monkeypatch.setattr("emptor._api.time.sleep", waits.append)
    with pytest.raises(emptor.EmptorError, match="It is busy"):
        client.campaigns()
    assert waits == [20, 20]
