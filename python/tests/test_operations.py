import json
from pathlib import Path

import numpy as np
import pytest

import sudokugen as sg


def test_solve_and_grade(command):
    puzzles, solutions = sg.puzzles(200, seed=1)
    solved, counts = sg.solve(puzzles)
    assert np.array_equal(solved, solutions) and counts.tolist() == [1] * 200
    rows = command("puzzles -c 200 --seed 1 --format csv").decode().split()[1:]
    assert sg.grade(puzzles).tolist() == [row.split(",")[4] for row in rows]

    clash = np.ones((4, 4), int)
    solved, counts = sg.solve([np.zeros((4, 4), int), clash], limit=1000)
    assert counts.tolist() == [288, 0] and sg.is_valid(solved[0]) and not solved[1].any()
    assert sg.grade(clash) == ""


@pytest.mark.parametrize(
    "disguise",
    [
        lambda array: array.tolist(),
        lambda array: array.astype(">i8"),
        lambda array: array.astype(np.float32),
        lambda array: array.astype(object),
        lambda array: np.asfortranarray(array),
        lambda array: np.repeat(array, 2, axis=-1)[..., ::2],
        lambda array: np.frombuffer(array.tobytes(), np.uint8).reshape(array.shape),
    ],
)
def test_any_whole_numbers_one_grid_or_many(disguise):
    puzzles, solutions = sg.puzzles(3, seed=1)
    assert np.array_equal(sg.solve(disguise(puzzles))[0], solutions)
    solved, count = sg.solve(disguise(puzzles[0]))
    assert np.array_equal(solved, solutions[0]) and type(count) is int
    assert sg.is_valid(disguise(solutions[0])) is True
    assert type(sg.grade(disguise(puzzles[0]))) is str


def test_empty_batches():
    none = np.empty((0, 6, 6), int)
    for result in (*sg.solve(none), sg.grade(none), sg.is_valid(none), sg.canonical(none), sg.shuffle(none)):
        assert len(result) == 0
    assert sg.rank(none) == [] and sg.unrank([]).shape == (0, 9, 9)


@pytest.mark.parametrize("box", [(3, 3), (2, 3), (3, 2), (2, 8), (16, 16)])
def test_is_valid_works_the_boxes_out(box):
    grids = sg.grids(40, box=box, seed=1).astype(int)
    grids[1, 0, 0] = 0
    grids[2, 0, 0] += 65536
    grids[39, 0, :2] = grids[39, 0, 1::-1]
    assert np.flatnonzero(~sg.is_valid(grids)).tolist() == [1, 2, 39]


def test_is_valid_is_not_misled_by_invalid_grids():
    noise = np.random.default_rng(1).integers(1, 7, (100, 6, 6))
    for box in [(2, 3), (3, 2)]:
        assert sg.is_valid(np.concatenate([noise, sg.grids(5, box=box, seed=1)])).sum() == 5


def test_a_tie_with_square_boxes_is_a_tie():
    with pytest.raises(ValueError, match="both 4x4 and 2x8"):
        sg.solve(np.zeros((16, 16), int))
    assert sg.solve(np.zeros((16, 16), int), n=4)[1] == 2
    one_of_each = [sg.grids(box=box, seed=1)[0] for box in [(2, 3), (3, 2)]]
    with pytest.raises(ValueError, match="choose with box="):
        sg.is_valid(one_of_each)


def test_boxes_that_stay_in_doubt_must_be_given():
    assert not sg.is_valid(sg.grids(box=(2, 3), seed=1)[0], box=(3, 2))
    with pytest.raises(ValueError, match="choose with box="):
        sg.solve(np.zeros((6, 6), int))
    assert sg.solve(np.zeros((6, 6), int), box=(2, 3))[1] == 2


def test_shuffle_and_canonical(command):
    puzzles, solutions = sg.puzzles(50, seed=1)
    copies, their_solutions = sg.shuffle(puzzles, solutions, copies=3)
    assert np.array_equal(sg.solve(copies)[0], their_solutions)
    assert np.array_equal(sg.canonical(copies), sg.canonical(puzzles).repeat(3, axis=0))

    Path("grids.raw").write_bytes(solutions.tobytes())
    assert sg.shuffle(solutions, seed=2).tobytes() == command("shuffle grids.raw --seed 2 --format raw")
    assert sg.canonical(solutions).tobytes() == command("canonical grids.raw --format raw")
    assert np.array_equal(sg.shuffle(solutions[7], seed=2, start=7), sg.shuffle(solutions, seed=2)[7])
    assert sg.shuffle(solutions[0], copies=2).shape == (2, 9, 9)


def test_ranks(command):
    grids = sg.grids(20, seed=1)
    ranks = sg.rank(grids)
    assert ranks == [int(line) for line in command("generate -c 20 --seed 1 --format rank").split()[-20:]]
    assert np.array_equal(sg.unrank(ranks), grids)
    last = 6_670_903_752_021_072_936_959
    assert sg.rank(sg.unrank(last)) == last and sg.rank(sg.unrank(np.array(5))) == 5
    assert sg.rank(sg.unrank(np.arange(288), n=2)) == list(range(288))


