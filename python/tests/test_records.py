import pandas as pd
import pytest

import emptor


def test_a_frame_and_its_file_simulate_alike(clinic, tmp_path):
    clinic.to_csv(tmp_path / "clinic.csv", index=False)
    options = {"label": "diagnosis", "budget": [5, 20], "trials": 2, "learner": "linear"}

    results = emptor.simulate(clinic, **options)

    assert results["budget"].tolist() == [5, 20]
    assert (results["max_spend"] <= results["budget"]).all()
    pd.testing.assert_frame_equal(results, emptor.simulate(tmp_path / "clinic.csv", **options))


def test_a_target_gives_the_budget_that_reaches_it(clinic):
    (plan,) = emptor.simulate(clinic, share={"diagnosis": "diabetes"}, margin=0.15, trials=5).itertuples()
    assert plan.reachable
    assert plan.budget > 0


def test_estimates_use_the_weights():
    records = pd.DataFrame({"smokes": [True, False] * 20, "age": [20.5, 40.5] * 20, "w": [3, 1] * 20})
    statistics = emptor.estimate(records, share={"smokes": True}, mean="age", weight="w")
    assert statistics["estimate"].tolist() == pytest.approx([0.75, 25.5])
    assert statistics["effective_size"].tolist() == pytest.approx([32, 32])
