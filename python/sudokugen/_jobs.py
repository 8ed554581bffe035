"""What a job reports, and checking what was written."""

import os
import warnings
from collections.abc import Iterable
from dataclasses import dataclass

from . import _core
from ._arguments import Box, Map, Path, limits_of, path_of, reading_of, shape_of, shard_of

_MOST_PROBLEMS = 1000


@dataclass(frozen=True)
class JobReport:
    """What `run_job` returns."""

    parts: int
    """In the whole job."""
    parts_written: int
    """By this call."""
    parts_kept: int
    """Those of this shard that were there already, and matched their checksums."""
    grids: int
    """How many grids or puzzles this call made."""


@dataclass(frozen=True)
class Verdict:
    """What `verify` returns. It is true if `ok` is."""

    ok: bool
    valid: int
    invalid: int
    """Grids or puzzles that break a rule or cannot be read."""
    bad_files: int
    """Faults of whole files: damage, a wrong checksum, no grids."""
    missing_parts: int
    duplicates: int
    equivalents: int
    problems: list[str]
    """The first 1,000, each with its place."""
    unanswered: int = 0
    """Sound puzzles with words, such as "I give up", in place of a solution: neither valid nor invalid."""

    def __bool__(self) -> bool:
        return self.ok


def verify(
    paths: Path | Iterable[Path],
    *,
    puzzles: bool = False,
    minimal: bool = False,
    any_solutions: bool = False,
    duplicates: bool = False,
    equivalents: bool = False,
    shard: tuple[int, int] | None = None,
    n: int | None = None,
    box: Box | None = None,
    side: int | None = None,
    variant: str | None = None,
    regions: Map | None = None,
    format: str | None = None,
    alphabet: str = "",
    blank: str = "",
    column: str | int | None = None,
    threads: int | None = None,
    timeout: float | None = None,
) -> Verdict:
    """Checks every grid in one or more files and job folders, and the jobs' checksums.

    What is wrong with the data is in the verdict, and raises nothing. With puzzles=True, or in a job of
    puzzles, each must have one solution, and with `minimal` need every clue. With `any_solutions` it may
    have several, and any of those may stand beside it. `duplicates` looks for repeats, and `equivalents` for
    shuffled copies. With shard=(i, k) it checks slice i of k of each job's parts.
    The other keywords are those of `read`. They describe the files, while a job goes by its manifest.
    """
    names = [path_of(path) for path in ([paths] if isinstance(paths, str | bytes | os.PathLike) else paths)]
    if not names:
        raise ValueError("there is no path to verify")
    ok, counts, problems, unanswered, doubts = _core.verify(
        names,
        reading_of(shape_of(n, box, side, variant, regions), format, alphabet, blank, column, puzzles),
        bool(minimal),
        bool(any_solutions),
        bool(duplicates),
        bool(equivalents),
        shard_of(shard),
        _MOST_PROBLEMS,
        limits_of(threads, timeout),
    )
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=2)
    return Verdict(ok, *counts, problems, unanswered)
