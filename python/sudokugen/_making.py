"""The calls that take a recipe: new grids and puzzles, in memory or as a job."""

import itertools
import warnings
from collections.abc import Iterator
from typing import Any

from . import _core
from ._arguments import (
    PUZZLE_KEYWORDS,
    Array,
    Box,
    Limits,
    Map,
    Path,
    Shape,
    digging_of,
    encoding_of,
    generator_of,
    limits_of,
    path_of,
    room_for,
    shape_of,
    shard_of,
    whole,
)
from ._iterators import Retrying
from ._jobs import JobReport


class _Source:
    def __init__(self, shape: Shape, seed: int | None, **keywords: Any) -> None:
        rows, columns = shape.box_to_make()
        self.side = rows * columns
        self.has_regions = shape.has_regions()
        self.generator = generator_of(shape, seed, **keywords)

    def room_for(self, count: int) -> Array:
        return room_for(count, self.side, self.has_regions)

    def grids(self, start: int, count: int, limits: Limits) -> Array:
        cells = self.room_for(count)
        self.generator.fill(whole("start", start), cells, limits)
        return cells


class _PuzzleSource:
    def __init__(self, source: _Source, digging: _core.Digging) -> None:
        self.room_for = source.room_for
        self.generator = _core.PuzzleGenerator(source.generator, digging)

    def puzzles(self, start: int, count: int, limits: Limits) -> tuple[Array, Array]:
        layers = self.room_for(count), self.room_for(count)
        self.generator.fill(whole("start", start), *layers, limits)
        return layers


def _starts(size: int, start: int, shard: tuple[int, int] | None, seed: int | None) -> Iterator[int]:
    index, total = shard_of(shard)
    if shard is not None and seed is None:
        raise ValueError("shard needs a seed, so that all the shards split one sequence")
    return itertools.count(whole("start", start) + index * size, total * size)


def grids(
    count: int = 1,
    *,
    n: int | None = None,
    box: Box | None = None,
    side: int | None = None,
    variant: str | None = None,
    regions: Map | None = None,
    seed: int | None = None,
    start: int = 0,
    method: str = "auto",
    unique: bool = False,
    threads: int | None = None,
    timeout: float | None = None,
    max_candidates: int | None = None,
) -> Array:
    """Returns random complete grids, of shape (count, side, side).

    `method` is "exact" (proven uniform: boxes up to 3×4, and 2×5), "coloring" (no bias measured, any size),
    "las-vegas" (the paper's, biased; `max_candidates` is its budget) or "auto", which is "exact" for boxes
    up to 3×3 and else "coloring". With `unique`, which needs "exact" and those boxes, no grid comes twice.

    For Latin squares, "exact" goes up to side 10, and "auto" takes it up to side 7. For the other variants,
    "auto" is "redraw" (no bias measured). Jigsaws have the shape (count, 2, side, side), with their regions.
    """
    source = _Source(shape_of(n, box, side, variant, regions), seed, method=method, unique=unique)
    return source.grids(start, whole("count", count), limits_of(threads, timeout, max_candidates))


def puzzles(
    count: int = 1,
    *,
    n: int | None = None,
    box: Box | None = None,
    side: int | None = None,
    variant: str | None = None,
    regions: Map | None = None,
    seed: int | None = None,
    start: int = 0,
    difficulty: str | None = None,
    clues: int | tuple[int, int] | str | None = None,
    symmetry: str | None = None,
    any_solutions: bool = False,
    balanced: bool = False,
    replace_after: int | None = None,
    rating: int | tuple[int, int] | None = None,
    method: str = "auto",
    unique: bool = False,
    threads: int | None = None,
    timeout: float | None = None,
    max_candidates: int | None = None,
) -> tuple[Array, Array]:
    """Returns random puzzles with one solution, and their solutions, which are the `grids` of that seed.

    By default every clue is needed. Past 16×16, every clue is needed for singles to solve the puzzle.
    `difficulty` is "easy", "medium", "hard", "expert" or, at sides 9 and 12 to 16, "extreme". `clues` is a
    number, (least, most) with both ends included, or a share of the cells such as "64%" or "30%..40%".
    `symmetry` is "rotate180", "rotate90", "mirror", "flip" or "diagonal". `rating` is one of the numbers that
    `rate` gives, or (least, most).

    With `any_solutions`, that many random clues are kept, which may leave several solutions.
    With `balanced` too, any two rows, columns or boxes differ by at most one in their number of clues.

    Some grids have no such puzzle. With `replace_after`, a spare grid takes over after so many failed
    attempts. The solutions are then neither the `grids` of the seed nor uniform.

    A request that is impossible raises ValueError, and one that proves hopeless raises RuntimeError.
    """
    shape = shape_of(n, box, side, variant, regions)
    digging = digging_of(
        shape,
        difficulty=difficulty,
        clues=clues,
        symmetry=symmetry,
        any_solutions=any_solutions,
        balanced=balanced,
        replace_after=replace_after,
        rating=rating,
    )
    source = _PuzzleSource(_Source(shape, seed, method=method, unique=unique), digging)
    return source.puzzles(start, whole("count", count), limits_of(threads, timeout, max_candidates))


