"""Checks arguments, and puts them in the form that the extension takes."""

import math
import operator
import os
from collections.abc import Callable, Sequence
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._strings import are_all_strings, as_list, first_string, strings_in

Array = NDArray[Any]
Path = str | os.PathLike[str]
Box = tuple[int, int]
Limits = tuple[int, float | None, int | None]
Encoding = tuple[str | None, str, str, bool]
Shape = _core.Shape
Map = str | ArrayLike
Grids = ArrayLike | Sequence[str | None] | Sequence[Sequence[str | None]]
Reading = tuple[Shape, str | None, str, str, int | None, str, bool]

LARGEST = 2**64 - 1
_LARGEST_SIDE = 255 * 255


def whole(name: str, value: Any, least: int = 0, most: int = LARGEST) -> int:
    number = None
    if isinstance(value, float):
        # 1e6 will do, as for the command. A larger float than this may already have been rounded.
        number = int(value) if value.is_integer() and abs(value) <= 2**53 else None
    elif not isinstance(value, bool):
        try:  # noqa: SIM105 (a context manager would take longer than all the rest)
            number = operator.index(value)
        except TypeError:
            pass
    if number is None or not least <= number <= most:
        raise ValueError(f"{name} must be a whole number from {least} to {most}, not {value!r}")
    return number


def pair(name: str, value: Any, meaning: str, least: int = 0, most: int = LARGEST) -> tuple[int, int]:
    if not isinstance(value, tuple | list) or len(value) != 2:
        raise ValueError(f"{name} must be {meaning}, not {value!r}")
    return whole(f"{name}[0]", value[0], least, most), whole(f"{name}[1]", value[1], least, most)


def text(name: str, value: Any) -> str:
    if not isinstance(value, str):
        raise ValueError(f"{name} must be a string, not {value!r}")
    return value


def optional_text(name: str, value: Any) -> str | None:
    return None if value is None else text(name, value)


def path_of(path: Path) -> str:
    name = os.fsdecode(path)
    if "\0" in name:
        raise ValueError(f"a path cannot have a null character, as {name!r} does")
    return name


def _map_of(regions: Map | None) -> str | None:
    if regions is None or isinstance(regions, str):
        return regions
    symbols = np.asarray(regions).ravel()
    return " ".join(map(str, np.unique(symbols, return_inverse=True)[1].tolist()))


def shape_of(
    n: int | None,
    box: Box | None,
    side: int | None = None,
    variant: str | None = None,
    regions: Map | None = None,
) -> Shape:
    if (n is not None) + (box is not None) + (side is not None) > 1:
        given = [name for name, value in (("n", n), ("box", box), ("side", side)) if value is not None]
        raise ValueError(f"{given[0]} and {given[1]} cannot be used together")
    if n is not None:
        order = whole("n", n, 1, 255)
        box = order, order
    elif box is not None:
        box = pair("box", box, "(rows, columns)", 1, _LARGEST_SIDE)
    return Shape(
        box,
        None if side is None else whole("side", side, 1, _LARGEST_SIDE),
        optional_text("variant", variant),
        _map_of(regions),
    )


def seed_of(seed: int | None) -> int:
    return _core.fresh_seed() if seed is None else whole("seed", seed)


def seconds(name: str, value: float | None) -> float | None:
    if value is not None and not (isinstance(value, Real) and float(value) > 0):
        raise ValueError(f"{name} must be a number of seconds above 0, not {value!r}")
    return None if value is None else float(value)


def limits_of(threads: int | None, timeout: float | None = None, max_candidates: int | None = None) -> Limits:
    return (
        0 if threads is None else whole("threads", threads, 1, 1024),
        seconds("timeout", timeout),
        None if max_candidates is None else whole("max_candidates", max_candidates, 1),
    )


def shard_of(shard: tuple[int, int] | None) -> tuple[int, int]:
    index, total = (0, 1) if shard is None else pair("shard", shard, "(index, total)")
    if index >= total:
        raise ValueError(f"there is no shard {index} of {total}: shards count from 0")
    return index, total


def _span(name: str, value: Any) -> tuple[int, int]:
    if isinstance(value, tuple | list | range | str):
        return pair(name, value, "a number or (least, most)")
    return whole(name, value), whole(name, value)


