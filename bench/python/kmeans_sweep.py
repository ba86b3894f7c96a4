"""The bare sweep: one k-means++ start for each k, and no silhouettes."""

import json
import sys
import time

import pandas as pd
from sklearn.cluster import KMeans
from sklearn.preprocessing import StandardScaler

job = json.loads(sys.argv[1])
table = pd.read_csv(job["file"], usecols=job["features"]).to_numpy()

start = time.perf_counter()
scaled = StandardScaler().fit_transform(table).astype("float32")
models = [KMeans(k, n_init=1, random_state=0).fit(scaled) for k in range(2, job["maxK"] + 1)]
ms = 1000 * (time.perf_counter() - start)

# scikit-learn sums its own inertia in single precision, which drifts over a million rows.
inertias = [((scaled - m.cluster_centers_[m.labels_]) ** 2).sum(dtype="float64") for m in models]
print(json.dumps({"ms": ms, "inertias": inertias}))
