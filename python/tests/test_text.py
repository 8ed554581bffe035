import numpy as np
import pytest

import sudokugen as sg

PUZZLES, SOLUTIONS = sg.puzzles(5, seed=1)
LINES = ["".join(map(str, puzzle.ravel())).replace("0", ".") for puzzle in PUZZLES]
ANSWERS = ["".join(map(str, solution.ravel())) for solution in SOLUTIONS]


@pytest.mark.parametrize(
    "column",
    [
        LINES,
        tuple(LINES),
        np.array(LINES),
        np.array(LINES, object),
        np.array(LINES, "S"),
        [line.replace(".", "0") + "\n" for line in LINES],
        [" ".join(line) for line in LINES],
    ],
)
def test_strings_are_a_batch(column):
    assert np.array_equal(sg.solve(column)[0], SOLUTIONS)
    assert np.array_equal(sg.solve(column[2])[0], SOLUTIONS[2])


def test_every_call_takes_strings():
    for call in sg.grade, sg.rate, sg.canonical, sg.to_text:
        assert np.array_equal(call(LINES), call(PUZZLES))
    for call in sg.is_valid, sg.rank, sg.decompose:
        assert np.array_equal(call(ANSWERS), call(SOLUTIONS))
    assert sg.explain(LINES) == sg.explain(PUZZLES)
    assert np.array_equal(sg.solve_all(LINES, limit=2)[0], SOLUTIONS)
    assert np.array_equal(sg.shuffle(LINES, ANSWERS, seed=1), sg.shuffle(PUZZLES, SOLUTIONS, seed=1))
    sg.write_batches("a.csv", [[LINES[:2], ANSWERS[:2]], (LINES[2:], [None, *ANSWERS[3:]])])
    puzzles, solutions = sg.read("a.csv", puzzles=True)
    assert np.array_equal(puzzles, PUZZLES)
    assert np.array_equal(solutions, SOLUTIONS * np.array([1, 1, 0, 1, 1]).reshape(-1, 1, 1))
    assert sg.solve([])[0].shape == (0, 9, 9)


@pytest.mark.parametrize("size", ["--box 2x3", "-n 3", "-n 4", "-n 6", "-n 16", "--variant latin --side 7"])
@pytest.mark.parametrize("layout", ["line", "grid", "pretty"])
def test_text_is_the_commands(command, size, layout):
    making = f"puzzles {size} --any-solutions --clues 70% --seed 1 -c 3"
    command(f"{making} -o a.sdg")
    puzzles, _ = sg.read("a.sdg", puzzles=True)
    variant = "latin" if "latin" in size else None
    texts = sg.to_text(puzzles, layout, variant=variant)
    assert ("\n" if layout == "line" else "\n\n").join(texts) + "\n" == command(
        f"{making} --format {layout}"
    ).decode()
    assert sg.to_text(sg.to_text(puzzles)[1], layout, variant=variant) == texts[1]


def test_a_jigsaw_is_two_strings(command):
    puzzles, solutions = sg.puzzles(3, variant="jigsaw", side=6, seed=1)
    pairs = list(zip(sg.to_text(puzzles, variant="jigsaw"), sg.to_text(puzzles[:, 1]), strict=True))
    assert np.array_equal(sg.solve(pairs, variant="jigsaw")[0], solutions)
    assert np.array_equal(sg.solve(pairs[0], variant="jigsaw")[0], solutions[0])
    drawn = command("puzzles --variant jigsaw --side 6 --seed 1 --format pretty").decode()
    assert sg.to_text(pairs[0], "pretty", variant="jigsaw") + "\n" == drawn
    with pytest.raises(ValueError, match="two strings"):
        sg.solve([cells for cells, _ in pairs], variant="jigsaw")


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ("", "has 0 cells"),
        (LINES[0][1:], "80 cells, which make no square"),
        ([LINES[0], LINES[1] + "1"], "number 1 has 82 cells, where the first has 81"),
        ([LINES[0], "x" + LINES[1][1:]], "number 1 has 'x'"),
        ("1235" * 4, "'5', which is no digit at side 4"),
        ([LINES[0], "é" + LINES[1][2:]], "no printable ASCII"),
        (sg.to_text(PUZZLES[0], "grid"), "several lines"),
        ([LINES[0], None], "None in place of string number 1"),
        ([LINES[0], 7], "one is of type int"),
    ],
)
def test_a_faulty_string_is_named(given, message):
    with pytest.raises(ValueError, match=message):
        sg.solve(given)


def test_other_formats_are_no_text():
    with pytest.raises(ValueError, match="line, grid or pretty"):
        sg.to_text(PUZZLES, "csv")
    with pytest.raises(ValueError, match="no digit"):
        sg.to_text(PUZZLES + 9)


def test_sentences_are_the_commands(command):
    sg.write("a.txt", PUZZLES[1], puzzles=True)
    expected = command("explain a.txt").decode().replace("Puzzle 1", "The puzzle")
    assert sg.explain(LINES, as_text=True)[1] + "\n" == expected
    assert sg.explain("." * 16, as_text=True) == "The puzzle has more than one solution."
    with pytest.raises(ValueError, match="together"):
        sg.explain(LINES, as_text=True, as_array=True)
