"""A campaign for records to train a model on, request by request. The sellers are synthetic."""

import os

import httpx

server = httpx.Client(base_url=os.environ.get("EMPTOR_SERVER", "http://127.0.0.1:5380"))


def call(method: str, path: str, body: object = None, key: str = os.environ["EMPTOR_API_KEY"]) -> httpx.Response:
    response = server.request(method, path, json=body, headers={"Authorization": f"Bearer {key}"})
    if response.is_error:
        raise SystemExit(response.json()["detail"])
    return response


# `emptor init` writes such a file from a pilot table.
file = {
    "format": "emptor-campaign",
    "version": 2,
    "name": "Reading glasses",
    "budget": 50,
    "maxPrice": 2,
    "arrivals": 100,
    "protocol": "broker",
    "learner": "auto",
    "label": {
        "column": "glasses",
        "task": "binary",
        "classes": [{"name": "yes", "values": ["yes"]}, {"name": "no", "values": ["no"]}],
    },
    "features": [{"column": "age", "flagsMissing": False, "number": {"center": 50, "scale": 17, "min": 18, "max": 90}}],
    "meanNorm": 1,
}
campaign = "/v1/campaigns/" + call("POST", "/v1/campaigns", file).json()["id"]
invites = call("POST", f"{campaign}/invites", {"sellers": [f"P{number}" for number in range(100)]}).json()["invites"]

# The sellers' side. Each gives their record, and the least that they would take for it.
for number, invite in enumerate(invites):
    age = 20 + number * 37 % 60
    record = {"age": age, "glasses": "yes" if age > 50 else "no"}
    call("POST", "/v1/bid", {"record": record, "cost": number % 7 / 10}, key=invite["token"])
    if call("GET", campaign).json()["finished"]:
        break

status = call("POST", f"{campaign}/close").json()
print(f"Bought {status['purchases']} records for {status['spent']}.")
print(*call("GET", f"{campaign}/summary").json()["model"], sep="\n")
