"""A function labels synthetic messages in a campaign, at its tier's price. Start the server first."""

import pandas as pd

import emptor

items = pd.DataFrame({"message": ["Win a prize now", "Lunch at noon?", "Your prize is waiting", "See you there"]})


def small_model(item: dict[str, str]) -> tuple[str, float]:
    return ("spam", 0.9) if "prize" in item["message"] else ("ham", 0.7)


client = emptor.Client()
campaign = client.create_labels(items, classes=["spam", "ham"], budget=20, price=0.05, tier="model:0.002")
print(campaign.work(small_model))
print(campaign.labels())
