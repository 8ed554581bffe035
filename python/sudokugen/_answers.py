"""Puzzles as text for a prompt, and marks for the answers."""

from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._arguments import Array, Box, Grids, cells_of, limits_of, puzzles_of, shape_of, text
from ._strings import strings_in


class Marks(NamedTuple):
    """What `mark` returns: an array of bools or of int64 in each field, or plain values for one answer."""

    correct: Any
    """It keeps the clues and obeys the rules, be the puzzle's solutions one or many."""
    readable: Any
    """False for text in which no grid was found. Its counts are those of a grid with nothing in it."""
    clues_changed: Any
    """The clues that the answer has replaced or left out."""
    blanks: Any
    """The cells that have no digit from 1 to the side."""
    conflicts: Any
    """The cells that share a house with an equal digit."""

    def __bool__(self) -> bool:
        """Whether every answer is correct."""
        return bool(np.all(self.correct))


def to_text(
    grids: Grids,
    format: str = "line",
    *,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Any:
    """Returns a string for a grid or a puzzle, or a list of strings for a batch.

    `format` is "line", "grid" with a row on each line, or "pretty" with frames. The text is the command's,
    without its last line end. Only "pretty" shows a jigsaw's regions. `to_text(jigsaws[:, 1])` gives those
    as lines.
    """
    shape = shape_of(n, box, variant=variant)
    cells, is_single = cells_of("grids", grids, shape)
    texts = _core.write_strings(cells, shape, text("format", format), limits_of(threads, timeout))
    return texts[0] if is_single else texts


def mark(
    puzzles: Grids,
    answers: Grids,
    *,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Marks:
    """Marks an answer for each puzzle, or any number of answers to a single puzzle. Nothing is solved.

    Answers are arrays or text. In text, the answer is the last stretch that has as many cells as the puzzle:
    a line, rows with or without a frame, or lists. Text without one, or None, is not `readable`, and raises
    nothing. An answer to a jigsaw needs no regions.
    """
    shape, limits = shape_of(n, box, variant=variant), limits_of(threads, timeout)
    cells, is_one_puzzle = puzzles_of(puzzles, shape)
    given: Any
    if strings := strings_in("answers", "" if answers is None else answers):
        given, is_single = strings[0], strings[1] == ()
        if len(strings[1]) == 2:
            if cells.ndim != 4:
                raise ValueError("answers must have one string for each puzzle, not a list of them")
            given = given[::2]  # Without the jigsaws' regions.
    else:
        given, is_single = _cells_of_answers(answers, cells, is_one_puzzle)
    if is_one_puzzle and not is_single:
        cells = np.repeat(cells, len(given), axis=0)
    flags, counts = np.empty((2, len(cells)), np.bool_), np.empty((3, len(cells)), np.int64)
    (_core.mark_strings if strings else _core.mark_arrays)(cells, shape, given, flags, counts, limits)
    if is_single and is_one_puzzle:
        return Marks(*flags[:, 0].tolist(), *counts[:, 0].tolist())
    return Marks(*flags, *counts)


def _cells_of_answers(answers: Any, puzzles: Array, is_one_puzzle: bool) -> tuple[Array, bool]:
    """Leaves out any regions, which `solve` gives with a jigsaw's solution."""
    if puzzles.ndim == 4:
        answers = np.asanyarray(answers)
        has_its_map = (
            is_one_puzzle and answers.shape == puzzles.shape[1:] and (answers[1] == puzzles[0, 1]).all()
        )
        if answers.ndim == 4 or has_its_map:
            answers = answers[..., 0, :, :]
    return cells_of("answers", answers, shape_of(None, None), blanks_for_strays=True)
