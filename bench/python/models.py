"""Splits, fits and predicts every row, on all cores. The table is already in memory."""

import json
import sys
import time
import warnings

import numpy as np
import pandas as pd
from sklearn.ensemble import RandomForestRegressor
from sklearn.linear_model import LogisticRegression
from sklearn.model_selection import train_test_split
from sklearn.neural_network import MLPRegressor
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler

warnings.simplefilter("ignore")
job = json.loads(sys.argv[1])
algorithm = job["algorithm"]
table = pd.read_csv(job["file"], usecols=job["measured"] + ["Quality_Score"])
x = np.column_stack([table[job["measured"]]] + [table.eval(formula) for formula in job["derived"].values()])
y = table["Quality_Score"].to_numpy()

if algorithm == "forest":
    model = RandomForestRegressor(10, max_depth=10, n_jobs=-1, random_state=0)
elif algorithm == "boosting":
    from xgboost import XGBRegressor

    model = XGBRegressor(n_estimators=100, max_depth=6, learning_rate=0.1, min_child_weight=20, tree_method="hist")
elif algorithm == "logistic":
    model = make_pipeline(StandardScaler(), LogisticRegression())
    y = y.round()
else:
    # Single precision, as ours is. A centred target spares it the first epoch's climb to the mean.
    model = make_pipeline(StandardScaler(), MLPRegressor((100, 50, 28, 14), batch_size=256, max_iter=3, random_state=0))
    x, y = x.astype("float32"), (y - y.mean()).astype("float32")

start = time.perf_counter()
train, test = train_test_split(np.arange(len(y)), test_size=0.2, random_state=0)
predicted = model.fit(x[train], y[train]).predict(x)
ms = 1000 * (time.perf_counter() - start)

misses = predicted[test] - y[test]
error = np.mean(misses != 0) if algorithm == "logistic" else np.sqrt(np.mean(misses**2))
print(json.dumps({"ms": ms, "error": float(error)}))