_CHECKS: dict[str, Callable[[str, Any], Any]] = {
    "flag": lambda _, value: bool(value),
    "number": whole,
    "name": text,
    "span": _span,
}
_CHECK_OF = {key: _CHECKS[kind] for key, (kind, _) in _core.describe_settings().items()}
PUZZLE_KEYWORDS = [key for key, (_, is_of_puzzles) in _core.describe_settings().items() if is_of_puzzles]


def generator_of(shape: Shape, seed: int | None, **keywords: Any) -> _core.Generator:
    settings = shape.settings_to_make() | {"seed": seed_of(seed)}
    for key, value in keywords.items():
        settings[key] = _CHECK_OF[key](key, value)
    return _core.Generator(settings)


def digging_of(shape: Shape, **keywords: Any) -> _core.Digging:
    if isinstance(keywords["clues"], str) and "%" in keywords["clues"]:
        keywords["clues"] = _core.clues_in_percent(keywords["clues"], shape)
    settings = {key: _CHECK_OF[key](key, value) for key, value in keywords.items() if value is not None}
    if settings.get("symmetry") == "":
        del settings["symmetry"]
    return _core.Digging(settings)


def encoding_of(format: str | None, alphabet: str, blank: str, compress: bool) -> Encoding:
    return optional_text("format", format), text("alphabet", alphabet), text("blank", blank), bool(compress)


def reading_of(
    shape: Shape, format: str | None, alphabet: str, blank: str, column: str | int | None, puzzles: bool
) -> Reading:
    number = None if column is None or isinstance(column, str) else whole("column", column, 1, 1000)
    name = column if isinstance(column, str) else ""
    spelling = text("alphabet", alphabet), text("blank", blank)
    return shape, optional_text("format", format), *spelling, number, name, bool(puzzles)


def _cell_type(side: int) -> type[np.unsignedinteger[Any]]:
    return np.uint8 if side <= 255 else np.uint16


def room_for(count: int, side: int, has_regions: bool = False) -> Array:
    return np.empty((count, 2, side, side) if has_regions else (count, side, side), _cell_type(side))


def _with_masked_cells_blank(cells: Any, levels: int = 4) -> Any:
    """NumPy's conversions drop a mask, also that of an array in a list."""
    if type(cells) is np.ndarray and cells.dtype != object:
        return cells
    if isinstance(cells, np.ma.MaskedArray):
        return cells.filled(0)
    if levels > 1 and (isinstance(cells, list | tuple) or (type(cells) is np.ndarray and cells.ndim > 0)):
        return [_with_masked_cells_blank(part, levels - 1) for part in cells]
    return cells


def _count_rows_with_repeats(rows: Array) -> int:
    ordered = np.sort(rows)
    return int(((ordered[:, 1:] == ordered[:, :-1]) & (ordered[:, 1:] != 0)).any(axis=1).sum())


def _has_flat_grids(square: Array) -> bool:
    """Whether an array such as (81, 81) breaks the rules as one grid, but hardly as 81 small ones."""
    root = math.isqrt(len(square))
    if root < 4 or root**2 != len(square) or square.dtype.kind not in "iuf" or square.max() > root + 1:
        return False
    rows = square.reshape(-1, root)
    return (
        _count_rows_with_repeats(square) > 0 and 2 * _count_rows_with_repeats(rows) < rows.any(axis=1).sum()
    )


def _check_jigsaws(name: str, array: Array) -> None:
    if array.ndim not in (3, 4) or array.shape[-3:-1] != (2, array.shape[-1]):
        raise ValueError(
            f"{name} must have shape (2, side, side) or (count, 2, side, side), not {array.shape}: "
            "a jigsaw is its cells and then its regions, as numpy.stack([cells, regions], axis=-3) gives "
            "them, or two strings, as table[['puzzle', 'regions']] does"
        )