@pytest.mark.parametrize(
    ("call", "part"),
    [
        (lambda: sg.solve(np.zeros(81, int)), r"not \(81,\); .*reshape\(-1, 9, 9\)"),
        (lambda: sg.solve(np.zeros((9, 8), int)), "shape"),
        (lambda: sg.solve(np.zeros((7, 7), int)), "side 7"),
        (lambda: sg.solve(np.zeros((0, 0), int)), "side 0"),
        (lambda: sg.solve([[1, 2], [3]]), "one length"),
        (lambda: sg.solve("1234"), "no digit at side 2"),
        (lambda: sg.solve(np.full((9, 9), "1")), "whole numbers"),
        (lambda: sg.solve(np.full((9, 9), 0.5)), "not 0.5"),
        (lambda: sg.solve(np.full((9, 9), np.nan)), "not nan"),
        (lambda: sg.solve(np.full((9, 9), 257)), "not 257"),
        (lambda: sg.solve(np.full((9, 9), -1)), "not -1"),
        (lambda: sg.solve(np.full((9, 9), 10, np.uint8)), "has 10"),
        (lambda: sg.shuffle(np.full((9, 9), 10, np.uint8)), "has 10"),
        (lambda: sg.solve(np.zeros((9, 9), int), n=4), "side 16, not 9"),
        (lambda: sg.solve(np.zeros((289, 289), int)), "up to side 256"),
        (lambda: sg.solve(sg.grids(), limit=0), "limit"),
        (lambda: sg.shuffle(sg.grids(2), sg.grids(3)), "solutions must have"),
        (lambda: sg.canonical(sg.grids(n=4)), "up to 3x3"),
        (lambda: sg.canonical(np.zeros((9, 9), int)), "more than one solution"),
        (lambda: sg.rank([sg.grids()[0], np.ones((9, 9), int)]), "number 1 .* repeats"),
        (lambda: sg.unrank(1e20), "a rank must be"),
        (lambda: sg.unrank(288, n=2), "out of range"),
        (lambda: sg.unrank(-1), "a rank must be"),
    ],
)
def test_bad_input(call, part):
    with pytest.raises(ValueError, match=part):
        call()


def test_masked_cells_are_blanks():
    puzzles, solutions = sg.puzzles(3, seed=1, difficulty="hard")
    masked = np.ma.masked_array(solutions, puzzles == 0)
    floats = np.ma.masked_invalid(np.where(puzzles == 0, np.nan, solutions))
    for given in [masked, floats, list(masked), [list(grid) for grid in masked]]:
        assert list(sg.grade(given)) == ["hard"] * 3 and not sg.is_valid(given).any()
        sg.write("a.npy", given, puzzles=True, force=True)
        assert np.array_equal(np.load("a.npy"), puzzles)


def test_count(command):
    assert sg.count(box=(2, 3)) == (28_200_960, pytest.approx(7.45026), 0, 0)
    estimate = sg.count(box=(2, 4), runs=40, seed=1)
    printed = json.loads(command("count --box 2x4 --runs 40 --seed 1 --json"))
    assert estimate._asdict() == {key: printed[key] for key in estimate._fields}
    assert abs(estimate.log10 - 16.46444) < 4 * estimate.log10_error < 0.2
    with pytest.raises(RuntimeError, match=r"too little time.*raise time_limit"):
        sg.count(n=12, time_limit=0.05)
    with pytest.raises(ValueError, match="up to side 256"):
        sg.count(n=17)


@pytest.mark.parametrize("n", [2, 3])
def test_flat_grids_are_not_taken_for_one_large_grid(n):
    cells = n**4
    puzzles, solutions = sg.puzzles(cells, n=n, seed=1)
    for call, grids in [
        (sg.is_valid, solutions),
        (sg.solve, puzzles),
        (sg.grade, puzzles),
        (sg.shuffle, solutions),
    ]:
        with pytest.raises(ValueError, match=rf"reshape\(-1, {n * n}, {n * n}\)"):
            call(grids.reshape(cells, cells))
    assert not sg.is_valid(solutions.reshape(1, cells, cells), n=n * n)[0]
    assert not sg.is_valid(np.ones((cells, cells), int), n=n * n)
    large = sg.grids(n=n * n, seed=1)[0]
    assert sg.is_valid(large) and not sg.is_valid(np.where(large <= n * n, large, 0), n=n * n)


def test_solve_all_gives_each_solution_with_its_puzzle():
    puzzles = np.zeros((3, 4, 4), np.uint8)
    puzzles[1, 0, :2] = 1
    puzzles[2] = sg.puzzles(1, n=2, seed=1)[0][0]
    solutions, numbers = sg.solve_all(puzzles, limit=1000)
    assert np.bincount(numbers).tolist() == [288, 0, 1]
    assert len(np.unique(solutions[:288], axis=0)) == 288 and sg.is_valid(solutions).all()
    assert np.array_equal(sg.solve_all(puzzles[0], limit=5)[0], solutions[:5])
    assert sg.solve_all(puzzles[1], limit=5)[0].shape == (0, 4, 4)
