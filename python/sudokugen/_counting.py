"""How many grids there are."""

from typing import NamedTuple

from . import _core
from ._arguments import Box, limits_of, seconds, seed_of, shape_of, whole


class GridCount(NamedTuple):
    """What `count` returns."""

    exact: int | None
    """None for an estimate."""
    log10: float
    """The base-10 logarithm of the number of grids."""
    log10_error: float
    """The standard error of `log10`: about 95% of estimates lie within two of these. 0 if it is exact."""
    runs: int
    """How many went into the estimate."""


def count(
    *,
    n: int | None = None,
    box: Box | None = None,
    side: int | None = None,
    variant: str | None = None,
    time_limit: float | None = None,
    runs: int | None = None,
    seed: int | None = None,
    estimate: bool = False,
    threads: int | None = None,
    timeout: float | None = None,
) -> GridCount:
    """Returns the number of all grids of a shape, for sides up to 256.

    It is exact for boxes up to 3×3 and for Latin squares up to side 7, and else an estimate.
    With `estimate`, it estimates even where the exact number is known.
    An estimate takes `time_limit` seconds, by default 10. With `runs` instead, the seed fixes the result.
    If the time is too short for an honest error, it raises RuntimeError.
    """
    exact, log10, error, done = _core.count(
        shape_of(n, box, side, variant),
        None if runs is None else whole("runs", runs),
        seconds("time_limit", time_limit),
        seed_of(seed),
        bool(estimate),
        limits_of(threads, timeout),
    )
    return GridCount(int(exact) if exact else None, log10, error, done)