def _check_grids(name: str, array: Array) -> None:
    if array.ndim not in (2, 3) or array.shape[-1] != array.shape[-2]:
        root = math.isqrt(array.shape[-1]) if array.ndim in (1, 2) else 0
        hint = (
            f"; for flat grids, use reshape(-1, {root}, {root})"
            if root > 3 and root**2 == array.shape[-1]
            else ""
        )
        if array.ndim == 4 and array.shape[1] == 2:
            hint = "; for jigsaws, give variant='jigsaw'"
        raise ValueError(
            f"{name} must have shape (side, side) or (count, side, side), not {array.shape}{hint}"
        )
    side = array.shape[-1]
    if array.ndim == 2 and _has_flat_grids(array):
        root = math.isqrt(side)
        raise ValueError(
            f"{name} seems to be {side} flat grids, so use reshape(-1, {root}, {root}); "
            f"if it is one grid of side {side}, use reshape(1, {side}, {side})"
        )


def as_numbers(name: str, grids: Grids, shape: Shape, side_of_nulls: int | None = None) -> Any:
    """Puts an array of its cells in the place of each string. With `side_of_nulls`, a null gives blanks."""
    strings = strings_in(name, grids)
    if strings is None:
        return grids
    items, places = strings
    if side_of_nulls is None and not are_all_strings(items):
        number = next(i for i, item in enumerate(items) if first_string((item,)) is None)
        raise ValueError(f"{name} has {items[number]!r} in place of string number {number}")
    first = first_string(items)
    side = side_of_nulls or math.prod(shape.box_to_make()) if first is None else _core.side_of_string(first)
    cells = room_for(len(items), side)
    _core.read_strings(items, cells, limits_of(1))
    return cells.reshape((0, 2, side, side) if not items and shape.has_regions() else (*places, side, side))


def cells_of(name: str, grids: Grids, shape: Shape, *, blanks_for_strays: bool = False) -> tuple[Array, bool]:
    """Returns a contiguous batch of the library's cell type, and whether it was a single grid.

    A batch that is one already is neither copied nor scanned: the library checks its values.
    """
    numbers = as_numbers(name, grids, shape)
    try:
        array = np.asarray(_with_masked_cells_blank(numbers))
        if array.dtype == object:
            # A column of lists comes as an array of arrays.
            array = np.asarray(
                as_list(numbers)
                if hasattr(numbers, "to_list") or hasattr(numbers, "to_pylist")
                else array.tolist()
            )
    except ValueError as error:
        raise ValueError(f"{name} must have rows of one length: {error}") from None
    has_regions = shape.has_regions()
    (_check_jigsaws if has_regions else _check_grids)(name, array)
    side = array.shape[-1]
    if array.dtype != _cell_type(side):
        if array.dtype.kind not in "iuf":
            raise ValueError(f"{name} must hold whole numbers, not {array.dtype}")
        if array.dtype.kind == "f" and not np.array_equal(array, np.floor(array)):
            raise ValueError(f"{name} must hold whole numbers, not {array[array != np.floor(array)][0]}")
        if array.size > 0 and (array.min() < 0 or array.max() > side):
            strays = (array < 0) | (array > side)
            if not blanks_for_strays:
                raise ValueError(
                    f"{name} must hold digits up to {side}, or 0 for a blank, not {array[strays][0]}"
                )
            array = np.where(strays, 0, array)
    batch = np.ascontiguousarray(array, _cell_type(side))
    return (batch[np.newaxis], True) if array.ndim == (3 if has_regions else 2) else (batch, False)


def puzzles_of(puzzles: Grids, shape: Shape) -> tuple[Array, bool]:
    """Does what `cells_of` does, and refuses a clue that is no digit. The solver would find no solution."""
    cells, is_single = cells_of("puzzles", puzzles, shape)
    side = cells.shape[-1]
    if cells.size > 0 and cells.max() > side:
        number = (cells > side).reshape(len(cells), -1).any(axis=1).argmax()
        raise ValueError(
            f"grid number {number} has {cells[number].max()}, which is no digit from 1 to {side}"
        )
    return cells, is_single


def solutions_of(solutions: Grids, puzzles: Array, shape: Shape) -> Array:
    cells, _ = cells_of("solutions", as_numbers("solutions", solutions, shape, puzzles.shape[-1]), shape)
    if cells.shape != puzzles.shape:
        raise ValueError(f"solutions must have the puzzles' shape, {puzzles.shape}, not {cells.shape}")
    return cells
