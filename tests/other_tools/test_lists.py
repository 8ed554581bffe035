"""Grids in lists of integers."""

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from test_we_read_theirs import WRITERS, strings_of

import sudokugen as sg

PUZZLES, SOLUTIONS = sg.puzzles(9000, seed=1)
FORMS = {
    "flat": lambda grids: pa.array(grids.reshape(-1, 81).tolist()),
    "nested": lambda grids: pa.array(grids.tolist(), pa.list_(pa.list_(pa.uint8()))),
    "fixed": lambda grids: pa.FixedSizeListArray.from_arrays(grids.ravel().astype(np.int16), 81),
    "required": lambda grids: pa.array(
        grids.reshape(-1, 81).tolist(), pa.large_list(pa.field("cell", pa.int32(), nullable=False))
    ),
}


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("writer", [name for name in WRITERS if name != "pyarrow, deltas"])
def test_lists_are_read(writer, form):
    WRITERS[writer](
        pa.table({"id": range(9000), "x": FORMS[form](PUZZLES), "y": FORMS[form](SOLUTIONS)}), "a.parquet"
    )
    assert np.array_equal(sg.read("a.parquet", puzzles=True), (PUZZLES, SOLUTIONS))
    assert np.array_equal(sg.read("a.parquet", start=8001, count=2), SOLUTIONS[8001:8003])


def test_nulls_and_faults_in_lists():
    puzzles = [[[cell or None for cell in row] for row in grid] for grid in PUZZLES[:50].tolist()]
    solutions = SOLUTIONS[:50].tolist()
    solutions[3] = None
    puzzles[7], puzzles[9][2], puzzles[11][0] = None, [], puzzles[11][0][1:]
    pq.write_table(pa.table({"puzzle": puzzles, "solution": solutions}), "a.parquet")
    verdict = sg.verify("a.parquet", puzzles=True)
    assert verdict.valid == 47
    assert [problem.split(": ")[1] for problem in verdict.problems] == ["grid 8", "grid 10", "grid 12"]


def test_large_grids_and_jigsaws():
    grids = sg.grids(3, n=17, seed=1)
    pq.write_table(pa.table({"grid": grids.tolist()}), "large.parquet", use_dictionary=False)
    assert np.array_equal(sg.read("large.parquet"), grids)
    jigsaws, _ = sg.puzzles(20, variant="jigsaw", seed=1)
    pq.write_table(
        pa.table({"cells": jigsaws[:, 0].tolist(), "areas": (jigsaws[:, 1] - 1).tolist()}), "a.parquet"
    )
    assert np.array_equal(sg.read("a.parquet", puzzles=True, variant="jigsaw")[0], jigsaws)


def test_lists_beside_strings():
    steps = [[1, 2]] * 9
    pq.write_table(
        pa.table({"steps": steps, "x": PUZZLES[:9].tolist(), "y": strings_of(SOLUTIONS[:9])}), "a.parquet"
    )
    assert np.array_equal(sg.read("a.parquet", puzzles=True), (PUZZLES[:9], SOLUTIONS[:9]))
    # Where either could be the puzzle, the string is taken.
    pq.write_table(pa.table({"x": PUZZLES[9:18].tolist(), "y": strings_of(PUZZLES[:9])}), "a.parquet")
    with pytest.warns(UserWarning, match="'x' has nested lists"):
        assert np.array_equal(sg.read("a.parquet", puzzles=True)[0], PUZZLES[:9])
    assert np.array_equal(sg.read("a.parquet", puzzles=True, column="x")[0], PUZZLES[9:18])
