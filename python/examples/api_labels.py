"""A campaign for labels, request by request. The messages are synthetic."""

import os
import time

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
    "name": "Spam or not",
    "budget": 5,
    "price": 0.05,
    "questions": {"label": "Is this message spam?"},
    "pool": {"show": ["message"]},
    "label": {
        "column": "label",
        "task": "binary",
        "classes": [{"name": "spam", "values": ["spam"]}, {"name": "ham", "values": ["ham"]}],
    },
    "features": [{"column": "message", "flagsMissing": False, "text": {"buckets": 4096}}],
    "meanNorm": 1,
}
campaign = "/v1/campaigns/" + call("POST", "/v1/campaigns", file).json()["id"]

messages = {"m1": "Win a prize now", "m2": "Lunch at noon?", "m3": "Your prize is waiting"}
items = [{"item": name, "record": {"message": text}} for name, text in messages.items()]
call("POST", f"{campaign}/items", {"items": items})
token = call("POST", f"{campaign}/invites", {"sellers": ["W1"]}).json()["invites"][0]["token"]

# The worker's side. Each answer brings the next item.
work = call("POST", "/v1/item", key=token).json()
while work["state"] in ("item", "wait"):
    if item := work.get("item"):
        label = "spam" if "prize" in item["record"]["message"] else "ham"
        work = call("POST", "/v1/item/answer", {"turn": item["turn"], "label": label}, key=token).json()
    else:
        time.sleep(1)
        work = call("POST", "/v1/item", key=token).json()

call("POST", f"{campaign}/close")
print(call("GET", f"{campaign}/labels").text)
