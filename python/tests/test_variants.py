import numpy as np
import pytest

import sudokugen as sg

MAP = "1122211223144334453345555"


def has_each_digit(cells):
    return sorted(cells) == list(range(1, len(cells) + 1))


def test_diagonals_and_windows_hold_each_digit_once():
    grids = sg.grids(20, variant="windows,diagonal", seed=1)
    for grid in grids:
        assert has_each_digit(np.diag(grid)) and has_each_digit(np.diag(grid[::-1]))
        assert has_each_digit(grid[5:8, 1:4].ravel())
    assert sg.is_valid(grids, variant="diagonal").all()
    assert not sg.is_valid(sg.grids(20, seed=1), variant="diagonal").any()
    assert sg.grids(variant="diagonal", box=(3, 2)).shape == (1, 6, 6)


def test_a_jigsaw_carries_its_regions_through_every_call(tmp_path):
    puzzles, solutions = sg.puzzles(6, variant="jigsaw", side=7, seed=1)
    assert puzzles.shape == (6, 2, 7, 7) and np.array_equal(puzzles[:, 1], solutions[:, 1])
    assert all(has_each_digit(cells[regions == 3]) for cells, regions in solutions)
    assert np.array_equal(next(sg.grid_batches(6, variant="jigsaw", side=7, seed=1)), solutions)

    solved, counts = sg.solve(puzzles, variant="jigsaw")
    assert np.array_equal(solved, solutions) and (counts == 1).all()
    assert np.array_equal(sg.solve_all(puzzles[0], limit=5, variant="jigsaw")[0], solutions[:1])
    assert sg.is_valid(solutions[0], variant="jigsaw") is True
    grade = sg.grade(puzzles[0].tolist(), variant="jigsaw")
    assert grade == sg.explain(puzzles[0], variant="jigsaw")["difficulty"]
    assert sg.explain(puzzles, as_array=True, variant="jigsaw").shape == (6, 49, 4)

    sg.write(tmp_path / "some.parquet", puzzles, solutions, variant="jigsaw")
    again, their_solutions = sg.read(tmp_path / "some.parquet", puzzles=True)
    assert np.array_equal(again, puzzles) and np.array_equal(their_solutions, solutions)
    np.save(tmp_path / "theirs.npy", solutions.astype(np.int64))
    assert np.array_equal(sg.read(tmp_path / "theirs.npy", variant="jigsaw"), solutions)


def test_one_map_for_all_is_a_string_or_an_array(tmp_path):
    grids = sg.grids(4, regions=MAP, seed=1)
    assert np.array_equal(grids, sg.grids(4, regions=grids[0, 1] * 7, seed=1))
    assert "".join(map(str, grids[3, 1].ravel())) == "1122211223144334453345555"
    sg.run_job(tmp_path, 4, regions=MAP, seed=1)
    assert np.array_equal(sg.read(tmp_path), grids)
    assert sg.verify(tmp_path / "part-00000.txt", regions=MAP)


def test_what_a_variant_lacks_is_refused(tmp_path):
    jigsaws = sg.grids(3, variant="jigsaw", seed=1)
    with pytest.raises(ValueError, match="give variant='jigsaw'"):
        sg.solve(jigsaws)
    with pytest.raises(ValueError, match="its cells and then its regions"):
        sg.solve(jigsaws[:, 0], variant="jigsaw")
    with pytest.raises(ValueError, match="is in pieces"):
        sg.solve(jigsaws[:, ::-1], variant="jigsaw")
    with pytest.raises(ValueError, match="regions is no map"):
        sg.grids(regions="1122")
    with pytest.raises(ValueError, match="not for the variant diagonal"):
        sg.shuffle(sg.grids(variant="diagonal"), variant="diagonal")
    with pytest.raises(ValueError, match="other regions than the puzzle"):
        sg.write(tmp_path / "mixed.csv", jigsaws, jigsaws[::-1], variant="jigsaw")
