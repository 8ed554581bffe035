"""The steps that solve a puzzle."""

from typing import Any, Literal, overload

import numpy as np

from . import _core
from ._arguments import Array, Box, Grids, limits_of, puzzles_of, shape_of


@overload
def explain(
    puzzles: Grids,
    *,
    as_array: Literal[True],
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Array: ...
@overload
def explain(
    puzzles: Grids,
    *,
    as_array: bool = False,
    as_text: bool = False,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Any: ...
def explain(
    puzzles: Grids,
    *,
    as_array: bool = False,
    as_text: bool = False,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Any:
    """Returns the steps that solve each puzzle, each by the simplest rule that applies. For sides up to 256.

    A puzzle gets a dict with "difficulty" and "steps", as in `sudokugen explain --format jsonl`, and a batch
    gets a list of those. Unless a puzzle has exactly one solution, they are None and an empty list. If it has
    none, but would have one without just one of its clues, "wrong_entry" is that clue's [row, column, digit].

    With `as_array`, which is far quicker, a puzzle gets an array (side * side, 4) instead: a row, a column,
    a digit and a rule for each cell, in the order of filling. The clues come first, with rule 0. Any other
    cell has the hardest rule since the cell before: 1 hidden single, 2 naked single, 3 locked candidates,
    4 naked pair, 5 hidden pair, 6 naked triple, 7 hidden triple, 8 trial or 9 guess. A puzzle that does not
    have exactly one solution gets zeros.

    With `as_text`, a puzzle gets a string: a line on its grade, and then a numbered sentence for each step.

    Rows and columns count from 0, and in sentences from 1. A later release may choose other steps.
    """
    shape, limits = shape_of(n, box, variant=variant), limits_of(threads, timeout)
    cells, is_single = puzzles_of(puzzles, shape)
    if as_array and as_text:
        raise ValueError("as_array and as_text cannot be used together")
    if not as_array:
        records = (_core.write_sentences if as_text else _core.explain)(cells, shape, limits)
        return records[0] if is_single else records
    orders = np.empty((len(cells), cells.shape[-1] ** 2, 4), cells.dtype)
    _core.write_orders(cells, shape, orders, limits)
    return orders[0] if is_single else orders