def grid_batches(
    batch_size: int,
    *,
    n: int | None = None,
    box: Box | None = None,
    side: int | None = None,
    variant: str | None = None,
    regions: Map | None = None,
    seed: int | None = None,
    start: int = 0,
    shard: tuple[int, int] | None = None,
    method: str = "auto",
    unique: bool = False,
    threads: int | None = None,
    timeout: float | None = None,
    max_candidates: int | None = None,
) -> Iterator[Array]:
    """Returns an endless iterator over the `grids` of a seed, each batch a new array.

    With shard=(i, k) it gives every k-th batch, from batch i on. So k workers never overlap, and taking their
    batches in turn gives the sequence of one. The budgets are for each batch. After an exception, such as
    TimeoutError, the next call tries the same batch again.
    """
    source = _Source(shape_of(n, box, side, variant, regions), seed, method=method, unique=unique)
    size = whole("batch_size", batch_size, 1)
    limits = limits_of(threads, timeout, max_candidates)
    return Retrying(lambda first: source.grids(first, size, limits), _starts(size, start, shard, seed))


def puzzle_batches(
    batch_size: int,
    *,
    n: int | None = None,
    box: Box | None = None,
    side: int | None = None,
    variant: str | None = None,
    regions: Map | None = None,
    seed: int | None = None,
    start: int = 0,
    shard: tuple[int, int] | None = None,
    difficulty: str | None = None,
    clues: int | tuple[int, int] | str | None = None,
    symmetry: str | None = None,
    any_solutions: bool = False,
    balanced: bool = False,
    replace_after: int | None = None,
    rating: int | tuple[int, int] | None = None,
    method: str = "auto",
    unique: bool = False,
    threads: int | None = None,
    timeout: float | None = None,
    max_candidates: int | None = None,
) -> Iterator[tuple[Array, Array]]:
    """Returns an endless iterator over the `puzzles` of a seed and their solutions; see `grid_batches`."""
    shape = shape_of(n, box, side, variant, regions)
    digging = digging_of(
        shape,
        difficulty=difficulty,
        clues=clues,
        symmetry=symmetry,
        any_solutions=any_solutions,
        balanced=balanced,
        replace_after=replace_after,
        rating=rating,
    )
    source = _PuzzleSource(_Source(shape, seed, method=method, unique=unique), digging)
    size = whole("batch_size", batch_size, 1)
    limits = limits_of(threads, timeout, max_candidates)
    return Retrying(lambda first: source.puzzles(first, size, limits), _starts(size, start, shard, seed))


def run_job(
    folder: Path,
    count: int,
    *,
    puzzles: bool = False,
    n: int | None = None,
    box: Box | None = None,
    side: int | None = None,
    variant: str | None = None,
    regions: Map | None = None,
    seed: int | None = None,
    start: int = 0,
    shard: tuple[int, int] | None = None,
    difficulty: str | None = None,
    clues: int | tuple[int, int] | str | None = None,
    symmetry: str | None = None,
    any_solutions: bool = False,
    balanced: bool = False,
    replace_after: int | None = None,
    rate: bool = False,
    rating: int | tuple[int, int] | None = None,
    method: str = "auto",
    unique: bool = False,
    format: str | None = None,
    alphabet: str = "",
    blank: str = "",
    compress: bool = False,
    grids_per_file: int | None = None,
    threads: int | None = None,
    timeout: float | None = None,
    max_candidates: int | None = None,
) -> JobReport:
    """Fills a folder with parts, checksums and a manifest, just as the command's --out-dir does.

    It makes the `grids` of those keywords or, with puzzles=True, the `puzzles`. The format is "line" unless
    it is given, or "csv" for jigsaws that each have their own regions. With `rate` or `rating`, tables get
    the column "rating", and the format is "csv" unless it is given.

    The same call again keeps the parts that are good and makes the others, so it can be retried
    after any failure. Without a `seed`, it takes that of the job in the folder, or else a fresh one.

    With shard=(i, k) it makes slice i of k of the parts. Processes that share the folder need no other tie.
    A folder that holds another job raises ValueError, which names the difference.
    """
    name = path_of(folder)
    index, total = shard_of(shard)
    if shard is not None and seed is None:
        raise ValueError("shard needs a seed, so that all the shards slice the same job")
    shape = shape_of(n, box, side, variant, regions)
    digging = digging_of(
        shape,
        difficulty=difficulty,
        clues=clues,
        symmetry=symmetry,
        any_solutions=any_solutions,
        balanced=balanced,
        replace_after=replace_after,
        rate=rate,
        rating=rating,
    )
    if not puzzles and (blank or not digging.is_default()):
        raise ValueError(f"{', '.join(PUZZLE_KEYWORDS)} and blank need puzzles=True")
    if seed is None:
        seed = _core.seed_of_job(name)
    report = JobReport(
        *_core.run_job(
            name,
            _Source(shape, seed, method=method, unique=unique).generator,
            digging if puzzles else None,
            (whole("start", start), whole("count", count)),
            encoding_of(format, alphabet, blank, compress),
            0 if grids_per_file is None else whole("grids_per_file", grids_per_file, 1),
            (index, total),
            limits_of(threads, timeout, max_candidates),
        )
    )
    if total > max(report.parts, 1):
        warnings.warn(
            f"the job has {report.parts} parts for {total} shards, so some have nothing to do; "
            "use fewer shards, or a smaller grids_per_file",
            stacklevel=2,
        )
    return report
