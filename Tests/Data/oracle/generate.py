"""Writes theories.csv from oracle.py, an independent NumPy implementation. Usage: generate.py ORACLE_FOLDER"""
import pathlib
import sys

sys.dont_write_bytecode = True
sys.path.insert(0, sys.argv[1])

import numpy as np
import oracle

HERE = pathlib.Path(__file__).parent
CASES = {
    "oracle/pieces.txt": [0.5, 0.999, 1.001, 1.3, 2.5],
    "ucm-10000-2.25.txt.gz": [0.9, 1.1, 1.5],
    "ucm-10000-3.5.txt.gz": [0.999, 1.2],
    "caves.txt": [1.3],
}

with open(HERE / "theories.csv", "w") as out:
    print("network,lambda,p,theory,node,b,duration,size", file=out)
    for name, lambdas in CASES.items():
        labels, edges = np.unique(np.loadtxt(HERE.parent / name, dtype=int), return_inverse=True)
        a = oracle.adjacency(edges.reshape(-1, 2))
        by_degree = np.argsort(np.diff(a.indptr), kind="stable")
        nodes = sorted({by_degree[0], by_degree[len(labels) // 2], by_degree[-1], len(labels) - 1})
        for lam in lambdas:
            p = float(lam / oracle.lambda_max(a))
            for theory, solve in oracle.THEORIES.items():
                columns = np.array(solve(a, p))
                for node, values in [(labels[n], columns[:, n]) for n in nodes] + [("mean", columns.mean(1))]:
                    print(name, lam, repr(p), theory, node, *(f"{v:.10g}" for v in values), sep=",", file=out)
