#!/usr/bin/env python3
"""Writes extreme.csv: Fisher information where doubles fail, with mpmath at 150 digits.

It shares nothing with the product's method: 5 x 5 blocks go through every step one by one,
derivatives are central differences, and the state is diagonalised whole.
"""
import mpmath as mp

mp.mp.dps = 150
H = mp.mpf(10) ** -40
CASES = [  # n, t, M, failing oracle, depolarizing, leakage rate, seepage
    (62, 3, 1, 0.01, 0, 0, 0),
    (62, 3, 1, 0, 1e-18, 0, 0),
    (62, 3, 3, 1e-3, 1e-15, 1e-17, 0.5),
    (62, 3, 1, 0, 0.01, 0, 0),
    (50, 3, 7, 0, 0, 0.02, 0),
    (60, 3, 2**60 - 1, 1e-9, 1e-17, 0, 0),
    (30, 3, 2**29 + 1, 0, 0, 0, 0),
    (30, 3, 2**29 + 1, 0, 1e-17, 0, 0),
    (10, 3, 512, 1e-14, 0, 0, 0),
    (4, 3, 8, 0.1, 0.05, 0, 0),
    (2, 3, 2, 0.1, 0, 0, 0),
    (40, 3, 2**39 + 1, 0.1, 0, 0, 0),
    (62, 3, 2**61 + 1, 0, 0, 0.5, 0),
    (62, 3, 1, 1e-6, 0, 0, 0),
    (2, 3, 1, 0, 0.3, 0, 0),
    (3, 3, 7, 0.05, 0, 0.1, 0.4),
]


def blocks(n, t, M, fail, depolarizing, rate, seepage, tilt, follow):
    """Levels: good, bad, other marked, other unmarked, leaked."""
    N = mp.mpf(2) ** n
    theta = mp.asin(mp.sqrt(M / N)) + tilt
    marked = N * mp.sin(theta) ** 2 if follow else M
    mixed = mp.diag([1, 1, marked - 1, N - marked - 1, 0]) / N
    s = mp.matrix([mp.sin(theta), mp.cos(theta), 0, 0, 0])
    inside, out, one = mp.diag([1, 1, 1, 1, 0]), mp.diag([0, 0, 0, 0, 1]), mp.eye(5)
    diffusion = 2 * s * s.T - inside + out
    grover = diffusion * mp.diag([-1, 1, -1, 1, 1])
    fail, p, rate, seepage = map(mp.mpf, (fail, depolarizing, rate, seepage))
    result = {}
    for j in range(2**t):
        for k in range(2**t):
            x = s * s.T / 2**t
            for b in range(t):
                for _ in range(2**b):
                    turn = lambda u: (u if j >> b & 1 else one) * x * (u.T if k >> b & 1 else one)
                    x = (1 - fail) * turn(grover) + fail * turn(diffusion)
                    x = (1 - p) * x + p * (out * x * out + trace(inside * x) * mixed)
                    x = ((1 - rate) * inside * x * inside + rate * trace(inside * x) * out
                         + x[4, 4] * ((1 - seepage) * out + seepage * mixed))
            result[j, k] = x
    return result


def trace(x):
    return sum(x[i, i] for i in range(x.rows))


def quantum(rho, slope):
    values, vectors = mp.eigsy(rho)
    c = vectors.T * slope * vectors
    pairs = [(i, j) for i in range(rho.rows) for j in range(rho.rows) if values[i] + values[j] > 1e-70]
    return sum(2 * c[i, j] ** 2 / (values[i] + values[j]) for i, j in pairs)


def information(case, follow):
    n, t, M = case[:3]
    T = 2**t
    rho, up, down = (blocks(*case, tilt, follow) for tilt in (0, H, -H))
    slope = {key: (up[key] - down[key]) / (2 * H) for key in rho}
    counting = lambda a: mp.matrix([[trace(a[j, k]) for k in range(T)] for j in range(T)])
    joint = lambda a: mp.matrix([[a[r // 5, c // 5][r % 5, c % 5] for c in range(5 * T)] for r in range(5 * T)])
    outcome = lambda a, y: sum(trace(a[j, k]) * mp.cospi(mp.mpf(2) * (j - k) * y / T) for j, k in a) / T
    values = [sum(outcome(slope, y) ** 2 / outcome(rho, y) for y in range(T)), quantum(counting(rho), counting(slope))]
    if follow:
        return [value / (4 * M * (2**n - M)) for value in values]
    return values + [quantum(joint(rho), joint(slope))]


print("n,t,M,failing,depolarizing,rate,seepage,cfi_theta,qfi_counting_theta,qfi_joint_theta,cfi_m,qfi_counting_m")
for case in CASES:
    print(*case, *(mp.nstr(v, 13) for v in information(case, False) + information(case, True)), sep=",")
