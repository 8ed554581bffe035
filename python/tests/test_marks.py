import json

import numpy as np
import pytest

import sudokugen as sg

PUZZLES, SOLUTIONS = sg.puzzles(3, seed=1)
RIGHT = sg.Marks(True, True, 0, 0, 0)


def test_arrays_and_text_get_the_same_marks():
    answers = np.stack([SOLUTIONS[0], PUZZLES[1], SOLUTIONS[0]])
    marks = sg.mark(PUZZLES, answers)
    assert marks.correct.tolist() == [True, False, False]
    assert marks.blanks.tolist() == [0, (PUZZLES[1] == 0).sum(), 0]
    assert marks.clues_changed.tolist() == [0, 0, ((PUZZLES[2] != 0) & (PUZZLES[2] != SOLUTIONS[0])).sum()]
    for texts in [json.dumps(answer.tolist()) for answer in answers], map(str, answers):
        assert np.array_equal(sg.mark(sg.to_text(PUZZLES), [f"So:\n{text}" for text in texts]), marks)


def test_one_puzzle_takes_one_answer_or_many():
    assert (
        sg.mark(PUZZLES[0], SOLUTIONS[0]) == sg.mark(PUZZLES[0], sg.to_text(SOLUTIONS[0], "pretty")) == RIGHT
    )
    assert sg.mark(PUZZLES[1], SOLUTIONS).correct.tolist() == [False, True, False]
    assert sg.mark(PUZZLES[:0], []).correct.shape == (0,)
    with pytest.raises(ValueError, match="3 puzzles, but 2 answers"):
        sg.mark(PUZZLES, SOLUTIONS[:2])
    with pytest.raises(ValueError, match="side 4"):
        sg.mark(PUZZLES, sg.grids(3, n=2))


@pytest.mark.parametrize("answer", ["", "I give up", "\ud800", b"\xff\x00", None])
def test_no_text_raises(answer):
    unreadable = sg.Marks(False, False, np.count_nonzero(PUZZLES[0]), 81, 0)
    assert sg.mark(PUZZLES[0], answer) == unreadable
    assert not sg.mark(PUZZLES[:2], [answer, answer]).readable.any()


def test_a_number_that_is_no_digit_is_a_blank():
    answer = SOLUTIONS[0].astype(np.int64)
    answer.ravel()[np.flatnonzero(PUZZLES[0] == 0)[:3]] = -100, 10, 257
    assert sg.mark(PUZZLES[0], answer) == sg.Marks(False, True, 0, 3, 0)


@pytest.mark.parametrize("count", [1, 2, 3])
def test_a_jigsaws_answer_may_have_its_regions(count):
    puzzles, solutions = sg.puzzles(count, variant="jigsaw", seed=1)
    for answers in solutions, solutions[:, 0], sg.to_text(solutions, "pretty", variant="jigsaw"):
        assert sg.mark(puzzles, answers, variant="jigsaw").correct.tolist() == [True] * count
        assert sg.mark(puzzles[0], answers[0], variant="jigsaw") == RIGHT
    assert sg.mark(puzzles[0], solutions[:, 0], variant="jigsaw").correct.sum() == 1


def test_verify_takes_any_solution_and_counts_rows_without_one():
    puzzles, solutions = sg.puzzles(4, seed=1, any_solutions=True, clues=20)
    rows = zip(sg.to_text(puzzles), [*sg.to_text(solutions[:3]), "I give up"], strict=True)
    with open("a.csv", "w") as table:
        table.writelines(["puzzle,answer\n", *(f"{puzzle},{answer}\n" for puzzle, answer in rows)])
    with pytest.warns(UserWarning, match="no grid"):
        verdict = sg.verify("a.csv", puzzles=True, any_solutions=True)
    assert (verdict.ok, verdict.valid, verdict.invalid, verdict.unanswered) == (True, 3, 0, 1)


def test_marks_are_true_only_if_all_are_correct():
    puzzles, solutions = (sg.to_text(grids) for grids in sg.puzzles(2, seed=1))
    assert sg.mark(puzzles, solutions)
    assert not sg.mark(puzzles[0], "nope")
    assert not sg.mark(puzzles, [solutions[0], "nope"])
    with pytest.raises(ValueError, match="one string for each puzzle"):
        sg.mark(puzzles, [solutions])
