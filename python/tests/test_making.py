import dis
import inspect
import itertools
import sys

import numpy as np
import pytest

import sudokugen as sg


@pytest.mark.parametrize(
    ("keywords", "options", "side", "dtype"),
    [
        ({}, "", 9, np.uint8),
        ({"box": (2, 3), "unique": True, "start": 7}, "--box 2x3 --unique --start 7", 6, np.uint8),
        ({"method": "las-vegas", "threads": 1}, "--method las-vegas", 9, np.uint8),
        ({"n": 16}, "-n 16", 256, np.uint16),
    ],
)
def test_grids_are_the_commands(command, keywords, options, side, dtype):
    grids = sg.grids(5, seed=2**64 - 1, **keywords)
    assert (grids.shape, grids.dtype) == ((5, side, side), dtype)
    assert grids.flags.owndata and grids.flags.writeable
    assert grids.tobytes() == command(f"generate -c 5 --seed {2**64 - 1} --format raw {options}")


@pytest.mark.parametrize(
    ("keywords", "options"),
    [
        ({"difficulty": "hard", "start": 8192}, "--difficulty hard --start 8192"),
        ({"clues": (30, 35), "symmetry": "rotate180"}, "--clues 30..35 --symmetry rotate180"),
        ({"n": 17, "any_solutions": True, "clues": 1000}, "-n 17 --any-solutions --clues 1000"),
    ],
)
def test_puzzles_are_the_commands(command, keywords, options):
    both = np.stack(sg.puzzles(20, seed=1, **keywords), axis=1)
    assert both.tobytes() == command(f"puzzles -c 20 --seed 1 --format raw {options}")


def test_version_is_the_commands(command):
    assert sg.__version__.encode() in command("--version")


def test_counts_and_seeds():
    assert sg.grids(0).shape == sg.puzzles(0)[0].shape == (0, 9, 9)
    assert np.array_equal(sg.grids(1e3, seed=np.uint64(1)), sg.grids(np.int16(1000), seed=1))
    assert not np.array_equal(sg.grids(), sg.grids())


def test_shards_taken_in_turn_give_the_whole_sequence():
    grids = [sg.grid_batches(10, seed=1, start=5, shard=(i, 3)) for i in range(3)]
    batches = [next(shard) for shard in grids * 2]
    assert np.array_equal(np.concatenate(batches), sg.grids(60, seed=1, start=5))

    puzzles = [sg.puzzle_batches(4, seed=1, clues=40, shard=(i, 2)) for i in range(2)]
    batches = [next(shard) for shard in puzzles * 2]
    assert np.array_equal(np.concatenate(batches, axis=1), sg.puzzles(16, seed=1, clues=40))


def test_batches_keep_one_fresh_seed():
    grids = np.concatenate(list(itertools.islice(sg.grid_batches(96, n=2, unique=True), 3)))
    assert len(np.unique(grids, axis=0)) == 288


@pytest.mark.parametrize(
    ("call", "part"),
    [
        (lambda: sg.grids(-1), "count must be a whole number"),
        (lambda: sg.grids(1.5), "count must be a whole number"),
        (lambda: sg.grids(seed=2**64), "seed must be"),
        (lambda: sg.grids(n=0), "n must be a whole number from 1 to 255"),
        (lambda: sg.grids(n=3, box=(3, 3)), "n and box"),
        (lambda: sg.grids(box="2x3"), r"box must be \(rows, columns\)"),
        (lambda: sg.grids(box=(1, 5)), "1x5"),
        (lambda: sg.grids(method="magic"), "magic"),
        (lambda: sg.grids(n=4, unique=True), "unique=True .* up to 3x3 only"),
        (lambda: sg.grids(method="coloring", unique=True), "unique=True .* method='exact'"),
        (lambda: sg.grids(2, start=2**64 - 1), "start and count reach past"),
        (lambda: sg.grids(threads=0), "threads must be"),
        (lambda: sg.grids(timeout=float("nan")), "timeout must be"),
        (lambda: sg.puzzles(clues=16), "17"),
        (lambda: sg.puzzles(clues=range(30, 35)), r"\(least, most\)"),
        (lambda: sg.puzzles(n=5, difficulty="extreme"), "sides 12 to 16"),
        (lambda: sg.puzzles(difficulty=3), "difficulty must be a string"),
        (lambda: sg.puzzles(clues=80, difficulty="hard"), "is easy"),
        (lambda: sg.puzzles(n=17), "any_solutions=True"),
        (lambda: sg.grid_batches(0), "batch_size"),
        (lambda: sg.grid_batches(1, shard=(0, 2)), "needs a seed"),
        (lambda: sg.puzzle_batches(1, seed=1, shard=(2, 2)), "no shard 2 of 2"),
    ],
)
def test_bad_requests(call, part):
    with pytest.raises(ValueError, match=part) as caught:
        call()
    assert "`" not in str(caught.value) and "--" not in str(caught.value)


