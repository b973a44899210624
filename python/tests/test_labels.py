import numpy as np
import pandas as pd
import pytest

import emptor


def answers_for(items, labels, workers=("a", "b")):
    return pd.concat([pd.DataFrame({"item": items, "worker": worker, "label": labels}) for worker in workers])


@pytest.mark.parametrize(
    ("items", "labels"),
    [
        ([10, 11, 12, 13], [1, 0, 1, 0]),
        ([0, 1, 2, 3], [True, False, True, False]),
        (["007", "7", "NA", "total"], ["None", "01", "None", "01"]),
        (["=1+1", 'say "a,b"', "two\nlines", "größe"], ["-ve", "+ve", "-ve", "+ve"]),
    ],
)
def test_items_and_labels_come_back_as_they_were_given(items, labels):
    answers = answers_for(items, labels)

    check = emptor.spot_check(answers, count=4)
    check["label"] = check["item"].map(dict(zip(items, labels, strict=True)))
    result = emptor.infer(answers, spot_check=check)

    assert result.labels["item"].tolist() == items
    assert result.labels["label"].tolist() == labels
    assert result.labels["label"].dtype == pd.Series(labels).dtype
    assert set(result.class_shares["class"]) == set(labels)
    assert result.measured_accuracy["estimate"] == 1


def test_a_trusted_worker_overrules_the_others():
    expert = pd.DataFrame({"item": [1], "worker": "expert, senior", "label": ["y"]})
    answers = pd.concat([answers_for([1, 2, 3], ["x", "y", "x"]), expert])

    assert emptor.infer(answers).labels["label"][0] == "x"
    assert emptor.infer(answers, trusted=["expert, senior"]).labels["label"][0] == "y"


@pytest.mark.parametrize("kind", ["<f2", ">f4", "<f8", "i1", ">i2", "<i4", "<i8", "u1", "<u2", ">u4", "<u8", "?"])
def test_embeddings_label_the_items_that_have_no_answer(kind):
    truth = np.arange(60) % 2
    embeddings = np.column_stack([truth, 1 - truth, np.arange(60) % 3 == 0]).astype(kind, order="CF"[len(kind) % 2])
    items = pd.DataFrame(index=range(60))

    result = emptor.infer(answers_for(range(40), truth[:40]), items, features=embeddings)

    assert result.labels["item"].tolist() == list(range(60))
    assert result.labels["label"].tolist() == truth.tolist()


def test_a_notice_is_a_warning_at_the_callers_line():
    items = pd.DataFrame({"item": range(40), "row": range(40)})
    with pytest.warns(emptor.Notice, match="Left out 'row'") as caught:
        emptor.infer(answers_for(range(40), ["x", "y"] * 20), items)
    assert caught[0].filename == __file__


def test_slips_get_messages_that_name_them():
    answers = answers_for([1, 2], ["x", "y"])
    with pytest.raises(emptor.EmptorError, match="'nobody'"):
        emptor.infer(answers, trusted=["nobody"])
    with pytest.raises(emptor.EmptorError, match="--clases"):
        emptor.infer(answers, clases=["x", "y"])
    with pytest.raises(emptor.EmptorError, match=r"^'features\.npy' has 3 rows, and the table has 2"):
        emptor.infer(answers, pd.DataFrame({"item": [1, 2]}), features=np.eye(3))
    with pytest.raises(emptor.EmptorError, match="'vector' of items holds lists"):
        emptor.infer(answers, pd.DataFrame({"item": [1, 2], "vector": [[1, 2], [3, 4]]}))
    with pytest.raises(TypeError, match="not list"):
        emptor.infer([1, 2])


@pytest.mark.parametrize("named", ["", "no-such-tool"])
def test_a_missing_tool_says_how_to_install_it(named, monkeypatch, tmp_path):
    monkeypatch.setenv("EMPTOR_TOOL", named)
    for variable in ("PATH", "HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    with pytest.raises(emptor.EmptorError, match="dotnet tool install"):
        emptor.infer(answers_for([1, 2], ["x", "y"]))


def test_a_simulation_has_a_row_for_each_budget():
    items = pd.DataFrame({"gold": ["x", "y"] * 30})
    results = emptor.simulate_labels(items, budget=[60, 300], strategy="majority", trials=2)
    assert results["budget"].tolist() == [60, 300]
    assert results["accuracy"].is_monotonic_increasing
