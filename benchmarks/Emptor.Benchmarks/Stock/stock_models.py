"""Fits scikit-learn's stock models for the benchmark: one JSON request a line in, one JSON answer a line out.

A request names two files of 32-bit floats, with a row for each record: its label, then its features. Or it has
texts and their labels, and the settings of some rivals.
"""

import functools
import json
import sys
import time
import warnings

import numpy as np
from scipy import sparse
from sklearn import ensemble, linear_model, svm
from sklearn.compose import TransformedTargetRegressor
from sklearn.feature_extraction.text import TfidfVectorizer
from sklearn.preprocessing import StandardScaler

CLASSIFIERS = {
    "linear": lambda: linear_model.LogisticRegression(max_iter=1000),
    "SVM": lambda: svm.SVC(C=5),
    "forest": lambda: ensemble.ExtraTreesClassifier(random_state=0),
    "boosting": lambda: ensemble.HistGradientBoostingClassifier(random_state=0),
}
REGRESSORS = {
    "linear": linear_model.Ridge,
    "SVM": lambda: TransformedTargetRegressor(svm.SVR(C=5), transformer=StandardScaler()),
    "forest": lambda: ensemble.ExtraTreesRegressor(random_state=0),
    "boosting": lambda: ensemble.HistGradientBoostingRegressor(random_state=0),
}


def read(path, features):
    rows = np.fromfile(path, np.float32).reshape(-1, features + 1).astype(float)
    return np.ascontiguousarray(rows[:, 1:]), rows[:, 0]


def predict(request, train, labels, test):
    if len(set(labels)) < 2:
        return np.full(len(test), labels[0] if len(labels) else 0)
    models = REGRESSORS if request["regression"] else CLASSIFIERS
    return models[request["model"]]().fit(train, labels).predict(test)


def answer(request):
    train, labels = read(request["train"], request["features"])
    test, truth = read(request["test"], request["features"])
    start = time.perf_counter()
    guesses = predict(request, train, labels, test)
    seconds = time.perf_counter() - start
    error = np.sqrt(np.mean((guesses - truth) ** 2)) if request["regression"] else np.mean(guesses != truth)
    return {"error": float(error), "seconds": seconds}


def answer_on_text(request):
    train, test = request["train"], request["test"]

    @functools.cache
    def tf_idf(analyzer, lengths):
        vectorizer = TfidfVectorizer(analyzer=analyzer, ngram_range=lengths, sublinear_tf=True)
        return vectorizer.fit_transform(train["texts"]), vectorizer.transform(test["texts"])

    results = []
    for rival in request["rivals"]:
        start = time.perf_counter()
        blocks = zip(tf_idf("word", (1, rival["wordGrams"])), tf_idf("char_wb", (2, 5)))
        bought, held_back = (sparse.hstack(pair).tocsr() for pair in blocks)
        guesses = svm.LinearSVC(C=rival["c"], random_state=0).fit(bought, train["labels"]).predict(held_back)
        seconds = time.perf_counter() - start
        results.append({"error": float(np.mean(guesses != np.array(test["labels"]))), "seconds": seconds})
    return results


warnings.simplefilter("ignore")
for line in sys.stdin:
    request = json.loads(line)
    print(json.dumps(answer_on_text(request) if "rivals" in request else answer(request)), flush=True)
