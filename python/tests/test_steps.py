import io
import json

import numpy as np
import pytest

import sudokugen as sg


def test_the_steps_are_those_of_the_command(command):
    puzzles = np.concatenate([sg.puzzles(200, seed=1)[0], sg.puzzles(1, seed=1, difficulty="extreme")[0]])
    sg.write("puzzles.txt", puzzles, puzzles=True)
    records = [json.loads(line) for line in command("explain puzzles.txt --format jsonl").splitlines()]
    assert sg.explain(puzzles) == [{key: one[key] for key in ("difficulty", "steps")} for one in records]
    order = np.load(io.BytesIO(command("explain puzzles.txt --format npy")))
    assert order.shape == (201, 81, 4) and np.array_equal(sg.explain(puzzles, as_array=True), order)
    assert sg.explain(puzzles[3])["steps"] == records[3]["steps"]
    assert np.array_equal(sg.explain(puzzles[3], as_array=True), order[3])


def test_a_puzzle_without_one_solution_has_no_steps():
    puzzles = [np.zeros((4, 4), int), np.ones((4, 4), int)]
    assert sg.explain(puzzles) == [{"difficulty": None, "steps": []}] * 2
    assert not sg.explain(puzzles, as_array=True).any()
    assert sg.explain(np.zeros((0, 9, 9), int)) == []
    with pytest.raises(ValueError, match="digits up to 4"):
        sg.explain(np.full((4, 4), 5))


def test_the_one_wrong_entry_is_named():
    (puzzle,), (solution,) = sg.puzzles(seed=1, clues=70)
    row, column = np.argwhere(puzzle == 0)[0]
    puzzle[row, column] = solution[row, column] % 9 + 1
    assert sg.explain(puzzle)["wrong_entry"] == [row, column, puzzle[row, column]]
