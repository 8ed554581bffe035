"""Feeds easy and hard instances to a SAT solver, and checks its answers. Needs `pip install python-sat`.

Usage: python stress_test.py [PUZZLES_OF_EACH_KIND]
"""

import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pysat.formula import CNF
from pysat.solvers import Solver

import sudokugen as sg

KINDS: dict[str, dict[str, Any]] = {
    "9x9, default": {"n": 3},
    "9x9, extreme": {"n": 3, "difficulty": "extreme"},
    "16x16, extreme": {"n": 4, "difficulty": "extreme"},
    "25x25, 275 random clues": {"n": 5, "clues": 275, "any_solutions": True},
    "25x25, 275 balanced clues": {"n": 5, "clues": 275, "any_solutions": True, "balanced": True},
}


def run_solver(formula: Path) -> tuple[list[int], int]:
    """Returns a model, and the conflicts on the way. Replace this with the solver that you want to test."""
    with Solver(name="cadical153", bootstrap_with=CNF(from_file=str(formula))) as solver:
        solver.solve()
        return solver.get_model() or [], solver.accum_stats()["conflicts"]


def is_answer_to(puzzle: NDArray[np.uint8], model: list[int], n: int) -> bool:
    """Variable (side * row + column) * side + digit says that this cell has this digit."""
    side = n * n
    cells, digits = np.divmod(np.sort([variable - 1 for variable in model if variable > 0]), side)
    if not np.array_equal(cells, np.arange(side * side)):
        return False
    grid = digits.reshape(side, side) + 1
    # Some of these puzzles have several solutions, so any grid that keeps the clues is right.
    return bool(sg.is_valid(grid, n=n) and (grid == puzzle)[puzzle > 0].all())


def main() -> None:
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 5
    for name, options in KINDS.items():
        puzzles, _ = sg.puzzles(count, seed=1, **options)
        with tempfile.TemporaryDirectory() as folder:
            # The same puzzles, as one formula a file.
            sg.run_job(folder, count, seed=1, puzzles=True, format="dimacs", **options)
            start = time.perf_counter()
            results = [run_solver(formula) for formula in sorted(Path(folder).glob("*.cnf"))]
            seconds = time.perf_counter() - start
        for number, (puzzle, (model, _)) in enumerate(zip(puzzles, results, strict=True)):
            if not is_answer_to(puzzle, model, options["n"]):
                sys.exit(f"{name}: wrong answer to puzzle {number} of seed 1")
        conflicts = sum(conflicts for _, conflicts in results)
        print(f"{name}: right, with {conflicts // count} conflicts and {seconds / count:.2f} s a puzzle")


if __name__ == "__main__":
    main()
