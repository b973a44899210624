"""A campaign for a share, request by request. The sellers are synthetic."""

import os

import httpx

server = httpx.Client(base_url=os.environ.get("EMPTOR_SERVER", "http://127.0.0.1:5380"))


def call(method: str, path: str, body: object = None, key: str = os.environ["EMPTOR_API_KEY"]) -> httpx.Response:
    response = server.request(method, path, json=body, headers={"Authorization": f"Bearer {key}"})
    if response.is_error:
        raise SystemExit(response.json()["detail"])
    return response


file = {
    "format": "emptor-campaign",
    "version": 3,
    "name": "Smoking survey",
    "budget": 100,
    "maxPrice": 2,
    "arrivals": 100,
    "protocol": "broker",
    "strategy": "representative",
    "statistic": {"column": "smokes", "values": ["yes"]},
    "label": {
        "column": "smokes",
        "task": "binary",
        "classes": [{"name": "yes", "values": ["yes"]}, {"name": "no", "values": ["no"]}],
    },
    "features": [],
    "meanNorm": 1,
}
campaign = "/v1/campaigns/" + call("POST", "/v1/campaigns", file).json()["id"]
invites = call("POST", f"{campaign}/invites", {"sellers": [f"P{number}" for number in range(100)]}).json()["invites"]

# The sellers' side. Each gives their answer, and the least that they would take for it.
for number, invite in enumerate(invites):
    record = {"smokes": "yes" if number % 4 == 0 else "no"}
    call("POST", "/v1/bid", {"record": record, "cost": number % 7 / 10}, key=invite["token"])
    if call("GET", campaign).json()["finished"]:
        break

call("POST", f"{campaign}/close")
share = call("GET", f"{campaign}/statistics").json()["statistics"][0]
print(f"The share is {share['estimate']:.1%}, between {share['low']:.1%} and {share['high']:.1%}.")
