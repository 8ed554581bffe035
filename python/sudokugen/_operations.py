"""What can be done with grids in memory. One grid gets one answer, and a batch gets one for each."""

from collections.abc import Iterable
from typing import Any, overload

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arguments import (
    Array,
    Box,
    Grids,
    cells_of,
    limits_of,
    puzzles_of,
    room_for,
    seed_of,
    shape_of,
    solutions_of,
    whole,
)

_GRADE_NAMES: NDArray[np.str_] = np.array(_core.grade_names())
_RANK_BYTES = 16


def solve(
    puzzles: Grids,
    *,
    limit: int = 2,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> tuple[Array, int | NDArray[np.int64]]:
    """Returns a solution of each puzzle, and how many it has, counted up to `limit`. For sides up to 256.

    A puzzle with no solution, as one that repeats a clue, gets all blanks. The counts are int64.
    """
    shape = shape_of(n, box, variant=variant)
    cells, is_single = puzzles_of(puzzles, shape)
    solved = np.empty_like(cells)
    counts = np.empty(len(cells), np.int64)
    limit = whole("limit", limit, 1, 2**63 - 1)
    _core.solve(cells, shape, solved, counts, limit, limits_of(threads, timeout))
    return (solved[0], int(counts[0])) if is_single else (solved, counts)


def solve_all(
    puzzles: Grids,
    *,
    limit: int,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    timeout: float | None = None,
) -> tuple[Array, NDArray[np.intp]]:
    """Returns every solution of each puzzle, up to `limit` for each, and the number of each one's puzzle.

    The solutions have the shape (count, side, side), and the order that `sudokugen solve --all` gives.
    """
    shape = shape_of(n, box, variant=variant)
    cells, _ = puzzles_of(puzzles, shape)
    limit = whole("limit", limit, 1, 2**63 - 1)
    listed, counts = _core.solve_all(cells, shape, limit, limits_of(None, timeout))
    solutions = np.frombuffer(listed, cells.dtype).reshape(-1, *cells.shape[1:]).copy()
    return solutions, np.repeat(np.arange(len(cells)), counts)


def grade(
    puzzles: Grids,
    *,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> str | NDArray[np.str_]:
    """Returns an array of strings: "easy", "medium", "hard", "expert" or "extreme".

    A puzzle with several solutions, or none, gets "".
    """
    shape = shape_of(n, box, variant=variant)
    cells, is_single = puzzles_of(puzzles, shape)
    codes = np.empty(len(cells), np.uint8)
    _core.grade(cells, shape, codes, limits_of(threads, timeout))
    return str(_GRADE_NAMES[codes[0]]) if is_single else _GRADE_NAMES[codes]


def rate(
    puzzles: Grids,
    *,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> int | NDArray[np.int16]:
    """Returns an array of ratings, which order the puzzles of one size by how much work a person has.

    Ten points more are twice the work. "extreme" puzzles get 100 or more, and no others do. A puzzle with
    several solutions, or none, gets -1.
    """
    shape = shape_of(n, box, variant=variant)
    cells, is_single = puzzles_of(puzzles, shape)
    ratings = np.empty(len(cells), np.int16)
    _core.rate(cells, shape, ratings, limits_of(threads, timeout))
    return int(ratings[0]) if is_single else ratings


def is_valid(
    grids: Grids,
    *,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> bool | NDArray[np.bool_]:
    """Returns an array of bools: whether each grid is complete and obeys the rules.

    A blank, or a whole number that is no digit, makes a grid invalid.
    """
    shape = shape_of(n, box, variant=variant)
    cells, is_single = cells_of("grids", grids, shape, blanks_for_strays=True)
    flags = np.empty(len(cells), np.bool_)
    _core.flag_valid(cells, shape, flags, limits_of(threads, timeout))
    return bool(flags[0]) if is_single else flags


def canonical(
    grids: Grids,
    *,
    n: int | None = None,
    box: Box | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Array:
    """Returns forms that two grids or puzzles share exactly if they are equivalent. For boxes up to 3×3.

    A grid's form is minlex. A puzzle must have one solution, and its form is the least of its equivalents
    whose solution is minlex.
    """
    shape = shape_of(n, box)
    cells, is_single = cells_of("grids", grids, shape)
    forms = np.empty_like(cells)
    _core.canonical(cells, shape, forms, limits_of(threads, timeout))
    return forms.reshape(forms.shape[1:]) if is_single else forms


@overload
def shuffle(
    grids: Grids,
    solutions: None = None,
    *,
    copies: int = 1,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    seed: int | None = None,
    start: int = 0,
    threads: int | None = None,
    timeout: float | None = None,
) -> Array: ...
@overload
def shuffle(
    grids: Grids,
    solutions: Grids,
    *,
    copies: int = 1,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    seed: int | None = None,
    start: int = 0,
    threads: int | None = None,
    timeout: float | None = None,
) -> tuple[Array, Array]: ...
def shuffle(
    grids: Grids,
    solutions: Grids | None = None,
    *,
    copies: int = 1,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    seed: int | None = None,
    start: int = 0,
    threads: int | None = None,
    timeout: float | None = None,
) -> Array | tuple[Array, Array]:
    """Returns `copies` random equivalents of each grid or puzzle in turn, uniform over the whole group.

    Given `solutions`, it transforms each with its puzzle, and returns both. The transformations depend on the
    seed and on the grids' numbers, so give each batch of a sequence its own `start`. One copy of a single
    grid is a single grid. The rules are not checked: an invalid grid gives one as invalid.
    """
    shape = shape_of(n, box, variant=variant)
    cells, is_single = cells_of("grids", grids, shape)
    layers = [cells] if solutions is None else [cells, solutions_of(solutions, cells, shape)]
    shape = _core.settle_shape(layers[-1], shape)
    seed, start, copies = seed_of(seed), whole("start", start), whole("copies", copies, 1)
    results = []
    for layer in layers:
        room = room_for(len(layer) * copies, layer.shape[-1])
        _core.shuffle(layer, shape, room, seed, start, copies, limits_of(threads, timeout))
        results.append(room[0] if is_single and copies == 1 else room)
    return results[0] if solutions is None else (results[0], results[1])


def rank(
    grids: Grids,
    *,
    n: int | None = None,
    box: Box | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> int | list[int]:
    """Returns a list of ints: each grid's place among all those of its shape. For boxes up to 3×3."""
    shape = shape_of(n, box)
    cells, is_single = cells_of("grids", grids, shape)
    halves = np.empty((len(cells), 2), np.uint64)
    _core.rank(cells, shape, halves, limits_of(threads, timeout))
    ranks: list[int] = [high << 64 | low for low, high in zip(*halves.T.tolist(), strict=True)]
    return ranks[0] if is_single else ranks


def unrank(
    ranks: int | Iterable[int],
    *,
    n: int | None = None,
    box: Box | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Array:
    """Returns the grids that have these ranks: 9×9 ones, unless other boxes are given."""
    shape = shape_of(n, box)
    rows, columns = shape.box_to_make()
    given: Any = ranks
    is_single = not isinstance(given, Iterable) or getattr(given, "ndim", 1) == 0
    numbers = [given] if is_single else given
    largest = 256**_RANK_BYTES - 1
    packed = b"".join(
        whole("a rank", number, 0, largest).to_bytes(_RANK_BYTES, "little") for number in numbers
    )
    cells = room_for(len(packed) // _RANK_BYTES, rows * columns)
    _core.unrank(packed, shape, cells, limits_of(threads, timeout))
    return cells.reshape(cells.shape[1:]) if is_single else cells
