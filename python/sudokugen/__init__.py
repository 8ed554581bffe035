"""Random Sudoku grids and puzzles as NumPy arrays, in bulk and of any size.

A batch is an array of shape (count, side, side), with digits from 1 and 0 for a blank. Its type is uint8,
or uint16 past side 255. A call that takes grids also takes a single one, any array of whole numbers, or
nested lists. In place of a grid it takes a string in the format "line", so a list or a column of strings is a
batch. A jigsaw is then two strings: its cells and its regions.

These keywords mean the same wherever they appear:

- `n`, `box`: boxes of n × n cells, or of (rows, columns). So n=4 is 16×16, and box=(2, 3) is 6×6. New grids
  are 9×9 by default. For grids that you pass in, the boxes are worked out from the first few. That often
  fails for a few sparse 6×6 puzzles, so give `box` for those.
- `side`: grids of side × side cells, with the usual boxes. So side=16 is n=4.
- `variant`: "classic", the default; "latin" for Latin squares; "jigsaw"; "windows"; or "diagonal", alone or
  as in "jigsaw,diagonal". An array does not say which it holds, so give it to each call. A batch of jigsaws
  has the shape (count, 2, side, side): the cells of each, and then the region of each cell, from 1.
- `regions`: one map for all jigsaws, as a string or an array with a symbol for each cell.
- `seed`: from 0 to 2**64 - 1. It gives the same results as the command's --seed.
- `start`: the number of the first grid. Any grid can be reached without making those before it.
- `threads`: by default, every core that the process may use. Results never depend on it.
- `timeout`: seconds after which the call raises TimeoutError.

A wrong shape or value raises ValueError, a failure of I/O raises OSError, and a search that is given up
raises RuntimeError. Calls release the GIL, obey Ctrl-C, and work in threads and after a fork.

**Warning: Python differs from the command and from C++ in these ways.**

- With no `seed`, a call takes a fresh one and does not tell you which. The command prints its fresh seed,
  and C++ takes seed 0.
- For an iterator, `shard=(i, k)` gives every k-th batch. For a job, the command and C++, a shard is one
  consecutive slice.
- `start`, shards, ranks and "grid number 0" in a message count from 0. Digits, `column` and the places in a
  message about a file count from 1.
"""

from ._answers import Marks, mark, to_text
from ._core import version as __version__
from ._counting import GridCount, count
from ._files import read, read_batches, write, write_batches
from ._jobs import JobReport, Verdict, verify
from ._making import grid_batches, grids, puzzle_batches, puzzles, run_job
from ._operations import canonical, grade, is_valid, rank, rate, shuffle, solve, solve_all, unrank
from ._paper import compose, decompose, sample
from ._steps import explain

__all__ = [
    "GridCount",
    "JobReport",
    "Marks",
    "Verdict",
    "__version__",
    "canonical",
    "compose",
    "count",
    "decompose",
    "explain",
    "grade",
    "grid_batches",
    "grids",
    "is_valid",
    "mark",
    "puzzle_batches",
    "puzzles",
    "rank",
    "rate",
    "read",
    "read_batches",
    "run_job",
    "sample",
    "shuffle",
    "solve",
    "solve_all",
    "to_text",
    "unrank",
    "verify",
    "write",
    "write_batches",
]
