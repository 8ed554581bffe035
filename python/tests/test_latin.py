import numpy as np
import pytest

import sudokugen as sg

LATIN = {"variant": "latin"}


def is_latin(squares):
    digits = np.arange(1, squares.shape[-1] + 1)
    return (np.sort(squares, -1) == digits).all() and (np.sort(squares, -2) == digits[:, None]).all()


@pytest.mark.parametrize("side", [1, 2, 7, 10, 257])
def test_squares_are_the_commands(command, side):
    squares = sg.grids(3, side=side, seed=1, **LATIN)
    assert squares.tobytes() == command(f"generate -c 3 --seed 1 --variant latin --side {side} --format raw")
    assert is_latin(squares) and sg.is_valid(squares, **LATIN).all()
    assert np.array_equal(next(sg.grid_batches(3, side=side, seed=1, **LATIN)), squares)


def test_side_alone_takes_the_usual_boxes():
    assert np.array_equal(sg.grids(side=6, seed=1), sg.grids(box=(2, 3), seed=1))
    assert not sg.is_valid(sg.grids(seed=1, **LATIN)[0])


def test_puzzles_are_solved_graded_explained_and_shuffled():
    puzzles, solutions = sg.puzzles(8, side=7, difficulty="hard", seed=1, **LATIN)
    solved, counts = sg.solve(puzzles, **LATIN)
    assert np.array_equal(solved, solutions) and (counts == 1).all()
    houses = {step["house"]["kind"] for step in sg.explain(puzzles[0], **LATIN)["steps"] if "house" in step}
    assert houses == {"row", "column"}
    copies, their_solutions = sg.shuffle(puzzles, solutions, seed=2, **LATIN)
    assert is_latin(their_solutions) and (sg.grade(copies, **LATIN) == "hard").all()
    assert len(sg.solve_all(np.zeros((4, 4), int), limit=1000, **LATIN)[0]) == 576
    assert sg.count(side=5, **LATIN).exact == 161_280


def test_clues_can_be_a_percentage():
    holes, _ = next(sg.puzzle_batches(2, side=30, clues="64%", any_solutions=True, seed=1, **LATIN))
    assert (np.count_nonzero(holes, axis=(1, 2)) == 576).all()
    assert np.array_equal(sg.puzzles(3, clues="40%..50%", seed=1), sg.puzzles(3, clues=(32, 41), seed=1))


def test_files_and_jobs_keep_the_variant():
    squares = sg.grids(20, side=5, seed=1, **LATIN)
    for name in ["squares.parquet", "squares.csv", "squares.npy"]:
        sg.write(name, squares, **LATIN)
    sg.run_job("job", 20, side=5, seed=1, **LATIN)
    for name in ["squares.parquet", "squares.csv", "job"]:
        assert np.array_equal(sg.read(name), squares)
    assert np.array_equal(sg.read("squares.npy", **LATIN), squares)
    assert sg.verify(["squares.npy", "job"], **LATIN).valid == 40


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: sg.grids(side=7), "variant='latin'"),
        (lambda: sg.is_valid(sg.grids(side=7, **LATIN)), "variant='latin'"),
        (lambda: sg.grids(n=3, **LATIN), "has none"),
        (lambda: sg.grids(n=3, side=9), "n and side"),
        (lambda: sg.grids(variant="roman"), "choose from classic, latin"),
        (lambda: sg.puzzles(clues="140%"), "from 0% to 100%"),
    ],
)
def test_wrong_shapes_are_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()
