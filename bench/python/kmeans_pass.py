"""One pass of Lloyd's algorithm, without the cost of setting a fit up."""

import json
import sys
import time

import numpy as np
from sklearn.cluster import KMeans

EXTRA_PASSES = 10

job = json.loads(sys.argv[1])
# Single precision, in which scikit-learn is faster.
table = (np.outer(np.arange(job["rows"]), job["steps"]) % 1).astype(np.float32)


def fit(passes):
    start = time.perf_counter()
    model = KMeans(job["k"], init=table[: job["k"]], n_init=1, max_iter=passes, tol=0).fit(table)
    return model, 1000 * (time.perf_counter() - start)


times = []
for _ in range(5):
    (once, short), (often, long) = fit(1), fit(1 + EXTRA_PASSES)
    times.append((long - short) / (often.n_iter_ - once.n_iter_))
print(json.dumps({"times": times, "centres": once.cluster_centers_.ravel().tolist()}))
