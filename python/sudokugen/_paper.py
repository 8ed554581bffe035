"""The objects of Yordzhev's paper: permutations, Π_n and Σ matrices, and a grid as layers of those."""

import math

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import LARGEST, Array, Grids, cells_of, limits_of, room_for, seed_of, shape_of, text, whole

_LARGEST_ORDER = 255


def _matrix_shape(kind: str, n: int) -> tuple[int, int]:
    if kind not in ("pi", "sigma"):
        raise ValueError(f"kind must be 'pi' or 'sigma', not {kind!r}")
    return (2 * n, n) if kind == "pi" else (n * n, n * n)


def sample(
    kind: str,
    count: int = 1,
    *,
    n: int = 3,
    seed: int | None = None,
    start: int = 0,
    method: str = "direct",
    threads: int | None = None,
    timeout: float | None = None,
) -> Array:
    """Returns uniformly random objects of the paper, the same as `sudokugen sample` gives for the seed.

    - "permutation": (count, n) of uint32, each with the numbers from 1 to n.
    - "pi": Π_n matrices, (count, 2n, n) of uint8. Each row is such a permutation.
    - "sigma": Σ matrices, (count, n², n²) of uint8, with a single 1 in every row, column and box.

    `method` is "direct" (Fisher and Yates), "deletion" (Algorithm 2.2) or "rejection" (Algorithm 1.1).
    """
    if kind not in ("permutation", "pi", "sigma"):
        raise ValueError(f"kind must be 'permutation', 'pi' or 'sigma', not {kind!r}")
    start = whole("start", start)
    count = whole("count", count, 0, LARGEST - start)
    entries: Array
    if kind == "permutation":
        n = whole("n", n, 1, _core.max_permutation)
        entries = np.empty((count, n), np.uint32)
    else:
        n = whole("n", n, 1, _LARGEST_ORDER)
        entries = np.empty((count, *_matrix_shape(kind, n)), np.uint8)
    _core.sample(kind, n, seed_of(seed), start, text("method", method), entries, limits_of(threads, timeout))
    return entries


def decompose(
    grids: Grids, kind: str = "pi", *, threads: int | None = None, timeout: float | None = None
) -> Array:
    """Returns the n² layers of each valid grid with boxes of n × n, that of digit 1 first.

    A grid gives (n², 2n, n) for "pi", or (n², n², n²) for "sigma". The type is uint8.
    """
    cells, is_single = cells_of("grids", grids, shape_of(None, None))
    side = cells.shape[-1]
    n = math.isqrt(side)
    if n * n != side or side == 0:
        raise ValueError(f"Π and Σ matrices need square boxes, which a grid of side {side} cannot have")
    layers = np.empty((len(cells), side, *_matrix_shape(kind, n)), np.uint8)
    _core.decompose(cells, n, kind, layers, limits_of(threads, timeout))
    return layers.reshape(layers.shape[1:]) if is_single else layers


def compose(layers: ArrayLike, *, threads: int | None = None, timeout: float | None = None) -> Array:
    """Returns the grid that has digit k + 1 where layer k says, or one for each set of layers in a batch.

    It takes either kind that `decompose` gives. Layers that share a cell raise ValueError, which names it.
    """
    given = np.asarray(layers)
    n = math.isqrt(given.shape[-3]) if given.ndim in (3, 4) else 0
    kinds = [kind for kind in ("pi", "sigma") if given.shape[-3:] == (n * n, *_matrix_shape(kind, n))]
    if not 1 <= n <= _LARGEST_ORDER or not kinds:
        raise ValueError(
            f"layers must have shape (n², 2n, n) or (n², n², n²), perhaps after a count, not {given.shape}"
        )
    if given.dtype.kind not in "biuf" or not np.isin(given, np.arange(n + 1)).all():
        raise ValueError(f"layers must hold whole numbers from 0 to {n}")
    cells = room_for(len(given) if given.ndim == 4 else 1, n * n)
    _core.compose(np.ascontiguousarray(given, np.uint8), n, kinds[0], cells, limits_of(threads, timeout))
    return cells if given.ndim == 4 else cells.reshape(cells.shape[1:])
