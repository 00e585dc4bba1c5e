"""Times oracle.py on one thread for the theory suite, and saves its answers as raw doubles.

Usage: theory_oracle.py ORACLE_FOLDER EDGES TASK P OUTPUT
EDGES holds pairs of 32-bit node numbers. TASK is "eigenvalue" or a theory. Prints the seconds taken.
"""
import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
sys.dont_write_bytecode = True
folder, edges, task, p, output = sys.argv[1:]
sys.path.insert(0, folder)

import numpy as np
import oracle

a = oracle.adjacency(np.fromfile(edges, np.int32).reshape(-1, 2))
times = []
while len(times) < 5 and sum(times) < 3:
    start = time.perf_counter()
    answer = [oracle.lambda_max(a)] if task == "eigenvalue" else oracle.THEORIES[task](a, float(p))
    times.append(time.perf_counter() - start)
np.asarray(answer, float).tofile(output)
print(min(times))
