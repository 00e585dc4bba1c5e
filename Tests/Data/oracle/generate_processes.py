"""Writes processes.json from processes.py, an independent SciPy implementation. Usage: generate_processes.py FOLDER"""
import json
import pathlib
import sys

sys.dont_write_bytecode = True
sys.path.insert(0, sys.argv[1])

import numpy as np
import processes
import scipy.integrate

RANDOM = np.random.default_rng(12)
PROCESSES = {"one step": 1.0, "recovery": 0.3, "continuous": None}


def tangle(n, directed, weighted):
    w = (RANDOM.random((n, n)) < 0.35) * (RANDOM.lognormal(size=(n, n)).round(2) if weighted else 1.0)
    w[np.arange(n - 1), np.arange(1, n)] += w.diagonal(1) == 0
    np.fill_diagonal(w, 0)
    return w if directed else np.triu(w) + np.triu(w).T


def arcs(*rows):
    w = np.zeros((1 + max(max(row[:2]) for row in rows),) * 2)
    for i, j, weight in rows:
        w[i, j] = weight
    return w


def stiff_horizon(rates, time):
    """In 1 − c beside c, and with the moment of c', since the plain form cancels at such rates."""
    def slope(t, y):
        u, c, d, later, _ = y.reshape(5, -1)
        loss = 1 + rates @ u
        return np.concatenate([c * (rates @ u) - u, 1 - c * loss, c * (rates @ d) - d * loss,
                               c * (rates @ (c + later)) - later * loss, t * d])

    n = len(rates)
    start = np.repeat([1.0, 0, 1, 0, 0], n)
    solved = scipy.integrate.solve_ivp(slope, (0, time), start, "LSODA", rtol=1e-11, atol=1e-50, first_step=1e-25)
    assert solved.success
    _, c, _, later, moment = solved.y[:, -1].reshape(5, -1)
    return c, moment / c, 1 + later / c


def case(name, theory, w, p, recovery, steps, values):
    b, duration, size = ([float(f"{v:.10g}") for v in column] for column in values)
    rows = [[int(i), int(j), w[i, j]] for i, j in zip(*w.nonzero())]
    return dict(Name=name, Theory=theory, Arcs=rows, P=p, Recovery=recovery, Steps=steps,
                B=b, Duration=duration, Size=size)


def cases():
    for directed in (False, True):
        for weighted in (False, True):
            w = tangle(7, directed, weighted)
            for process, r in PROCESSES.items():
                for lam in (0.7, 1.6):
                    p = float(f"{lam * (r or 1) / processes.radius(w):.4g}")
                    name = f"{'directed' if directed else 'undirected'}, {'weighted, ' * weighted}{process}, {lam}"
                    for theory, steps in (("horizon", 9), ("qmf", 3000)):
                        values = (processes.horizon_discrete(1 - (1 - p) ** w, r, steps) if r
                                  else processes.horizon_continuous(p * w, steps))
                        yield case(name, theory, w, p, r, steps, values)

    # A weight of 10⁹ is a chance of exactly 1.
    both = [(0, 1, 0.5), (1, 0, 0.5), (0, 2, 3), (2, 0, 3), (0, 3, 1.2), (3, 0, 1.2)]
    stars = {
        "weighted star": arcs(*both),
        "directed star": arcs((0, 1, 2), (1, 0, 0.4), (0, 2, 0.7), (2, 0, 3), (0, 3, 1), (4, 0, 2.5)),
        "star with certain arcs": arcs((0, 1, 1e9), (1, 0, 0.4), (0, 2, 0.7), (2, 0, 1e9), (0, 3, 1e-9), (4, 0, 1e9)),
        "star with nearly certain arcs": arcs((0, 1, 60), (1, 0, 1), (0, 2, 1), (2, 0, 60), (0, 3, 2), (3, 0, 2)),
    }
    for name, w in stars.items():
        for steps in (7, 300):
            yield case(f"{name}, {steps}", "pair", w, 0.4, 1.0, steps,
                       processes.exact_discrete(1 - 0.6 ** w, 1.0, steps))

    tree = arcs((0, 1, 2), (0, 2, 1e9), (1, 3, 0.3), (1, 4, 1e-9), (2, 5, 1.5))
    cycle = arcs((0, 1, 5), (1, 2, 1e9), (2, 3, 8), (3, 0, 6))
    for theory in ("horizon", "pair"):
        yield case("directed cycle", theory, cycle, 0.4, 1.0, 40, processes.exact_discrete(1 - 0.6 ** cycle, 1.0, 40))
        yield case("out-tree", theory, tree, 0.4, 1.0, 300, processes.exact_discrete(1 - 0.6 ** tree))

    stiff = {
        "stiff chain": arcs((0, 1, 1e9), (1, 2, 1e9), (2, 3, 1e9), (3, 4, 1e-9)),
        "stiff cycle below": arcs((0, 1, 1e9), (1, 0, 0.5e-9)),
        "stiff cycle above": arcs((0, 1, 1e9), (1, 0, 3e-9), (2, 0, 1)),
        "stiff tangle": tangle(6, True, False) * 10.0 ** RANDOM.integers(-9, 10, (6, 6)),
    }
    for name, w in stiff.items():
        for theory, steps in (("horizon", 30), ("qmf", 300)):
            yield case(name, theory, w, 1.0, None, steps, stiff_horizon(w, steps))


lines = ",\n".join(json.dumps(one, separators=(",", ":")) for one in cases())
(pathlib.Path(__file__).parent / "processes.json").write_text(f"[\n{lines}\n]\n")