def test_batches_go_on_after_an_exception():
    batches = sg.puzzle_batches(1, clues=18, timeout=0.01, seed=1)
    for _ in range(2):
        with pytest.raises(TimeoutError):
            next(batches)


def test_budgets():
    with pytest.raises(TimeoutError):
        sg.grids(n=6, method="las-vegas", timeout=0.05)
    with pytest.raises(RuntimeError, match="candidate"):
        sg.grids(n=6, method="las-vegas", max_candidates=100)


@pytest.mark.parametrize("batches_of", [sg.grid_batches, sg.puzzle_batches])
def test_a_batch_that_fails_is_made_again(batches_of, monkeypatch):
    def interrupted(*_):
        raise KeyboardInterrupt

    expected, batches = batches_of(5, seed=1), batches_of(5, seed=1)
    for _ in range(3):
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            patch.setattr("sudokugen._making.room_for", interrupted)
            next(batches)
        assert np.array_equal(next(batches), next(expected))


def test_no_batch_is_lost_wherever_a_signal_handler_raises():
    """A handler can raise before any of the interpreter's steps, and so can a tracer."""
    expected = sg.grids(3, seed=1)

    def next_with_exception_at(step, batches):
        steps = itertools.count()

        def trace(frame, event, _):
            frame.f_trace_opcodes = True
            # Past the last step of `__next__`, the batch is the caller's to lose.
            is_returning = dis.opname[frame.f_code.co_code[frame.f_lasti]] == "RETURN_VALUE"
            if event == "opcode" and not is_returning and next(steps) == step:
                raise KeyboardInterrupt
            return trace if frame.f_code.co_name == "__next__" else None

        sys._getframe().f_trace_opcodes = True  # Python 3.12 looks at this before it traces any step.
        sys.settrace(trace)
        try:
            return [next(batches)]
        except KeyboardInterrupt:
            return []
        finally:
            sys.settrace(None)

    for step in itertools.count():
        batches = sg.grid_batches(1, seed=1)
        # The second exception comes while a batch that has failed is being taken again.
        got = next_with_exception_at(step, batches)
        was_interrupted = not got
        got += next_with_exception_at(step // 2, batches)
        got += itertools.islice(batches, 3 - len(got))
        assert np.array_equal(np.concatenate(got), expected), step
        if not was_interrupted:
            break
    assert step > 10


def test_exact_covers_boxes_without_ranks():
    grids = sg.grids(20, box=(4, 3), method="exact", seed=1)
    assert sg.is_valid(grids, box=(4, 3)).all()
    assert not np.array_equal(grids, sg.grids(20, box=(4, 3), seed=1))
    with pytest.raises(ValueError, match="ranks"):
        sg.grids(1, box=(4, 3), method="exact", unique=True)


def test_extreme_and_balanced_puzzles():
    assert sg.grade(sg.puzzles(2, seed=1, difficulty="extreme")[0]).tolist() == ["extreme"] * 2
    puzzles, _ = sg.puzzles(3, n=5, seed=1, clues=250, any_solutions=True, balanced=True)
    assert ((puzzles > 0).sum(1) == 10).all() and ((puzzles > 0).sum(2) == 10).all()
    with pytest.raises(ValueError, match="balanced=True needs any_solutions=True"):
        sg.puzzles(clues=30, balanced=True)


def test_a_grid_with_no_such_puzzle_is_replaced_or_warned_of():
    book = {"box": (2, 3), "difficulty": "medium", "symmetry": "rotate180", "seed": 1}
    puzzles, solutions = sg.puzzles(4, replace_after=100, **book)
    assert (sg.solve(puzzles, box=(2, 3))[0] == solutions).all()
    assert (solutions[0] != sg.grids(1, box=(2, 3), seed=1)[0]).any()
    with pytest.warns(UserWarning, match="a smaller replace_after"), pytest.raises(TimeoutError):
        sg.puzzles(replace_after=10**15, timeout=3, **book)


def test_every_setting_of_the_library_is_a_keyword():
    settings = sg._core.describe_settings()
    assert {"seed": ("number", False), "clues": ("span", True)}.items() <= settings.items()
    for key, (_, is_of_puzzles) in settings.items():
        for call in sg.puzzles, sg.puzzle_batches, sg.run_job:
            # `rate` only adds a column to files.
            assert (key in inspect.signature(call).parameters) == (key != "rate" or call is sg.run_job)
        for call in sg.grids, sg.grid_batches:
            assert (key in inspect.signature(call).parameters) != is_of_puzzles
