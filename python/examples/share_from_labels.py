"""From a model's labels to a share with its interval. Each `# %%` starts a notebook's cell."""

# %% Synthetic messages, of which 30% are complaints. The model also takes a fifth of the others for complaints.
import numpy as np
import pandas as pd

import emptor

random = np.random.default_rng(1)
truth = pd.Series(np.where(np.arange(2000) < 600, "complaint", "other"))
said = truth.mask(random.random(len(truth)) < 0.2, "complaint")
answers = pd.DataFrame({"item": said.index, "worker": "model", "label": said})
print(f"The model says {(said == 'complaint').mean():.1%}.")

# %% Draw random items, and have an expert label them. Here the truth plays the expert.
check = emptor.spot_check(answers, count=200)
check["label"] = check["item"].map(truth)

# %% The interval holds, however biased the model is.
result = emptor.infer(answers, spot_check=check)
share = result.class_shares.set_index("class").loc["complaint"]
print(f"The share is {share.estimate:.1%}, between {share.low:.1%} and {share.high:.1%}.")
