"""Reads a CSV file into memory with pandas. Unlike an import, it stores nothing."""

import json
import sys
import time

import pandas as pd

start = time.perf_counter()
table = pd.read_csv(json.loads(sys.argv[1])["file"], parse_dates=["Brew_Date"])
print(json.dumps({"ms": 1000 * (time.perf_counter() - start), "rows": len(table)}))
