"""Times the installed package against the same calls in C++, in turn. Run `tools/build bench` first."""

import json
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np

import sudokugen as sg

BENCH = Path(__file__).resolve().parents[1] / "build/bench/sudokugen_bench"
SECONDS = 0.2
RUNS = 7


def output_of(*options: str) -> bytes:
    return subprocess.run([BENCH, *options], check=True, capture_output=True).stdout


def time_in_cpp(case: str) -> float:
    report = output_of(
        f"--benchmark_filter=^{case}$", f"--benchmark_min_time={SECONDS}", "--benchmark_format=json"
    )
    return float(json.loads(report)["benchmarks"][0]["real_time"]) / 1e9


def time_in_python(call: Callable[[], object]) -> float:
    start = time.perf_counter()
    count = 0
    while time.perf_counter() - start < SECONDS:
        call()
        count += 1
    return (time.perf_counter() - start) / count


def call_for(name: str, count: int) -> Callable[[], object]:
    puzzles, solutions = (np.resize(cells, (count, 9, 9)) for cells in sg.puzzles(4096, seed=1))
    calls: dict[str, Callable[[], object]] = {
        "grids": lambda: sg.grids(count, seed=1, threads=1),
        "puzzles": lambda: sg.puzzles(count, seed=1, threads=1),
        "solve": lambda: sg.solve(puzzles, threads=1),
        "grade": lambda: sg.grade(puzzles, threads=1),
        "canonical": lambda: sg.canonical(solutions, threads=1),
        "shuffle": lambda: sg.shuffle(solutions, seed=1, threads=1),
    }
    return calls[name]


def main() -> None:
    wanted = sys.argv[1] if len(sys.argv) > 1 else ""
    for case in output_of(f"--benchmark_filter=^call/{wanted}", "--benchmark_list_tests").decode().split():
        _, name, count = case.split("/")
        call = call_for(name, int(count))
        pairs = [(time_in_python(call), time_in_cpp(case)) for _ in range(RUNS)]
        seconds = statistics.median(python for python, _ in pairs)
        ratio = statistics.median(python / cpp for python, cpp in pairs)
        print(f"| {name} | {count} | {seconds * 1e6:.0f} µs | {ratio:.2f} times C++ |", flush=True)


if __name__ == "__main__":
    main()
