#!/usr/bin/python3
"""Times workloads A and B in QuTiP and on each qtally engine, and compares the distributions.

QuTiP holds all n + t qubits in one density matrix and applies each step as Kraus operators.
Needs Debian's python3-qutip. Exits 1 if any probability differs by more than 1e-12.
"""
import argparse
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import qutip

LAUNCHER = Path(__file__).resolve().parents[2] / "qtally"
MARKED = 5
FAILING, DEPOLARIZING = 0.01, 0.002
WORKLOADS = {
    "A": (f"failing-oracle:p={FAILING}", ["REDUCED", "RECYCLED", "DENSE"]),
    "B": (f"local-depolarizing:p={DEPOLARIZING}", ["RECYCLED", "DENSE"]),
}

# Prints the warm mean time in seconds, set-up included, and then the probabilities.
SCRIPT = """
double[] run() {{
  return QuantumCounting.of(SearchSpace.ofQubits({n}).withMarkedCount({marked}), {t})
      .with(Noise.parse("{noise}")).withEngine(Engine.{engine}).distribution().toArray();
}}
double mean(double seconds) {{
  long start = System.nanoTime();
  int runs = 0;
  for (; System.nanoTime() - start < 1e9 * seconds; runs++) run();
  return (System.nanoTime() - start) / 1e9 / runs;
}}
mean(8);
System.out.println(mean(4));
for (double p : run()) System.out.println(p);
"""


def with_qtally(n, t, noise, engine):
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder) / "timed.jsh"
        script.write_text(SCRIPT.format(n=n, t=t, marked=MARKED, noise=noise, engine=engine))
        seconds, *probabilities = map(float, subprocess.check_output([LAUNCHER, "run", script]).split())
    return seconds, np.array(probabilities)


def on_qubit(operator, qubit, width):
    """Qubit 0 is the last factor, as in qtally."""
    return qutip.tensor([operator if q == qubit else qutip.qeye(2) for q in reversed(range(width))])


def step_channels(workload, n, t, control):
    """The Kraus operators of each channel in one step."""
    idle = qutip.tensor([qutip.qeye(2)] * n)
    even = qutip.tensor([(qutip.basis(2, 0) + qutip.basis(2, 1)).unit()] * n)
    oracle = qutip.Qobj(np.diag(np.where(np.arange(2**n) < MARKED, -1, 1)), dims=idle.dims)

    def controlled(gate):
        off, on = (on_qubit(qutip.fock_dm(2, value), control, t) for value in (0, 1))
        return qutip.tensor(off, idle) + qutip.tensor(on, gate)

    diffusion = [controlled(2 * even.proj() - idle)]
    if workload == "A":
        return [[np.sqrt(1 - FAILING) * controlled(oracle), np.sqrt(FAILING) * controlled(idle)], diffusion]
    weights = [1 - 0.75 * DEPOLARIZING] + [DEPOLARIZING / 4] * 3
    paulis = [qutip.qeye(2), qutip.sigmax(), qutip.sigmay(), qutip.sigmaz()]
    noise = [[np.sqrt(w) * on_qubit(pauli, q, n + t) for w, pauli in zip(weights, paulis)] for q in range(n)]
    return [[diffusion[0] * controlled(oracle)]] + noise


def with_qutip(workload, n, t):
    start = time.perf_counter()
    state = qutip.tensor([(qutip.basis(2, 0) + qutip.basis(2, 1)).unit()] * (n + t)).proj()
    for control in range(t):
        channels = step_channels(workload, n, t, control)
        for _ in range(2**control):
            for kraus in channels:
                terms = (k * state * k.dag() for k in kraus)
                state = sum(terms, next(terms))
    counting = state.ptrace(list(range(t))).full()
    inverse_qft = np.fft.fft(np.eye(2**t), norm="ortho")
    probabilities = np.diag(inverse_qft @ counting @ inverse_qft.conj().T).real
    return time.perf_counter() - start, probabilities


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-n", type=int, default=5, help="search qubits, at least 3")
    parser.add_argument("-t", type=int, default=5, help="counting qubits")
    options = parser.parse_args()
    # By default QuTiP drops entries below 1e-12 after each operation.
    qutip.settings.auto_tidyup = False
    print("workload,engine,qtally_seconds,qutip_seconds,ratio,largest_difference")
    differences = []
    for workload, (noise, engines) in WORKLOADS.items():
        slow, expected = with_qutip(workload, options.n, options.t)
        for engine in engines:
            fast, actual = with_qtally(options.n, options.t, noise, engine)
            differences.append(np.abs(actual - expected).max())
            print(f"{workload},{engine.lower()},{fast:.3g},{slow:.3g},{slow / fast:.0f},{differences[-1]:.1e}", flush=True)
    return not all(difference <= 1e-12 for difference in differences)


if __name__ == "__main__":
    sys.exit(main())
