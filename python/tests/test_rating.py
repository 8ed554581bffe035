import csv
import io

import numpy as np
import pytest

import sudokugen as sg


def test_ratings_are_those_of_the_command(command):
    rows = list(csv.DictReader(io.StringIO(command("puzzles -c 200 --seed 1 --rate").decode())))
    puzzles, _ = sg.puzzles(200, seed=1)
    ratings = sg.rate(puzzles)
    assert ratings.dtype == np.int16 and ratings.tolist() == [int(row["rating"]) for row in rows]
    assert sg.rate(puzzles[3]) == ratings[3] and type(sg.rate(puzzles[3])) is int


def test_a_puzzle_without_one_solution_has_no_rating():
    assert sg.rate([np.zeros((4, 4), int), np.ones((4, 4), int)]).tolist() == [-1, -1]
    assert sg.rate(np.zeros((0, 9, 9), int)).shape == (0,)


@pytest.mark.parametrize("variant", ["classic", "diagonal"])
@pytest.mark.filterwarnings("ignore:there is still no")  # That depends on the machine's speed.
def test_puzzles_have_the_rating_that_is_asked_for(variant):
    puzzles, _ = sg.puzzles(20, seed=1, variant=variant, rating=(50, 55))
    assert set(sg.rate(puzzles, variant=variant).tolist()) <= set(range(50, 56))
    assert np.array_equal(next(sg.puzzle_batches(20, seed=1, variant=variant, rating=(50, 55)))[0], puzzles)
    with pytest.raises(ValueError, match="rating does not fit difficulty"):
        sg.puzzles(difficulty="easy", rating=120)


def test_a_rated_job_is_that_of_the_command(command):
    sg.run_job("job", 30, puzzles=True, seed=1, rate=True)
    assert command("convert job --puzzles --format csv") == command("puzzles -c 30 --seed 1 --rate")
    with pytest.raises(ValueError, match="rate=True"):
        sg.run_job("other", 30, puzzles=True, rate=True, format="npy")
