"""Files in any of the command's formats."""

import itertools
import warnings
from collections.abc import Generator, Iterable, Iterator
from typing import Any, Literal, overload

import numpy as np

from . import _core
from ._arguments import (
    LARGEST,
    Array,
    Box,
    Grids,
    Limits,
    Map,
    Path,
    Reading,
    Shape,
    as_numbers,
    cells_of,
    encoding_of,
    limits_of,
    path_of,
    reading_of,
    shape_of,
    solutions_of,
    whole,
)
from ._iterators import FailingForGood

Pair = tuple[Array, Array | None]


@overload
def read(
    path: Path,
    *,
    puzzles: Literal[False] = False,
    n: int | None = None,
    box: Box | None = None,
    side: int | None = None,
    variant: str | None = None,
    regions: Map | None = None,
    format: str | None = None,
    alphabet: str = "",
    blank: str = "",
    column: str | int | None = None,
    start: int = 0,
    count: int | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Array: ...
@overload
def read(
    path: Path,
    *,
    puzzles: Literal[True],
    n: int | None = None,
    box: Box | None = None,
    side: int | None = None,
    variant: str | None = None,
    regions: Map | None = None,
    format: str | None = None,
    alphabet: str = "",
    blank: str = "",
    column: str | int | None = None,
    start: int = 0,
    count: int | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Pair: ...
def read(
    path: Path,
    *,
    puzzles: bool = False,
    n: int | None = None,
    box: Box | None = None,
    side: int | None = None,
    variant: str | None = None,
    regions: Map | None = None,
    format: str | None = None,
    alphabet: str = "",
    blank: str = "",
    column: str | int | None = None,
    start: int = 0,
    count: int | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Any:
    """Returns the grids in a file or a job's folder or, with puzzles=True, (puzzles, solutions).

    The solutions are None if the file has none, and all blanks for a puzzle that lacks its own. The format,
    compression, symbols and boxes are worked out from the file, unless given. `blank` is the file's mark for
    a blank. `column` picks a grid, by name or by number from 1, where a record holds several.

    `start` and `count` take a slice, by place in the input. If the input ends inside it, there is a warning.
    A job's parts are checked against their checksums, and only those in the slice need be there.

    An invalid grid raises ValueError with its line.
    """
    known = reading_of(shape_of(n, box, side, variant, regions), format, alphabet, blank, column, puzzles)
    return next(_read(path, LARGEST, puzzles, known, start, count, limits_of(threads, timeout)))


@overload
def read_batches(
    path: Path,
    batch_size: int,
    *,
    puzzles: Literal[False] = False,
    n: int | None = None,
    box: Box | None = None,
    side: int | None = None,
    variant: str | None = None,
    regions: Map | None = None,
    format: str | None = None,
    alphabet: str = "",
    blank: str = "",
    column: str | int | None = None,
    start: int = 0,
    count: int | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Iterator[Array]: ...
@overload
def read_batches(
    path: Path,
    batch_size: int,
    *,
    puzzles: Literal[True],
    n: int | None = None,
    box: Box | None = None,
    side: int | None = None,
    variant: str | None = None,
    regions: Map | None = None,
    format: str | None = None,
    alphabet: str = "",
    blank: str = "",
    column: str | int | None = None,
    start: int = 0,
    count: int | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Iterator[Pair]: ...
def read_batches(
    path: Path,
    batch_size: int,
    *,
    puzzles: bool = False,
    n: int | None = None,
    box: Box | None = None,
    side: int | None = None,
    variant: str | None = None,
    regions: Map | None = None,
    format: str | None = None,
    alphabet: str = "",
    blank: str = "",
    column: str | int | None = None,
    start: int = 0,
    count: int | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Iterator[Any]:
    """Returns an iterator over what `read` gives, in bounded memory. Only the last batch can be short.

    The file is opened at the first batch. It is read ahead, so an error can come some batches early.
    The timeout is for each batch. After any exception, further calls raise RuntimeError.
    """
    size = whole("batch_size", batch_size, 1)
    known = reading_of(shape_of(n, box, side, variant, regions), format, alphabet, blank, column, puzzles)
    return FailingForGood(_read(path, size, puzzles, known, start, count, limits_of(threads, timeout)))


def _read(
    path: Path, size: int, puzzles: bool, known: Reading, start: int, count: int | None, limits: Limits
) -> Generator[Any, None, None]:
    most = None if count is None else whole("count", count, 1)
    reader = _core.Reader(path_of(path), known, whole("start", start), most, limits)
    while True:
        layers = reader.read(size)
        for doubt in reader.take_doubts():
            warnings.warn(doubt, stacklevel=3)
        if layers is None:
            return
        yield layers if puzzles else layers[0]


def write(
    path: Path,
    grids: Grids,
    solutions: Grids | None = None,
    *,
    puzzles: bool = False,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    format: str | None = None,
    alphabet: str = "",
    blank: str = "",
    compress: bool = False,
    force: bool = False,
    threads: int | None = None,
    timeout: float | None = None,
) -> None:
    """Writes complete grids or, given `solutions` or puzzles=True, puzzles. Nothing is solved or graded.

    The suffix picks the format and the compression, unless they are given. The file appears only when it is
    whole, and replaces another only with `force`. An invalid grid raises ValueError and leaves no file.
    """
    write_batches(
        path,
        [
            cells_of("grids", grids, shape_of(n, box, variant=variant))[0]
            if solutions is None
            else (grids, solutions)
        ],
        puzzles=puzzles,
        n=n,
        box=box,
        variant=variant,
        format=format,
        alphabet=alphabet,
        blank=blank,
        compress=compress,
        force=force,
        threads=threads,
        timeout=timeout,
    )


def write_batches(
    path: Path,
    batches: Iterable[Grids | tuple[Grids, Grids | None]],
    *,
    puzzles: bool = False,
    n: int | None = None,
    box: Box | None = None,
    variant: str | None = None,
    format: str | None = None,
    alphabet: str = "",
    blank: str = "",
    compress: bool = False,
    force: bool = False,
    threads: int | None = None,
    timeout: float | None = None,
) -> None:
    """Does what `write` does for batches of any lengths, in bounded memory.

    A batch is an array, or a tuple of puzzles and their solutions or None.
    """
    name = path_of(path)
    shape = shape_of(n, box, variant=variant)
    options = (
        shape,
        encoding_of(format, alphabet, blank, compress),
        bool(force),
        limits_of(threads, timeout),
    )
    given = (_layers_of(batch, bool(puzzles), shape) for batch in batches)
    ahead = list(itertools.islice(given, 1))
    are_puzzles = bool(ahead and ahead[0][1])

    def next_layers() -> Pair | None:
        layers, has_puzzles = ahead.pop() if ahead else next(given, (None, are_puzzles))
        if has_puzzles != are_puzzles:
            raise ValueError("either all the batches must have solutions, or none")
        return layers

    _core.write(name, next_layers, are_puzzles, *options)


def _is_batch(grids: Any, shape: Shape) -> bool:
    return np.ndim(as_numbers("puzzles", grids, shape)) == (4 if shape.has_regions() else 3)


def _layers_of(batch: Any, are_puzzles: bool, shape: Shape) -> tuple[Pair, bool]:
    """Returns the batch's cells and any solutions, and whether the cells are puzzles."""
    # A data loader turns a tuple into a list. Two grids in a list have one dimension less.
    if (
        isinstance(batch, tuple | list)
        and len(batch) == 2
        and (isinstance(batch, tuple) or _is_batch(batch[0], shape))
    ):
        puzzles, _ = cells_of("puzzles", batch[0], shape)
        return (puzzles, None if batch[1] is None else solutions_of(batch[1], puzzles, shape)), True
    return (cells_of("grids", batch, shape)[0], None), are_puzzles
